//! Test names. A name depends on its own title alone, so adding a step never renames another.

use proc_macro2::{Ident, Span};

use super::ast::Step;

pub(super) fn of_step(step: &Step) -> Ident {
    generated(
        &name(step.keyword.text(), &step.title.value()),
        step.title.span(),
    )
}

/// An identifier that editors find at `place`, and that lints know the user did not write.
pub(super) fn generated(name: &str, place: Span) -> Ident {
    Ident::new(name, Span::call_site().located_at(place))
}

fn name(keyword: &str, title: &str) -> String {
    let words: Vec<&str> = title
        .split(|letter| letter == '_' || !unicode_ident::is_xid_continue(letter))
        .filter(|word| !word.is_empty())
        .collect();
    let mut name = keyword.to_owned();
    for word in &words {
        name.push('_');
        name.push_str(word);
    }
    // The words alone do not tell `x < 0` from `x > 0`.
    if words.join(" ") != title {
        name.push_str(&format!("_{:04x}", fingerprint(title)));
    }
    name
}

/// FNV-1a, folded. The standard hashers may change from one Rust release to the next.
fn fingerprint(title: &str) -> u32 {
    let hash = title.bytes().fold(0x811c_9dc5_u32, |hash, byte| {
        (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
    });
    (hash >> 16) ^ (hash & 0xffff)
}
