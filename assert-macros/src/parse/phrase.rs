//! Single phrases, chosen by their verb.

use proc_macro2::{Delimiter, Span};
use syn::parse::Parse;
use syn::{Error, Expr, Result};

use super::cursor::{Cursor, Extent};
use crate::syntax::{Comparison, Kind, Operand, Phrase, Quantifier, Search, Test, Tolerance};
use crate::tokens::{self, is_punct};

/// The words that begin a clause.
pub(super) const VERBS: [&str; 20] = [
    "is",
    "has",
    "does",
    "not",
    "contains",
    "starts",
    "ends",
    "matches",
    "satisfies",
    "panics",
    "completes",
    "all",
    "any",
    "none",
    "exactly",
    "at_least",
    "at_most",
    "serializes",
    "deserializes",
    "round",
];

/// Our verb for one that other libraries, or English, would suggest.
pub(super) fn verb_for(word: &str) -> Option<&'static str> {
    Some(match word {
        "equals" | "equal" | "eq" => "==",
        "in" => "is in",
        "are" | "be" | "should" => "is",
        "have" => "has",
        "isnt" => "is not",
        "doesnt" => "does not",
        "includes" => "contains",
        "starts_with" | "startswith" | "begins" => "starts with",
        "ends_with" | "endswith" => "ends with",
        "every" | "each" => "all",
        "match" => "matches",
        "receives" | "receive" | "recieved" => "received",
        "didnt" => "did not receive",
        _ => return None,
    })
}

/// A phrase, and whether its spelling negates it.
pub(super) type Spelt = (Phrase, bool);

impl Cursor<'_> {
    pub(super) fn phrase(&mut self) -> Result<Spelt> {
        if let Some((comparison, operand, span)) = self.comparison()? {
            let wording = format!("{} {}", comparison.wording(), operand.text);
            let negated = comparison == Comparison::Unequal;
            let comparison = if negated {
                Comparison::Equal
            } else {
                comparison
            };
            let kind = Kind::Compare(comparison, operand);
            return Ok((Phrase::new(kind, span, wording), negated));
        }
        if self.starts_received() {
            return self.received();
        }
        let span = self.span();
        let verb = self.ident().map(ToString::to_string).unwrap_or_default();
        if !VERBS.contains(&&*verb) {
            return Err(self.not_a_clause());
        }
        self.at += 1;
        match &*verb {
            "is" => {
                let negated = self.eat("not");
                Ok((self.after_is()?, negated))
            }
            "has" => {
                let negated = !self.ahead(1).is_clause_end() && self.eat("no");
                Ok((self.after_has()?, negated))
            }
            "does" => Ok((self.after_does()?, true)),
            _ => Ok((self.after_verb(&verb, span)?, false)),
        }
    }

    pub(crate) fn comparison(&mut self) -> Result<Option<(Comparison, Operand, Span)>> {
        let span = self.span();
        let Some(&(comparison, _)) = Comparison::ALL.iter().find(|c| self.eat_operator(c.1)) else {
            return Ok(None);
        };
        Ok(Some((comparison, self.operand("a value")?, span)))
    }

    fn after_does(&mut self) -> Result<Phrase> {
        const NEGATED: [(&str, &str); 11] = [
            ("contain", "contains"),
            ("panic", "panics"),
            ("complete", "completes"),
            ("start", "starts"),
            ("end", "ends"),
            ("match", "matches"),
            ("have", "has"),
            ("satisfy", "satisfies"),
            ("serialize", "serializes"),
            ("deserialize", "deserializes"),
            ("round", "round"),
        ];
        self.expect("not", "does not contain")?;
        let span = self.span();
        match NEGATED.iter().find(|(word, _)| self.eat(word)) {
            Some((_, "has")) => self.after_has(),
            Some((_, verb)) => self.after_verb(verb, span),
            None if self.is_clause_end() => Err(self.missing("a verb, such as `contain`,")),
            None => {
                let word = tokens::text(&self.rest()[..1]);
                let meant = crate::spelling::nearest(&word, &NEGATED.map(|pair| pair.0));
                Err(self.error(match meant {
                    Some(meant) => format!("`{word}` cannot follow `does not`: write `{meant}`"),
                    None if word == "equal" => "write `!=` for `does not equal`".to_owned(),
                    None => format!(
                        "`{word}` cannot follow `does not`: write `contain`, `start with`, \
                         `end with`, `match`, `have`, `panic` or `satisfy`"
                    ),
                }))
            }
        }
    }

    fn after_verb(&mut self, verb: &str, span: Span) -> Result<Phrase> {
        let (kind, wording) = match verb {
            "contains" => {
                let forms = [
                    ("all of", Search::AllOf),
                    ("any of", Search::AnyOf),
                    ("in order", Search::InOrder),
                ];
                match forms.into_iter().find(|(words, _)| self.eat(words)) {
                    Some((words, search)) => self.search(search, &format!("contain {words}"))?,
                    None => self.search(Search::Contains, "contain")?,
                }
            }
            "starts" => {
                self.expect("with", "starts with X")?;
                self.search(Search::StartsWith, "start with")?
            }
            "ends" => {
                self.expect("with", "ends with X")?;
                self.search(Search::EndsWith, "end with")?
            }
            "matches" => self.after_matches()?,
            "serializes" | "deserializes" | "round" => return self.serde_phrase(verb, span),
            "panics" | "completes" => self.run_phrase(verb)?,
            _ => self.test_phrase(verb, span)?,
        };
        Ok(Phrase::new(kind, span, wording))
    }

    fn search(&mut self, search: Search, wording: &str) -> Result<(Kind, String)> {
        let operand = self.operand("what to look for")?;
        let wording = format!("{wording} {}", operand.text);
        Ok((Kind::Search(search, operand), wording))
    }

    fn after_matches(&mut self) -> Result<(Kind, String)> {
        let start = self.at;
        let next = self.ahead(1);
        let is_pattern =
            next.is("if") || ["@", "|", "::", "!"].iter().any(|op| next.is_operator(op));
        let kind = if !is_pattern && self.eat("regex") {
            Kind::Regex(self.operand("a regex")?)
        } else if !is_pattern && self.eat("glob") {
            Kind::Glob(self.operand("a glob")?)
        } else {
            let pattern = self.pattern()?;
            let mut guard = None;
            if self.eat("if") {
                if self.is_clause_end() {
                    return Err(self.missing("a condition"));
                }
                let start = self.at;
                self.rust(Extent::Guard, Expr::parse)?;
                guard = Some(tokens::stream(self.since(start)));
            }
            Kind::Matches(pattern, guard)
        };
        Ok((kind, format!("match {}", self.text_since(start))))
    }

    /// `satisfies(TEST)` and the quantifiers.
    fn test_phrase(&mut self, verb: &str, span: Span) -> Result<(Kind, String)> {
        let counted: Option<fn(Operand) -> Quantifier> = match verb {
            "exactly" => Some(Quantifier::Exactly),
            "at_least" => Some(Quantifier::AtLeast),
            "at_most" => Some(Quantifier::AtMost),
            _ => None,
        };
        let count = if counted.is_some() { "2, " } else { "" };
        let usage = |what| format!("`{verb}` takes {what}, as in `{verb}({count}|x| *x > 0)`");
        let Some(group) = self.eat_group(Delimiter::Parenthesis) else {
            return Err(Error::new(span, usage("its test in parentheses")));
        };
        let start = self.at - 1;
        let kind = self.inside(group, |cursor| {
            let quantifier = match (counted, verb) {
                (Some(counted), _) => {
                    let count = cursor.expression(Extent::Whole).ok();
                    let count = count.filter(|_| cursor.eat_operator(","));
                    let missing = || Error::new(group.span(), usage("a number and a test"));
                    Some(counted(count.ok_or_else(missing)?))
                }
                (None, "all") => Some(Quantifier::All),
                (None, "any") => Some(Quantifier::Any),
                (None, "none") => Some(Quantifier::None),
                (None, _) => None,
            };
            if cursor.is_empty() {
                return Err(Error::new(group.span(), usage("a test")));
            }
            let test = cursor.test()?;
            Ok(match quantifier {
                Some(quantifier) => Kind::Quantified(quantifier, test),
                None => Kind::Satisfies(test),
            })
        })?;
        let wording = match &kind {
            Kind::Satisfies(Test::Closure(closure)) => format!("satisfy {}", closure.text),
            Kind::Satisfies(Test::Function(function)) => format!("satisfy {}", function.text),
            Kind::Satisfies(_) => format!("satisfy {}", self.text_since(start)),
            _ => format!("satisfy {verb}{}", self.text_since(start)),
        };
        Ok((kind, wording))
    }

    fn after_is(&mut self) -> Result<Phrase> {
        if let Some(json) = self.is_json()? {
            return Ok(json);
        }
        let (start, span) = (self.at, self.span());
        let kind = if self.eat("in") {
            Kind::In(self.operand("a range or a collection")?)
        } else if self.eat("close to") {
            let operand = self.operand("a value")?;
            if !self.eat("within") {
                let at = if self.is_clause_end() {
                    span
                } else {
                    self.span()
                };
                let message = "`is close to` needs a tolerance: \
                               add `within 0.001`, `within 1%` or `within 4 ulps`";
                return Err(Error::new(at, message));
            }
            Kind::Close(operand, Box::new(self.tolerance()?))
        } else if self.eat("equivalent to") {
            Kind::Equivalent(self.operand("a value")?, self.options(&[])?)
        } else if !self.ahead(1).is_clause_end() && self.eat("like") {
            Kind::Like(self.whole_shape()?)
        } else {
            return self.is_word();
        };
        let wording = format!("be {}", self.text_since(start));
        Ok(Phrase::new(kind, span, wording))
    }

    pub(crate) fn tolerance(&mut self) -> Result<Tolerance> {
        let length = (0..)
            .find(|&at| self.ahead(at).is_clause_end())
            .unwrap_or(0);
        if let [number @ .., sign] = &self.rest()[..length]
            && is_punct(Some(sign), '%')
        {
            let percent = self.nested(number, sign.span(), |cursor| cursor.operand("a number"))?;
            self.at += length;
            return Ok(Tolerance::Percent(percent));
        }
        let tolerance = self.operand("a tolerance")?;
        Ok(match self.eat("ulps") || self.eat("ulp") {
            true => Tolerance::Ulps(tolerance),
            false => Tolerance::Absolute(tolerance),
        })
    }
}
