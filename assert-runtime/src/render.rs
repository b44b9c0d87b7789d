//! Lays explanations out as text, within the caps.

use crate::explain::{Block, Detail, Explanation, Finding};
use crate::settings::caps;

const INDENT: &str = "         ";
/// Labels longer than this do not push the other rows' texts to the right.
const WIDEST_ALIGNED_LABEL: usize = 40;
const RED: &str = "\x1b[31m";
const GREEN: &str = "\x1b[32m";
const RESET: &str = "\x1b[0m";

pub(crate) fn check(
    source: &str,
    reason: Option<&str>,
    explanation: &Explanation,
    colour: bool,
) -> String {
    let mut page = Page::default();
    page.line(&format!("check failed: {source}"));
    if let Some(reason) = reason {
        // A long reason must leave room for the explanation.
        let room = caps().lines / 4;
        let lines = reason.split('\n');
        for (index, line) in lines.clone().take(room).enumerate() {
            let label = if index == 0 { "because:" } else { "" };
            page.line(&format!("{label:>13} {line}"));
        }
        if let Some(more @ 1..) = lines.count().checked_sub(room) {
            page.line(&format!("{:13} ... and {more} more lines", ""));
            page.cut = true;
        }
    }
    for block in &explanation.blocks {
        page.line("");
        page.block(block);
    }
    page.finish(colour)
}

pub(crate) fn statement(finding: &Finding, colour: bool) -> String {
    let mut page = Page::default();
    page.line(&finding.summary());
    page.details(finding, "");
    page.finish(colour)
}

/// The blocks alone, to be nested in another message.
pub(crate) fn plain_lines(explanation: &Explanation) -> Vec<String> {
    let mut page = Page::default();
    for block in &explanation.blocks {
        page.block(block);
    }
    page.lines.into_iter().map(|line| line.text).collect()
}

struct Line {
    text: String,
    colour: Option<&'static str>,
}

#[derive(Default)]
struct Page {
    lines: Vec<Line>,
    /// Whether anything was left out, so that the message must say how to see it.
    cut: bool,
}

impl Page {
    fn line(&mut self, text: &str) {
        self.coloured(text, None);
    }

    fn coloured(&mut self, text: &str, colour: Option<&'static str>) {
        let room = caps().value_width.saturating_mul(4);
        let mut safe = String::new();
        let mut characters = text.chars();
        for character in characters.by_ref().take(room) {
            if character.is_control() || reorders_text(character) {
                safe.extend(character.escape_default());
            } else {
                safe.push(character);
            }
        }
        if let more @ 1.. = characters.count() {
            safe.push_str(&format!("... ({more} more characters)"));
            self.cut = true;
        }
        self.lines.push(Line { text: safe, colour });
    }

    fn block(&mut self, block: &Block) {
        let mut previous = None;
        for claim in &block.claims {
            let subject = format!("{}{} ", claim.lead, claim.subject);
            let label = if previous.is_none() { "expected" } else { "or" };
            let repeated = previous.as_ref() == Some(&subject);
            let shown = if repeated { "" } else { &subject };
            self.line(&format!("{label:>8} {shown}{}", claim.expectation));
            previous = Some(subject);
        }
        let one_subject = block.has_one_subject();
        for (index, (subject, finding)) in block.findings.iter().enumerate() {
            let label = if index == 0 { "but" } else { "and" };
            let summary = match one_subject {
                true => finding.summary(),
                false => finding.said_of(subject),
            };
            self.line(&format!("{label:>8} {summary}"));
            self.details(finding, INDENT);
        }
        if block.findings.is_empty() {
            self.line(&format!("{:>8} {}", "but", block.bare_denial()));
        }
        for (index, fact) in block.context.iter().enumerate() {
            let label = if index == 0 { "where" } else { "" };
            self.line(&format!("{label:>8} {fact}"));
        }
    }

    fn details(&mut self, finding: &Finding, indent: &str) {
        let widths = finding.details.iter().filter_map(|detail| match detail {
            Detail::Row { label, .. } => Some(label.chars().count()),
            _ => None,
        });
        let width = widths.filter(|&width| width <= WIDEST_ALIGNED_LABEL).max();
        let width = width.unwrap_or(0);
        for detail in &finding.details {
            match detail {
                Detail::Row { label, text } => {
                    self.line(format!("{indent}{label:width$}  {text}").trim_end());
                }
                Detail::Line(line) if line.is_empty() => self.line(""),
                Detail::Line(line) => self.line(&format!("{indent}{line}")),
                Detail::Removed(line) => self.coloured(&format!("{indent}{line}"), Some(RED)),
                Detail::Added(line) => self.coloured(&format!("{indent}{line}"), Some(GREEN)),
            }
        }
        if finding.omitted > 0 {
            self.line(&format!("{indent}... and {} more", finding.omitted));
            self.cut = true;
        }
    }

    fn finish(self, colour: bool) -> String {
        const LIFT: &str = "set ENJAMB_FULL=1 to see more";
        const FOOTER_BYTES: usize = 80;
        let caps = caps();
        let mut message = String::new();
        for (index, line) in self.lines.iter().enumerate() {
            let text = match line.colour {
                Some(code) if colour => format!("{code}{}{RESET}", line.text),
                _ => line.text.clone(),
            };
            if index + 1 >= caps.lines || message.len() + text.len() + FOOTER_BYTES > caps.bytes {
                let more = self.lines.len() - index;
                return format!("{message}\n... and {more} more lines ({LIFT})");
            }
            if index > 0 {
                message.push('\n');
            }
            message.push_str(&text);
        }
        if self.cut && caps.lines != usize::MAX {
            message.push_str(&format!("\n({LIFT})"));
        }
        message
    }
}

/// Line separators and bidirectional controls, which would garble the lines around a value.
fn reorders_text(character: char) -> bool {
    matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
