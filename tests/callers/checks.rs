//! Every macro and phrase of the default build, as a caller with strict lints writes them.
//!
//! Three crates compile this file, one for each edition. None of them can name `enjamb`.

use std::any::Any;
use std::cell::RefCell;
use std::collections::HashMap;
use std::num::ParseIntError;
use std::process::Output;
use std::rc::Rc;
use std::sync::Mutex;

use renamed::{check, check_all, check_change, try_check};
use renamed::{consistently, consistently_async, eventually, eventually_async};

#[derive(Debug, PartialEq, Eq)]
struct Item {
    sku: &'static str,
    qty: u32,
}

#[derive(Debug)]
enum Event {
    Moved { x: i32, y: i32 },
    Key(char, u8),
}

impl Item {
    const fn is_stocked(&self) -> bool {
        self.qty > 0
    }

    const fn has_spare(&self, kept: u32) -> Option<u32> {
        self.qty.checked_sub(kept)
    }

    fn is_valid(&self) -> Result<(), renamed::Failure> {
        try_check!(self.sku is not blank, "of {}", self.qty)
    }

    const fn price(&self) -> u32 {
        self.qty * 4
    }
}

const fn item(sku: &'static str, qty: u32) -> Item {
    Item { sku, qty }
}

fn items() -> Vec<Item> {
    vec![item("ink", 1), item("pen", 2)]
}

fn parse(text: &str) -> Result<u8, ParseIntError> {
    text.parse()
}

#[test]
fn plain_rust() {
    let (low, high, name, list) = (3_i32, 4, String::from("Ann"), items());
    let lock = Mutex::new(1);
    check!(low < high);
    check!(low + 1 == high, "{} and {high}", low);
    check!((low - high).abs() * 2 != high, "a reason");
    check!(name == "Bo" || name.len() == 3 || low > high);
    check!(!(low > high && name.contains('A')) && !list.is_empty());
    check!(list[0].is_stocked());
    check!(list == items() && parse("1") == Ok(1) && parse("x").is_err());
    check!(*lock.lock().unwrap() > 0 && *lock.lock().unwrap() < 9);
    assert!(try_check!(low == high).is_err());
    match list.len() {
        2 => check!(low is positive),
        other => check!(other == 0),
    }
}

#[test]
#[expect(clippy::semicolon_if_nothing_returned, reason = "the tail is the test")]
fn a_temporary_in_the_tail_of_a_block() {
    let c = RefCell::new(6);
    check!(*c.borrow() == 6)
}

#[test]
fn bindings() {
    let (failed, list) = (parse("x"), items());
    check!(let Err(error) = failed);
    check!(let Ok(number) = parse("7") && number > 1, "after {error}");
    check!(number is positive && let [first, ..] = &list[..] && let Some('i') = first.sku.chars().next());
    check!(let Some(_) = list.last());
    assert!(try_check!(let Ok(other) = parse("8") && other == number).is_err());
}

#[test]
fn any_value() {
    let (n, shared) = (5, Rc::new(1));
    let boxed: Box<dyn Any> = Box::new(3_u8);
    check!(n == 5 and != 4 and < 6 and <= 5 and > 4 and >= 5);
    check!(n (== 1 or == 5) and not (> 5 or < 0) and is in 1..9 and is not in [1, 2]);
    check!(n matches 1..=9 and does not match 0 and satisfies(|n| *n > 3) and satisfies(> 3));
    check!(parse("4") matches Ok(n) if n > 3);
    check!(n has display "5" and has debug which is not empty);
    check!(shared is same_as(&Rc::clone(&shared)));
    check!(boxed is of_type::<u8>() which == 3);
    check!(n is zero || !(n is negative) && n is positive);
}

#[test]
fn numbers_and_text() {
    let (ratio, title) = (0.1 + 0.2, String::from("red pear"));
    check!(ratio is close to 0.3 within 0.01 and is close to 0.3 within 1% and is close to 0.3 within 4 ulps);
    check!(1500ms is before(2s) and is after(250us) and is close to 1.5s within 1min);
    check!(title contains "d p" and starts with 'r' and ends with "ear" and does not contain "x");
    check!(title does not start with "x" and does not end with "x" and is not blank and has len 8);
    check!(title (== "RED PEAR" and contains "PEAR" and matches glob "R*") ignoring case);
    check!(title matches regex "^r.d" and matches glob "r?d*" and contains in order ["r", "p"]);
}

#[test]
fn collections() {
    let (list, items, limit) = ([1, 2, 3], items(), 9);
    let stock: HashMap<_, _> = HashMap::from([("pear", 2)]);
    check!(list has count 3 and has count > 1 and has count in 1..4 and is not empty);
    check!(list contains 2 and contains all of [3, 1] and contains any of [9, 2] and contains in order [1, 3]);
    check!(list starts with [1] and ends with [3] and is unique and is sorted and is not sorted_descending);
    check!(list is subset_of(0..9) and is permutation_of([3, 2, 1]) and has item(1) which == 2);
    check!(list has first_item 1 and has last_item > 2 && list[..1] has only_item 1);
    check!(list all(> 0 and < limit) and any(== 2) and none(|n| *n > limit));
    check!(list exactly(1, > 2) and at_least(2, > 1) and at_most(1, |&n| n == 1));
    check!(items is sorted_by_key(|item| item.qty) and all(Item::is_stocked));
    check!(items all(|item| item.sku has len 3) and any(|item| { let qty = item.qty; qty > 1 }));
    check!(stock has key("pear") which == 2);
    check!(stock has value(2) and has entry("pear", 2) and has no key("fig"));
}

#[test]
fn variants_and_words() {
    let (pen, output) = (item("pen", 2), None::<Output>);
    check!(parse("1") is not err and is ok which > 0);
    check!(parse("") is err which has cause::<ParseIntError>() and has message which contains "empty");
    check!(output is none or is some which is success and has exit_code 0 and has stdout "" and has no stderr);
    check!(pen is stocked and is valid and has price 8 and has no spare(3) and has spare(1) which == 1);
}

#[test]
fn structure() {
    let (list, qty) = (items(), 1);
    check!(list is equivalent to items());
    check!(list is equivalent to items() ignoring [*].qty in any order ignoring case within 0.1);
    check!(list is equivalent to items() only [*].qty keyed by .sku ignoring extra fields);
    check!(list is like [{ qty, price(): > 0 }, Item { sku: starts with "p", qty: _ }]);
    check!(list is like [{ qty: 2 }, ..] in any order and is like [.., _]);
    check!(Event::Moved { x: 1, y: 2 } is like Event::Moved { x: > 0, y: 2 });
    check!((Event::Key('a', 0), 1) is like (Event::Key('a', < 1), ..));
    check!(type Item implements Send + Sync and does not implement Clone);
    check!(type u64 has size 8 and has align <= 8);
}

#[test]
fn scopes_and_changes() {
    let (mut queue, mut done, workers) = (vec!["a", "b"], Vec::<&str>::new(), 2);
    let count = check_all! {
        check!(let Some(first) = queue.first());
        check!(first is not empty);
        queue.len()
    };
    check_all! {
        check!(count == 2);
    }
    check_change! {
        queue always is not empty;
        queue contains "b" and later does not contain "b";
        queue.len() changes by -1;
        done.len() changes from 0 to > 0;
        done.is_empty() changes to false;
        done later has count 1;
        done changes;
        workers stays the same;
        when done.extend(queue.pop())
    }
}

#[test]
fn retries_and_running_code() {
    let (events, list) = (renamed::Recorder::<u8>::new(), items());
    events.sink()(1);
    eventually!(events contains 1);
    eventually!(within 2s, every 1ms, list.len() == 2, "of {}", 2);
    eventually!({
        check!(let Some(first) = list.first());
        check!(first.qty == 1);
    });
    consistently!(for 1ms, events has count 1);
    check!(list[5] panics with "out of bounds");
    check!(parse("x").unwrap() panics which contains "Invalid");
    check!(parse("1") does not panic and completes within 1min);
    check!(std::panic::panic_any(7_u8) panics which is of_type::<u8>());
}

#[test]
fn awaiting() {
    let status = || std::future::ready(200);
    pollster::block_on(async {
        check!(status().await == 200, "after {}", status().await);
        check!(status().await completes within 1min and does not panic);
        eventually_async!(status().await == 200).await;
        consistently_async!(for 1ms, { check!(status().await < 500); }).await;
        check_all! {
            check!(status().await is positive);
        }
    });
}
