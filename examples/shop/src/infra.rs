use crate::domain::{Order, ShopError};

pub const SHIPPING: u64 = 490;

pub struct Db {
    pool: sqlx::PgPool,
}

impl Db {
    pub async fn orders(&self) -> Result<Vec<Order>, ShopError> {
        let rows = sqlx::query_as("select * from orders").fetch_all(&self.pool);
        rows.await.map_err(|e| ShopError::Storage(e.to_string()))
    }

    pub fn discount(&self) -> u64 {
        0
    }
}
