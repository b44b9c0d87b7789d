//! `stub!`: which stub a call gets, and what each action does.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::io;
use std::sync::Arc;

use enjamb::mock::reset;
use enjamb::{mockable, stub, try_check};

use crate::{
    Calculator, MockCalculator, Token, User, ann, message, panic_of, refusal, without_places,
};

#[mockable]
trait Disk {
    fn read(&self, path: &str) -> io::Result<String>;
    fn token(&self) -> Option<Token>;
    fn redeem(&self, token: Token) -> u8;
    fn admit(&self, user: &User) -> bool;
    fn size(&self) -> u64;
}

#[test]
fn the_latest_matching_stub_wins() {
    let calc = MockCalculator::new();
    stub!(calc.add(_, _) answers |a, b| a + b);
    stub!(calc.add(1, 2) returns 4);
    stub!(calc.add(> 10 and < 20, _) returns 0);
    assert_eq!(
        [
            calc.add(1, 2),
            calc.add(2, 2),
            calc.add(15, 1),
            calc.add(20, 1)
        ],
        [4, 4, 0, 21]
    );
    stub!(calc.add(_, 2) returns -1);
    assert_eq!(calc.add(1, 2), -1);
}

#[test]
fn the_last_step_repeats() {
    let calc = MockCalculator::new();
    stub!(calc.mode() returns "HEX" then "DEC");
    assert_eq!(
        [calc.mode(), calc.mode(), calc.mode()],
        ["HEX", "DEC", "DEC"]
    );
}

#[test]
fn steps_of_every_kind_can_follow_each_other() {
    let calc = MockCalculator::new();
    stub!(calc.add(_, _) returns 1 then answers |a, b| a * b then panics with "tired" then returns 9);
    assert_eq!([calc.add(2, 3), calc.add(2, 3)], [1, 6]);
    assert_eq!(panic_of(|| calc.add(2, 3)), "tired");
    assert_eq!(calc.add(2, 3), 9);
}

#[test]
fn a_panic_that_was_asked_for_is_no_failure_of_the_mock() {
    let calc = MockCalculator::new();
    let what = "negative";
    stub!(calc.add(_, < 0) panics with format!("{what} {{}}"));
    assert_eq!(panic_of(|| calc.add(1, -1)), "negative {}");
}

#[test]
fn an_answer_can_be_a_function_or_keep_state() {
    let calc = MockCalculator::new();
    stub!(calc.add(_, _) answers i32::max);
    assert_eq!(calc.add(3, 8), 8);
    let mut total = 0;
    stub!(calc.add(_, _) answers mut |a, b| { total += a + b; total });
    assert_eq!([calc.add(1, 2), calc.add(1, 2)], [3, 6]);
}

#[test]
fn a_result_takes_its_type_from_the_method() {
    let disk = MockDisk::new();
    stub!(disk.size() returns 1 << 40);
    stub!(disk.read(_) returns Ok("text".into()));
    assert_eq!(disk.size(), 1 << 40);
    assert_eq!(disk.read("a").unwrap(), "text");
}

#[test]
fn what_is_not_clone_is_returned_once() {
    let disk = MockDisk::new();
    stub!(disk.read(_) returns Err(io::Error::other("full")));
    assert_eq!(disk.read("a").unwrap_err().to_string(), "full");
    assert_eq!(
        refusal(&disk, || disk.read("b")),
        "\
unexpected call: MockDisk::read(\"b\")

expected a stub to answer it
     but read(_) at PLACE has already returned its value, which is not Clone
         add `then` for the next call, or make a value each time with `answers`"
    );
}

#[test]
fn the_variant_that_can_be_cloned_repeats() {
    let disk = MockDisk::new();
    stub!(disk.read(_) returns Err(io::Error::other("busy")) then Ok("text".into()));
    stub!(disk.token() returns Some(Token(1)) then None);
    assert!(disk.read("a").is_err());
    assert_eq!(
        [disk.read("a").unwrap(), disk.read("a").unwrap()],
        ["text", "text"]
    );
    assert_eq!(
        [disk.token(), disk.token(), disk.token()],
        [Some(Token(1)), None, None]
    );
}

#[test]
fn a_stub_matches_the_live_argument_even_if_it_cannot_be_kept() {
    let disk = MockDisk::new();
    stub!(disk.redeem(_) answers |token| token.0);
    stub!(disk.redeem(Token(1)) returns 100);
    assert_eq!([disk.redeem(Token(1)), disk.redeem(Token(2))], [100, 2]);
}

#[test]
fn an_argument_can_be_a_shape_or_a_matcher() {
    let disk = MockDisk::new();
    stub!(disk.admit(_) returns false);
    stub!(disk.admit({ name: starts with "A", age: >= 18 }) returns true);
    stub!(disk.admit(satisfies(|user| user.age == 7)) returns true);
    assert!(disk.admit(&ann()));
    assert!(!disk.admit(&User { age: 9, ..ann() }));
    assert!(disk.admit(&User { age: 7, ..ann() }));
}

#[test]
fn operands_and_results_are_evaluated_once_when_the_stub_is_made() {
    let calc = MockCalculator::new();
    let count = Cell::new(0);
    let next = || count.replace(count.get() + 1);
    stub!(calc.add(next(), > next()) returns next());
    assert_eq!([calc.add(0, 2), calc.add(0, 5)], [2, 2]);
    assert_eq!(count.get(), 3);
}

#[test]
fn a_borrowed_operand_is_copied() {
    let disk = MockDisk::new();
    let (path, user) = (String::from("notes"), ann());
    stub!(disk.read(&path) returns Ok(path.clone()));
    stub!(disk.admit(&user) returns true);
    assert_eq!(disk.read(&path).unwrap(), path);
    assert!(disk.admit(&user));
}

#[test]
fn the_operands_of_words_are_owned_too() {
    #[mockable]
    trait Cache {
        fn load(&self, entries: &BTreeMap<String, u8>) -> u8;
        fn holds(&self, value: Arc<u8>) -> bool;
    }
    let (cache, shared) = (MockCache::loose(), Arc::new(1));
    let arrange =
        |key: String| stub!(cache.load(has key(&key.to_uppercase()) or has key(&key)) returns 1);
    arrange(String::from("k"));
    stub!(cache.holds(is same_as(&shared)) returns true);
    let entries = |key: &str| BTreeMap::from([(key.to_owned(), 0)]);
    assert_eq!(
        ["K", "k", "x"].map(|key| cache.load(&entries(key))),
        [1, 1, 0]
    );
    assert!(cache.holds(shared) && !cache.holds(Arc::new(1)));
}

#[test]
fn a_closure_can_call_the_same_mock() {
    let calc = MockCalculator::new();
    let inner = calc.clone();
    stub!(calc.add(_, _) answers move |a, b| inner.add(a - 1, b + 1));
    stub!(calc.add(0, _) answers |_, b| b);
    assert_eq!(calc.add(3, 4), 7);
    assert!(try_check!(calc received add(_, _) times 4).is_ok());
}

#[test]
fn a_stateful_closure_that_calls_itself_fails_instead_of_hanging() {
    let calc = MockCalculator::new();
    let inner = calc.clone();
    stub!(calc.mode() answers mut move || inner.mode());
    assert_eq!(
        refusal(&calc, || calc.mode()),
        "\
unexpected call: MockCalculator::mode()

expected a stub to answer it
     but the closure of mode() at PLACE is already running
         an `answers mut` closure cannot call itself; one without `mut` can"
    );
}

#[test]
fn a_stub_that_cannot_be_checked_is_not_passed_over() {
    let calc = MockCalculator::new();
    stub!(calc.add(_, _) returns 0);
    stub!(calc.add(_, is close to 1 within -1) returns 1);
    let refusal = refusal(&calc, || calc.add(1, 1));
    assert!(
        refusal.contains("at PLACE cannot be checked:\n         b"),
        "{refusal}"
    );
}

#[test]
fn unused_stubs_are_listed() {
    let calc = MockCalculator::new();
    stub!(calc.add(1, _) returns 0);
    stub!(calc.mode() returns "HEX");
    calc.mode();
    assert!(try_check!(calc has unused_stubs).is_ok());
    assert_eq!(
        without_places(&message(try_check!(calc has no unused_stubs))),
        "\
check failed: calc has no unused_stubs

expected calc not to have unused_stubs
     but it has unused_stubs: [add(1, _) at PLACE]"
    );
    calc.add(1, 1);
    assert!(try_check!(calc has no unused_stubs).is_ok());
}

#[test]
fn reset_forgets_stubs_and_calls() {
    let calc = MockCalculator::loose();
    stub!(calc.add(_, _) returns 5);
    calc.clear();
    reset(&calc);
    assert!(calc.has_unchecked_calls().is_none());
    assert_eq!(calc.add(1, 1), 0);
}

#[test]
fn the_mock_can_be_any_expression() {
    struct Fixture {
        calcs: Vec<Arc<MockCalculator>>,
    }
    let fixture = Fixture {
        calcs: vec![Arc::default()],
    };
    let (returns, then) = (&fixture, 2);
    stub!(returns.calcs.first().unwrap().add(1, then) returns then then then + 1);
    assert_eq!(
        [fixture.calcs[0].add(1, 2), fixture.calcs[0].add(1, 2)],
        [2, 3]
    );
}
