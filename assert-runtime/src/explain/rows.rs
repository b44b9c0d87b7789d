//! The failures of a collection's items, retold as one short row each.

use super::{Block, Detail, Explanation, Finding};
use crate::settings::caps;
use crate::sorting::sort;

#[derive(Default)]
pub(crate) struct Rows {
    items: Vec<ItemRows>,
}

#[derive(PartialEq, PartialOrd)]
struct ItemRows {
    /// The length leads, so that the numbers of a set come in their natural order.
    order: (usize, String),
    lines: Vec<Detail>,
    context: Vec<String>,
}

impl Rows {
    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }

    /// Adds one item's failure. Items of a hashed collection have no index.
    pub(crate) fn add(&mut self, index: Option<usize>, item: String, why: &Explanation) {
        let label = index.map(|index| format!("[{index}]"));
        let mut lines = Vec::new();
        let mut context = Vec::new();
        for block in &why.blocks {
            for line in retell(block, label.as_deref(), &item) {
                if !lines.contains(&line) {
                    lines.push(line);
                }
            }
            for fact in &block.context {
                if !context.contains(fact) {
                    context.push(fact.clone());
                }
            }
        }
        let order = match index {
            Some(index) => (index, String::new()),
            None => (item.len(), item),
        };
        self.items.push(ItemRows {
            order,
            lines,
            context,
        });
    }

    /// Puts the rows under `finding`, and returns the facts that all of them share.
    /// `total` counts the failed items, with or without a row.
    pub(crate) fn under(mut self, mut finding: Finding, total: usize) -> (Finding, Vec<String>) {
        sort(&mut self.items, ItemRows::lt);
        self.items.truncate(caps().differences);
        let first = self.items.first().map(|item| item.context.clone());
        let mut shared = first.unwrap_or_default();
        shared.retain(|fact| self.items.iter().all(|item| item.context.contains(fact)));
        finding.omitted = total - self.items.len();
        for mut item in self.items {
            item.context.retain(|fact| !shared.contains(fact));
            finding.details.append(&mut item.lines);
            if !item.context.is_empty() {
                let facts = item.context.join(", ");
                finding = finding.with(Detail::Line(format!("    where {facts}")));
            }
        }
        (finding, shared)
    }
}

fn retell(block: &Block, label: Option<&str>, item: &str) -> Vec<Detail> {
    if block.findings.is_empty() {
        let row = label.map_or_else(|| item.to_owned(), |label| format!("{label} is {item}"));
        return vec![Detail::Line(row)];
    }
    let mut lines = Vec::new();
    for (subject, finding) in &block.findings {
        // A matcher's subject is a path from the item; a closure's is the user's expression.
        let is_path = subject.is_empty() || subject.starts_with(['.', '[']);
        let place = match (label, is_path) {
            (Some(label), true) => format!("{label}{subject}"),
            (Some(label), false) => format!("{label} {subject}"),
            (None, true) => format!("{item}{subject}"),
            (None, false) => (*subject).to_owned(),
        };
        if let ([claim], Some(rows)) = (&block.claims[..], indexed_rows(finding))
            && claim.is_quantifier()
        {
            let rows = rows.iter().map(|row| match row.starts_with('[') {
                true => Detail::Line(format!("{place}{row}")),
                false => Detail::Line((*row).to_owned()),
            });
            lines.extend(rows);
        } else if label.is_none() && subject.is_empty() && finding.plain_value() == Some(item) {
            lines.push(Detail::Line(item.to_owned()));
        } else {
            let mut row = finding.said_of(&place);
            let shows_item = finding.text.ends_with(&format!(" {item}"))
                || block.context.iter().any(|fact| fact.ends_with(item));
            if !is_path && !shows_item && finding.details.is_empty() {
                row = format!("{row}, in {item}");
            }
            lines.push(Detail::Line(row));
            lines.extend(finding.details.iter().map(Detail::indented));
        }
        if finding.omitted > 0 {
            let more = format!("    ... and {} more", finding.omitted);
            lines.push(Detail::Line(more));
        }
    }
    lines
}

/// The rows of an inner quantifier, if they begin with an index that can extend the outer one.
fn indexed_rows(finding: &Finding) -> Option<Vec<&str>> {
    let rows = finding.details.iter().map(|detail| match detail {
        Detail::Line(line) => Some(line.as_str()),
        _ => None,
    });
    let rows: Vec<&str> = rows.collect::<Option<_>>()?;
    rows.first()?.starts_with('[').then_some(rows)
}
