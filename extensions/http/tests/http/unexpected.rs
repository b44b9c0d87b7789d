use enjamb::http::MockServer;

use crate::support::{assert_text, report_of, send, send_with, without_places};

#[test]
fn the_report_shows_the_request_the_closest_route_and_the_others() {
    let server = MockServer::start();
    server.get("/users/*").responds(200);
    server
        .post("/jobs?queue=fast")
        .with_header("x-shop", "1")
        .responds(201);
    server.delete("/users/7").once().responds(204);
    let reply = send_with(&server, "POST /jobs?queue=fast", &[("x-shop", "2")], "sync");
    let problem = r#"unexpected request: POST /jobs?queue=fast
    header x-shop  "2"
    body           "sync"
closest route: POST /jobs with parameter queue "fast" and header x-shop "1" (HERE)
    header x-shop  is "2", expected "1"
other routes:
    GET /users/*
    DELETE /users/7"#;
    assert_eq!(reply.status, 501);
    let manual = include_str!("../../../../docs/http.md");
    assert!(manual.replace("tests/jobs.rs:11", "HERE").contains(problem));
    assert_text(without_places(reply.text()).trim_end(), problem);
    assert_text(
        &report_of(server),
        &format!("the mock server started at HERE had 1 problem\n\n{problem}"),
    );
}

/// The lines under the closest route.
#[track_caller]
fn differences(server: MockServer) -> String {
    let report = report_of(server);
    let (_, closest) = report.split_once("closest route: ").unwrap();
    closest.split("\nother routes").next().unwrap().to_owned()
}

#[test]
fn every_part_that_differs_is_named() {
    let server = MockServer::start();
    let route = server
        .put("/a?page=2&sort=*")
        .without_parameter("debug")
        .without_header("cookie");
    route.with_body_containing("pear").responds(200);
    send_with(
        &server,
        "POST /b?page=1&page=3&debug",
        &[("cookie", "a=1")],
        "plum",
    );
    assert_text(
        &differences(server),
        r#"
PUT /a with parameter page "2" and parameter sort "*" and no parameter debug and no header cookie and body containing "pear" (HERE)
    path             is "/b", expected "/a"
    method           is POST, expected PUT
    parameter page   is ["1", "3"], expected "2"
    parameter sort   is missing, expected "*"
    parameter debug  is "", expected none
    header cookie    is "a=1", expected none
    body             does not contain "pear""#,
    );
}

#[test]
fn a_body_is_shown_by_its_difference() {
    let difference = |wanted: &[u8], sent: &[u8]| {
        let server = MockServer::start();
        server.post("/").with_body(wanted).responds(200);
        send_with(&server, "POST /", &[], sent);
        differences(server).split_once('\n').unwrap().1.to_owned()
    };
    assert_text(
        &difference(b"ping", b"pong"),
        r#"    body  is "pong", expected "ping""#,
    );
    assert_text(
        &difference(b"a\nb\n", b"a\r\nb\r\n"),
        r#"
    body  only the line endings differ: CRLF, expected LF, first at line 1, column 2"#,
    );
    assert_text(
        &difference(b"\xFF\x01", b"\xFF\x02"),
        r#"
    body  differs at offset 1 (0x1):
    actual    00000000  ff 02  |..|
    expected  00000000  ff 01  |..|
                           ^^"#,
    );
}

#[test]
fn the_closest_route_has_the_nearest_path() {
    let server = MockServer::start();
    server.get("/users/*/posts").responds(200);
    server.get("/health").responds(200);
    server.get("/orders/1234567/lines").responds(200);
    send(&server, "GET /users/1234567/post");
    assert!(differences(server).starts_with("GET /users/*/posts"));
}

#[test]
fn a_star_that_stopped_at_a_slash_is_pointed_out() {
    let server = MockServer::start();
    server.get("/files/*").responds(200);
    send(&server, "GET /files/a/b");
    assert_text(
        &differences(server),
        r#"
GET /files/* (HERE)
    path  is "/files/a/b", expected "/files/*" (`*` stops at a `/`; a segment `**` does not)"#,
    );
}

#[test]
fn a_route_that_is_used_up_says_so() {
    let server = MockServer::start();
    server.get("/").once().responds(200);
    send(&server, "GET /");
    send(&server, "GET /");
    assert_text(
        &differences(server),
        "GET / (HERE)\n    it matches, but is used up: it answers only 1 request",
    );
}

#[test]
fn a_false_predicate_is_named_by_its_line() {
    let server = MockServer::start();
    server.any("/").matching(|r| r.body.len() > 9).responds(200);
    send(&server, "GET /");
    assert_text(
        &differences(server),
        "any method on / with a predicate (HERE)\n    its predicate at HERE is false",
    );
}

#[test]
fn a_repeated_problem_is_told_once() {
    let server = MockServer::start();
    for _ in 0..3 {
        send(&server, "GET /");
    }
    assert_text(
        &report_of(server),
        "
the mock server started at HERE had 1 problem

3 times, unexpected request: GET /
the server has no routes",
    );
}

#[test]
fn the_report_stays_short_however_much_went_wrong() {
    let server = MockServer::start();
    let long = "x".repeat(5000);
    for index in 0..40 {
        server.get(format!("/{long}/{index}")).responds(200);
    }
    let names: Vec<String> = (0..60).map(|index| format!("x-{index}")).collect();
    let headers: Vec<_> = names
        .iter()
        .map(|name| (name.as_str(), &long[..300]))
        .collect();
    for index in 0..30 {
        send_with(&server, &format!("POST /{long}?{index}"), &headers, &long);
    }
    let report = report_of(server);
    assert!(
        report.len() <= 8192 && report.lines().count() <= 100,
        "{report}"
    );
    assert!(
        report.contains("had 30 problems") && report.contains("closest route"),
        "{report}"
    );
}

#[test]
fn terminal_escapes_in_a_request_stay_text() {
    let server = MockServer::start();
    server.post("/?%1B=1").responds(200);
    send_with(&server, "POST /", &[], "\x1B[2J{}");
    let report = report_of(server);
    assert!(
        report.contains(r#""\u{1b}[2J{}""#) && !report.contains('\x1B'),
        "{report}"
    );
}

#[test]
fn a_test_can_opt_out_even_afterwards() {
    let server = MockServer::start();
    assert_eq!(send(&server, "GET /before").status, 501);
    server.allow_unexpected_requests();
    assert_eq!(send(&server, "GET /after").status, 501);
    assert_eq!(server.unexpected_requests().len(), 2);
}

#[test]
fn verify_takes_only_the_problems_so_far() {
    let server = MockServer::start();
    assert!(server.verify().is_ok());
    send(&server, "GET /first");
    assert!(
        server
            .verify()
            .unwrap_err()
            .to_string()
            .contains("GET /first")
    );
    send(&server, "GET /second");
    let report = report_of(server);
    assert!(
        report.contains("GET /second") && !report.contains("GET /first"),
        "{report}"
    );
}
