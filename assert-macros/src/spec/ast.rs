//! The syntax tree of a spec. Plain code stays as tokens, so half-typed code still expands.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Expr, LitStr, Path, Signature};

pub(super) struct Spec {
    pub(super) options: Options,
    pub(super) attributes: Vec<Attribute>,
    pub(super) cases: Vec<Case>,
    pub(super) signature: Signature,
    pub(super) body: Block,
}

/// What stands in the parentheses of `#[spec(..)]`.
#[derive(Default)]
pub(super) struct Options {
    pub(super) isolated: bool,
    /// The attribute that takes the place of `#[test]`, without its brackets.
    pub(super) test_attribute: Option<TokenStream>,
    pub(super) library: Option<Path>,
}

pub(super) struct Case {
    /// `negative`, or `case_2` for a row without a name.
    pub(super) name: Ident,
    pub(super) attributes: Vec<Attribute>,
    pub(super) arguments: Vec<Expr>,
    pub(super) parentheses: Span,
}

pub(super) struct Block {
    pub(super) entries: Vec<Entry>,
}

pub(super) enum Entry {
    Code(TokenStream),
    After(After),
    /// A `when!` with no steps inside. It is put off until just before each `then!`.
    Action(Step),
    /// A step that only some of the tests enter.
    Branch(Step),
}

pub(super) struct After {
    pub(super) span: Span,
    pub(super) body: Block,
}

pub(super) struct Step {
    pub(super) keyword: Keyword,
    pub(super) span: Span,
    pub(super) attributes: Vec<Attribute>,
    pub(super) title: LitStr,
    pub(super) body: Block,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyword {
    Given,
    And,
    But,
    When,
    Then,
}

impl Keyword {
    pub(super) fn of(word: &Ident) -> Option<Self> {
        [Self::Given, Self::And, Self::But, Self::When, Self::Then]
            .into_iter()
            .find(|keyword| word == keyword.text())
    }

    pub(super) fn text(self) -> &'static str {
        match self {
            Self::Given => "given",
            Self::And => "and",
            Self::But => "but",
            Self::When => "when",
            Self::Then => "then",
        }
    }
}

impl Block {
    pub(super) fn steps(&self) -> impl Iterator<Item = &Step> {
        self.entries.iter().filter_map(|entry| match entry {
            Entry::Action(step) | Entry::Branch(step) => Some(step),
            Entry::Code(_) | Entry::After(_) => None,
        })
    }

    pub(super) fn has_steps(&self) -> bool {
        self.steps().next().is_some()
    }
}

impl Entry {
    pub(super) fn is_branch(&self) -> bool {
        matches!(self, Self::Branch(_))
    }
}
