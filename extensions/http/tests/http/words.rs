//! The server and its requests in `check!`.

use enjamb::http::MockServer;
use enjamb::{Failure, try_check};

use crate::support::{assert_text, lenient_server, send, send_with};

#[track_caller]
fn assert_fails(outcome: Result<(), Failure>, expected: &str) {
    assert_text(&outcome.unwrap_err().to_string(), expected);
}

#[test]
fn a_route_is_unused_until_it_has_taken_as_many_requests_as_it_may() {
    let server = MockServer::start();
    server.get("/users/*").responds(200);
    server.delete("/users/7").twice().responds(204);
    send(&server, "DELETE /users/7");
    assert!(try_check!(server has unused_routes which has count 2).is_ok());
    assert_fails(
        try_check!(server has no unused_routes),
        r#"
check failed: server has no unused_routes

expected server not to have unused_routes
     but it has unused_routes: [GET /users/* (0 requests), DELETE /users/7 (1 of 2 requests)]"#,
    );

    send(&server, "GET /users/7");
    assert!(try_check!(server has no unused_routes).is_err());
    send(&server, "DELETE /users/7");
    assert!(try_check!(server has no unused_routes).is_ok());
    assert_fails(
        try_check!(server has unused_routes),
        r#"
check failed: server has unused_routes

expected server to have unused_routes
     but it is MockServer { routes: [GET /users/* (1 request), DELETE /users/7 (2 of 2 requests)], .. }"#,
    );
}

#[test]
fn requests_are_a_collection() {
    let server = lenient_server();
    send(&server, "GET /a");
    send_with(&server, "POST /b", &[], "red pear");
    assert!(try_check!(server.requests() has count 2 and exactly(1, |r| r.method == "POST" && r.body == "red pear")).is_ok());
    assert!(try_check!(server.requests() none(|r| r.path == "/c")).is_ok());
    let failure = try_check!(server.requests() all(|r| r.path == "/a")).unwrap_err();
    assert_text(
        &failure
            .to_string()
            .replace(&server.address().to_string(), "HOST"),
        r#"
check failed: server.requests() all(|r| r.path == "/a")

expected all of server.requests() to satisfy r.path == "/a"
     but 1 of 2 does not:
         [1] r.path is "/b", in Request { method: "POST", path: "/b", query: {}, body: "red pear", headers: {"content-length": "8", "host": "HOST"} }"#,
    );
}

#[test]
fn a_request_has_headers_in_any_letter_case() {
    let server = lenient_server();
    send_with(&server, "GET /", &[("x-shop", "1")], "");
    let request = &server.requests()[0];
    assert!(try_check!(request has header("X-Shop") which == "1").is_ok());
    assert!(try_check!(request has no header("cookie")).is_ok());
    assert!(try_check!(request.headers has key("X-Shop") which == "1").is_ok());
    assert!(try_check!(request.headers has entry("X-Shop", "1")).is_ok());
    assert!(try_check!(request.headers has no key("X-Shop")).is_err());
    assert_fails(
        try_check!(request has no header("X-Shop")),
        r#"
check failed: request has no header("X-Shop")

expected request not to have header("X-Shop")
     but it has header("X-Shop"): "1""#,
    );
    assert_fails(
        try_check!(request has header("x-shop") which == "2"),
        r#"
check failed: request has header("x-shop") which == "2"

expected request.header("x-shop") to equal "2"
     but it is "1""#,
    );
}

#[test]
fn a_request_has_parameters() {
    let server = lenient_server();
    send(&server, "GET /?page=2&tag=a&tag=b");
    let request = &server.requests()[0];
    assert!(try_check!(request has parameter("page") which == "2").is_ok());
    assert!(try_check!(request has no parameter("Page")).is_ok());
    assert!(try_check!(request.query has count 3 and has entry("tag", "b")).is_ok());
    assert_fails(
        try_check!(request has no parameter("page")),
        r#"
check failed: request has no parameter("page")

expected request not to have parameter("page")
     but it has parameter("page"): "2""#,
    );
}

#[test]
fn a_body_is_bytes_that_can_be_read_as_text() {
    let server = lenient_server();
    send_with(&server, "POST /", &[], "red pear");
    let body = &server.requests()[0].body;
    assert!(try_check!(body contains b'p' and starts with b"red" and is not empty).is_ok());
    assert!(try_check!(body.text() does not contain "pear").is_err());
    assert_fails(
        try_check!(body == "red plum"),
        r#"
check failed: body == "red plum"

expected body to equal "red plum"
     but it is "red pear""#,
    );
}

#[test]
fn a_predicate_that_is_a_check_explains_itself() {
    let server = MockServer::start();
    server
        .get("/")
        .matching(|r| try_check!(r has parameter("page") which == "1"))
        .responds(200);
    assert_eq!(send(&server, "GET /?page=1").status, 200);
    assert_eq!(send(&server, "GET /?page=2").status, 501);
    assert_text(
        &crate::support::report_of(server),
        r#"
the mock server started at HERE had 1 problem

unexpected request: GET /?page=2
closest route: GET / with a predicate (HERE)
    its predicate at HERE is false
        check failed: r has parameter("page") which == "1"
        expected r.parameter("page") to equal "1"
             but it is "2""#,
    );
}
