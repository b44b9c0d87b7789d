//! Values for the tests to check.

use enjamb::{Failure, try_check};

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub sku: &'static str,
    pub qty: u32,
}

#[derive(Debug)]
pub struct Order {
    pub id: u32,
    pub items: Vec<Item>,
}

/// Has no traits at all.
pub struct Opaque(pub u8);

pub fn item(sku: &'static str, qty: u32) -> Item {
    Item { sku, qty }
}

pub fn order() -> Order {
    Order {
        id: 7,
        items: vec![item("A-1", 2), item("B-2", 0)],
    }
}

impl Order {
    pub fn total(&self) -> u32 {
        self.items.iter().map(|item| item.qty).sum()
    }

    pub fn is_shippable(&self) -> Result<(), Failure> {
        try_check!(self.items all(|item| item.qty > 0))
    }
}
