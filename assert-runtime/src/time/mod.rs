//! Checks over time: soft scopes, changes, retries, and code that panics or takes too long.

mod change;
pub(crate) mod log;
pub(crate) mod recorder;
mod retry;
mod run;
mod scope;
mod subject;

pub use change::{Start, changes, snapshot, stays, with_history};
pub use retry::{Retry, Unawaited, attempt_value};
pub use run::{Ran, Returned, run, run_async};
pub use scope::{FollowScope, Scope};
pub use subject::{has_run, results};

use std::time::Duration;

/// Three digits are enough for a time that was measured.
fn rounded(time: Duration) -> String {
    match time.as_millis() {
        0 => format!("{}us", time.as_micros()),
        millis @ 1..1000 => format!("{millis}ms"),
        _ => format!("{:.2}s", time.as_secs_f64()),
    }
}
