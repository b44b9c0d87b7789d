use std::io::{Read, Write};

use enjamb::http::{MockServer, Response};

use crate::support::{
    assert_text, async_client, connect, lenient_server, panic_of, report_of, send, send_raw,
    send_with,
};

/// Sends `bytes`, sees that the server goes on, and returns the problem that it reports.
#[track_caller]
fn problem_after(bytes: &[u8], status: u16) -> String {
    // Opting out of unexpected requests must not hide these.
    let server = lenient_server();
    server.any("/").responds(200);
    let reply = send_raw(&server, bytes);
    assert!(reply.starts_with(&format!("HTTP/1.1 {status} ")), "{reply}");
    assert_eq!(send(&server, "GET /").status, 200);
    assert_eq!(server.requests().len(), 1);
    let heading = "the mock server started at HERE had 1 problem\n\n";
    report_of(server).strip_prefix(heading).unwrap().to_owned()
}

#[test]
fn a_malformed_head_gets_a_400() {
    assert_text(
        &problem_after(b"GET / HTTP/1.1\r\nno colon\r\n\r\n", 400),
        r#"
malformed request: invalid HTTP header parsed
    it starts with "GET / HTTP/1.1\r\nno colon\r\n\r\n""#,
    );
    for bytes in [
        &b"hello\r\n\r\n"[..],
        b"GET /a b HTTP/1.1\r\n\r\n",
        b"GET / HTTP/1.1\r\nhost: cut off",
        b"POST / HTTP/1.1\r\ncontent-length: two\r\n\r\n",
        b"POST / HTTP/1.1\r\ncontent-length: 1\r\ncontent-length: 2\r\n\r\nab",
        b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n",
    ] {
        assert!(problem_after(bytes, 400).starts_with("malformed request: "));
    }
}

#[test]
fn more_than_100_headers_get_a_431() {
    let head = format!("GET / HTTP/1.1\r\n{}\r\n", "x: 1\r\n".repeat(101));
    let problem = problem_after(head.as_bytes(), 431);
    assert!(
        problem.starts_with("malformed request: message head is too large"),
        "{problem}"
    );
}

#[test]
fn a_tls_handshake_is_named() {
    assert_text(
        &problem_after(b"\x16\x03\x01\x02\0\x01", 400),
        "
malformed request: invalid HTTP method parsed
    it is a TLS handshake, but the server speaks only plain `http://`",
    );
}

#[test]
fn a_broken_body_gets_a_400() {
    assert_text(
        &problem_after(b"POST / HTTP/1.1\r\ncontent-length: 9\r\n\r\nabc", 400),
        "
malformed request: POST /
    its body breaks off after 3 bytes: end of file before message length reached",
    );
    let chunks = b"POST / HTTP/1.1\r\ntransfer-encoding: chunked\r\n\r\n1\r\na\r\nzz\r\n";
    assert!(problem_after(chunks, 400).contains("breaks off after 1 byte"));
}

#[test]
fn a_malformed_request_is_on_record_when_its_answer_arrives() {
    let server = MockServer::start();
    for _ in 0..200 {
        let mut stream = connect(&server);
        stream.write_all(b"\0\r\n\r\n").unwrap();
        stream.read_exact(&mut [0]).unwrap();
        assert!(server.verify().is_err());
    }
}

#[test]
fn a_connection_that_sends_nothing_is_no_problem() {
    let server = MockServer::start();
    assert_eq!(send_raw(&server, ""), "");
    assert!(server.verify().is_ok());
}

#[test]
fn a_body_past_64_mib_gets_a_413() {
    assert_text(
        &problem_after(b"POST / HTTP/1.1\r\ncontent-length: 67108865\r\n\r\n", 413),
        "
request too large: POST /
    its body is past the limit of 67108864 bytes, which `set_body_limit` changes",
    );
}

#[test]
fn a_body_of_64_mib_is_taken() {
    let server = MockServer::start();
    server.post("/").responds(200);
    assert_eq!(
        send_with(&server, "POST /", &[], vec![7; 64 << 20]).status,
        200
    );
    assert_eq!(server.requests()[0].body.len(), 64 << 20);
}

#[tokio::test]
async fn the_limit_is_adjustable_and_clients_get_to_read_the_413() {
    let server = MockServer::start();
    server.set_body_limit(4);
    server.post("/").responds(200);
    let status = |size| send_with(&server, "POST /", &[], vec![0; size]).status;
    assert_eq!([4, 5, 8 << 20].map(status), [200, 413, 413]);
    let request = async_client().post(server.url("/")).body(vec![0; 8 << 20]);
    assert_eq!(request.send().await.unwrap().status(), 413);
    let chunks =
        "POST / HTTP/1.1\r\ntransfer-encoding: chunked\r\n\r\n3\r\nabc\r\n2\r\nde\r\n0\r\n\r\n";
    assert!(send_raw(&server, chunks).starts_with("HTTP/1.1 413"));
    assert!(report_of(server).contains("4 times, request too large: POST /"));
}

#[test]
fn a_header_value_with_a_line_break_is_refused_when_the_route_is_made() {
    let server = MockServer::start();
    let refusal = r#"the value of the header x-note has a line break: "a\r\nb: c""#;
    assert_eq!(
        panic_of(|| server.get("/").with_header("x-note", "a\r\nb: c")),
        refusal
    );
    assert_eq!(
        panic_of(|| server
            .get("/")
            .responds(200)
            .with_header("x-note", "a\r\nb: c")),
        refusal
    );
    assert_eq!(
        panic_of(|| Response::new(200).with_header("x-note", "\0")),
        r#"the value of the header x-note has a control character: "\0""#
    );
}

#[test]
fn a_panic_in_a_responder_or_a_predicate_fails_the_test() {
    let server = lenient_server();
    server
        .get("/a")
        .responds_with(|r| -> u16 { panic!("no answer for {}", r.path) })
        .then(200);
    server
        .get("/b")
        .matching(|_| -> bool { panic!("two\nlines") })
        .responds(200);
    assert_eq!(
        ["GET /a", "GET /b", "GET /a"].map(|line| send(&server, line).status),
        [500, 500, 200]
    );
    assert_text(
        &report_of(server),
        "
the mock server started at HERE had 2 problems

the route GET /a (HERE) panicked on GET /a
    no answer for /a

the route GET /b with a predicate (HERE) panicked on GET /b
    two
    lines",
    );
}

#[test]
fn an_unusable_predicate_fails_the_test_although_another_route_fits() {
    let server = lenient_server();
    server.get("/a").responds(200);
    server
        .get("/a")
        .matching(|r| enjamb::try_check!(r.query has first_item which has debug "x"))
        .responds(201);
    assert_eq!(send(&server, "GET /a").status, 500);
    assert_text(
        &report_of(server),
        r#"
the mock server started at HERE had 1 problem

the route GET /a with a predicate (HERE) cannot be checked against GET /a
    check failed: r.query has first_item which has debug "x"
    expected r.query to have first_item
         but it is empty"#,
    );
}
