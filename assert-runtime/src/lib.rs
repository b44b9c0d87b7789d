//! The runtime of enjamb: words, value trees, differences and reports.
//!
//! Tests depend on `enjamb`, which re-exports what is public here.

mod diff;
#[doc(hidden)]
pub mod dispatch;
pub mod equivalence;
#[doc(hidden)]
pub mod evaluate;
pub mod explain;
mod failure;
mod matching;
mod raise;
mod render;
mod settings;
mod sorting;
#[cfg(feature = "spec")]
#[doc(hidden)]
pub mod spec;
pub mod text;
#[doc(hidden)]
pub mod time;
pub mod value;
pub mod wording;
#[doc(hidden)]
pub mod words;

pub use failure::Failure;
pub use time::recorder::Recorder;

/// What expansions name. One flat module keeps their paths short. Nothing here is stable.
#[doc(hidden)]
pub mod __rt {
    pub use std::clone::Clone;
    pub use std::format;
    pub use std::marker::Sized;
    pub use std::option::Option::{None, Some};
    pub use std::result::Result::{Err, Ok};
    pub use std::time::Duration;

    pub use crate::dispatch::*;
    pub use crate::equivalence::Options;
    pub use crate::equivalence::phrase::{Leeway, equivalent, trees};
    pub use crate::evaluate::Outcome::{Fail, Pass};
    pub use crate::evaluate::*;
    pub use crate::explain::{Facts, FindingProbe, FoundProbe, Probe, Shown};
    pub use crate::raise::{abandon, fail, fail_because, give_up, panic_here};
    pub use crate::time::*;
    pub use crate::value::Value as Tree;
    pub use crate::words::*;
}
