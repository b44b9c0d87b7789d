//! Keeps a small document from growing past the size limit through its own entities.
//!
//! The parser stops entities that nest deeply, but not a long one that is used very often.

use std::collections::HashMap;

use enjamb_decode::{ReadError, check_size};

const KEYWORD: &str = "<!ENTITY";
/// As deep as the parser follows entities.
const MAX_NESTING: usize = 10;

pub(crate) fn check_expansion(text: &str) -> Result<(), ReadError> {
    let starts = text
        .match_indices(KEYWORD)
        .map(|(at, _)| &text[at + KEYWORD.len()..]);
    let declared: Vec<(&str, &str)> = starts.filter_map(declaration).collect();
    if declared.is_empty() {
        return Ok(());
    }
    let mut sizes = HashMap::new();
    for _ in 0..MAX_NESTING {
        for &(name, value) in &declared {
            let size = expanded(value, &sizes);
            let known = sizes.entry(name).or_insert(0);
            *known = size.max(*known);
        }
    }
    let refused = |error: ReadError| error.advise("its entities would expand it that far");
    check_size(expanded(text, &sizes)).map_err(refused)
}

/// The name and the value in what follows `<!ENTITY`.
fn declaration(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text
        .trim_ascii_start()
        .split_once([' ', '\t', '\r', '\n', '<'])?;
    let rest = rest.trim_ascii_start();
    let quote = rest.chars().next().filter(|it| matches!(it, '"' | '\''))?;
    Some((name, rest[1..].split(quote).next()?))
}

fn expanded(text: &str, sizes: &HashMap<&str, usize>) -> usize {
    let names = text
        .split('&')
        .skip(1)
        .filter_map(|rest| rest.split_once(';'));
    let added = names.filter_map(|(name, _)| sizes.get(name));
    added.fold(text.len(), |sum, size| sum.saturating_add(*size))
}
