//! Checks a small shop's orders, and prints the failures: `cargo run --example tour`.
//!
//! Every check here is meant to fail. In a test, you would write `check!` for `try_check!`.

use std::collections::HashMap;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use enjamb::{Failure, Recorder, check, check_all, check_change, eventually, try_check};

#[derive(Clone, Debug, PartialEq)]
struct Item {
    sku: &'static str,
    qty: u32,
}

#[derive(Clone, Debug, PartialEq)]
struct Order {
    id: u32,
    city: &'static str,
    items: Vec<Item>,
}

impl Order {
    fn total(&self) -> u32 {
        self.items.iter().map(|item| item.qty * 4).sum()
    }

    /// A word of the shop's own: `order is shippable`.
    fn is_shippable(&self) -> Result<(), Failure> {
        try_check!(self.items none(|item| item.qty == 0))
    }
}

fn item(sku: &'static str, qty: u32) -> Item {
    Item { sku, qty }
}

fn order() -> Order {
    Order {
        id: 7,
        city: "Lyon",
        items: vec![item("A-1", 2), item("B-2", 0)],
    }
}

fn show(title: &str, check: Result<(), Failure>) {
    let failure = check.expect_err("every check of the tour fails");
    print(title, &failure.to_string());
}

/// Shows the message of the panic that `run` ends in.
fn show_panic(title: &str, run: impl FnOnce()) {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    panic::set_hook(hook);
    let payload = outcome.expect_err("every check of the tour fails");
    let message = payload.downcast::<String>().expect("a message is text");
    print(title, &message);
}

fn print(title: &str, message: &str) {
    println!("{:─<80}\n\n{message}\n", format!("── {title} "));
}

fn sentences() {
    let order = order();
    show(
        "A sentence reports every clause that fails",
        try_check!(order.items has count 3 and all(|i| i.qty > 0)),
    );
    let (postage, budget) = (3, 10);
    show(
        "Plain Rust shows its values",
        try_check!(order.total() + postage <= budget, "order {}", order.id),
    );
    let placed: Result<_, String> = Ok(order.clone());
    show(
        "`which` goes into a value",
        try_check!(placed is ok which has total > 20),
    );
    let kilos = 1.27;
    show("Numbers", try_check!(kilos is close to 1.2 within 5%));
    let stock = HashMap::from([("pear", 2), ("fig", 9)]);
    show(
        "A search names the closest candidate",
        try_check!(stock has key("peer")),
    );
    show("Your methods are words", try_check!(order is shippable));
}

fn differences() {
    let (saved, mut draft) = (order(), order());
    draft.city = "Paris";
    draft.items.insert(1, item("C-3", 1));
    show("Differences, by path", try_check!(saved == draft));

    let issued: Vec<u32> = (0..100_000).collect();
    let mut booked = issued.clone();
    (booked[3], booked[99_997]) = (0, 0);
    show("Two places in 100,000", try_check!(booked == issued));

    let receipt = "Total: 12\nPaid: 12 \nDue: 0\nThank you\n";
    show(
        "Text, line by line",
        try_check!(receipt == "Total: 12\nPaid: 12\nDue: 5\nThank you\n"),
    );
    let label = "Ann\r\nLyon\r\n";
    show("What cannot be seen", try_check!(label == "Ann\nLyon\n"));
    let barcode = b"SHIP 0007 LYON\r\n".to_vec();
    show("Bytes", try_check!(barcode == b"SHIP 0001 LYON\r\n"));
}

fn structure() {
    let order = order();
    let packed = [item("B-2", 0), item("C-3", 1), item("A-1", 4)];
    show(
        "Equivalence pairs records by key",
        try_check!(order.items is equivalent to packed keyed by .sku),
    );
    show(
        "A misspelt path cannot pass, even negated",
        try_check!(order.items is not equivalent to packed only [*].qyt),
    );
    show(
        "A shape names only what matters",
        try_check!(order is like { city: starts with "P", items: [_, { qty: > 0 }] }),
    );
    show(
        "Types",
        try_check!(type Rc<Order> implements Clone + Send + Sync),
    );
}

fn over_time() {
    let mut order = order();
    show_panic("Every failure of a block at once", || {
        check_all! {
            check!(order.city == "Paris");
            for item in &order.items {
                check!(item.qty is in 1..=9, "for {}", item.sku);
            }
        }
    });
    show_panic("Before and after an action", || {
        check_change! {
            order.items.len() changes by 1;
            order.total() changes to 20;
            order.city stays the same;
            when order.items[1] = item("C-3", 1)
        }
    });
    let tracking = Recorder::new();
    let report = tracking.sink();
    show_panic("Waiting for something that does not come", || {
        report("packed");
        eventually!(within 50ms, tracking contains "sent");
    });
    show_panic("Code that should panic", || {
        check!(order.items.remove(0) panics with "already packed");
    });
}

fn main() {
    sentences();
    differences();
    structure();
    over_time();
    println!("The README lists the features that a project can opt in to, such as JSON and mocks.");
}

/// The tour panics if one of its checks passes.
#[test]
fn every_check_of_the_tour_fails() {
    main();
}
