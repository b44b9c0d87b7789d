//! How a failed `==`, and a search that found nothing, are explained.

use std::collections::{HashMap, HashSet};
use std::fmt::{self, Debug};

use enjamb::try_check;

use crate::fixtures::{Item, but, item};
use crate::limits::{Link, cycle};

#[derive(Clone, Debug, PartialEq)]
enum Event {
    Moved { x: i32, to: Option<(u8, f64)> },
    Left(&'static str),
}

#[test]
fn a_small_value_is_shown_whole() {
    let (count, limit) = (Some(1), Some(5));
    assert_eq!(
        but(try_check!(count == limit)),
        "it is Some(1)\nwhere limit is Some(5)"
    );
}

#[test]
fn variants_tuples_and_options_have_paths() {
    let found = vec![
        Event::Moved {
            x: 1,
            to: Some((1, 0.5)),
        },
        Event::Left("early"),
    ];
    let wanted = vec![
        Event::Moved {
            x: 1,
            to: Some((1, 0.25)),
        },
        Event::Moved { x: 2, to: None },
    ];
    assert_eq!(
        but(try_check!(found == wanted)),
        r#"it differs in 2 places:
[0].to.1  is 0.5, expected 0.25
[1]       is Left("early"), expected Moved { x: 2, to: None }"#
    );
}

#[test]
fn an_inserted_item_beside_a_changed_one_is_two_differences() {
    let found = [item("A", 1), item("B", 2), item("C", 3)].to_vec();
    let wanted = [item("A", 1), item("new", 9), item("B", 5), item("C", 3)];
    assert_eq!(
        but(try_check!(found == wanted)),
        r#"it differs in 2 places:
[1]      is missing: Item { sku: "new", qty: 9 }
[1].qty  is 2, expected 5"#
    );
}

#[test]
fn a_list_in_another_order_is_called_that() {
    let (found, wanted) = (["north", "east", "south"], ["north", "south", "east"]);
    assert!(
        but(try_check!(found == wanted)).ends_with("\nit has the expected items in another order")
    );
}

#[test]
fn two_large_maps_differ_in_one_place_on_every_run() {
    for _ in 0..5 {
        let stock = |pears| {
            (1..40)
                .map(|n| (format!("fruit {n}"), n))
                .chain([("pear".into(), pears)])
                .collect::<HashMap<_, _>>()
        };
        assert_eq!(
            but(try_check!(stock(2) == stock(3))),
            "it differs in 1 place:\n[\"pear\"]  is 2, expected 3"
        );
    }
}

#[test]
fn hash_order_never_shows() {
    let message = || {
        let map = |from, step| {
            (from..from + 500)
                .map(|key| (key, key * step))
                .collect::<HashMap<_, _>>()
        };
        let set = |qty| {
            ["A", "B", "C", "D", "E", "F"]
                .map(|sku| item(sku, qty))
                .into_iter()
                .collect::<HashSet<_>>()
        };
        but(try_check!((set(1), map(0, 2)) == (set(2), map(5, 3))))
    };
    let first = message();
    assert!(first.starts_with("it differs in 511 places:\n.0[*].qty  is 1, expected 2 (in Item { sku: \"A\", qty: 1 })"), "{first}");
    assert!((0..5).all(|_| message() == first));
}

#[test]
fn a_missing_key_names_the_closest() {
    let (found, wanted) = (
        HashMap::from([("colour", 1), ("size", 2)]),
        HashMap::from([("color", 1), ("size", 2)]),
    );
    assert_eq!(
        but(try_check!(found == wanted)),
        r#"it differs in 2 places:
["colour"]  is extra: 1
["color"]   is missing: 1 (the closest key is "colour")"#
    );
}

#[test]
fn large_vectors_that_differ_near_both_ends_show_both_places() {
    let wanted: Vec<u32> = (0..100_000).collect();
    let mut found = wanted.clone();
    (found[3], found[99_997]) = (0, 0);
    assert_eq!(
        but(try_check!(found == wanted)),
        "it differs in 2 places:\n[3]      is 0, expected 3\n[99997]  is 0, expected 99997"
    );
}

#[test]
fn many_differences_are_counted_and_a_missing_run_is_one() {
    let wanted: Vec<u32> = (0..1000).collect();
    let shifted: Vec<u32> = (1000..2000).collect();
    let message = but(try_check!(shifted == wanted));
    assert!(
        message.starts_with("it differs in 1000 places:") && message.contains("980 more"),
        "{message}"
    );
    let cut = [&wanted[..10], &wanted[15..]].concat();
    assert_eq!(
        but(try_check!(cut == wanted)),
        "it differs in 1 place:\n[10..15]  are missing (5 items): 10, 11, 12, 13, 14"
    );
}

#[derive(PartialEq)]
struct Pin(u16);

impl Debug for Pin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        assert_ne!(self.0, 0, "no pin");
        formatter.write_str("Pin(..)")
    }
}

#[test]
fn values_that_print_alike_are_called_that() {
    assert_eq!(
        but(try_check!(Pin(1) == Pin(2))),
        "they differ although both print as Pin(..)"
    );
}

#[test]
fn nan_is_named() {
    let readings = [1.0, f64::NAN];
    assert_eq!(
        but(try_check!(readings == [1.0, f64::NAN])),
        "it differs in 1 place:\n[1]  is NaN, and NaN equals nothing, not even NaN"
    );
}

#[test]
fn a_debug_that_panics_leaves_what_came_before() {
    let (found, wanted) = (
        vec![(1, Pin(1)), (2, Pin(0))],
        vec![(5, Pin(1)), (2, Pin(2)), (3, Pin(3))],
    );
    let message = but(try_check!(found == wanted));
    let start = "it differs in 1 place:\n[0].0  is 1, expected 5\nthe subject could be read only in part: its Debug panicked";
    assert!(message.starts_with(start), "{message}");
}

impl PartialEq for Link {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

#[test]
fn a_cycle_fails_with_what_is_known() {
    let (found, wanted) = (
        cycle(),
        Link {
            id: 2,
            next: None.into(),
        },
    );
    let message = but(try_check!(*found == wanted));
    assert!(
        message.starts_with("it differs in 2 places:\n.id    is 1, expected 2\n"),
        "{message}"
    );
    assert!(
        message.ends_with("it is cyclic, or nested past the limit of 512 levels"),
        "{message}"
    );
}

#[test]
fn what_cannot_be_seen_is_said_in_words() {
    for (found, wanted, words) in [
        ("done\n\n", "done", "it has 2 extra newlines at the end"),
        ("done", "done\n", "it lacks 1 newline at the end"),
        (
            "one\r\ntwo\r\n",
            "one\ntwo\n",
            "only the line endings differ: CRLF, expected LF, first at line 1, column 4",
        ),
        (
            "a \nb",
            "a\nb",
            "only trailing whitespace differs: 1 space, expected none, first at line 1, column 2",
        ),
        (
            "a\tb",
            "a  b",
            "only whitespace differs: 1 tab, expected 2 spaces, first at line 1, column 2",
        ),
        (
            "1\u{a0}kg",
            "1 g",
            "at line 1, column 2 it has 1 no-break space (U+00A0), expected 1 space",
        ),
        (
            "a\u{200b}b",
            "ab",
            "only invisible characters differ: 1 zero-width space (U+200B), expected none, first at line 1, column 2",
        ),
        (
            "\u{feff}id",
            "id",
            "it has 1 extra byte-order mark (U+FEFF) at the start",
        ),
        (
            "p\u{430}y",
            "pay",
            "at line 1, column 2 it has '\u{430}' (U+0430), expected the look-alike 'a' (U+0061)",
        ),
        (
            "e\u{301}",
            "\u{e9}",
            "at line 1, column 1 an accent is written differently: U+0065 U+0301, expected U+00E9",
        ),
        (
            "Lyon",
            "LYON",
            "only letter case differs, first at line 1, column 2",
        ),
    ] {
        assert_eq!(but(try_check!(found == wanted)).lines().next(), Some(words));
        let nested = but(try_check!(item(found, 1) == item(wanted, 1)));
        assert!(
            nested.ends_with(&format!(".sku  is {found:?}, expected {wanted:?}: {words}")),
            "{nested}"
        );
    }
}

#[test]
fn long_text_shows_a_window() {
    let text = |word| format!("{0}{word}{0}", "lorem ipsum ".repeat(50));
    assert_eq!(
        but(try_check!(text("x") == text("yy"))),
        r#"it differs at line 1, column 601, and has 1201 characters, expected 1202:
actual    …"lorem ipsum lorem ipsum xlorem ipsum lorem ipsum lorem ipsum"…
expected  …"lorem ipsum lorem ipsum yylorem ipsum lorem ipsum lorem ipsu"…
                                    ^"#
    );
}

#[test]
fn lines_show_a_folded_diff() {
    let wanted: String = (1..=30).map(|line| format!("line {line}\n")).collect();
    let found = wanted
        .replace("line 5\n", "line five\n")
        .replace("line 20\n", "");
    assert_eq!(
        but(try_check!(found == wanted)),
        "it differs in 2 places, first at line 5, column 6 (- expected, + actual):
     … 2 equal lines
   3 | line 3
   4 | line 4
-  5 | line 5
+  5 | line five
   6 | line 6
   7 | line 7
     … 10 equal lines
  18 | line 18
  19 | line 19
- 20 | line 20
  20 | line 21
  21 | line 22
     … 8 equal lines"
    );
}

#[test]
fn bytes_show_an_offset_and_a_hex_window() {
    let packet = b"GET /index.html\r\n".to_vec();
    assert_eq!(
        but(try_check!(packet == b"GET /index.htm\r\n")),
        "it differs at offset 14 (0xe), and has 17 bytes, expected 16:
actual    00000008  65 78 2e 68 74 6d 6c 0d 0a  |ex.html..|
expected  00000008  65 78 2e 68 74 6d 0d 0a     |ex.htm..|
                                      ^^"
    );
    let numbers: Vec<i32> = (200..220).collect();
    assert_eq!(
        but(try_check!(numbers[1..] == numbers[..])),
        "it differs in 1 place:\n[0]  is missing: 200"
    );
}

#[test]
fn a_search_shows_the_closest_item() {
    let items: Vec<Item> = vec![item("A-1", 2), item("B-2", 7)];
    assert_eq!(
        but(try_check!(items contains item("B-2", 1))),
        r#"it is [Item { sku: "A-1", qty: 2 }, Item { sku: "B-2", qty: 7 }]
the closest is [1], which differs in 1 place:
    .qty  is 7, expected 1
where item("B-2", 1) is Item { sku: "B-2", qty: 1 }"#
    );
    let stock = HashMap::from([("pear", item("P", 2)), ("apple", item("A", 5))]);
    assert!(but(try_check!(stock has key("peer"))).ends_with("\nthe closest key is \"pear\""));
    let entry = but(try_check!(stock has entry("pear", item("P", 3))));
    assert!(
        entry.starts_with("[\"pear\"] differs in 1 place:\n.qty  is 2, expected 3"),
        "{entry}"
    );
}

#[test]
fn a_search_shows_the_closest_text() {
    let log = "started\nconection refused\n";
    assert_eq!(
        but(try_check!(log contains "connection")),
        r#"it is "started\nconection refused\n"
the closest is "conection", at line 2, column 1"#
    );
    assert_eq!(
        but(try_check!(log starts with "Start")),
        r#"it is "started\nconection refused\n"
the closest is "start", at line 1, column 1
only letter case differs, first at line 1, column 1"#
    );
    assert_eq!(
        but(try_check!(log ends with "refused")),
        r#"it is "started\nconection refused\n"
the text is at line 2, column 11, followed by "\n""#
    );
    let long = "all is well\n".repeat(20_000) + log;
    assert!(
        but(try_check!(long contains "connection refused"))
            .ends_with("the closest is \"conection refused\", at line 20002, column 1")
    );
}
