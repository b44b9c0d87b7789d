//! A request as the server received it.

mod body;
mod headers;
mod query;

use std::fmt;
use std::sync::Arc;
use std::time::Instant;

use hyper::http::request::Parts;

pub use body::Body;
pub use headers::{HeaderName, Headers};
pub(crate) use headers::{parse_header_name, parse_header_value};
pub use query::Query;
pub(crate) use query::{decode_parameter, split_parameters};

/// A request that a [`MockServer`](crate::MockServer) received.
#[derive(Clone)]
pub struct Request {
    /// The method as it was sent, such as `GET`.
    pub method: String,
    /// The path as it was sent: without the query, and not percent-decoded.
    pub path: String,
    /// The parameters after the `?`.
    pub query: Query,
    /// The headers.
    pub headers: Headers,
    /// The whole body.
    pub body: Body,
    received_at: Instant,
}

impl Request {
    pub(crate) fn new(head: &Parts, body: Vec<u8>) -> Self {
        Self {
            method: head.method.to_string(),
            path: head.uri.path().to_owned(),
            query: Query::parse(head.uri.query().unwrap_or_default()),
            headers: Headers::new(&head.headers),
            body: Body::new(body),
            received_at: Instant::now(),
        }
    }

    pub(crate) fn copies(requests: &[Arc<Self>]) -> Vec<Self> {
        requests
            .iter()
            .map(|request| Self::clone(request))
            .collect()
    }

    /// When the request's last byte arrived.
    pub fn received_at(&self) -> Instant {
        self.received_at
    }

    /// The word in `request has header("accept") which == "text/csv"`. See [`Headers::get`].
    pub fn has_header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)
    }

    /// The word in `request has parameter("page") which == "2"`. See [`Query::get`].
    pub fn has_parameter(&self, name: &str) -> Option<&str> {
        self.query.get(name)
    }
}

/// Writes the method, the path and the query: `GET /users?page=2`.
impl fmt::Display for Request {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.method, self.path)?;
        match self.query.as_str() {
            "" => Ok(()),
            query => write!(formatter, "?{query}"),
        }
    }
}

/// Leaves out the time, so that two requests with the same content are equivalent.
impl fmt::Debug for Request {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Request")
            .field("method", &self.method)
            .field("path", &self.path)
            .field("query", &self.query)
            .field("body", &self.body)
            .field("headers", &self.headers)
            .finish()
    }
}
