//! Refuses checks that parse, but that could pass without meaning what they say.

use syn::{Error, Pat, Result};

use crate::syntax::{Condition, Kind, Matcher, Operand, Pattern, Phrase, Shape, Test};
use crate::time::run;

pub(crate) fn condition(condition: &Condition) -> Result<()> {
    visit(condition, true, true)
}

/// `may_bind` is false under `||` and `!`. `is_last` says that no `&&` follows.
fn visit(condition: &Condition, may_bind: bool, is_last: bool) -> Result<()> {
    match condition {
        Condition::Rust(_) | Condition::Type(_) => Ok(()),
        Condition::Sentence(sentence) if run::runs_subject(sentence) => run::validate(sentence),
        Condition::Sentence(sentence) => matcher(&sentence.matcher),
        Condition::Let(binding) if !may_bind => Err(Error::new(
            binding.keyword,
            "`let` cannot stand under `||` or `!`: write `VALUE matches PATTERN`",
        )),
        Condition::Let(binding) if is_last => refutable(&binding.pattern),
        Condition::Let(_) => Ok(()),
        Condition::Not(inner) => visit(inner, false, true),
        Condition::Any(parts) => parts.iter().try_for_each(|part| visit(part, false, true)),
        Condition::All(parts) => parts.iter().enumerate().try_for_each(|(index, part)| {
            visit(part, may_bind, is_last && index + 1 == parts.len())
        }),
    }
}

pub(crate) fn matcher(whole: &Matcher) -> Result<()> {
    match whole {
        Matcher::Phrase(single) => phrase(single),
        Matcher::Not(inner) => matcher(inner),
        Matcher::All(parts) | Matcher::Any(parts) => parts.iter().try_for_each(matcher),
    }
}

fn phrase(phrase: &Phrase) -> Result<()> {
    match &phrase.kind {
        Kind::Matches(pattern, None) => refutable(pattern)?,
        Kind::Regex(operand) => regex(operand, phrase)?,
        Kind::Run(_) => return Err(run::misplaced(phrase)),
        Kind::Like(inner) => shape(inner)?,
        Kind::Satisfies(test) | Kind::Quantified(_, test) => match test {
            Test::Closure(closure) => condition(&closure.condition)?,
            Test::Matcher(inner) => matcher(inner)?,
            Test::Function(_) => {}
        },
        _ => {}
    }
    phrase
        .which
        .as_ref()
        .map_or(Ok(()), |which| matcher(&which.matcher))
}

pub(crate) fn shape(whole: &Shape) -> Result<()> {
    match whole {
        Shape::Anything => Ok(()),
        Shape::Matcher(inner) => matcher(inner),
        Shape::Fields(fields) => fields.fields.iter().try_for_each(|f| shape(&f.shape)),
        Shape::Tuple(_, items) | Shape::List(items) | Shape::Unordered(items) => {
            items.items.iter().try_for_each(|item| shape(&item.0))
        }
    }
}

fn refutable(pattern: &Pattern) -> Result<()> {
    let Some(catch_all) = catch_all(&pattern.parsed) else {
        return Ok(());
    };
    let message = match catch_all {
        Pat::Ident(binding) => format!(
            "`{0}` is a new binding here, so this always matches: to compare, write `== {0}`",
            binding.ident
        ),
        _ => "this pattern matches everything, so the check cannot fail".to_owned(),
    };
    Err(Error::new_spanned(catch_all, message))
}

/// The part of a pattern that makes it match every value.
fn catch_all(pattern: &Pat) -> Option<&Pat> {
    match pattern {
        Pat::Wild(_) => Some(pattern),
        Pat::Ident(binding) => match &binding.subpat {
            Some((_, inner)) => catch_all(inner),
            None => {
                let is_constant = binding.ident.to_string().starts_with(char::is_uppercase);
                (!is_constant).then_some(pattern)
            }
        },
        Pat::Paren(inner) => catch_all(&inner.pat),
        Pat::Reference(inner) => catch_all(&inner.pat),
        Pat::Or(cases) => cases.cases.iter().find_map(catch_all),
        Pat::Tuple(tuple) => {
            let mut parts = tuple
                .elems
                .iter()
                .filter(|part| !matches!(part, Pat::Rest(_)));
            let first = parts.next().and_then(catch_all);
            first.filter(|_| parts.all(|part| catch_all(part).is_some()))
        }
        _ => None,
    }
}

#[cfg(feature = "regex")]
fn regex(operand: &Operand, _: &Phrase) -> Result<()> {
    let Ok(literal) = syn::parse2::<syn::LitStr>(operand.tokens.clone()) else {
        return Ok(());
    };
    let cause = match regex_syntax::parse(&literal.value()) {
        Ok(_) => return Ok(()),
        Err(regex_syntax::Error::Parse(error)) => error.kind().to_string(),
        Err(regex_syntax::Error::Translate(error)) => error.kind().to_string(),
        Err(error) => error.to_string(),
    };
    Err(Error::new(
        literal.span(),
        format!("invalid regex: {cause}"),
    ))
}

#[cfg(not(feature = "regex"))]
fn regex(_: &Operand, phrase: &Phrase) -> Result<()> {
    Err(feature_is_off(phrase.span, "matches regex", "regex"))
}

/// The one error for a phrase whose feature is off.
#[allow(dead_code, reason = "unused when every feature is on")]
pub(crate) fn feature_is_off(span: proc_macro2::Span, phrase: &str, feature: &str) -> Error {
    let message = format!(
        "`{phrase}` needs the feature `{feature}`: \
         add `features = [\"{feature}\"]` to enjamb in Cargo.toml"
    );
    Error::new(span, message)
}
