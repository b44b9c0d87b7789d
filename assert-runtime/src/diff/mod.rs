//! The one differ: decides whether two trees are the same, and explains how they are not.

mod align;
mod bytes;
mod collection;
mod fingerprint;
mod invisible;
pub(crate) mod likeness;
mod lines;
mod pairing;
pub(crate) mod report;
pub(crate) mod same;
mod search;
mod text;

pub(crate) use search::{Place, text_not_found};

use crate::explain::{Detail, Finding};
use crate::value::tree::Node;
use crate::value::{Value, print};
use crate::wording::counted;
use likeness::{Judge, NEAR};
use report::Report;
use same::Rules;

/// Two values this narrow are quicker to read whole than as a list of differences.
const TINY: usize = 20;

/// Explains a failed `==`.
pub(crate) fn unequal(actual: &Value, expected: &Value) -> Finding {
    let rules = Rules {
        explains_eq: true,
        ..Rules::default()
    };
    let (found, wanted) = (actual.node(), expected.node());
    let mut report = Report::new(&rules, found.tree, actual.type_name);
    let is_same = rules.same(found, wanted);
    if !is_same {
        report.walk(found, wanted);
    }
    let is_cut = found.is_cut() || wanted.is_cut();
    let is_tiny =
        print::whole_within(found, TINY).is_some() && print::whole_within(wanted, TINY).is_some();
    let is_obvious = match &report.rows[..] {
        [(path, said)] if path.is_empty() && said.predicate.starts_with("is ") => said.is_plain,
        rows => is_tiny && rows.iter().all(|(_, said)| said.is_plain),
    };
    let mut finding = if is_same && !is_cut && print::full(found) == print::full(wanted) {
        Finding::that(format!(
            "they differ although both print as {}",
            actual.brief()
        ))
    } else if report.count == 0 || is_obvious {
        Finding::it(format!("is {}", actual.brief()))
    } else {
        report.finding()
    };
    let is_brief = finding.details.is_empty();
    for (side, node, is_said) in [
        ("the subject", found, is_brief),
        ("the expected value", wanted, false),
    ] {
        if let (Some(flaw), true) = (&node.tree.flaw, node.is_cut() && !is_said) {
            finding.details.push(Detail::Line(format!(
                "{side} could be read only in part: {flaw}"
            )));
        }
    }
    finding
}

/// The candidate that is nearest to `wanted`, if any is near, and how it differs.
pub(crate) fn closest(candidates: &[Value], wanted: &Value) -> Option<(usize, Finding)> {
    let mut nodes = Vec::new();
    for candidate in candidates {
        nodes.push(candidate.node());
    }
    let index = nearest(&nodes, wanted.node())?;
    Some((index, unequal(&candidates[index], wanted)))
}

fn nearest(candidates: &[Node<'_>], wanted: Node<'_>) -> Option<usize> {
    let rules = Rules {
        explains_eq: true,
        ..Rules::default()
    };
    let effort = if candidates.len() > 1000 { 8 } else { 48 };
    let mut judge = Judge {
        rules: &rules,
        effort,
        work: 0,
    };
    let (mut most, mut best) = (NEAR, Vec::new());
    for (index, &candidate) in candidates.iter().enumerate() {
        // The work on a candidate should follow its own size, and not the wanted value's.
        let size = |node: Node<'_>| node.end() - node.id + node.text().len();
        if size(wanted) > 16 * size(candidate) + 64 {
            continue;
        }
        let likeness = judge.likeness(candidate, wanted);
        if likeness > most {
            (most, best) = (likeness, Vec::new());
        }
        if likeness == most {
            best.push(index);
        }
    }
    // The candidates may come in a hash table's order, so their text settles a tie.
    let mut first: Option<(usize, String)> = None;
    for index in best {
        let text = print::full(candidates[index]);
        if first.as_ref().is_none_or(|(_, least)| text < *least) {
            first = Some((index, text));
        }
    }
    first.map(|(index, _)| index)
}
