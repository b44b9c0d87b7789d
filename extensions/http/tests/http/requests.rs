use std::io::{Read, Write};
use std::time::Instant;

use enjamb::http::{MockServer, Request};

use crate::support::{connect, lenient_server, panic_of, send, send_raw, send_with};

fn captured(raw: &[u8]) -> Request {
    let server = lenient_server();
    send_raw(&server, raw);
    server.requests().remove(0)
}

#[test]
fn a_request_is_captured_whole_with_its_time() {
    let server = lenient_server();
    let before = Instant::now();
    send_with(
        &server,
        "PUT /a%20b?q=red+pear&tag=1&tag=2",
        &[("X-Shop", "1")],
        "hello",
    );
    let [request] = &server.requests()[..] else {
        panic!("{:?}", server.requests())
    };
    assert_eq!((&*request.method, &*request.path), ("PUT", "/a%20b"));
    assert_eq!(request.query.as_str(), "q=red+pear&tag=1&tag=2");
    assert_eq!(&request.query["q"], "red pear");
    assert_eq!(request.query.get_all("tag"), ["1", "2"]);
    assert_eq!(&request.headers["X-SHOP"], "1");
    assert_eq!(request.body, "hello");
    assert!((before..=Instant::now()).contains(&request.received_at()));
}

#[test]
fn the_server_and_each_route_keep_their_own_requests() {
    let server = lenient_server();
    let users = server.get("/users/*").responds(200);
    let seven = server.get("/users/7").responds(200);
    for line in ["GET /users/1", "GET /users/7", "GET /other", "GET /users/2"] {
        send(&server, line);
    }
    let paths = |requests: Vec<Request>| requests.into_iter().map(|r| r.path).collect::<Vec<_>>();
    assert_eq!(
        paths(server.requests()),
        ["/users/1", "/users/7", "/other", "/users/2"]
    );
    assert_eq!(paths(server.unexpected_requests()), ["/other"]);
    drop(server);
    assert_eq!(paths(users.requests()), ["/users/1", "/users/2"]);
    assert_eq!(paths(seven.requests()), ["/users/7"]);
}

#[test]
fn a_chunked_body_is_joined() {
    let request = captured(
        b"POST / HTTP/1.1\r\ntransfer-encoding: chunked\r\n\r\n2\r\nab\r\n1\r\nc\r\n0\r\nx-sum: 1\r\n\r\n",
    );
    assert_eq!(request.body, "abc");
}

#[test]
fn a_client_that_asks_first_is_told_to_continue() {
    let server = MockServer::start();
    server.post("/").with_body("ab").responds(201);
    let mut stream = connect(&server);
    let head =
        "POST / HTTP/1.1\r\nexpect: 100-continue\r\nconnection: close\r\ncontent-length: 2\r\n\r\n";
    stream.write_all(head.as_bytes()).unwrap();
    let mut interim = [0; 25];
    stream.read_exact(&mut interim).unwrap();
    assert_eq!(&interim, b"HTTP/1.1 100 Continue\r\n\r\n");
    stream.write_all(b"ab").unwrap();
    assert!(
        std::io::read_to_string(stream)
            .unwrap()
            .starts_with("HTTP/1.1 201")
    );
}

#[test]
fn bytes_that_are_not_utf8_are_kept() {
    let request =
        captured(b"POST / HTTP/1.1\r\nx-name: caf\xE9\r\ncontent-length: 2\r\n\r\n\xFF\0");
    assert_eq!(request.headers.get("x-name"), Some("café"));
    assert_eq!(request.body, b"\xFF\0");
    assert_eq!(
        panic_of(|| request.body.text()),
        "the request's body is not text: invalid utf-8 sequence of 1 bytes from index 0"
    );
}

#[test]
fn a_repeated_header_has_its_lines_and_their_join() {
    let request = captured(b"GET / HTTP/1.1\r\nx-note: red\r\nX-Note: ripe, soft\r\n\r\n");
    assert_eq!(request.headers.get("x-note"), Some("red, ripe, soft"));
    assert_eq!(request.headers.get_all("x-note"), ["red", "ripe, soft"]);
}

#[test]
fn a_form_is_decoded() {
    let request = captured(b"POST / HTTP/1.1\r\ncontent-length: 19\r\n\r\nname=Ann+L%C3%A9&ok");
    assert_eq!(
        format!("{:?}", request.body.form()),
        r#"{"name": "Ann Lé", "ok": ""}"#
    );
}

#[test]
fn indexing_with_a_missing_name_shows_the_others() {
    let request = captured(b"GET /?page=2 HTTP/1.1\r\nx-shop: 1\r\n\r\n");
    assert_eq!(
        panic_of(|| &request.query["pg"]),
        r#"there is no parameter pg in {"page": "2"}"#
    );
    assert_eq!(
        panic_of(|| &request.headers["shop"]),
        r#"there is no header shop in {"x-shop": "1"}"#
    );
}

#[test]
fn a_request_for_another_server_is_answered_here_and_not_forwarded() {
    let (server, other) = (MockServer::start(), MockServer::start());
    server.get("/a").responds(202);
    let reply = send_raw(&server, format!("GET {} HTTP/1.1\r\n\r\n", other.url("/a")));
    assert!(reply.starts_with("HTTP/1.1 202"), "{reply}");
    let reply = send_raw(
        &server,
        format!("CONNECT {} HTTP/1.1\r\n\r\n", other.address()),
    );
    assert!(reply.starts_with("HTTP/1.1 501"), "{reply}");
    assert!(server.verify().is_err());
    assert!(other.requests().is_empty());
}
