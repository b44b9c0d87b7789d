//! Tokens to syntax tree.

mod condition;
pub(crate) mod cursor;

mod json;
mod matcher;
mod options;
mod path;
mod phrase;
mod received;
mod shape;
mod test;
mod types;
mod word;

use proc_macro2::{Span, TokenTree};
use syn::{Error, Result};

use crate::syntax::Check;
use crate::tokens::{self, bare, is_punct};
pub(crate) use cursor::{Cursor, Extent};

/// `CONDITION` or `CONDITION, "format", args..`
pub(crate) fn check(input: &[TokenTree]) -> Result<Check> {
    if input.is_empty() {
        let message = "this check is empty: write a condition, such as `total == 3`";
        return Err(Error::new(Span::call_site(), message));
    }
    let mut cursor = Cursor::new(input);
    let condition = cursor.condition()?;
    let source = cursor.text_since(0);
    if !cursor.is_empty() && !cursor.eat_operator(",") {
        return Err(cursor.unexpected());
    }
    Ok(Check {
        condition,
        source,
        reason: reason(cursor.rest())?,
    })
}

/// What follows the condition and its comma.
pub(crate) fn reason(reason: &[TokenTree]) -> Result<Option<proc_macro2::TokenStream>> {
    if !reason.is_empty() && !is_format_string(reason) {
        let message = "only a reason, such as `\"order {id}\"`, may follow the condition: \
                       to compare two values, write `a == b`";
        return Err(Error::new_spanned(tokens::stream(reason), message));
    }
    Ok((!reason.is_empty()).then(|| tokens::stream(reason)))
}

/// A string literal, or a macro such as `concat!` that may give one.
fn is_format_string(reason: &[TokenTree]) -> bool {
    match bare(&reason[0]) {
        TokenTree::Literal(literal) => literal.to_string().starts_with(['"', 'r']),
        TokenTree::Group(group) if group.delimiter() == proc_macro2::Delimiter::None => {
            let inner = tokens::trees(group.stream());
            !inner.is_empty() && is_format_string(&inner)
        }
        _ => {
            let is_path =
                |t: &&TokenTree| matches!(t, TokenTree::Ident(_)) || is_punct(Some(t), ':');
            let name = reason.iter().take_while(is_path).count();
            let gives_value = ["vec", "format"]
                .iter()
                .any(|m| tokens::is_word(reason.first(), m));
            name > 0 && is_punct(reason.get(name), '!') && !gives_value
        }
    }
}
