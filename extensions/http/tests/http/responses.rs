use std::io::Write;
use std::sync::{Arc, Barrier};
use std::thread;
use std::time::{Duration, Instant};

use enjamb::http::{MockServer, Response};

use crate::support::{
    agent, assert_text, async_client, connect, report_of, send, send_raw, send_with, try_send,
};

#[test]
fn text_and_bytes_have_a_content_type_that_can_be_replaced() {
    let server = MockServer::start();
    server.get("/text").responds(200).with_text("café");
    server.get("/bytes").responds(200).with_bytes([0, 0xFF]);
    server
        .get("/csv")
        .responds(200)
        .with_text("a,b")
        .with_header("Content-Type", "text/csv");
    for (line, media_type, body) in [
        ("GET /text", "text/plain; charset=utf-8", "café".as_bytes()),
        ("GET /bytes", "application/octet-stream", b"\0\xFF"),
        ("GET /csv", "text/csv", b"a,b"),
    ] {
        let reply = send(&server, line);
        let media_types: Vec<_> = reply.headers.get_all("content-type").iter().collect();
        assert_eq!(media_types, [media_type]);
        assert_eq!(reply.body, body);
    }
}

#[test]
fn a_header_that_is_given_twice_is_sent_twice() {
    let server = MockServer::start();
    server
        .get("/")
        .responds(200)
        .with_header("set-cookie", "a=1")
        .with_header("set-cookie", "b=2");
    let reply = send(&server, "GET /");
    let cookies: Vec<_> = reply.headers.get_all("set-cookie").iter().collect();
    assert_eq!(cookies, ["a=1", "b=2"]);
}

#[test]
fn a_head_request_gets_the_length_and_no_body() {
    let server = MockServer::start();
    server.head("/body").responds(200).with_text("hello");
    server
        .head("/length")
        .responds(200)
        .with_header("content-length", "5");
    for path in ["/body", "/length"] {
        let reply = send_raw(&server, format!("HEAD {path} HTTP/1.1\r\n\r\n"));
        assert!(reply.contains("content-length: 5\r\n"), "{reply}");
        assert!(reply.ends_with("\r\n\r\n"), "{reply}");
    }
}

#[test]
fn a_sequence_is_played_in_order_and_its_last_response_repeats() {
    let server = MockServer::start();
    let route = server.get("/*").responds(429).with_text("wait");
    route
        .then_with(|r| Response::new(202).with_text(&r.path))
        .then(201)
        .with_text("done");
    let replies = [(); 4].map(|()| send(&server, "GET /a"));
    let replies = replies.each_ref().map(|reply| (reply.status, reply.text()));
    assert_eq!(
        replies,
        [(429, "wait"), (202, "/a"), (201, "done"), (201, "done")]
    );
}

#[test]
fn a_computed_response_can_be_amended() {
    let server = MockServer::start();
    let route = server
        .post("/")
        .responds_with(|r| Response::new(200).with_text(r.body.text().to_uppercase()));
    route.with_header("x-shop", "1");
    let reply = send_with(&server, "POST /", &[], "quiet");
    assert_eq!(reply.text(), "QUIET");
    assert_eq!(reply.headers["x-shop"], "1");
}

#[test]
fn a_responder_may_call_its_own_server() {
    let server = MockServer::start();
    server.get("/inner").responds(202);
    let inner = server.url("/inner");
    server
        .get("/outer")
        .responds_with(move |_| agent().get(&inner).call().unwrap().status().as_u16());
    assert_eq!(send(&server, "GET /outer").status, 202);
}

#[test]
fn responders_run_side_by_side() {
    let server = MockServer::start();
    let both = Arc::new(Barrier::new(2));
    server
        .get("/")
        .responds_with(move |_| 200 + u16::from(both.wait().is_leader()));
    let sum = thread::scope(|scope| {
        let other = scope.spawn(|| send(&server, "GET /").status);
        send(&server, "GET /").status + other.join().unwrap()
    });
    assert_eq!(sum, 401);
}

#[test]
fn a_delay_is_waited_for() {
    let server = MockServer::start();
    let delay = Duration::from_millis(60);
    server.get("/").responds(200).after(delay);
    let started = Instant::now();
    assert_eq!(send(&server, "GET /").status, 200);
    assert!(started.elapsed() >= delay);
}

#[test]
fn an_endless_delay_holds_up_neither_other_requests_nor_the_drop() {
    let server = MockServer::start();
    server.get("/slow").responds(200).after(Duration::MAX);
    server.get("/fast").responds(200);
    let mut waiting = connect(&server);
    waiting.write_all(b"GET /slow HTTP/1.1\r\n\r\n").unwrap();
    assert_eq!(send(&server, "GET /fast").status, 200);
    drop(server);
}

#[tokio::test]
async fn a_delay_trips_the_timeout_of_reqwest() {
    let server = MockServer::start();
    server
        .get("/")
        .responds(200)
        .after(Duration::from_secs(3600));
    let request = async_client()
        .get(server.url("/"))
        .timeout(Duration::from_millis(50));
    assert!(request.send().await.unwrap_err().is_timeout());
}

#[tokio::test]
async fn a_dropped_connection_is_an_error_for_both_clients() {
    let server = MockServer::start();
    let route = server.post("/").drops_connection();
    assert_eq!(send_raw(&server, "POST / HTTP/1.1\r\n\r\n"), "");
    assert!(try_send(&server, "POST /", &[], b"a").is_err());
    assert!(async_client().post(server.url("/")).send().await.is_err());
    assert_eq!(route.requests().len(), 3);
}

#[tokio::test]
async fn a_body_that_is_cut_short_is_an_error_for_both_clients() {
    let server = MockServer::start();
    server
        .get("/")
        .responds(200)
        .with_text("0123456789")
        .cut_after(4);
    let raw = send_raw(&server, "GET / HTTP/1.1\r\n\r\n");
    assert!(
        raw.contains("content-length: 10\r\n") && raw.ends_with("\r\n\r\n0123"),
        "{raw}"
    );
    assert!(try_send(&server, "GET /", &[], b"").is_err());
    let reply = async_client().get(server.url("/")).send().await.unwrap();
    assert_eq!(reply.status(), 200);
    assert!(reply.bytes().await.is_err());
}

#[test]
fn a_cut_falls_on_the_exact_byte() {
    let server = MockServer::start();
    for cut in [0, 1, 3_000_000] {
        server
            .get("/")
            .responds(200)
            .with_text("x".repeat(4_000_000))
            .cut_after(cut);
        let raw = send_raw(&server, "GET / HTTP/1.1\r\n\r\n");
        assert_eq!(raw.split_once("\r\n\r\n").unwrap().1.len(), cut);
    }
}

#[test]
fn a_chunked_body_that_is_cut_short_lacks_its_last_chunk() {
    let server = MockServer::start();
    let chunked = Response::new(200)
        .with_header("transfer-encoding", "chunked")
        .with_text("abcd");
    server
        .get("/")
        .responds(chunked.clone())
        .then(chunked)
        .cut_after(2);
    assert_eq!(send(&server, "GET /").text(), "abcd");
    assert!(send_raw(&server, "GET / HTTP/1.1\r\n\r\n").ends_with("\r\n\r\n2\r\nab\r\n"));
}

#[test]
fn a_response_that_cannot_be_sent_as_written_fails_the_test() {
    let server = MockServer::start();
    server.get("/a").responds(204).with_text("gone");
    server.get("/b").responds(200).with_text("ab").cut_after(2);
    server
        .get("/c")
        .responds(200)
        .with_text("ab")
        .with_header("content-length", "9");
    assert_eq!(
        ["GET /a", "GET /b", "GET /c"].map(|line| send(&server, line).status),
        [500; 3]
    );
    assert_text(
        &report_of(server),
        r#"
the mock server started at HERE had 3 problems

the route GET /a (HERE) cannot send its response to GET /a
    a 204 response cannot have a body

the route GET /b (HERE) cannot send its response to GET /b
    cut_after(2) cuts nothing from a body of 2 bytes

the route GET /c (HERE) cannot send its response to GET /c
    its content-length is "9", but its body has 2 bytes; use cut_after to send less than is announced"#,
    );
}
