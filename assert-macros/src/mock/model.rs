//! A mock as analysed from its traits: all that a generator needs, and no parsing left to do.
//!
//! `Self` and `Self::Name` are resolved in every type here, apart from those inside a
//! [`Method::signature`]. Tokens may name `__enjamb`, which generated code must have in scope as
//! an alias of [`Mock::private`].

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Block, Ident, Lifetime, Pat, Signature, Type, Visibility};

pub(crate) struct Mock {
    /// The path of the `enjamb` crate.
    pub(crate) root: TokenStream,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: Visibility,
    pub(crate) name: Ident,
    /// The traits' type and const parameters, then one for each associated type left open.
    pub(crate) parameters: Vec<Parameter>,
    /// Where-predicates that hold wherever the mock implements its traits.
    pub(crate) bounds: Vec<TokenStream>,
    /// Whether the mock is not `Send`, and so takes closures that are not.
    pub(crate) one_thread: bool,
    /// The option `contract`, if it was given.
    pub(crate) contract: Option<Ident>,
    pub(crate) traits: Vec<Trait>,
}

impl Mock {
    pub(crate) fn private(&self) -> TokenStream {
        let root = &self.root;
        quote!(#root::mock::__private)
    }
}

/// A generic parameter of the mock or of a method.
#[derive(Clone)]
pub(crate) struct Parameter {
    pub(crate) name: Ident,
    /// `T`, `T: ?Sized` or `const N: usize`
    pub(crate) declaration: TokenStream,
    pub(crate) default: Option<TokenStream>,
    pub(crate) is_const: bool,
}

pub(crate) struct Trait {
    /// With its generic arguments.
    pub(crate) path: TokenStream,
    /// `#[async_trait]` and `#[cfg]`, for the impl.
    pub(crate) attributes: Vec<Attribute>,
    /// Declarations of the lifetime parameters. The mock implements the trait for all of them.
    pub(crate) lifetimes: Vec<TokenStream>,
    /// The where-predicates that name those lifetimes.
    pub(crate) lifetime_bounds: Vec<TokenStream>,
    /// Items of the impl that are not mocked: types, constants and bodies that the user gave.
    pub(crate) other_items: Vec<TokenStream>,
    pub(crate) methods: Vec<Method>,
    /// What follows `dyn`, if the trait is known to allow it.
    pub(crate) object: Option<TokenStream>,
}

pub(crate) struct Method {
    /// `#[cfg]` only.
    pub(crate) conditions: Vec<Attribute>,
    pub(crate) docs: Vec<Attribute>,
    /// As declared, with each argument's pattern replaced by its [`Argument::input`].
    pub(crate) signature: Signature,
    /// The declared patterns, and the body that uses them.
    pub(crate) default: Option<(Vec<Pat>, Block)>,
    /// The lifetime parameters in scope, of the trait and of the method.
    pub(crate) lifetimes: Vec<Lifetime>,
    pub(crate) timing: Timing,
    /// The method as it is named without type arguments: the only view of most methods.
    pub(crate) any_types: Face,
    /// A generic method as it is named with type arguments.
    pub(crate) given_types: Option<Face>,
}

/// A method as stubs and checks see it.
pub(crate) struct Face {
    /// The generic parameters that are named, and their where-predicates.
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) bounds: Vec<TokenStream>,
    pub(crate) arguments: Vec<Argument>,
    pub(crate) output: Output,
}

pub(crate) struct Argument {
    /// What messages call it.
    pub(crate) name: Ident,
    /// The variable that the caller's value arrives in.
    pub(crate) input: Ident,
    /// The type that an answer is given. It is the declared one unless that is generic.
    pub(crate) ty: Type,
    pub(crate) form: Form,
}

pub(crate) enum Form {
    /// The caller's value itself.
    Declared,
    /// A generic value, turned into `ty` by this expression as soon as the call starts.
    Converted(TokenStream),
    /// A generic value that cannot be matched on. The expression makes a `ty` for an answer.
    Opaque(TokenStream),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Passing {
    Value,
    Shared,
    Mutable,
}

impl Argument {
    /// What matchers see, which is `ty` less one reference, and how it is passed. The log keeps
    /// the `ToOwned::Owned` of it, which is lent back by value, `&` or `&mut`.
    pub(crate) fn subject(&self) -> (&Type, Passing) {
        super::types::peel(&self.ty)
    }
}

/// When the result is delivered.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Timing {
    Sync,
    AsyncFn,
    /// It returns a future, and does nothing until that is polled, like an `async fn`.
    OnPoll {
        boxed: bool,
    },
    /// It returns a future that may not be able to hold the arguments, so the call is made at
    /// once. `borrows` says that the signature lets the future borrow them.
    OnCall {
        boxed: bool,
        borrows: bool,
    },
}

pub(crate) struct Output {
    /// The type that a stub gives: for an async method, the future's output.
    pub(crate) ty: Type,
    pub(crate) finish: Finish,
}

/// How what a stub gives becomes the method's result.
pub(crate) enum Finish {
    AsIs,
    /// The type has no values.
    Never,
    /// A `Vec` for an `impl Iterator`.
    Iterate,
    /// A boxed iterator whose items borrow, and so must be boxed anew with a shorter lifetime.
    Rebox,
    /// A `&mut T` that borrows from the mock, which owns a value of this type.
    LendMut {
        owned: Box<Type>,
        boxed: bool,
    },
}
