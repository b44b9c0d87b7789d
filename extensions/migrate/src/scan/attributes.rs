//! What a run of attributes says about the code under it.

use proc_macro2::{Delimiter, TokenTree};

use crate::tokens::{Tokens, comma_separated, inside};

/// Attributes whose function exists only in a test build, by the last segment of their path.
const TEST_MARKERS: [&str; 5] = ["test", "rstest", "test_case", "quickcheck", "proptest"];

#[derive(Default)]
pub struct Attributes {
    pub is_test_function: bool,
    pub is_test_only: bool,
    pub is_conditional: bool,
    pub macro_use: bool,
    pub macro_export: bool,
    pub expected_panic: Option<String>,
    /// The values of `#[path]`, also under `cfg_attr`.
    pub paths: Vec<String>,
    /// Whether one of `paths` holds in every build.
    pub always_has_path: bool,
}

impl Attributes {
    /// Reads the `#[..]` that start at `at`, and says where they end.
    pub fn outer(tokens: &[TokenTree], at: usize) -> (Self, usize) {
        Self::read(tokens, at, "#")
    }

    /// Reads the `#![..]` at the start of a file or block, and says where they end.
    pub fn inner(tokens: &[TokenTree]) -> (Self, usize) {
        Self::read(tokens, 0, "#!")
    }

    fn read(tokens: &[TokenTree], mut at: usize, opening: &str) -> (Self, usize) {
        let mut attributes = Self::default();
        while (opening.chars().zip(at..)).all(|(punct, at)| tokens.is_punct(at, punct))
            && let Some(group) = tokens.group(at + opening.len())
            && group.delimiter() == Delimiter::Bracket
        {
            attributes.note(&inside(group), false);
            at += opening.len() + 1;
        }
        (attributes, at)
    }

    /// `sometimes` is set under `cfg_attr`, where nothing proves that the code is a test.
    fn note(&mut self, meta: &[TokenTree], sometimes: bool) {
        let path_end = (0..meta.len())
            .find(|&at| meta.word(at).is_none() && !meta.is_punct(at, ':'))
            .unwrap_or(meta.len());
        let name = meta.word(path_end.saturating_sub(1)).unwrap_or_default();
        let arguments = meta.group(path_end).map(inside).unwrap_or_default();
        let value = meta.string(path_end + 1);
        match name.as_str() {
            "cfg" => {
                self.is_test_only |= !sometimes && implies_test(&arguments);
                self.is_conditional |= !(arguments.len() == 1 && arguments.is_word(0, "test"));
            }
            "cfg_attr" => comma_separated(&arguments)
                .skip(1)
                .for_each(|meta| self.note(meta, true)),
            "should_panic" => self.expected_panic = value.or(arguments.string(2)),
            "path" => {
                self.paths.extend(value);
                self.always_has_path |= !sometimes;
            }
            "macro_use" => self.macro_use = true,
            "macro_export" => self.macro_export = true,
            name if !sometimes && TEST_MARKERS.contains(&name) => {
                self.is_test_function = true;
                self.is_test_only = true;
            }
            _ => {}
        }
    }
}

/// Whether a `cfg` predicate is false in every build but a test build.
fn implies_test(predicate: &[TokenTree]) -> bool {
    let operands = predicate.group(1).map(inside).unwrap_or_default();
    match predicate.word(0).as_deref() {
        Some("test") => !predicate.is_punct(1, '='),
        Some("all") => comma_separated(&operands).any(implies_test),
        Some("any") => !operands.is_empty() && comma_separated(&operands).all(implies_test),
        _ => false,
    }
}
