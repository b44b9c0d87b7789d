//! What the standard library prints, and what hand-written impls might.

use std::cell::{Cell, LazyCell, OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::ffi::CString;
use std::fmt::{self, Debug};
use std::io;
use std::marker::PhantomData;
use std::net::Ipv6Addr;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::atomic::AtomicU8;
use std::sync::{Arc, Mutex, OnceLock, RwLock};
use std::time::{Duration, UNIX_EPOCH};

use enjamb::equivalence::Options;
use enjamb::value::Value;

use crate::fixtures::{Raw, item, only_difference, verdict};

/// The row for what `make` gives for 1 against what it gives for 2.
#[track_caller]
fn row<T: Debug>(make: impl Fn(u8) -> T) -> String {
    assert_eq!(
        verdict((make(1),), (make(1),), Options::new()),
        "equivalent"
    );
    only_difference(verdict((make(1),), (make(2),), Options::new()))
}

#[test]
fn collections() {
    assert_eq!(row(|n| VecDeque::from([0, n])), ".0[1]  is 1, expected 2");
    assert_eq!(row(|n| LinkedList::from([0, n])), ".0[1]  is 1, expected 2");
    assert_eq!(row(|n| BinaryHeap::from([0, n])), ".0[0]  is 1, expected 2");
    assert_eq!(
        row(|n| HashMap::from([("a", 0), ("b", n)])),
        r#".0["b"]  is 1, expected 2"#
    );
    assert_eq!(
        row(|n| BTreeMap::from([((1, 'x'), n)])),
        ".0[(1, 'x')]  is 1, expected 2"
    );
    assert_eq!(
        row(|n| (1..=n).collect::<HashSet<_>>()),
        ".0  lacks an item: 2"
    );
    assert_eq!(
        row(|n| (n..2).map(|n| (n, n)).collect::<HashMap<_, _>>()),
        ".0[1]  is extra: 1"
    );
    assert_eq!(
        verdict(
            HashSet::from([3, 1, 2]),
            BTreeSet::from([1, 2, 3]),
            Options::new()
        ),
        "equivalent"
    );
}

#[test]
fn maps_and_sets_print_sorted_at_every_depth() {
    let nested = HashMap::from([
        (10, HashSet::from(["b", "a"])),
        (9, HashSet::new()),
        (-1, HashSet::new()),
    ]);
    assert_eq!(
        Value::of(&nested).brief(),
        r#"{-1: {}, 9: {}, 10: {"a", "b"}}"#
    );
}

#[test]
fn pointers_cells_and_locks_are_looked_through() {
    let expected = ".0.qty  is 1, expected 2";
    let make = |n: u8| item("A", n.into());
    assert_eq!(row(|n| Box::new(Rc::new(Arc::new(make(n))))), expected);
    assert_eq!(row(|n| RefCell::new(make(n))), expected);
    assert_eq!(row(|n| Arc::new(Mutex::new(Some(make(n))))), expected);
    assert_eq!(row(|n| RwLock::new(make(n))), expected);
    assert_eq!(row(|n| OnceCell::from(make(n))), expected);
    assert_eq!(row(|n| OnceLock::from(make(n))), expected);
    assert_eq!(
        row(Cell::new),
        ".0  is Cell { value: 1 }, expected Cell { value: 2 }"
    );
    assert_eq!(row(AtomicU8::new), ".0  is 1, expected 2");
    assert_eq!(
        verdict(Mutex::new(make(1)), make(1), Options::new()),
        "equivalent"
    );
    let (one, other) = (Mutex::new(make(1)), Mutex::new(make(2)));
    assert_eq!(
        verdict(one, other, Options::new().ignoring(".qty")),
        "equivalent"
    );
}

#[test]
fn placeholders_count_as_hidden() {
    let (mutex, cell, lazy) = (Mutex::new(1), RefCell::new(1), LazyCell::new(|| 1));
    let _held = (mutex.lock().unwrap(), cell.borrow_mut());
    let (weak, any) = (
        Rc::downgrade(&Rc::new(1)),
        Box::new(1) as Box<dyn std::any::Any>,
    );
    let written = [
        Raw("<redacted>"),
        Raw("my token { id: 1, .. }"),
        Raw("Pin(..)"),
    ];
    for hidden in [
        &mutex as &dyn Debug,
        &cell,
        &lazy,
        &weak,
        &any,
        &written[0],
        &written[1],
        &written[2],
    ] {
        let found = verdict((1, hidden), (1, hidden), Options::new());
        assert!(
            found.starts_with("unusable: .1 of the subject hides"),
            "{hidden:?}: {found}"
        );
        assert_eq!(
            verdict((1, hidden), (1, hidden), Options::new().ignoring(".1")),
            "equivalent"
        );
    }
}

#[test]
fn times_errors_and_other_leaves() {
    assert_eq!(
        row(|n| Duration::from_millis(1500 * u64::from(n))),
        ".0  is 1.5s, expected 3s"
    );
    assert!(row(|n| UNIX_EPOCH + Duration::from_secs(n.into())).starts_with(".0."));
    assert_eq!(
        row(|n| io::Error::other(format!("disk {n}"))),
        r#".0.error  is "disk 1", expected "disk 2""#
    );
    assert_eq!(
        row(|n| ["", "x"][usize::from(n) - 1].parse::<u8>()),
        ".0.kind  is Empty, expected InvalidDigit"
    );
    assert_eq!(row(|n| 0..n), ".0  is 0..1, expected 0..2");
    assert_eq!(row(|n| (.., ..n)), ".0.1  is ..1, expected ..2");
    assert_eq!(
        row(|n| Ipv6Addr::from(u128::from(n))),
        ".0  is ::1, expected ::2"
    );
    assert_eq!(
        row(|n| PathBuf::from(format!("a, {n}"))),
        r#".0  is "a, 1", expected "a, 2""#
    );
    assert_eq!(
        row(|n| CString::new([0xff, b'0' + n]).unwrap()),
        r#".0  is "\xff1", expected "\xff2""#
    );
    assert_eq!(
        row(|n| (PhantomData::<(u8, [u8; 2])>, ['\'', '"', ',', '{'], n)),
        ".0.2  is 1, expected 2"
    );
    assert_eq!(
        row(|n| u128::MAX - u128::from(n))
            .matches("34028236692093846346337460743176821145")
            .count(),
        2
    );
}

#[derive(Debug)]
struct Around<T> {
    before: u8,
    odd: T,
    after: u8,
}

#[test]
fn stray_text_does_not_disturb_its_neighbours() {
    for text in [
        "",
        "a, b: {c",
        ")",
        "]}",
        "((",
        "\"",
        "it's",
        "say \"hi",
        "x,",
        "one\ntwo",
        "one,\ntwo",
        "}\n",
        "\n",
        "a: b",
        "[1, 2",
        "Name {",
        "{\n",
        "\\",
        "    indented\n  less",
        "\u{1b}[31m",
    ] {
        let around = |after| Around {
            before: 0,
            odd: Raw(text),
            after,
        };
        assert_eq!(row(around), ".0.after  is 1, expected 2", "{text:?}");
        let changed = |n| Around {
            before: 0,
            odd: Raw(format!("{text}{n}")),
            after: 0,
        };
        assert!(row(changed).starts_with(".0.odd  "), "{text:?}");
    }
}

#[test]
fn an_impl_that_ignores_the_pretty_flag_is_still_read() {
    struct Compact(u8);

    impl Debug for Compact {
        fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(
                formatter,
                "{:?}",
                (item("a, b", self.0.into()), BTreeMap::from([(1, [2])]))
            )
        }
    }

    assert_eq!(row(Compact), ".0.0.qty  is 1, expected 2");
}

#[test]
fn brief_escapes_controls_and_says_what_it_left_out() {
    assert_eq!(Value::of(&Raw("a\n\u{1b}[2J")).brief(), r"a\n\u{1b}[2J");
    let long = Value::of(&vec![7; 1000]).brief();
    assert!(
        long.len() < 210 && long.ends_with("7, … 939 more]"),
        "{long}"
    );
    let text = Value::of(&"é".repeat(1000)).brief();
    let left_out = 1000 - text.matches('é').count();
    assert!(
        text.ends_with(&format!("é\"… {left_out} more characters")),
        "{text}"
    );
}
