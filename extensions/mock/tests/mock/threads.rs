//! Clones, threads, and failures whose panic goes astray.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;
use std::sync::{Arc, Barrier, mpsc};
use std::thread;

use enjamb::{eventually, mockable, stub, try_check};

use crate::{Calculator, MockCalculator, message, panic_of, refusal};

#[mockable]
trait Clock: Clone + std::fmt::Debug + Send + Sync {
    fn tick(&self);
    fn flush(&self) -> io::Result<()>;
    fn share(&self, value: Rc<u8>) -> Option<Rc<u8>>;
}

#[mockable]
trait Tree {
    fn attach(&self, node: Rc<RefCell<u8>>) -> u8;
}

#[mockable(?Send)]
trait Observer {
    fn notify(&self, event: u8);
}

const LOST: &str = "\
a call of MockCalculator failed, and its panic did not reach the test

unexpected call: MockCalculator::add(1, 2)

expected a stub to answer it
     but add has no stub";

#[test]
fn clones_share_one_log() {
    let clock = MockClock::new();
    clock.clone().tick();
    clock.clone().tick();
    assert!(try_check!(clock received tick() times 2).is_ok());
    assert_eq!(format!("{clock:?}"), "MockClock");
}

#[test]
fn mocks_share_nothing() {
    let (one, other) = (MockClock::new(), MockClock::new());
    one.tick();
    assert!(try_check!(other did not receive tick()).is_ok());
}

#[test]
fn no_call_or_step_is_lost_between_threads() {
    let calc = MockCalculator::new();
    stub!(calc.add(_, _) returns 100 then 10 then 0);
    let total: i32 = thread::scope(|scope| {
        let work = || (0..250).map(|n| calc.add(n, 0)).sum::<i32>();
        [(); 4]
            .map(|()| scope.spawn(work))
            .map(|it| it.join().unwrap())
            .iter()
            .sum()
    });
    assert_eq!(total, 110);
    assert!(try_check!(calc received add(_, _) times 1000).is_ok());
}

#[test]
fn two_threads_can_be_in_one_answer() {
    let (calc, barrier) = (MockCalculator::new(), Barrier::new(2));
    stub!(calc.add(_, _) answers move |_, _| i32::from(barrier.wait().is_leader()));
    let leaders = thread::scope(|scope| {
        let other = scope.spawn(|| calc.add(0, 0));
        calc.add(0, 0) + other.join().unwrap()
    });
    assert_eq!(leaders, 1);
}

#[test]
fn eventually_waits_for_a_call_from_another_thread() {
    let calc = MockCalculator::new();
    let (worker, (go, wait)) = (calc.clone(), mpsc::channel());
    thread::spawn(move || worker.store("x", wait.recv().unwrap()));
    let message = panic_of(|| eventually!(within 5ms, calc received store(_, _)));
    assert!(message.contains("but it received no calls"), "{message}");
    go.send(7).unwrap();
    eventually!(within 60s, calc received store("x", 7));
    assert!(calc.has_unchecked_calls().is_none());
}

#[test]
fn a_failure_on_a_thread_that_nobody_joins_fails_the_test() {
    let calc = MockCalculator::new();
    // This clone outlives the test, as one in a worker that runs on would.
    std::mem::forget(calc.clone());
    let (worker, (ended, end)) = (calc.clone(), mpsc::channel::<()>());
    thread::spawn(move || {
        let _ended = ended;
        worker.add(1, 2)
    });
    assert!(end.recv().is_err());
    assert_eq!(panic_of(|| drop(calc)), LOST);
}

#[test]
fn a_failure_in_a_task_that_nobody_awaits_fails_the_test() {
    let calc = MockCalculator::new();
    let (failing, idle) = (calc.clone(), calc.clone());
    let runtime = tokio::runtime::Builder::new_current_thread()
        .build()
        .unwrap();
    runtime.spawn(async move { failing.add(1, 2) });
    runtime.spawn(async move { (idle, std::future::pending::<()>().await) });
    runtime.block_on(tokio::task::yield_now());
    drop(runtime);
    assert_eq!(panic_of(|| drop(calc)), LOST);
}

#[test]
fn many_lost_failures_make_a_short_message() {
    let calc = MockCalculator::new();
    for a in 0..5 {
        panic_of(|| calc.add(a, 0));
    }
    let message = panic_of(|| drop(calc));
    assert!(
        message.starts_with("5 calls of MockCalculator failed"),
        "{message}"
    );
    assert!(message.ends_with("\n\n... and 2 more"), "{message}");
}

#[test]
fn nothing_panics_while_unwinding() {
    struct Guard(MockCalculator, MockClock);
    impl Drop for Guard {
        fn drop(&mut self) {
            assert_eq!(self.0.add(1, 2), 0);
            self.0.clear();
            assert!(self.1.flush().is_ok());
        }
    }
    let message = panic_of(|| {
        let guard = Guard(MockCalculator::new(), MockClock::new());
        stub!(guard.0.clear() panics with "second");
        guard.0.mode()
    });
    assert!(
        message.starts_with("unexpected call: MockCalculator::mode()"),
        "{message}"
    );
}

#[test]
fn what_is_not_send_works_on_its_own_thread_and_is_refused_on_others() {
    let clock = MockClock::new();
    stub!(clock.share(_) returns Some(Rc::new(2)));
    assert_eq!(clock.share(Rc::new(1)), Some(Rc::new(2)));
    assert!(try_check!(clock received share(satisfies(|it| **it == 1))).is_ok());
    // The last clone is dropped on the other thread, too.
    let elsewhere = thread::spawn(move || {
        let check = message(try_check!(clock received share(satisfies(|it| **it == 1))));
        (check, refusal(&clock, || clock.share(Rc::new(3))))
    });
    let (check, call) = elsewhere.join().unwrap();
    assert!(
        check.contains("value is not Send, and was recorded on another thread"),
        "{check}"
    );
    assert!(call.contains("returns a value that is not Send"), "{call}");
}

#[test]
fn a_mock_for_one_thread_takes_any_closure() {
    let (tree, node) = (MockTree::new(), Rc::new(RefCell::new(1)));
    let held = Rc::clone(&node);
    stub!(tree.attach(&node) answers move |_| *held.borrow());
    assert_eq!(tree.attach(node), 1);

    let (observer, seen) = (MockObserver::new(), Rc::new(RefCell::new(Vec::new())));
    let log = Rc::clone(&seen);
    stub!(observer.notify(_) answers move |event| log.borrow_mut().push(event));
    observer.notify(4);
    assert_eq!(*seen.borrow(), [4]);
}

#[test]
fn an_argument_that_calls_the_mock_when_dropped_does_not_deadlock() {
    #[derive(Clone)]
    struct Parting(Arc<MockFarewell>);
    impl Drop for Parting {
        fn drop(&mut self) {
            self.0.bye();
        }
    }
    #[mockable]
    trait Farewell {
        fn take(&self, parting: Parting);
        fn bye(&self);
    }
    let mock = Arc::new(MockFarewell::new());
    mock.take(Parting(Arc::clone(&mock)));
    enjamb::mock::clear_calls(&*mock);
    assert!(try_check!(mock received bye() once).is_ok());
}
