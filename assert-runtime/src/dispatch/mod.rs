//! Chooses, by a value's type, how a phrase looks at it.
//!
//! Rust has no specialisation, but method lookup has: it follows `Deref` until it meets a method
//! whose bounds hold. A *ladder* is a chain of empty types made for that walk. Each rung offers
//! one strategy, and the first that fits wins. The expansion needs no trait in scope.
//!
//! The commonest steps are `#[inline(always)]`: in a debug build, a call is slower to compile.

mod capture;
mod collection;
mod compare;
mod demand;
mod gate;
mod ladder;
mod pointee;
mod settle;
mod view;

pub use capture::{borrows, copies, primitives, receivers, unreached};
pub use collection::{Collection, Held, Sequence, View};
pub(crate) use collection::{List, Map, Slice, Stream, Yielded, is_endless};
pub use compare::{
    Equal, Greater, GreaterOrEqual, Less, LessOrEqual, Op, Order, Relations, against, compare,
    item_with, items_with, key_with, value_with,
};
pub(crate) use demand::Unwrapped;
pub use gate::{BuiltIn, Own, Route, collection_route, map_route};
pub(crate) use ladder::{Behind, Pick, Pointer, Rung, Step, Through, ladder, rung};
pub use pointee::pointees;
pub(crate) use view::{Known, NotACollection, Other, Text, Wrapper};
pub use view::{Views, shallow_views};
