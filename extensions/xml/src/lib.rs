//! XML for enjamb's checks.
//!
//! Tests reach this crate as `enjamb::xml`, with the feature `xml`.

mod document;
mod entities;
mod path;
mod read;
mod show;
mod words;
mod xml;

pub use enjamb_decode::ReadError;
pub use xml::Xml;
