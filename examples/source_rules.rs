//! Rules about the crate in `examples/shop`, which keeps two and breaks two.
//! Run it with `cargo run --example source_rules --features source`.

use enjamb::source::{Crate, ReadError};
use enjamb::{check, try_check};

fn main() -> Result<(), ReadError> {
    let shop = Crate::read(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/shop"))?;

    check!(shop.types().implementing("Error") all(has attribute("non_exhaustive")));
    check!(shop.module("domain") has no dependency_on("::sqlx"));

    let handlers = shop.functions().in_module("api").public();
    let broken = [
        try_check!(handlers all(is async and has attribute("instrument"))),
        try_check!(shop.module("domain") has no dependency_on("infra")),
    ];
    for failure in broken.into_iter().filter_map(Result::err) {
        println!("{failure}\n");
    }
    Ok(())
}
