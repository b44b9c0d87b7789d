//! A reqwest client against an axum server.

use std::future::pending;
use std::time::Duration;

use enjamb::contract::Contract;
use enjamb::{Failure, stub};

use crate::api::{Drift, MockBank};
use crate::assert_fails;
use crate::client::Client;
use crate::server::serve;

fn contract() -> Contract<MockBank> {
    let mut contract = Contract::<MockBank>::new();
    contract.seed(7);
    contract
}

async fn verify(drift: Option<Drift>) -> Result<(), Failure> {
    let serve = async |bank| Client::new(serve(bank, drift).await, drift);
    contract().try_verify_async(serve).await
}

#[tokio::test]
async fn a_client_that_agrees_with_its_server_passes() {
    verify(None).await.unwrap();
}

#[tokio::test]
async fn a_dropped_query_parameter_is_caught() {
    let outcome = verify(Some(Drift::DroppedParameter)).await;
    let message = outcome.clone().unwrap_err().to_string();
    assert!(
        include_str!("../../../../docs/contracts.md").contains(&message),
        "{message}"
    );
    assert_fails(
        outcome,
        r#"
contract failed: 1 of 3 methods of Bank
           seed: 7, which `contract.seed(7)` repeats

expected the mock to receive accounts(owner: "", limit: Some(0))
     but it received other arguments:
         limit  is None, expected Some(0)"#,
    );
}

#[tokio::test]
async fn two_swapped_arguments_are_caught() {
    assert_fails(
        verify(Some(Drift::SwappedArguments)).await,
        "
contract failed: 1 of 3 methods of Bank
           seed: 7, which `contract.seed(7)` repeats

expected the mock to receive transfer(from: 0, to: 1, cents: 0)
     but it received other arguments:
         from  is 1, expected 0
         to    is 0, expected 1",
    );
}

#[tokio::test]
async fn a_swallowed_error_is_caught() {
    assert_fails(
        verify(Some(Drift::SwallowedError)).await,
        "
contract failed: 1 of 3 methods of Bank
           seed: 7, which `contract.seed(7)` repeats

expected close(account: 0) to return the mock's answer, Err(Frozen)
     but the client returned something else:
         result  is Ok(()), expected Err(Frozen)",
    );
}

#[tokio::test]
async fn a_call_that_never_reaches_the_mock_fails_even_if_its_result_is_right() {
    let mut contract = contract();
    contract
        .close
        .only()
        .result()
        .fix(Err(crate::api::Refusal::NoSuchAccount));
    // Under this prefix axum has no route, and answers 404 by itself.
    let astray = async |bank| Client::new(serve(bank, None).await + "/v2", None);
    assert_fails(
        contract.try_verify_async(astray).await,
        "
contract failed: 1 of 1 method of Bank
           seed: 7, which `contract.seed(7)` repeats

expected the mock to receive close(account: 0)
     but the call never reached it
         the client returned Err(NoSuchAccount)",
    );
}

#[tokio::test]
async fn a_call_that_never_returns_fails() {
    let mut contract = contract();
    contract
        .timeout(Duration::from_millis(20))
        .close
        .only()
        .account
        .fix(1);
    let stuck = async |_| {
        let other = MockBank::new();
        stub!(other.close(_) answers async |_| pending().await);
        Client::new(serve(other, None).await, None)
    };
    assert_fails(
        contract.try_verify_async(stuck).await,
        "
contract failed: 1 of 1 method of Bank
           seed: 7, which `contract.seed(7)` repeats

expected the mock to receive close(account: 1)
     but the call never reached it
         the client did not return within 20ms",
    );
}

#[tokio::test]
#[should_panic(expected = "expected Err(Frozen)\n\nverified at extensions")]
async fn verify_async_panics_and_names_its_caller() {
    let drifted = async |bank| Client::new(serve(bank, None).await, Some(Drift::SwallowedError));
    contract().verify_async(drifted).await;
}

#[test]
fn an_async_method_is_refused_by_the_blocking_verify() {
    let mut contract = contract();
    contract.close.only();
    assert_fails(
        contract.try_verify(|_| -> Client { unreachable!() }),
        "
contract failed: Bank cannot be verified as it is set up

expected to verify close
     but it is async
         call `verify_async` and await it",
    );
}
