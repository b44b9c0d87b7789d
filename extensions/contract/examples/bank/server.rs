//! The bank over HTTP. In production, a real `Bank` would be behind it.

use std::collections::HashMap;

use axum::Router;
use axum::extract::{Path, Query, State};
use axum::http::StatusCode;
use axum::routing::{delete, get, post};
use tokio::net::TcpListener;

use super::api::{Bank, Drift, MockBank, Refusal};

type Service = State<(MockBank, Option<Drift>)>;

/// Serves `bank` on a loopback port for as long as the runtime lives, and returns its URL.
pub async fn serve(bank: MockBank, drift: Option<Drift>) -> String {
    let routes = Router::new()
        .route("/accounts", get(accounts))
        .route("/accounts/{account}", delete(close))
        .route("/accounts/{from}/transfers/{to}", post(transfer))
        .with_state((bank, drift));
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, routes).into_future());
    url
}

async fn accounts(
    State((bank, _)): Service,
    Query(query): Query<HashMap<String, String>>,
) -> String {
    let limit = query.get("limit").and_then(|limit| limit.parse().ok());
    let accounts = bank.accounts(&query["owner"], limit).await;
    accounts
        .iter()
        .map(|account| format!("{account}\n"))
        .collect()
}

async fn transfer(
    State((bank, drift)): Service,
    Path((mut from, mut to)): Path<(u32, u32)>,
    cents: String,
) -> Result<String, StatusCode> {
    if drift == Some(Drift::SwappedArguments) {
        (from, to) = (to, from);
    }
    let cents = cents.parse().map_err(|_| StatusCode::BAD_REQUEST)?;
    let left = bank.transfer(from, to, cents).await.map_err(status)?;
    Ok(left.to_string())
}

async fn close(State((bank, _)): Service, Path(account): Path<u32>) -> Result<(), StatusCode> {
    bank.close(account).await.map_err(status)
}

fn status(refusal: Refusal) -> StatusCode {
    match refusal {
        Refusal::NoSuchAccount => StatusCode::NOT_FOUND,
        Refusal::Frozen => StatusCode::LOCKED,
    }
}
