//! `cargo run --example tables --features table`

use enjamb::table::{ReadError, Table};
use enjamb::{check, try_check};
use serde::Serialize;

#[derive(Serialize)]
struct Price {
    sku: &'static str,
    euros: f64,
}

fn main() -> Result<(), ReadError> {
    let rows = [("B-2", 0.1 + 0.2), ("A-1", 4.5)].map(|(sku, euros)| Price { sku, euros });
    let prices = Table::from_rows(rows)?;
    check!(prices has columns(["sku", "euros"]) and all(|row| row["sku"] is not blank));

    // As a spreadsheet saves it: a byte-order mark, a title, semicolons and CRLF.
    let saved = Table::parse("\u{feff}Price list;\r\n;\r\nsku;euros\r\nA-1;4.50\r\nB-2;0.30\r\n")?;
    check!(prices is equivalent to saved keyed by .sku within 0.001);

    // A check that fails, to show its message.
    let expected = Table::parse("sku,euros\nA-1,4.9\nB-2,0.3\nC-3,1")?;
    let differs = try_check!(prices is equivalent to expected keyed by .sku within 0.001);
    println!("{}", differs.unwrap_err());
    Ok(())
}
