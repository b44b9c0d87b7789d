//! Reads the text of `{:#?}` into a tree.
//!
//! The standard builders put each child on lines of its own, one level further in. So whatever a
//! hand-written impl prints, indentation says where it ends, and what does not parse becomes one
//! leaf without harm to its neighbours. Nothing is parsed twice.

use super::tree::{Flaw, Kind, MAX_DEPTH, Slot, Span, Tree, mark};
use super::{leaf, wrapper};

const INDENT: usize = 4;

pub(super) fn tree(mut text: String, flaw: Option<Flaw>) -> Tree {
    let mut reader = Reader {
        text: &text,
        bytes: text.as_bytes(),
        at: 0,
        slots: Vec::new(),
        count: 0,
        rewritten: String::new(),
        depth: 0,
        is_cut: flaw.is_some(),
        too_deep: false,
    };
    if !(reader.value(Span::EMPTY, 0) && reader.at == text.len()) {
        reader.rewind(0);
        reader.leaf(Span::EMPTY, 0, text.len());
    }
    let flaw = flaw.or(reader.too_deep.then_some(Flaw::TooDeep));
    let (slots, rewritten) = (reader.slots.into(), reader.rewritten);
    text.reserve_exact(rewritten.len());
    text.push_str(&rewritten);
    Tree {
        text,
        slots,
        flaw,
        is_document: false,
    }
}

/// Each method that returns a `bool` says whether it read what it is named for.
struct Reader<'t> {
    text: &'t str,
    bytes: &'t [u8],
    at: usize,
    slots: Vec<Slot>,
    /// The length of `slots`, without a call.
    count: usize,
    /// Unescaped and unindented leaves. They end up after `text`.
    rewritten: String,
    depth: usize,
    is_cut: bool,
    too_deep: bool,
}

impl Reader<'_> {
    /// The byte at `at`. A line break stands for the end of the text.
    fn byte(&self, at: usize) -> u8 {
        if at < self.bytes.len() {
            self.bytes[at]
        } else {
            b'\n'
        }
    }

    fn eat(&mut self, expected: &[u8]) -> bool {
        let mut matched = 0;
        while matched < expected.len() {
            let at = self.at + matched;
            if at >= self.bytes.len() || self.bytes[at] != expected[matched] {
                return false;
            }
            matched += 1;
        }
        self.at += matched;
        true
    }

    fn is_indented(&self, line: usize, indent: usize) -> bool {
        let (mut at, end) = (line, line + indent);
        if end > self.bytes.len() {
            return false;
        }
        while at < end && self.bytes[at] == b' ' {
            at += 1;
        }
        at == end
    }

    fn at_cut(&self) -> bool {
        self.is_cut && self.at == self.bytes.len()
    }

    fn push(&mut self, kind: Kind, label: Span, text: Span) {
        self.count += 1;
        self.slots.push(Slot {
            kind,
            marks: if matches!(kind, Kind::Cut) {
                mark::IGNORED
            } else {
                0
            },
            label,
            text,
            end: self.count as u32,
        });
    }

    fn rewind(&mut self, count: usize) {
        self.count = count;
        self.slots.truncate(count);
    }

    fn leaf(&mut self, label: Span, start: usize, end: usize) {
        let kind = leaf::classify(&self.bytes[start..end]);
        self.push(kind, label, Span::new(start, end));
    }

    fn rewritten_since(&self, start: usize) -> Span {
        let base = self.bytes.len();
        Span::new(base + start, base + self.rewritten.len())
    }

    /// Reads a value whose first line is indented by `indent`.
    fn value(&mut self, label: Span, indent: usize) -> bool {
        let start = self.at;
        match self.byte(start) {
            b'"' => return self.string(label),
            b'\'' => return self.character(label),
            b'(' | b'[' if self.placeholder(label) => return true,
            _ => {}
        }
        let mut at = start;
        while at < self.bytes.len() {
            match self.bytes[at] {
                b'(' | b'[' | b'{' => return self.container(label, at, indent),
                b',' | b')' | b']' | b'}' | b'\n' | b'"' => break,
                b':' if self.byte(at + 1) == b' ' => break,
                b' ' if self.byte(at + 1) == b'}' => break,
                _ => at += 1,
            }
        }
        self.at = at;
        self.leaf(label, start, at);
        at > start
    }

    fn placeholder(&mut self, label: Span) -> bool {
        let length = match self.byte(self.at + 1) {
            b'W' => "(Weak)".len(),
            b'R' | b'r' => "[redacted]".len(),
            _ => return false,
        };
        let (start, end) = (self.at, self.at + length);
        let found = self.bytes.get(start..end).is_some_and(leaf::is_placeholder);
        if found {
            self.leaf(label, start, end);
            self.at = end;
        }
        found
    }

    fn string(&mut self, label: Span) -> bool {
        let start = self.at + 1;
        let (mut at, mut has_escapes) = (start, false);
        loop {
            if at >= self.bytes.len() {
                return false;
            }
            match self.bytes[at] {
                b'"' => break,
                b'\n' => return false,
                b'\\' => (at, has_escapes) = (at + 2, true),
                _ => at += 1,
            }
        }
        let mut text = Span::new(start, at);
        if has_escapes {
            let before = self.rewritten.len();
            if leaf::unescape(&self.text[start..at], &mut self.rewritten).is_none() {
                self.rewritten.truncate(before);
                return false;
            }
            text = self.rewritten_since(before);
        }
        self.push(Kind::Text, label, text);
        self.at = at + 1;
        true
    }

    fn character(&mut self, label: Span) -> bool {
        let start = self.at;
        let mut at = start + 2 + usize::from(self.byte(start + 1) == b'\\');
        while !matches!(self.byte(at), b'\'' | b'\n') {
            at += 1;
        }
        let found = self.byte(at) == b'\'' && !self.bytes[start..at].contains(&b'\n');
        if found {
            self.at = at + 1;
            self.push(Kind::Atom, label, Span::new(start, self.at));
        }
        found
    }

    fn container(&mut self, label: Span, opener: usize, indent: usize) -> bool {
        let is_named = opener > self.at;
        if is_named && !self.is_name(opener) {
            return false;
        }
        if self.depth == MAX_DEPTH {
            (self.too_deep, self.is_cut, self.at) = (true, true, self.bytes.len());
            self.push(Kind::Cut, label, Span::EMPTY);
            return true;
        }
        let is_block = self.byte(opener + 1) == b'\n';
        let first = opener + 2 + if is_block { indent + INDENT } else { 0 };
        let has_fields = is_named && (is_block || self.byte(opener + 1) == b' ');
        let (kind, closer) = match self.bytes[opener] {
            b'(' => (Kind::Tuple, b')'),
            b'[' => (Kind::List, b']'),
            _ if has_fields && self.starts_field(first) => (Kind::Record, b'}'),
            _ => (Kind::Set, b'}'),
        };
        let id = self.count;
        self.push(kind, label, Span::new(self.at, opener));
        self.at = opener + 1;
        self.depth += 1;
        let has_children = if is_block {
            self.eat(b"\n") && self.block(kind, indent)
        } else {
            self.inline(kind, closer, indent)
        };
        self.depth -= 1;
        self.slots[id].end = self.count as u32;
        if matches!(kind, Kind::Set) && self.has_only_entries(id) {
            self.slots[id].kind = Kind::Map;
        }
        if is_named && has_children {
            wrapper::recognise(self.text, &mut self.slots[id..]);
        }
        has_children && (self.eat(&[closer]) || self.at_cut())
    }

    /// Whether one word, and perhaps a space, leads up to `opener`.
    fn is_name(&self, opener: usize) -> bool {
        let mut at = self.at;
        while at + 1 < opener && self.bytes[at] != b' ' {
            at += 1;
        }
        at + 1 == opener && starts_word(self.bytes[self.at])
    }

    fn has_only_entries(&self, parent: usize) -> bool {
        let (slots, mut child) = (&self.slots[..], parent + 1);
        while child < slots.len() {
            if !matches!(slots[child].kind, Kind::Entry | Kind::Cut) {
                return false;
            }
            child = slots[child].end as usize;
        }
        child > parent + 1
    }

    /// The end of the field name that starts at `at`.
    fn label_end(&self, mut at: usize) -> Option<usize> {
        if !starts_word(self.byte(at)) {
            return None;
        }
        while at < self.bytes.len() {
            match self.bytes[at] {
                b':' if self.byte(at + 1) == b' ' => return Some(at),
                b'\n' | b',' | b'"' | b'(' | b'[' | b'{' | b'}' => break,
                _ => at += 1,
            }
        }
        None
    }

    fn starts_field(&self, at: usize) -> bool {
        self.label_end(at).is_some() || self.is_rest_marker(at)
    }

    fn label(&mut self, parent: Kind) -> Option<Span> {
        if !matches!(parent, Kind::Record) {
            return Some(Span::EMPTY);
        }
        let (start, end) = (self.at, self.label_end(self.at)?);
        self.at = end + ": ".len();
        Some(Span::new(start, end))
    }

    /// Whether the `..` of `finish_non_exhaustive` is at `at`.
    fn is_rest_marker(&self, at: usize) -> bool {
        self.byte(at) == b'.'
            && self.byte(at + 1) == b'.'
            && matches!(self.byte(at + 2), b'\n' | b' ' | b')' | b']' | b'}')
    }

    fn rest_marker(&mut self) -> bool {
        let found = self.is_rest_marker(self.at);
        if found {
            self.push(Kind::Hidden, Span::EMPTY, Span::new(self.at, self.at + 2));
            self.at += 2;
        }
        found
    }

    /// Reads children that share a line, up to their closing bracket.
    fn inline(&mut self, parent: Kind, closer: u8, indent: usize) -> bool {
        let padding: &[u8] = if parent == Kind::Record { b" " } else { b"" };
        if self.byte(self.at) == closer {
            return true;
        }
        self.eat(padding);
        while !self.rest_marker() {
            let Some(label) = self.label(parent) else {
                return false;
            };
            let id = self.count;
            if !self.value(label, indent) {
                return false;
            }
            if parent == Kind::Set && self.eat(b": ") {
                if !self.value(Span::EMPTY, indent) {
                    return false;
                }
                self.make_entry(id);
            }
            if !self.eat(b", ") {
                break;
            }
        }
        self.eat(padding) || self.at_cut()
    }

    /// Reads children that have lines of their own, up to their closing bracket.
    fn block(&mut self, parent: Kind, outer: usize) -> bool {
        let (indent, first) = (outer + INDENT, self.count);
        let mut previous = None;
        while self.is_indented(self.at, indent) {
            self.at += indent;
            if self.is_rest_marker(self.at) && self.byte(self.at + 2) == b'\n' {
                self.rest_marker();
                self.eat(b"\n");
                break;
            }
            let is_read = if let Some(label) = self.label(parent) {
                previous = Some((self.count, label, self.at));
                self.line_item(parent, label, indent)
            } else if let Some((id, label, start)) = previous {
                // The last field's text only looked finished.
                self.rewind(id);
                self.opaque(parent, label, start, indent)
            } else {
                false
            };
            if !is_read {
                return false;
            }
        }
        if self.at_cut() {
            if self.slots[self.count - 1].kind != Kind::Cut {
                self.push(Kind::Cut, Span::EMPTY, Span::EMPTY);
            }
            return true;
        }
        let is_closed = self.count > first && self.is_indented(self.at, outer);
        self.at += if is_closed { outer } else { 0 };
        is_closed
    }

    /// Reads one child of a block, with its comma and line break.
    fn line_item(&mut self, parent: Kind, label: Span, indent: usize) -> bool {
        let (id, start) = (self.count, self.at);
        if self.value(label, indent) {
            if self.eat(b",\n") || self.at_cut() {
                return true;
            }
            if matches!(parent, Kind::Set) && self.eat(b": ") {
                let is_read = self.line_item(Kind::Entry, Span::EMPTY, indent);
                self.make_entry(id);
                return is_read;
            }
        }
        self.rewind(id);
        self.opaque(parent, label, start, indent)
    }

    /// Puts an entry around the key at `id` and the value after it.
    fn make_entry(&mut self, id: usize) {
        self.push(Kind::Entry, Span::EMPTY, Span::EMPTY);
        let slots = &mut self.slots[..];
        let mut at = self.count - 1;
        let entry = slots[at];
        while at > id {
            slots[at] = slots[at - 1];
            slots[at].end += 1;
            at -= 1;
        }
        slots[id] = entry;
    }

    /// Takes everything from `start` to the end of this child of a block as one leaf.
    fn opaque(&mut self, parent: Kind, label: Span, start: usize, indent: usize) -> bool {
        let mut end = start;
        loop {
            let Some(length) = self.text[end..].find('\n') else {
                return false;
            };
            end += length;
            let next = end + 1 + indent;
            let goes_on = self.is_indented(end + 1, indent);
            let sibling_follows = match parent {
                Kind::Record => self.starts_field(next),
                _ => !matches!(self.byte(next), b' ' | b')' | b']' | b'}'),
            };
            let has_comma = end > start && self.bytes[end - 1] == b',';
            if has_comma && (!goes_on || sibling_follows) {
                break;
            }
            if !goes_on {
                return false;
            }
            end += 1;
        }
        self.at = end + 1;
        let text = &self.text[start..end - 1];
        if text.contains('\n') {
            let (before, margin) = (self.rewritten.len(), format!("\n{:indent$}", ""));
            self.rewritten.push_str(&text.replace(&margin, "\n"));
            let kind = leaf::classify(text.as_bytes());
            self.push(kind, label, self.rewritten_since(before));
        } else {
            self.leaf(label, start, end - 1);
        }
        true
    }
}

fn starts_word(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80..)
}
