//! What a route answers.

use std::time::Duration;

use hyper::body::Bytes;
use hyper::header::{CONTENT_LENGTH, CONTENT_TYPE, HeaderMap, HeaderValue, TRANSFER_ENCODING};
use hyper::{Method, StatusCode};

use crate::request::{parse_header_name, parse_header_value};
use crate::support::counted;

/// An answer to a request. A bare status converts into one.
///
/// ```
/// use enjamb::http::{MockServer, Response};
///
/// let busy = Response::new(503).with_header("retry-after", "1");
/// let server = MockServer::start();
/// server.get("/a").responds(busy.clone()).then(200);
/// server.get("/b").responds(Response::dropped_connection()).then(busy);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Response {
    /// `None` drops the connection.
    pub(crate) status: Option<StatusCode>,
    headers: HeaderMap,
    content: Option<Content>,
    pub(crate) delay: Duration,
    pub(crate) cut_after: Option<usize>,
}

#[derive(Clone, Debug)]
struct Content {
    bytes: Bytes,
    media_type: &'static str,
}

impl Response {
    /// A response with this status and no body.
    ///
    /// # Panics
    ///
    /// If the status is not in `200..=999`.
    #[track_caller]
    pub fn new(status: u16) -> Self {
        assert!(
            (200..=999).contains(&status),
            "{status} is not the status of a final response: use 200 to 999"
        );
        Self {
            status: StatusCode::from_u16(status).ok(),
            ..Self::dropped_connection()
        }
    }

    /// No response: the server reads the request and closes the connection.
    pub fn dropped_connection() -> Self {
        Self {
            status: None,
            headers: HeaderMap::new(),
            content: None,
            delay: Duration::ZERO,
            cut_after: None,
        }
    }

    /// Adds a header. A name that is given twice is sent twice.
    ///
    /// # Panics
    ///
    /// If the name is not valid, or the value has a line break or another control character.
    #[track_caller]
    pub fn with_header(mut self, name: &str, value: impl AsRef<str>) -> Self {
        let value = parse_header_value(name, value.as_ref());
        self.headers.append(parse_header_name(name), value);
        self
    }

    /// Sets the body, as `text/plain` unless a `content-type` header is given.
    pub fn with_text(self, text: impl Into<String>) -> Self {
        self.with_content(text.into().into_bytes(), "text/plain; charset=utf-8")
    }

    /// Sets the body, as `application/octet-stream` unless a `content-type` header is given.
    pub fn with_bytes(self, bytes: impl Into<Vec<u8>>) -> Self {
        self.with_content(bytes.into(), "application/octet-stream")
    }

    /// Waits this long before answering. Other requests are served meanwhile.
    pub fn after(mut self, delay: Duration) -> Self {
        self.delay = delay;
        self
    }

    /// Announces the whole body, sends only its first `bytes`, and closes the connection.
    ///
    /// The test fails if the body turns out to be no longer than that.
    pub fn cut_after(mut self, bytes: usize) -> Self {
        self.cut_after = Some(bytes);
        self
    }

    pub(crate) fn with_content(mut self, bytes: Vec<u8>, media_type: &'static str) -> Self {
        let bytes = bytes.into();
        self.content = Some(Content { bytes, media_type });
        self
    }

    /// Adds what a route set after `responds_with` to what the responder computed.
    pub(crate) fn amended(mut self, amendments: Self) -> Self {
        for (name, value) in &amendments.headers {
            self.headers.append(name, value.clone());
        }
        self.content = amendments.content.or(self.content);
        self.cut_after = amendments.cut_after.or(self.cut_after);
        self.delay = self.delay.saturating_add(amendments.delay);
        self
    }

    /// Why the client would not get this response as it was written, if so.
    pub(crate) fn flaw(&self, method: &str) -> Option<String> {
        let status = self.status?.as_u16();
        let length = self.content.as_ref().map_or(0, |body| body.bytes.len());
        let size = || counted(length, "byte");
        if length > 0 && matches!(status, 204 | 304) {
            return Some(format!("a {status} response cannot have a body"));
        }
        if let Some(cut) = self.cut_after.filter(|cut| *cut >= length) {
            return Some(format!(
                "cut_after({cut}) cuts nothing from a body of {}",
                size()
            ));
        }
        let describes_another_body = length == 0 && (method == Method::HEAD || status == 304);
        let mut claims = self.headers.get_all(CONTENT_LENGTH).iter();
        let wrong =
            claims.find(|claim| !describes_another_body && **claim != length.to_string())?;
        Some(format!(
            "its content-length is {wrong:?}, but its body has {}; use cut_after to send less than is announced",
            size()
        ))
    }

    /// The headers to send, and the whole body.
    pub(crate) fn into_message(self) -> (HeaderMap, Bytes) {
        let mut headers = self.headers;
        let Some(Content { bytes, media_type }) = self.content else {
            return (headers, Bytes::new());
        };
        let media_type = HeaderValue::from_static(media_type);
        headers.entry(CONTENT_TYPE).or_insert(media_type);
        if !headers.contains_key(TRANSFER_ENCODING) {
            headers.insert(CONTENT_LENGTH, bytes.len().into());
        }
        (headers, bytes)
    }
}

impl From<u16> for Response {
    #[track_caller]
    fn from(status: u16) -> Self {
        Self::new(status)
    }
}
