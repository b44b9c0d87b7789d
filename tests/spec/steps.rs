use std::num::ParseIntError;
use std::process::ExitCode;

use enjamb::spec;

use crate::harness::listed;

#[spec]
fn order() {
    let mut log = vec!["top"];
    when!("the outer action runs", { log.push("outer") });
    given!("one", {
        log.push("one");
        then!("the action follows the given", {
            assert_eq!(log, ["top", "one", "outer"]);
            log.push("first then");
        });
        then!("state is fresh", {
            assert_eq!(log, ["top", "one", "outer"]);
        });
        log.push("between");
        when!("an inner action runs", {
            log.push("inner");
        });
        and!("two", {
            log.push("two");
            but!("three", {
                log.push("three");
                then!("all givens precede all actions", {
                    let expected = ["top", "one", "between", "two", "three", "outer", "inner"];
                    assert_eq!(log, expected);
                });
            });
        });
    });
    when!("a when holds its steps", {
        log.push("holder");
        and!("goes on", {
            log.push("on");
            then!("the waiting action ran first, and once", {
                assert_eq!(log, ["top", "outer", "holder", "on"]);
            });
        });
    });
}

#[spec]
fn variables() {
    when!("it is doubled", {
        let mut doubled = input * 2;
        let spare = String::new();
    });
    given!("a number", {
        let input = three();
        then!("the action sees it", { assert_eq!(doubled, 6) });
        and!("a shadow of it", {
            let input = input * 5;
            then!("the action sees the shadow", {
                doubled += 1;
                assert_eq!((doubled, spare.len()), (31, 0));
            });
        });
    });

    const fn three() -> u8 {
        3
    }
}

#[spec]
fn shared_code() {
    let mut inferred = Vec::new();
    let owned = String::from("a");
    then!("one test fixes the type", {
        inferred.push(owned);
        assert_eq!(inferred, ["a"]);
    });
    then!("another moves the same value", {
        assert_eq!((owned.into_bytes(), inferred.len()), (vec![b'a'], 0));
    });
}

#[spec]
fn results() -> Result<(), ParseIntError> {
    let number: u8 = "7".parse()?;
    then!("ok may be left out", {
        assert_eq!(number, "7".parse::<u8>()?);
    });
    then!("or written", {
        assert_eq!(number, 7);
        Ok(())
    });
    Ok(())
}

#[spec]
fn exit_code() -> ExitCode {
    then!("the end is success", { assert_eq!("7".len(), 1) });
}

#[spec(tokio::test(flavor = "current_thread"))]
async fn asynchronous() -> Result<(), ParseIntError> {
    when!("it is awaited", {
        let number: u8 = tokio::spawn(async move { text.parse() }).await.unwrap()?;
    });
    given!("a text", {
        let text = "7";
        then!("it is a number", { assert_eq!(number, 7) });
    });
}

#[spec]
fn attributes() {
    let mut log = Vec::new();
    #[cfg(not(test))]
    when!("this is off", {
        let log = missing();
        log = missing();
    });
    #[cfg(test)]
    when!("this is on", {
        let word = "on";
        log.push(word);
    });
    #[cfg(not(test))]
    given!("nothing that compiles", {
        then!("it is left out", { missing() });
    });
    #[cfg(not(test))]
    then!("one of two is chosen", { missing() });
    #[cfg(test)]
    then!("one of two is chosen", { assert_eq!(log, ["on"]) });
    #[ignore = "shows that a given passes it on"]
    given!("an ignored given", {
        #[ignore = "and that two are one"]
        then!("a", { assert_eq!(log.len(), 1) });
        then!("b", { assert_eq!(log.len(), 1) });
    });
    #[should_panic(expected = "boom")]
    then!("it panics", { panic!("boom") });
    /// A comment, and a lint level.
    #[expect(clippy::eq_op)]
    then!("lints are set", { assert!(log == log) });
}

#[test]
fn attributes_reach_the_tests() {
    let prefix = "steps::attributes::";
    let ignored = [
        "given_an_ignored_given::then_a",
        "given_an_ignored_given::then_b",
    ];
    let others = [
        "then_it_panics",
        "then_lints_are_set",
        "then_one_of_two_is_chosen",
    ];
    assert_eq!(listed(prefix, &["--ignored"]), ignored);
    assert_eq!(listed(prefix, &[]), [&ignored[..], &others].concat());
}

#[spec]
fn the_action_panics() {
    when!("it is unwrapped", { "x".parse::<u8>().unwrap() });
    #[should_panic(expected = "InvalidDigit")]
    then!("that counts", {});
}
