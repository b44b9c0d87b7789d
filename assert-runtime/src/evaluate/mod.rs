//! Runs a lowered check: what a phrase answers, and how answers combine.

mod answer;
mod clauses;
mod direct;
mod outcome;
mod pairing;
mod picks;
mod tally;

pub use answer::{
    Answer, Continues, Finds, Lookup, Nothing, State, Verdict, Which, holds, lacks, refute,
};
pub use clauses::Clauses;
pub use outcome::{Miss, Outcome, Truth, call, checked, either, miss};
pub use pairing::Pairing;
pub(crate) use picks::{Picks, is_ordered, list_items};
pub use tally::{Quantity, Tally};
