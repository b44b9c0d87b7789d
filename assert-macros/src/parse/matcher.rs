//! Matchers: clauses joined by `and` or `or`, with `not`, `which` and `ignoring case`.

use proc_macro2::{Delimiter, Span, TokenTree};
use syn::{Error, Expr, Lit, Result};

use super::Cursor;
use super::phrase::VERBS;
use crate::spelling::nearest;
use crate::syntax::{Comparison, Kind, Matcher, Phrase, Which};
use crate::time::run::Run;
use crate::tokens;

impl Cursor<'_> {
    pub(crate) fn matcher(&mut self) -> Result<Matcher> {
        self.joined_clauses(|cursor| cursor.clause(false))
    }

    pub(super) fn joined_clauses(
        &mut self,
        clause: fn(&mut Self) -> Result<Matcher>,
    ) -> Result<Matcher> {
        let mut clauses = vec![clause(self)?];
        let Some(joiner) = ["and", "or"].into_iter().find(|word| self.is(word)) else {
            return Ok(clauses.remove(0));
        };
        let mut is_last_bare = false;
        while self.eat(joiner) {
            let start = self.at;
            clauses.push(clause(self)?);
            is_last_bare =
                matches!(self.since(start), [.., last] if tokens::is_word(Some(last), "case"));
        }
        if self.is("and") || self.is("or") {
            return Err(self.error(
                "`and` and `or` cannot be mixed: write `(a and b) or c`, or `a and (b or c)`",
            ));
        }
        if is_last_bare {
            refuse_case_on_last_alone(&mut clauses, joiner)?;
        }
        Ok(match joiner {
            "and" => Matcher::All(clauses),
            _ => Matcher::Any(clauses),
        })
    }

    fn clause(&mut self, is_under_not: bool) -> Result<Matcher> {
        if self.eat("not") {
            let inner = self.deeper(|cursor| cursor.clause(true))?;
            return Ok(inner.negated_if(true));
        }
        if let Some(group) = self.eat_group(Delimiter::Parenthesis) {
            let mut inner = self.inside(group, |cursor| cursor.matcher())?;
            self.ignoring_case(&mut inner)?;
            return Ok(inner);
        }
        let (mut phrase, negated) = self.phrase()?;
        if self.is("which") {
            if negated || is_under_not {
                return Err(self.error(
                    "`which` has nothing to continue on after a negation: \
                     negate what follows it, or write `not (.. which ..)`",
                ));
            }
            if !matches!(
                phrase.kind,
                Kind::Word(_) | Kind::Getter(_, None) | Kind::Run(Run::Panics(_))
            ) {
                return Err(self.error(
                    "this phrase finds nothing for `which` to continue on: \
                     to say more of the same subject, write `and`",
                ));
            }
            let keyword = self.span();
            self.at += 1;
            let start = self.at;
            let matcher = self.deeper(Self::matcher)?;
            phrase.which = Some(Which {
                keyword,
                matcher,
                text: self.text_since(start),
            });
        }
        let mut matcher = Matcher::Phrase(Box::new(phrase));
        self.ignoring_case(&mut matcher)?;
        Ok(matcher.negated_if(negated))
    }

    pub(super) fn ignoring_case(&mut self, matcher: &mut Matcher) -> Result<()> {
        let span = self.span();
        if !self.eat("ignoring") {
            return Ok(());
        }
        self.expect("case", "ignoring case")?;
        let phrases = text_phrases(matcher);
        if phrases.is_empty() {
            let message = "`ignoring case` goes after `==`, `contains`, `starts with`, \
                           `ends with` or a glob; in a regex, write `(?i)`";
            return Err(Error::new(span, message));
        }
        for phrase in phrases {
            ignore_case(phrase, span);
        }
        Ok(())
    }

    /// Whether a clause begins here, and not a value whose name happens to be a verb.
    pub(crate) fn starts_clause(&self) -> bool {
        if let Some(group) = self.group(Delimiter::Parenthesis) {
            let inner = tokens::trees(group.stream());
            let is_tuple = inner.iter().any(|token| tokens::is_punct(Some(token), ','));
            return !is_tuple && Cursor::new(&inner).starts_clause();
        }
        if Comparison::ALL.iter().any(|(_, op)| self.is_operator(op)) {
            return true;
        }
        if self.starts_received() && !self.ahead(1).is("as") && self.ahead(1).ident().is_some() {
            return !self.ahead(1).is_clause_end();
        }
        let next = self.ahead(1);
        let is_value = next.is_clause_end()
            || next.is_operator("::")
            || next.is("as")
            || self.is_named_like_serde_verb()
            || (next.is_operator(".") && !next.is_operator(".."))
            || (next.is_operator("!") && !next.is_operator("!="));
        !is_value && VERBS.iter().any(|verb| self.is(verb))
    }

    /// The error for a token where a clause should begin.
    pub(super) fn not_a_clause(&self) -> Error {
        let before = self.since(0).last().map(TokenTree::to_string);
        let joined = [("and", "&&"), ("or", "||")].into_iter();
        let mut joined =
            joined.filter(|(word, _)| before.as_deref() == Some(word) || self.is(word));
        if self.is_condition_end() {
            return self.missing("a clause, such as `is empty` or `> 0`,");
        }
        if self.is_operator("=") {
            return self.error("`=` assigns: to compare, write `==`");
        }
        let word = self.ident().map(ToString::to_string).unwrap_or_default();
        let next = self.ahead(1);
        let is_variable = matches!(next.rest().first(), Some(TokenTree::Punct(_)))
            || next.is_clause_end()
            || next.starts_clause();
        let joiner = joined.next();
        if let Some(meant) = super::phrase::verb_for(&word).or_else(|| nearest(&word, &VERBS))
            && !(is_variable && joiner.is_some())
            && !["and", "or"].contains(&&*word)
        {
            return self.error(format!("`{word}` is not a verb: did you mean `{meant}`?"));
        }
        match joiner {
            Some((word, operator)) => {
                let span = if self.is(word) {
                    self.span()
                } else {
                    self.previous_span()
                };
                let message = format!(
                    "`{word}` says more of the same subject: to start a new one, write `{operator}`"
                );
                Error::new(span, message)
            }
            None if self.ident().is_some() => self.error(format!(
                "`{word}` is not a verb: a clause starts with `is`, `has`, `contains`, `matches`, \
                 a quantifier such as `all(..)`, or a comparison"
            )),
            None => self.error("expected a clause: to compare with a value, write `==` before it"),
        }
    }

    /// The error for a token after a complete phrase.
    pub(crate) fn unexpected(&self) -> Error {
        let token = tokens::text(&self.rest()[..self.rest().len().min(1)]);
        let meant = nearest(&token, &["and", "or", "which", "ignoring"]);
        self.error(match meant.filter(|meant| *meant != token) {
            _ if self.starts_clause() => format!("expected `and` or `or` before `{token}`"),
            _ if self.ahead(1).is_operator(":") => format!("expected `,` before `{token}`"),
            _ if self.is("that") => "unexpected `that`: did you mean `which`?".to_owned(),
            Some(meant) if self.ident().is_some() => {
                format!("unexpected `{token}`: did you mean `{meant}`?")
            }
            _ if self.is_operator("&&") || self.is_operator("||") => {
                "inside a matcher, clauses are joined by `and` or `or`".to_owned()
            }
            _ if self.is_operator(";") => "unexpected `;`: a check takes one condition".to_owned(),
            _ => format!("unexpected `{token}`: the phrase before it is complete"),
        })
    }
}

/// The phrases that `ignoring case` would apply to.
fn text_phrases(matcher: &mut Matcher) -> Vec<&mut Phrase> {
    fn takes_case(phrase: &Phrase) -> bool {
        match &phrase.kind {
            Kind::Compare(Comparison::Equal | Comparison::Unequal, operand) => {
                !matches!(&operand.expr, Expr::Lit(l) if !matches!(l.lit, Lit::Str(_) | Lit::Char(_)))
            }
            Kind::Search(..) | Kind::Glob(_) => true,
            Kind::Getter(name, Some(test)) => name != "count" && name != "len" && takes_case(test),
            _ => false,
        }
    }
    match matcher {
        Matcher::Phrase(phrase) if takes_case(phrase) => vec![phrase],
        Matcher::Phrase(_) => Vec::new(),
        Matcher::Not(inner) => text_phrases(inner),
        Matcher::All(parts) | Matcher::Any(parts) => all_text_phrases(parts),
    }
}

fn all_text_phrases(matchers: &mut [Matcher]) -> Vec<&mut Phrase> {
    let mut phrases = Vec::new();
    for matcher in matchers {
        phrases.append(&mut text_phrases(matcher));
    }
    phrases
}

fn ignore_case(phrase: &mut Phrase, span: Span) {
    if phrase.ignoring_case.replace(span).is_none() {
        phrase.wording.push_str(" ignoring case");
    }
    if let Kind::Getter(_, Some(test)) = &mut phrase.kind {
        ignore_case(test, span);
    }
}

/// A reader would take it to cover every clause.
fn refuse_case_on_last_alone(clauses: &mut [Matcher], joiner: &str) -> Result<()> {
    let Some((last, earlier)) = clauses.split_last_mut() else {
        return Ok(());
    };
    let earlier = all_text_phrases(earlier);
    match text_phrases(last)
        .first()
        .and_then(|last| last.ignoring_case)
    {
        Some(span) if earlier.iter().any(|phrase| phrase.ignoring_case.is_none()) => {
            let message = format!(
                "this applies to the last clause alone: write `(a {joiner} b) ignoring case`, \
                 or `a {joiner} (b ignoring case)`"
            );
            Err(Error::new(span, message))
        }
        _ => Ok(()),
    }
}
