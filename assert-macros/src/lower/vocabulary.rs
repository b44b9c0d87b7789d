//! The built-in words, and how each is reached. Every other word is the subject's own method.

use crate::spelling::nearest;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// A method of the runtime's `Words`, on the view that this ladder gives.
    On(&'static str),
    /// A method of `Words` that needs no view.
    Bare,
    /// A call that borrows its operands, beside that of the subject's own method.
    Gated,
    /// Nearly a built-in word: the subject's own method, or an error that suggests the word.
    Misspelt,
}

const VIEW: Reach = Reach::On("Views");
const DYNAMIC: Reach = Reach::On("dynamics");

/// A new word also belongs in the runtime's `words::hints`.
///
/// Each word's method, its number of operands, and its reach.
const WORDS: [(&str, usize, Reach); 27] = [
    ("is_empty", 0, VIEW),
    ("is_blank", 0, VIEW),
    ("is_sorted", 0, VIEW),
    ("is_sorted_descending", 0, VIEW),
    ("is_sorted_by_key", 1, VIEW),
    ("is_some", 0, VIEW),
    ("is_none", 0, VIEW),
    ("is_ok", 0, VIEW),
    ("is_err", 0, VIEW),
    ("has_item", 1, VIEW),
    ("is_positive", 0, Reach::Bare),
    ("is_negative", 0, Reach::Bare),
    ("is_zero", 0, Reach::Bare),
    ("is_success", 0, Reach::Bare),
    ("has_stdout", 0, Reach::Bare),
    ("has_stderr", 0, Reach::Bare),
    ("is_of_type", 0, DYNAMIC),
    ("has_cause", 0, DYNAMIC),
    ("is_unique", 0, Reach::Gated),
    ("is_subset_of", 1, Reach::Gated),
    ("is_permutation_of", 1, Reach::Gated),
    ("is_before", 1, Reach::Gated),
    ("is_after", 1, Reach::Gated),
    ("is_same_as", 1, Reach::Gated),
    ("has_key", 1, Reach::Gated),
    ("has_value", 1, Reach::Gated),
    ("has_entry", 2, Reach::Gated),
];

/// A getter on a view may find nothing to return.
const GETTERS: [(&str, Reach); 9] = [
    ("first_item", VIEW),
    ("last_item", VIEW),
    ("only_item", VIEW),
    ("exit_code", VIEW),
    ("stdout", Reach::Bare),
    ("stderr", Reach::Bare),
    ("display", Reach::Bare),
    ("debug", Reach::Bare),
    ("message", Reach::Bare),
];

pub(super) fn word(method: &str, operands: usize) -> Option<Reach> {
    match WORDS.iter().find(|word| word.0 == method) {
        Some(&(_, wanted, reach)) => (wanted == operands || reach != Reach::Gated).then_some(reach),
        None => nearest(method, &WORDS.map(|word| word.0)).map(|_| Reach::Misspelt),
    }
}

pub(super) fn getter(name: &str) -> Option<Reach> {
    match GETTERS.iter().find(|getter| getter.0 == name) {
        Some(getter) => Some(getter.1),
        None => nearest(name, &GETTERS.map(|getter| getter.0))
            .or(nearest(name, &["count"]))
            .map(|_| Reach::Misspelt),
    }
}
