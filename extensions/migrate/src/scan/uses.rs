//! The names that a `use` item brings in.

use std::ops::Range;

use syn::UseTree;
use syn::spanned::Spanned;

use super::ImportKind;

/// One name or glob: the first segment of its path, what it brings in, and where it is written.
pub type Leaf = (String, ImportKind, Range<usize>);

pub fn leaves(tree: &UseTree) -> Vec<Leaf> {
    let mut leaves = Vec::new();
    collect(tree, None, tree.span().byte_range(), &mut leaves);
    leaves
}

/// `entry` is the innermost entry of a `{..}` list around `tree`: what to delete to be rid of it.
fn collect(tree: &UseTree, root: Option<&str>, entry: Range<usize>, leaves: &mut Vec<Leaf>) {
    let name = |original: &syn::Ident, local: &syn::Ident| ImportKind::Name {
        original: original.to_string(),
        local: local.to_string(),
    };
    let kind = match tree {
        UseTree::Path(path) => {
            let segment = path.ident.to_string();
            return collect(&path.tree, root.or(Some(&segment)), entry, leaves);
        }
        UseTree::Group(group) => {
            for tree in &group.items {
                collect(tree, root, tree.span().byte_range(), leaves);
            }
            return;
        }
        UseTree::Name(leaf) => name(&leaf.ident, &leaf.ident),
        UseTree::Rename(leaf) => name(&leaf.ident, &leaf.rename),
        UseTree::Glob(_) => ImportKind::Glob,
    };
    leaves.push((root.unwrap_or("self").to_owned(), kind, entry));
}
