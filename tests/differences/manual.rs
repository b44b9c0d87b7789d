//! The messages in `docs/comparing.md` are real.

use std::collections::HashMap;

use enjamb::{Failure, try_check};

use crate::fixtures::item;
use crate::support::assert_documented;

#[track_caller]
fn assert_shown(result: Result<(), Failure>) {
    assert_documented(
        include_str!("../../docs/comparing.md"),
        &result.unwrap_err().to_string(),
    );
}

#[derive(Debug, PartialEq)]
struct Shop {
    city: &'static str,
    stock: HashMap<&'static str, u32>,
    orders: Vec<u32>,
}

#[test]
fn the_page_shows_real_messages() {
    let shop = |city, pears, orders| Shop {
        city,
        stock: [("pear", pears), ("fig", 9)].into(),
        orders,
    };
    let (saved, draft) = (
        shop("Lyon", 2, vec![1, 3, 4]),
        shop("Paris", 3, vec![1, 2, 3, 4]),
    );
    assert_shown(try_check!(saved == draft));

    let report = "Total: 12\nPaid: 12 \nDue: 0\nThank you\n";
    assert_shown(try_check!(
        report == "Total: 12\nPaid: 12\nDue: 5\nThank you\n"
    ));

    let stock = [item("pen", 2), item("ink", 1)];
    let counted = [item("ink", 4), item("pad", 1), item("pen", 2)];
    assert_shown(try_check!(stock is equivalent to counted keyed by .sku));

    let (found, wanted) = ([item("pen", 1)], [item("pen", 2)]);
    assert_shown(try_check!(found is equivalent to wanted only [*].qyt));
}
