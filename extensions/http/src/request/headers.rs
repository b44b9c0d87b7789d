use std::collections::{BTreeMap, btree_map};
use std::fmt;
use std::ops::Index;

use hyper::header::{self, HeaderMap};

use crate::report::brief;

/// The headers of a [`Request`](crate::Request): a map whose names ignore letter case.
///
/// A header sent on several lines has one value, the lines joined by `", "`, as HTTP defines it.
/// A value that is not UTF-8 is read as Latin-1.
#[derive(Clone, PartialEq, Eq)]
pub struct Headers {
    joined: BTreeMap<HeaderName, String>,
    lines: Vec<(HeaderName, String)>,
}

impl Headers {
    pub(crate) fn new(received: &HeaderMap) -> Self {
        let lines: Vec<(HeaderName, String)> = received
            .iter()
            .map(|(name, value)| (HeaderName(name.to_string()), decode(value.as_bytes())))
            .collect();
        let mut joined = BTreeMap::<HeaderName, String>::new();
        for (name, line) in &lines {
            joined
                .entry(name.clone())
                .and_modify(|value| value.extend([", ", line]))
                .or_insert_with(|| line.clone());
        }
        Self { joined, lines }
    }

    /// The value of a header.
    pub fn get(&self, name: &str) -> Option<&str> {
        let (_, value) = self.joined.iter().find(|(key, _)| *key == name)?;
        Some(value)
    }

    /// Each line on which a header was sent, in order.
    pub fn get_all(&self, name: &str) -> Vec<&str> {
        let lines = self.lines.iter().filter(|(key, _)| key == name);
        lines.map(|(_, value)| value.as_str()).collect()
    }

    /// The names and their values, sorted by name.
    pub fn iter(&self) -> btree_map::Iter<'_, HeaderName, String> {
        self.joined.iter()
    }
}

fn decode(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}

/// `headers["accept"]`. Panics if there is no such header.
impl Index<&str> for Headers {
    type Output = str;

    #[track_caller]
    fn index(&self, name: &str) -> &str {
        match self.get(name) {
            Some(value) => value,
            None => panic!("there is no header {name} in {}", brief(self)),
        }
    }
}

impl<'a> IntoIterator for &'a Headers {
    type Item = (&'a HeaderName, &'a String);
    type IntoIter = btree_map::Iter<'a, HeaderName, String>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Debug for Headers {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.joined.fmt(formatter)
    }
}

/// The name of a header. It equals text in any letter case.
// Not `AsRef<str>`: compared as plain text, `has no key("Cookie")` would always pass.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HeaderName(String);

impl HeaderName {
    /// The name in lower case.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl PartialEq<str> for HeaderName {
    fn eq(&self, other: &str) -> bool {
        self.0.eq_ignore_ascii_case(other)
    }
}

impl PartialEq<&str> for HeaderName {
    fn eq(&self, other: &&str) -> bool {
        self == *other
    }
}

impl PartialEq<String> for HeaderName {
    fn eq(&self, other: &String) -> bool {
        self == other.as_str()
    }
}

impl fmt::Debug for HeaderName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl fmt::Display for HeaderName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

#[track_caller]
pub(crate) fn parse_header_name(name: &str) -> header::HeaderName {
    match name.parse() {
        Ok(name) => name,
        Err(_) => panic!("{name:?} is not a header name: use letters, digits and `-`"),
    }
}

#[track_caller]
pub(crate) fn parse_header_value(name: &str, value: &str) -> header::HeaderValue {
    match value.parse() {
        Ok(value) => value,
        Err(_) if value.contains(['\r', '\n']) => {
            panic!("the value of the header {name} has a line break: {value:?}")
        }
        Err(_) => panic!("the value of the header {name} has a control character: {value:?}"),
    }
}
