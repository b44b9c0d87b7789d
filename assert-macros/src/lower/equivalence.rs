//! `is equivalent to`, and its options.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use super::phrase::Site;
use super::{Lowerer, at};
use crate::syntax::{Choice, Operand, Options};

impl Lowerer {
    pub(super) fn equivalent(
        &mut self,
        site: &mut Site<'_>,
        operand: &Operand,
        options: &Options,
    ) -> TokenStream {
        let other = self.borrow(operand, &mut site.bindings);
        let options = self.options(site, options);
        let actual = self.view("trees", &site.subject(), &mut site.bindings);
        let expected = self.view("trees", &other, &mut site.bindings);
        let span = at(site.phrase.span);
        let rt = self.rt(span);
        let call = quote_spanned!(span=> #rt::equivalent(&#actual, &#expected, &#options));
        let mut claim = site.claim(self.shown(&site.subject.local));
        // Otherwise the differences show what matters of the expected value.
        if site.mode.negated {
            claim = claim.with_operand(operand, self.shown(&other));
        }
        self.ask(site, &call, claim)
    }

    /// An expression of the runtime's `Options` type.
    pub(crate) fn options(&mut self, site: &mut Site<'_>, options: &Options) -> TokenStream {
        let span = at(site.phrase.span);
        let rt = self.rt(span);
        let mut built = quote_spanned!(span=> #rt::Options::new());
        for choice in &options.choices {
            built.extend(match choice {
                Choice::Flag(words) => {
                    let method = Ident::new(&words.replace(' ', "_"), span);
                    quote_spanned!(span=> .#method())
                }
                Choice::Ignoring(path) => quote_spanned!(span=> .ignoring(#path)),
                Choice::Only(path) => quote_spanned!(span=> .only(#path)),
                Choice::InAnyOrderAt(path) => quote_spanned!(span=> .in_any_order_at(#path)),
                Choice::KeyedBy(keys, path) => {
                    quote_spanned!(span=> .keyed_by_at(&[#(#keys),*], #path))
                }
                Choice::RenamingType(from, to) => quote_spanned!(span=> .renaming_type(#from, #to)),
                Choice::RenamingField(from, to) => {
                    quote_spanned!(span=> .renaming_field(#from, #to))
                }
                Choice::Within { size, is_percent } => {
                    let size = self.borrow(size, &mut site.bindings);
                    let method = Ident::new(
                        if *is_percent {
                            "within_percent"
                        } else {
                            "within"
                        },
                        span,
                    );
                    quote_spanned!(span=> .#method(#rt::Leeway::size(#size)))
                }
            });
        }
        built
    }
}
