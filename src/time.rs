//! The macros that check over time.

/// Runs the whole block, then reports every failed check at once, each with its own line.
///
/// That includes the checks in functions that the block calls. `?`, `return`, `break` and `.await`
/// work as in any block. A failed `let` check cannot be survived, and ends the block.
///
/// ```
/// use enjamb::{check, check_all};
///
/// let (name, ages) = ("Ann", [31, 4]);
/// check_all! {
///     check!(name starts with "A");
///     for age in ages {
///         check!(age is in 0..120);
///     }
/// }
/// ```
///
/// It cannot see an `.await` that another macro hides: write `async { join!(a, b) }.await`.
#[macro_export]
macro_rules! check_all {
    ($($block:tt)*) => { $crate::__macros::check_all!($crate $($block)*) };
}

/// Checks before and after an action, and returns the action's value.
///
/// A false precondition fails before the action runs. After it, every unmet line is reported.
///
/// ```
/// use enjamb::check_change;
///
/// let (mut stack, name) = (vec![1, 2], "stack");
/// let top = check_change! {
///     stack always all(> 0);
///     stack contains 2 and later does not contain 2;
///     stack.len() changes by -1;
///     stack.last() changes from Some(&2) to Some(&1);
///     name stays the same;
///     when stack.pop()
/// };
/// assert_eq!(top, Some(2));
/// ```
#[macro_export]
macro_rules! check_change {
    ($($lines:tt)*) => { $crate::__macros::check_change!($crate $($lines)*) };
}

/// Checks a condition, or a block of checks, again and again until it holds.
///
/// It gives up after 5s, or `within` another time. The pause between attempts grows from 1ms to
/// 100ms, unless `every` fixes it. A reason may follow, as in [`check!`](crate::check!).
///
/// ```
/// use enjamb::{Recorder, check, eventually};
///
/// let events = Recorder::new();
/// let send = events.sink();
/// std::thread::spawn(move || send("done"));
///
/// eventually!(events contains "done");
/// eventually!(within 2s, every 50ms, { check!(events has count 1); }, "one worker");
/// ```
#[macro_export]
macro_rules! eventually {
    ($($input:tt)*) => { $crate::__macros::retry!($crate eventually $($input)*) };
}

/// Checks a condition, or a block of checks, again and again, and fails as soon as it is false.
///
/// It goes on for 200ms, or `for` another time, and pauses 10ms unless `every` says otherwise.
///
/// ```
/// let inbox = std::sync::Mutex::new(Vec::<String>::new());
/// enjamb::consistently!(for 20ms, inbox.lock().unwrap() is empty);
/// ```
#[macro_export]
macro_rules! consistently {
    ($($input:tt)*) => { $crate::__macros::retry!($crate consistently $($input)*) };
}

/// [`eventually!`] as a future, for any executor. It cancels an attempt that hangs.
///
/// ```
/// # async fn status() -> u16 { 200 }
/// # pollster::block_on(async {
/// enjamb::eventually_async!(within 2s, status().await == 200).await;
/// # });
/// ```
#[macro_export]
macro_rules! eventually_async {
    ($($input:tt)*) => { $crate::__macros::retry!($crate eventually_async $($input)*) };
}

/// [`consistently!`] as a future, for any executor. An attempt that hangs fails it.
///
/// ```
/// # async fn status() -> u16 { 200 }
/// # pollster::block_on(async {
/// enjamb::consistently_async!(for 20ms, status().await == 200).await;
/// # });
/// ```
#[macro_export]
macro_rules! consistently_async {
    ($($input:tt)*) => { $crate::__macros::retry!($crate consistently_async $($input)*) };
}
