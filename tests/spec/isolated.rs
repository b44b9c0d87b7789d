use std::io::Write;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, io, process, thread};

use enjamb::output::{stderr, stdout};
use enjamb::spec;

use crate::harness::failure_of;

#[spec(isolated)]
fn printing() {
    assert_eq!((stdout(), stderr()), (String::new(), String::new()));
    print!("no newline");
    then!("the streams are apart", {
        eprintln!("warning");
        assert_eq!([stdout(), stderr()], ["no newline", "warning\n"]);
    });
    then!("threads and raw bytes count", {
        let write = || io::stdout().write_all(b" \xff").unwrap();
        thread::spawn(write).join().unwrap();
        assert_eq!(stdout(), "no newline \u{fffd}");
    });
    then!("the directory may change", {
        env::set_current_dir("tests").unwrap();
        assert_eq!(stdout(), "no newline");
    });
    // The accent is a character of its own, which the compiler joins to its letter.
    then!("cafe\u{301} is found again", {
        assert_eq!(stdout(), "no newline")
    });
    #[should_panic(expected = "boom 2")]
    then!("a panic keeps its message", { panic!("boom {}", 2) });
}

static RUNS: AtomicUsize = AtomicUsize::new(0);

#[spec(isolated)]
#[case(1)]
#[case::r#loop(2)]
fn r#static(amount: usize) {
    assert_eq!(RUNS.fetch_add(amount, Ordering::Relaxed), 0);
}

#[spec(tokio::test, isolated)]
async fn asynchronous() -> Result<(), tokio::task::JoinError> {
    tokio::spawn(async { println!("task") }).await?;
    assert_eq!(stdout(), "task\n");
    Ok(())
}

#[test]
#[should_panic(expected = "enjamb::output::stdout() needs a process of its own: write #[spec(is")]
fn output_needs_isolation() {
    stdout();
}

#[spec(isolated)]
#[ignore = "fails on purpose"]
fn failing() -> Result<(), String> {
    println!("said");
    eprintln!("warned");
    then!("panic", { panic!("boom") });
    then!("error", { Err("broken")? });
    then!("abort", { process::abort() });
    then!("exit", { process::exit(0) });
}

#[spec(isolated)]
#[ignore = "fails on purpose"]
#[should_panic = "the test"]
fn crash_for_a_panic() {
    process::exit(101);
}

#[test]
fn a_failure_is_shown_once() {
    let story = |title| format!("spec failed: failing\n       then {title}  <- failed here");
    let panic = format!("said\nwarned\n\nboom\n\n{}", story("panic"));
    assert_eq!(failure_of("isolated::failing::then_panic"), panic);
    let error = format!("said\nwarned\n\n{}\nError: \"broken\"", story("error"));
    assert_eq!(failure_of("isolated::failing::then_error"), error);
}

#[test]
fn a_crash_fails_with_its_output() {
    let report = failure_of("isolated::failing::then_abort");
    let start = "said\nwarned\n\nthe process ended in the middle of the test (";
    assert!(report.starts_with(start), "{report}");
    assert!(
        report.ends_with("spec failed: failing\n       then abort"),
        "{report}"
    );
}

#[test]
fn an_early_exit_is_no_pass() {
    let report = failure_of("isolated::failing::then_exit");
    assert!(
        report.contains("ended in the middle of the test"),
        "{report}"
    );
}

#[test]
fn a_crash_is_not_the_expected_panic() {
    let report = failure_of("isolated::crash_for_a_panic");
    assert!(
        report.starts_with("the process ended in the middle"),
        "{report}"
    );
    assert!(report.ends_with("(did not panic)"), "{report}");
}
