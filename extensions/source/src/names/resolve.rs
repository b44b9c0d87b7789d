//! Follows a path through imports, renames, globs, re-exports and type aliases.
//!
//! Where the source leaves doubt, every possible meaning is kept: a rule may fail for a dependency
//! that only one `#[cfg]` has, but does not pass because of one.

use std::collections::HashSet;

use super::prelude::is_in_prelude;
use super::scopes::{Binding, ScopeId, Scopes, Usage, Written};
use super::{CRATE, FullPath, child, crate_name, is_local};

/// What a written path stands for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Meaning {
    /// What it names in the end.
    pub(crate) ends: Vec<FullPath>,
    /// The modules, re-exports and aliases on the way there.
    pub(crate) through: Vec<FullPath>,
}

impl Scopes {
    /// Works out where each glob imports from. One glob's path may rest on another's names.
    pub(crate) fn settle_globs(&mut self) {
        const LONGEST_CHAIN: usize = 16;
        for _ in 0..LONGEST_CHAIN {
            let mut is_settled = true;
            for scope in 0..self.all.len() {
                for index in 0..self.all[scope].globs.len() {
                    let glob = &self.all[scope].globs[index];
                    let sources = self.resolve_surely(&glob.written, Usage::Prefix).ends;
                    is_settled &= sources == glob.sources;
                    self.all[scope].globs[index].sources = sources;
                }
            }
            if is_settled {
                break;
            }
        }
    }

    /// A name that nothing declares is also taken to come from any glob of another crate.
    pub(crate) fn resolve(&self, written: &Written, usage: Usage) -> Meaning {
        Search::run(self, written, usage, true)
    }

    pub(crate) fn resolve_surely(&self, written: &Written, usage: Usage) -> Meaning {
        Search::run(self, written, usage, false)
    }
}

struct Search<'a> {
    scopes: &'a Scopes,
    may_guess: bool,
    through: Vec<FullPath>,
    /// The imports being followed. Globs may form cycles, and `use a::a` names itself.
    open: Vec<(ScopeId, &'a str)>,
}

/// One name's lookup across a net of globs.
#[derive(Default)]
struct Sweep {
    visited: HashSet<ScopeId>,
    guesses: Vec<FullPath>,
}

impl<'a> Search<'a> {
    fn run(scopes: &'a Scopes, written: &'a Written, usage: Usage, may_guess: bool) -> Meaning {
        let mut search = Self {
            scopes,
            may_guess,
            through: Vec::new(),
            open: Vec::new(),
        };
        let ends = distinct(search.path(written, usage));
        let through = distinct(search.through);
        Meaning { ends, through }
    }

    fn path(&mut self, written: &'a Written, usage: Usage) -> Vec<FullPath> {
        let here = module_of(self.scopes.path(written.scope));
        let mut ends = Vec::new();
        for (index, name) in written.segments.iter().enumerate() {
            let is_last = index + 1 == written.segments.len();
            let usage = if is_last { usage } else { Usage::Prefix };
            ends = match (index, name.as_str()) {
                (0, CRATE) => vec![vec![CRATE.to_owned()]],
                // Alone, it is a method's receiver.
                (0, "self") if usage == Usage::Leaf => Vec::new(),
                (0, "self") => vec![here.to_vec()],
                (0, "super") => vec![parent_of(here)],
                (_, "super") => ends.iter().map(|end| parent_of(end)).collect(),
                (0, _) if written.is_global => vec![self.other_crate(name)],
                (0, _) => self.nearest(written.scope, name, usage),
                _ => {
                    let members = |end: &FullPath| self.member(end, name, usage, written.scope);
                    distinct(ends.iter().flat_map(members).collect())
                }
            };
        }
        ends
    }

    fn other_crate(&self, name: &str) -> FullPath {
        let meant = self.scopes.crates.get(name).map_or(name, String::as_str);
        vec![crate_name(meant).to_owned()]
    }

    /// The first segment of a path: looked for in each block, then in the module.
    fn nearest(&mut self, from: ScopeId, name: &'a str, usage: Usage) -> Vec<FullPath> {
        let mut sweep = Sweep::default();
        let mut scope = Some(from);
        while let Some(current) = scope {
            let found = self.lookup(current, name, usage, from, &mut sweep);
            if !found.is_empty() {
                return found;
            }
            scope = self.scopes.all[current.0].outer;
        }
        let mut found = self.macros(name, usage);
        found.push(self.other_crate(name));
        if !is_in_prelude(name) {
            found.append(&mut sweep.guesses);
        }
        found
    }

    fn macros(&self, name: &str, usage: Usage) -> Vec<FullPath> {
        let all = self.scopes.macros.get(name);
        let usable = all.filter(|_| matches!(usage, Usage::Macro | Usage::Import));
        usable.cloned().unwrap_or_default()
    }

    fn member(
        &mut self,
        of: &[String],
        name: &'a str,
        usage: Usage,
        from: ScopeId,
    ) -> Vec<FullPath> {
        let path = child(of, name);
        let Some(&scope) = self.scopes.by_path.get(of) else {
            return vec![path];
        };
        self.through.push(path.clone());
        let mut sweep = Sweep::default();
        let mut found = self.lookup(scope, name, usage, from, &mut sweep);
        if found.is_empty() && !self.scopes.all[scope.0].names.contains_key(name) {
            // An exported macro, a name that a macro declares, or one from another crate's glob.
            if of == [CRATE] {
                found = self.macros(name, usage);
            }
            found.append(&mut sweep.guesses);
            found.push(path);
        }
        found
    }

    /// What `scope` declares or imports as `name`, and else what its globs bring.
    fn lookup(
        &mut self,
        id: ScopeId,
        name: &'a str,
        usage: Usage,
        from: ScopeId,
        sweep: &mut Sweep,
    ) -> Vec<FullPath> {
        let scopes = self.scopes;
        let scope = &scopes.all[id.0];
        let sees_private = scopes.path(from).starts_with(&scope.path);
        let mut found = Vec::new();
        if !sweep.visited.insert(id) {
            return found;
        }
        for entry in scope.names.get(name).into_iter().flatten() {
            if entry.is_private && !sees_private {
                continue;
            }
            match (&entry.binding, usage) {
                (Binding::Import(written) | Binding::Alias(written), _) => {
                    let is_alias = matches!(entry.binding, Binding::Alias(_));
                    if self.open.contains(&(id, name)) || (is_alias && usage == Usage::Macro) {
                        continue;
                    }
                    if is_alias || !entry.is_private {
                        self.through.push(child(&scope.path, name));
                    }
                    self.open.push((id, name));
                    let mut ends = self.path(written, usage);
                    self.open.pop();
                    // `use anyhow::anyhow` brings a macro, and leaves the crate's name free.
                    let shares_name = |end: &FullPath| !is_local(end) && end[0] == name;
                    if usage == Usage::Prefix && ends.iter().any(shares_name) {
                        ends.push(vec![name.to_owned()]);
                    }
                    found.append(&mut ends);
                }
                (_, Usage::Macro)
                | (Binding::Module, Usage::Leaf)
                | (Binding::Value, Usage::Prefix) => {}
                _ => found.push(child(&scope.path, name)),
            }
        }
        if !found.is_empty() {
            return found;
        }
        let globs = scope.globs.iter();
        for glob in globs.filter(|glob| sees_private || !glob.is_private) {
            for source in &glob.sources {
                match scopes.by_path.get(source) {
                    Some(&inner) => {
                        let mut ends = self.lookup(inner, name, usage, id, sweep);
                        if !ends.is_empty() && !scope.path.starts_with(source) {
                            self.through.push(child(source, name));
                        }
                        found.append(&mut ends);
                    }
                    None if self.may_guess => sweep.guesses.push(child(source, name)),
                    None => {}
                }
            }
        }
        found
    }
}

/// Without the blocks at its end.
fn module_of(path: &[String]) -> &[String] {
    let last = path.iter().rposition(|segment| !segment.starts_with('{'));
    &path[..last.map_or(0, |last| last + 1)]
}

fn parent_of(module: &[String]) -> FullPath {
    module_of(&module[..module.len().saturating_sub(1).max(1)]).to_vec()
}

fn distinct(paths: Vec<FullPath>) -> Vec<FullPath> {
    let mut kept = Vec::new();
    for path in paths {
        if !kept.contains(&path) {
            kept.push(path);
        }
    }
    kept
}
