//! Quantifiers: walks a collection, and counts what the test says of each item.

use super::clauses::interrupted;
use super::{Miss, Outcome, Picks};
use crate::dispatch::Collection;
use crate::explain::{Claim, Detail, Explanation, Finding, Rows, Shown};
use crate::settings::caps;
use crate::wording::counted;

/// How many items must pass.
#[derive(Clone, Copy)]
pub enum Quantity {
    NotAll,
    Exactly(usize),
    NotExactly(usize),
    AtLeast(usize),
    AtMost(usize),
    FewerThan(usize),
    MoreThan(usize),
}

pub struct Tally<I> {
    items: I,
    pub count: Count,
}

/// The part of a [`Tally`] that is compiled once for all collections.
pub struct Count {
    /// Whether the next failing item should explain itself.
    pub loud: bool,
    claim: &'static str,
    source: &'static str,
    raises: bool,
    is_hashed: fn() -> bool,
    endless: bool,
    seen: usize,
    failed: usize,
    passed: Picks,
    report: Option<Box<Report>>,
}

#[derive(Default)]
struct Report {
    failures: Rows,
    unusable: Rows,
    unusable_count: usize,
}

impl Tally<()> {
    #[inline]
    pub fn of<V: Collection>(
        view: V,
        loud: bool,
        claim: &'static str,
        source: &'static str,
        raises: bool,
    ) -> Tally<V::Iter> {
        let items = view.items();
        let count = Count {
            loud,
            claim,
            source,
            raises,
            is_hashed: V::is_hashed,
            endless: view.never_ends(),
            seen: 0,
            failed: 0,
            passed: Picks::NONE,
            report: None,
        };
        Tally { items, count }
    }
}

impl<I: Iterator> Tally<I> {
    #[inline]
    pub fn next_item(&mut self) -> Option<I::Item> {
        if self.count.endless {
            return None;
        }
        match self.items.next() {
            None => None,
            item => {
                self.count.seen += 1;
                item
            }
        }
    }
}

impl Count {
    /// The latest item passed. `all` has no need to say so.
    #[inline]
    pub fn hit(&mut self) {
        self.passed.add(self.seen - 1);
    }

    /// The latest item failed this claim.
    #[cold]
    pub(super) fn report(&mut self, item: Shown<'_>, claim: &'static str, values: &[Shown<'_>]) {
        if let Outcome::Fail(why) = super::miss(self.loud, claim, values) {
            self.miss(why, item);
        }
    }

    /// The latest item failed.
    pub fn miss(&mut self, miss: Miss, item: Shown<'_>) {
        self.failed += 1;
        let Some(why) = miss.into_explanation() else {
            return;
        };
        // Which items of a hashed collection come first is chance, so all are kept, and sorted.
        let index = (!(self.is_hashed)()).then_some(self.seen - 1);
        let has_room = |rows: &Rows| index.is_none() || rows.len() < caps().differences;
        let report = self.report.get_or_insert_default();
        report.unusable_count += usize::from(why.unusable);
        let rows = match why.unusable {
            true => &mut report.unusable,
            false => &mut report.failures,
        };
        if has_room(rows) {
            rows.add(index, item.value().brief(), &why);
        }
        self.loud &= has_room(&report.failures);
    }

    /// Ends `all`, or `none`, which is `all` with its test negated.
    #[inline]
    pub fn every(&mut self) -> Outcome {
        if self.failed == 0 && !self.endless {
            return Outcome::Pass;
        }
        self.failed_items()
            .map_or(Outcome::QUIET, Outcome::explained)
    }

    /// Ends an `all` that is the whole of a `check!`.
    #[inline]
    #[track_caller]
    pub fn raise(&mut self) {
        if let Outcome::Fail(miss) = self.every() {
            crate::raise::fail(miss, self.source);
        }
    }

    /// Ends a quantifier that counts. Its test ran quietly.
    pub fn some(&mut self, quantity: Quantity, collection: Shown<'_>) -> Outcome {
        if self.endless || self.report.is_some() {
            return self.every();
        }
        let passed = self.passed.count;
        let holds = match quantity {
            Quantity::NotAll => passed < self.seen,
            Quantity::Exactly(count) => passed == count,
            Quantity::NotExactly(count) => passed != count,
            Quantity::AtLeast(count) => passed >= count,
            Quantity::AtMost(count) => passed <= count,
            Quantity::FewerThan(count) => passed < count,
            Quantity::MoreThan(count) => passed > count,
        };
        match holds {
            true => Outcome::Pass,
            false if self.loud => {
                Outcome::explained(self.explanation(self.passed_items(collection), Vec::new()))
            }
            false => Outcome::QUIET,
        }
    }

    #[cold]
    fn failed_items(&mut self) -> Option<Explanation> {
        if self.endless {
            let explanation = self.explanation(Finding::it("never ends"), Vec::new());
            return Some(explanation.into_unusable());
        }
        let report = self.report.take()?;
        let (failed, seen) = (self.failed, self.seen);
        if let count @ 1.. = report.unusable_count {
            let finding = Finding::that(format!("{count} of {seen} cannot be checked:"));
            let (finding, context) = report.unusable.under(finding, count);
            return Some(self.explanation(finding, context).into_unusable());
        }
        let not = match Claim::unpack(self.claim).lead {
            "none of " => "",
            _ => " not",
        };
        let finding = Finding::that(format!("{failed} of {seen} {}{not}:", does(failed)));
        let (finding, context) = report.failures.under(finding, failed);
        Some(self.explanation(finding, context))
    }

    #[cold]
    fn passed_items(&self, collection: Shown<'_>) -> Finding {
        let (passed, seen) = (self.passed.count, self.seen);
        let value = collection.value();
        if seen == 0 {
            return Finding::it("is empty");
        }
        if passed == 0 {
            let (items, shown) = (counted(seen, "item"), value.brief());
            return Finding::that(match seen {
                1 => format!("its only item does not: {shown}"),
                _ => format!("none of its {items} does: {shown}"),
            });
        }
        let summary = format!("{passed} of {seen} {}:", does(passed));
        let items = value.items();
        if (self.is_hashed)() || items.is_empty() {
            return Finding::that(format!("{summary} it is {}", value.brief()));
        }
        let positions = self.passed.positions().into_iter();
        let rows = positions.take(caps().differences).filter_map(|index| {
            let item = items.get(index)?.brief();
            Some(Detail::Line(format!("[{index}] is {item}")))
        });
        let finding = Finding::that(summary).with_all(rows);
        let shown = finding.details().len();
        finding.omitting(passed - shown)
    }

    fn explanation(&self, finding: Finding, context: Vec<String>) -> Explanation {
        let claim = Claim::unpack(self.claim);
        let mut block = claim.explain(&[], &|_| Some(finding.clone()));
        block.context = context;
        Explanation {
            blocks: vec![block],
            unusable: false,
        }
    }
}

fn does(count: usize) -> &'static str {
    if count == 1 { "does" } else { "do" }
}

impl Drop for Count {
    #[inline]
    fn drop(&mut self) {
        if self.failed > 0
            && self.report.is_some()
            && let Some(explanation) = self.failed_items()
        {
            interrupted(self.source, self.raises, explanation);
        }
    }
}
