//! What a path means where it is written, as far as the source shows it.

mod pattern;
mod prelude;
mod resolve;
mod scopes;

pub(crate) use pattern::{AttributePattern, NamePattern, Target, parts_of};
pub(crate) use resolve::Meaning;
pub(crate) use scopes::{Binding, ScopeId, Scopes, Usage, Written};

/// A path from the top: `crate::a::B`, or `serde::Serialize`. A block is a segment in braces.
pub(crate) type FullPath = Vec<String>;

pub(crate) const CRATE: &str = "crate";

pub(crate) fn is_local(path: &[String]) -> bool {
    path.first().is_some_and(|first| first == CRATE)
}

pub(crate) fn child(path: &[String], name: &str) -> FullPath {
    path.iter().cloned().chain([name.to_owned()]).collect()
}

/// A path as rules write it: `infra::Db` in this crate, `::sqlx::Pool` in another.
pub(crate) fn display(path: &[String]) -> String {
    let named = path.iter().filter(|segment| !segment.starts_with('{'));
    let named: Vec<&str> = named.map(String::as_str).collect();
    match named.as_slice() {
        [CRATE, rest @ ..] if !rest.is_empty() => rest.join("::"),
        [CRATE] => CRATE.to_owned(),
        _ => format!("::{}", named.join("::")),
    }
}

/// `core` and `alloc` are parts of `std`, and a rule about one holds for all.
fn crate_name(name: &str) -> &str {
    match name {
        "core" | "alloc" => "std",
        other => other,
    }
}
