//! The names that a rule gives as text. One that could never match is an error, not a mismatch.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;

use super::prelude::{is_in_prelude, prelude_path};
use super::scopes::{ScopeId, Scopes, Usage, Written};
use super::{CRATE, FullPath, Meaning, crate_name, display, is_local};

fn segments(text: &str) -> Option<(bool, Vec<String>)> {
    let path = syn::parse::Parser::parse_str(syn::Path::parse_mod_style, text).ok()?;
    let names: Vec<String> = path
        .segments
        .iter()
        .map(|s| s.ident.unraw().to_string())
        .collect();
    // A rule stands in no module that these could start from.
    let is_relative = names.iter().any(|name| name == "self" || name == "super");
    (!is_relative).then_some((path.leading_colon.is_some(), names))
}

/// The end of a path: `Serialize`, or `serde::Serialize`.
pub(crate) struct NamePattern(Vec<String>);

impl NamePattern {
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let Some((_, mut names)) = segments(text) else {
            return Err(format!(
                "{text:?} is not a name or a path: write one like \"Order\" or \"io::Error\", \
                 without generic arguments"
            ));
        };
        if names.len() > 1 {
            names[0] = crate_name(&names[0]).to_owned();
        }
        Ok(Self(names))
    }

    pub(crate) fn matches(&self, meaning: &Meaning) -> bool {
        let is_end = |path: &FullPath| path.ends_with(&self.0) || self.may_be_unimported(path);
        let is_alias = |path: &FullPath| path.ends_with(&self.0);
        meaning.ends.iter().any(is_end) || meaning.through.iter().any(is_alias)
    }

    /// A bare name comes from the prelude, or else from `#[macro_use]` on a crate we cannot tell.
    fn may_be_unimported(&self, path: &[String]) -> bool {
        let is_same = matches!(path, [name] if self.0.last() == Some(name));
        is_same && (!is_in_prelude(&path[0]) || prelude_path(&path[0]).ends_with(&self.0))
    }
}

/// `instrument`, `serde(deny_unknown_fields)` or `path = "a.rs"`.
pub(crate) struct AttributePattern {
    pub(crate) name: NamePattern,
    /// Each must be among the attribute's own.
    pub(crate) parts: Vec<String>,
}

impl AttributePattern {
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let (name, rest) = text.split_at(text.find(['(', '=']).unwrap_or(text.len()));
        match (NamePattern::parse(name), rest.parse()) {
            (Ok(name), Ok(rest)) if syn::parse_str::<syn::Meta>(text).is_ok() => Ok(Self {
                name,
                parts: parts_of(rest),
            }),
            _ => Err(format!(
                "{text:?} is not an attribute: write one like \"inline\" or \"serde(default)\", \
                 without `#[ ]`"
            )),
        }
    }

    /// `rename` also matches `rename = "id"`, and `skip` matches `skip(db)`.
    pub(crate) fn has_parts(&self, parts: &[String]) -> bool {
        self.parts.iter().all(|wanted| {
            let rest = |part: &String| Some(part.strip_prefix(wanted)?.chars().next());
            (parts.iter().filter_map(rest)).any(|next| matches!(next, None | Some('=' | '(')))
        })
    }
}

/// What follows an attribute's name, split at its commas, with no spaces between tokens.
pub(crate) fn parts_of(rest: TokenStream) -> Vec<String> {
    let mut tokens = Vec::from_iter(rest);
    if let [TokenTree::Group(list)] = tokens.as_slice() {
        tokens = Vec::from_iter(list.stream());
    }
    let parts = tokens.split(|token| matches!(token, TokenTree::Punct(p) if p.as_char() == ','));
    let parts = parts.filter(|part| !part.is_empty());
    parts.map(|part| part.iter().map(tight).collect()).collect()
}

fn tight(token: &TokenTree) -> String {
    match token {
        TokenTree::Group(group) => {
            let inside: String = group.stream().into_iter().map(|t| tight(&t)).collect();
            format!("({inside})")
        }
        other => other.to_string(),
    }
}

/// A module or an item, with all that is inside it.
pub(crate) struct Target(Vec<FullPath>);

impl Target {
    /// A module of this crate, by the path where it is declared.
    pub(crate) fn module(text: &str, scopes: &Scopes) -> Result<FullPath, String> {
        let (false, names) = segments(text).ok_or_else(|| not_a_path(text))? else {
            return Err(not_a_path(text));
        };
        let mut path = vec![CRATE.to_owned()];
        for name in names.iter().skip(usize::from(names[0] == CRATE)) {
            if !scopes.modules_in(&path).contains(&name.as_str()) {
                return Err(format!(
                    "there is no module `{text}`{}",
                    choices(&path, scopes)
                ));
            }
            path.push(name.clone());
        }
        Ok(path)
    }

    /// A path in this crate must exist, so that a rename cannot switch a rule off. Another
    /// crate's cannot be verified, so it must be marked as such.
    pub(crate) fn parse(text: &str, scopes: &Scopes) -> Result<Self, String> {
        let (is_global, mut names) = segments(text).ok_or_else(|| not_a_path(text))?;
        let top = [CRATE.to_owned()];
        let is_standard =
            crate_name(&names[0]) == "std" && !scopes.modules_in(&top).contains(&names[0].as_str());
        if is_global || is_standard {
            names[0] = crate_name(&names[0]).to_owned();
            return Ok(Self(vec![names]));
        }
        if names[0] != CRATE {
            names.insert(0, CRATE.to_owned());
        }
        let written = Written {
            scope: ScopeId(0),
            is_global: false,
            segments: names,
        };
        // A re-export stands for what it names.
        let mut paths = scopes.resolve_surely(&written, Usage::Import).ends;
        paths.retain(|path| !is_local(path) || scopes.declares(path));
        let names = written.segments;
        if scopes.declares(&names) {
            paths.push(names.clone());
        }
        if paths.is_empty() {
            let known = (1..names.len()).rfind(|&end| scopes.by_path.contains_key(&names[..end]));
            let known = &names[..known.unwrap_or(1)];
            let mut message = format!(
                "there is no module or item `{text}`{}",
                choices(known, scopes)
            );
            if known == top && !text.starts_with("crate::") {
                message.push_str(&format!("\nif it is another crate, write \"::{text}\""));
            }
            return Err(message);
        }
        Ok(Self(paths))
    }

    pub(crate) fn contains(&self, path: &[String]) -> bool {
        self.0.iter().any(|target| path.starts_with(target))
    }
}

fn not_a_path(text: &str) -> String {
    format!("{text:?} is not a path from the crate's root, such as \"domain::orders\"")
}

fn choices(module: &[String], scopes: &Scopes) -> String {
    let modules = scopes.modules_in(module);
    if modules.is_empty() {
        return String::new();
    }
    format!(
        "; the modules in `{}` are {}",
        display(module),
        modules.join(", ")
    )
}
