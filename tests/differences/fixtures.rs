use std::fmt::{self, Debug};

use enjamb::Failure;
use enjamb::equivalence::{Options, Verdict, compare};
use enjamb::value::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    pub sku: &'static str,
    pub qty: u32,
}

pub fn item(sku: &'static str, qty: u32) -> Item {
    Item { sku, qty }
}

/// A hand-written `Debug` that prints exactly its text.
#[derive(Clone, PartialEq)]
pub struct Raw<T>(pub T);

impl<T: AsRef<str>> Debug for Raw<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0.as_ref())
    }
}

/// The verdict as text: `equivalent`, the differences, or `unusable: ` and why.
pub fn verdict_of(actual: &Value, expected: &Value, options: Options) -> String {
    match compare(actual, expected, &options) {
        Verdict::Equivalent => "equivalent".to_owned(),
        Verdict::Different(finding) => finding.to_string(),
        Verdict::Unusable(finding) => format!("unusable: {finding}"),
    }
}

pub fn verdict(actual: impl Debug, expected: impl Debug, options: Options) -> String {
    verdict_of(&Value::of(&actual), &Value::of(&expected), options)
}

/// The one row of a verdict.
#[track_caller]
pub fn only_difference(verdict: String) -> String {
    match verdict.strip_prefix("it differs in 1 place:\n") {
        Some(row) => row.to_owned(),
        None => panic!("not one difference: {verdict}"),
    }
}

/// A failure's message from its `but` on, without the margin.
#[track_caller]
pub fn but(result: Result<(), Failure>) -> String {
    let message = result.expect_err("the check passed").to_string();
    let (_, rest) = message.split_once("\n     but ").expect(&message);
    rest.replace("\n         ", "\n")
        .replace("\n   where", "\nwhere")
}
