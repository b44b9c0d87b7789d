//! Explains how two values differ.

use crate::explain::Finding;
use crate::value::{Value, print};

/// Where a text was looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Anywhere,
    Start,
    End,
}

/// Explains a failed `==`.
pub(crate) fn unequal(actual: &Value, expected: &Value) -> Finding {
    if print::full(actual.node()) == print::full(expected.node()) {
        let shown = actual.brief();
        return Finding::that(format!("they differ although both print as {shown}"));
    }
    Finding::it(format!("is {}", actual.brief()))
}

/// The candidate that is nearest to `wanted`, if any is near, and how it differs.
pub(crate) fn closest(candidates: &[Value], wanted: &Value) -> Option<(usize, Finding)> {
    let wanted_text = wanted.brief();
    let ranked = candidates.iter().enumerate().map(|(index, candidate)| {
        let text = candidate.brief();
        let pairs = text.bytes().zip(wanted_text.bytes());
        (pairs.take_while(|(a, b)| a == b).count(), text, index)
    });
    let (shared, _, index) = ranked.max()?;
    (shared * 2 > wanted_text.len()).then(|| (index, unequal(&candidates[index], wanted)))
}

/// Explains a failed `contains`, `starts with` or `ends with` on text.
pub(crate) fn text_not_found(text: &str, _needle: &str, _place: Place) -> Finding {
    Finding::it(format!("is {}", Value::from_debug(&text).brief()))
}
