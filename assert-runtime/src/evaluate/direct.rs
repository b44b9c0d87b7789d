//! Fails a check of one phrase where it stands.
//!
//! Each call in an expansion costs the compiler dearly, so one method both finds how to show a
//! value and reports the failure. That value is the claim's `at`th, and `others` are the rest.
//! `text` is the check's source, a `\0`, and the packed claim.

use std::fmt::Debug;

use super::tally::Count;
use super::{Answer, Outcome, miss, refute};
use crate::explain::{Probe, Shown, WithoutDebug};
use crate::raise::fail;

macro_rules! reporters {
    ($([$($parameters:tt)*] $type:ty;)*) => {$(
        impl<$($parameters)*> $type {
            #[cold]
            #[track_caller]
            pub fn report<const N: usize>(&self, text: &'static str, at: usize, others: [Shown<'_>; N]) {
                report(text, None, &values(self.show(), at, &others));
            }

            /// The same for a phrase whose answer has more to say.
            #[cold]
            #[track_caller]
            pub fn report_answer<const N: usize>(
                &self,
                answer: &dyn Answer,
                text: &'static str,
                at: usize,
                others: [Shown<'_>; N],
            ) {
                report(text, Some(answer), &values(self.show(), at, &others));
            }

            /// Tells a quantifier that its latest item failed.
            #[cold]
            pub fn report_item<const N: usize>(
                &self,
                count: &mut Count,
                item: Shown<'_>,
                claim: &'static str,
                at: usize,
                others: [Shown<'_>; N],
            ) {
                count.report(item, claim, &values(self.show(), at, &others));
            }
        }
    )*};
}

reporters! {
    [T: Debug + ?Sized] Probe<'_, T>;
    [T: ?Sized] WithoutDebug<T>;
    [] Shown<'_>;
}

fn values<'a>(value: Shown<'a>, at: usize, others: &[Shown<'a>]) -> Vec<Shown<'a>> {
    let mut values = others.to_vec();
    values.insert(at, value);
    values
}

#[track_caller]
fn report(text: &'static str, answer: Option<&dyn Answer>, values: &[Shown<'_>]) {
    let (source, claim) = text.split_once('\0').unwrap_or_default();
    let outcome = match answer {
        Some(answer) => refute(true, claim, answer, values),
        None => miss(true, claim, values),
    };
    if let Outcome::Fail(why) = outcome {
        fail(why, source);
    }
}
