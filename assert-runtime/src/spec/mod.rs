//! What the tests that `#[spec]` writes call: their stories, teardown and isolation.

mod isolate;
mod outcome;
pub mod output;
mod run;

#[doc(hidden)]
pub use self::{
    isolate::{Child, isolate},
    outcome::{Outcome, catch, catch_async},
    run::Run,
};
