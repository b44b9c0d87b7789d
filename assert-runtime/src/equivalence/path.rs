//! Paths as users write them.

use crate::text::{fold, matches_glob};

#[derive(Clone)]
pub(super) struct Step {
    pub(super) test: Test,
    /// Whether any number of levels may come before it.
    pub(super) at_any_depth: bool,
}

#[derive(Clone)]
pub(super) enum Test {
    /// `.name` or `.0`, where `*` stands for any characters.
    Name(String),
    /// `["key"]`, taken literally.
    Key(String),
    /// `[2]`: an index, or a map's integer key.
    Index(String),
    /// `[*]`
    Any,
}

impl Test {
    pub(super) fn name(&self) -> Option<&str> {
        match self {
            Self::Name(name) | Self::Key(name) => Some(name),
            Self::Index(_) | Self::Any => None,
        }
    }

    pub(super) fn accepts(&self, name: &str, is_attribute: bool, any_case: bool) -> bool {
        let Some(mut wanted) = self.name() else {
            return false;
        };
        if is_attribute {
            wanted = wanted.strip_prefix("@").unwrap_or(wanted);
        }
        let has_stars = matches!(self, Self::Name(_)) && wanted.as_bytes().contains(&b'*');
        let spells =
            |wanted: &str, name: &str| wanted == name || has_stars && matches_glob(wanted, name);
        match any_case {
            true => spells(&fold(wanted), &fold(name)),
            false => spells(wanted, name),
        }
    }
}

/// The steps of `path`, or a clause that says what is wrong with it.
pub(super) fn parse(path: &str) -> Result<Vec<Step>, String> {
    let (mut steps, mut rest) = (Vec::new(), path.trim());
    while !rest.is_empty() || steps.is_empty() {
        let at_any_depth = rest.starts_with("..");
        let start = match rest.as_bytes() {
            [b'.', b'.', b'[', ..] => &rest[2..],
            [b'.', b'.', ..] => &rest[1..],
            _ => rest,
        };
        let Some((test, after)) = test(start) else {
            let forms = r#".field, .0, [2], [*], ["key"] or ..field"#;
            return Err(format!(
                "{path:?} is not a path: expected {forms} at {rest:?}"
            ));
        };
        steps.push(Step { test, at_any_depth });
        rest = after;
    }
    Ok(steps)
}

fn test(text: &str) -> Option<(Test, &str)> {
    if let Some(quoted) = text.strip_prefix("[\"") {
        let (bytes, mut end, mut key) = (quoted.as_bytes(), 0, String::new());
        while *bytes.get(end)? != b'"' {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        crate::value::unescape(&quoted[..end], &mut key)?;
        return Some((Test::Key(key), quoted[end..].strip_prefix("\"]")?));
    }
    if let Some(inside) = text.strip_prefix("[") {
        let (index, rest) = inside.split_once("]")?;
        let test = match index {
            "*" => Test::Any,
            _ => Test::Index(index.parse::<i128>().ok()?.to_string()),
        };
        return Some((test, rest));
    }
    let text = text.strip_prefix(".")?;
    let mut end = 0;
    for letter in text.chars() {
        if !(letter.is_alphanumeric() || matches!(letter, '_' | '*' | '@' | '-')) {
            break;
        }
        end += letter.len_utf8();
    }
    (end > 0).then(|| (Test::Name(text[..end].to_owned()), &text[end..]))
}
