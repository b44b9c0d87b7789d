//! Values that are too deep, too long, or whose `Debug` does not finish.

use std::cell::RefCell;
use std::fmt::{self, Debug};
use std::rc::Rc;
use std::thread;

use enjamb::equivalence::Options;
use enjamb::value::Value;

use crate::fixtures::{Raw, only_difference, verdict};

const TOO_DEEP: &str = "unusable: the subject cannot be compared: it is cyclic, or nested past the limit of 512 levels";

/// Prints with a closure, and equals nothing.
pub struct Printing<F>(pub F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Debug for Printing<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(formatter)
    }
}

pub fn printing(print: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> impl Debug {
    Printing(print)
}

fn nested(opener: &str, leaf: &str, closer: &str, levels: usize) -> Raw<String> {
    Raw(opener.repeat(levels) + leaf + &closer.repeat(levels))
}

#[test]
fn the_deepest_values_fit_a_test_threads_stack() {
    let compare = || {
        for (opener, closer) in [
            ("[0, ", "]"),
            ("{0, ", "}"),
            ("{0: 0, 1: ", "}"),
            ("A { b: 0, a: ", " }"),
            ("Some(", ")"),
        ] {
            let (one, other) = (
                nested(opener, "1.0", closer, 512),
                nested(opener, "2.0", closer, 512),
            );
            let options = || Options::new().in_any_order().ignoring_extra_fields();
            assert_eq!(verdict(&one, &other, options().within(1.0)), "equivalent");
            assert!(verdict(&one, &other, options()).len() < 2000);
            assert!(
                verdict(&one, &other, Options::new().ignoring("..nothing"))
                    .starts_with("unusable: the path")
            );
            assert!(format!("{:?}", Value::of(&one)).contains("1.0"));
            assert_eq!(
                verdict(nested(opener, "1", closer, 513), &other, options()),
                TOO_DEEP
            );
        }
    };
    let thread = thread::Builder::new().stack_size(2 << 20).spawn(compare);
    thread.unwrap().join().unwrap();
}

#[test]
fn a_long_path_loses_its_middle() {
    let row = only_difference(verdict(
        nested("[", "1", "]", 300),
        nested("[", "2", "]", 300),
        Options::new(),
    ));
    assert!(
        row.len() < 140 && row.contains(" … ") && row.ends_with("[0]  is 1, expected 2"),
        "{row}"
    );
}

#[derive(Debug)]
pub struct Link {
    pub id: u8,
    pub next: RefCell<Option<Rc<Link>>>,
}

pub fn cycle() -> Rc<Link> {
    let link = Rc::new(Link {
        id: 1,
        next: RefCell::new(None),
    });
    link.next.replace(Some(Rc::clone(&link)));
    link
}

#[test]
fn a_cycle_names_the_limit() {
    assert_eq!(verdict(cycle(), 1, Options::new()), TOO_DEEP);
}

#[test]
fn a_cycle_that_does_not_indent_is_stopped_too() {
    fn endless(formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "-> {:?}", printing(endless))
    }
    assert_eq!(verdict(printing(endless), 1, Options::new()), TOO_DEEP);
}

#[test]
fn endless_text_names_the_limit() {
    let chunk = "x".repeat(1 << 20);
    let ignores_errors = printing(|formatter| {
        loop {
            let _ = formatter.write_str(&chunk);
        }
    });
    assert_eq!(
        verdict(1, ignores_errors, Options::new()),
        "unusable: the expected value cannot be compared: its text is longer than the limit of 256 MiB"
    );
}

#[test]
fn a_debug_that_fails_or_panics_is_unusable() {
    assert_eq!(
        verdict(printing(|_| Err(fmt::Error)), 1, Options::new()),
        "unusable: the subject cannot be compared: its Debug returned an error"
    );
    assert_eq!(
        Value::of(&(1, printing(|_| panic!("boom")))).brief(),
        r#"(1, …) <cut short: its Debug panicked with "boom">"#
    );
}
