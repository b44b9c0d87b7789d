//! The parts of a message: one block for each expectation that was not met.

use super::{Claim, Finding};

/// All that went wrong in one check.
#[derive(Clone, Debug, Default)]
pub(crate) struct Explanation {
    pub(crate) blocks: Vec<Block>,
    /// Whether the check could not be made, so that nothing may turn it into a pass.
    pub(crate) unusable: bool,
}

/// One `expected .. but .. where ..`.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    /// Alternatives, none of which held. Usually there is one.
    pub(crate) claims: Vec<Claim>,
    /// What was found, each with the name of its subject.
    pub(crate) findings: Vec<(&'static str, Finding)>,
    /// Other values that took part, as `limit is 10`.
    pub(crate) context: Vec<String>,
}

impl Explanation {
    pub(crate) fn into_unusable(mut self) -> Self {
        self.unusable = true;
        self
    }

    /// Adds failures that stand beside these.
    pub(crate) fn and(&mut self, other: Self) {
        self.blocks.extend(other.blocks);
        self.unusable |= other.unusable;
    }

    /// Joins two failed alternatives: `a or (b and c)` is told as `a or b`, and `a or c`.
    pub(crate) fn or(self, other: Self) -> Self {
        let mut blocks = Vec::new();
        for earlier in &self.blocks {
            blocks.extend(other.blocks.iter().map(|later| earlier.or(later)));
        }
        Self {
            blocks,
            unusable: self.unusable || other.unusable,
        }
    }
}

impl Block {
    fn or(&self, later: &Self) -> Self {
        let mut joined = self.clone();
        joined.claims.extend(&later.claims);
        for (subject, finding) in &later.findings {
            // A bare value adds nothing to a finding that shows it too.
            joined.findings.retain(|(earlier_subject, earlier)| {
                let value = earlier.plain_value();
                let repeated = value.is_some_and(|value| finding.text.contains(value));
                earlier_subject != subject || !(repeated || earlier == finding)
            });
            joined.findings.push((subject, finding.clone()));
        }
        for fact in &later.context {
            if !joined.context.contains(fact) {
                joined.context.push(fact.clone());
            }
        }
        if !joined.has_one_subject() {
            // `a.is_empty() is false` would only repeat what the claims say.
            let claims = &joined.claims;
            let is_condition = |subject: &str| {
                let mut claims = claims.iter();
                claims.any(|claim| claim.subject == subject && claim.is_bare_condition())
            };
            joined
                .findings
                .retain(|(subject, _)| !is_condition(subject));
            let findings = joined.findings.iter();
            let said: Vec<String> = findings.map(|(subject, f)| f.said_of(subject)).collect();
            joined.context.retain(|fact| !said.contains(fact));
        }
        joined
    }

    pub(crate) fn has_one_subject(&self) -> bool {
        let mut pairs = self.claims.windows(2);
        pairs.all(|pair| pair[0].subject == pair[1].subject)
    }

    /// What follows `but` when no value is known.
    pub(crate) fn bare_denial(&self) -> String {
        match &self.claims[..] {
            [claim] => format!("it {}", claim.denial()),
            [_, _] => "neither holds".to_owned(),
            _ => "none of these holds".to_owned(),
        }
    }
}
