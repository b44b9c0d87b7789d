//! The options of `is equivalent to`, which `is json` takes too.

use proc_macro2::{Delimiter, TokenTree};
use syn::{Error, Result};

use super::Cursor;
use crate::spelling::nearest;
use crate::syntax::{Choice, Options};
use crate::tokens::{self, is_punct};

/// Options that are only words. Each is the runtime's method of the same name.
const FLAGS: [&str; 5] = [
    "in any order",
    "in key order",
    "ignoring case",
    "ignoring key case",
    "ignoring extra fields",
];
const OPENERS: [&str; 6] = ["ignoring", "only", "in", "keyed", "within", "renaming"];

impl Cursor<'_> {
    /// Takes all options from here. `own` are further ones that the phrase has, as plain words.
    pub(crate) fn options(&mut self, own: &[&'static str]) -> Result<Options> {
        let mut options = Options::default();
        while !self.is_clause_end() && !self.is("which") && !self.starts_clause() {
            match own.iter().find(|words| self.eat(words)) {
                Some(words) => options.own.push(words),
                None => self.option(&mut options.choices, own)?,
            }
        }
        Ok(options)
    }

    fn option(&mut self, choices: &mut Vec<Choice>, own: &[&'static str]) -> Result<()> {
        let span = self.span();
        if self.eat("in any order at") {
            choices.extend(self.paths()?.into_iter().map(Choice::InAnyOrderAt));
        } else if let Some(words) = FLAGS.into_iter().find(|words| self.eat(words)) {
            choices.push(Choice::Flag(words));
        } else if let Some(error) = self.broken_flag(own) {
            return Err(error);
        } else if self.eat("ignoring") {
            choices.extend(self.paths()?.into_iter().map(Choice::Ignoring));
        } else if self.eat("only") {
            choices.extend(self.paths()?.into_iter().map(Choice::Only));
        } else if self.eat("keyed") {
            self.expect("by", "keyed by .id")?;
            let keys = self.paths()?;
            let lists = if self.eat("at") {
                self.paths()?
            } else {
                vec![String::new()]
            };
            choices.extend(
                lists
                    .into_iter()
                    .map(|at| Choice::KeyedBy(keys.clone(), at)),
            );
        } else if self.eat("renaming") {
            choices.extend(
                self.one_or_several("a name, as in `renaming A as B`,", |cursor| {
                    cursor.renaming()
                })?,
            );
        } else if self.eat("within") {
            if choices
                .iter()
                .any(|choice| matches!(choice, Choice::Within { .. }))
            {
                return Err(Error::new(
                    span,
                    "there is a tolerance already: it applies to every float",
                ));
            }
            choices.push(self.within()?);
        } else {
            return Err(self.not_an_option(own));
        }
        Ok(())
    }

    /// The error for words that begin like a flag, and then go astray.
    fn broken_flag(&self, own: &[&'static str]) -> Option<Error> {
        let mut best: Option<(usize, Error)> = None;
        for flag in FLAGS.iter().chain(own) {
            let words: Vec<&str> = flag.split(' ').collect();
            let right = (0..words.len())
                .take_while(|&at| self.ahead(at).is(words[at]))
                .count();
            let wrong = self.ahead(right);
            let is_near = wrong.ident().is_some_and(|word| {
                nearest(
                    &word.to_string(),
                    words.get(right..=right).unwrap_or_default(),
                )
                .is_some()
            });
            // After `ignoring`, what is not close to a flag's word is a path.
            let score = 2 * right + usize::from(is_near);
            let least = if words[0] == "ignoring" { 3 } else { 2 };
            if score >= least && best.as_ref().is_none_or(|(most, _)| score > *most) {
                let span = if wrong.is_clause_end() {
                    wrong.previous_span()
                } else {
                    wrong.span()
                };
                best = Some((
                    score,
                    Error::new(
                        span,
                        format!("this is not an option: did you mean `{flag}`?"),
                    ),
                ));
            }
        }
        best.map(|(_, error)| error)
    }

    fn not_an_option(&self, own: &[&'static str]) -> Error {
        let word = tokens::text(&self.rest()[..1]);
        let mut openers = OPENERS.to_vec();
        for words in own {
            openers.extend(words.split(' ').next());
        }
        openers.extend_from_slice(&["and", "or"]);
        let meant = match &*word {
            "ignore" | "except" | "excluding" | "without" => Some("ignoring"),
            "including" => Some("only"),
            "rename" => Some("renaming"),
            "unordered" | "any" => Some("in any order"),
            "key" | "by" => Some("keyed by"),
            "at" => return self.error("`at` goes after `in any order` or `keyed by KEY`"),
            _ => nearest(&word, &openers),
        };
        self.error(match meant.filter(|_| self.ident().is_some()) {
            Some(meant) => format!("`{word}` is not an option: did you mean `{meant}`?"),
            None => format!(
                "`{word}` is not an option: write `ignoring`, `only`, `in any order`, `keyed by`, `within` or `renaming`"
            ),
        })
    }

    pub(super) fn starts_option(&self) -> bool {
        OPENERS.iter().any(|word| self.is(word))
    }

    fn within(&mut self) -> Result<Choice> {
        // Rust would read `1% ignoring.id` as a remainder, so the sign is looked for first.
        let ends = |at: usize| self.ahead(at).is_clause_end() || self.ahead(at).starts_option();
        let length = (1..)
            .find(|&at| ends(at))
            .unwrap_or(0)
            .min(self.rest().len());
        let length = match self.rest() {
            [TokenTree::Literal(_), sign, ..] if is_punct(Some(sign), '%') => 2,
            _ => length,
        };
        if let [number @ .., sign] = &self.rest()[..length]
            && is_punct(Some(sign), '%')
        {
            let percent = self.nested(number, sign.span(), |cursor| cursor.operand("a number"))?;
            self.at += length;
            return Ok(Choice::Within {
                size: Box::new(percent),
                is_percent: true,
            });
        }
        if self.is("in") {
            return Err(self.missing("a tolerance"));
        }
        let tolerance = self.operand("a tolerance")?;
        if self.is("ulps") || self.is("ulp") {
            return Err(self.error("`Debug` does not show a float's width, so it has no ulps: write `within 0.001` or `within 1%`"));
        }
        Ok(Choice::Within {
            size: Box::new(tolerance),
            is_percent: false,
        })
    }

    fn renaming(&mut self) -> Result<Choice> {
        const USAGE: &str = "renaming (ItemDto as Item, .sum as .total)";
        if self.ident().is_none() {
            let from = self.named_path()?;
            self.expect("as", USAGE)?;
            return Ok(Choice::RenamingField(from, self.named_path()?));
        }
        let from = self.type_name()?;
        self.expect("as", USAGE)?;
        Ok(Choice::RenamingType(from, self.type_name()?))
    }

    fn named_path(&mut self) -> Result<String> {
        let path = self.path()?;
        let last = path.rsplit(['.', '[']).next().unwrap_or_default();
        if path.ends_with("\"]") || !(last.contains('*') || last.ends_with(']')) {
            return Ok(path);
        }
        Err(Error::new(
            self.previous_span(),
            "a path to rename must end in the name of one field",
        ))
    }

    /// `Debug` prints a name without its path, so only the last segment counts.
    fn type_name(&mut self) -> Result<String> {
        loop {
            let Some(name) = self.ident() else {
                let what = "the name of a type or variant";
                return Err(if self.is_clause_end() {
                    self.missing(what)
                } else {
                    self.error(format!("expected {what}"))
                });
            };
            self.at += 1;
            if !self.eat_operator("::") {
                return Ok(name.to_string().trim_start_matches("r#").to_owned());
            }
        }
    }

    fn paths(&mut self) -> Result<Vec<String>> {
        self.one_or_several("a path, such as `.id`,", |cursor| cursor.path())
    }

    /// `a`, or `(a, b)`.
    fn one_or_several<T>(
        &mut self,
        what: &str,
        one: fn(&mut Cursor<'_>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let span = self.span();
        let Some(group) = self.group(Delimiter::Parenthesis) else {
            if self.is_clause_end() {
                return Err(self.missing(what));
            }
            let only = one(self)?;
            if self.is_operator(",") && self.ahead(1).is_operator(".") {
                return Err(self.error("several paths go in parentheses: write `(.a, .b)`"));
            }
            return Ok(vec![only]);
        };
        if group.stream().is_empty() {
            return Err(Error::new(
                span,
                format!("expected {what} in these parentheses"),
            ));
        }
        self.at += 1;
        self.inside(group, |cursor| {
            let mut all = vec![one(cursor)?];
            while cursor.eat_operator(",") && !cursor.is_empty() {
                all.push(one(cursor)?);
            }
            Ok(all)
        })
    }
}
