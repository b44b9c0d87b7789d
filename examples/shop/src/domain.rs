use std::{error, fmt};

use serde::Serialize;

pub mod pricing;

#[derive(Debug, Serialize)]
pub struct Order {
    id: u64,
    cents: u64,
}

impl Order {
    pub fn id(&self) -> u64 {
        self.id
    }
}

#[derive(Debug)]
#[non_exhaustive]
pub enum ShopError {
    Storage(String),
}

impl fmt::Display for ShopError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Storage(cause) = self;
        write!(formatter, "storage failed: {cause}")
    }
}

impl error::Error for ShopError {}
