//! Checks of serde's derives: `deserializes from` and `round trips as json`.

use std::fmt::Debug;

use enjamb_runtime::Failure;
use enjamb_runtime::equivalence::{Options, Verdict, compare};
use enjamb_runtime::explain::{Detail, Finding};
use enjamb_runtime::value::Value;
use serde::{Deserialize, Serialize};

use crate::words::{EXPECTED, SUBJECT, outcome, unusable};
use crate::{Json, Source, pointer, read};

/// `==`, if the type has it and no option leaves anything out.
pub type Equality<T> = Option<fn(&T, &T) -> bool>;

/// The text to deserialize. It is held apart so that a value may borrow from it.
pub struct Input {
    text: Result<String, Failure>,
    /// What the value that it gives is called in a message.
    lead: &'static str,
}

impl Input {
    /// For `deserializes from`.
    pub fn given(source: Source<'_>) -> Self {
        Self::new(&source, EXPECTED, "read from that JSON, ")
    }

    /// For `round trips as json`.
    pub fn written<T: Serialize + ?Sized>(subject: &T) -> Self {
        Self::new(
            &Source::serialized(subject),
            SUBJECT,
            "after a round trip, ",
        )
    }

    fn new(source: &Source<'_>, side: &str, lead: &'static str) -> Self {
        let text = source.checked().map_err(|fault| unusable(&fault, side));
        Self {
            text: text.map(String::from),
            lead,
        }
    }
}

/// Whether `input` deserializes to a value that is equivalent to `subject`.
pub fn reads_back<'de, T: Deserialize<'de> + Debug>(
    subject: &T,
    input: &'de Input,
    options: &Options,
    equality: Equality<T>,
) -> Result<(), Failure> {
    let text = input.text.as_deref().map_err(Failure::clone)?;
    let read: T = serde_json::from_str(text).map_err(|error| refusal(text, &error, input.lead))?;
    outcome(
        match compare(&Value::of(&read), &Value::of(subject), options) {
            Verdict::Different(finding) => Verdict::Different(finding.after(input.lead)),
            // `Debug` may leave out a field without saying so. A value with a NaN equals nothing.
            Verdict::Equivalent
                if equality.is_some_and(|eq| eq(subject, subject) && !eq(&read, subject)) =>
            {
                let shown = Value::of(subject).brief();
                let finding = Finding::it(format!("is unequal, although both print as {shown}"));
                Verdict::Different(finding.after(input.lead))
            }
            verdict => verdict,
        },
    )
}

fn refusal(text: &str, error: &serde_json::Error, lead: &str) -> Failure {
    let (cause, offset) = read::cause_and_offset(text, error);
    // What serde buffers, such as an internally tagged enum, may fail without a place.
    let path = match error.line() {
        0 => String::new(),
        _ => pointer::path_at(text, offset),
    };
    let place = if path.is_empty() {
        path
    } else {
        format!(" at {path}")
    };
    let document = Json::of_valid(text).tree().brief();
    let finding = Finding::it(format!("is refused{place}: {cause}")).after(lead);
    let failure = Failure::from(finding.with(Detail::Line(format!("the JSON is {document}"))));
    match cause.as_str() {
        "recursion limit exceeded" => failure.into_unusable(),
        _ => failure,
    }
}
