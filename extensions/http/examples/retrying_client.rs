//! Tests a client that retries, against a server that fails in several ways.
//!
//! Run it with `cargo run -p enjamb-http --example retrying_client`.

use std::thread;
use std::time::Duration;

use enjamb::check;
use enjamb::http::{MockServer, Response};

const PAUSE: Duration = Duration::from_millis(10);

/// The code under test. It tries four times, unless the request itself is at fault.
fn download(url: &str, token: &str) -> Result<String, ureq::Error> {
    let attempt = || {
        ureq::get(url)
            .header("authorization", token)
            .call()?
            .body_mut()
            .read_to_string()
    };
    for _ in 0..3 {
        match attempt() {
            result @ (Ok(_) | Err(ureq::Error::StatusCode(400..500))) => return result,
            Err(_) => thread::sleep(PAUSE),
        }
    }
    attempt()
}

fn it_outlasts_a_flaky_server() {
    let server = MockServer::start();
    server
        .get("/reports/*.csv")
        .responds(503)
        .then(Response::dropped_connection())
        .then(200)
        .with_text("id,total")
        .cut_after(2)
        .then(200)
        .with_text("id,total");

    check!(download(&server.url("/reports/may.csv"), "key") is ok which == "id,total");

    let requests = server.requests();
    check!(requests has count 4 and all(has header("authorization") which == "key"));
    check!(requests[1].received_at() - requests[0].received_at() >= PAUSE);
}

fn it_does_not_repeat_a_refused_request() {
    let server = MockServer::start();
    server
        .get("/reports/*")
        .with_header("authorization", "old")
        .once()
        .responds(401);

    check!(download(&server.url("/reports/may.csv"), "old") is err);
    check!(server has no unused_routes);
}

fn show_an_unexpected_request() {
    let server = MockServer::start();
    server
        .get("/reports/*")
        .with_header("authorization", "key")
        .responds(200);

    check!(download(&server.url("/reports/may.csv"), "kye") is err);

    // Left alone, this would fail the test when the server is dropped.
    let report = server.verify().unwrap_err();
    println!("{report}");
}

fn main() {
    it_outlasts_a_flaky_server();
    it_does_not_repeat_a_refused_request();
    show_an_unexpected_request();
}
