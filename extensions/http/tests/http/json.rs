use std::collections::BTreeMap;

use enjamb::http::MockServer;
use enjamb::try_check;
use serde_json::json;

use crate::support::{
    assert_text, async_client, lenient_server, panic_of, report_of, send, send_with,
};

#[test]
fn a_response_is_serialized() {
    let server = MockServer::start();
    server
        .get("/")
        .responds(200)
        .with_json(json!({ "name": "Ann" }));
    let reply = send(&server, "GET /");
    assert_eq!(reply.text(), r#"{"name":"Ann"}"#);
    assert_eq!(reply.headers["content-type"], "application/json");
}

#[test]
fn a_value_that_cannot_be_serialized_is_refused() {
    let (server, value) = (MockServer::start(), BTreeMap::from([((1, 2), 3)]));
    let refusal = "the value given to `with_json` cannot be serialized: key must be a string";
    assert_eq!(panic_of(|| server.get("/").with_json(&value)), refusal);
    assert_eq!(
        panic_of(|| server.get("/").responds(200).with_json(&value)),
        refusal
    );
}

#[test]
fn a_route_matches_the_meaning_of_a_body() {
    let server = lenient_server();
    server
        .post("/")
        .with_json(json!({ "n": 7, "tags": ["a", "b"] }))
        .responds(200);
    for (body, status) in [
        (r#" { "tags": ["a", "b"], "n": 7.0 }"#, 200),
        (r#"{"n":7,"tags":["b","a"]}"#, 501),
        (r#"{"n":7,"tags":["a","b"],"more":1}"#, 501),
        (r#"{"n":0,"n":7,"tags":["a","b"]}"#, 501),
        (r#"{"n":7,"#, 501),
        ("", 501),
    ] {
        assert_eq!(
            send_with(&server, "POST /", &[], body).status,
            status,
            "{body}"
        );
    }
}

#[test]
fn the_report_shows_the_paths_that_differ_or_why_the_body_is_not_json() {
    let server = MockServer::start();
    server
        .post("/")
        .with_json(json!({ "job": { "kind": "sync" } }))
        .responds(200);
    send_with(&server, "POST /", &[], r#"{"job":{"kind":"full"}}"#);
    send_with(&server, "POST /", &[], "kind=sync");
    assert_text(
        &report_of(server),
        r#"
the mock server started at HERE had 2 problems

unexpected request: POST /
    body  "{\"job\":{\"kind\":\"full\"}}"
closest route: POST / with JSON {"job":{"kind":"sync"}} (HERE)
    body.job.kind  is "full", expected "sync"

unexpected request: POST /
    body  "kind=sync"
closest route: POST / with JSON {"job":{"kind":"sync"}} (HERE)
    body  is not valid JSON: line 1, column 1: expected value
    kind=sync
    ^
    a string is read as JSON text, so a JSON string needs quotes inside it"#,
    );
}

#[tokio::test]
async fn a_captured_body_is_json() {
    let server = MockServer::start();
    server.post("/jobs").responds(429).then(201);
    for _ in 0..2 {
        let request = async_client().post(server.url("/jobs"));
        request.body(r#"{"kind": "sync"}"#).send().await.unwrap();
    }
    let twice = try_check!(server.requests() exactly(2, |r| r.path == "/jobs" && r.body is json { "kind": "sync" }));
    assert!(twice.is_ok());
    let body = &server.requests()[0].body;
    assert!(try_check!(body is not json { "kind": "sync" }).is_err());
    let failure = try_check!(body is json { "kind": "full" }).unwrap_err();
    assert_text(
        &failure.to_string(),
        r#"
check failed: body is json { "kind": "full" }

expected body to be json { "kind": "full" }
     but it differs in 1 place:
         .kind  is "sync", expected "full""#,
    );
}
