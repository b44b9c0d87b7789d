//! The JSON phrases. Bare `is json` and `has pointer` are ordinary words.

use super::{Operand, Options};

pub(crate) const ALLOWING_COMMENTS: &str = "allowing comments";

pub(crate) struct Json {
    pub(crate) form: Form,
    pub(crate) options: Options,
}

pub(crate) enum Form {
    /// `is json allowing comments`
    Parses,
    Is(Side),
    SerializesTo(Side),
    DeserializesFrom(Side),
    RoundTrips,
}

pub(crate) enum Side {
    Inline(Inline),
    /// Text, bytes, a value or a path.
    Rust(Box<Operand>),
}

/// JSON that is written in a check. It stays text, so that a number keeps every digit and a
/// repeated key is seen.
#[derive(Default)]
pub(crate) struct Inline {
    /// The text up to the first hole.
    pub(crate) text: String,
    pub(crate) holes: Vec<Hole>,
}

/// A Rust expression to serialize, and the text after it.
pub(crate) struct Hole {
    pub(crate) operand: Operand,
    pub(crate) is_key: bool,
    pub(crate) after: String,
}
