//! The inputs. Making them is not timed.

use std::collections::HashMap;
use std::panic;

use enjamb::{Failure, try_check};

pub const SCALED: [&str; 9] = [
    "two places",
    "everywhere",
    "every tenth removed",
    "reversed records",
    "reversed records within",
    "keyed records",
    "changed records in any order",
    "maps",
    "lines of text",
];

#[derive(Clone, Debug)]
#[expect(dead_code, reason = "read through Debug")]
struct Record {
    id: usize,
    name: String,
    price: f64,
    tags: Vec<&'static str>,
}

fn records(size: usize, error: f64) -> Vec<Record> {
    let record = |id| Record {
        id,
        name: format!("item {id}"),
        price: id as f64 / 4.0 + error,
        tags: vec!["new", "gift"],
    };
    (0..size).map(record).collect()
}

fn reversed(mut records: Vec<Record>) -> Vec<Record> {
    records.reverse();
    records
}

fn fails(result: Result<(), Failure>) -> String {
    result.expect_err("the check should fail").to_string()
}

fn holds(result: Result<(), Failure>) -> String {
    result.expect("the check should hold");
    String::new()
}

/// The work of a case, which returns its failure message.
pub fn prepare(case: &str, size: usize) -> Box<dyn FnOnce() -> String> {
    match case {
        "ordered records" => {
            let (a, b) = (records(size, 0.0), records(size, 0.0));
            Box::new(move || holds(try_check!(a is equivalent to b)))
        }
        "reversed records" => {
            let (a, b) = (records(size, 0.0), reversed(records(size, 0.0)));
            Box::new(move || holds(try_check!(a is equivalent to b in any order)))
        }
        "reversed records within" => {
            let (a, b) = (records(size, 0.0), reversed(records(size, 0.001)));
            Box::new(move || holds(try_check!(a is equivalent to b in any order within 0.01)))
        }
        "keyed records" => {
            let (a, b) = (records(size, 0.0), reversed(records(size, 1.0)));
            Box::new(move || fails(try_check!(a is equivalent to b keyed by .id)))
        }
        "changed records in any order" => {
            let (a, b) = (records(size, 0.0), reversed(records(size, 1.0)));
            Box::new(move || fails(try_check!(a is equivalent to b in any order)))
        }
        "maps" => {
            let map = |step| {
                (0..size)
                    .map(|key| (key, key * step))
                    .collect::<HashMap<_, _>>()
            };
            let (a, b) = (map(1), map(2));
            Box::new(move || fails(try_check!(a == b)))
        }
        "lines of text" => {
            let b: String = (0..size)
                .map(|line| format!("this is line {line}\n"))
                .collect();
            let a = b.replace("77\n", "77!\n");
            Box::new(move || fails(try_check!(a == b)))
        }
        _ => vectors(case, size),
    }
}

fn vectors(case: &str, size: usize) -> Box<dyn FnOnce() -> String> {
    let b: Vec<usize> = (0..size).collect();
    let mut a = b.clone();
    match case.trim_start_matches("peer ") {
        "one place" => a[size / 2] = 0,
        "two places" => (a[3], a[size - 3]) = (0, 0),
        "everywhere" => a.iter_mut().for_each(|number| *number += size),
        "every tenth removed" => a.retain(|number| number % 10 != 0),
        _ => panic!("no case is called {case:?}"),
    }
    if !case.starts_with("peer ") {
        return Box::new(move || fails(try_check!(a == b)));
    }
    panic::set_hook(Box::new(|_| {}));
    Box::new(move || {
        let payload = panic::catch_unwind(|| similar_asserts::assert_eq!(a, b));
        *payload
            .expect_err("the check should fail")
            .downcast()
            .expect("a message")
    })
}
