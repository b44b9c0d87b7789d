//! What went wrong on the server, kept until the test ends.

use std::collections::BTreeMap;

use enjamb_runtime::Failure;
use enjamb_runtime::explain::Detail;
use hyper::StatusCode;

use crate::report::{Report, brief};
use crate::route::filter::Refusal;
use crate::support::counted;
use crate::{Body, Request, Response, Route};

/// The first byte of a TLS handshake.
const TLS_HANDSHAKE: u8 = 0x16;
/// Few enough to leave room for the closest route.
const HEADERS_SHOWN: usize = 16;
const OTHER_ROUTES_SHOWN: usize = 10;
/// These say nothing about why a request was sent, and the host differs on every run.
const HEADERS_NOT_SHOWN: [&str; 2] = ["content-length", "host"];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Problem {
    status: StatusCode,
    text: String,
    /// Tells two unexpected requests apart even if `text` has only the start of each.
    target: Option<String>,
}

impl Problem {
    fn new(status: StatusCode, report: Report) -> Self {
        let text = report.finish();
        Self {
            status,
            text,
            target: None,
        }
    }

    /// `refusals` has every route, the latest first.
    pub(crate) fn unexpected(request: &Request, refusals: &[(&Route, Refusal)]) -> Self {
        let problem = Self::new(
            StatusCode::NOT_IMPLEMENTED,
            Self::near_misses(request, refusals),
        );
        Self {
            target: Some(request.to_string()),
            ..problem
        }
    }

    fn near_misses(request: &Request, refusals: &[(&Route, Refusal)]) -> Report {
        let report =
            Report::default().section(format!("unexpected request: {request}"), content(request));
        let closest =
            (0..refusals.len()).min_by_key(|at| refusals[*at].0.filter().distance(request));
        let Some(closest) = closest else {
            return report.section("the server has no routes", []);
        };
        let (route, refusal) = &refusals[closest];
        let mut report = report.section(
            format!("closest route: {}", route.label()),
            route.filter().explain(request, refusal),
        );
        let others = (0..refusals.len()).rev().filter(|at| *at != closest);
        let mut others: Vec<String> = others
            .take(OTHER_ROUTES_SHOWN)
            .map(|at| refusals[at].0.filter().to_string())
            .collect();
        if refusals.len() - 1 > others.len() {
            others.push(format!(
                "... and {} more",
                refusals.len() - 1 - others.len()
            ));
        }
        if !others.is_empty() {
            report = report.section("other routes:", others.into_iter().map(Detail::Line));
        }
        report
    }

    pub(crate) fn malformed(cause: &str, opening: &[u8]) -> Self {
        let detail = if opening.first() == Some(&TLS_HANDSHAKE) {
            "it is a TLS handshake, but the server speaks only plain `http://`".to_owned()
        } else {
            format!("it starts with {}", brief(&Body::new(opening.to_vec())))
        };
        let heading = format!("malformed request: {cause}");
        Self::with_line(StatusCode::BAD_REQUEST, heading, &detail)
    }

    pub(crate) fn broken_body(request: &str, cause: &str, received: usize) -> Self {
        let detail = format!(
            "its body breaks off after {}: {cause}",
            counted(received, "byte")
        );
        let heading = format!("malformed request: {request}");
        Self::with_line(StatusCode::BAD_REQUEST, heading, &detail)
    }

    pub(crate) fn too_large(request: &str, limit: usize) -> Self {
        let limit = counted(limit, "byte");
        let detail =
            format!("its body is past the limit of {limit}, which `set_body_limit` changes");
        let heading = format!("request too large: {request}");
        Self::with_line(StatusCode::PAYLOAD_TOO_LARGE, heading, &detail)
    }

    pub(crate) fn panicked(route: &Route, request: &Request, message: &str) -> Self {
        let heading = format!("the route {} panicked on {request}", route.label());
        Self::with_line(StatusCode::INTERNAL_SERVER_ERROR, heading, message)
    }

    pub(crate) fn undecided(route: &Route, request: &Request, why: &Failure) -> Self {
        let heading = format!(
            "the route {} cannot be checked against {request}",
            route.label()
        );
        Self::with_line(StatusCode::INTERNAL_SERVER_ERROR, heading, &why.to_string())
    }

    pub(crate) fn bad_response(route: &Route, request: &Request, flaw: &str) -> Self {
        let heading = format!(
            "the route {} cannot send its response to {request}",
            route.label()
        );
        Self::with_line(StatusCode::INTERNAL_SERVER_ERROR, heading, flaw)
    }

    fn with_line(status: StatusCode, heading: String, text: &str) -> Self {
        let lines = text.lines().filter(|line| !line.is_empty());
        let lines = lines.map(|line| Detail::Line(line.to_owned()));
        Self::new(status, Report::default().section(heading, lines))
    }

    pub(crate) fn response(&self) -> Response {
        Response::new(self.status.as_u16()).with_text(format!("{}\n", Failure::new(&self.text)))
    }
}

fn content(request: &Request) -> Vec<Detail> {
    let headers = request.headers.iter();
    let headers = headers.filter(|(name, _)| !HEADERS_NOT_SHOWN.contains(&name.as_str()));
    let headers = headers.map(|(name, value)| Detail::row(format!("header {name}"), brief(value)));
    let body = (!request.body.is_empty()).then(|| Detail::row("body", brief(&request.body)));
    let mut rows: Vec<Detail> = headers.collect();
    if let Some(more @ 1..) = rows.len().checked_sub(HEADERS_SHOWN) {
        rows.truncate(HEADERS_SHOWN);
        rows.push(Detail::Line(format!(
            "... and {}",
            counted(more, "more header")
        )));
    }
    rows.extend(body);
    rows
}

/// The problems so far. A client that retries has the same one many times.
#[derive(Default)]
pub(crate) struct Problems {
    seen: BTreeMap<Problem, Occurrences>,
    pub(crate) allows_unexpected: bool,
}

struct Occurrences {
    rank: usize,
    count: usize,
}

impl Problems {
    pub(crate) fn add(&mut self, problem: Problem) {
        let rank = self.seen.len();
        let occurrences = self
            .seen
            .entry(problem)
            .or_insert(Occurrences { rank, count: 0 });
        occurrences.count += 1;
    }

    /// Removes them all, and returns the text of each that fails the test, oldest first.
    pub(crate) fn take(&mut self) -> Vec<String> {
        let mut seen: Vec<_> = std::mem::take(&mut self.seen).into_iter().collect();
        seen.retain(|(problem, _)| {
            !(self.allows_unexpected && problem.status == StatusCode::NOT_IMPLEMENTED)
        });
        seen.sort_by_key(|(_, occurrences)| occurrences.rank);
        let texts = seen.into_iter().map(|(problem, seen)| match seen.count {
            1 => problem.text,
            count => format!("{count} times, {}", problem.text),
        });
        texts.collect()
    }
}
