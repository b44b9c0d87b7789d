//! A call in progress: finds its stub, logs it, and comes to a result or a failure.

use std::any::Any;
use std::io::{self, Write};
use std::panic;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::task::{Context, Poll};
use std::thread;

use enjamb_runtime::evaluate::Outcome;

use crate::argument::Recorded;
use crate::handle::{Handle, LoggedCall, State};
use crate::held::Held;
use crate::method::{Method, Signature};
use crate::report::{self, Trouble};
use crate::result::{Fallback, Returned};
use crate::stub::{Step, Stub, Turn};

/// Runs a stub's test on the live argument at a position. The flag asks for an explanation.
type RunTest<'a> = &'a dyn Fn(usize, &Held, bool) -> Option<Outcome>;

/// A call whose stub has been chosen.
pub struct Call {
    state: Arc<State>,
    entry: Arc<LoggedCall>,
    /// The entry is logged as late as possible, so that no check sees it before it is whole.
    logged: bool,
    /// `Ok(None)` if the call has no stub and needs none.
    turn: Result<Option<Turn>, Trouble>,
}

impl<R: 'static, A: ?Sized, M: ?Sized, W, H> Method<R, A, M, W, H> {
    /// Starts a call. `fallback` is `None` for a method with a default body.
    pub fn call<const N: usize>(
        &self,
        arguments: [Recorded; N],
        run_test: RunTest<'_>,
        fallback: Option<&Fallback<R>>,
    ) -> Call {
        let needs_stub = fallback.is_some_and(|it| it.when_unstubbed(self.state.loose).is_none());
        Call::new(
            &self.state,
            &self.signature,
            arguments.into(),
            run_test,
            needs_stub,
        )
    }
}

impl Call {
    fn new(
        state: &Arc<State>,
        signature: &Signature,
        arguments: Vec<Recorded>,
        run_test: RunTest<'_>,
        needs_stub: bool,
    ) -> Self {
        Self {
            state: Arc::clone(state),
            turn: choose(&state.stubs(), signature, run_test, needs_stub),
            entry: Arc::new(LoggedCall {
                signature: signature.clone(),
                arguments,
                checked: AtomicBool::new(false),
            }),
            logged: false,
        }
    }

    fn log(&mut self) {
        if !self.logged {
            self.logged = true;
            self.state.add_call(Arc::clone(&self.entry));
        }
    }

    fn turn(&self) -> Option<&Turn> {
        self.turn.as_ref().ok()?.as_ref()
    }

    fn step(&self) -> Option<&Step> {
        self.turn().map(Turn::step)
    }

    pub(crate) fn answer<F: Any>(&mut self) -> Option<&F> {
        if matches!(self.step(), Some(Step::Answer(_))) {
            self.log();
        }
        match self.step() {
            Some(Step::Answer(answer)) => answer.get(),
            _ => None,
        }
    }

    /// Whether the method's default body is to run.
    pub fn runs_default(&mut self) -> bool {
        let unstubbed = matches!(self.turn, Ok(None));
        if unstubbed {
            self.log();
        }
        unstubbed
    }

    /// Whether the method's future is never to complete.
    pub fn stays_pending(&mut self) -> bool {
        self.log();
        matches!(self.step(), Some(Step::StayPending))
    }

    /// Moves a boxed argument that nothing else took into the log.
    pub fn adopt(&mut self, position: usize, argument: Option<Held>) {
        if let (Some(held), Some(entry)) = (argument, Arc::get_mut(&mut self.entry)) {
            let recorded = &mut entry.arguments[position];
            *recorded = Recorded::Adopted(held, recorded.shown());
        }
    }

    /// The result of a call that no closure answered.
    #[track_caller]
    pub fn result<R: 'static>(&mut self, fallback: &Fallback<R>) -> R {
        self.log();
        let value = match self.step() {
            Some(Step::Return(held)) => held.get::<Returned<R>>().and_then(Returned::next),
            Some(_) => None,
            None if self.turn.is_err() => None,
            None => fallback.when_unstubbed(self.state.loose).map(|make| make()),
        };
        match value {
            Some(value) => value,
            None => {
                let stand_in = fallback.when_unwinding();
                let message = self.failure();
                match stand_in {
                    Some(make) if thread::panicking() => {
                        eprintln!("{message}");
                        make()
                    }
                    _ => raise(message),
                }
            }
        }
    }

    /// Like [`Self::result`], but the value stays in `handle`, which lends it again next time.
    #[track_caller]
    pub fn lend<'h, R: 'static>(
        &mut self,
        handle: &'h mut Handle,
        fallback: &Fallback<R>,
        hold: fn(Returned<R>) -> Held,
    ) -> &'h mut R {
        self.log();
        let source = (self.entry.signature.clone(), self.turn().cloned());
        let is_at_hand = |(id, held): &(_, Held)| *id == source && held.reach().is_some();
        let found = handle.lent.iter().position(is_at_hand);
        let position = match found.filter(|_| self.turn.is_ok()) {
            Some(position) => position,
            None => {
                let value = self.result(fallback);
                // The stub knows whether the type is `Send` even where a generic mock does not.
                let hold = match self.step() {
                    Some(Step::Return(held)) => held.get().map_or(hold, Returned::holder),
                    _ => hold,
                };
                handle
                    .lent
                    .push((source, Returned::held(value, |_| None, hold)));
                handle.lent.len() - 1
            }
        };
        let lent = handle.lent[position].1.get_mut();
        lent.and_then(Returned::get_mut)
            .expect("a method always lends the same type")
    }

    /// The message to panic with. Unless the test asked for the panic, the mock remembers it.
    fn failure(&self) -> String {
        let of_stub;
        let trouble = match &self.turn {
            Err(trouble) => trouble,
            Ok(None) => &Trouble::NoStub,
            Ok(Some(turn)) => {
                let stub = Arc::clone(&turn.stub);
                of_stub = match turn.step() {
                    Step::Panic(message) => return message.clone(),
                    Step::Return(held) if held.reach().is_none() => Trouble::NotSend(stub),
                    Step::Return(_) => Trouble::Spent(stub),
                    Step::Answer(_) | Step::StayPending => Trouble::Reentered(stub),
                };
                &of_stub
            }
        };
        let message = report::failed_call(self.state.name, &self.entry, trouble);
        self.state.add_failure(message.clone());
        message
    }
}

#[track_caller]
fn raise(message: String) -> ! {
    if thread::panicking() {
        // There is no value to return, and the abort that may follow discards captured output.
        let _ = writeln!(io::stderr(), "{message}");
    }
    panic::panic_any(message)
}

/// Finds the latest stub that matches.
fn choose(
    stubs: &[Arc<Stub>],
    signature: &Signature,
    run_test: RunTest<'_>,
    needs_stub: bool,
) -> Result<Option<Turn>, Trouble> {
    let mut closest: Option<(usize, &Arc<Stub>)> = None;
    let mut candidates = 0;
    for stub in stubs
        .iter()
        .rev()
        .filter(|stub| stub.signature.covers(signature))
    {
        let mut misses = 0;
        for (position, test) in &stub.tests {
            match run_test(*position, test, false) {
                Some(Outcome::Pass) => {}
                Some(Outcome::Fail(miss)) if miss.is_unusable() => {
                    let why = miss.said_of(signature.parameters[*position]);
                    return Err(Trouble::Unusable(Arc::clone(stub), why));
                }
                _ => misses += 1,
            }
        }
        if misses == 0 {
            return Ok(Some(stub.next_step()));
        }
        candidates += 1;
        if closest.is_none_or(|(fewest, _)| misses < fewest) {
            closest = Some((misses, stub));
        }
    }
    match closest {
        Some((_, stub)) if needs_stub => {
            let explained = stub.tests.iter().filter_map(|(position, test)| {
                let Outcome::Fail(miss) = run_test(*position, test, true)? else {
                    return None;
                };
                Some((*position, miss.said_of(signature.parameters[*position])))
            });
            Err(Trouble::Mismatch {
                closest: Arc::clone(stub),
                candidates,
                misses: explained.collect(),
            })
        }
        _ => Ok(None),
    }
}

/// The future of a method that returns one without being an `async fn`.
pub enum Answering<R, F> {
    /// The result, until it is taken.
    Now(Option<R>),
    /// The future of an async answer.
    Later(F),
}

// The result is never pinned.
impl<R, F: Unpin> Unpin for Answering<R, F> {}

impl<R, F: Future<Output = R> + Unpin> Future for Answering<R, F> {
    type Output = R;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<R> {
        match self.get_mut() {
            Self::Now(result) => result.take().map_or(Poll::Pending, Poll::Ready),
            Self::Later(future) => Pin::new(future).poll(context),
        }
    }
}
