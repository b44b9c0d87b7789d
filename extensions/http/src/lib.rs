//! A real HTTP server for tests, on a loopback port of its own.
//!
//! ```
//! use enjamb::http::MockServer;
//!
//! let server = MockServer::start();
//! let users = server.get("/users/*").responds(200).with_text("Ann");
//!
//! let mut reply = ureq::get(server.url("/users/7")).call()?;
//!
//! assert_eq!(reply.body_mut().read_to_string()?, "Ann");
//! assert_eq!(users.requests()[0].path, "/users/7");
//! # Ok::<(), ureq::Error>(())
//! ```

mod dispatch;
#[cfg(feature = "json")]
mod json;
mod problem;
mod report;
mod request;
mod response;
mod route;
mod server;
mod support;
mod transport;

pub use request::{Body, HeaderName, Headers, Query, Request};
pub use response::Response;
pub use route::{Acceptance, Route, RouteBuilder};
pub use server::MockServer;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/http.md")]
struct Manual;
