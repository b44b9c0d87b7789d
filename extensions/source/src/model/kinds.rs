//! The kinds of item, and the words that fit only one of them.

use std::fmt;
use std::ops::Deref;

use enjamb_runtime::Failure;

use super::Item;
use super::relations::Model;

macro_rules! kinds {
    ($($(#[$comment:meta])* $kind:ident,)*) => {$(
        $(#[$comment])*
        #[derive(Clone)]
        pub struct $kind(pub(super) Item);

        impl Deref for $kind {
            type Target = Item;

            fn deref(&self) -> &Item {
                &self.0
            }
        }

        impl AsRef<Item> for $kind {
            fn as_ref(&self) -> &Item {
                &self.0
            }
        }

        impl fmt::Debug for $kind {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, formatter)
            }
        }

        impl fmt::Display for $kind {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, formatter)
            }
        }
    )*};
}

kinds! {
    /// A module, inline or in a file. The crate's root is one too.
    Module,
    /// A struct, an enum or a union.
    Type,
    /// A field of a struct, a union or an enum's variant.
    Field,
    /// A free function, or a method in a trait or an `impl` block.
    Function,
}

impl Type {
    /// The word `has derive("Debug")`.
    ///
    /// # Errors
    ///
    /// If it has none. Unusable if `name` is not a name or a path.
    pub fn has_derive(&self, name: &str) -> Result<(), Failure> {
        self.answer(name, Model::derives)
    }

    /// The word `has impl("Display")`: the trait is derived, or implemented in this crate.
    ///
    /// # Errors
    ///
    /// If it has none. Unusable if `name` is not a name or a path.
    pub fn has_impl(&self, name: &str) -> Result<(), Failure> {
        self.answer(name, Model::implements)
    }
}

impl Field {
    /// The word `has type("f64")`. It looks inside the same wrappers as
    /// [`has_return_type`](Function::has_return_type).
    ///
    /// # Errors
    ///
    /// If it has another. Unusable if `name` is not a name or a path.
    pub fn has_type(&self, name: &str) -> Result<(), Failure> {
        self.answer(name, Model::has_type)
    }
}

impl Function {
    /// The word `is async`.
    pub fn is_async(&self) -> bool {
        self.record().is_async
    }

    /// The word `is const`.
    pub fn is_const(&self) -> bool {
        self.record().is_const
    }

    /// The word `is unsafe`.
    pub fn is_unsafe(&self) -> bool {
        self.record().is_unsafe
    }

    /// The word `has return_type("Order")`. It looks inside `Result`, `Option`, `Vec`, `Box`,
    /// `Rc`, `Arc`, references, slices and arrays.
    ///
    /// # Errors
    ///
    /// If it has another. Unusable if `name` is not a name or a path.
    pub fn has_return_type(&self, name: &str) -> Result<(), Failure> {
        self.answer(name, Model::has_type)
    }
}
