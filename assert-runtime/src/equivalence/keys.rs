//! Marks the keys of the records of keyed lists, and makes sure that each record has its own.

use super::options::Purpose;
use super::path::{Step, Test};
use super::safety::{named, suggestion};
use super::survey::{self, Route};
use crate::diff::same::{Rules, kept};
use crate::value::step;
use crate::value::tree::{Kind, Node, Tree, mark};

/// One `keyed by` option.
pub(super) struct Keys<'k, 'o, 't> {
    pub(super) rules: &'k Rules,
    pub(super) routes: &'k [Route<'o, 't>],
    pub(super) paths: &'k [(&'o str, Vec<Step>)],
}

impl Keys<'_, '_, '_> {
    /// The outermost lists that are compared and whose records have a key.
    pub(super) fn lists(&self, tree: &Tree) -> Vec<usize> {
        let (mut lists, mut id) = (Vec::new(), 0);
        while id < tree.slots.len() {
            let node = tree.node(id);
            let mut is_found = false;
            if let (Kind::List | Kind::Set | Kind::Element, false) =
                (node.kind(), node.is(mark::IGNORED))
            {
                for item in node.children() {
                    is_found = is_found || item.kind() != Kind::Attribute && self.has_any(item);
                }
            }
            if is_found {
                lists.push(id);
            }
            id = if is_found || node.is(mark::IGNORED) {
                node.end()
            } else {
                id + 1
            };
        }
        lists
    }

    fn has_any(&self, item: Node<'_>) -> bool {
        self.paths
            .iter()
            .any(|(_, steps)| self.follow(item, steps).is_ok())
    }

    /// Keys the list at `id`, or says why its records cannot be paired.
    pub(super) fn apply(&self, tree: &mut Tree, id: usize, side: &str) -> Result<(), String> {
        let list = tree.node(id);
        if list.is(mark::IGNORED) {
            return Ok(());
        }
        let mut found = Vec::new();
        for item in kept(list, true) {
            for (written, steps) in self.paths {
                match self.follow(item, steps) {
                    Ok(key) => found.push((item.id, key.id)),
                    // Beside its records, an element may hold others, such as a title.
                    Err(_) if list.kind() == Kind::Element => {}
                    Err((step, holder)) => {
                        let advice = suggestion(&steps[step], holder);
                        return Err(format!(
                            "{} has no key {written}{advice}",
                            named(item, side)
                        ));
                    }
                }
            }
        }
        for (item, key) in found {
            // A key is compared even where a path leaves it out, or records would swap freely.
            for id in item..tree.slots[key].end as usize {
                let slot = &mut tree.slots[id];
                if id >= key {
                    slot.marks |= mark::KEY;
                }
                if id >= key || slot.end as usize > key {
                    slot.marks &= !mark::IGNORED;
                }
            }
        }
        let items = kept(tree.node(id), true);
        if let Some((one, other)) = self.rules.repeated_key(&items) {
            let (first, second) = (
                step::path_to(items[one], true),
                step::path_to(items[other], true),
            );
            return Err(format!(
                "{side} has a duplicate key: {first} and {second} both have {}",
                step::key_of(items[other])
            ));
        }
        tree.slots[id].marks |= mark::KEYED | mark::UNORDERED;
        Ok(())
    }

    /// The node that `steps` lead to, or the step that fails and the node that it fails at.
    fn follow<'t>(
        &self,
        mut node: Node<'t>,
        steps: &[Step],
    ) -> Result<Node<'t>, (usize, Node<'t>)> {
        for (at, step) in steps.iter().enumerate() {
            let holder = node.inside(mark::TRANSPARENT | mark::STEPLESS);
            let mut child = self.child(holder, &step.test);
            for route in self.routes {
                if let (None, Purpose::Rename(_), Some(old)) =
                    (child, route.purpose, route.steps.last())
                    && old.test.name() == step.test.name()
                {
                    child = self.child(holder, &Test::Key(route.new_name.clone()));
                }
            }
            node = child.ok_or((at, holder))?;
        }
        Ok(node)
    }

    fn child<'t>(&self, parent: Node<'t>, test: &Test) -> Option<Node<'t>> {
        if let (Kind::Tuple, Test::Name(index)) | (Kind::List, Test::Index(index)) =
            (parent.kind(), test)
        {
            return parent.children().nth(index.parse().ok()?);
        }
        for child in parent.children() {
            let is_attribute = matches!(child.kind(), Kind::Attribute);
            if survey::name_of(child)
                .is_some_and(|name| test.accepts(name, is_attribute, self.rules.any_key_case))
            {
                return Some(if child.kind() == Kind::Entry {
                    child.halves().1
                } else {
                    child
                });
            }
        }
        None
    }
}
