//! Records the items, and binds their names.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Ident, Item, ReturnType, Signature};

use super::record::{Kind, Record};
use super::{Reader, name_of, types};
use crate::Visibility;
use crate::names::{Binding, FullPath, Written, child};

/// What all records are made from.
pub(super) struct Head<'a> {
    pub(super) kind: Kind,
    pub(super) path: FullPath,
    pub(super) span: Span,
    pub(super) visibility: Visibility,
    pub(super) attributes: &'a [Attribute],
}

impl<'a> Head<'a> {
    pub(super) fn new(
        kind: Kind,
        parent: &[String],
        name: &Ident,
        visibility: Visibility,
        attributes: &'a [Attribute],
    ) -> Self {
        Self {
            kind,
            path: child(parent, &name_of(name)),
            span: name.span(),
            visibility,
            attributes,
        }
    }
}

pub(super) fn visibility(written: &syn::Visibility) -> Visibility {
    match written {
        syn::Visibility::Public(_) => Visibility::Public,
        syn::Visibility::Restricted(to) if to.path.is_ident("crate") => Visibility::Crate,
        syn::Visibility::Restricted(to) if to.path.is_ident("self") => Visibility::Private,
        syn::Visibility::Restricted(_) => Visibility::Restricted,
        syn::Visibility::Inherited => Visibility::Private,
    }
}

impl Reader {
    pub(super) fn item(&mut self, item: &Item) {
        if self.skips(attributes_of(item)) {
            return;
        }
        let walk = |reader: &mut Self| visit::visit_item(reader, item);
        match item {
            Item::Mod(module) => self.module(module),
            Item::Use(import) => self.import(import),
            Item::ExternCrate(import) => self.extern_crate(import),
            Item::Macro(call) => self.macro_item(call),
            Item::Impl(block) => self.impl_block(block),
            Item::Trait(declared) => {
                let head = self.declare(Kind::Trait, &declared.ident, &declared.vis, item);
                self.trait_item(head, declared);
            }
            Item::Fn(function) => {
                let head = self.declare(Kind::Function, &function.sig.ident, &function.vis, item);
                self.function(head, &function.sig, walk);
            }
            Item::Struct(data) => {
                let head = self.declare(Kind::Struct, &data.ident, &data.vis, item);
                self.data(head, &data.generics, |reader, owner| {
                    reader.fields(owner, None, &data.fields);
                });
            }
            Item::Union(data) => {
                let head = self.declare(Kind::Union, &data.ident, &data.vis, item);
                self.data(head, &data.generics, |reader, owner| {
                    reader.fields(owner, None, &data.fields.named);
                });
            }
            Item::Enum(data) => {
                let head = self.declare(Kind::Enum, &data.ident, &data.vis, item);
                self.data(head, &data.generics, |reader, owner| {
                    reader.variants(owner, data)
                });
            }
            Item::Type(alias) => {
                let path = child(self.source.scopes.path(self.scope), &name_of(&alias.ident));
                let inside = self.types_in(&alias.ty);
                self.source.aliases.entry(path).or_default().extend(inside);
                let meant = types::head(&alias.ty).map(|path| self.written(path));
                self.bind(
                    &alias.ident,
                    meant.map_or(Binding::Type, Binding::Alias),
                    &alias.vis,
                );
                walk(self);
            }
            Item::Const(syn::ItemConst { ident, vis, .. })
            | Item::Static(syn::ItemStatic { ident, vis, .. }) => {
                self.bind(ident, Binding::Value, vis);
                walk(self);
            }
            Item::ForeignMod(block) => {
                for foreign in &block.items {
                    match foreign {
                        syn::ForeignItem::Fn(f) => self.bind(&f.sig.ident, Binding::Value, &f.vis),
                        syn::ForeignItem::Static(s) => self.bind(&s.ident, Binding::Value, &s.vis),
                        _ => {}
                    }
                }
                walk(self);
            }
            _ => walk(self),
        }
    }

    pub(super) fn bind(&mut self, name: &Ident, binding: Binding, written: &syn::Visibility) {
        let is_private = visibility(written) == Visibility::Private;
        (self.source.scopes).bind(self.scope, &name_of(name), binding, is_private);
    }

    fn declare<'a>(
        &mut self,
        kind: Kind,
        name: &Ident,
        vis: &syn::Visibility,
        item: &'a Item,
    ) -> Head<'a> {
        let binding = if kind == Kind::Function {
            Binding::Value
        } else {
            Binding::Type
        };
        self.bind(name, binding, vis);
        let parent = self.source.scopes.path(self.scope);
        Head::new(kind, parent, name, visibility(vis), attributes_of(item))
    }

    /// Adds a record, to which all that `walk` mentions belongs.
    pub(super) fn record(
        &mut self,
        head: Head,
        walk: impl FnOnce(&mut Self, usize),
    ) -> &mut Record {
        let (attributes, derives) = self.attributes(head.attributes);
        let (index, start) = (self.source.records.len(), self.source.mentions.len());
        self.source.records.push(Record {
            kind: head.kind,
            path: head.path,
            module: self.source.scopes.path(self.scope).to_vec(),
            place: self.place(head.span),
            visibility: head.visibility,
            attributes,
            derives,
            mentions: start..start,
            owner: None,
            block: None,
            types: Vec::new(),
            is_async: false,
            is_const: false,
            is_unsafe: false,
        });
        self.with_locals(|reader| walk(reader, index));
        let record = &mut self.source.records[index];
        record.mentions.end = self.source.mentions.len();
        record
    }

    fn types_in(&self, ty: &syn::Type) -> Vec<Written> {
        let mut paths = Vec::new();
        types::named_in(ty, &mut paths);
        paths.iter().map(|path| self.written(path)).collect()
    }

    fn typed(
        &mut self,
        head: Head,
        ty: Option<&syn::Type>,
        walk: impl FnOnce(&mut Self),
    ) -> &mut Record {
        let types = ty.map(|ty| self.types_in(ty)).unwrap_or_default();
        let record = self.record(head, |reader, _| walk(reader));
        record.types = types;
        record
    }

    pub(super) fn function(
        &mut self,
        head: Head,
        signature: &Signature,
        walk: impl FnOnce(&mut Self),
    ) -> &mut Record {
        let returned = match &signature.output {
            ReturnType::Type(_, returned) => Some(&**returned),
            ReturnType::Default => None,
        };
        let record = self.typed(head, returned, walk);
        record.is_async = signature.asyncness.is_some();
        record.is_const = signature.constness.is_some();
        record.is_unsafe = matches!(signature.safety, syn::Safety::Unsafe(_));
        record
    }

    pub(super) fn data(
        &mut self,
        head: Head,
        generics: &syn::Generics,
        members: impl FnOnce(&mut Self, usize),
    ) {
        let attributes = head.attributes;
        self.record(head, |reader, index| {
            attributes.iter().for_each(|a| reader.visit_attribute(a));
            reader.visit_generics(generics);
            members(reader, index);
        });
    }

    fn variants(&mut self, owner: usize, data: &syn::ItemEnum) {
        let scope = self.source.scopes.named(self.scope, &name_of(&data.ident));
        for variant in &data.variants {
            if self.skips(&variant.attrs) {
                continue;
            }
            let name = name_of(&variant.ident);
            self.source.scopes.bind(scope, &name, Binding::Type, false);
            variant.attrs.iter().for_each(|a| self.visit_attribute(a));
            self.fields(owner, Some(&name), &variant.fields);
            if let Some((_, value)) = &variant.discriminant {
                self.visit_expr(value);
            }
        }
    }

    fn fields<'a>(
        &mut self,
        owner: usize,
        variant: Option<&str>,
        fields: impl IntoIterator<Item = &'a syn::Field>,
    ) {
        for (index, field) in fields.into_iter().enumerate() {
            if self.skips(&field.attrs) {
                continue;
            }
            let of = &self.source.records[owner];
            let (parent, visibility) = match variant {
                Some(variant) => (child(&of.path, variant), of.visibility),
                None => (of.path.clone(), visibility(&field.vis)),
            };
            let name = field.ident.as_ref().map_or(index.to_string(), name_of);
            let head = Head {
                kind: Kind::Field,
                path: child(&parent, &name),
                span: (field.ident.as_ref()).map_or_else(|| field.ty.span(), Ident::span),
                visibility,
                attributes: &field.attrs,
            };
            let walk = |reader: &mut Self| reader.visit_field(field);
            self.typed(head, Some(&field.ty), walk).owner = Some(owner);
        }
    }
}

fn attributes_of(item: &Item) -> &[Attribute] {
    match item {
        Item::Const(item) => &item.attrs,
        Item::Enum(item) => &item.attrs,
        Item::ExternCrate(item) => &item.attrs,
        Item::Fn(item) => &item.attrs,
        Item::ForeignMod(item) => &item.attrs,
        Item::Impl(item) => &item.attrs,
        Item::Macro(item) => &item.attrs,
        Item::Mod(item) => &item.attrs,
        Item::Static(item) => &item.attrs,
        Item::Struct(item) => &item.attrs,
        Item::Trait(item) => &item.attrs,
        Item::TraitAlias(item) => &item.attrs,
        Item::Type(item) => &item.attrs,
        Item::Union(item) => &item.attrs,
        Item::Use(item) => &item.attrs,
        _ => &[],
    }
}
