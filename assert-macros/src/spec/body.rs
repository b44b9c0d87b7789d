//! Lowers the steps into one function body, in which each test takes its own branches.
//!
//! Shared code is compiled once, so its types are inferred and its variables are used across all
//! the tests, just as they appear to be.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Stmt;

use super::ast::{After, Block, Entry, Keyword, Step};
use super::attributes::{Role, with_role};
use super::steps;

/// The way to one test.
#[derive(Clone, Default)]
pub(super) struct Route<'a> {
    /// The branches that it enters, which name it.
    pub(super) branches: Vec<&'a Step>,
    /// Every step in the order in which it runs.
    pub(super) story: Vec<&'a Step>,
    /// The actions that still wait for a `then!`.
    waiting: Vec<&'a Step>,
}

pub(super) struct Lowering<'a> {
    runtime: &'a TokenStream,
    output: &'a Ident,
    is_async: bool,
    run: Ident,
    /// A test's number is its place in this list.
    routes: Vec<Route<'a>>,
}

/// The argument through which the body learns which test it is.
pub(super) fn run_variable() -> Ident {
    Ident::new("__run", Span::mixed_site())
}

impl<'a> Lowering<'a> {
    pub(super) fn new(runtime: &'a TokenStream, output: &'a Ident, is_async: bool) -> Self {
        Self {
            runtime,
            output,
            is_async,
            run: run_variable(),
            routes: Vec::new(),
        }
    }

    pub(super) fn lower(mut self, body: &'a Block) -> (TokenStream, Vec<Route<'a>>) {
        let tokens = if body.has_steps() {
            self.branches(&body.entries, Route::default())
        } else {
            self.routes.push(Route::default());
            self.around(&body.entries, TokenStream::new(), Clone::clone)
        };
        (tokens, self.routes)
    }

    /// A block that holds steps.
    fn branches(&mut self, entries: &'a [Entry], mut route: Route<'a>) -> TokenStream {
        let mut tokens = TokenStream::new();
        for (index, entry) in entries.iter().enumerate() {
            match entry {
                Entry::Code(code) => code.to_tokens(&mut tokens),
                Entry::Action(step) => route.waiting.push(step),
                Entry::Branch(step) => tokens.extend(self.branch(step, route.clone())),
                Entry::After(after) => {
                    let rest = self.branches(&entries[index + 1..], route);
                    tokens.extend(self.guarded(&rest, after));
                    return tokens;
                }
            }
        }
        let run = &self.run;
        quote!(#tokens #run.lost())
    }

    fn branch(&mut self, step: &'a Step, mut route: Route<'a>) -> TokenStream {
        let actions = match step.keyword {
            Keyword::When | Keyword::Then => std::mem::take(&mut route.waiting),
            Keyword::Given | Keyword::And | Keyword::But => Vec::new(),
        };
        route.story.extend(&actions);
        route.story.push(step);
        route.branches.push(step);

        let first = self.routes.len();
        let inside = if step.keyword == Keyword::Then {
            self.routes.push(route);
            self.unit_block(&step.body.entries)
        } else {
            self.branches(&step.body.entries, route)
        };
        let end = self.routes.len();

        let run = &self.run;
        let inside = actions
            .iter()
            .rfold(quote!(#run.step(); #inside), |rest, action| {
                self.action(action, rest)
            });
        // An action is copied to each `then!`, which may need only a part of what it sets up.
        let copied = (!actions.is_empty()).then(|| {
            quote!(#[allow(dead_code, unused_assignments, unused_imports, unused_mut, unused_variables)])
        });
        let conditions = with_role(&step.attributes, Role::Condition);
        let lints = actions
            .iter()
            .chain([&step])
            .flat_map(|step| with_role(&step.attributes, Role::Lint));
        quote! {
            #(#conditions)* #copied #(#lints)*
            if #run.enters(#first, #end) {
                return { #inside };
            }
        }
    }

    /// An action shares its scope with `rest`, which uses its variables.
    fn action(&self, step: &Step, rest: TokenStream) -> TokenStream {
        let conditions = with_role(&step.attributes, Role::Condition);
        let lower = |code: &TokenStream| {
            let code = terminated(&steps::without_closing_ok(code));
            if conditions.is_empty() {
                return code;
            }
            let Ok(statements) = steps::statements(&code) else {
                return code;
            };
            let each = statements.iter().map(|statement| match statement {
                Stmt::Expr(..) => quote!(#(#conditions)* { #statement }),
                _ => quote!(#(#conditions)* #statement),
            });
            each.collect()
        };
        let run = &self.run;
        let inside = self.around(&step.body.entries, rest, lower);
        quote!(#(#conditions)* #run.step(); #inside)
    }

    /// The body of a `then!` or an `after!`. Its value must be `()`, so no verdict is dropped.
    fn unit_block(&self, entries: &[Entry]) -> TokenStream {
        let (before, last) = match entries {
            [before @ .., Entry::Code(last)] => (before, steps::without_closing_ok(last)),
            _ => (entries, TokenStream::new()),
        };
        let runtime = self.runtime;
        let ending = quote! {
            #[allow(clippy::diverging_sub_expression)]
            let (): () = { #last };
            #[allow(unreachable_code)]
            { #runtime::Outcome::passed() }
        };
        self.around(before, ending, Clone::clone)
    }

    /// Entries that are not steps, and then `rest`.
    fn around(
        &self,
        entries: &[Entry],
        rest: TokenStream,
        lower: impl Fn(&TokenStream) -> TokenStream,
    ) -> TokenStream {
        entries.iter().rfold(rest, |rest, entry| match entry {
            Entry::Code(code) => TokenStream::from_iter([lower(code), rest]),
            Entry::After(after) => self.guarded(&rest, after),
            Entry::Action(_) | Entry::Branch(_) => rest,
        })
    }

    /// Runs `rest`, then the teardown whatever became of `rest`.
    fn guarded(&self, rest: &TokenStream, after: &After) -> TokenStream {
        let (runtime, output, run) = (self.runtime, self.output, &self.run);
        let caught = |code: &TokenStream| {
            if self.is_async {
                quote!(#runtime::catch_async::<#output, _>(async { #code }).await)
            } else {
                quote!(#runtime::catch::<#output, _>(|| { #code }))
            }
        };
        let (test, teardown) = (caught(rest), caught(&self.unit_block(&after.body.entries)));
        quote!(#run.after(#test, #teardown))
    }
}

fn terminated(code: &TokenStream) -> TokenStream {
    match code.clone().into_iter().last() {
        Some(TokenTree::Punct(last)) if last.as_char() == ';' => code.clone(),
        Some(last) => quote_spanned!(Span::call_site().located_at(last.span())=> #code;),
        None => TokenStream::new(),
    }
}
