//! The same test with each library: start a server, add a route, send one request, stop.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::{Duration, Instant};

/// Runs the test so many times, and returns how long that took.
type Serve = fn(usize) -> Duration;

pub const ALL: &[(&str, Serve)] = &[
    #[cfg(feature = "enjamb")]
    ("enjamb", with_enjamb),
    #[cfg(feature = "wiremock")]
    ("wiremock", |count| {
        with_wiremock(count, wiremock::MockServer::start)
    }),
    #[cfg(feature = "httpmock")]
    ("httpmock", with_httpmock),
    // The only way to make a peer stop its server. Otherwise it goes back to a pool.
    #[cfg(feature = "wiremock")]
    ("wiremock, unpooled", |count| {
        with_wiremock(count, || wiremock::MockServer::builder().start())
    }),
];

#[cfg(feature = "enjamb")]
fn with_enjamb(count: usize) -> Duration {
    timed(count, || {
        let server = enjamb::http::MockServer::start();
        server.get("/users/7").responds(200).with_text("Ann");
        fetch(server.address());
    })
}

#[cfg(feature = "wiremock")]
fn with_wiremock(count: usize, start: impl AsyncFn() -> wiremock::MockServer) -> Duration {
    use wiremock::matchers::{method, path};
    use wiremock::{Mock, ResponseTemplate};

    // An async test has a runtime anyway, so wiremock is not charged for it.
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()
        .unwrap();
    timed(count, || {
        runtime.block_on(async {
            let server = start().await;
            let response = ResponseTemplate::new(200).set_body_string("Ann");
            Mock::given(method("GET"))
                .and(path("/users/7"))
                .respond_with(response)
                .mount(&server)
                .await;
            fetch(*server.address());
        });
    })
}

#[cfg(feature = "httpmock")]
fn with_httpmock(count: usize) -> Duration {
    timed(count, || {
        let server = httpmock::MockServer::start();
        server.mock(|when, then| {
            when.method("GET").path("/users/7");
            then.status(200).body("Ann");
        });
        fetch(*server.address());
    })
}

fn timed(count: usize, test: impl Fn()) -> Duration {
    let started = Instant::now();
    (0..count).for_each(|_| test());
    started.elapsed()
}

/// A client that costs almost nothing, so that the servers are what is measured. Like ureq and
/// reqwest, it does not ask the server to close the connection.
fn fetch(address: SocketAddr) {
    let mut stream = TcpStream::connect(address).unwrap();
    stream
        .write_all(b"GET /users/7 HTTP/1.1\r\nhost: localhost\r\n\r\n")
        .unwrap();
    let (mut reply, mut length) = ([0; 1024], 0);
    while !reply[..length].ends_with(b"Ann") {
        let count = stream.read(&mut reply[length..]).unwrap();
        assert!(count > 0, "{}", String::from_utf8_lossy(&reply[..length]));
        length += count;
    }
    assert!(reply.starts_with(b"HTTP/1.1 200"));
}
