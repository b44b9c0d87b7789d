//! What follows the opening words of a JSON phrase.

use proc_macro2::Span;
use syn::{Error, Result};

use crate::parse::Cursor;
use crate::syntax::json::{ALLOWING_COMMENTS, Form, Inline, Json, Side};
use crate::syntax::{Kind, Phrase};

impl Cursor<'_> {
    /// Starts at `json`. Bare `is json` is left to be a word.
    pub(super) fn rest_of_is_json(&mut self) -> Result<Option<Phrase>> {
        let (start, span, next) = (self.at, self.span(), self.ahead(1));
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

    pub(super) fn rest_of_serde_phrase(
        &mut self,
        verb: &str,
        spelling: &str,
        span: Span,
    ) -> Result<Phrase> {
        let wording = match verb {
            "serializes" => "serialize",
            "deserializes" => "deserialize",
            _ => "round trip",
        };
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
