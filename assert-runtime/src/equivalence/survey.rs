//! Follows the options' paths through one tree, and marks what they lead to in a copy of it.

use super::options::Purpose;
use super::path::{Step, Test};
use crate::diff::same::Rules;
use crate::value::tree::{Kind, Node, Tree, mark};

/// One path of the options, and how far it got in both trees.
pub(super) struct Route<'o, 't> {
    pub(super) purpose: &'o Purpose,
    pub(super) written: &'o str,
    pub(super) steps: Vec<Step>,
    /// The name that a renamed field stands for.
    pub(super) new_name: String,
    pub(super) has_arrived: bool,
    /// The last step that was tried on something that has content, and the first such node.
    pub(super) tried: Option<(usize, Node<'t>)>,
    /// The last step that ran into an empty list or a `None`.
    pub(super) excused: Option<usize>,
}

/// A route that is still under way, and its next step.
#[derive(Clone, Copy)]
struct State {
    route: usize,
    step: usize,
}

/// What a child is called.
struct Names<'t> {
    own: Option<&'t str>,
    /// Its name on the other side, if it is renamed.
    other: Option<String>,
    index: Option<usize>,
    is_attribute: bool,
    /// Whether `[*]` stands for it.
    is_member: bool,
}

pub(super) struct Survey<'s, 'o, 't> {
    rules: &'s Rules,
    routes: &'s mut [Route<'o, 't>],
    is_subject: bool,
    states: Vec<State>,
    pub(super) marked: Tree,
    /// Lists that `keyed by .. at` leads to, and the route that does.
    pub(super) keyed: Vec<(usize, usize)>,
    /// Lists that a route entered by an index, and that route.
    pub(super) indexed: Vec<(usize, usize)>,
}

impl<'s, 'o, 't> Survey<'s, 'o, 't> {
    pub(super) fn run(
        rules: &'s Rules,
        routes: &'s mut [Route<'o, 't>],
        root: Node<'t>,
        is_subject: bool,
    ) -> Self {
        let (mut states, mut selects) = (Vec::new(), false);
        for (route, details) in routes.iter().enumerate() {
            selects |= matches!(details.purpose, Purpose::Select);
            if !details.steps.is_empty() {
                states.push(State { route, step: 0 });
            }
        }
        let (keyed, indexed, marked) = (Vec::new(), Vec::new(), root.tree.clone());
        let mut survey = Self {
            rules,
            routes,
            is_subject,
            states,
            marked,
            keyed,
            indexed,
        };
        survey.visit(root, 0, !selects);
        survey.marked.slots[0].marks &= !mark::IGNORED;
        survey
    }

    /// Visits a node with the states from `first` on. Returns whether any of it is compared.
    fn visit(&mut self, outer: Node<'t>, first: usize, mut is_selected: bool) -> bool {
        let node = outer.inside(mark::TRANSPARENT | mark::STEPLESS);
        let (mut is_ignored, mut is_on_the_way, mut goes_on) = (false, false, false);
        let (last, is_empty) = (self.states.len(), is_empty(node));
        let mut at = first;
        while at < last {
            let State { route: id, step } = self.states[at];
            at += 1;
            let route = &mut self.routes[id];
            let is_list = matches!(
                node.kind(),
                Kind::List | Kind::Set | Kind::Map | Kind::Element
            );
            let has_arrived = step == route.steps.len()
                && (is_list || !matches!(route.purpose, Purpose::Unorder | Purpose::Key(_)));
            let counts = self.is_subject || !matches!(route.purpose, Purpose::Rename(_));
            if has_arrived {
                route.has_arrived |= counts;
                match route.purpose {
                    Purpose::Ignore => is_ignored = true,
                    Purpose::Select => is_selected = true,
                    Purpose::Unorder => self.marked.slots[node.id].marks |= mark::UNORDERED,
                    Purpose::Key(_) => self.keyed.push((node.id, id)),
                    Purpose::Rename(_) => {}
                }
                continue;
            }
            if !counts {
            } else if is_empty {
                route.excused = route.excused.max(Some(step));
            } else if !matches!(route.tried, Some((furthest, _)) if furthest >= step) {
                route.tried = Some((step, node));
            }
            goes_on = true;
            is_on_the_way |=
                matches!(route.purpose, Purpose::Select) && !route.steps[step].at_any_depth;
        }
        let mut is_kept = is_selected || is_on_the_way;
        if goes_on {
            is_kept |= self.children(node, first, is_selected);
        }
        if is_ignored || !is_kept {
            for slot in &mut self.marked.slots[outer.id..outer.end()] {
                slot.marks |= mark::IGNORED;
            }
        }
        is_kept && !is_ignored
    }

    fn children(&mut self, parent: Node<'t>, first: usize, is_selected: bool) -> bool {
        let (last, mut is_kept, mut index) = (self.states.len(), false, 0);
        let mut namesakes: Vec<(Node<'t>, usize)> = Vec::new();
        for child in parent.children() {
            let mut names = names(parent, child, index);
            index += child.is_item() as usize;
            if let (Kind::Element, Kind::Element) = (parent.kind(), child.kind()) {
                let known = namesakes
                    .iter()
                    .position(|(first, _)| first.has_label_of(child));
                let at = known.unwrap_or(namesakes.len());
                if known.is_none() {
                    namesakes.push((child, 0));
                }
                names.index = Some(namesakes[at].1);
                namesakes[at].1 += 1;
            }
            self.advance(parent, child, &mut names, first, last);
            let is_entry = matches!(child.kind(), Kind::Entry);
            if self.visit(
                if is_entry { child.halves().1 } else { child },
                last,
                is_selected,
            ) {
                is_kept = true;
            } else {
                self.marked.slots[child.id].marks |= mark::IGNORED;
            }
            self.states.truncate(last);
        }
        is_kept
    }

    /// Adds the states that those from `first` to `last` lead to at `child`.
    fn advance(
        &mut self,
        parent: Node<'t>,
        child: Node<'t>,
        names: &mut Names<'t>,
        first: usize,
        last: usize,
    ) {
        self.rename(child, names, first, last);
        let is_element = matches!(parent.kind(), Kind::Element);
        let mut at = first;
        while at < last {
            let State { route, step } = self.states[at];
            at += 1;
            let steps = &self.routes[route].steps[..];
            if step == steps.len() {
                continue;
            }
            let (next, mut taken) = (&steps[step], 0);
            if self.accepts(&next.test, names, !is_element) {
                // After an element's name, an index picks among those of that name.
                taken = match steps.get(step + 1) {
                    Some(Step {
                        test: pick @ (Test::Index(_) | Test::Any),
                        at_any_depth: false,
                    }) if is_element => 2 * self.accepts(pick, names, true) as usize,
                    _ => 1,
                };
            }
            let is_positional = taken > 0 && matches!(steps[step + taken - 1].test, Test::Index(_));
            if is_positional && matches!(parent.kind(), Kind::List | Kind::Element) {
                self.indexed.push((parent.id, route));
            }
            if next.at_any_depth {
                self.add(State { route, step }, last);
            }
            if taken > 0 {
                self.add(
                    State {
                        route,
                        step: step + taken,
                    },
                    last,
                );
            }
        }
    }

    fn add(&mut self, state: State, first: usize) {
        let mut at = first;
        while at < self.states.len() {
            if self.states[at].route == state.route && self.states[at].step == state.step {
                return;
            }
            at += 1;
        }
        self.states.push(state);
    }

    fn accepts(&self, test: &Test, names: &Names<'_>, by_position: bool) -> bool {
        let any_case = self.rules.any_key_case;
        match (test, names.own) {
            (Test::Any, _) => by_position && names.is_member,
            (Test::Index(index), own) => match names.index {
                Some(position) => by_position && names.is_member && index.parse() == Ok(position),
                None => names.is_member && own == Some(index),
            },
            (_, Some(own)) => {
                test.accepts(own, names.is_attribute, any_case)
                    || matches!(&names.other, Some(other) if test.accepts(other, names.is_attribute, any_case))
            }
            (Test::Name(_), None) => match names.index {
                Some(index) if !names.is_member => test.accepts(&index.to_string(), false, false),
                _ => false,
            },
            (Test::Key(_), None) => false,
        }
    }

    /// Gives a renamed field of the subject its new name, and lets paths use either name.
    fn rename(&mut self, child: Node<'t>, names: &mut Names<'t>, mut first: usize, last: usize) {
        while first < last {
            let State { route, step } = self.states[first];
            first += 1;
            let route = &self.routes[route];
            if !matches!(route.purpose, Purpose::Rename(_)) || step + 1 != route.steps.len() {
                continue;
            }
            let old_name = &route.steps[step].test;
            if !self.is_subject && names.own == Some(&route.new_name) {
                names.other = old_name.name().map(str::to_owned);
            } else if self.is_subject
                && names.other.is_none()
                && self.accepts(old_name, names, false)
            {
                let span = self.marked.store(&route.new_name);
                match child.kind() {
                    Kind::Entry => self.marked.slots[child.id + 1].text = span,
                    _ => self.marked.slots[child.id].label = span,
                }
                names.other = Some(route.new_name.clone());
            }
        }
    }
}

fn names<'t>(parent: Node<'t>, child: Node<'t>, index: usize) -> Names<'t> {
    let (own, index, is_member) = match (parent.kind(), child.kind()) {
        (_, Kind::Hidden) if child.text() == ".." => (None, None, false),
        (_, Kind::Entry) => (name_of(child), None, true),
        (_, Kind::Attribute) => (Some(child.label()), None, false),
        (_, Kind::Header) | (Kind::Set, _) => (None, None, true),
        (Kind::Element, Kind::Element) => (Some(child.label()), None, true),
        // The objects of a document are its maps too.
        (Kind::Record | Kind::Header, _) => (Some(child.label()), None, parent.text().is_empty()),
        (Kind::List, _) => (None, Some(index), true),
        (Kind::Tuple, _) => (None, Some(index), false),
        _ => (None, None, false),
    };
    Names {
        own,
        other: None,
        index,
        is_attribute: matches!(child.kind(), Kind::Attribute),
        is_member,
    }
}

/// The name by which a path can reach a field or an entry.
pub(super) fn name_of(node: Node<'_>) -> Option<&str> {
    match node.kind() {
        Kind::Entry => node.first().kind().is_leaf().then(|| node.first().text()),
        _ => Some(node.label()).filter(|label| !label.is_empty()),
    }
}

/// Whether a path can go no further here, although in another value of the type it could.
pub(super) fn is_empty(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Atom => matches!(node.text(), "None" | "null"),
        Kind::List | Kind::Set => !node.has_children(),
        _ => false,
    }
}
