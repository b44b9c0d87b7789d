//! The handle that a test holds.

use std::fmt;
use std::net::SocketAddr;
use std::panic::Location;
use std::sync::Arc;
use std::thread;

use enjamb_runtime::Failure;
use enjamb_runtime::explain::Detail;
use hyper::Method;

use crate::dispatch::Dispatcher;
use crate::report::{self, Report};
use crate::support::{Origin, counted, place};
use crate::transport::Worker;
use crate::{Request, Route, RouteBuilder};

/// An HTTP/1.1 server on a loopback port and a thread of its own. Dropping it frees both.
///
/// The latest route that matches a request answers it. If none does, the client gets a 501 and
/// the test fails when the server is dropped. So it does after a malformed or oversized request,
/// or a panic in a responder.
///
/// A route's target is a path, with a query if any parameters are required. `*` stands for any
/// text inside a segment or a value, and a segment `**` for any number of segments.
///
/// ```
/// use enjamb::{check, http::MockServer};
///
/// let server = MockServer::start();
/// server.get("/files/**").responds(404);
/// server.get("/files/*.csv?version=2").once().responds(200).with_text("id,name");
///
/// ureq::get(server.url("/files/people.csv?version=2")).call()?;
///
/// check!(server.requests() has only_item which has parameter("version"));
/// # Ok::<(), ureq::Error>(())
/// ```
#[must_use = "the server stops when it is dropped"]
pub struct MockServer {
    dispatcher: Arc<Dispatcher>,
    address: SocketAddr,
    worker: Option<Worker>,
    origin: Origin,
}

macro_rules! routes_by_method {
    ($($name:ident $method:literal),*) => {$(
        #[doc = concat!("Starts a route for `", $method, "` requests to `target`.")]
        ///
        /// # Panics
        ///
        /// If `target` neither starts with `/` nor is `*`.
        #[track_caller]
        pub fn $name(&self, target: impl AsRef<str>) -> RouteBuilder {
            self.request($method, target)
        }
    )*};
}

impl MockServer {
    /// Starts a server with no routes, in a plain or an async test.
    ///
    /// # Panics
    ///
    /// If the system refuses a port or a thread.
    #[track_caller]
    pub fn start() -> Self {
        let dispatcher = Arc::new(Dispatcher::new());
        match Worker::spawn(dispatcher.clone()) {
            Ok((worker, address)) => Self {
                dispatcher,
                address,
                worker: Some(worker),
                origin: Location::caller(),
            },
            Err(error) => panic!("cannot start a mock server on 127.0.0.1: {error}"),
        }
    }

    /// The address that the server listens on.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// The URL of `path`, such as `http://127.0.0.1:41234/users`. `url("")` has no final slash.
    pub fn url(&self, path: impl AsRef<str>) -> String {
        let path = path.as_ref();
        let slash = if path.is_empty() || path.starts_with('/') {
            ""
        } else {
            "/"
        };
        format!("http://{}{slash}{path}", self.address)
    }

    routes_by_method!(
        get "GET", head "HEAD", post "POST", put "PUT", patch "PATCH", delete "DELETE",
        options "OPTIONS"
    );

    /// Starts a route for one method, such as `PROPFIND`. Letter case counts, as it does in HTTP.
    ///
    /// # Panics
    ///
    /// If `method` is not a valid method, or `target` neither starts with `/` nor is `*`.
    #[track_caller]
    pub fn request(&self, method: &str, target: impl AsRef<str>) -> RouteBuilder {
        assert!(
            method.parse::<Method>().is_ok(),
            "{method:?} is not an HTTP method"
        );
        RouteBuilder::new(self.dispatcher.clone(), Some(method), target.as_ref())
    }

    /// Starts a route for requests to `target` with any method.
    ///
    /// # Panics
    ///
    /// If `target` neither starts with `/` nor is `*`.
    #[track_caller]
    pub fn any(&self, target: impl AsRef<str>) -> RouteBuilder {
        RouteBuilder::new(self.dispatcher.clone(), None, target.as_ref())
    }

    /// Every well-formed request so far, expected or not, oldest first.
    pub fn requests(&self) -> Vec<Request> {
        Request::copies(&self.dispatcher.state().requests)
    }

    /// The requests so far that no route took, oldest first.
    pub fn unexpected_requests(&self) -> Vec<Request> {
        Request::copies(&self.dispatcher.state().unexpected)
    }

    /// The routes that have taken no request, or fewer than their `once`, `twice` or `times`.
    pub fn unused_routes(&self) -> Vec<Route> {
        let mut routes = self.dispatcher.state().routes.clone();
        routes.retain(Route::is_unused);
        routes
    }

    /// The word in `server has no unused_routes`. See [`unused_routes`](Self::unused_routes).
    pub fn has_unused_routes(&self) -> Option<Vec<Route>> {
        Some(self.unused_routes()).filter(|routes| !routes.is_empty())
    }

    /// Lets the test pass despite unexpected requests, earlier ones included. They still get a 501.
    pub fn allow_unexpected_requests(&self) {
        self.dispatcher.state().problems.allows_unexpected = true;
    }

    /// Sets the size past which a request's body gets a 413. It is 64 MiB at first.
    pub fn set_body_limit(&self, bytes: usize) {
        self.dispatcher.state().body_limit = bytes;
    }

    /// Takes the problems so far, so that they no longer fail the test when the server is dropped.
    ///
    /// # Errors
    ///
    /// With the report of every unexpected, malformed or oversized request and every failed
    /// responder since the last call.
    pub fn verify(&self) -> Result<(), Failure> {
        drop(self.dispatcher.turn());
        let problems = self.dispatcher.state().problems.take();
        if problems.is_empty() {
            return Ok(());
        }
        let heading = format!("{} had {}", self.name(), counted(problems.len(), "problem"));
        Err(report::failure(&heading, &problems))
    }

    fn name(&self) -> String {
        format!("the mock server started at {}", place(self.origin))
    }

    /// Says what the server knows that may explain the panic under way.
    fn print_beside_panic(&self) {
        if let Err(failure) = self.verify() {
            eprintln!("\n{failure}");
        }
        if let Some(routes) = self.has_unused_routes() {
            let heading = format!(
                "{} has {}:",
                self.name(),
                counted(routes.len(), "unused route")
            );
            let routes = routes
                .iter()
                .map(|route| Detail::Line(format!("{route:?}")));
            eprintln!("\n{}", Report::default().section(heading, routes).finish());
        }
    }
}

impl Drop for MockServer {
    fn drop(&mut self) {
        let stopped = self.worker.take().map_or(Ok(()), Worker::stop);
        if thread::panicking() {
            self.print_beside_panic();
        } else if let Err(failure) = self.verify() {
            panic!("{failure}");
        } else if let Err(cause) = stopped {
            panic!("{} could not run: {cause}", self.name());
        }
    }
}

impl fmt::Debug for MockServer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let routes = self.dispatcher.state().routes.clone();
        formatter
            .debug_struct("MockServer")
            .field("routes", &routes)
            .finish_non_exhaustive()
    }
}
