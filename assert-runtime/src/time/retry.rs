//! `eventually!`, `consistently!` and their async forms. The loop is in the expansion, so each
//! attempt borrows afresh and holds nothing while it waits.

use std::panic::{self, Location};
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use futures_timer::Delay;

use super::log::{self, Failed, Log, Role, guarded};
use super::rounded;
use super::run::{Ending, drive};
use crate::Failure;
use crate::evaluate::miss;
use crate::explain::Shown;
use crate::raise::{self, AttemptOver};
use crate::settings::caps;
use crate::wording::counted;

const FIRST_PAUSE: Duration = Duration::from_millis(1);
const LONGEST_PAUSE: Duration = Duration::from_millis(100);
const STEADY_PAUSE: Duration = Duration::from_millis(10);
/// The bounds of the time that an async attempt gets past the deadline.
const GRACE: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(5)];

pub struct Retry {
    /// `eventually!` goes on until an attempt passes, `consistently!` until one fails.
    until_passes: bool,
    period: Duration,
    every: Option<Duration>,
    start: Instant,
    attempts: usize,
    /// Whether the current attempt began at the deadline.
    is_last: bool,
    /// Whether the latest attempt was cancelled.
    hung: bool,
    has_failed: bool,
    /// The failures of the latest attempt that had any.
    failures: Vec<Failed>,
    /// The first and the latest stretches, and how many between them were dropped.
    history: Vec<Stretch>,
    dropped: usize,
}

/// Attempts in a row that found the same.
struct Stretch {
    first: usize,
    last: usize,
    since: Duration,
    gist: String,
}

impl Retry {
    pub fn new(until_passes: bool, period: Duration, every: Option<Duration>) -> Self {
        Self {
            until_passes,
            period,
            every,
            start: Instant::now(),
            attempts: 0,
            is_last: false,
            hung: false,
            has_failed: false,
            failures: Vec::new(),
            history: Vec::new(),
            dropped: 0,
        }
    }

    /// Makes one attempt and waits. Returns whether another is due.
    pub fn attempt(&mut self, code: impl FnOnce()) -> bool {
        let log = self.begin();
        let pause = self.end(Some(guarded(Some(&log), code)), &log);
        pause.map(thread::sleep).is_some()
    }

    pub async fn attempt_async(&mut self, code: impl Future<Output = ()>) -> bool {
        let log = self.begin();
        let ending = drive(code, Some(&log), Some(self.patience())).await;
        let Some(pause) = self.end(ending, &log) else {
            return false;
        };
        // A timer that is due at once might never let another task run.
        Delay::new(pause.max(Duration::from_micros(100))).await;
        true
    }

    fn remaining(&self) -> Duration {
        self.period.saturating_sub(self.start.elapsed())
    }

    /// `eventually!` cuts an attempt off at the deadline, since it makes another then.
    fn patience(&self) -> Duration {
        let grace = match self.until_passes && !self.is_last {
            true => Duration::ZERO,
            false => self.period.clamp(GRACE[0], GRACE[1]),
        };
        self.remaining().saturating_add(grace)
    }

    fn begin(&mut self) -> Arc<Log> {
        self.attempts += 1;
        self.is_last = self.remaining().is_zero();
        Log::new(Role::Attempt)
    }

    /// The pause before the next attempt, if there is to be one.
    fn end(&mut self, ending: Ending<()>, log: &Arc<Log>) -> Option<Duration> {
        let failures = log.close();
        self.hung = ending.is_none();
        if let Some(Err(payload)) = ending
            && (failures.is_empty() || !payload.is::<AttemptOver>())
        {
            if !failures.is_empty() {
                eprintln!("\n{}", log::report(&failures, " beside the panic"));
            }
            panic::resume_unwind(payload);
        }
        self.has_failed = self.hung || !failures.is_empty();
        if let Some(first) = failures.first() {
            // A gist may be cut short, so it is the whole messages that must be the same.
            let mut pairs = self.failures.iter().zip(&failures);
            let is_same = self.failures.len() == failures.len()
                && pairs.all(|(old, new)| old.message == new.message);
            self.note(first.gist.clone(), is_same);
            self.failures = failures;
        } else if self.hung {
            self.note("did not complete".to_owned(), true);
        }
        if self.is_last || self.has_failed != self.until_passes {
            return None;
        }
        let pause = self.every.unwrap_or(match self.until_passes {
            true => LONGEST_PAUSE.min(FIRST_PAUSE * (1 << (self.attempts - 1).min(10))),
            false => STEADY_PAUSE,
        });
        Some(pause.min(self.remaining()))
    }

    fn note(&mut self, gist: String, is_same: bool) {
        match self.history.last_mut() {
            Some(stretch) if is_same && stretch.gist == gist => stretch.last = self.attempts,
            _ => self.history.push(Stretch {
                first: self.attempts,
                last: self.attempts,
                since: self.start.elapsed(),
                gist,
            }),
        }
        let room = caps().differences / 2;
        if self.history.len() > room {
            self.history.remove(room / 2);
            self.dropped += 1;
        }
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    #[cold]
    #[track_caller]
    pub fn fail(self, source: &'static str, reason: Option<String>) {
        let (attempts, took) = (self.attempts, rounded(self.start.elapsed()));
        let headline = match self.until_passes {
            true => format!("gave up after {} in {took}", counted(attempts, "attempt")),
            false => format!(
                "broke at attempt {attempts}, after {took} of {:?}",
                self.period
            ),
        };
        let name = if self.until_passes {
            "eventually"
        } else {
            "consistently"
        };
        let mut message = format!("{name}! {headline}");
        if let Some(reason) = reason {
            let reason = Failure::new(reason).to_string();
            let reason = reason.replace('\n', "\n              ");
            message.push_str(&format!("\n     because: {reason}"));
        }
        let here = Location::caller();
        if self.hung {
            let none_completed = match self.until_passes {
                true => self.failures.is_empty(),
                false => attempts == 1,
            };
            let what = match none_completed {
                true => "no attempt completed",
                false => "the last attempt did not complete",
            };
            message.push_str(&format!(
                "\n\n{}",
                Failure::new(format!("{what}: {source}"))
            ));
        }
        message.push_str(&match &self.failures[..] {
            [] => String::new(),
            [only] if only.place == here => format!("\n\n{}", only.message),
            [only] => format!("\n\nat {}\n{}", only.place, only.message),
            several => format!("\n\n{}", log::report(several, "")),
        });
        if self.until_passes && attempts > 1 && !self.failures.is_empty() {
            message.push_str(&self.account());
        }
        raise::raise_failed(Failed::new(
            here,
            message,
            format!("{name}! failed: {source}"),
        ));
    }

    /// How the value changed along the way.
    fn account(&self) -> String {
        if self.history.len() == 1 {
            return "\n\nevery attempt found the same".to_owned();
        }
        let mut account = "\n\nalong the way:".to_owned();
        for (index, stretch) in self.history.iter().enumerate() {
            if self.dropped > 0 && index == self.history.len() / 2 {
                account.push_str(&format!(
                    "\n    ... {}",
                    counted(self.dropped, "more change")
                ));
            }
            let attempts = match (stretch.first, stretch.last) {
                (first, last) if first == last => format!("attempt {first}"),
                (first, last) => format!("attempts {first}-{last}"),
            };
            let (since, gist) = (rounded(stretch.since), &stretch.gist);
            account.push_str(&format!("\n    {since:>6}  {attempts}: {gist}"));
        }
        account
    }
}

/// Fails the test if an async retry is dropped before it began: it would have checked nothing.
pub struct Unawaited(pub Option<fn(String)>);

impl Unawaited {
    pub fn begin(mut self) {
        self.0 = None;
    }
}

impl Drop for Unawaited {
    fn drop(&mut self) {
        if let Some(panic) = self.0.filter(|_| !thread::panicking()) {
            panic("this check never ran: add `.await` after it".to_owned());
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "the block of a retry must end in `()`, a `bool` or a `try_check!`, not `{Self}`",
    label = "this value would not be checked"
)]
pub trait AttemptValue {
    #[track_caller]
    fn judge(self, source: &'static str, claim: &'static str);
}

impl AttemptValue for () {
    fn judge(self, _: &'static str, _: &'static str) {}
}

impl AttemptValue for bool {
    fn judge(self, source: &'static str, claim: &'static str) {
        if !self {
            raise::give_up(miss(true, claim, &[Shown::Absent]), source, None);
        }
    }
}

impl AttemptValue for Result<(), Failure> {
    fn judge(self, _: &'static str, _: &'static str) {
        if let Err(failure) = self {
            raise::note_in_attempt(&failure);
        }
    }
}

/// Checks the value that an attempt's block ends in.
#[track_caller]
pub fn attempt_value(value: impl AttemptValue, source: &'static str, claim: &'static str) {
    value.judge(source, claim);
}
