use std::pin::{Pin, pin};
use std::task::{Context, Waker};
use std::thread;

use enjamb::{check, check_all, eventually_async, try_check};

use crate::support::panic_message;
use crate::{assert_panics, later, on_every_executor, pause};

fn is_ready<F: Future>(future: Pin<&mut F>) -> bool {
    future
        .poll(&mut Context::from_waker(Waker::noop()))
        .is_ready()
}

async fn check_age(age: i32) {
    check!(later(age).await >= 0);
}

async fn three_failures() {
    check_all! {
        check_age(-1).await;
        check_all! { check!(later(2).await == 3, "job {}", later(7).await); }
        async { tokio::join!(check_age(1), check_age(-3)) }.await;
    }
}

#[test]
fn collects_across_awaits() {
    on_every_executor(|| async {
        check!(three_failures().await panics with "3 checks failed\n");
        let passes = try_check!(three_failures().await does not panic);
        assert!(passes.unwrap_err().to_string().contains("3 checks failed"));
    });
}

#[test]
fn source_text_is_as_typed() {
    let message = panic_message(|| pollster::block_on(three_failures()));
    assert!(
        message.contains("check failed: later(2).await == 3\n     because: job 7\n"),
        "{message}"
    );
}

#[test]
fn follows_its_task_to_a_new_thread_at_every_await() {
    let mut task = pin!(three_failures());
    let payload = loop {
        match thread::scope(|threads| threads.spawn(|| is_ready(task.as_mut())).join()) {
            Ok(is_ready) => assert!(!is_ready),
            Err(payload) => break payload,
        }
    };
    assert!(
        payload
            .downcast::<String>()
            .unwrap()
            .starts_with("3 checks failed\n")
    );
}

#[test]
fn never_reaches_another_task_on_the_thread() {
    let mut task = pin!(async {
        check_all! {
            pause().await;
            check_all! { check_age(1).await; }
            check!(later(1).await completes within 1h);
            eventually_async!(later(true).await).await;
        }
    });
    while !is_ready(task.as_mut()) {
        assert!(panic_message(|| check!(1 > 2)).starts_with("check failed"));
    }
}

#[test]
fn async_blocks_inside_can_be_spawned() {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .build()
        .unwrap();
    runtime.block_on(async {
        check_all! {
            let closure = async |age: i32| check_age(age).await;
            closure(1).await;
            assert!(tokio::spawn(async move { check_age(-1).await }).await.is_err());
        }
    });
}

#[test]
fn a_dropped_future_reports_what_it_collected() {
    let mut task = Box::pin(async {
        check_all! { check!(1 > 2); pause().await; }
    });
    assert!(!is_ready(task.as_mut()));
    assert_panics(
        || drop(task),
        "
        1 check failed; the block was left before its end

        [1] FILE
        check failed: 1 > 2

        expected 1 to be greater than 2
             but it is not
        ",
    );
}

#[test]
fn panics_suspends_the_scope_across_awaits() {
    on_every_executor(|| async {
        check_all! { check!(check_age(-1).await panics with "it is -1"); }
    });
}

#[test]
fn an_await_that_a_macro_hides_loses_no_failure() {
    let mut task = pin!(async {
        check_all! { check!(1 > 2); tokio::join!(pause(), pause()); }
    });
    assert!(!is_ready(task.as_mut()));
    let rest = thread::scope(|threads| threads.spawn(|| is_ready(task.as_mut())).join());
    assert!(
        rest.unwrap_err()
            .downcast::<String>()
            .unwrap()
            .starts_with("1 check failed")
    );
    assert!(panic_message(|| check!(1 > 2)).starts_with("check failed"));
}
