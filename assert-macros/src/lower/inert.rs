//! Reads Rust for what it is certain not to do. A value may be kept for a message only if the
//! code that runs meanwhile cannot need to move or change it.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{BinOp, Expr, Lit, UnOp};

use crate::syntax::{Comparison, Condition, unwrapped};
use crate::tokens::{anywhere, is_punct, starts_with_operator};

/// Methods that ask a collection, a text or a variant a question through `&self`.
const QUERIES: [&str; 16] = [
    "len",
    "is_empty",
    "contains",
    "contains_key",
    "starts_with",
    "ends_with",
    "is_ok",
    "is_err",
    "is_some",
    "is_none",
    "is_subset",
    "is_superset",
    "is_disjoint",
    "is_sorted",
    "is_ascii",
    "eq_ignore_ascii_case",
];

/// Words that suggest that something is changed, moved or sent elsewhere.
const CHANGES: [&str; 24] = [
    "mut",
    "await",
    "move",
    "drop",
    "push",
    "push_str",
    "push_back",
    "push_front",
    "pop",
    "pop_back",
    "pop_front",
    "insert",
    "remove",
    "swap_remove",
    "clear",
    "take",
    "replace",
    "drain",
    "next",
    "extend",
    "truncate",
    "retain",
    "sort",
    "entry",
];

pub(super) fn is_query(method: &Ident) -> bool {
    QUERIES.iter().any(|query| method == query)
}

/// Whether the source says all there is to say of the value, as `[1, 2]` and `Some("a")` do.
pub(super) fn is_literal(tokens: &TokenStream) -> bool {
    let mut trees = tokens.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(TokenTree::Literal(_)), None) => return true,
        (Some(TokenTree::Ident(_)), Some(TokenTree::Punct(dot))) if dot.as_char() == '.' => {
            return false;
        }
        _ => {}
    }
    const HARMLESS: [&str; 7] = [
        "vec",
        "true",
        "false",
        "to_string",
        "to_owned",
        "to_vec",
        "into",
    ];
    if anywhere(tokens.clone(), &|rest| {
        !matches!(rest[0], TokenTree::Punct(_)) && is_punct(rest.get(1), '-')
    }) {
        return false;
    }
    !anywhere(tokens.clone(), &|rest| match &rest[0] {
        TokenTree::Ident(word) => {
            let word = word.to_string();
            let is_field = is_punct(rest.get(1), ':') && !starts_with_operator(&rest[1..], "::");
            let is_variant =
                word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
            !(is_field || is_variant || HARMLESS.contains(&&*word))
        }
        TokenTree::Punct(mark) => "+*/%^|<>".contains(mark.as_char()),
        _ => false,
    })
}

/// The variable that `expr` is, or is a field of. Reading such a place again runs no code.
pub(super) fn root(expr: &Expr) -> Option<&Ident> {
    match unwrapped(expr) {
        Expr::Path(path) if path.qself.is_none() => {
            let name = path.path.get_ident()?;
            (!name.to_string().starts_with(char::is_uppercase)).then_some(name)
        }
        Expr::Field(field) => root(&field.base),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => root(&unary.expr),
        _ => None,
    }
}

/// Whether evaluating `expr` does nothing: it is a literal, a variable or a field of one.
pub(super) fn is_still(expr: &Expr) -> bool {
    matches!(expr, Expr::Lit(_)) || root(expr).is_some()
}

/// Code that runs while a value is kept.
#[derive(Clone, Default)]
pub(super) struct Later<'a> {
    pub(super) expressions: Vec<&'a Expr>,
    /// Operands of arithmetic, which takes them by value.
    pub(super) moved: Vec<&'a Expr>,
    pub(super) conditions: Vec<&'a Condition>,
}

impl<'a> Later<'a> {
    pub(super) fn and(&self, expr: &'a Expr) -> Self {
        let mut later = self.clone();
        later.expressions.push(expr);
        later
    }

    /// Whether a borrow of the variable `root` may last through this code.
    pub(super) fn spares(&self, root: &Ident) -> bool {
        self.expressions.iter().all(|expr| only_borrows(expr, root))
            && self.moved.iter().all(|expr| self::root(expr) != Some(root))
            && self
                .conditions
                .iter()
                .all(|part| condition_spares(part, root))
    }

    /// Whether this code only reads variables, so that any borrow may last through it.
    pub(super) fn is_inert(&self) -> bool {
        let reads = |expr: &&Expr| root(expr).is_some() || is_literal(&expr.to_token_stream());
        self.conditions.is_empty() && self.moved.is_empty() && self.expressions.iter().all(reads)
    }
}

fn condition_spares(condition: &Condition, root: &Ident) -> bool {
    match condition {
        Condition::Rust(expr) => only_borrows(expr, root),
        Condition::Sentence(sentence) => {
            only_borrows(&sentence.subject.expr, root)
                && leaves_alone(sentence.matcher_tokens.clone(), root)
        }
        Condition::Type(sentence) => leaves_alone(sentence.matcher_tokens.clone(), root),
        Condition::Not(inner) => condition_spares(inner, root),
        Condition::All(parts) | Condition::Any(parts) => {
            parts.iter().all(|part| condition_spares(part, root))
        }
        Condition::Let(binding) => leaves_alone(binding.value.tokens.clone(), root),
    }
}

/// For an expression that is itself only borrowed, or is a `bool`.
fn only_borrows(expr: &Expr, variable: &Ident) -> bool {
    let passes = |argument: &Expr| match argument {
        Expr::Reference(shared) if shared.mutability.is_none() => {
            only_borrows(&shared.expr, variable)
        }
        other => leaves_alone(other.to_token_stream(), variable) && only_reads(other),
    };
    match unwrapped(expr) {
        place if root(place).is_some() => true,
        Expr::Binary(binary) if Comparison::of(&binary.op).is_some() => {
            only_borrows(&binary.left, variable) && only_borrows(&binary.right, variable)
        }
        Expr::MethodCall(call) if is_query(&call.method) => {
            only_borrows(&call.receiver, variable) && call.args.iter().all(passes)
        }
        other => passes(other),
    }
}

/// Whether no variable is moved or changed. Any of them may be the owner that a kept value borrows
/// from, and a macro may reach variables that its call does not name.
fn only_reads(expr: &Expr) -> bool {
    const READS: [&str; 7] = [
        "iter",
        "chars",
        "get",
        "first",
        "last",
        "clone",
        "to_string",
    ];
    let in_place = |expr: &Expr| root(expr).is_some() || only_reads(expr);
    match unwrapped(expr) {
        Expr::Path(_) => root(expr).is_none(),
        Expr::Field(field) => only_reads(&field.base),
        Expr::Reference(shared) => shared.mutability.is_none() && in_place(&shared.expr),
        Expr::Index(index) => in_place(&index.expr) && in_place(&index.index),
        Expr::Cast(cast) => in_place(&cast.expr),
        Expr::Unary(unary) => in_place(&unary.expr),
        // `text + "a"` moves `text`.
        Expr::Binary(binary) if matches!(binary.op, BinOp::Add(_)) && !is_number(&binary.right) => {
            only_reads(&binary.left) && in_place(&binary.right)
        }
        Expr::Binary(binary) if is_arithmetic(&binary.op) => {
            in_place(&binary.left) && in_place(&binary.right)
        }
        Expr::Call(call) => call.args.iter().all(only_reads),
        Expr::MethodCall(call) => {
            let borrows = is_query(&call.method) || READS.iter().any(|name| call.method == name);
            (only_reads(&call.receiver) || borrows && in_place(&call.receiver))
                && call.args.iter().all(only_reads)
        }
        other => is_literal(&other.to_token_stream()),
    }
}

fn is_number(expr: &Expr) -> bool {
    matches!(unwrapped(expr), Expr::Lit(found) if matches!(found.lit, Lit::Int(_) | Lit::Float(_)))
}

pub(super) fn leaves_alone(tokens: TokenStream, variable: &Ident) -> bool {
    !anywhere(tokens, &|rest| match &rest[0] {
        TokenTree::Ident(word) => {
            let name = word.to_string();
            word == variable
                || CHANGES.contains(&&*name)
                || name.starts_with("into_")
                || name.ends_with("_mut")
        }
        // A block may assign.
        TokenTree::Punct(mark) => mark.as_char() == ';',
        _ => false,
    })
}

pub(super) fn is_arithmetic(operator: &BinOp) -> bool {
    use BinOp::{Add, BitAnd, BitOr, BitXor, Div, Mul, Rem, Shl, Shr, Sub};
    matches!(
        operator,
        Add(_)
            | Sub(_)
            | Mul(_)
            | Div(_)
            | Rem(_)
            | BitAnd(_)
            | BitOr(_)
            | BitXor(_)
            | Shl(_)
            | Shr(_)
    )
}
