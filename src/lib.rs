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
#[cfg(feature = "mock")]
mod mock_macros;
mod time;

#[cfg(feature = "json")]
#[doc(inline)]
pub use enjamb_json::{self as json, JsonWords};
#[cfg(feature = "mock")]
pub use enjamb_macros::mockable;
#[cfg(feature = "mock")]
#[doc(inline)]
pub use enjamb_mock as mock;
pub use enjamb_runtime::{Failure, Recorder, equivalence, explain, value};
#[cfg(feature = "table")]
#[doc(inline)]
pub use enjamb_table as table;
#[cfg(feature = "xml")]
#[doc(inline)]
pub use enjamb_xml as xml;

#[doc(hidden)]
pub use enjamb_macros as __macros;
#[doc(hidden)]
pub use enjamb_runtime::__rt;

#[cfg(feature = "spec")]
#[doc(hidden)]
pub use enjamb_runtime::spec as __spec;
#[cfg(feature = "source")]
#[doc(inline)]
pub use enjamb_source as source;
#[cfg(feature = "spec")]
#[doc(inline)]
pub use {enjamb_macros::spec, enjamb_runtime::spec::output};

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
    readme = "../README.md";
    language = "../docs/language.md";
    words = "../docs/words.md";
    comparing = "../docs/comparing.md";
    over_time = "../docs/time.md";
    processes = "../docs/processes.md";
    types = "../docs/types.md";
    #[cfg(feature = "source")]
    source_rules = "../docs/source-rules.md";
    #[cfg(feature = "spec")]
    specs = "../docs/specs.md";
    #[cfg(feature = "mock")]
    mocks = "../docs/mocks.md";
    #[cfg(feature = "json")]
    json_manual = "../docs/json.md";
    #[cfg(feature = "table")]
    tables = "../docs/tables.md";
    #[cfg(feature = "xml")]
    xml_manual = "../docs/xml.md";
}

#[cfg(feature = "contract")]
#[doc(inline)]
pub use enjamb_contract as contract;
#[cfg(feature = "http")]
#[doc(inline)]
pub use enjamb_http as http;
