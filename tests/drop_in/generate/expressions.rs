//! Fills the holes of the grammar, with parentheses only where Rust needs them.

use crate::grammar::{Binding, COMPARED, COMPARISONS, STATEMENTS, TYPES};

const DEPTH: u32 = 2;
const BLOCK_LIKE: [&str; 6] = ["{", "if ", "match ", "loop ", "const ", "'"];

pub struct Generator {
    state: u64,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    pub fn statement(&mut self) -> String {
        let form = self.pick(STATEMENTS);
        self.fill(form, DEPTH + 1)
    }

    /// A linear congruential generator, whose high bits are good enough here.
    fn below(&mut self, limit: usize) -> usize {
        self.state = self
            .state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// An expression of the type `letter` that binds at least as tightly as `least`.
    fn operand(&mut self, letter: char, least: Binding, depth: u32) -> String {
        let (text, binding) = self.expression(letter, depth);
        if binding < least {
            format!("({text})")
        } else {
            text
        }
    }

    fn expression(&mut self, letter: char, depth: u32) -> (String, Binding) {
        let kind = TYPES
            .iter()
            .find(|kind| kind.letter == letter)
            .expect("a hole names a type");
        let roll = if depth == 0 {
            usize::MAX
        } else {
            self.below(10)
        };
        if roll < 3 && !kind.operators.is_empty() {
            let (operator, binding) = self.pick(kind.operators);
            return (self.binary(letter, operator, binding, depth), binding);
        }
        if roll < 6 && letter == 'b' {
            let (compared, operator) = (self.pick(&COMPARED), self.pick(&COMPARISONS));
            return (
                self.binary(compared, operator, Binding::Compare, depth),
                Binding::Compare,
            );
        }
        let forms: Vec<(&str, Binding)> = (kind.forms.iter())
            .flat_map(|(binding, forms)| forms.iter().map(|form| (*form, *binding)))
            .filter(|(form, _)| depth > 0 || hole(form).is_none())
            .collect();
        let (form, binding) = self.pick(&forms);
        (self.fill(form, depth), binding)
    }

    fn binary(&mut self, letter: char, operator: &str, binding: Binding, depth: u32) -> String {
        let (mut left, left_binding) = self.expression(letter, depth - 1);
        let (mut right, right_binding) = self.expression(letter, depth - 1);
        // Comparisons do not chain, and after a cast `<` opens generic arguments.
        let would_chain = binding == Binding::Compare && left_binding == binding;
        let would_open = operator == "<" && (left.ends_with("as i64") || left.ends_with("as f64"));
        if left_binding < binding || would_chain || would_open {
            left = format!("({left})");
        }
        if right_binding <= binding {
            right = format!("({right})");
        }
        format!("{left} {operator} {right}")
    }

    fn fill(&mut self, mut form: &str, depth: u32) -> String {
        let mut text = String::new();
        while let Some((at, letter)) = hole(form) {
            text += &form[..at];
            form = &form[at + 2..];
            let least = if letter.is_uppercase() {
                Binding::Tight
            } else {
                Binding::Any
            };
            let filling = self.operand(letter.to_ascii_lowercase(), least, depth - 1);
            // A block ends a statement, and a struct literal cannot stand before one.
            let follows = |starts: &[&str]| starts.iter().any(|start| text.ends_with(start));
            let is_ambiguous = follows(&["{ ", "; ", "} ", "=> "])
                && BLOCK_LIKE.iter().any(|start| filling.starts_with(start))
                || follows(&["if ", "match ", "= "]) && filling.contains("Point {")
                || follows(&["break "]) && filling.starts_with('\'');
            text += &if is_ambiguous {
                format!("({filling})")
            } else {
                filling
            };
        }
        text + form
    }
}

fn hole(form: &str) -> Option<(usize, char)> {
    let letter_after = |(at, _): (usize, &str)| Some((at, form[at + 1..].chars().next()?));
    form.match_indices('#')
        .filter_map(letter_after)
        .find(|(_, letter)| letter.is_alphabetic())
}
