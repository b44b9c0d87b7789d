//! Mocks that are checked after the act.
//!
//! `#[mockable]` makes the mock of a trait, `stub!` says what it answers, and
//! `check!(mock received ..)` looks at its calls. This module holds what applies to any mock.

mod argument;
mod call;
mod either;
mod handle;
mod held;
mod method;
mod pattern;
mod received;
mod report;
mod result;
mod stub;
mod wire;

pub use argument::Opaque;
pub use handle::{Listing, Mock, clear_calls, reset, take_failures};
pub use wire::{Constructor, Dependency, wire};

/// What the macros expand to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::argument::{Argument, Matchable, Opaque, Printer, Recorded, Slot, keeper_of};
    pub use crate::call::{Answering, Call};
    pub use crate::either::{Either, run_once};
    pub use crate::handle::Handle;
    pub use crate::held::{AnyThread, Held, OneThread};
    pub use crate::method::{
        AnyTypes, AsyncAnswer, AsyncOnly, GivenTypes, Method, NeedsTypeArguments, NotAsync,
    };
    pub use crate::received::{received, received_in_order};
    pub use crate::result::Returns;
    pub use crate::stub::{Step, owner_of, sharer_of};
    pub use crate::wire::Mocked;
    pub use enjamb_runtime::evaluate::Outcome;
    pub use std::any::type_name;
    pub use std::borrow::{Borrow, Cow, ToOwned};
    pub use std::boxed::Box;
    pub use std::clone::Clone;
    pub use std::convert::{AsRef, From, Infallible, Into};
    pub use std::default::Default;
    pub use std::fmt::{self, Debug};
    pub use std::future::{Future, pending};
    pub use std::iter::{IntoIterator, Iterator};
    pub use std::marker::{PhantomData, Send, Sized, Sync};
    pub use std::ops::{AsyncFn, Fn, FnMut};
    pub use std::option::Option::{self, None, Some};
    pub use std::pin::Pin;
    pub use std::primitive::{bool, str};
    pub use std::result::Result::Ok;
    pub use std::string::{String, ToString};
    pub use std::sync::Arc;
    pub use std::vec::{IntoIter, Vec};
}
