//! The macros. Each hands `$crate` to its procedural half, so the crate can be renamed.

/// Panics, with a message that explains why, if a condition is false.
///
/// The condition is any Rust `bool` expression, or a sentence: a subject, then what must hold of
/// it. A reason may follow, as in `assert!`. It is formatted only on failure.
///
/// ```
/// use enjamb::check;
///
/// let names = vec!["Ann".to_owned(), "Bo".to_owned()];
/// check!(names.len() == 2);
/// check!(names contains "Ann" and all(is not blank), "from {}", "the form");
/// check!(let Some(first) = names.first() && first starts with "A");
/// check!(first has len 3);
/// ```
///
/// Inside `check_all!` a failed check returns, so `check!` must not guard `unsafe` code.
#[macro_export]
macro_rules! check {
    ($($sentence:tt)*) => { $crate::__macros::check! { $crate $($sentence)* } };
}

/// The same as [`check!`], as a `Result<(), Failure>`.
///
/// ```
/// use enjamb::try_check;
///
/// let failure = try_check!([1, 2] has count 3).unwrap_err();
/// assert!(failure.to_string().ends_with("but it has count 2: [1, 2]"));
/// ```
#[macro_export]
macro_rules! try_check {
    ($($sentence:tt)*) => { $crate::__macros::try_check!($crate $($sentence)*) };
}
