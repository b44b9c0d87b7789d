//! Contracts, over a real server and over clients that call their mock directly.

#[path = "../../examples/bank/api.rs"]
mod api;
#[path = "../../examples/bank/client.rs"]
mod client;
#[path = "../../examples/bank/server.rs"]
mod server;

mod drifts;
mod settings;
mod signatures;

use enjamb::Failure;

#[track_caller]
fn assert_fails(outcome: Result<(), Failure>, expected: &str) {
    let actual = outcome.unwrap_err().to_string();
    assert!(
        actual == expected.trim_start(),
        "the message is:\n{actual}\n\nexpected:{expected}"
    );
}
