//! `use` trees and `extern crate`.

use syn::{Ident, UseTree};

use super::declare::visibility;
use super::{Reader, name_of};
use crate::Visibility;
use crate::names::{Binding, CRATE, Usage, Written};

impl Reader {
    pub(super) fn import(&mut self, import: &syn::ItemUse) {
        let start = Written {
            scope: self.scope,
            is_global: import.leading_colon.is_some(),
            segments: Vec::new(),
        };
        let is_private = visibility(&import.vis) == Visibility::Private;
        self.tree(&import.tree, start, is_private);
    }

    fn tree(&mut self, tree: &UseTree, mut path: Written, is_private: bool) {
        match tree {
            UseTree::Path(step) => {
                path.segments.push(name_of(&step.ident));
                self.tree(&step.tree, path, is_private);
            }
            UseTree::Group(group) => {
                for branch in &group.items {
                    self.tree(branch, path.clone(), is_private);
                }
            }
            UseTree::Glob(glob) => {
                self.source.scopes.bind_glob(path.clone(), is_private);
                self.mention(path, Usage::Prefix, glob.star_token.span, false);
            }
            UseTree::Name(leaf) => self.leaf(path, &leaf.ident, None, is_private),
            UseTree::Rename(leaf) => self.leaf(path, &leaf.ident, Some(&leaf.rename), is_private),
        }
    }

    fn leaf(&mut self, mut path: Written, last: &Ident, rename: Option<&Ident>, is_private: bool) {
        if last != "self" || path.segments.is_empty() {
            path.segments.push(name_of(last));
        }
        if let Some(name) = rename.map(name_of).or(path.segments.last().cloned()) {
            let binding = Binding::Import(path.clone());
            self.source
                .scopes
                .bind(self.scope, &name, binding, is_private);
        }
        self.mention(path, Usage::Import, last.span(), false);
    }

    pub(super) fn extern_crate(&mut self, import: &syn::ItemExternCrate) {
        let meant = match name_of(&import.ident) {
            own if own == "self" => CRATE.to_owned(),
            other => other,
        };
        let name = import
            .rename
            .as_ref()
            .map_or(&import.ident, |(_, name)| name);
        if self.source.scopes.path(self.scope) == [CRATE] {
            self.source.scopes.bind_crate(&name_of(name), &meant);
        }
        let path = Written {
            scope: self.scope,
            is_global: true,
            segments: vec![meant],
        };
        self.bind(name, Binding::Import(path.clone()), &import.vis);
        self.mention(path, Usage::Import, name.span(), false);
    }
}
