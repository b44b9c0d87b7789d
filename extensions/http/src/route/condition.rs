//! What a route asks of a request, and how a request falls short of it.

use std::fmt;

use enjamb_runtime::equivalence::{Options, compare};
use enjamb_runtime::explain::Detail;
use enjamb_runtime::value::Value;

use super::pattern::{PathPattern, Wildcard};
#[cfg(feature = "json")]
use crate::json;
use crate::report::{body_rows, brief};
use crate::request::{decode_parameter, split_parameters};
use crate::{Body, Request};

pub(crate) enum Condition {
    Method(String),
    Parameter {
        name: String,
        source: String,
        value: Wildcard,
    },
    NoParameter(String),
    Header {
        name: String,
        value: String,
    },
    NoHeader(String),
    Body(Body),
    BodyContaining(String),
    #[cfg(feature = "json")]
    Json(String),
}

impl Condition {
    /// The conditions in the part of a route's target after the `?`.
    pub(crate) fn from_query(query: &str) -> impl Iterator<Item = Self> {
        let text = |part| String::from_utf8_lossy(&decode_parameter(part)).into_owned();
        split_parameters(query).map(move |(name, value)| Self::Parameter {
            name: text(name),
            source: text(value),
            value: Wildcard::new(value, decode_parameter),
        })
    }

    pub(crate) fn holds(&self, request: &Request) -> bool {
        let Request { query, headers, .. } = request;
        match self {
            Self::Method(method) => request.method == *method,
            Self::Parameter { name, value, .. } => {
                split_parameters(query.as_str()).any(|(key, sent)| {
                    decode_parameter(key) == name.as_bytes()
                        && value.matches(&decode_parameter(sent))
                })
            }
            Self::NoParameter(name) => query.get(name).is_none(),
            Self::Header { name, value } => {
                headers.get(name) == Some(value) || headers.get_all(name).contains(&value.as_str())
            }
            Self::NoHeader(name) => headers.get(name).is_none(),
            Self::Body(body) => request.body == *body,
            #[cfg(feature = "json")]
            Self::Json(wanted) => json::is_same(&request.body, wanted),
            Self::BodyContaining(part) => {
                let mut windows = request.body.windows(part.len().max(1));
                part.is_empty() || windows.any(|window| window == part.as_bytes())
            }
        }
    }

    /// Why [`Condition::holds`] is false.
    pub(crate) fn explain(&self, request: &Request) -> Vec<Detail> {
        let parameter = |name: &str, wanted: &str| {
            let found = found(&request.query.get_all(name));
            Detail::row(
                format!("parameter {name}"),
                format!("{found}, expected {wanted}"),
            )
        };
        let header = |name: &str, wanted: &str| {
            let found = found(request.headers.get(name).as_slice());
            Detail::row(
                format!("header {name}"),
                format!("{found}, expected {wanted}"),
            )
        };
        vec![match self {
            Self::Method(method) => Detail::row(
                "method",
                format!("is {}, expected {method}", request.method),
            ),
            Self::Parameter { name, source, .. } => parameter(name, &brief(source)),
            Self::NoParameter(name) => parameter(name, "none"),
            Self::Header { name, value } => header(name, &brief(value)),
            Self::NoHeader(name) => header(name, "none"),
            Self::Body(body) => {
                let (sent, wanted) = match (str::from_utf8(&request.body), str::from_utf8(body)) {
                    (Ok(sent), Ok(wanted)) => (Value::of(sent), Value::of(wanted)),
                    _ => (Value::of(&*request.body), Value::of(&**body)),
                };
                return body_rows(compare(&sent, &wanted, &Options::new()));
            }
            #[cfg(feature = "json")]
            Self::Json(wanted) => return body_rows(json::verdict(&request.body, wanted)),
            Self::BodyContaining(part) => {
                Detail::row("body", format!("does not contain {}", brief(part)))
            }
        }]
    }
}

fn found(values: &[&str]) -> String {
    match values {
        [] => "is missing".to_owned(),
        [only] => format!("is {}", brief(only)),
        _ => format!("is {}", brief(&values)),
    }
}

pub(crate) fn explain_path(pattern: &PathPattern, path: &str) -> Detail {
    let hint = if pattern.is_stopped_by_a_slash(path) {
        " (`*` stops at a `/`; a segment `**` does not)"
    } else {
        ""
    };
    let (path, wanted) = (brief(&path), brief(&pattern.source));
    Detail::row("path", format!("is {path}, expected {wanted}{hint}"))
}

impl fmt::Display for Condition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Method(method) => formatter.write_str(method),
            Self::Parameter { name, source, .. } => {
                write!(formatter, "parameter {name} {}", brief(source))
            }
            Self::NoParameter(name) => write!(formatter, "no parameter {name}"),
            Self::Header { name, value } => write!(formatter, "header {name} {}", brief(value)),
            Self::NoHeader(name) => write!(formatter, "no header {name}"),
            #[cfg(feature = "json")]
            Self::Json(wanted) => write!(formatter, "JSON {wanted}"),
            Self::Body(body) => write!(formatter, "body {}", brief(body)),
            Self::BodyContaining(part) => write!(formatter, "body containing {}", brief(part)),
        }
    }
}
