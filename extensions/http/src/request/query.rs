use std::collections::BTreeMap;
use std::fmt;
use std::iter::Map;
use std::ops::Index;
use std::slice;

use percent_encoding::percent_decode_str;

use crate::report::brief;

type Pair = (String, String);

/// The parameters of a query or a form: decoded, in the order sent, repeated names included.
#[derive(Clone)]
pub struct Query {
    encoded: String,
    pairs: Vec<Pair>,
}

impl Query {
    pub(crate) fn parse(encoded: &str) -> Self {
        let decode = |part| String::from_utf8_lossy(&decode_parameter(part)).into_owned();
        let pairs = split_parameters(encoded).map(|(name, value)| (decode(name), decode(value)));
        Self {
            pairs: pairs.collect(),
            encoded: encoded.to_owned(),
        }
    }

    /// The first value of a parameter. It is empty for a name without `=`.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.get_all(name).first().copied()
    }

    /// Every value of a parameter, in order.
    pub fn get_all(&self, name: &str) -> Vec<&str> {
        let pairs = self.iter().filter(|(key, _)| *key == name);
        pairs.map(|(_, value)| value.as_str()).collect()
    }

    /// The text as it was sent, without the `?`.
    pub fn as_str(&self) -> &str {
        &self.encoded
    }

    /// The names and their values.
    pub fn iter(&self) -> <&Self as IntoIterator>::IntoIter {
        self.pairs.iter().map(|(name, value)| (name, value))
    }
}

/// Names and values, still encoded: a route must tell `*` from `%2A`.
pub(crate) fn split_parameters(encoded: &str) -> impl Iterator<Item = (&str, &str)> {
    let pairs = encoded.split('&').filter(|pair| !pair.is_empty());
    pairs.map(|pair| pair.split_once('=').unwrap_or((pair, "")))
}

pub(crate) fn decode_parameter(encoded: &str) -> Vec<u8> {
    percent_decode_str(&encoded.replace('+', " ")).collect()
}

/// `query["page"]`: the first value. Panics if there is no such parameter.
impl Index<&str> for Query {
    type Output = str;

    #[track_caller]
    fn index(&self, name: &str) -> &str {
        let Some(value) = self.get(name) else {
            panic!("there is no parameter {name} in {}", brief(self));
        };
        value
    }
}

impl<'a> IntoIterator for &'a Query {
    type Item = (&'a String, &'a String);
    type IntoIter = Map<slice::Iter<'a, Pair>, fn(&Pair) -> (&String, &String)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Writes a map, in which a repeated name has the list of its values.
impl fmt::Debug for Query {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut grouped = BTreeMap::<&str, Vec<&str>>::new();
        for (name, value) in self {
            grouped.entry(name).or_default().push(value);
        }
        let mut map = formatter.debug_map();
        for (name, values) in &grouped {
            match values.as_slice() {
                [only] => map.entry(name, only),
                _ => map.entry(name, values),
            };
        }
        map.finish()
    }
}
