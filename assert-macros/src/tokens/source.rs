//! Rebuilds source text from tokens, on one line and with the user's own spacing.

use proc_macro2::{Delimiter, Spacing, Span, TokenTree};
use quote::ToTokens;

use super::trees;

/// A gap wider than this is taken to be two tokens from different places.
const WIDEST_GAP: usize = 8;

pub(crate) fn text_of(tokens: &dyn ToTokens) -> String {
    text(&trees(tokens.to_token_stream()))
}

pub(crate) fn text(tokens: &[TokenTree]) -> String {
    if let [only @ (TokenTree::Ident(_) | TokenTree::Literal(_))] = tokens {
        return only.to_string().replace('\0', "\\0");
    }
    let mut writer = Writer::default();
    writer.tokens(tokens);
    // `\0` separates the fields of a claim.
    writer.text.replace('\0', "\\0")
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    /// Wants no space after it: the start, `(`, `.`, `::`, a prefix operator.
    #[default]
    Tight,
    /// A name, a literal or a closing bracket.
    Operand,
    Operator,
}

#[derive(Default)]
struct Writer {
    text: String,
    last: Kind,
    /// The line and column where the last token ended.
    end: Option<(usize, usize)>,
}

impl Writer {
    fn tokens(&mut self, tokens: &[TokenTree]) {
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::None => {
                            self.tokens(&trees(group.stream()));
                            continue;
                        }
                    };
                    let is_brace = open == "{";
                    let inside = if is_brace {
                        Kind::Operator
                    } else {
                        Kind::Tight
                    };
                    let clings = !is_brace && self.last == Kind::Operand;
                    self.write(open, group.span_open(), clings, inside);
                    self.tokens(&trees(group.stream()));
                    self.write(close, group.span_close(), !is_brace, Kind::Operand);
                }
                TokenTree::Punct(punct) => {
                    let mark = punct.as_char();
                    let is_joint = punct.spacing() == Spacing::Joint;
                    let next = tokens.get(at + 1);
                    let is_macro = mark == '!' && matches!(next, Some(TokenTree::Group(_)));
                    let follows_operand = self.last == Kind::Operand;
                    let clings = matches!(mark, ',' | ';' | '?')
                        || (follows_operand && (matches!(mark, '.' | ':') || is_macro));
                    let continues = self.last == Kind::Tight && self.text.ends_with(is_mark);
                    let is_prefix = matches!(mark, '&' | '*' | '-' | '!') && !follows_operand;
                    let is_tight =
                        (is_joint && matches!(next, Some(TokenTree::Punct(_))) && mark != ',')
                            || matches!(mark, '.' | '\'')
                            || is_macro
                            || (mark == ':' && continues)
                            || (is_prefix && !(continues && self.text.ends_with(mark)));
                    let kind = match mark {
                        '?' => Kind::Operand,
                        _ if is_tight => Kind::Tight,
                        _ => Kind::Operator,
                    };
                    self.write(mark.encode_utf8(&mut [0; 4]), punct.span(), clings, kind);
                }
                word => self.write(&word.to_string(), word.span(), false, Kind::Operand),
            }
        }
    }

    /// `clings` is the guess for when the positions say nothing: no space before this token.
    fn write(&mut self, text: &str, span: Span, clings: bool, kind: Kind) {
        let closes = matches!(text, ")" | "]" | "}");
        let start = if closes {
            last_of(span)
        } else {
            start_of(span)
        };
        let gap = match (self.end, start) {
            (Some(end), Some(start)) if end.0 == start.0 => start.1.checked_sub(end.1),
            _ => None,
        };
        let gap = gap.filter(|&gap| gap <= WIDEST_GAP);
        if gap.is_none() && closes && self.text.ends_with(',') {
            self.text.pop();
        }
        let guess = usize::from(!clings && self.last != Kind::Tight);
        self.text
            .extend(std::iter::repeat_n(' ', gap.unwrap_or(guess)));
        self.text.push_str(text);
        self.last = kind;
        self.end = start.map(|(line, column)| (line, column + text.chars().count()));
    }
}

fn is_mark(character: char) -> bool {
    character.is_ascii_punctuation() && !matches!(character, '(' | '[' | '_')
}

/// A token's line and column. Unit tests have none, and an editor may give the same for all.
pub(super) fn start_of(span: Span) -> Option<(usize, usize)> {
    proc_macro::is_available().then(|| (span.unwrap().line(), span.unwrap().column()))
}

/// Where a span's last character is. In a group that was rebuilt, both brackets span all of it.
fn last_of(span: Span) -> Option<(usize, usize)> {
    let end = proc_macro::is_available().then(|| span.unwrap().end())?;
    Some((end.line(), end.column().saturating_sub(1)))
}
