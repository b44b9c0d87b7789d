//! Checks over time. They count attempts, and leave wide margins where they need a clock.

#[path = "../support/mod.rs"]
mod support;

mod change;
mod hygiene;
mod recorder;
mod retry;
mod retry_async;
mod run;
mod scope;
mod scope_async;

use std::panic::{self, Location};
use std::process::Command;
use std::sync::{Mutex, Once};
use std::thread::{self, ThreadId};

const PAGE: &str = include_str!("../../docs/time.md");

/// `message`, with `FILE` for each place in these tests and `TIME` for each measured time.
fn steady(message: &str) -> String {
    let steady_word = |word: &str| {
        let bare = word.trim_end_matches([',', ':']);
        let number = bare.trim_end_matches(['u', 'm', 's']);
        let is_time = bare.ends_with('s') && number.parse::<f64>().is_ok();
        let is_place = bare.starts_with("tests") && bare.contains(".rs:");
        match () {
            () if is_place => word.replace(bare, "FILE"),
            () if is_time => word.replace(bare, "TIME"),
            () => word.to_owned(),
        }
    };
    let steady_line = |line: &str| {
        let line = line
            .split(' ')
            .map(steady_word)
            .collect::<Vec<_>>()
            .join(" ");
        match line.trim_start().starts_with("TIME") {
            true => format!("    {}", line.trim_start()),
            false => line,
        }
    };
    message
        .lines()
        .map(steady_line)
        .collect::<Vec<_>>()
        .join("\n")
}

/// Pins the message of the panic that `run` ends in, and returns it.
#[track_caller]
fn assert_panics<T>(run: impl FnOnce() -> T, expected: &str) -> String {
    let message = steady(&support::panic_message(run));
    support::assert_message(&message, expected);
    message
}

#[track_caller]
fn assert_documented(message: &str) {
    support::assert_documented(&steady(PAGE), message);
}

/// Asserts that `run` panics once, on the line of this call.
#[track_caller]
fn assert_panics_here<T>(run: impl FnOnce() -> T) {
    static PLACES: Mutex<Vec<(ThreadId, String, u32)>> = Mutex::new(Vec::new());
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let at = info.location().unwrap();
            let place = (thread::current().id(), at.file().to_owned(), at.line());
            PLACES.lock().unwrap().push(place);
            previous(info);
        }));
    });
    let (thread, here) = (thread::current().id(), Location::caller());
    PLACES.lock().unwrap().retain(|place| place.0 != thread);
    support::panic_message(run);
    let mut places = PLACES.lock().unwrap().clone();
    places.retain(|place| place.0 == thread);
    assert_eq!(places, [(thread, here.file().to_owned(), here.line())]);
}

/// Runs `code` as the current test in a process of its own. The parent gets that process's
/// exit code and standard error, and the child gets nothing.
fn isolated(test: &str, code: impl FnOnce()) -> Option<(Option<i32>, String)> {
    if std::env::var_os("ENJAMB_TEST_CHILD").is_some() {
        code();
        return None;
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    child.args(["--exact", test, "--nocapture"]);
    let output = child.env("ENJAMB_TEST_CHILD", "1").output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("running 1 test"));
    Some((
        output.status.code(),
        String::from_utf8(output.stderr).unwrap(),
    ))
}

/// Runs a future on tokio's two runtimes and on another executor. It must be `Send`.
fn on_every_executor<F: Future<Output = ()> + Send + 'static>(make: impl Fn() -> F) {
    use tokio::runtime::Builder;
    pollster::block_on(make());
    for builder in [
        &mut Builder::new_current_thread(),
        Builder::new_multi_thread().worker_threads(2),
    ] {
        let runtime = builder.build().unwrap();
        runtime.block_on(runtime.spawn(make())).unwrap();
    }
}

/// Lets other tasks run, on any executor.
async fn pause() {
    let mut is_over = false;
    std::future::poll_fn(|context| {
        context.waker().wake_by_ref();
        match std::mem::replace(&mut is_over, true) {
            true => std::task::Poll::Ready(()),
            false => std::task::Poll::Pending,
        }
    })
    .await;
}

async fn later<T>(value: T) -> T {
    pause().await;
    value
}
