//! `eventually!`, `consistently!` and their async forms.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::{Error, Expr, Result};

use super::awaits;
use crate::lower::{Claim, Lowerer, at};
use crate::parse::{self, Cursor, Extent};
use crate::syntax::{Check, Comparison, Condition};
use crate::tokens::{self, is_punct, is_word, regrouped, stream, trees};
use crate::validate;

/// Put first in a `check!` that can end its attempt by `return`.
pub(crate) const IN_ATTEMPT: &str = "__enjamb_attempt";

/// `input` begins with the macro's name.
pub(crate) fn retry(krate: &TokenTree, input: &[TokenTree]) -> Result<TokenStream> {
    let name = input.first().map(ToString::to_string).unwrap_or_default();
    let (until_passes, is_async) = (name.starts_with("eventually"), name.ends_with("_async"));
    let mut cursor = Cursor::new(input).ahead(1);
    let [period, every] = options(&mut cursor, &name, until_passes)?;
    let (attempt, source, reason) = attempt(krate, cursor.rest())?;
    if let Some(span) = awaits::first(&trees(attempt.clone())).filter(|_| !is_async) {
        let message =
            format!("`{name}!` blocks, and cannot await: write `{name}_async!(..).await`");
        return Err(Error::new(span, message));
    }

    let span = Span::mixed_site();
    let rt = quote_spanned!(span=> #krate::__rt);
    let millis: u64 = if until_passes { 5000 } else { 200 };
    let period =
        period.unwrap_or_else(|| quote_spanned!(span=> #rt::Duration::from_millis(#millis)));
    let optional = |value: Option<TokenStream>| match value {
        Some(value) => quote_spanned!(span=> #rt::Some(#value)),
        None => quote_spanned!(span=> #rt::None),
    };
    let every = optional(every);
    let reason = optional(reason.map(|reason| quote_spanned!(span=> #rt::format!(#reason))));
    let goes_on = match is_async {
        true => quote_spanned!(span=> __retry.attempt_async(async { #attempt }).await),
        false => quote_spanned!(span=> __retry.attempt(|| { #attempt })),
    };
    let run = quote_spanned!(span=>
        let mut __retry = #rt::Retry::new(#until_passes, #period, #every);
        while #goes_on {}
        if __retry.has_failed() { __retry.fail(#source, #reason) }
    );
    Ok(match is_async {
        true => quote_spanned!(span=> {
            let __unawaited = #rt::Unawaited(#rt::Some(|__message| #rt::panic_here(__message)));
            async { __unawaited.begin(); #run }
        }),
        false => quote_spanned!(span=> { #run }),
    })
}

/// `within 2s, every 50ms,` in either order.
fn options(
    cursor: &mut Cursor<'_>,
    name: &str,
    until_passes: bool,
) -> Result<[Option<TokenStream>; 2]> {
    let period = if until_passes { "within" } else { "for" };
    let mut values = [None, None];
    while let Some(word) = ["within", "for", "every"]
        .into_iter()
        .find(|word| cursor.is(word))
    {
        let mut value = cursor.ahead(1);
        let is_call =
            value.group(Delimiter::Parenthesis).is_some() && !value.ahead(1).is_operator(",");
        let is_variable = matches!(value.rest().first(), None | Some(TokenTree::Punct(_)))
            || value.group(Delimiter::Bracket).is_some()
            || value.starts_clause()
            || value.is("as");
        if word != "for" && (is_variable || is_call) {
            break;
        }
        if word != period && word != "every" {
            return Err(cursor.error(format!("`{name}!` takes `{period}`, not `{word}`")));
        }
        let duration = value.expression(Extent::Whole)?;
        if values[usize::from(word == "every")]
            .replace(duration.tokens)
            .is_some()
        {
            return Err(cursor.error(format!("`{word}` is given twice")));
        }
        if !value.eat_operator(",") || value.is_empty() {
            let usage = format!("write `{name}!({word} {}, CONDITION)`", duration.text);
            return Err(value.error(format!("expected `,` and a condition: {usage}")));
        }
        *cursor = value;
    }
    Ok(values)
}

/// The statements of one attempt, their source text, and the reason.
fn attempt(
    krate: &TokenTree,
    input: &[TokenTree],
) -> Result<(TokenStream, Literal, Option<TokenStream>)> {
    let is_late_option = |three: &&[TokenTree]| {
        is_punct(three.first(), ',')
            && ["within", "for", "every"]
                .iter()
                .any(|word| is_word(three.get(1), word))
            && !matches!(three[2], TokenTree::Punct(_) | TokenTree::Group(_))
            && !is_word(three.get(2), "as")
    };
    if let Some([_, word, _]) = input.windows(3).find(is_late_option) {
        return Err(Error::new(
            word.span(),
            format!("`{word}` goes before the condition"),
        ));
    }
    let ends = input.len() == 1 || is_punct(input.get(1), ',');
    match input.first().map(tokens::bare) {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace && ends => {
            let reason = parse::reason(input.get(2..).unwrap_or_default())?;
            let source = Literal::string(&tokens::text(&input[..1]));
            Ok((block(krate, &group)?, source, reason))
        }
        _ => {
            let mut check = parse::check(input)?;
            let reason = check.reason.take();
            Ok((
                in_attempt(krate, &check)?,
                Literal::string(&check.source),
                reason,
            ))
        }
    }
}

pub(crate) fn in_attempt(krate: &TokenTree, check: &Check) -> Result<TokenStream> {
    validate::condition(&check.condition)?;
    let mut lowerer = Lowerer::new(krate, &check.source, true);
    lowerer.ends_attempt = true;
    Ok(lowerer.check(check))
}

fn block(krate: &TokenTree, group: &Group) -> Result<TokenStream> {
    let all = trees(group.stream());
    if all.is_empty() {
        return Err(Error::new(
            group.span(),
            "this block is empty, so it checks nothing",
        ));
    }
    let mut parts = all.rsplit(|token| is_punct(Some(token), ';'));
    if let (Some([]), Some(last)) = (parts.next(), parts.next())
        && let Some(check) = certain_check(last)
        && matches!(check.condition, Condition::Rust(_) | Condition::Sentence(_))
    {
        let message =
            "this condition is not checked: remove the `;` after it, or write `check!(..);`";
        return Err(Error::new_spanned(stream(last), message));
    }
    let last = all.iter().rposition(|token| is_punct(Some(token), ';'));
    let (statements, tail) = all.split_at(last.map_or(0, |at| at + 1));
    if let Some(check) = certain_check(tail) {
        let (statements, check) = (marked(statements), in_attempt(krate, &check)?);
        return Ok(quote_spanned!(Span::mixed_site()=> #statements #check));
    }
    let source = tokens::text(tail);
    let claim = Claim::without_values(&source, "to be true".to_owned());
    let claim = claim.form(Claim::CONDITION).text();
    let span = at(tail.first().map_or(group.span(), TokenTree::span));
    let (rt, block) = (
        Lowerer::new(krate, "", true).rt(span),
        regrouped(group, marked(&all)),
    );
    Ok(quote_spanned!(span=>
        let __value = #block;
        #rt::attempt_value(__value, #source, #claim);
    ))
}

/// `tokens` as a check, if they can be nothing but a condition.
fn certain_check(tokens: &[TokenTree]) -> Option<Check> {
    parse::check(tokens)
        .ok()
        .filter(|check| match &check.condition {
            Condition::Rust(expr) => {
                matches!(&**expr, Expr::Binary(binary) if Comparison::of(&binary.op).is_some())
            }
            _ => true,
        })
}

/// Marks each `check!` from which `return` is sure to leave the attempt. The others unwind.
fn marked(tokens: &[TokenTree]) -> TokenStream {
    const OWN_BODIES: [&str; 7] = [
        "async",
        "fn",
        "const",
        "static",
        "impl",
        "mod",
        "macro_rules",
    ];
    let mut may_be_nested = false;
    let each = tokens.iter().enumerate().map(|(at, token)| {
        let back = |count: usize| at.checked_sub(count).map(|at| &tokens[at]);
        match token {
            _ if is_punct(Some(token), ';') => may_be_nested = false,
            TokenTree::Group(group) if !may_be_nested => {
                let is_macro = is_punct(back(1), '!');
                if is_macro && is_word(back(2), "check") {
                    let (mark, input) =
                        (Ident::new(IN_ATTEMPT, Span::mixed_site()), group.stream());
                    return regrouped(group, quote_spanned!(mark.span()=> #mark #input));
                }
                if !is_macro && group.delimiter() == Delimiter::Brace {
                    return regrouped(group, marked(&trees(group.stream())));
                }
            }
            _ => {
                may_be_nested |= is_punct(Some(token), '|') && !ends_in_operand(&tokens[..at])
                    || OWN_BODIES.iter().any(|word| is_word(Some(token), word));
            }
        }
        token.clone()
    });
    stream(&each.collect::<Vec<_>>())
}

/// Whether a `|` after `tokens` is certain to be an operator, and not the start of a closure.
fn ends_in_operand(tokens: &[TokenTree]) -> bool {
    match tokens {
        [before @ .., TokenTree::Punct(bar)] if bar.as_char() == '|' => {
            !is_punct(before.last(), '|') && ends_in_operand(before)
        }
        [.., TokenTree::Group(group)] => group.delimiter() == Delimiter::Parenthesis,
        [.., TokenTree::Ident(word)] => {
            !["move", "mut", "return", "break"].iter().any(|w| word == w)
        }
        _ => matches!(tokens.last(), Some(TokenTree::Literal(_))),
    }
}
