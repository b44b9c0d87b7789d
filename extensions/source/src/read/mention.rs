//! Notes every path in the code, with the scope that it is written in.

use proc_macro2::{Span, TokenStream};
use syn::visit::{self, Visit};
use syn::{Expr, Meta, Stmt};

use super::record::Mention;
use super::{Reader, attributes, name_of};
use crate::names::{Usage, Written};

impl Reader {
    pub(super) fn mention(
        &mut self,
        written: Written,
        usage: Usage,
        span: Span,
        is_doubtful: bool,
    ) {
        let is_local = usage == Usage::Leaf
            && matches!(&*written.segments, [name] if self.locals.contains(name));
        if !is_local {
            self.source.mentions.push(Mention {
                written,
                usage,
                place: self.place(span),
                is_doubtful,
            });
        }
    }

    fn mention_path(&mut self, path: &syn::Path, usage: Usage) {
        if let Some(first) = path.segments.first() {
            self.mention(self.written(path), usage, first.ident.span(), false);
        }
    }

    /// The variables that `walk` binds end with it.
    pub(super) fn with_locals(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.locals.len();
        walk(self);
        self.locals.truncate(outer);
    }
}

impl Visit<'_> for Reader {
    fn visit_item(&mut self, item: &syn::Item) {
        // An item does not see the variables around it.
        let outer = std::mem::take(&mut self.locals);
        self.item(item);
        self.locals = outer;
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.mention_path(path, Usage::Leaf);
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.mention_path(&call.path, Usage::Macro);
        self.scan(&call.tokens, None);
    }

    /// Syntax that `syn` knows only as tokens.
    fn visit_token_stream(&mut self, tokens: &TokenStream) {
        self.scan(tokens, None);
    }

    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        self.each_attribute(std::slice::from_ref(attribute), |reader, meta| {
            let is = |names: &[&str]| names.iter().any(|name| meta.path().is_ident(name));
            if is(&["derive"]) {
                for path in attributes::derived(meta) {
                    reader.mention_path(&path, Usage::Macro);
                }
            } else if !is(&["doc", "cfg", "allow", "expect", "warn", "deny", "forbid"]) {
                reader.mention_path(meta.path(), Usage::Macro);
                if let Meta::List(list) = meta {
                    reader.scan(&list.tokens, None);
                }
            }
        });
    }

    /// `pub(in crate::a)` offers something to `a`, and takes nothing from it.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_block(&mut self, block: &syn::Block) {
        let outer = self.scope;
        if block.stmts.iter().any(|s| matches!(s, Stmt::Item(_))) {
            self.scope = self.source.scopes.block(outer);
        }
        self.with_locals(|reader| visit::visit_block(reader, block));
        self.scope = outer;
    }

    fn visit_type_param(&mut self, parameter: &syn::TypeParam) {
        self.locals.push(name_of(&parameter.ident));
        visit::visit_type_param(self, parameter);
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        let name = name_of(&pattern.ident);
        if name.starts_with(char::is_uppercase) {
            self.mention_path(&pattern.ident.clone().into(), Usage::Leaf);
        } else {
            self.locals.push(name);
        }
        visit::visit_pat_ident(self, pattern);
    }

    // In the rest, a value is read before the pattern that binds it: `let connect = connect();`.

    fn visit_local(&mut self, local: &syn::Local) {
        if self.skips(&local.attrs) {
            return;
        }
        local.attrs.iter().for_each(|a| self.visit_attribute(a));
        local
            .init
            .iter()
            .for_each(|init| self.visit_local_init(init));
        self.visit_pat(&local.pat);
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.with_locals(|reader| visit::visit_arm(reader, arm));
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Let(binding) => {
                self.visit_expr(&binding.expr);
                self.visit_pat(&binding.pat);
            }
            Expr::If(choice) => {
                self.with_locals(|reader| {
                    reader.visit_expr(&choice.cond);
                    reader.visit_block(&choice.then_branch);
                });
                if let Some((_, otherwise)) = &choice.else_branch {
                    self.visit_expr(otherwise);
                }
            }
            Expr::ForLoop(each) => self.with_locals(|reader| {
                reader.visit_expr(&each.expr);
                reader.visit_pat(&each.pat);
                reader.visit_block(&each.body);
            }),
            Expr::Closure(_) | Expr::While(_) => {
                self.with_locals(|reader| visit::visit_expr(reader, expression));
            }
            Expr::Block(block) if self.skips(&block.attrs) => {}
            _ => visit::visit_expr(self, expression),
        }
    }
}
