//! Lowers a spec into its function, and the modules and tests that call it.
//!
//! The user's code stays in the module where it was written, so its paths and imports keep their
//! meaning. Only the small test functions are nested.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Attribute, FnArg, Pat, ReturnType};

use super::ast::{Case, Spec};
use super::attributes::{Role, expects_panic, with_role};
use super::body::{Lowering, Route, run_variable};
use super::names;
use crate::tokens::text_of;

struct Harness<'a> {
    spec: &'a Spec,
    runtime: &'a TokenStream,
    /// The alias of the return type.
    output: &'a Ident,
    /// The function that the tests call.
    entry: Ident,
    case: Option<&'a Case>,
}

pub(super) fn lower(spec: &Spec) -> TokenStream {
    let signature = &spec.signature;
    let name = &signature.ident;
    let runtime = match &spec.options.library {
        Some(library) => quote!(#library::__spec),
        None => quote!(::enjamb::__spec),
    };
    let function = format_ident!("__spec_{}", name.unraw().to_string());
    let output = format_ident!("{function}_output");
    let asyncness = &signature.asyncness;
    let (body, routes) = Lowering::new(&runtime, &output, asyncness.is_some()).lower(&spec.body);
    let routes: Vec<_> = routes.iter().enumerate().collect();

    let run = run_variable();
    let harness = |entry: &Ident, case| Harness {
        spec,
        runtime: &runtime,
        output: &output,
        entry: entry.clone(),
        case,
    };
    let mut rows = TokenStream::new();
    let tests = if spec.cases.is_empty() {
        harness(&function, None).node(name, &routes, 0)
    } else {
        let mut tests = TokenStream::new();
        for (index, case) in spec.cases.iter().enumerate() {
            let entry = format_ident!("{function}_row_{index}");
            let arguments = &case.arguments;
            let wait = asyncness.map(|_| quote!(.await));
            rows.extend(quote! {
                #[cfg(test)]
                #asyncness fn #entry(#run: &#runtime::Run) -> #output {
                    #function(#run, #(#arguments),*) #wait
                }
            });
            tests.extend(harness(&entry, Some(case)).node(&case.name, &routes, 0));
        }
        module(name, &tests)
    };

    let returned = match &signature.output {
        ReturnType::Default => quote!(()),
        ReturnType::Type(_, returned) => returned.to_token_stream(),
    };
    let (generics, inputs) = (&signature.generics, &signature.inputs);
    let where_clause = &generics.where_clause;
    let lints = with_role(&spec.attributes, Role::Lint);
    quote! {
        #[cfg(test)]
        type #output = #returned;
        #[cfg(test)]
        #(#lints)*
        #asyncness fn #function #generics(#run: &#runtime::Run, #inputs) -> #output
        #where_clause
        {
            #body
        }
        #rows
        #[cfg(test)]
        #tests
    }
}

fn module(name: &Ident, content: &TokenStream) -> TokenStream {
    quote! {
        #[allow(non_snake_case)]
        mod #name {
            // For the attributes on the tests.
            #[allow(unused_imports)]
            use super::*;
            #content
        }
    }
}

impl Harness<'_> {
    /// The test or module `name`, for routes that share their first `depth` branches.
    fn node(&self, name: &Ident, routes: &[(usize, &Route)], depth: usize) -> TokenStream {
        if let [(number, route)] = routes
            && route.branches.len() == depth
        {
            return self.test(name, *number, route);
        }
        let children = routes
            .chunk_by(|(_, a), (_, b)| std::ptr::eq(a.branches[depth], b.branches[depth]))
            .map(|routes| {
                let step = routes[0].1.branches[depth];
                let conditions = with_role(&step.attributes, Role::Condition);
                let child = self.node(&names::of_step(step), routes, depth + 1);
                quote!(#(#conditions)* #child)
            });
        module(name, &children.collect())
    }

    fn test(&self, name: &Ident, number: usize, route: &Route) -> TokenStream {
        let Self {
            spec,
            runtime,
            output,
            entry,
            case,
        } = self;
        let depth = route.branches.len() + usize::from(case.is_some());
        let outside = std::iter::repeat_n(quote!(super::), depth).collect::<TokenStream>();
        let attributes = self.test_attributes(route);
        let expects_panic = expects_panic(attributes.iter().map(|attribute| &attribute.meta));
        let register = spec.options.test_attribute.clone();
        let register = register.unwrap_or_else(|| quote!(::core::prelude::v1::test));

        let title = spec.signature.ident.unraw().to_string();
        let case = case.map(|case| case_text(spec, case)).unwrap_or_default();
        let steps = route.story.iter().map(|step| {
            let conditions = with_role(&step.attributes, Role::Condition);
            let (keyword, title) = (step.keyword.text(), &step.title);
            quote!(#(#conditions)* (#keyword, #title))
        });
        let run = run_variable();
        let asyncness = &spec.signature.asyncness;
        let caught = match asyncness {
            Some(_) => quote!(#runtime::catch_async(#outside #entry(&#run)).await),
            None => quote!(#runtime::catch(|| #outside #entry(&#run))),
        };
        let (finish, isolate) = if spec.options.isolated {
            let path = quote!(::core::module_path!(), ::core::stringify!(#name));
            let isolate = quote! {
                let ::core::option::Option::Some(child) = #runtime::isolate(&#run, #path) else {
                    return #runtime::Outcome::passed();
                };
            };
            (quote!(child.finish(&#run, #caught)), Some(isolate))
        } else {
            (quote!(#run.finish(#caught)), None)
        };
        let returned = matches!(spec.signature.output, ReturnType::Type(..))
            .then(|| quote!(-> #outside #output));
        quote! {
            #[#register]
            #(#attributes)*
            #[allow(non_snake_case)]
            #asyncness fn #name() #returned {
                let #run = #runtime::Run::new(#title, #case, &[#(#steps),*], #number, #expects_panic);
                #isolate
                #finish
            }
        }
    }

    /// From the outside in. Of two `#[ignore]`s or `#[should_panic]`s, the inner one counts.
    fn test_attributes<'a>(&'a self, route: &Route<'a>) -> Vec<&'a Attribute> {
        let levels = std::iter::once(&self.spec.attributes)
            .chain(self.case.map(|case| &case.attributes))
            .chain(route.branches.iter().map(|step| &step.attributes));
        let mut attributes: Vec<&Attribute> = Vec::new();
        for attribute in levels.flat_map(|level| with_role(level, Role::Test)) {
            for single in ["ignore", "should_panic"] {
                if attribute.path().is_ident(single) {
                    attributes.retain(|outer| !outer.path().is_ident(single));
                }
            }
            attributes.push(attribute);
        }
        attributes
    }
}

/// `negative: a = -1, b = -2`, as the user wrote it.
fn case_text(spec: &Spec, case: &Case) -> String {
    let name = case.name.unraw().to_string();
    let mut text = name.strip_prefix("case_").unwrap_or(&name).to_owned();
    for (index, (input, value)) in spec
        .signature
        .inputs
        .iter()
        .zip(&case.arguments)
        .enumerate()
    {
        let parameter = match input {
            FnArg::Typed(typed) => match &*typed.pat {
                Pat::Ident(binding) => text_of(&binding.ident),
                pattern => text_of(pattern),
            },
            FnArg::Receiver(receiver) => text_of(receiver),
        };
        let separator = if index == 0 { ':' } else { ',' };
        text.push_str(&format!("{separator} {parameter} = {}", text_of(value)));
    }
    text
}
