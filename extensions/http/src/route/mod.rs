//! Routes: which requests they take, and what they answer.

mod builder;
pub(crate) mod condition;
pub(crate) mod filter;
mod pattern;

use std::fmt;
use std::sync::{Arc, Mutex};
use std::time::Duration;

pub use builder::RouteBuilder;
pub use filter::Acceptance;
use filter::{Filter, Refusal};

use crate::support::{Origin, counted, lock, place};
use crate::{Request, Response};

/// A route of a [`MockServer`](crate::MockServer). The route stays when this handle is dropped.
///
/// The `with_` methods, [`after`](Self::after) and [`cut_after`](Self::cut_after) change the
/// response that was given last. The route is already live by then: if a client is running, pass
/// a finished [`Response`] to `responds` instead.
#[derive(Clone)]
pub struct Route(Arc<Shared>);

struct Shared {
    filter: Filter,
    limit: Option<usize>,
    origin: Origin,
    script: Mutex<Script>,
}

struct Script {
    earlier: Vec<Step>,
    /// Repeats once the earlier steps are played.
    last: Step,
    requests: Vec<Arc<Request>>,
}

type Responder = dyn Fn(&Request) -> Response + Send + Sync;

/// One answer of a sequence.
#[derive(Clone)]
pub(crate) struct Step {
    responder: Option<Arc<Responder>>,
    /// The whole answer or, with a responder, amendments to its answer.
    response: Response,
}

impl Step {
    fn fixed(response: Response) -> Self {
        Self {
            responder: None,
            response,
        }
    }

    fn computed<R: Into<Response>>(
        responder: impl Fn(&Request) -> R + Send + Sync + 'static,
    ) -> Self {
        Self {
            responder: Some(Arc::new(move |request| responder(request).into())),
            response: Response::dropped_connection(),
        }
    }

    pub(crate) fn play(self, request: &Request) -> Response {
        match self.responder {
            Some(responder) => responder(request).amended(self.response),
            None => self.response,
        }
    }
}

// A statement may end in any of these, so their result is not `must_use`.
impl Route {
    /// Adds a header to the response. See [`Response::with_header`].
    #[track_caller]
    pub fn with_header(self, name: &str, value: impl AsRef<str>) -> Self {
        let response = self.last_response().with_header(name, value);
        self.replacing_last(response)
    }

    /// Sets the response's body. See [`Response::with_text`].
    pub fn with_text(self, text: impl Into<String>) -> Self {
        let response = self.last_response().with_text(text);
        self.replacing_last(response)
    }

    /// Sets the response's body. See [`Response::with_bytes`].
    pub fn with_bytes(self, bytes: impl Into<Vec<u8>>) -> Self {
        let response = self.last_response().with_bytes(bytes);
        self.replacing_last(response)
    }

    /// Delays the response. See [`Response::after`].
    pub fn after(self, delay: Duration) -> Self {
        let response = self.last_response().after(delay);
        self.replacing_last(response)
    }

    /// Cuts the response's body short. See [`Response::cut_after`].
    pub fn cut_after(self, bytes: usize) -> Self {
        let response = self.last_response().cut_after(bytes);
        self.replacing_last(response)
    }

    /// Gives the next request another response. The last one repeats.
    #[track_caller]
    pub fn then(self, response: impl Into<Response>) -> Self {
        self.followed_by(Step::fixed(response.into()))
    }

    /// Like [`then`](Self::then), with an answer computed from the request.
    pub fn then_with<R: Into<Response>>(
        self,
        responder: impl Fn(&Request) -> R + Send + Sync + 'static,
    ) -> Self {
        self.followed_by(Step::computed(responder))
    }

    /// The requests that this route has taken so far, oldest first.
    pub fn requests(&self) -> Vec<Request> {
        Request::copies(&lock(&self.0.script).requests)
    }
}

impl Route {
    fn new(filter: Filter, limit: Option<usize>, origin: Origin, first: Step) -> Self {
        let script = Mutex::new(Script {
            earlier: Vec::new(),
            last: first,
            requests: Vec::new(),
        });
        Self(Arc::new(Shared {
            filter,
            limit,
            origin,
            script,
        }))
    }

    pub(crate) fn last_response(&self) -> Response {
        lock(&self.0.script).last.response.clone()
    }

    pub(crate) fn replacing_last(self, response: Response) -> Self {
        lock(&self.0.script).last.response = response;
        self
    }

    fn followed_by(self, step: Step) -> Self {
        let mut script = lock(&self.0.script);
        let previous = std::mem::replace(&mut script.last, step);
        script.earlier.push(previous);
        drop(script);
        self
    }

    pub(crate) fn filter(&self) -> &Filter {
        &self.0.filter
    }

    pub(crate) fn may_run_user_code(&self, request: &Request) -> bool {
        let filter = self.filter();
        (!filter.predicates.is_empty() || self.has_responder()) && filter.admits(request)
    }

    fn has_responder(&self) -> bool {
        let script = lock(&self.0.script);
        let mut steps = script.earlier.iter().chain([&script.last]);
        steps.any(|step| step.responder.is_some())
    }

    /// Counts the request and picks its answer under one lock, so that no limit is overrun.
    pub(crate) fn take(&self, request: &Arc<Request>) -> Result<Step, Refusal> {
        self.0.filter.test(request)?;
        let mut script = lock(&self.0.script);
        let taken = script.requests.len();
        if self.0.limit == Some(taken) {
            return Err(Refusal::UsedUp(taken));
        }
        script.requests.push(request.clone());
        Ok(script.earlier.get(taken).unwrap_or(&script.last).clone())
    }

    pub(crate) fn is_unused(&self) -> bool {
        self.taken() < self.0.limit.unwrap_or(1)
    }

    /// What the route takes, and where the test made it.
    pub(crate) fn label(&self) -> String {
        format!("{} ({})", self.0.filter, place(self.0.origin))
    }

    fn taken(&self) -> usize {
        lock(&self.0.script).requests.len()
    }
}

/// Writes what the route takes and how often it did: `DELETE /users/7 (1 of 2 requests)`.
impl fmt::Debug for Route {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let usage = match self.0.limit {
            Some(limit) => format!("{} of {}", self.taken(), counted(limit, "request")),
            None => counted(self.taken(), "request"),
        };
        write!(formatter, "{} ({usage})", self.0.filter)
    }
}
