//! Checks a small shop's orders, and prints the failures: `cargo run --example tour`.
//!
//! Every check here is meant to fail. In a test, you would write `check!` for `try_check!`.

use std::collections::HashMap;
use std::rc::Rc;

use enjamb::{Failure, try_check};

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

fn main() {
    sentences();
    differences();
    structure();
}
