//! The messages in the manual are real ones.

use enjamb::{stub, try_check};

use crate::{Calculator, MockCalculator, message, refusal};

const PAGE: &str = include_str!("../../../../docs/mocks.md");

#[test]
fn the_near_misses() {
    let calc = MockCalculator::loose();
    calc.add(4, 7);
    calc.add(1, 5);
    assert!(PAGE.contains(&message(try_check!(calc received add(1, 2)))));
}

#[test]
fn the_unexpected_call() {
    let calc = MockCalculator::new();
    stub!(calc.add(1, 2) returns 3);
    stub!(calc.add(7, 8) returns 15);
    let message = refusal(&calc, || calc.add(1, 5));
    assert!(PAGE.contains(&message.replace("PLACE", "tests/calculator.rs:14")));
}
