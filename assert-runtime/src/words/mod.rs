//! The built-in words and verbs. Each decides without formatting, and names who can explain.

mod close;
mod collection;
mod error;
mod fit;
mod formatted;
mod hints;
mod map;
mod membership;
mod not_found;
mod number;
mod pattern;
mod process;
#[cfg(feature = "regex")]
mod regex;
mod search;
mod sets;
mod text;
mod types;
mod variant;

use std::ops::Deref;

#[cfg(feature = "regex")]
pub use self::regex::matches_regex;
pub use close::measures;
pub use collection::{Got, count, nth_item};
pub use error::dynamics;
pub use fit::{Fit, Unfit};
pub use hints::{Has, Is, Subject};
pub use map::{has_entry, has_key, has_value};
pub use membership::{Includes, member_of, memberships};
pub use pattern::{matches_glob, same_as};
pub use search::{Search, SearchEach, SearchEnds};
pub use sets::{hashers, is_permutation_of, is_subset_of, is_unique};
pub use types::{Presence, Traits, Type};

/// The built-in words that fit a subject. Any other word is the subject's own method.
///
/// Its methods take `self`, so that they come before those of any trait in the user's scope.
pub struct Words<'a, V, T: ?Sized>(pub V, pub &'a T);

impl<V, T: ?Sized> Deref for Words<'_, V, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.1
    }
}

/// The built-in words that borrow their operands. These methods are never run: they stand in the
/// branch that calls the subject's own method, and give editors something to show.
pub enum BuiltInWords {}

impl BuiltInWords {
    /// `is unique`: no two items are equal.
    pub fn is_unique(self) {}

    /// `is subset_of(xs)`: every item is also in `xs`.
    pub fn is_subset_of<C>(self, _xs: C) {}

    /// `is permutation_of(xs)`: the same items as `xs`, as often, in any order.
    pub fn is_permutation_of<C>(self, _xs: C) {}

    /// `is before(t)`: earlier than `t`.
    pub fn is_before<T>(self, _t: T) {}

    /// `is after(t)`: later than `t`.
    pub fn is_after<T>(self, _t: T) {}

    /// `is same_as(&x)`: the very same value as `x`, at the same address.
    pub fn is_same_as<T>(self, _x: T) {}

    /// `has key(k)`: the map has the key `k`. `which` continues on its value.
    pub fn has_key<K>(self, _k: K) {}

    /// `has value(v)`: some key of the map has the value `v`.
    pub fn has_value<V>(self, _v: V) {}

    /// `has entry(k, v)`: the map has the value `v` under the key `k`.
    pub fn has_entry<K, V>(self, _k: K, _v: V) {}
}
