//! Gives each request to a route, and keeps the record of what happened.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Mutex, MutexGuard};

use tokio::sync::RwLock;

use crate::problem::{Problem, Problems};
use crate::route::filter::Refusal;
use crate::support::{lock, panic_message};
use crate::{Request, Response, Route};

const DEFAULT_BODY_LIMIT: usize = 64 * 1024 * 1024;

/// What the test's thread and the server's thread share. No user code runs under a mutex.
pub(crate) struct Dispatcher {
    state: Mutex<State>,
    /// Held while a connection makes progress.
    turn: Mutex<()>,
    /// Read-locked by each predicate or responder that is queued or running.
    user_code: Arc<RwLock<()>>,
}

pub(crate) struct State {
    pub(crate) routes: Vec<Route>,
    pub(crate) requests: Vec<Arc<Request>>,
    pub(crate) unexpected: Vec<Arc<Request>>,
    pub(crate) problems: Problems,
    pub(crate) body_limit: usize,
}

impl Dispatcher {
    pub(crate) fn new() -> Self {
        let state = Mutex::new(State {
            routes: Vec::new(),
            requests: Vec::new(),
            unexpected: Vec::new(),
            problems: Problems::default(),
            body_limit: DEFAULT_BODY_LIMIT,
        });
        Self {
            state,
            turn: Mutex::new(()),
            user_code: Arc::default(),
        }
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    /// Hyper answers a malformed request before it tells us. Both happen in one turn, so whoever
    /// takes the next turn finds the problem on record.
    pub(crate) fn turn(&self) -> MutexGuard<'_, ()> {
        lock(&self.turn)
    }

    /// Ends once no predicate or responder is queued or running.
    pub(crate) async fn idle(&self) {
        drop(self.user_code.write().await);
    }

    pub(crate) fn add(&self, route: Route) {
        self.state().routes.push(route);
    }

    pub(crate) fn body_limit(&self) -> usize {
        self.state().body_limit
    }

    /// Records a problem, and returns the response that tells the client of it.
    pub(crate) fn report(&self, problem: Problem) -> Response {
        let response = problem.response();
        self.state().problems.add(problem);
        response
    }

    pub(crate) async fn answer(self: &Arc<Self>, request: Request) -> Response {
        let request = Arc::new(request);
        let routes = {
            let mut state = self.state();
            state.requests.push(request.clone());
            state.routes.clone()
        };
        if !routes.iter().any(|route| route.may_run_user_code(&request)) {
            return self.route(&routes, &request);
        }
        // User code may block, or call this very server.
        let this = self.clone();
        let running = self.user_code.clone().read_owned().await;
        let routed = tokio::task::spawn_blocking(move || {
            let _running = running;
            this.route(&routes, &request)
        });
        routed
            .await
            .unwrap_or_else(|_| Response::dropped_connection())
    }

    fn route(&self, routes: &[Route], request: &Arc<Request>) -> Response {
        let mut refusals = Vec::new();
        for route in routes.iter().rev() {
            let attempt = || route.take(request).map(|step| step.play(request));
            let problem = match panic::catch_unwind(AssertUnwindSafe(attempt)) {
                Ok(Ok(response)) => match response.flaw(&request.method) {
                    None => return response,
                    Some(flaw) => Problem::bad_response(route, request, &flaw),
                },
                // If the next route answered, a predicate that means nothing would go unnoticed.
                Ok(Err(Refusal::Predicate(_, Some(why)))) if why.is_unusable() => {
                    Problem::undecided(route, request, &why)
                }
                Ok(Err(refusal)) => {
                    refusals.push((route, refusal));
                    continue;
                }
                Err(payload) => Problem::panicked(route, request, panic_message(&*payload)),
            };
            return self.report(problem);
        }
        self.state().unexpected.push(request.clone());
        self.report(Problem::unexpected(request, &refusals))
    }
}
