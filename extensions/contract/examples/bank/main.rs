//! Verifies a reqwest client against an axum server, then shows how three drifts are caught.
//!
//! Run it with `cargo run -p enjamb-contract --example bank`.

mod api;
mod client;
mod server;

use api::{Drift, MockBank};
use client::Client;
use enjamb::contract::Contract;

#[tokio::main(flavor = "current_thread")]
async fn main() {
    let contract = Contract::<MockBank>::new();
    contract
        .verify_async(async |bank| Client::new(server::serve(bank, None).await, None))
        .await;
    println!("The client and the server agree.");

    for drift in [
        Drift::DroppedParameter,
        Drift::SwappedArguments,
        Drift::SwallowedError,
    ] {
        let drifted = async |bank| Client::new(server::serve(bank, Some(drift)).await, Some(drift));
        let failure = contract.try_verify_async(drifted).await.unwrap_err();
        println!("\n--- {drift:?}\n{failure}");
    }
}
