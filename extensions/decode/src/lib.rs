//! The one place where enjamb's JSON, XML and table readers turn files and bytes into text.
//!
//! This crate is an internal part of those readers. Of its items only [`ReadError`] is public API,
//! under the names that `enjamb` gives it.

mod encoding;
mod error;
mod limits;
mod position;

#[doc(hidden)]
pub use encoding::{Encoding, Unmarked, decode, without_mark};
pub use error::ReadError;
#[doc(hidden)]
pub use limits::{MAX_BYTES, MAX_DEPTH, check_size, read_file};
