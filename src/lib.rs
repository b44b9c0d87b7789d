//! An assertion language for Rust tests.
//!
//! ```
//! use enjamb::check;
//!
//! let quantities = [2, 1, 4];
//! check!(quantities has count 3 and all(> 0));
//! ```
//!
//! Start with [`check!`]. The README lists the pages of the manual.

mod macros;

pub use enjamb_runtime::{Failure, equivalence, explain, value};

#[doc(hidden)]
pub use enjamb_macros as __macros;
#[doc(hidden)]
pub use enjamb_runtime::__rt;

/// Runs the examples in the manual as tests.
macro_rules! docs {
    ($($(#[$gate:meta])* $name:ident = $path:literal;)*) => {$(
        #[cfg(doctest)]
        $(#[$gate])*
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

docs! {
    comparing = "../docs/comparing.md";
}

#[cfg(feature = "http")]
#[doc(inline)]
pub use enjamb_http as http;
