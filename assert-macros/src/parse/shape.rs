//! Shapes: what follows `is like`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{Error, ExprPath, Result};

use super::cursor::{Cursor, Extent};
use crate::syntax::{Comparison, Field, Fields, Items, Kind, Matcher, Phrase, Shape};
use crate::tokens::{self, is_punct, starts_with_operator};

impl Cursor<'_> {
    /// The shape of `is like`. An `and` after it belongs to the matcher around it.
    pub(super) fn whole_shape(&mut self) -> Result<Shape> {
        let span = self.span();
        let shape = match self.structure()? {
            Some(shape) => shape,
            None if self.starts_clause() => {
                return Err(self.error("`is like` takes a shape, such as `{ id: 7 }`"));
            }
            None => self.value()?,
        };
        match &shape {
            Shape::Fields(fields) if fields.path.is_some() || !fields.fields.is_empty() => {
                Ok(shape)
            }
            Shape::Anything | Shape::Fields(_) => {
                Err(Error::new(span, "everything has this shape: name a field"))
            }
            _ => Ok(shape),
        }
    }

    /// `_`, a value, a shape or a matcher.
    pub(crate) fn shape(&mut self) -> Result<Shape> {
        if self.starts_clause() {
            // `<T>::MAX` starts as a comparison does.
            let mut value = self.clone();
            if !(self.is_operator("<") && value.value().is_ok() && value.is_condition_end()) {
                return Ok(Shape::Matcher(self.matcher()?));
            }
        }
        let shape = match self.structure()? {
            Some(shape) => shape,
            None => self.value()?,
        };
        if self.is("and") || self.is("or") {
            return Err(self.error(
                "a bare value or shape stands alone: write `== a or == b`, or `is like .. and ..`",
            ));
        }
        Ok(shape)
    }

    fn value(&mut self) -> Result<Shape> {
        let operand = self.operand("a value or a matcher")?;
        if let syn::Expr::Range(_) = operand.expr {
            let message = format!(
                "a range here would be compared with `==`: write `is in {0}`, or `== {0}`",
                operand.text
            );
            return Err(Error::new_spanned(operand.tokens, message));
        }
        let (span, wording) = (operand.span, format!("equal {}", operand.text));
        let phrase = Phrase::new(Kind::Compare(Comparison::Equal, operand), span, wording);
        let mut matcher = Matcher::Phrase(Box::new(phrase));
        self.ignoring_case(&mut matcher)?;
        Ok(Shape::Matcher(matcher))
    }

    /// A shape that has parts. Nothing is taken if there is a value instead.
    fn structure(&mut self) -> Result<Option<Shape>> {
        if self.ahead(1).is_clause_end() && self.eat("_") {
            return Ok(Some(Shape::Anything));
        }
        let mut cursor = self.clone();
        let path = cursor.type_path();
        let Some(TokenTree::Group(group)) = cursor.rest().first() else {
            return Ok(None);
        };
        cursor.at += 1;
        let is_unordered = cursor.eat("in any order");
        if !cursor.is_clause_end() {
            return match cursor.is("in") {
                true => Err(cursor.error("expected `in any order`")),
                false => Ok(None),
            };
        }
        let inner = tokens::trees(group.stream());
        let is_repeat = inner.iter().any(|token| is_punct(Some(token), ';'));
        let shape = match group.delimiter() {
            Delimiter::Bracket if path.is_none() && !is_repeat => match self.items(group)? {
                items if is_unordered => Shape::Unordered(items),
                items => Shape::List(items),
            },
            _ if is_unordered => {
                let message = "`in any order` goes after a list, such as `[1, > 5]`";
                return Err(Error::new(cursor.previous_span(), message));
            }
            Delimiter::Brace if !has_base(&inner) => Shape::Fields(self.fields(path, group)?),
            Delimiter::Parenthesis => {
                let mut items = self.items(group)?;
                let is_tuple = path.is_some()
                    || items.rest.is_some()
                    || items.items.len() != 1
                    || is_punct(inner.last(), ',');
                if !is_tuple {
                    items.items.remove(0).0
                } else if path.is_some() && items.rest.is_none() && items.items.iter().all(is_value)
                {
                    // It may be a function, or a type whose fields are private.
                    return Ok(None);
                } else {
                    Shape::Tuple(path, items)
                }
            }
            _ => return Ok(None),
        };
        *self = cursor;
        Ok(Some(shape))
    }

    /// The name of a type or a variant, if one comes next.
    fn type_path(&mut self) -> Option<TokenStream> {
        let (start, mut cursor) = (self.at, self.clone());
        self.ident()
            .or(self.ahead(2).ident().filter(|_| self.is_operator("::")))?;
        let path = cursor.rust(Extent::Whole, ExprPath::parse).ok()?;
        let name = path.path.segments.last()?.ident.to_string();
        name.starts_with(char::is_uppercase).then(|| {
            *self = cursor;
            tokens::stream(self.since(start))
        })
    }

    fn fields(&self, path: Option<TokenStream>, group: &Group) -> Result<Fields> {
        let (mut fields, mut has_rest) = (Vec::new(), false);
        self.inside(group, |cursor| {
            while !cursor.is_empty() {
                has_rest = cursor.eat_operator("..");
                if has_rest {
                    break;
                }
                fields.push(cursor.field()?);
                if !cursor.eat_operator(",") {
                    break;
                }
            }
            Ok(())
        })?;
        Ok(Fields {
            path,
            fields,
            has_rest,
            braces: group.span(),
        })
    }

    fn field(&mut self) -> Result<Field> {
        let rest = self.rest();
        // As in a struct expression, `{ qty }` is short for `{ qty: qty }`.
        if self.ident().is_some() && self.ahead(1).is_condition_end() {
            return Ok(Field {
                access: rest[..1].to_vec(),
                shape: self.value()?,
            });
        }
        let is_colon = |&at: &usize| {
            is_punct(rest.get(at), ':')
                && !starts_with_operator(&rest[at..], "::")
                && !starts_with_operator(&rest[at - 1..], "::")
        };
        let end = rest.iter().position(|token| is_punct(Some(token), ','));
        let colon = (1..end.unwrap_or(rest.len())).find(is_colon);
        let access = colon.map(|colon| rest[..colon].to_vec());
        let Some(access) = access.filter(|access| is_access(access)) else {
            return Err(
                self.error("expected a field and its value, such as `id: 7` or `total(): > 0`")
            );
        };
        self.at += access.len() + 1;
        Ok(Field {
            access,
            shape: self.shape()?,
        })
    }

    /// Shapes between commas, with at most one `..`.
    pub(crate) fn items(&self, group: &Group) -> Result<Items> {
        let (mut items, mut rest) = (Vec::new(), None);
        self.inside(group, |cursor| {
            while !cursor.is_empty() {
                let start = cursor.at;
                if cursor.is_operator("..") && cursor.ahead(2).is_condition_end() {
                    if rest.replace(items.len()).is_some() {
                        return Err(cursor.error("a shape can have only one `..`"));
                    }
                    cursor.at += 2;
                } else {
                    items.push((cursor.shape()?, cursor.text_since(start)));
                }
                if !cursor.eat_operator(",") {
                    break;
                }
            }
            Ok(())
        })?;
        Ok(Items {
            items,
            rest,
            brackets: group.span(),
            text: tokens::text(&[group.clone().into()]),
        })
    }
}

fn is_value((shape, text): &(Shape, String)) -> bool {
    matches!(shape, Shape::Matcher(Matcher::Phrase(phrase))
        if matches!(&phrase.kind, Kind::Compare(_, operand) if operand.text == *text))
}

/// Whether the braces end in `..base`, which only a value can.
fn has_base(inner: &[TokenTree]) -> bool {
    (0..inner.len()).any(|at| {
        (at == 0 || is_punct(inner.get(at - 1), ','))
            && starts_with_operator(&inner[at..], "..")
            && inner
                .get(at + 2)
                .is_some_and(|next| !is_punct(Some(next), ','))
    })
}

/// Whether `subject.ACCESS` is a chain of fields, calls and indexes.
fn is_access(access: &[TokenTree]) -> bool {
    use syn::Expr::{Field, Index, MethodCall};
    let access = tokens::stream(access);
    matches!(
        syn::parse2(quote::quote!(subject.#access)),
        Ok(Field(_) | Index(_) | MethodCall(_))
    )
}
