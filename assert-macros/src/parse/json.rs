//! `is json`, `serializes to`, `deserializes from` and `round trips as json`.

use proc_macro2::{Delimiter, Span};
use syn::{Error, Result};

use super::Cursor;
use crate::syntax::json::{ALLOWING_COMMENTS, Form, Inline, Json, Side};
use crate::syntax::{Kind, Phrase};
use crate::validate::feature_is_off;

fn require_feature(span: Span, phrase: &str) -> Result<()> {
    if cfg!(feature = "json") {
        return Ok(());
    }
    Err(feature_is_off(span, phrase, "json"))
}

impl Cursor<'_> {
    /// What follows `is`, if that is `json`. `is json()` is left to be the subject's own method.
    pub(super) fn is_json(&mut self) -> Result<Option<Phrase>> {
        let (start, span, next) = (self.at, self.span(), self.ahead(1));
        let parentheses = next.group(Delimiter::Parenthesis);
        if !self.is("json") || parentheses.is_some_and(|group| group.stream().is_empty()) {
            return Ok(None);
        }
        require_feature(span, "is json")?;
        if next.is_clause_end() || (next.is("which") && next.ahead(1).starts_clause()) {
            return Ok(None);
        }
        self.at += 1;
        let form = if self.is(ALLOWING_COMMENTS) {
            Form::Parses
        } else {
            Form::Is(self.json_side()?)
        };
        self.json_options(form, "be", start, span).map(Some)
    }

    /// `has pointer("/a")` without the feature would only be a method that is not found.
    pub(super) fn require_json_for_pointer(&self) -> Result<()> {
        let arguments = self.ahead(1).group(Delimiter::Parenthesis);
        let is_pointer = |group: &proc_macro2::Group| {
            let literal = syn::parse2::<syn::LitStr>(group.stream());
            literal.is_ok_and(|literal| literal.value().starts_with('/'))
        };
        if self.is("pointer") && arguments.is_some_and(is_pointer) {
            return require_feature(self.span(), "has pointer");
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
        let (spelling, wording) = match verb {
            "serializes" => ("serializes to", "serialize"),
            "deserializes" => ("deserializes from", "deserialize"),
            _ => ("round trips as json", "round trip"),
        };
        require_feature(span, spelling)?;
        if verb == "round" && !self.eat("trip") {
            self.expect("trips", spelling)?;
        }
        let start = self.at;
        for word in spelling.split(' ').skip(wording.split(' ').count()) {
            self.expect(word, spelling)?;
        }
        let form = match verb {
            "serializes" => Form::SerializesTo(self.json_side()?),
            "deserializes" => Form::DeserializesFrom(self.json_side()?),
            _ => Form::RoundTrips,
        };
        self.json_options(form, wording, start, span)
    }

    fn json_side(&mut self) -> Result<Side> {
        let next = self.ahead(1);
        let is_variable =
            next.is_clause_end() || next.starts_option() || next.is(ALLOWING_COMMENTS);
        if self.is("in") || (self.is("ignoring") && !is_variable) {
            return Err(self.missing("JSON to compare with"));
        }
        Ok(match Inline::parse(self)? {
            Some(inline) => Side::Inline(inline),
            None => Side::Rust(Box::new(self.operand("JSON to compare with")?)),
        })
    }

    fn json_options(&mut self, form: Form, verb: &str, start: usize, span: Span) -> Result<Phrase> {
        let options = self.options(&[ALLOWING_COMMENTS])?;
        if matches!(form, Form::Parses) && !options.choices.is_empty() {
            let message =
                "these options need something to compare with: write `is json EXPECTED`, then them";
            return Err(Error::new(span, message));
        }
        let wording = format!("{verb} {}", self.text_since(start));
        Ok(Phrase::new(
            Kind::Json(Json { form, options }),
            span,
            wording,
        ))
    }
}
