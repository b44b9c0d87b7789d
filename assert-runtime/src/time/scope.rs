//! `check_all!`. Its block stays inline, so that `?`, `return` and `break` mean what they say,
//! and a destructor reports however the block is left.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::thread;

use super::log::{self, Log, Role};
use crate::raise;

pub struct Scope {
    log: Arc<Log>,
    /// Panics at the user's line, which a destructor cannot know.
    panic: fn(String),
    is_finished: bool,
}

impl Scope {
    pub fn open(panic: fn(String)) -> Self {
        let log = Log::new(Role::Collect);
        log.enter();
        Self {
            log,
            panic,
            is_finished: false,
        }
    }

    pub fn finish<T>(mut self, value: T) -> T {
        self.is_finished = true;
        drop(self);
        value
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        let mut failures = self.log.close();
        if thread::panicking() {
            failures.retain(|failed| !failed.is_told);
        }
        if failures.is_empty() {
            return;
        }
        let remark = match self.is_finished {
            true => "",
            false => "; the block was left before its end",
        };
        if let Some(message) = raise::deliver(log::report(&failures, remark), failures) {
            (self.panic)(message);
        }
    }
}

/// What `check_all!` puts before each `.await` in its block.
pub trait FollowScope: Sized {
    fn __enjamb_follow(self, scope: &Scope) -> Followed<Self::IntoFuture>
    where
        Self: IntoFuture,
    {
        Followed {
            future: Box::pin(self.into_future()),
            log: Arc::clone(&scope.log),
        }
    }
}

impl<T> FollowScope for T {}

/// Takes the scope off the thread while the task waits, and puts it on the one that resumes it.
pub struct Followed<F> {
    future: Pin<Box<F>>,
    log: Arc<Log>,
}

impl<F: Future> Future for Followed<F> {
    type Output = F::Output;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        self.log.enter();
        let poll = self.future.as_mut().poll(context);
        if poll.is_pending() {
            self.log.leave();
        }
        poll
    }
}
