//! `is equivalent to` as a function, for extensions that compare values or documents.

mod keys;
mod options;
mod path;
#[doc(hidden)]
pub mod phrase;
mod prepare;
mod safety;
mod survey;

pub use options::Options;

use crate::diff::report::Report;
use crate::diff::same::Tolerance;
use crate::explain::{Detail, Finding};
use crate::value::Value;
use crate::value::tree::{Kind, mark};

const SIDES: [&str; 2] = ["the subject", "the expected value"];
const NOTHING_LEFT: &str = "the options leave nothing to compare";

/// The outcome of [`compare`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// All that the options leave is the same.
    Equivalent,
    /// It is not, and these are the differences by path.
    Different(Finding),
    /// The question has no safe answer, so a check must fail whether it is negated or not: a path
    /// matches nothing, a value hides fields or could not be read, or a key comes twice.
    Unusable(Finding),
}

/// Compares two values part by part, as `actual is equivalent to expected` does.
///
/// ```
/// use enjamb_runtime::equivalence::{Options, Verdict, compare};
/// use enjamb_runtime::value::Value;
///
/// let (saved, draft) = (Value::of(&("a", [1, 2])), Value::of(&("b", [2, 1])));
/// let options = Options::new().in_any_order();
/// let Verdict::Different(finding) = compare(&saved, &draft, &options) else { panic!() };
/// assert_eq!(finding.to_string(), "it differs in 1 place:\n.0  is \"a\", expected \"b\"");
/// assert_eq!(compare(&saved, &draft, &options.ignoring(".0")), Verdict::Equivalent);
/// ```
pub fn compare(actual: &Value, expected: &Value, options: &Options) -> Verdict {
    match differences(&actual.standalone(), &expected.standalone(), options) {
        Ok(None) => Verdict::Equivalent,
        Ok(Some(finding)) => Verdict::Different(finding),
        Err(reason) => {
            let mut lines = reason.split('\n');
            let mut finding = Finding::that(lines.next().unwrap_or_default());
            for line in lines {
                finding.details.push(Detail::Line(line.to_owned()));
            }
            Verdict::Unusable(finding)
        }
    }
}

fn differences(
    actual: &Value,
    expected: &Value,
    options: &Options,
) -> Result<Option<Finding>, String> {
    let (rules, roots) = (&options.rules, [actual.node(), expected.node()]);
    if let Some(Tolerance::Absolute(size) | Tolerance::Percent(size)) = rules.tolerance
        && !(size >= 0.0 && size.is_finite())
    {
        return Err(format!(
            "the tolerance is {size:?}; it must be finite and not negative"
        ));
    }
    for (root, side) in roots.iter().zip(SIDES) {
        if let Some(flaw) = &root.tree.flaw {
            return Err(format!("{side} cannot be compared: {flaw}"));
        }
    }
    let outermost = [
        roots[0].inside(mark::TRANSPARENT),
        roots[1].inside(mark::TRANSPARENT),
    ];
    let names_may_differ =
        !outermost[0].has_text_of(outermost[1]) && is_own_name(actual) && is_own_name(expected);
    let (mut marked, mut trees) = ([const { None }; 2], [roots[0].tree, roots[1].tree]);
    if names_may_differ
        || rules.any_key_case
        || !(options.paths.is_empty() && options.type_names.is_empty())
    {
        let [mut found, wanted] = prepare::marked(roots, options)?;
        if names_may_differ {
            found.slots[outermost[0].id].text = found.store(outermost[1].text());
        }
        let [one, other] = &mut marked;
        trees = [one.insert(found), other.insert(wanted)];
    }
    let takes_anything = matches!(outermost[0].kind(), Kind::Record | Kind::Map)
        && matches!(outermost[1].kind(), Kind::Record | Kind::Set);
    if rules.extra_fields
        && takes_anything
        && outermost[0].has_children()
        && !outermost[1].has_children()
    {
        return Err(NOTHING_LEFT.to_owned());
    }
    for (tree, side) in trees.iter().zip(SIDES) {
        safety::duplicate_key(rules, tree, side)?;
    }
    // What the subject hides may be among its extra fields. If it is not, `same` is false.
    if !rules.extra_fields {
        safety::hidden(trees[0], SIDES[0])?;
    }
    safety::hidden(trees[1], SIDES[1])?;
    let (found, wanted) = (trees[0].node(0), trees[1].node(0));
    if rules.same(found, wanted) {
        return Ok(None);
    }
    safety::hidden(trees[0], SIDES[0])?;
    let mut report = Report::new(rules, roots[0].tree, actual.type_name);
    report.walk(found, wanted);
    Ok(Some(report.finding()))
}

/// Whether a value's outermost name is that of its type, and so not that of a variant.
fn is_own_name(value: &Value) -> bool {
    let node = value.node().inside(mark::TRANSPARENT);
    // The modules of the pointers, cells, locks and guards that show only what they hold.
    let wrappers = [
        "alloc::boxed",
        "alloc::rc",
        "alloc::sync",
        "alloc::borrow",
        "core::pin",
        "core::cell",
        "std::sync",
    ];
    for part in value.type_name.split('<') {
        if !wrappers.iter().any(|module| part.contains(module)) {
            let path = part.trim_end_matches('>');
            let is_named = path
                .strip_suffix(node.name())
                .is_some_and(|rest| rest.ends_with("::"));
            return is_named && matches!(node.kind(), Kind::Record | Kind::Tuple);
        }
    }
    false
}
