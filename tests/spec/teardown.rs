use std::cell::RefCell;

use enjamb::spec;

use crate::harness::failure_of;

/// Checks its lines when it is dropped, after every `after!`.
struct Log(RefCell<Vec<&'static str>>, &'static [&'static str]);

impl Drop for Log {
    fn drop(&mut self) {
        assert_eq!(*self.0.borrow(), self.1);
    }
}

#[spec]
fn order() {
    let expected = &["then", "in then", "in when", "below", "second", "first"];
    let log = Log(RefCell::default(), expected);
    let note = |line| log.0.borrow_mut().push(line);
    after!({ note("first") });
    after! { note("second"); }
    when!("it acts", {
        let line = "in when";
        after!({ note(line) });
    });
    given!("a block", {
        then!("teardown runs from the inside out", {
            after!({ note("in then") });
            note("then");
        });
        after!({ note("below") });
    });
}

#[spec]
#[ignore = "fails on purpose"]
fn failing() -> Result<(), String> {
    let mut state = String::from("open");
    let broken = |what: &str| Err(format!("{what} broke"));
    after!({
        println!("closing: {state}");
        if state.into_bytes().ends_with(b"!") {
            broken("teardown")?;
        }
    });
    then!("panic", {
        state.push_str(", changed");
        panic!("boom");
    });
    then!("error", { broken("test")? });
    then!("teardown", { state.push('!') });
    then!("both", {
        state.push('!');
        broken("test")?;
    });
}

#[spec(tokio::test)]
#[ignore = "fails on purpose"]
async fn awaiting() {
    let mut state = 1;
    after!({
        tokio::task::yield_now().await;
        println!("closing: {state}");
    });
    then!("panic", {
        tokio::task::yield_now().await;
        state += 1;
        panic!("boom");
    });
}

#[test]
fn runs_after_a_panic() {
    let story = "spec failed: failing\n       then panic  <- failed here";
    let expected = format!("boom\nclosing: open, changed\n\n{story}");
    assert_eq!(failure_of("teardown::failing::then_panic"), expected);
}

#[test]
fn runs_after_an_error() {
    let expected = r#"closing: open

spec failed: failing
       then error  <- failed here
Error: "test broke""#;
    assert_eq!(failure_of("teardown::failing::then_error"), expected);
}

#[test]
fn its_own_failure_fails_the_test() {
    let expected = r#"closing: open!

spec failed: failing
       then teardown
    (after)  <- failed here
Error: "teardown broke""#;
    assert_eq!(failure_of("teardown::failing::then_teardown"), expected);
}

#[test]
fn neither_of_two_failures_is_lost() {
    let expected = r#"closing: open!
after! failed too: Err("teardown broke")

spec failed: failing
       then both  <- failed here
    (after)  <- failed here
Error: "test broke""#;
    assert_eq!(failure_of("teardown::failing::then_both"), expected);
}

#[test]
fn may_await_after_a_panic() {
    let expected = "boom\nclosing: 2\n\nspec failed: awaiting\n       then panic  <- failed here";
    assert_eq!(failure_of("teardown::awaiting::then_panic"), expected);
}
