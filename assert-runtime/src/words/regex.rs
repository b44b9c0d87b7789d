//! `matches regex`.
//!
//! Everything here is `#[inline]`, and so compiled only where it is used. Otherwise every test
//! binary would link the whole regex engine.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use regex::Regex;

use crate::evaluate::{Answer, Finds, Nothing, State};
use crate::explain::{Facts, Finding};
use crate::text::TextLike;

/// Patterns that are built at run time could be without number, so the cache starts over here.
const MOST_CACHED: usize = 256;

static COMPILED: Mutex<BTreeMap<String, Arc<Regex>>> = Mutex::new(BTreeMap::new());

pub struct RegexAnswer(Result<bool, regex::Error>);

pub fn matches_regex<T, P>(subject: &T, pattern: &P) -> RegexAnswer
where
    T: TextLike + ?Sized,
    P: Pattern + ?Sized,
{
    pattern.is_found_in(subject.text(&mut [0; 4]))
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a regex",
    label = "this needs a string or a `regex::Regex`"
)]
pub trait Pattern {
    fn is_found_in(&self, text: &str) -> RegexAnswer;
}

impl Pattern for Regex {
    #[inline]
    fn is_found_in(&self, text: &str) -> RegexAnswer {
        RegexAnswer(Ok(self.is_match(text)))
    }
}

impl Pattern for str {
    #[inline]
    fn is_found_in(&self, text: &str) -> RegexAnswer {
        RegexAnswer(compiled(self).map(|regex| regex.is_match(text)))
    }
}

macro_rules! pattern_behind {
    ($([$($parameters:tt)*] $type:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($parameters)*> Pattern for $type {
            #[inline]
            fn is_found_in(&self, text: &str) -> RegexAnswer {
                (**self).is_found_in(text)
            }
        }
    )*};
}

pattern_behind! {
    [] String;
    [] std::borrow::Cow<'_, str>;
    [T: Pattern + ?Sized] &T;
    [T: Pattern + ?Sized] Box<T>;
    [T: Pattern + ?Sized] Arc<T>;
    [T: Pattern, F: FnOnce() -> T] std::sync::LazyLock<T, F>;
}

#[inline]
fn compiled(pattern: &str) -> Result<Arc<Regex>, regex::Error> {
    let cache = || COMPILED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(regex) = cache().get(pattern) {
        return Ok(Arc::clone(regex));
    }
    let regex = Arc::new(Regex::new(pattern)?);
    let mut cache = cache();
    if cache.len() >= MOST_CACHED {
        cache.clear();
    }
    cache.insert(pattern.to_owned(), Arc::clone(&regex));
    Ok(regex)
}

impl Answer for RegexAnswer {
    #[inline]
    fn state(&self) -> State {
        self.0
            .as_ref()
            .map_or(State::Unusable, |&found| found.into())
    }

    #[inline]
    fn finding(&self, _: &Facts<'_>) -> Option<Finding> {
        // The lines before the last repeat the pattern, which the message shows anyway.
        let error = self.0.as_ref().err()?.to_string();
        let cause = error.lines().last().unwrap_or_default();
        let cause = cause.trim_start_matches("error: ");
        Some(Finding::that(format!("the regex is invalid: {cause}")))
    }
}

impl Finds for RegexAnswer {
    type Found = Nothing;
}
