//! Checks of a document: `is json` and `has pointer`.

use enjamb_runtime::Failure;
use enjamb_runtime::equivalence::{self, Options, Verdict};

use crate::source::Fault;
use crate::{AsJson, Json, Source, pointer};

pub(crate) const SUBJECT: &str = "the subject";
pub(crate) const EXPECTED: &str = "the expected value";

/// Compares two documents, as `actual is json expected` does. If one of them cannot be read or is
/// not JSON, the verdict is unusable and says which.
///
/// ```
/// use enjamb_json::compare;
/// use enjamb_runtime::equivalence::{Options, Verdict};
///
/// let (sent, wanted) = (br#"{"id": 7.0, "at": 1}"#, r#"{"id": 7}"#);
/// assert_eq!(compare(sent, wanted, &Options::new().ignoring(".at")), Verdict::Equivalent);
/// assert!(matches!(compare(sent, wanted, &Options::new()), Verdict::Different(_)));
/// assert!(matches!(compare("{", wanted, &Options::new()), Verdict::Unusable(_)));
/// ```
pub fn compare(
    actual: &(impl AsJson + ?Sized),
    expected: &(impl AsJson + ?Sized),
    options: &Options,
) -> Verdict {
    compare_sources(&actual.as_json(), &expected.as_json(), options)
}

pub(crate) fn compare_sources(
    actual: &Source<'_>,
    expected: &Source<'_>,
    options: &Options,
) -> Verdict {
    match (actual.tree(), expected.tree()) {
        (Ok(actual), Ok(expected)) => equivalence::compare(&actual, &expected, options),
        (Err(fault), _) => Verdict::Unusable(fault.finding(SUBJECT)),
        (_, Err(fault)) => Verdict::Unusable(fault.finding(EXPECTED)),
    }
}

pub(crate) fn outcome(verdict: Verdict) -> Result<(), Failure> {
    match verdict {
        Verdict::Equivalent => Ok(()),
        Verdict::Different(finding) => Err(finding.into()),
        Verdict::Unusable(finding) => Err(Failure::from(finding).into_unusable()),
    }
}

/// Bare `is json`: text that is not JSON makes it false, and no more than that.
pub(crate) fn parses(source: &Source<'_>) -> Result<Json, Failure> {
    match source.checked() {
        Ok(text) => Ok(Json::of_valid(text.trim_ascii())),
        Err(fault @ Fault::Invalid(_)) => Err(fault.finding("it").into()),
        Err(fault) => Err(unusable(&fault, "it")),
    }
}

pub(crate) fn unusable(fault: &Fault, side: &str) -> Failure {
    Failure::from(fault.finding(side)).into_unusable()
}

/// The words that anything which holds JSON has. `use enjamb::*;` brings them in.
pub trait JsonWords: AsJson {
    /// Bare `is json`: the document, if it parses.
    ///
    /// # Errors
    ///
    /// If it is not JSON. The failure is unusable if the file is missing, a key comes twice or the
    /// document is past a limit.
    fn is_json(&self) -> Result<Json, Failure> {
        parses(&self.as_json())
    }

    /// `has pointer("/tags/0")`: the value that a JSON pointer (RFC 6901) leads to.
    ///
    /// # Errors
    ///
    /// If there is no such value. The failure is unusable if the pointer is malformed or the
    /// document is not JSON.
    fn has_pointer(&self, pointer: impl AsRef<str>) -> Result<Json, Failure> {
        at_pointer(&self.as_json(), pointer.as_ref())
    }
}

impl<T: AsJson + ?Sized> JsonWords for T {}

fn at_pointer(source: &Source<'_>, pointer: &str) -> Result<Json, Failure> {
    let text = source.checked().map_err(|fault| unusable(&fault, "it"))?;
    pointer::find(&text, pointer).map(Json::of_valid)
}
