//! Applies the options that have paths or names, as marks on copies of the two trees.

use super::SIDES;
use super::keys::Keys;
use super::options::{Options, Purpose};
use super::path::{self, Step};
use super::safety;
use super::survey::{self, Route, Survey};
use crate::value::tree::{Kind, Node, Tree, mark};

pub(super) fn marked(roots: [Node<'_>; 2], options: &Options) -> Result<[Tree; 2], String> {
    let mut routes = routes(options)?;
    let Survey {
        marked,
        keyed,
        indexed,
        ..
    } = Survey::run(&options.rules, &mut routes, roots[0], true);
    let other = Survey::run(&options.rules, &mut routes, roots[1], false);
    let (mut trees, keyed, indexed) = (
        [marked, other.marked],
        [keyed, other.keyed],
        [indexed, other.indexed],
    );
    for route in &routes {
        safety::dead_path(route)?;
    }
    let is_emptied = safety::is_emptied(&trees[1]);
    if is_emptied && (options.rules.extra_fields || safety::is_emptied(&trees[0])) {
        return Err(super::NOTHING_LEFT.to_owned());
    }
    rename_types(&mut trees[0], options);
    if options.rules.any_key_case {
        trees.iter_mut().for_each(mark_map_keys);
    }
    for id in 0..routes.len() {
        key_lists(&mut trees, &routes, id, &keyed, options)?;
    }
    for (tree, indexed) in trees.iter().zip(&indexed) {
        for &(list, route) in indexed {
            if options.rules.any_order || tree.node(list).is(mark::UNORDERED) {
                let path = routes[route].written;
                return Err(format!(
                    "the path {path} picks by position where order does not count; use [*]"
                ));
            }
        }
    }
    Ok(trees)
}

fn routes<'o, 't>(options: &'o Options) -> Result<Vec<Route<'o, 't>>, String> {
    let mut routes = Vec::new();
    for (purpose, written) in &options.paths {
        let steps = match purpose {
            Purpose::Key(_) if written.is_empty() => Vec::new(),
            _ => path::parse(written)?,
        };
        let mut new_name = String::new();
        if let Purpose::Rename(to) = purpose {
            let to_steps = path::parse(to)?;
            let (Some(_), Some(name)) = (last_name(&steps), last_name(&to_steps)) else {
                return Err(format!(
                    "{written} cannot be renamed as {to}: both must end in a field's name"
                ));
            };
            if to_steps.len() > 1 && to_steps.len() != steps.len() {
                return Err(format!(
                    "{written} cannot be renamed as {to}: a field cannot move to another level"
                ));
            }
            new_name = name.to_owned();
        }
        routes.push(Route {
            purpose,
            written,
            steps,
            new_name,
            has_arrived: false,
            tried: None,
            excused: None,
        });
    }
    Ok(routes)
}

fn last_name(steps: &[Step]) -> Option<&str> {
    steps.last()?.test.name().filter(|name| !name.contains("*"))
}

/// Applies the route at `id`, if it is a `keyed by`. `found` has the lists that routes led to.
fn key_lists(
    trees: &mut [Tree; 2],
    routes: &[Route<'_, '_>],
    id: usize,
    found: &[Vec<(usize, usize)>; 2],
    options: &Options,
) -> Result<(), String> {
    let &Purpose::Key(index) = routes[id].purpose else {
        return Ok(());
    };
    let mut paths = Vec::new();
    for written in &options.keys[index] {
        let steps = path::parse(written)?;
        if written.contains("..") && steps.iter().any(|step| step.at_any_depth) {
            return Err(format!(
                "the key {written} must lead to one field, so it cannot have `..`"
            ));
        }
        paths.push((written.as_str(), steps));
    }
    let Some((written, steps)) = paths.first() else {
        return Err("`keyed by` was given no key".to_owned());
    };
    let keys = Keys {
        rules: &options.rules,
        routes,
        paths: &paths,
    };
    let mut is_used = !routes[id].steps.is_empty();
    for side in 0..2 {
        let mut lists = if routes[id].steps.is_empty() {
            keys.lists(&trees[side])
        } else {
            Vec::new()
        };
        for &(list, route) in &found[side] {
            if route == id {
                lists.push(list);
            }
        }
        for list in lists {
            keys.apply(&mut trees[side], list, SIDES[side])?;
            is_used = true;
        }
    }
    if is_used {
        return Ok(());
    }
    // No record has the key. That is fine only if there are no records.
    let mut has_empty = false;
    for tree in trees.iter() {
        for id in 0..tree.slots.len() {
            let node = tree.node(id);
            has_empty |= survey::is_empty(node);
            if matches!(node.kind(), Kind::List | Kind::Element)
                && !node.is(mark::IGNORED)
                && node.has_children()
            {
                let record = node.first().inside(mark::TRANSPARENT | mark::STEPLESS);
                if record.has_children() {
                    return Err(format!(
                        "no record has the key {written}{}",
                        safety::suggestion(&steps[0], record)
                    ));
                }
            }
        }
    }
    if has_empty {
        Ok(())
    } else {
        Err(format!("there is no list of records to key by {written}"))
    }
}

fn rename_types(tree: &mut Tree, options: &Options) {
    let mut renamed = Vec::new();
    for (from, to) in &options.type_names {
        let span = tree.store(to);
        for id in 0..tree.slots.len() {
            let node = tree.node(id);
            if matches!(
                node.kind(),
                Kind::Atom | Kind::Record | Kind::Tuple | Kind::List | Kind::Set | Kind::Map
            ) && node.name() == from
            {
                renamed.push((id, span));
            }
        }
    }
    for (id, span) in renamed {
        tree.slots[id].text = span;
    }
}

fn mark_map_keys(tree: &mut Tree) {
    for id in 1..tree.slots.len() {
        if tree.slots[id - 1].kind == Kind::Entry {
            tree.slots[id].marks |= mark::CASELESS;
        }
    }
}
