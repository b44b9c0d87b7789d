use std::io::{Read, Write};
use std::net::{Shutdown, TcpStream};
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use enjamb::http::MockServer;
use ureq::http::HeaderMap;

/// Long enough for a busy machine. No passing test waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Reply {
    pub fn text(&self) -> &str {
        str::from_utf8(&self.body).unwrap()
    }
}

/// Sends only the headers that a test gives it, so that reports can be pinned.
pub fn agent() -> ureq::Agent {
    ureq::Agent::config_builder()
        .proxy(None)
        .http_status_as_error(false)
        .allow_non_standard_methods(true)
        .user_agent("")
        .accept("")
        .timeout_global(Some(PATIENCE))
        .build()
        .into()
}

pub fn async_client() -> reqwest::Client {
    let builder = reqwest::Client::builder().no_proxy();
    builder.build().unwrap()
}

/// `line` is a method and a target, such as `GET /users?page=2`.
pub fn try_send(
    server: &MockServer,
    line: &str,
    headers: &[(&str, &str)],
    body: &[u8],
) -> Result<Reply, ureq::Error> {
    let (method, target) = line.split_once(' ').unwrap();
    let mut request = ureq::http::Request::builder()
        .method(method)
        .uri(server.url(target));
    for (name, value) in headers {
        request = request.header(*name, *value);
    }
    let response = match (method, body) {
        ("GET" | "HEAD" | "DELETE" | "OPTIONS", []) => agent().run(request.body(())?),
        _ => agent().run(request.body(body)?),
    };
    let (head, mut body) = response?.into_parts();
    Ok(Reply {
        status: head.status.as_u16(),
        headers: head.headers,
        body: body.read_to_vec()?,
    })
}

pub fn send(server: &MockServer, line: &str) -> Reply {
    send_with(server, line, &[], "")
}

pub fn send_with(
    server: &MockServer,
    line: &str,
    headers: &[(&str, &str)],
    body: impl AsRef<[u8]>,
) -> Reply {
    try_send(server, line, headers, body.as_ref()).unwrap()
}

pub fn connect(server: &MockServer) -> TcpStream {
    let stream = TcpStream::connect(server.address()).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    stream
}

/// Writes bytes that no client would, and returns all that comes back.
pub fn send_raw(server: &MockServer, bytes: impl AsRef<[u8]>) -> String {
    let mut stream = connect(server);
    stream.write_all(bytes.as_ref()).unwrap();
    stream.shutdown(Shutdown::Write).unwrap();
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    reply
}

/// A server that answers 501 without failing the test.
pub fn lenient_server() -> MockServer {
    let server = MockServer::start();
    server.allow_unexpected_requests();
    server
}

#[track_caller]
pub fn panic_of<T>(action: impl FnOnce() -> T) -> String {
    let Err(payload) = panic::catch_unwind(AssertUnwindSafe(action)) else {
        panic!("it did not panic");
    };
    match payload.downcast::<String>() {
        Ok(text) => without_places(&text),
        Err(payload) => payload.downcast::<&str>().unwrap().to_string(),
    }
}

/// What dropping the server reports.
#[track_caller]
pub fn report_of(server: MockServer) -> String {
    panic_of(|| drop(server))
}

/// Writes `HERE` for each line of these tests that `text` names.
pub fn without_places(text: &str) -> String {
    let folder = file!().trim_end_matches("support.rs");
    let mut pieces = text.split(folder);
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |done, piece| {
        let (_, rest) = piece.split_once(".rs:").unwrap();
        done + "HERE" + rest.trim_start_matches(|c: char| c.is_ascii_digit())
    })
}

#[track_caller]
pub fn assert_text(actual: &str, expected: &str) {
    let expected = expected.strip_prefix('\n').unwrap_or(expected);
    assert!(
        actual == expected,
        "the text is:\n{actual}\n\nexpected:\n{expected}"
    );
}
