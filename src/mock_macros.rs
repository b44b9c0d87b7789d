//! The macros of the feature `mock`.

/// Says how a mock answers the calls that match. The latest matching stub wins.
///
/// Each argument is `_`, a value, a shape or a matcher. The actions are `returns VALUE`,
/// `answers CLOSURE`, `panics with MESSAGE` and `stays pending`. With `then` between them, each
/// call gets the next, and the last repeats.
///
/// ```
/// use enjamb::{check, mockable, stub};
///
/// #[mockable]
/// trait Calculator { fn add(&self, a: i32, b: i32) -> i32; }
///
/// let calc = MockCalculator::new();
/// stub!(calc.add(_, _) answers |a, b| a + b);
/// stub!(calc.add(_, < 0) returns 0 then -1);
/// check!([calc.add(1, 2), calc.add(1, -2), calc.add(1, -2)] == [3, 0, -1]);
/// ```
///
/// The compiler checks the method's name, and the types of its arguments and result:
///
/// ```compile_fail,E0277
/// # #[enjamb::mockable]
/// # trait Calculator { fn add(&self, a: i32, b: i32) -> i32; }
/// # let calc = MockCalculator::new();
/// enjamb::stub!(calc.add(1, "2") returns 3);
/// ```
#[macro_export]
macro_rules! stub {
    ($($sentence:tt)*) => { $crate::__macros::stub!($crate $($sentence)*) };
}

/// The arguments of a mock's matching calls, as a `Vec`: those marked `?`, or all if none is.
///
/// ```
/// use enjamb::{check, mockable, recorded};
///
/// #[mockable]
/// trait Mailer { fn send(&self, to: &str, copies: u8); }
///
/// let mailer = MockMailer::new();
/// mailer.send("ann", 1);
/// mailer.send("bo", 2);
/// check!(recorded!(mailer.send(?, > 1)) == ["bo"]);
/// check!(recorded!(mailer.send("ann", _)) == [("ann".to_owned(), 1)]);
/// ```
#[macro_export]
macro_rules! recorded {
    ($($sentence:tt)*) => { $crate::__macros::recorded!($crate $($sentence)*) };
}

/// Makes one mock for several traits, or for a trait of another crate, from a copy of their items.
///
/// ```
/// use enjamb::{check, mock, stub};
///
/// mock! {
///     struct MockNumbers;
///     impl Iterator for MockNumbers {
///         type Item = u8;
///         fn next(&mut self) -> Option<u8>;
///     }
/// }
///
/// let numbers = MockNumbers::new();
/// stub!(numbers.next() returns Some(1) then Some(2) then None);
/// check!(numbers.sum::<u8>() == 3);
/// ```
#[macro_export]
macro_rules! mock {
    ($($items:tt)*) => { $crate::__macros::mock! { $crate $($items)* } };
}
