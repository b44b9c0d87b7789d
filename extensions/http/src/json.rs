//! JSON bodies, with the feature `json`.

use enjamb_json::{AsJson, Source, compare};
use enjamb_runtime::equivalence::{Options, Verdict};
use serde::Serialize;

use crate::route::condition::Condition;
use crate::{Body, Response, Route, RouteBuilder};

impl AsJson for Body {
    fn as_json(&self) -> Source<'_> {
        Source::bytes(self)
    }
}

impl RouteBuilder {
    /// Requires a body that `is json` what `value` serializes to. Needs the feature `json`.
    ///
    /// Space and the order of keys do not count. For a part of a body, use `is json` with its
    /// options in [`matching`](Self::matching).
    ///
    /// # Panics
    ///
    /// If `value` cannot be serialized.
    #[track_caller]
    pub fn with_json(self, value: impl Serialize) -> Self {
        self.requiring(Condition::Json(serialized(value)))
    }
}

impl Response {
    /// Sets the body to what `value` serializes to, as `application/json` unless a `content-type`
    /// header is given. Needs the feature `json`.
    ///
    /// # Panics
    ///
    /// If `value` cannot be serialized.
    #[track_caller]
    pub fn with_json(self, value: impl Serialize) -> Self {
        self.with_content(serialized(value).into_bytes(), "application/json")
    }
}

impl Route {
    /// Sets the response's body. See [`Response::with_json`].
    #[track_caller]
    pub fn with_json(self, value: impl Serialize) -> Self {
        let response = self.last_response().with_json(value);
        self.replacing_last(response)
    }
}

#[track_caller]
fn serialized(value: impl Serialize) -> String {
    match serde_json::to_string(&value) {
        Ok(text) => text,
        Err(error) => panic!("the value given to `with_json` cannot be serialized: {error}"),
    }
}

pub(crate) fn verdict(body: &Body, wanted: &str) -> Verdict {
    compare(body, wanted, &Options::new())
}

pub(crate) fn is_same(body: &Body, wanted: &str) -> bool {
    verdict(body, wanted) == Verdict::Equivalent
}
