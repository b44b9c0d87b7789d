//! Where failed checks go instead of panicking: a stack of logs for each thread.
//!
//! A log is on the stack only while its task runs, so it follows the task and reaches no other.

use std::cell::RefCell;
use std::mem;
use std::panic::{self, AssertUnwindSafe, Location};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::settings::caps;
use crate::wording::counted;

thread_local! {
    static STACK: RefCell<Vec<Arc<Log>>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// `check_all!`: a failed check returns.
    Collect,
    /// One attempt of a retry: a failed check ends it, silently.
    Attempt,
    /// The subject of `panics`: a failed check panics, whatever is further out.
    Suspend,
}

#[derive(Clone)]
pub(crate) struct Failed {
    pub(crate) place: &'static Location<'static>,
    pub(crate) message: String,
    /// What was found, on one line.
    pub(crate) gist: String,
    /// Whether a panic's message already holds it.
    pub(crate) is_told: bool,
}

impl Failed {
    pub(crate) fn new(place: &'static Location<'static>, message: String, gist: String) -> Self {
        Self {
            place,
            message,
            gist,
            is_told: false,
        }
    }
}

pub(crate) struct Log {
    pub(crate) role: Role,
    failures: Mutex<Vec<Failed>>,
    /// An `.await` that a macro hides can leave a log behind on another thread's stack.
    is_closed: AtomicBool,
}

impl Log {
    pub(crate) fn new(role: Role) -> Arc<Self> {
        Arc::new(Self {
            role,
            failures: Mutex::default(),
            is_closed: AtomicBool::new(false),
        })
    }

    fn failures(&self) -> MutexGuard<'_, Vec<Failed>> {
        self.failures.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn extend(&self, mut failures: Vec<Failed>) {
        self.failures().append(&mut failures);
    }

    pub(crate) fn enter(self: &Arc<Self>) {
        with_stack(&mut |stack| {
            if !stack.iter().any(|log| Arc::ptr_eq(log, self)) {
                stack.push(Arc::clone(self));
            }
        });
    }

    pub(crate) fn leave(self: &Arc<Self>) {
        with_stack(&mut |stack| {
            if let Some(at) = stack.iter().position(|log| Arc::ptr_eq(log, self)) {
                stack.truncate(at);
            }
        });
    }

    pub(crate) fn close(self: &Arc<Self>) -> Vec<Failed> {
        self.leave();
        self.is_closed.store(true, Ordering::SeqCst);
        mem::take(&mut self.failures())
    }
}

/// Runs `code` with `log` innermost, and catches its panic.
pub(super) fn guarded<T>(log: Option<&Arc<Log>>, code: impl FnOnce() -> T) -> thread::Result<T> {
    log.inspect(|log| log.enter());
    let result = panic::catch_unwind(AssertUnwindSafe(code));
    log.inspect(|log| log.leave());
    result
}

fn with_stack(visit: &mut dyn FnMut(&mut Vec<Arc<Log>>)) {
    // While a thread ends, its stack may be gone, and then so is every scope.
    _ = STACK.try_with(|stack| {
        let stack = &mut *stack.borrow_mut();
        stack.retain(|log| !log.is_closed.load(Ordering::SeqCst));
        visit(stack);
    });
}

pub(crate) fn current() -> Option<Arc<Log>> {
    let mut current = None;
    with_stack(&mut |stack| current = stack.last().cloned());
    current
}

/// The failures of the `check_all!` scopes that a panic from here ends, and the log beyond them.
/// Each scope keeps its own, in case the panic is caught before it gets there.
pub(crate) fn collected() -> (Vec<Failed>, Option<Arc<Log>>) {
    let (mut failures, mut boundary) = (Vec::new(), None);
    with_stack(&mut |stack| {
        let beyond = stack.iter().rposition(|log| log.role != Role::Collect);
        boundary = beyond.map(|at| Arc::clone(&stack[at]));
        for log in &stack[beyond.map_or(0, |at| at + 1)..] {
            for failed in log.failures().iter_mut() {
                failures.push(failed.clone());
                failed.is_told = true;
            }
        }
    });
    (failures, boundary)
}

/// Several failures as one message. Those that do not fit the caps get a line each.
pub(crate) fn report(failures: &[Failed], remark: &str) -> String {
    let caps = caps();
    let mut report = format!("{} failed{remark}", counted(failures.len(), "check"));
    let (mut lines, mut whole) = (1, 0);
    for Failed { place, message, .. } in failures {
        lines += message.lines().count() + 2;
        let is_full =
            lines > caps.lines / 4 * 3 || report.len() + message.len() > caps.bytes / 4 * 3;
        if whole > 0 && is_full {
            break;
        }
        whole += 1;
        report.push_str(&format!("\n\n[{whole}] {place}\n{message}"));
    }
    if whole < failures.len() {
        report.push('\n');
        let mut listed = whole;
        for Failed { place, gist, .. } in &failures[whole..] {
            if listed - whole == caps.differences || report.len() + gist.len() + 200 > caps.bytes {
                report.push_str(&format!("\n... and {} more", failures.len() - listed));
                break;
            }
            listed += 1;
            report.push_str(&format!("\n[{listed}] {place}: {gist}"));
        }
        report.push_str("\n(set ENJAMB_FULL=1 to see more)");
    }
    report
}
