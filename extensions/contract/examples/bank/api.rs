//! What the client offers and the server calls.

use enjamb::contract::proptest::prelude::*;

#[enjamb::mockable(contract)]
pub trait Bank {
    /// The numbers of an owner's accounts.
    async fn accounts(&self, owner: &str, limit: Option<u8>) -> Vec<u32>;
    /// Moves money, and returns what is left.
    async fn transfer(&self, from: u32, to: u32, cents: u64) -> Result<u64, Refusal>;
    async fn close(&self, account: u32) -> Result<(), Refusal>;
}

#[derive(Clone, Debug)]
pub enum Refusal {
    NoSuchAccount,
    Frozen,
}

impl Arbitrary for Refusal {
    type Parameters = ();
    type Strategy = BoxedStrategy<Self>;

    fn arbitrary_with((): ()) -> Self::Strategy {
        prop_oneof![Just(Self::NoSuchAccount), Just(Self::Frozen)].boxed()
    }
}

/// A mistake to build into the client or the server. None of them stops either from compiling.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Drift {
    DroppedParameter,
    SwappedArguments,
    SwallowedError,
}
