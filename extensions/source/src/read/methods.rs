//! Records traits and `impl` blocks, with their methods.

use syn::visit::Visit;
use syn::{ImplItem, TraitItem};

use super::declare::{Head, visibility};
use super::record::{Impl, Kind};
use super::{Reader, name_of, types};
use crate::Visibility;
use crate::names::child;

impl Reader {
    pub(super) fn trait_item(&mut self, head: Head, declared: &syn::ItemTrait) {
        let (parent, visibility) = (head.path.clone(), head.visibility);
        self.data(head, &declared.generics, |reader, owner| {
            for bound in &declared.supertraits {
                reader.visit_type_param_bound(bound);
            }
            for member in &declared.items {
                let walk = |reader: &mut Self| reader.visit_trait_item(member);
                match member {
                    TraitItem::Fn(method) if reader.skips(&method.attrs) => {}
                    TraitItem::Fn(syn::TraitItemFn { attrs, sig, .. }) => {
                        let head = Head::new(Kind::Method, &parent, &sig.ident, visibility, attrs);
                        reader.function(head, sig, walk).owner = Some(owner);
                    }
                    _ => walk(reader),
                }
            }
        });
    }

    pub(super) fn impl_block(&mut self, block: &syn::ItemImpl) {
        let (index, start) = (self.source.impls.len(), self.source.mentions.len());
        let subject = types::head(&block.self_ty);
        let implemented = block.trait_.as_ref().map(|(path, _)| path);
        self.source.impls.push(Impl {
            subject: subject.map(|path| self.written(path)),
            is_direct: matches!(*block.self_ty, syn::Type::Path(_))
                && block.modifiers.polarity.is_none(),
            implemented: implemented.map(|path| self.written(path)),
            mentions: start..start,
        });
        block.attrs.iter().for_each(|a| self.visit_attribute(a));
        self.visit_generics(&block.generics);
        implemented.inspect(|path| self.visit_path(path));
        self.visit_type(&block.self_ty);

        let name = subject.and_then(|path| path.segments.last());
        let name = name.map_or("_".to_owned(), |last| name_of(&last.ident));
        let parent = child(self.source.scopes.path(self.scope), &name);
        for member in &block.items {
            let walk = |reader: &mut Self| reader.visit_impl_item(member);
            match member {
                ImplItem::Fn(method) if self.skips(&method.attrs) => {}
                ImplItem::Fn(syn::ImplItemFn {
                    attrs, vis, sig, ..
                }) => {
                    let visibility = implemented.map_or(visibility(vis), |_| Visibility::Public);
                    let head = Head::new(Kind::Method, &parent, &sig.ident, visibility, attrs);
                    self.function(head, sig, walk).block = Some(index);
                }
                _ => walk(self),
            }
        }
        self.source.impls[index].mentions.end = self.source.mentions.len();
    }
}
