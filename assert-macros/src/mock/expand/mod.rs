//! Generates a mock from its model.

mod body;
mod face;
mod keep;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::contract::contract;
use super::model::{Face, Method, Mock, Timing, Trait};
use super::types;

pub(crate) fn mock(mock: &Mock) -> TokenStream {
    let private = mock.private();
    let structure = structure(mock);
    let basics = basics(mock);
    let methods = methods(mock);
    let impls = mock.traits.iter().map(|it| implementation(mock, it));
    let objects = mock.traits.iter().map(|it| objects(mock, it));
    let contract = mock.contract.as_ref().map(|it| contract(mock, it));
    quote! {
        #structure

        #[allow(
            warnings,
            unused,
            deprecated,
            missing_debug_implementations,
            non_snake_case,
            private_bounds,
            private_interfaces,
            refining_impl_trait,
            unreachable_pub,
            clippy::all,
            clippy::nursery,
            clippy::pedantic
        )]
        const _: () = {
            use #private as __enjamb;

            #basics
            #methods
            #(#impls)*
            #(#objects)*
            #contract
        };
    }
}

impl Mock {
    /// The declarations of the parameters, each followed by a comma.
    pub(crate) fn declarations(&self) -> TokenStream {
        let declarations = self.parameters.iter().map(|it| &it.declaration);
        quote!(#(#declarations,)*)
    }

    /// The mock's type, with its parameters.
    pub(crate) fn ty(&self) -> TokenStream {
        let (name, parameters) = (&self.name, self.parameters.iter().map(|it| &it.name));
        quote!(#name<#(#parameters),*>)
    }

    fn threads(&self) -> TokenStream {
        if self.one_thread {
            quote!(OneThread)
        } else {
            quote!(AnyThread)
        }
    }
}

fn structure(mock: &Mock) -> TokenStream {
    let Mock {
        attributes,
        visibility,
        name,
        ..
    } = mock;
    let (private, threads) = (mock.private(), mock.threads());
    // Only the last parameters may have defaults, and a struct's cannot name `Self`.
    let has_default = |it: &&super::model::Parameter| {
        it.default
            .as_ref()
            .is_some_and(|default| !types::mentions(default, "Self"))
    };
    let required =
        mock.parameters.len() - mock.parameters.iter().rev().take_while(has_default).count();
    let parameters = mock.parameters.iter().enumerate().map(|(position, it)| {
        let default = it.default.iter().filter(|_| position >= required);
        let declaration = &it.declaration;
        quote!(#declaration #(= #default)*)
    });
    let used = mock
        .parameters
        .iter()
        .filter(|it| !it.is_const)
        .map(|it| &it.name);
    quote! {
        #(#attributes)*
        #[allow(dead_code, unreachable_pub, clippy::all, clippy::nursery, clippy::pedantic)]
        #visibility struct #name<#(#parameters),*>(
            #private::Handle,
            #private::PhantomData<(#private::#threads, fn(#(&#used),*))>,
        );
    }
}

fn basics(mock: &Mock) -> TokenStream {
    let (root, declarations, ty) = (&mock.root, mock.declarations(), mock.ty());
    let name = mock.name.to_string();
    let is_debug = |it: &Trait| {
        it.path
            .clone()
            .into_iter()
            .last()
            .is_some_and(|it| it.to_string() == "Debug")
    };
    let debug = (!mock.traits.iter().any(is_debug)).then(|| quote! {
        impl<#declarations> __enjamb::Debug for #ty {
            fn fmt(&self, formatter: &mut __enjamb::fmt::Formatter<'_>) -> __enjamb::fmt::Result {
                formatter.write_str(#name)
            }
        }
    });
    quote! {
        impl<#declarations> #ty {
            /// A mock that fails a call which has no stub, default body or `()` to return.
            pub fn new() -> Self {
                Self(__enjamb::Handle::new(#name, false), __enjamb::PhantomData)
            }

            /// A mock that answers a call without a stub by the result's `Default`, if it has one.
            pub fn loose() -> Self {
                Self(__enjamb::Handle::new(#name, true), __enjamb::PhantomData)
            }

            /// The stubs that no call has matched, for `has no unused_stubs`.
            pub fn has_unused_stubs(&self) -> __enjamb::Option<#root::mock::Listing> {
                self.0.unused_stubs()
            }

            /// The calls that no passing `received` has matched, for `has no unchecked_calls`.
            pub fn has_unchecked_calls(&self) -> __enjamb::Option<#root::mock::Listing> {
                self.0.unchecked_calls()
            }
        }

        impl<#declarations> __enjamb::Clone for #ty {
            fn clone(&self) -> Self {
                Self(__enjamb::Clone::clone(&self.0), __enjamb::PhantomData)
            }
        }

        impl<#declarations> __enjamb::Default for #ty {
            fn default() -> Self {
                Self::new()
            }
        }

        #debug

        impl<#declarations> #root::mock::Mock for #ty {
            fn enjamb_handle(&self) -> &__enjamb::Handle {
                &self.0
            }
        }

        impl<#declarations> #root::mock::Dependency for #ty {
            type Mock = Self;

            fn mocked() -> (Self, Self) {
                let mock = Self::new();
                (__enjamb::Clone::clone(&mock), mock)
            }
        }
    }
}

/// The type on which `stub!` and `received` look a method up, so that the compiler checks its name
/// and an editor completes it.
fn methods(mock: &Mock) -> TokenStream {
    let Mock {
        visibility, bounds, ..
    } = mock;
    let (declarations, ty) = (mock.declarations(), mock.ty());
    let name = format_ident!("{}Methods", mock.name.to_string());
    type Generate = fn(&Mock, &Method, &Face) -> TokenStream;
    let block = |view: TokenStream, pick: &dyn Fn(&Method) -> Option<&Face>, generate: Generate| {
        let mut functions = TokenStream::new();
        for (source, method) in mock
            .traits
            .iter()
            .flat_map(|it| it.methods.iter().map(move |m| (it, m)))
        {
            let Some(face) = pick(method) else { continue };
            let inherited = source
                .attributes
                .iter()
                .filter(|it| it.path().is_ident("cfg"));
            let (conditions, function) = (&method.conditions, generate(mock, method, face));
            functions.extend(quote!(#(#inherited)* #(#conditions)* #function));
        }
        (!functions.is_empty()).then(
            || quote!(impl<#declarations> #name<'_, #ty, #view> where #(#bounds,)* { #functions }),
        )
    };
    let waits = |method: &Method| method.timing != Timing::Sync;
    let blocks = [
        block(
            quote!(__enjamb::AnyTypes),
            &|it| Some(&it.any_types),
            face::lookup,
        ),
        block(
            quote!(__enjamb::GivenTypes),
            &|it| it.given_types.as_ref(),
            face::lookup,
        ),
        block(
            quote!(__enjamb::AsyncOnly<__enjamb::AnyTypes>),
            &|it| waits(it).then_some(&it.any_types),
            face::async_closure,
        ),
        block(
            quote!(__enjamb::AsyncOnly<__enjamb::GivenTypes>),
            &|it| it.given_types.as_ref().filter(|_| waits(it)),
            face::async_closure,
        ),
    ];
    quote! {
        #visibility struct #name<'mock, Mock, View>(&'mock Mock, __enjamb::PhantomData<View>);

        impl<#declarations> #ty {
            #[doc(hidden)]
            pub fn enjamb_methods<EnjambView>(&self) -> #name<'_, Self, EnjambView> {
                #name(self, __enjamb::PhantomData)
            }
        }

        #(#blocks)*
    }
}

fn implementation(mock: &Mock, source: &Trait) -> TokenStream {
    let Trait {
        path,
        attributes,
        lifetimes,
        lifetime_bounds,
        other_items,
        ..
    } = source;
    let (declarations, ty, bounds) = (mock.declarations(), mock.ty(), &mock.bounds);
    let methods = source.methods.iter().map(body::method);
    quote! {
        #(#attributes)*
        impl<#(#lifetimes,)* #declarations> #path for #ty where #(#bounds,)* #(#lifetime_bounds,)* {
            #(#other_items)*
            #(#methods)*
        }
    }
}

/// Tells `wire` which mock stands for the trait's objects.
fn objects(mock: &Mock, source: &Trait) -> TokenStream {
    let Trait {
        object: Some(object),
        lifetimes,
        lifetime_bounds,
        ..
    } = source
    else {
        return TokenStream::new();
    };
    let (declarations, ty, bounds) = (mock.declarations(), mock.ty(), &mock.bounds);
    let conditions: Vec<_> = source
        .attributes
        .iter()
        .filter(|it| it.path().is_ident("cfg"))
        .collect();
    let mut markers = vec![quote!()];
    if !mock.one_thread {
        let (send, sync) = (quote!(+ __enjamb::Send), quote!(+ __enjamb::Sync));
        markers.extend([quote!(#send #sync), send, sync]);
    }
    let impls = markers.iter().map(|markers| {
        quote! {
            #(#conditions)*
            impl<#(#lifetimes,)* #declarations> __enjamb::Mocked for dyn #object #markers
            where #(#bounds,)* #(#lifetime_bounds,)*
            {
                type Mock = #ty;

                #[inline]
                fn boxed(mock: #ty) -> __enjamb::Box<Self> {
                    __enjamb::Box::new(mock)
                }
            }
        }
    });
    impls.collect()
}
