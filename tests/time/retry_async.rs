use std::future::pending;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use enjamb::{check, consistently_async, eventually_async, try_check};
use pollster::block_on;

use crate::support::panic_message;
use crate::{assert_panics, assert_panics_here, later, on_every_executor};

async fn next(calls: &AtomicUsize) -> usize {
    later(calls.fetch_add(1, SeqCst) + 1).await
}

async fn check_sixth(calls: &AtomicUsize) {
    check!(next(calls).await == 6);
}

#[test]
fn pass_and_fail_on_every_executor() {
    on_every_executor(|| async {
        let calls = AtomicUsize::new(0);
        eventually_async!(next(&calls).await == 3, "job {}", later(1).await).await;
        eventually_async!(within Duration::MAX, every 0s, { check_sixth(&calls).await; }).await;
        assert_eq!(calls.load(SeqCst), 6);
        consistently_async!(for 5ms, every Duration::MAX, next(&calls).await > 6).await;

        let late = eventually_async!(within 5ms, next(&calls).await == 0);
        assert!(try_check!(late.await panics with "eventually! gave up").is_ok());
        calls.store(0, SeqCst);
        let broken = consistently_async!(for 1h, { check!(next(&calls).await < 3); });
        assert!(try_check!(broken.await panics with "broke at attempt 3,").is_ok());
    });
}

#[tokio::test]
async fn other_tasks_run_between_attempts() {
    let calls = Arc::new(AtomicUsize::new(0));
    let theirs = Arc::clone(&calls);
    tokio::spawn(async move {
        tokio::time::sleep(Duration::from_millis(5)).await;
        next(&theirs).await
    });
    eventually_async!(within 1min, every 0s, calls.load(SeqCst) == 1).await;
}

#[test]
fn a_probe_that_never_completes_fails() {
    assert_panics(
        || block_on(consistently_async!(for 10ms, pending::<bool>().await)),
        "
        consistently! broke at attempt 1, after TIME of TIME

        no attempt completed: pending::<bool>().await
        ",
    );
}

#[test]
fn eventually_gives_up_on_an_attempt_that_hangs() {
    let message =
        panic_message(|| block_on(eventually_async!(within 10ms, pending::<bool>().await)));
    assert!(
        message.ends_with("no attempt completed: pending::<bool>().await"),
        "{message}"
    );
}

#[test]
fn a_probe_that_hangs_later_breaks_consistently() {
    let calls = AtomicUsize::new(0);
    let probe = async || next(&calls).await == 1 || pending().await;
    let message = panic_message(|| block_on(consistently_async!(for 300ms, probe().await)));
    assert!(
        message.ends_with("the last attempt did not complete: probe().await"),
        "{message}"
    );
}

#[test]
fn another_panic_passes_through() {
    let message = panic_message(|| {
        block_on(eventually_async!({
            assert!(later(false).await, "broken");
        }))
    });
    assert_eq!(message, "broken");
}

#[test]
fn failures_are_at_the_users_line() {
    assert_panics_here(|| block_on(eventually_async!(within 0s, 1 > 2)));
    assert_panics_here(|| block_on(consistently_async!(1 > 2)));
    assert_panics_here(|| drop(eventually_async!(true)));
}

#[test]
fn a_forgotten_await_fails() {
    let message = panic_message(|| drop(consistently_async!(true)));
    assert_eq!(message, "this check never ran: add `.await` after it");
}
