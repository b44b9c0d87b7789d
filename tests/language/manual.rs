//! The messages in the README and in the pages on the language are real.

use enjamb::explain::{Detail, Finding};
use enjamb::{Failure, try_check};

use crate::shop::{item, order};
use crate::support::assert_documented;

/// `page` shows the messages of these checks, whole, and no others.
#[track_caller]
fn assert_shows<const N: usize>(page: &str, checks: [Result<(), Failure>; N]) {
    assert_eq!(page.matches("\ncheck failed: ").count(), N);
    for check in checks {
        assert_documented(page, &format!("```text\n{}\n```", check.unwrap_err()));
    }
}

#[test]
fn the_readme() {
    let items = order().items;
    assert_shows(
        include_str!("../../README.md"),
        [try_check!(items has count 3 and all(|i| i.qty > 0))],
    );
}

#[test]
fn the_reference() {
    let (scores, price, postage, budget) = (Vec::<u32>::new(), 7, 2, 8);
    assert_shows(
        include_str!("../../docs/language.md"),
        [
            try_check!(scores does not have first_item 0),
            try_check!(price + postage <= budget, "gift for {}", "Ann"),
        ],
    );
}

#[test]
fn the_examples_in_the_references_tables() {
    let (x, n, r) = (Some(3), 9, Err::<u8, u8>(1));
    holds!(x (is some which > 2) and != Some(9));
    holds!(n (> 0 and < 5) or == 9);
    holds!(r not (is ok which > 0));
    holds!([1] contains all of [1, 1] && [1, 1] is subset_of([1]));
    holds!("é".chars() has count 1 && 10ns < 1us);
    is_unusable!((1..) all(> 0));
}

#[test]
fn shapes() {
    let page = include_str!("../../docs/comparing.md");
    let (_, section) = page.split_once("## Shapes").unwrap();
    let stock = [item("pen", 2), item("ink", 1)];
    assert_shows(
        section,
        [try_check!(stock is like [{ sku: "pad" }, { qty: > 1 }])],
    );
}

trait Codes {
    fn is_postcode(&self) -> Result<(), Failure>;
}

impl Codes for str {
    fn is_postcode(&self) -> Result<(), Failure> {
        try_check!(self has len 5 && self.chars() all(is ascii_digit))
    }
}

/// Gives the answer that the page's word arrives at.
struct Round(Result<Finding, Failure>);

impl Round {
    fn has_late_stops(&self) -> Result<Finding, Failure> {
        self.0.clone()
    }
}

#[test]
fn your_own_words() {
    let code = "69O01";
    let on_time = |round: Round| try_check!(round has no late_stops);
    let late = Finding::it("is late at:")
        .with(Detail::row("Lyon", "12 minutes"))
        .with(Detail::row("Toulouse", "40 minutes"));
    assert_shows(
        include_str!("../../docs/words.md"),
        [
            try_check!(code is postcode),
            on_time(Round(Ok(late))),
            on_time(Round(Err(Failure::unusable("the round has not started")))),
        ],
    );
}
