//! The syntax trees of `received`, `stub!` and `recorded!`.

use proc_macro2::{Ident, Span, TokenStream};
use syn::Expr;

use crate::syntax::{Matcher, Shape};

/// `add(1, > 0)` or `get::<u8>(_)`
pub(crate) struct Call {
    pub(super) name: Ident,
    /// `::<u8>`, or nothing.
    pub(super) generics: TokenStream,
    pub(super) parentheses: Span,
    pub(super) arguments: Vec<Argument>,
    pub(super) text: String,
}

pub(super) struct Argument {
    pub(super) shape: Shape,
    pub(super) span: Span,
    /// Whether it is the `?` of `recorded!`, which otherwise acts as `_`.
    pub(super) is_wanted: bool,
}

pub(crate) enum Received {
    /// With the matcher of `times`, if there is one.
    Call(Call, Option<Matcher>),
    InOrder(Vec<Call>),
    /// A name without arguments, which an editor may be about to complete.
    Unfinished(Ident, syn::Error),
}

pub(super) struct Stub {
    pub(super) call: Call,
    pub(super) steps: Vec<(Span, Step)>,
}

pub(super) enum Step {
    Returns(Expr),
    Answers(Expr),
    AnswersMut(Expr),
    Panics(Expr),
    StaysPending,
}
