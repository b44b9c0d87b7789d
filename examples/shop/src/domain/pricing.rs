use super::Order;
use crate::Db as Store;

pub fn total(order: &Order, store: &Store) -> u64 {
    order.cents - store.discount() + crate::infra::SHIPPING
}
