//! Enters modules, and the macro calls that may hold more items.

use std::mem::replace;

use proc_macro2::Span;
use syn::visit::Visit;
use syn::{Attribute, Item, ItemMacro, ItemMod};

use super::declare::{Head, visibility};
use super::files::Position;
use super::record::Kind;
use super::{Reader, name_of, tokens};
use crate::Visibility;
use crate::names::{Binding, Usage};

impl Reader {
    pub(super) fn root(&mut self, file: &syn::File) {
        let (span, position) = (Span::call_site(), self.files.clone());
        self.contents(
            span,
            Visibility::Public,
            &[],
            &file.attrs,
            &file.items,
            position,
        );
        self.source.records[0].place.line = 1;
    }

    pub(super) fn module(&mut self, module: &ItemMod) {
        let (span, visibility) = (module.ident.span(), visibility(&module.vis));
        if let Some((_, items)) = &module.content {
            let position = self.files.inline(module);
            return self.inside(module, |reader| {
                reader.contents(span, visibility, &module.attrs, &[], items, position);
            });
        }
        let files = self.files.files(module, &self.place(span));
        for (position, file) in self.or_note(files).unwrap_or_default() {
            if !self.skips(&file.attrs) {
                self.inside(module, |reader| {
                    let (outer, inner) = (&module.attrs, &file.attrs);
                    // `#[cfg]` may choose between two declarations of one file.
                    let is_new = reader.read.insert((reader.scope, position.file.clone()));
                    let items = if is_new { &file.items[..] } else { &[] };
                    reader.contents(span, visibility, outer, inner, items, position);
                });
            }
        }
    }

    fn or_note<T>(&mut self, result: Result<T, super::ReadError>) -> Option<T> {
        result.map_err(|error| self.error.get_or_insert(error)).ok()
    }

    fn inside(&mut self, module: &ItemMod, walk: impl FnOnce(&mut Self)) {
        self.bind(&module.ident, Binding::Module, &module.vis);
        let inner = self
            .source
            .scopes
            .named(self.scope, &name_of(&module.ident));
        let outer = replace(&mut self.scope, inner);
        walk(self);
        self.scope = outer;
    }

    /// `outer` are the attributes in the file that declares the module, `inner` those in its own.
    fn contents(
        &mut self,
        span: Span,
        visibility: Visibility,
        outer: &[Attribute],
        inner: &[Attribute],
        items: &[Item],
        position: Position,
    ) {
        let head = Head {
            kind: Kind::Module,
            path: self.source.scopes.path(self.scope).to_vec(),
            span,
            visibility,
            attributes: outer,
        };
        let (own, _) = self.attributes(inner);
        let record = self.record(head, |reader, _| {
            outer.iter().for_each(|a| reader.visit_attribute(a));
            reader.items_at(position, items);
        });
        record.attributes.extend(own);
    }

    fn items_at(&mut self, position: Position, items: &[Item]) {
        let outer = replace(&mut self.files, position);
        items.iter().for_each(|item| self.visit_item(item));
        self.files = outer;
    }

    /// Items in a macro's input are taken as they are written. Were they left out, a `mod` in
    /// `cfg_if!` would hide whole files from every rule.
    pub(super) fn macro_item(&mut self, item: &ItemMacro) {
        let call = &item.mac;
        let Some(last) = call.path.segments.last() else {
            return;
        };
        if let Some(name) = &item.ident {
            self.source.scopes.bind_macro(self.scope, &name_of(name));
            self.scan(&call.tokens, None);
        } else if let (true, Ok(path)) = (last.ident == "include", call.parse_body::<syn::LitStr>())
        {
            if let Some((position, file)) = self.or_note(self.files.included(&path.value())) {
                self.items_at(position, &file.items);
            }
        } else {
            self.mention(
                self.written(&call.path),
                Usage::Macro,
                last.ident.span(),
                false,
            );
            let (items, rest) = tokens::items_in(&call.tokens);
            self.scan(&rest, None);
            items.iter().for_each(|item| self.visit_item(item));
        }
    }
}
