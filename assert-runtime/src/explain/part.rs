//! A miss retold in a line, for a phrase that holds several values against tests of their own.

use super::{Block, Finding};
use crate::evaluate::Miss;

impl Miss {
    /// One finding for each unmet expectation, such as `b is 5, expected 2`. The test was lowered
    /// for a subject without a name, and `name` is put in its place.
    pub fn said_of(self, name: &str) -> Vec<Finding> {
        let mut findings = Vec::new();
        for block in &self.into_explanation().unwrap_or_default().blocks {
            findings.append(&mut retell(block, name));
        }
        findings
    }
}

fn retell(block: &Block, name: &str) -> Vec<Finding> {
    let place = |subject: &str| match subject.is_empty() || subject.starts_with(['.', '[']) {
        true => format!("{name}{subject}"),
        false => subject.to_owned(),
    };
    // An expectation repeats its subject only if that is not the one just spoken of.
    let expected = |spoken_of: Option<&str>| {
        let mut context = block.context.clone();
        let claims = block.claims.iter().map(|claim| {
            if spoken_of != Some(claim.subject) || !claim.lead.is_empty() {
                return format!(
                    "{}{} {}",
                    claim.lead,
                    place(claim.subject),
                    claim.expectation
                );
            }
            match claim.expectation.strip_prefix("to equal ") {
                Some(operand) => take_value(&mut context, operand),
                None => claim.expectation.to_owned(),
            }
        });
        let claims = claims.collect::<Vec<_>>().join(" or ");
        match context.is_empty() {
            true => format!("expected {claims}"),
            false => format!("expected {claims}, where {}", context.join(" and ")),
        }
    };
    if block.findings.is_empty() {
        return vec![Finding::that(expected(None))];
    }
    let mut retold = Vec::new();
    for (position, (subject, finding)) in block.findings.iter().enumerate() {
        let mut text = finding.said_of(&place(subject));
        if position + 1 == block.findings.len() && !finding.text.contains(", expected ") {
            let is_difference = block.claims.iter().all(|claim| claim.is_equality());
            if finding.details.is_empty() {
                text = format!("{text}, {}", expected(Some(subject)));
            } else if !is_difference {
                text = format!("{}, but {}", expected(None), finding.summary());
            }
        }
        retold.push(Finding {
            text,
            about_subject: false,
            ..finding.clone()
        });
    }
    retold
}

/// The value of `operand` if `context` gives it, and otherwise its source text.
fn take_value(context: &mut Vec<String>, operand: &str) -> String {
    let start = format!("{operand} is ");
    match context.iter().position(|fact| fact.starts_with(&start)) {
        Some(position) => context.remove(position).split_off(start.len()),
        None => operand.to_owned(),
    }
}
