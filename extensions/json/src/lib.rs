//! JSON for enjamb's checks.
//!
//! Tests reach this crate as `enjamb::json`, with the feature `json`.

mod comments;
mod derives;
#[doc(hidden)]
pub mod expansion;
mod json;
mod pointer;
mod read;
mod source;
mod tokens;
mod words;
mod write;

pub use json::Json;
pub use source::{AsJson, Source};
pub use words::{JsonWords, compare};
