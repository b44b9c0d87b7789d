//! What a phrase claims, as the macro describes it, and how that meets the values.

use super::{Block, Finding, Shown};
use crate::diff;
use crate::value::Value;

/// One phrase in words. The macro packs the fields into one string with `\0` between them,
/// because a string literal is the cheapest constant to compile.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Claim {
    /// `=` for an equality, `<` for an ordering, `?` for a bare condition, `*` for a quantifier.
    form: &'static str,
    /// What goes before the subject: `all of `.
    pub(crate) lead: &'static str,
    pub(crate) subject: &'static str,
    /// `to have count 3`, `not to be empty`.
    pub(crate) expectation: &'static str,
    /// If set, the first value is what this getter returned, and not the subject.
    getter: &'static str,
    /// One role for each further value: its source text, nothing for a literal, `:` for a
    /// getter's owner, or `!has parent` for what a negated word found.
    roles: &'static str,
}

/// The values that a failed phrase was given.
#[doc(hidden)]
pub struct Facts<'a> {
    claim: &'a Claim,
    values: &'a [Shown<'a>],
}

impl Facts<'_> {
    /// The subject, read from its `Debug`.
    pub fn subject(&self) -> Value {
        self.values[0].value()
    }

    /// The operand at `index`, read from its `Debug`.
    pub fn operand(&self, index: usize) -> Value {
        self.values.get(index + 1).unwrap_or(&Shown::Absent).value()
    }

    /// Whether the subject and the operands all have a `Debug`, so that they can be compared.
    pub fn are_visible(&self) -> bool {
        self.values.iter().all(Shown::is_visible)
    }

    /// `it is SUBJECT`.
    pub fn plain(&self) -> Finding {
        Finding::it(format!("is {}", self.subject().brief()))
    }

    pub(crate) fn denial(&self) -> &'static str {
        self.claim.denial()
    }
}

impl Claim {
    pub(crate) fn unpack(packed: &'static str) -> Self {
        let mut fields = packed.splitn(6, '\0');
        let mut next = || fields.next().unwrap_or_default();
        Self {
            form: next(),
            lead: next(),
            subject: next(),
            expectation: next(),
            getter: next(),
            roles: next(),
        }
    }

    pub(crate) fn is_bare_condition(&self) -> bool {
        self.form == "?"
    }

    pub(crate) fn is_equality(&self) -> bool {
        self.form == "="
    }

    pub(crate) fn is_quantifier(&self) -> bool {
        self.form == "*"
    }

    /// The shortest way to say that the expectation is not met.
    pub(crate) fn denial(&self) -> &'static str {
        match self.expectation {
            text if text.starts_with("not to be ") => "is",
            text if text.starts_with("not ") => "does",
            text if text.starts_with("to be ") => "is not",
            _ => "does not",
        }
    }

    /// Explains the failed claim. `specific` is the word's own account, if it has one.
    pub(crate) fn explain(
        self,
        values: &[Shown<'_>],
        specific: &dyn Fn(&Facts<'_>) -> Option<Finding>,
    ) -> Block {
        let facts = Facts {
            claim: &self,
            values,
        };
        let others = self.roles.split('\0').zip(values.iter().skip(1));
        let others: Vec<_> = others.filter(|(_, shown)| shown.is_present()).collect();
        let finding = specific(&facts)
            .or_else(|| found_by_negated_word(&others))
            .or_else(|| self.general_finding(&facts));

        // A difference already shows what matters of the expected value.
        let differs = self.form == "=" && values.iter().take(2).all(Shown::is_visible);
        let differs = differs && finding.as_ref().is_some_and(|f| f.plain_value().is_none());
        let mut context = Vec::new();
        for &(role, shown) in others.iter().skip(usize::from(differs)) {
            if role.is_empty() || role == ":" || role.starts_with('!') || role == self.subject {
                continue;
            }
            let value = shown.value().brief();
            let fact = format!("{role} is {value}");
            if !spells(role, &value) && !context.contains(&fact) {
                context.push(fact);
            }
        }

        let owner = others.iter().find(|(role, _)| *role == ":");
        let finding = finding.and_then(|finding| match self.getter {
            "" => {
                let value = finding.plain_value();
                (!value.is_some_and(|value| spells(self.subject, value))).then_some(finding)
            }
            getter => Some(through_getter(finding, getter, owner.map(|pair| pair.1))),
        });
        Block {
            claims: vec![self],
            findings: finding.map(|f| (self.subject, f)).into_iter().collect(),
            context,
        }
    }

    fn general_finding(&self, facts: &Facts<'_>) -> Option<Finding> {
        if self.is_bare_condition() {
            let actual = self.expectation.ends_with("false");
            return Some(Finding::it(format!("is {actual}")));
        }
        if !facts.values.first()?.is_present() {
            return None;
        }
        let both = facts.values.len() > 1 && facts.values[..2].iter().all(Shown::is_visible);
        Some(match self.form {
            "=" if both => diff::unequal(&facts.subject(), &facts.operand(0)),
            "<" if facts.subject().brief() == "NaN" => Finding::it("is NaN, which has no order"),
            _ => facts.plain(),
        })
    }
}

fn found_by_negated_word(others: &[(&str, &Shown<'_>)]) -> Option<Finding> {
    let &(role, shown) = others.last()?;
    let word = role.strip_prefix('!')?;
    if let Shown::Finding(finding) = shown {
        return Some((*finding).clone());
    }
    let found = shown.value().brief();
    (found != "()").then(|| Finding::it(format!("{word}: {found}")))
}

/// Turns a finding about a getter's result into one about its owner.
fn through_getter(mut finding: Finding, getter: &str, owner: Option<&Shown<'_>>) -> Finding {
    if let Some(value) = finding.plain_value() {
        let owner = owner.filter(|owner| owner.is_visible());
        let owner = owner.map(|owner| format!(": {}", owner.value().brief()));
        finding.text = format!("has {getter} {value}{}", owner.unwrap_or_default());
    } else if finding.about_subject {
        finding.text = format!("its {getter} {}", finding.text);
        finding.about_subject = false;
    }
    finding
}

/// Whether `source` already spells `value`, as `State::Done` does `Done`.
fn spells(source: &str, value: &str) -> bool {
    // A variable may be called `empty`, and be found to be so.
    let is_variable = source.starts_with(char::is_lowercase) && !source.contains("::");
    (!is_variable || value == "true" || value == "false")
        && source
            .strip_suffix(value)
            .is_some_and(|rest| rest.is_empty() || rest.ends_with("::"))
}
