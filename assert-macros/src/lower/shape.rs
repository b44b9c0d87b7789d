//! Shapes. Each part becomes a clause on a longer name, such as `order.items[0].qty`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::claim::Getter;
use super::hints::with_field_hint;
use super::phrase::placed;
use super::{Claim, Lowerer, Mode, Subject, Volume, at, let_in, scoped};
use crate::syntax::{Field, Fields, Items, Shape};
use crate::tokens::{self, is_punct};

impl Lowerer {
    /// `mode` is never negated: a shape is negated as a whole.
    pub(crate) fn shape(&mut self, shape: &Shape, subject: &Subject, mode: &Mode) -> TokenStream {
        match shape {
            Shape::Anything => self.pass(),
            Shape::Matcher(matcher) => self.matcher(matcher, subject, mode),
            Shape::Fields(fields) => {
                with_field_hint(fields, subject, self.fields(fields, subject, mode))
            }
            Shape::Tuple(path, items) => self.tuple(path.as_ref(), items, subject, mode),
            Shape::List(items) => self.list(items, subject, mode),
            Shape::Unordered(items) => self.unordered(items, subject, mode),
        }
    }

    fn fields(&mut self, fields: &Fields, subject: &Subject, mode: &Mode) -> TokenStream {
        let mut named: Vec<(&TokenTree, Ident)> = Vec::new();
        let mut outcomes = Vec::new();
        for field in &fields.fields {
            let (first, rest) = (&field.access[0], &field.access[1..]);
            let span = at(first.span());
            let is_method = matches!(rest.first(), Some(TokenTree::Group(g)) if g.delimiter() == Delimiter::Parenthesis)
                || is_punct(rest.first(), ':');
            let value = if fields.path.is_some() && !is_method {
                let known = named
                    .iter()
                    .find(|known| known.0.to_string() == first.to_string());
                let local = known.map_or_else(|| self.local(span), |known| placed(&known.1, span));
                if known.is_none() {
                    named.push((first, local.clone()));
                }
                quote_spanned!(span=> &(*#local) #(#rest)*)
            } else {
                let (owner, access) = (placed(&subject.local, span), &field.access);
                quote_spanned!(span=> &#owner.#(#access)*)
            };
            outcomes.push(self.field(field, &value, subject, mode));
        }
        let clauses = self.clauses(outcomes);
        let Some(path) = &fields.path else {
            return clauses;
        };
        let (names, locals): (Vec<_>, Vec<_>) = named.into_iter().unzip();
        let rest = fields.has_rest.then(|| quote!(..));
        let inner = group(
            Delimiter::Brace,
            quote!(#(#names: #locals,)* #rest),
            fields.braces,
        );
        self.variant(&quote!(#path #inner), Some(path), &clauses, subject, mode)
    }

    fn field(
        &mut self,
        field: &Field,
        value: &TokenStream,
        subject: &Subject,
        mode: &Mode,
    ) -> TokenStream {
        let local = self.local(field.access[0].span());
        let part = subject.part(local, &format!(".{}", tokens::text(&field.access)));
        let outcome = self.shape(&field.shape, &part, mode);
        let_in(&part.local, value, &outcome)
    }

    fn tuple(
        &mut self,
        path: Option<&TokenStream>,
        items: &Items,
        subject: &Subject,
        mode: &Mode,
    ) -> TokenStream {
        let (mut patterns, mut outcomes) = (Vec::new(), Vec::new());
        for (index, (shape, _)) in items.items.iter().enumerate() {
            let step = match items.rest {
                Some(rest) if index >= rest => {
                    format!(".(last - {})", items.items.len() - index - 1)
                }
                _ => format!(".{index}"),
            };
            let part = subject.part(
                self.local(items.brackets),
                &step.replace("(last - 0)", "last"),
            );
            outcomes.push(self.shape(shape, &part, mode));
            let local = &part.local;
            patterns.push(quote!(#local));
        }
        if let Some(rest) = items.rest {
            patterns.insert(rest, quote!(..));
        }
        let inner = group(
            Delimiter::Parenthesis,
            quote!(#(#patterns,)*),
            items.brackets,
        );
        self.variant(
            &quote!(#path #inner),
            path,
            &self.clauses(outcomes),
            subject,
            mode,
        )
    }

    /// Runs `clauses` if the subject matches `pattern`.
    fn variant(
        &mut self,
        pattern: &TokenStream,
        path: Option<&TokenStream>,
        clauses: &TokenStream,
        subject: &Subject,
        mode: &Mode,
    ) -> TokenStream {
        let mut bindings = Vec::new();
        let value = self.view("pointees", &subject.local, &mut bindings);
        let wanted = format!(
            "to be {}",
            path.map(|path| tokens::text_of(path)).unwrap_or_default()
        );
        let miss = self.miss(
            Claim::new(&subject.name, wanted, self.shown(&subject.local)),
            mode,
        );
        let body = quote_spanned!(Span::mixed_site()=> match #value {
            #pattern => #clauses,
            #[allow(unreachable_patterns)]
            _ => #miss,
        });
        scoped(bindings, body)
    }

    fn list(&mut self, items: &Items, subject: &Subject, mode: &Mode) -> TokenStream {
        let span = at(items.brackets);
        let (rt, wanted, mut bindings) = (self.rt(span), items.items.len(), Vec::new());
        let view = self.collection(&placed(&subject.local, span), &mut bindings);
        let count = self.local(span);
        let mut outcomes = Vec::new();
        for (index, (shape, _)) in items.items.iter().enumerate() {
            if matches!(shape, Shape::Anything) {
                continue;
            }
            let back = wanted - index;
            let (position, step) = match items.rest {
                Some(rest) if index >= rest => (
                    quote_spanned!(span=> #count - #back),
                    format!("[count - {back}]"),
                ),
                _ => (quote_spanned!(span=> #index), format!("[{index}]")),
            };
            let (part, answer) = (subject.part(self.local(span), &step), self.local(span));
            let (outcome, local) = (self.shape(shape, &part, mode), &part.local);
            let claim = Claim::new(
                &subject.name,
                format!("to have {step}"),
                self.shown_view(&view),
            );
            let missing = self.refute(&answer, claim, mode);
            outcomes.push(
                quote_spanned!(span=> match #rt::nth_item(#view, #position) {
                    #answer => match #rt::Finds::found(&#answer) {
                        #rt::Some(#local) => #outcome,
                        #rt::None => #missing,
                    }
                }),
            );
        }
        let (operator, text) = match items.rest {
            Some(_) => (quote_spanned!(span=> >=), ">= "),
            None => (quote_spanned!(span=> ==), ""),
        };
        let mut counted = Subject::new(count.clone(), subject.name.clone());
        counted.getter = Some(Getter {
            word: "count".to_owned(),
            expectation: format!("to have count {text}{wanted}"),
            owner: Some(self.shown_view(&view)),
        });
        let miss = self.miss(
            Claim::about(&counted, "", mode, self.shown_view(&count)),
            mode,
        );
        let clauses = self.clauses(outcomes);
        let body = quote_spanned!(span=> match #rt::count(#view) {
            #count => if #count #operator #wanted { #clauses } else { #miss }
        });
        scoped(bindings, body)
    }

    fn unordered(&mut self, items: &Items, subject: &Subject, mode: &Mode) -> TokenStream {
        let span = at(items.brackets);
        let (rt, trial, held) = (self.rt(span), self.local(span), self.local(span));
        let mut item = Subject::new(self.local(span), String::new());
        item.argument = Some(quote_spanned!(span=> #rt::Held::argument(#held)));
        let inner = Mode {
            negated: false,
            volume: Volume::If(quote_spanned!(span=> #trial.loud)),
        };
        let (outcomes, mut bindings) = self.hoisting(|lowerer| {
            let each = items
                .items
                .iter()
                .map(|(shape, _)| lowerer.shape(shape, &item, &inner));
            each.collect::<Vec<_>>()
        });
        let view = self.collection(&placed(&subject.local, span), &mut bindings);
        let wanted = format!("to be like {} in any order", items.text);
        let claim = Claim::without_values(&subject.name, wanted).text();
        let (indexes, texts) = (0..items.items.len(), items.items.iter().map(|item| &item.1));
        let (item, shown, whole) = (&item.local, self.shown(&item.local), self.shown_view(&view));
        let (is_open, loud) = (items.rest.is_some(), &mode.volume);
        let body = quote_spanned!(span=> {
            let mut __pairing = #rt::Pairing::of(#view, &[#(#texts),*], #is_open, #loud);
            let (__items, __board) = __pairing.parts();
            while let #rt::Some(#trial) = __board.next_trial() {
                let #held = &__items[#trial.item];
                let #item = &**#held;
                let __outcome = match #trial.shape { #(#indexes => #outcomes,)* _ => #rt::Pass };
                __board.record(#trial, __outcome, #shown);
            }
            __board.finish(#claim, #whole)
        });
        scoped(bindings, body)
    }
}

/// The user's own brackets, so that the compiler's errors about a pattern point at them.
fn group(delimiter: Delimiter, inner: TokenStream, span: Span) -> Group {
    let mut group = Group::new(delimiter, inner);
    group.set_span(span);
    group
}
