//! What to say of a name that was looked for and not found.

use std::collections::HashSet;

use crate::diff::likeness;

const NEAR: f64 = 0.6;
const LISTED: usize = 12;

/// Ends a sentence about a missing name with the one that was probably meant, or else with those
/// that there are.
///
/// ```
/// use enjamb_runtime::explain::alternatives;
///
/// assert_eq!(alternatives("nmae", ["id", "name"]), r#"; did you mean "name"?"#);
/// assert_eq!(alternatives("city", ["id", "name"]), r#", only "id", "name""#);
/// assert_eq!(alternatives("city", []), "");
/// ```
pub fn alternatives<'n>(wanted: &str, names: impl IntoIterator<Item = &'n str>) -> String {
    let (mut seen, mut listed, mut nearest) = (HashSet::new(), Vec::new(), (NEAR, None));
    for name in names {
        if !seen.insert(name) {
            continue;
        }
        let likeness = likeness::of_texts(wanted, name, 64);
        if likeness > nearest.0 {
            nearest = (likeness, Some(name));
        }
        if listed.len() < LISTED {
            listed.push(format!("{name:?}"));
        }
    }
    match (nearest.1, seen.len() - listed.len()) {
        (Some(name), _) => format!("; did you mean {name:?}?"),
        (None, _) if listed.is_empty() => String::new(),
        (None, 0) => format!(", only {}", listed.join(", ")),
        (None, more) => format!(", only {} and {more} more", listed.join(", ")),
    }
}
