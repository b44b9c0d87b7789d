//! The built-in words, and how each is reached. Every other word is the subject's own method.

use crate::spelling::nearest;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// A method of the runtime's `Words`, if its `Fit` finds that the subject is of this family.
    Words {
        family: &'static str,
        /// What gives the view, if the family needs one.
        ladder: Option<&'static str>,
    },
    /// A call that borrows its operands, beside that of the subject's own method.
    Gated,
    /// Nearly a built-in word: the subject's own method, or an error that suggests the word.
    Misspelt,
}

const fn words(family: &'static str, ladder: Option<&'static str>) -> Reach {
    Reach::Words { family, ladder }
}

const TEXT: Reach = words("text_words", Some("Views"));
const EMPTY: Reach = words("empty_words", Some("Views"));
const COLLECTION: Reach = words("collection_words", Some("Views"));
const OPTION: Reach = words("option_words", Some("Views"));
const RESULT: Reach = words("result_words", Some("Views"));
const DYNAMIC: Reach = words("dynamic_words", Some("dynamics"));
const ERROR: Reach = words("error_words", Some("dynamics"));
const NUMBER: Reach = words("number_words", None);
const PROCESS: Reach = words("process_words", None);
const DISPLAY: Reach = words("display_words", None);
const DEBUG: Reach = words("debug_words", None);

/// A new word also belongs in the runtime's `words::hints` and `words::fit`.
///
/// Each word's method, its number of operands, and its reach.
const WORDS: [(&str, usize, Reach); 27] = [
    ("is_empty", 0, EMPTY),
    ("is_blank", 0, TEXT),
    ("is_sorted", 0, COLLECTION),
    ("is_sorted_descending", 0, COLLECTION),
    ("is_sorted_by_key", 1, COLLECTION),
    ("is_some", 0, OPTION),
    ("is_none", 0, OPTION),
    ("is_ok", 0, RESULT),
    ("is_err", 0, RESULT),
    ("has_item", 1, COLLECTION),
    ("is_positive", 0, NUMBER),
    ("is_negative", 0, NUMBER),
    ("is_zero", 0, NUMBER),
    ("is_success", 0, PROCESS),
    ("has_stdout", 0, PROCESS),
    ("has_stderr", 0, PROCESS),
    ("is_of_type", 0, DYNAMIC),
    ("has_cause", 0, ERROR),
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
    ("first_item", COLLECTION),
    ("last_item", COLLECTION),
    ("only_item", COLLECTION),
    ("exit_code", words("process_words", Some("Views"))),
    ("stdout", PROCESS),
    ("stderr", PROCESS),
    ("display", DISPLAY),
    ("debug", DEBUG),
    ("message", DISPLAY),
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
