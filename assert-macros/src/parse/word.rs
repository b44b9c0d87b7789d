//! Open words and getters: what follows `is` and `has`.

use proc_macro2::{Delimiter, Ident, TokenStream};
use syn::parse::Parse;
use syn::{AngleBracketedGenericArguments, Error, Result};

use super::cursor::{Cursor, Extent};
use crate::syntax::{Comparison, Kind, Phrase, Word};
use crate::tokens;

impl Cursor<'_> {
    pub(super) fn is_word(&mut self) -> Result<Phrase> {
        let start = self.at;
        if self.is_clause_end() {
            return Err(self.missing("a word, such as `empty`,"));
        }
        let name = self.ident().map(Ident::to_string).unwrap_or_default();
        if ["Some", "None", "Ok", "Err"].contains(&&*name) {
            let word = name.to_lowercase();
            return Err(self.error(format!(
                "words are lower case: write `is {word}`, or use `==` or `matches`"
            )));
        }
        let next = self.ahead(1);
        let is_path = next.is_operator("::") && !next.ahead(2).is_operator("<");
        let is_bool = ["true", "false"].contains(&&*name);
        if name.is_empty() || name.starts_with(char::is_uppercase) || is_path || is_bool {
            return Err(self.error(match self.starts_clause() {
                true => "a comparison needs no `is` before it",
                false => "`is` takes a word, such as `empty`: to compare with a value, write `==`",
            }));
        }
        let instead = match &*name {
            "close" | "approximately" | "near" | "about" => Some("is close to X within E"),
            "equal" => Some("== X"),
            _ if crate::spelling::nearest(&name, &["equivalent"]).is_some() => {
                Some("is equivalent to X")
            }
            "greater" => Some("> X"),
            "less" => Some("< X"),
            "between" => Some("is in A..=B"),
            _ => None,
        };
        let word = self.word("is")?;
        if let Some(instead) = instead.filter(|_| !self.is_clause_end() && !self.is("which")) {
            return Err(Error::new(word.name.span(), format!("write `{instead}`")));
        }
        self.refuse_bare_operand(&word)?;
        let span = word.name.span();
        let wording = format!("be {}", self.text_since(start));
        Ok(Phrase::new(Kind::Word(word), span, wording))
    }

    pub(super) fn after_has(&mut self) -> Result<Phrase> {
        self.require_json_for_pointer()?;
        let start = self.at;
        let Some(name) = self.ident().filter(|_| !self.is_clause_end()) else {
            return Err(match self.is_clause_end() {
                true => self.missing("a word, such as `count 3`,"),
                false => self.error(
                    "`has` takes a word, as in `has count 3`: to look for an item, write `contains`",
                ),
            });
        };
        let next = self.ahead(1);
        let has_arguments = next.group(Delimiter::Parenthesis).is_some()
            || (next.is_operator("::") && next.ahead(2).is_operator("<"));
        let kind = if (next.is_clause_end() || has_arguments) && name != "count" {
            let word = self.word("has")?;
            self.refuse_bare_operand(&word)?;
            Kind::Word(word)
        } else {
            self.at += 1;
            Kind::Getter(name.clone(), self.getter_test(name)?.map(Box::new))
        };
        let wording = format!("have {}", self.text_since(start));
        Ok(Phrase::new(kind, name.span(), wording))
    }

    fn getter_test(&mut self, name: &Ident) -> Result<Option<Phrase>> {
        if self.is("which") && !self.ahead(1).is_operator(".") {
            return Ok(None);
        }
        let span = self.span();
        let kind = if let Some((comparison, operand, _)) = self.comparison()? {
            Kind::Compare(comparison, operand)
        } else if self.eat("in") {
            Kind::In(self.operand("a range or a collection")?)
        } else {
            let starts_clause = self.starts_clause();
            let error = self.error(format!(
                "a getter takes a value, a comparison, `in` or `which`: \
                 write `has {name} which ..`"
            ));
            if self.is_operator("=") {
                return Err(self.error("`=` assigns: to compare, write `==`, or only the value"));
            }
            match self.operand("a value") {
                Ok(operand) if !starts_clause || self.is_clause_end() => {
                    Kind::Compare(Comparison::Equal, operand)
                }
                Err(other) if !starts_clause => return Err(other),
                _ => return Err(error),
            }
        };
        Ok(Some(Phrase::new(kind, span, String::new())))
    }

    fn word(&mut self, verb: &'static str) -> Result<Word> {
        let name = self.ident().ok_or_else(|| self.missing("a word"))?.clone();
        // The compiler's hint for a misspelt word is its method's name.
        if let Some(word) = name.to_string().strip_prefix(&format!("{verb}_")) {
            return Err(self.error(format!("`{verb}` is said twice: write `{verb} {word}`")));
        }
        self.at += 1;
        let mut generics = TokenStream::new();
        if self.is_operator("::") {
            let start = self.at;
            self.rust(Extent::Whole, AngleBracketedGenericArguments::parse)?;
            generics = tokens::stream(self.since(start));
        }
        let parentheses = self.eat_group(Delimiter::Parenthesis);
        let mut arguments = Vec::new();
        if let Some(group) = parentheses {
            self.inside(group, |cursor| {
                while !cursor.is_empty() && (arguments.is_empty() || cursor.eat_operator(",")) {
                    if !cursor.is_empty() {
                        arguments.push(cursor.expression(Extent::Whole)?);
                    }
                }
                Ok(())
            })?;
        }
        Ok(Word {
            verb,
            name,
            generics,
            parentheses: parentheses.cloned(),
            arguments,
        })
    }

    /// `is before t`
    fn refuse_bare_operand(&self, word: &Word) -> Result<()> {
        let continues = ["which", "ignoring", "that", "in any order"]
            .iter()
            .any(|w| self.is(w));
        let is_typo = self.ident().is_some_and(|next| {
            crate::spelling::nearest(&next.to_string(), &["and", "or", "which"]).is_some()
                && !self.ahead(1).is_clause_end()
        });
        if word.parentheses.is_some() || self.is_clause_end() || continues || is_typo {
            return Ok(());
        }
        if self.starts_clause() {
            return Err(self.unexpected());
        }
        let (verb, name) = (word.verb, &word.name);
        Err(self.error(format!(
            "a word takes its operands in parentheses: write `{verb} {name}(..)`"
        )))
    }
}
