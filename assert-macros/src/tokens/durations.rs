//! Duration literals: `250us`, `50ms`, `1.5s`, `2min`, `1h`. They are no Rust, so they can stand
//! anywhere in a check without changing what valid Rust means.

use proc_macro2::{Group, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::Error;

use super::is_punct;

const NANOS_PER_SECOND: u128 = 1_000_000_000;

const UNITS: [(&str, u128); 6] = [
    ("ns", 1),
    ("us", 1_000),
    ("ms", 1_000_000),
    ("s", NANOS_PER_SECOND),
    ("min", 60 * NANOS_PER_SECOND),
    ("h", 3600 * NANOS_PER_SECOND),
];

/// The number as written, and the nanoseconds in its unit.
fn split(literal: &Literal) -> Option<(String, u128)> {
    let text = literal.to_string();
    let digits = text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != '_')?;
    let (number, suffix) = text.split_at(digits);
    let unit = UNITS.iter().find(|unit| unit.0 == suffix && digits > 0)?;
    Some((number.replace('_', ""), unit.1))
}

pub(super) fn is_duration(literal: &Literal) -> bool {
    split(literal).is_some()
}

fn seconds_and_nanos(number: &str, unit: u128) -> Option<(u64, u32)> {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let fraction = &fraction[..fraction.len().min(18)];
    let scale = 10_u128.pow(fraction.len() as u32);
    let fraction = fraction.parse::<u128>().unwrap_or(0) * unit / scale;
    let nanos = whole.parse::<u128>().ok()?.checked_mul(unit)?;
    let nanos = nanos.checked_add(fraction)?;
    let seconds = u64::try_from(nanos / NANOS_PER_SECOND).ok()?;
    Some((seconds, (nanos % NANOS_PER_SECOND) as u32))
}

/// Replaces each duration literal by a `Duration`, except in another macro's input.
pub(crate) fn expand_durations(tokens: TokenStream, krate: &TokenTree) -> TokenStream {
    let mut expanded = TokenStream::new();
    let mut previous: [Option<TokenTree>; 2] = [None, None];
    for token in tokens {
        let is_macro_input = is_punct(previous[1].as_ref(), '!')
            && matches!(&previous[0], Some(TokenTree::Ident(name))
                if !["if", "match", "while", "return", "vec"].iter().any(|word| name == word));
        match &token {
            TokenTree::Group(group) if !is_macro_input => {
                let inner = expand_durations(group.stream(), krate);
                let mut copy = Group::new(group.delimiter(), inner);
                copy.set_span(group.span());
                copy.to_tokens(&mut expanded);
            }
            TokenTree::Literal(literal) => expanded.extend(expand(literal, krate)),
            other => other.to_tokens(&mut expanded),
        }
        previous = [previous[1].take(), Some(token)];
    }
    expanded
}

fn expand(literal: &Literal, krate: &TokenTree) -> TokenStream {
    let Some((number, unit)) = split(literal) else {
        return literal.to_token_stream();
    };
    let span = Span::mixed_site().located_at(literal.span());
    match seconds_and_nanos(&number, unit) {
        Some((seconds, nanos)) => {
            quote_spanned!(span=> #krate::__rt::Duration::new(#seconds, #nanos))
        }
        None => Error::new(literal.span(), "this is too long for a `Duration`").to_compile_error(),
    }
}
