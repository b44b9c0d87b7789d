//! Checks that a client and its server agree on every method of a trait.
//!
//! A [`Contract`] generates arguments and results, and calls the client against a real server
//! that has a mock behind it. The mock must receive those arguments, and the client must return
//! what the mock answered. The page on contracts in the manual has a whole example.

mod breach;
mod call;
mod comparison;
mod contract;
#[doc(hidden)]
pub mod expansion;
mod method;
mod part;
mod trial;

pub use contract::Contract;
pub use expansion::{Accepts, Contracted};
pub use method::Method;
pub use part::Part;
/// The version of `proptest` whose strategies and `Arbitrary` impls a contract takes.
#[doc(no_inline)]
pub use proptest;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/contracts.md")]
struct Manual;
