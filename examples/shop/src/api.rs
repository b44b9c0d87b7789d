use tracing::instrument;

use crate::Db;
use crate::domain::{Order, ShopError};

#[instrument(skip(db))]
pub async fn list(db: &Db) -> Result<Vec<Order>, ShopError> {
    db.orders().await
}

#[tracing::instrument(skip(db))]
pub async fn show(db: &Db, id: u64) -> Result<Option<Order>, ShopError> {
    Ok(list(db).await?.into_iter().find(|order| order.id() == id))
}

pub fn health() -> &'static str {
    status()
}

fn status() -> &'static str {
    "ok"
}
