use std::fmt;
use std::panic::Location;
use std::sync::Arc;

use super::condition::Condition;
use super::filter::{Filter, Predicate};
use super::pattern::{PathPattern, Wildcard};
use super::{Acceptance, Route, Step};
use crate::dispatch::Dispatcher;
use crate::request::{parse_header_name, parse_header_value};
use crate::support::Origin;
use crate::{Body, Request, Response};

/// Says which requests a route takes. [`responds`](Self::responds) adds it to the server.
///
/// Headers and parameters that the route does not name may have any value.
#[must_use = "a route is added by `responds`, `responds_with` or `drops_connection`"]
pub struct RouteBuilder {
    dispatcher: Arc<Dispatcher>,
    filter: Filter,
    limit: Option<usize>,
    origin: Origin,
}

impl RouteBuilder {
    #[track_caller]
    pub(crate) fn new(dispatcher: Arc<Dispatcher>, method: Option<&str>, target: &str) -> Self {
        let (path, query) = target.split_once('?').unwrap_or((target, ""));
        let method = method.map(|method| Condition::Method(method.to_owned()));
        Self {
            dispatcher,
            filter: Filter {
                path: PathPattern::new(path),
                conditions: method
                    .into_iter()
                    .chain(Condition::from_query(query))
                    .collect(),
                predicates: Vec::new(),
            },
            limit: None,
            origin: Location::caller(),
        }
    }

    /// Requires a query parameter. The value is not encoded, and `*` in it stands for any text.
    pub fn with_parameter(self, name: &str, value: impl AsRef<str>) -> Self {
        self.requiring(Condition::Parameter {
            name: name.to_owned(),
            source: value.as_ref().to_owned(),
            value: Wildcard::new(value.as_ref(), |piece| piece.into()),
        })
    }

    /// Requires that a query parameter is absent.
    pub fn without_parameter(self, name: &str) -> Self {
        self.requiring(Condition::NoParameter(name.to_owned()))
    }

    /// Requires a header with exactly this value: on one of its lines, or on all of them joined.
    ///
    /// # Panics
    ///
    /// If the name is not valid, or the value has a line break or another control character.
    #[track_caller]
    pub fn with_header(self, name: &str, value: impl AsRef<str>) -> Self {
        parse_header_value(name, value.as_ref());
        self.requiring(Condition::Header {
            name: parse_header_name(name).to_string(),
            value: value.as_ref().to_owned(),
        })
    }

    /// Requires that a header is absent.
    ///
    /// # Panics
    ///
    /// If the name is not valid.
    #[track_caller]
    pub fn without_header(self, name: &str) -> Self {
        self.requiring(Condition::NoHeader(parse_header_name(name).to_string()))
    }

    /// Requires exactly this body, given as text or bytes.
    pub fn with_body(self, body: impl AsRef<[u8]>) -> Self {
        self.requiring(Condition::Body(Body::new(body.as_ref().to_vec())))
    }

    /// Requires a body that contains this text.
    pub fn with_body_containing(self, part: impl Into<String>) -> Self {
        self.requiring(Condition::BodyContaining(part.into()))
    }

    /// Requires that `predicate` accepts the request. It is asked only if all else matches.
    ///
    /// ```
    /// # use enjamb::{http::MockServer, try_check};
    /// # let server = MockServer::start();
    /// server.post("/logs").matching(|r| r.body.len() > 1024).responds(413);
    /// server.post("/jobs").matching(|r| try_check!(r has header("x-shop"))).responds(201);
    /// ```
    #[track_caller]
    pub fn matching<A: Acceptance>(
        mut self,
        predicate: impl Fn(&Request) -> A + Send + Sync + 'static,
    ) -> Self {
        self.filter.predicates.push(Predicate {
            test: Box::new(move |request| predicate(request).into_result()),
            origin: Location::caller(),
        });
        self
    }

    /// The same as `times(1)`.
    pub fn once(self) -> Self {
        self.times(1)
    }

    /// The same as `times(2)`.
    pub fn twice(self) -> Self {
        self.times(2)
    }

    /// Answers at most `count` requests. Later ones go to an earlier route, or are unexpected.
    ///
    /// Until it has answered that many, the route is one of the server's
    /// [`unused_routes`](crate::MockServer::has_unused_routes).
    ///
    /// # Panics
    ///
    /// If `count` is 0.
    #[track_caller]
    pub fn times(mut self, count: usize) -> Self {
        assert!(
            count > 0,
            "a route with `times(0)` would do nothing: leave it out, or check that its `requests()` is empty"
        );
        self.limit = Some(count);
        self
    }

    /// Adds the route, which answers with a status or a whole [`Response`].
    #[track_caller]
    pub fn responds(self, response: impl Into<Response>) -> Route {
        self.add(Step::fixed(response.into()))
    }

    /// Adds the route, which computes each answer from the request.
    ///
    /// The responder may block: it runs on a thread of its own. If it panics, the client gets a
    /// 500 and the test fails.
    pub fn responds_with<R: Into<Response>>(
        self,
        responder: impl Fn(&Request) -> R + Send + Sync + 'static,
    ) -> Route {
        self.add(Step::computed(responder))
    }

    /// Adds the route, which reads the request and closes the connection without an answer.
    pub fn drops_connection(self) -> Route {
        self.responds(Response::dropped_connection())
    }

    pub(crate) fn requiring(mut self, condition: Condition) -> Self {
        self.filter.conditions.push(condition);
        self
    }

    fn add(self, first: Step) -> Route {
        let route = Route::new(self.filter, self.limit, self.origin, first);
        self.dispatcher.add(route.clone());
        route
    }
}

impl fmt::Debug for RouteBuilder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "RouteBuilder({})", self.filter)
    }
}
