//! `cargo run --example json --features json`

use enjamb::{check, try_check};
use serde::{Deserialize, Serialize};

#[derive(Debug, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
struct Order {
    order_id: u64,
    tags: Vec<String>,
}

fn main() {
    let body = r#"{"orderId": 7, "tags": ["gift", "new"], "createdAt": "2024-03-01"}"#;
    check!(body is json { "orderId": 7, "tags": ["new", "gift"] } ignoring .createdAt in any order);
    check!(body has pointer("/tags/0") which == "gift");

    let order = Order {
        order_id: 7,
        tags: vec!["gift".into(), "new".into()],
    };
    check!(order deserializes from body and round trips as json);

    // Two checks that fail, to show their messages.
    let differs = try_check!(order serializes to { "orderId": "7", "tags": ["gift"] });
    println!("{}\n", differs.unwrap_err());
    let cut_short = &body[..30];
    println!("{}", try_check!(cut_short is not json {}).unwrap_err());
}
