//! The paths of `has element`, and the names in them.

use crate::document::{Attribute, Document, Element, Name};
use crate::read::XML_NAMESPACE;

/// `name` in any namespace, `{uri}name` in that one, `{}name` in none, or `*`.
#[derive(Clone, Copy)]
pub(crate) struct NameTest<'p> {
    namespace: Option<&'p str>,
    pub(crate) local: &'p str,
}

pub(crate) struct Step<'p> {
    /// The path up to this step, without the slashes before it.
    pub(crate) before: &'p str,
    is_at_any_depth: bool,
    pub(crate) name: NameTest<'p>,
    /// The `[@id="7"]` that follow the name, as written and as meant.
    pub(crate) conditions: &'p str,
    attributes: Vec<(NameTest<'p>, Option<&'p str>)>,
}

impl<'p> NameTest<'p> {
    pub(crate) fn parse(text: &'p str) -> Result<Self, String> {
        match Self::split(text)? {
            (name, "") => Ok(name),
            (_, rest) => Err(format!("{rest:?} cannot be part of a name")),
        }
    }

    fn split(text: &'p str) -> Result<(Self, &'p str), String> {
        let (namespace, rest) = if let Some(rest) = text.strip_prefix('{') {
            let (uri, rest) = rest.split_once('}').ok_or("a { is never closed")?;
            (Some(uri), rest)
        } else if let Some(rest) = text.strip_prefix("xml:") {
            (Some(XML_NAMESPACE), rest)
        } else {
            (None, text)
        };
        let is_in_name = |it: char| it.is_alphanumeric() || !it.is_ascii() || "_-.".contains(it);
        let length = match rest.starts_with('*') {
            true => 1,
            false => rest.len() - rest.trim_start_matches(is_in_name).len(),
        };
        let (local, rest) = rest.split_at(length);
        if rest.starts_with(':') {
            Err(format!(
                "prefixes such as {local}: do not count; leave it out, or write {{uri}}name"
            ))
        } else if local.is_empty()
            || local.starts_with(|it: char| it.is_ascii_digit() || "-.".contains(it))
        {
            Err(format!("expected a name, found {text:?}"))
        } else if local == "xmlns" {
            Err("xmlns is no attribute; check it with `has namespace`".to_owned())
        } else {
            Ok((Self { namespace, local }, rest))
        }
    }

    pub(crate) fn matches_local(self, name: &Name) -> bool {
        self.local == "*" || self.local == &*name.local
    }

    pub(crate) fn matches(self, name: &Name) -> bool {
        self.matches_local(name) && self.namespace.is_none_or(|uri| uri == &*name.namespace)
    }

    /// The attributes that this names. One without a namespace hides others of its name.
    pub(crate) fn attributes(self, element: &Element) -> Vec<&Attribute> {
        let all = element.attributes.iter();
        let mut named: Vec<&Attribute> = all.filter(|it| self.matches(&it.name)).collect();
        let is_plain = |attribute: &&Attribute| attribute.name.namespace.is_empty();
        if self.local != "*" && named.iter().any(is_plain) {
            named.retain(is_plain);
        }
        named
    }
}

pub(crate) fn parse(path: &str) -> Result<Vec<Step<'_>>, String> {
    if path.starts_with('/') && !path.starts_with("//") {
        return Err(
            "a path starts inside the subject, so leave out the first / and the root's name"
                .to_owned(),
        );
    }
    let (mut steps, mut rest) = (Vec::new(), path);
    while steps.is_empty() || !rest.is_empty() {
        let before = &path[..path.len() - rest.len()];
        let after_slashes = rest.strip_prefix("//").or(rest.strip_prefix('/'));
        if after_slashes.is_none() && !steps.is_empty() {
            return Err(format!("expected / before {rest:?}"));
        }
        let is_at_any_depth = rest.starts_with("//");
        let (name, after_name) = NameTest::split(after_slashes.unwrap_or(rest))?;
        rest = after_name;
        let mut attributes = Vec::new();
        while let Some(inside) = rest.strip_prefix('[') {
            let (name, value, after) = condition(inside)?;
            attributes.push((name, value));
            rest = after;
        }
        steps.push(Step {
            before,
            is_at_any_depth,
            name,
            conditions: &after_name[..after_name.len() - rest.len()],
            attributes,
        });
    }
    Ok(steps)
}

/// Reads `@name]` or `@name="value"]`, and returns what follows.
fn condition(text: &str) -> Result<(NameTest<'_>, Option<&str>, &str), String> {
    const FORM: &str = "a condition is written [@name] or [@name='value']";
    if text.starts_with(|first: char| first.is_ascii_digit()) {
        // XPath counts from 1 and Rust from 0, so either choice would mislead someone.
        return Err("it takes no index; write `has elements(path) which has item(0)`".to_owned());
    }
    let (name, rest) = NameTest::split(text.strip_prefix('@').ok_or(FORM)?)?;
    let (value, rest) = match rest.as_bytes() {
        [b'=', quote @ (b'"' | b'\''), ..] => {
            let (value, rest) = rest[2..].split_once(char::from(*quote)).ok_or(FORM)?;
            (Some(value), rest)
        }
        _ => (None, rest),
    };
    Ok((name, value, rest.strip_prefix(']').ok_or(FORM)?))
}

impl Step<'_> {
    /// The elements that this step looks at from `parents`, in document order.
    pub(crate) fn candidates(&self, document: &Document, parents: &[usize]) -> Vec<usize> {
        let (mut ids, mut covered) = (Vec::new(), 0);
        for &parent in parents {
            if !self.is_at_any_depth {
                ids.extend(document.children(parent));
            } else if parent >= covered {
                covered = document.end(parent);
                ids.extend(parent + 1..covered);
            }
        }
        ids.sort_unstable();
        ids
    }

    pub(crate) fn matches(&self, element: &Element) -> bool {
        let holds = |&(name, value): &(NameTest<'_>, Option<&str>)| {
            let attributes = name.attributes(element);
            attributes
                .iter()
                .any(|it| value.is_none_or(|value| it.value == value))
        };
        self.name.matches(&element.name) && self.attributes.iter().all(holds)
    }
}
