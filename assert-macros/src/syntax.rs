//! The syntax tree of a check.

#[cfg(feature = "json")]
pub(crate) mod json;

use proc_macro2::{Group, Ident, Span, TokenStream};
use syn::Expr;

pub(crate) struct Check {
    pub(crate) condition: Condition,
    /// The condition as the user typed it.
    pub(crate) source: String,
    /// A format string and its arguments.
    pub(crate) reason: Option<TokenStream>,
}

/// A Rust expression inside a check.
pub(crate) struct Operand<E = Expr> {
    pub(crate) expr: E,
    pub(crate) tokens: TokenStream,
    pub(crate) text: String,
    /// Its first token.
    pub(crate) span: Span,
}

pub(crate) enum Condition {
    /// Plain Rust, with no `&&` or `||` at its top.
    Rust(Box<Expr>),
    Sentence(Box<Sentence>),
    /// `type T ..`. The subject's tokens are a type.
    Type(Box<Sentence>),
    Let(Box<Let>),
    Not(Box<Condition>),
    /// `a && b`
    All(Vec<Condition>),
    /// `a || b`
    Any(Vec<Condition>),
}

pub(crate) struct Sentence {
    pub(crate) subject: Operand,
    pub(crate) matcher: Matcher,
    pub(crate) matcher_tokens: TokenStream,
}

pub(crate) struct Let {
    pub(crate) keyword: Span,
    pub(crate) pattern: Pattern,
    pub(crate) value: Operand,
}

pub(crate) struct Pattern {
    pub(crate) parsed: syn::Pat,
    pub(crate) tokens: TokenStream,
    pub(crate) text: String,
}

pub(crate) struct Trait {
    pub(crate) tokens: TokenStream,
    pub(crate) text: String,
}

pub(crate) enum Matcher {
    Phrase(Box<Phrase>),
    Not(Box<Matcher>),
    /// `a and b`
    All(Vec<Matcher>),
    /// `a or b`
    Any(Vec<Matcher>),
}

pub(crate) struct Phrase {
    pub(crate) kind: Kind,
    /// The token that an error about the whole phrase points at.
    pub(crate) span: Span,
    /// What a message puts after `to`: `have count 3`.
    pub(crate) wording: String,
    /// The `ignoring` of `ignoring case`.
    pub(crate) ignoring_case: Option<Span>,
    pub(crate) which: Option<Which>,
}

pub(crate) struct Which {
    pub(crate) keyword: Span,
    pub(crate) matcher: Matcher,
    pub(crate) text: String,
}

pub(crate) enum Kind {
    Compare(Comparison, Operand),
    In(Operand),
    Matches(Pattern, Option<TokenStream>),
    Implements(Vec<Trait>),
    Satisfies(Test),
    Close(Operand, Box<Tolerance>),
    Search(Search, Operand),
    Regex(Operand),
    Glob(Operand),
    Word(Word),
    /// `has status 200`. With no test, the phrase has a `which`.
    Getter(Ident, Option<Box<Phrase>>),
    Quantified(Quantifier, Test),
    #[cfg(feature = "mock")]
    Received(Box<crate::mock::sentence::syntax::Received>),
    Like(Shape),
    Run(crate::time::run::Run),
    Equivalent(Operand, Options),
    #[cfg(feature = "json")]
    Json(json::Json),
}

/// The options of an equivalence.
#[derive(Default)]
pub(crate) struct Options {
    pub(crate) choices: Vec<Choice>,
    /// Those of the phrase's own options that were given.
    pub(crate) own: Vec<&'static str>,
}

/// One option. Its paths are text, as the runtime reads them.
pub(crate) enum Choice {
    /// `in any order`, `ignoring case`.
    Flag(&'static str),
    Ignoring(String),
    Only(String),
    InAnyOrderAt(String),
    /// The keys, and the path of the list or nothing.
    KeyedBy(Vec<String>, String),
    RenamingType(String, String),
    RenamingField(String, String),
    Within {
        size: Box<Operand>,
        is_percent: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

pub(crate) enum Tolerance {
    Absolute(Operand),
    Percent(Operand),
    Ulps(Operand),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Search {
    Contains,
    AllOf,
    AnyOf,
    InOrder,
    StartsWith,
    EndsWith,
}

/// `is paid`, `has role(Admin)`, `has cause::<E>()`.
pub(crate) struct Word {
    /// `is` or `has`.
    pub(crate) verb: &'static str,
    pub(crate) name: Ident,
    pub(crate) generics: TokenStream,
    pub(crate) parentheses: Option<Group>,
    pub(crate) arguments: Vec<Operand>,
}

pub(crate) enum Quantifier {
    All,
    Any,
    None,
    Exactly(Operand),
    AtLeast(Operand),
    AtMost(Operand),
}

pub(crate) enum Test {
    Closure(Box<Closure>),
    /// A path, or any other expression that can be called.
    Function(Box<Operand>),
    Matcher(Matcher),
}

pub(crate) struct Closure {
    /// The pattern, with its type if one is given.
    pub(crate) parameter: TokenStream,
    /// The statements of a block, before the condition at its end.
    pub(crate) statements: TokenStream,
    pub(crate) condition: Condition,
    pub(crate) body: TokenStream,
    pub(crate) text: String,
}

pub(crate) enum Shape {
    /// `_`
    Anything,
    /// A matcher, or a value, which is the matcher `== value`.
    Matcher(Matcher),
    Fields(Fields),
    /// `(a, b)`, or with a path, `Some(a)`.
    Tuple(Option<TokenStream>, Items),
    List(Items),
    Unordered(Items),
}

pub(crate) struct Fields {
    /// The type or variant, if the shape names it.
    pub(crate) path: Option<TokenStream>,
    pub(crate) fields: Vec<Field>,
    pub(crate) has_rest: bool,
    pub(crate) braces: Span,
}

pub(crate) struct Field {
    /// `id`, `customer.name`, `total()`.
    pub(crate) access: Vec<proc_macro2::TokenTree>,
    pub(crate) shape: Shape,
}

pub(crate) struct Items {
    /// Each shape with its source text.
    pub(crate) items: Vec<(Shape, String)>,
    /// How many items come before the `..`.
    pub(crate) rest: Option<usize>,
    pub(crate) brackets: Span,
    pub(crate) text: String,
}

impl Comparison {
    /// Longer operators first, so that `<=` is not read as `<`.
    pub(crate) const ALL: [(Self, &'static str); 6] = [
        (Self::Equal, "=="),
        (Self::Unequal, "!="),
        (Self::LessOrEqual, "<="),
        (Self::GreaterOrEqual, ">="),
        (Self::Less, "<"),
        (Self::Greater, ">"),
    ];

    pub(crate) fn of(operator: &syn::BinOp) -> Option<Self> {
        Some(match operator {
            syn::BinOp::Eq(_) => Self::Equal,
            syn::BinOp::Ne(_) => Self::Unequal,
            syn::BinOp::Lt(_) => Self::Less,
            syn::BinOp::Le(_) => Self::LessOrEqual,
            syn::BinOp::Gt(_) => Self::Greater,
            syn::BinOp::Ge(_) => Self::GreaterOrEqual,
            _ => return None,
        })
    }

    /// The wording. That of `!=` is the one of `==`, to be negated.
    pub(crate) fn wording(self) -> &'static str {
        match self {
            Self::Equal | Self::Unequal => "equal",
            Self::Less => "be less than",
            Self::LessOrEqual => "be at most",
            Self::Greater => "be greater than",
            Self::GreaterOrEqual => "be at least",
        }
    }

    /// The comparison that says the same with its sides swapped.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            symmetric => symmetric,
        }
    }
}

impl Phrase {
    pub(crate) fn new(kind: Kind, span: Span, wording: String) -> Self {
        Self {
            kind,
            span,
            wording,
            ignoring_case: None,
            which: None,
        }
    }
}

impl Matcher {
    pub(crate) fn negated_if(self, negated: bool) -> Self {
        if negated {
            Self::Not(Box::new(self))
        } else {
            self
        }
    }

    /// `to have count 3`, or `not to be empty`.
    pub(crate) fn expectation(&self, negated: bool) -> String {
        match self {
            Self::Not(inner) => inner.expectation(!negated),
            _ => expectation(&self.wording(negated), negated),
        }
    }

    fn wording(&self, is_nested: bool) -> String {
        let (parts, joiner) = match self {
            Self::Not(inner) => return format!("not {}", inner.wording(true)),
            Self::Phrase(phrase) => {
                let which = phrase.which.as_ref().map(|w| format!(" which {}", w.text));
                return format!("{}{}", phrase.wording, which.unwrap_or_default());
            }
            Self::All(parts) => (parts, " and "),
            Self::Any(parts) => (parts, " or "),
        };
        let parts: Vec<String> = parts.iter().map(|part| part.wording(true)).collect();
        match is_nested {
            true => format!("({})", parts.join(joiner)),
            false => parts.join(joiner),
        }
    }
}

pub(crate) fn expectation(wording: &str, negated: bool) -> String {
    format!("{}to {wording}", if negated { "not " } else { "" })
}

impl Word {
    /// The name without `r#`.
    pub(crate) fn spelling(&self) -> String {
        self.name.to_string().trim_start_matches("r#").to_owned()
    }
}

/// `expr` without its parentheses and invisible groups.
pub(crate) fn unwrapped(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(paren) => unwrapped(&paren.expr),
        Expr::Group(group) => unwrapped(&group.expr),
        other => other,
    }
}
