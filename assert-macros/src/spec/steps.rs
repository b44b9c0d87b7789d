//! Splits a body into steps and the plain code between them.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, LitStr, Macro, Result, Stmt, Token};

use super::ast::{After, Block, Entry, Keyword, Step};

pub(super) fn block(input: ParseStream) -> Result<Block> {
    let mut entries = Vec::new();
    while !input.is_empty() {
        entries.push(if starts_step(input) {
            step(input)?
        } else {
            Entry::Code(code(input)?)
        });
    }
    if entries.iter().any(Entry::is_branch) {
        entries = hoist(entries);
    }
    Ok(Block { entries })
}

fn is_step_word(word: &Ident) -> bool {
    word == "after" || Keyword::of(word).is_some()
}

fn starts_step(input: ParseStream) -> bool {
    let ahead = input.fork();
    ahead.call(Attribute::parse_outer).is_ok()
        && ahead.parse::<Ident>().is_ok_and(|word| is_step_word(&word))
        && ahead.peek(Token![!])
        && !ahead.peek(Token![!=])
}

fn code(input: ParseStream) -> Result<TokenStream> {
    let mut tokens = Vec::new();
    while !input.is_empty() {
        let token: TokenTree = input.parse()?;
        let may_end_statement = match &token {
            TokenTree::Punct(punct) => punct.as_char() == ';',
            TokenTree::Group(group) => {
                matches!(group.delimiter(), Delimiter::Brace | Delimiter::None)
            }
            TokenTree::Ident(_) | TokenTree::Literal(_) => false,
        };
        tokens.push(token);
        if may_end_statement && starts_step(input) {
            break;
        }
    }
    refuse_buried_steps(&tokens)?;
    Ok(tokens.into_iter().collect())
}

fn refuse_buried_steps(tokens: &[TokenTree]) -> Result<()> {
    for (index, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            refuse_buried_steps(&Vec::from_iter(group.stream()))?;
        }
        // A step with a path before it is another crate's macro.
        let has_path =
            matches!(tokens[..index].last(), Some(TokenTree::Punct(p)) if p.as_char() == ':');
        if let [
            TokenTree::Ident(word),
            TokenTree::Punct(bang),
            TokenTree::Group(_),
            ..,
        ] = &tokens[index..]
            && bang.as_char() == '!'
            && is_step_word(word)
            && !has_path
        {
            let message = format!(
                "`{word}!` must be a statement of its own, directly in the spec or in a step\n\
                 tests are listed before they run: instead of a loop or an `if`, use `#[case(..)]`"
            );
            return Err(Error::new(word.span(), message));
        }
    }
    Ok(())
}

fn step(input: ParseStream) -> Result<Entry> {
    let attributes = input.call(Attribute::parse_outer)?;
    let call: Macro = input.parse()?;
    input.parse::<Option<Token![;]>>()?;
    let word = call.path.require_ident()?;
    let span = word.span();

    let Some(keyword) = Keyword::of(word) else {
        if let Some(attribute) = attributes.iter().find(|a| !a.path().is_ident("doc")) {
            let message = "`after!` takes no attributes: put it on a statement inside";
            return Err(Error::new_spanned(attribute, message));
        }
        let body = call.parse_body_with(|input: ParseStream| {
            let ends_there = input
                .cursor()
                .token_tree()
                .is_some_and(|(_, rest)| rest.eof());
            if input.peek(syn::token::Brace) && ends_there {
                braced(input)
            } else {
                block(input)
            }
        })?;
        return Ok(Entry::After(After { span, body }));
    };

    let (title, body) = call.parse_body_with(|input: ParseStream| {
        let usage = format!("expected `{word}!(\"title\", {{ .. }})`");
        let misused = |error: Error| Error::new(error.span(), &usage);
        let title: LitStr = input.parse().map_err(misused)?;
        input.parse::<Token![,]>().map_err(misused)?;
        if !input.peek(syn::token::Brace) {
            return Err(misused(input.error("")));
        }
        let body = braced(input)?;
        input.parse::<Option<Token![,]>>()?;
        Ok((title, body))
    })?;
    let is_action = keyword == Keyword::When && !body.has_steps();
    let step = Step {
        keyword,
        span,
        attributes,
        title,
        body,
    };
    Ok(if is_action {
        Entry::Action(step)
    } else {
        Entry::Branch(step)
    })
}

fn braced(input: ParseStream) -> Result<Block> {
    let content;
    syn::braced!(content in input);
    block(&content)
}

/// An `after!` or an item counts for its whole block, so it moves above the block's branches.
/// A closing `Ok(())` goes: each test ends in its `then!`.
fn hoist(written: Vec<Entry>) -> Vec<Entry> {
    let (mut items, mut head, mut tail) = (Vec::new(), Vec::new(), Vec::new());
    let last = written.len() - 1;
    for (index, mut entry) in written.into_iter().enumerate() {
        if let Entry::Code(code) = &mut entry {
            if index == last {
                *code = without_closing_ok(code);
            }
            if only_items(code) {
                items.push(entry);
                continue;
            }
        }
        if matches!(entry, Entry::After(_)) || (tail.is_empty() && !entry.is_branch()) {
            head.push(entry);
        } else {
            tail.push(entry);
        }
    }
    items.into_iter().chain(head).chain(tail).collect()
}

pub(super) fn without_closing_ok(code: &TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(code.clone());
    if let [before @ .., TokenTree::Ident(word), TokenTree::Group(unit)] = tokens.as_slice()
        && word == "Ok"
        && unit.to_string().replace(' ', "") == "(())"
        && before.last().is_none_or(|last| match last {
            TokenTree::Punct(punct) => punct.as_char() == ';',
            other => matches!(other, TokenTree::Group(_)),
        })
    {
        tokens.truncate(before.len());
    }
    tokens.into_iter().collect()
}

pub(super) fn statements(code: &TokenStream) -> Result<Vec<Stmt>> {
    syn::Block::parse_within.parse2(code.clone())
}

fn only_items(code: &TokenStream) -> bool {
    statements(code).is_ok_and(|all| all.iter().all(|one| matches!(one, Stmt::Item(_))))
}
