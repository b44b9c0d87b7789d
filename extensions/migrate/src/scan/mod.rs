//! One walk over a file's tokens. It reads tokens, not a syntax tree, so that the bodies of macros
//! are treated like any other code.

mod attributes;
mod facts;
mod guards;
mod items;
mod macros;
mod uses;

use proc_macro2::{Delimiter, Group, TokenTree};

use self::attributes::Attributes;
pub use self::facts::*;
use self::guards::UnsafeCode;
use crate::report::Reason;
use crate::tokens::{Tokens, inside};

pub fn scan(tokens: &[TokenTree]) -> Facts {
    let mut scanner = Scanner::default();
    scanner.module_body(tokens, Context::default(), usize::MAX);
    scanner.facts
}

#[derive(Default)]
struct Scanner {
    facts: Facts,
    /// Where each open module or block ends, outermost first.
    scope_ends: Vec<usize>,
    /// Whether the function being read looks at the payload of a panic.
    reads_payload: bool,
    /// How many `$name`s have been met in const contexts.
    const_metavariables: usize,
}

impl Context {
    fn under(&self, attributes: &Attributes) -> Self {
        let mut context = self.clone();
        context.is_test |= attributes.is_test_only;
        context.is_conditional |= attributes.is_conditional;
        context
    }

    fn in_const(&self) -> Self {
        Self {
            is_const: true,
            ..self.clone()
        }
    }
}

impl Scanner {
    fn walk(&mut self, tokens: &[TokenTree], context: &Context) {
        let mut at = 0;
        while at < tokens.len() {
            at = self.item(tokens, at, context);
        }
    }

    /// Reads the item or the token at `first`, and says where the next starts.
    fn item(&mut self, tokens: &[TokenTree], first: usize, context: &Context) -> usize {
        let (attributes, start) = Attributes::outer(tokens, first);
        let context = &context.under(&attributes);
        let keyword = items::keyword(tokens, start);
        let word = tokens
            .word(keyword)
            .filter(|_| !tokens.follows(keyword, "$"));
        let end;
        match word.as_deref() {
            Some("fn") if !tokens.is_group(keyword + 1, Delimiter::Parenthesis) => {
                end = items::through_body(tokens, keyword);
                self.function(&tokens[start..end], keyword - start, &attributes, context);
            }
            Some("mod") => {
                end = items::through_body(tokens, keyword);
                self.module(&tokens[keyword..end], &attributes, context);
            }
            Some("use") if !tokens.is_punct(keyword + 1, '<') => {
                end = items::through_semicolon(tokens, keyword);
                self.use_item(&tokens[first..end], context);
            }
            Some("crate") if keyword > 0 && tokens.is_word(keyword - 1, "extern") => {
                end = items::through_semicolon(tokens, keyword);
                let root = tokens.word(keyword + 1).unwrap_or_default();
                let item = &tokens[first..end];
                if attributes.macro_use {
                    self.import(
                        (root, ImportKind::MacroUse, item.bytes()),
                        item,
                        false,
                        context,
                    );
                }
            }
            Some("macro_rules") if tokens.is_punct(keyword + 1, '!') => {
                end = items::through_body(tokens, keyword);
                self.macro_rules(&tokens[keyword..end], &attributes, context);
            }
            Some("const") if tokens.is_group(keyword + 1, Delimiter::Brace) => {
                end = keyword + 2;
                self.walk(&tokens[keyword + 1..end], &context.in_const());
            }
            Some("const" | "static") if items::is_constant(tokens, keyword) => {
                end = items::through_semicolon(tokens, keyword);
                self.walk(&tokens[keyword + 1..end], &context.in_const());
            }
            Some("enum") => {
                end = items::through_body(tokens, keyword);
                self.walk(&tokens[keyword + 1..end], &context.in_const());
            }
            Some("impl" | "trait") if start > first => {
                end = items::through_body(tokens, keyword);
                self.walk(&tokens[keyword + 1..end], context);
            }
            _ if start > first => {
                end = items::through_statement(tokens, start);
                self.walk(&tokens[start..end], context);
            }
            _ => end = self.token(tokens, start, context),
        }
        end
    }

    fn token(&mut self, tokens: &[TokenTree], at: usize, context: &Context) -> usize {
        if let Some(name) = tokens.word(at) {
            if tokens.is_punct(at + 1, '!')
                && let Some(arguments) = tokens.group(at + 2)
                && !["if", "while", "match", "return", "in"].contains(&name.as_str())
            {
                self.macro_call(tokens, at, arguments, context);
                return at + 3;
            }
            if tokens.is_group(at + 1, Delimiter::Parenthesis) || tokens.is_punct(at + 1, ':') {
                self.note_call(&name, context);
            }
            if name == "catch_unwind"
                && self.reads_payload
                && let Some(arguments) = tokens.group(at + 1)
            {
                let obstacle = Some(Reason::CaughtPanic);
                self.group(
                    arguments,
                    &Context {
                        obstacle,
                        ..context.clone()
                    },
                );
                return at + 2;
            }
        } else if let Some(group) = tokens.group(at) {
            match items::is_const_argument(tokens, at) {
                true => self.group(group, &context.in_const()),
                false => self.group(group, context),
            }
        } else if context.is_const && tokens.is_punct(at, '$') && !tokens.is_word(at + 1, "crate") {
            self.const_metavariables += 1;
        }
        at + 1
    }

    fn group(&mut self, group: &Group, context: &Context) {
        let tokens = inside(group);
        match group.delimiter() {
            Delimiter::Brace if !context.definitions.is_empty() => {
                let scope = self.facts.scopes.len();
                self.facts.scopes.push(Scope::Block {
                    parent: context.scope,
                });
                self.scope_ends.push(group.span().byte_range().end);
                self.walk(
                    &tokens,
                    &Context {
                        scope,
                        ..context.clone()
                    },
                );
                self.scope_ends.pop();
            }
            Delimiter::Bracket => {
                let (item, length) = tokens.split_at(items::through_semicolon(&tokens, 0));
                self.walk(item, context);
                self.walk(length, &context.in_const());
            }
            _ => self.walk(&tokens, context),
        }
    }

    fn function(
        &mut self,
        tokens: &[TokenTree],
        keyword: usize,
        attributes: &Attributes,
        context: &Context,
    ) {
        let is = |qualifier| (0..keyword).any(|at| tokens.is_word(at, qualifier));
        let expected_panic = attributes.expected_panic.clone();
        let kind = DefinitionKind::Function { expected_panic };
        let mut context = self.define(tokens, keyword + 1, kind, context);
        context.is_const = is("const");

        let first_call = self.facts.calls.len();
        let reads_payload = tokens.mentions(&|word| word.starts_with("downcast"));
        let outer = std::mem::replace(&mut self.reads_payload, reads_payload);
        self.walk(tokens.get(keyword + 2..).unwrap_or_default(), &context);
        self.reads_payload = outer;

        let unsafe_code = UnsafeCode::of(&tokens[keyword..], is("unsafe"));
        self.mark_guards(
            first_call,
            &unsafe_code,
            attributes.is_test_function,
            &context,
        );
    }

    /// Records the definition whose name is at `name`, and gives the context of its body.
    fn define(
        &mut self,
        tokens: &[TokenTree],
        name: usize,
        kind: DefinitionKind,
        context: &Context,
    ) -> Context {
        let outermost = context.definitions.first().copied();
        let mut context = context.clone();
        context.definitions.push(self.facts.definitions.len());
        self.facts.definitions.push(Definition {
            name: tokens.word(name).unwrap_or_default(),
            position: tokens[0].span().start(),
            kind,
            outermost,
            calls: Default::default(),
        });
        context
    }

    fn note_call(&mut self, name: &str, context: &Context) {
        for &definition in &context.definitions {
            self.facts.definitions[definition]
                .calls
                .insert(name.to_owned());
        }
    }

    /// Looks at the calls from `first` on that stand directly in the definition of `body`.
    fn mark_guards(&mut self, first: usize, code: &UnsafeCode, in_test_body: bool, body: &Context) {
        for call in &mut self.facts.calls[first..] {
            if call.context.definitions == body.definitions
                && code.is_guarded_by(&call.arguments, in_test_body)
            {
                call.context.obstacle.get_or_insert(Reason::GuardsUnsafe);
            }
        }
    }

    fn module(&mut self, tokens: &[TokenTree], attributes: &Attributes, context: &Context) {
        let name = tokens.word(1).unwrap_or_default();
        let name = name.trim_start_matches("r#");
        if let Some(body) = tokens.group(tokens.len() - 1) {
            let mut context = context.clone();
            context
                .folder
                .push(attributes.paths.first().map_or(name, String::as_str));
            self.module_body(&inside(body), context, tokens.bytes().end);
            if attributes.macro_use {
                self.export_macros(tokens.bytes());
            }
        } else {
            let paths = attributes.paths.iter().cloned().map(ChildKind::Path);
            let named = (!attributes.always_has_path).then(|| ChildKind::Named(name.to_owned()));
            for kind in paths.chain(named) {
                self.facts.children.push(Child {
                    kind,
                    context: context.clone(),
                });
            }
        }
    }

    fn module_body(&mut self, tokens: &[TokenTree], context: Context, end: usize) {
        let (attributes, start) = Attributes::inner(tokens);
        let mut context = context.under(&attributes);
        context.is_conditional = false;
        context.scope = self.facts.scopes.len();
        self.facts.scopes.push(Scope::Module(Module::default()));
        let mut module = Module {
            is_test: context.is_test,
            first_item: tokens[start..].bytes().start,
            last_use: None,
        };
        self.scope_ends.push(end);
        let (mut at, mut uses_end) = (start, None);
        while at < tokens.len() {
            let next = self.item(tokens, at, &context);
            let (_, keyword) = Attributes::outer(tokens, at);
            let is_import = tokens.is_word(keyword, "use") || tokens.is_word(keyword + 1, "crate");
            if is_import && uses_end.is_none_or(|end| end == at) {
                module.last_use = Some(tokens[at..next].bytes());
                uses_end = Some(next);
            }
            at = next;
        }
        self.scope_ends.pop();
        self.facts.scopes[context.scope] = Scope::Module(module);
    }

    fn use_item(&mut self, tokens: &[TokenTree], context: &Context) {
        if let Ok(item) = syn::parse2::<syn::ItemUse>(tokens.stream()) {
            let is_public = matches!(item.vis, syn::Visibility::Public(_));
            for leaf in uses::leaves(&item.tree) {
                self.import(leaf, tokens, is_public, context);
            }
        }
    }

    fn import(&mut self, leaf: uses::Leaf, item: &[TokenTree], is_public: bool, context: &Context) {
        let (root, kind, range) = leaf;
        let (item, context) = (item.bytes(), context.clone());
        self.facts.imports.push(Import {
            root,
            kind,
            range,
            item,
            is_public,
            context,
        });
    }
}
