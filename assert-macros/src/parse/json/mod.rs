//! Where `is json`, `serializes to`, `deserializes from` and `round trips as json` begin. The
//! rest of them is compiled only with the feature `json`.

#[cfg(feature = "json")]
mod inline;
#[cfg(feature = "json")]
mod rest;

use proc_macro2::{Delimiter, Span};
use syn::Result;

use super::Cursor;
use crate::syntax::Phrase;
use crate::validate::feature_is_off;

impl Cursor<'_> {
    /// What follows `is`, if that is `json`. `is json()` is left to be the subject's own method.
    pub(super) fn is_json(&mut self) -> Result<Option<Phrase>> {
        let parentheses = self.ahead(1).group(Delimiter::Parenthesis);
        if !self.is("json") || parentheses.is_some_and(|group| group.stream().is_empty()) {
            return Ok(None);
        }
        self.rest_of_is_json()
    }

    /// `has pointer("/a")` without the feature would only be a method that is not found.
    pub(super) fn require_json_for_pointer(&self) -> Result<()> {
        let arguments = self.ahead(1).group(Delimiter::Parenthesis);
        let is_pointer = |group: &proc_macro2::Group| {
            let literal = syn::parse2::<syn::LitStr>(group.stream());
            literal.is_ok_and(|literal| literal.value().starts_with('/'))
        };
        if !cfg!(feature = "json") && self.is("pointer") && arguments.is_some_and(is_pointer) {
            return Err(feature_is_off(self.span(), "has pointer", "json"));
        }
        Ok(())
    }

    /// `round(x)` is a call, and starts no clause.
    pub(super) fn is_named_like_serde_verb(&self) -> bool {
        let is_verb = ["serializes", "deserializes", "round"]
            .iter()
            .any(|verb| self.is(verb));
        is_verb && self.ahead(1).ident().is_none()
    }

    /// What follows `serializes`, `deserializes` or `round`.
    pub(super) fn serde_phrase(&mut self, verb: &str, span: Span) -> Result<Phrase> {
        let spelling = match verb {
            "serializes" => "serializes to",
            "deserializes" => "deserializes from",
            _ => "round trips as json",
        };
        self.rest_of_serde_phrase(verb, spelling, span)
    }
}

#[cfg(not(feature = "json"))]
impl Cursor<'_> {
    fn rest_of_is_json(&mut self) -> Result<Option<Phrase>> {
        Err(feature_is_off(self.span(), "is json", "json"))
    }

    fn rest_of_serde_phrase(&mut self, _: &str, spelling: &str, span: Span) -> Result<Phrase> {
        Err(feature_is_off(span, spelling, "json"))
    }
}
