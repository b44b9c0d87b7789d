//! A place in a text, with the words around it.

/// The characters shown on either side of the place.
const CONTEXT: usize = 36;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) line: usize,
    /// Counted in characters, as an editor does.
    pub(crate) column: usize,
    pub(crate) excerpt: String,
    /// The characters of `excerpt` that come before the place.
    pub(crate) indent: usize,
}

impl Position {
    pub(crate) fn of(text: &str, offset: usize) -> Self {
        let boundary = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let (before, after) = text.split_at(boundary.unwrap_or(0));
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let before = before.rsplit(['\n', '\r']).next().unwrap_or("");
        let after = after.split(['\n', '\r']).next().unwrap_or("");
        let column = before.chars().count() + 1;

        let before = before.trim_start_matches([' ', '\t']);
        let hidden = before.chars().count().saturating_sub(CONTEXT);
        let mut excerpt = String::from(if hidden > 0 { "…" } else { "" });
        push_visible(before.chars().skip(hidden), &mut excerpt);
        let indent = excerpt.chars().count();
        let mut rest = after.chars();
        push_visible(rest.by_ref().take(CONTEXT), &mut excerpt);
        excerpt.extend(rest.next().map(|_| '…'));
        Self {
            line: breaks + 1,
            column,
            excerpt,
            indent,
        }
    }
}

fn push_visible(characters: impl Iterator<Item = char>, out: &mut String) {
    for character in characters {
        match character {
            '"' | '\'' | '\\' => out.push(character),
            _ => out.extend(character.escape_debug()),
        }
    }
}
