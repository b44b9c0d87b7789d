//! Spells out the types that stubs and checks of one method must have.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{GenericArgument, Lifetime, PathArguments, Type, TypeParamBound};

use super::keep;
use crate::mock::model::{Argument, Face, Finish, Form, Method, Mock, Timing};
use crate::mock::types;

/// A function with the method's name and number of arguments, which returns its `Method`.
pub(super) fn lookup(mock: &Mock, method: &Method, face: &Face) -> TokenStream {
    let (name, docs, threads) = (&method.signature.ident, &method.docs, mock.threads());
    let (send, sync) = if mock.one_thread {
        (quote!(), quote!())
    } else {
        (quote!(__enjamb::Send+), quote!(__enjamb::Sync+))
    };
    let slots = face.arguments.iter().map(|argument| {
        let (name, description) = (
            &argument.name,
            description(method, argument, quote!(#send #sync)),
        );
        quote!(#name: __enjamb::Slot<#description>)
    });

    let given = face.arguments.iter().map(|it| &it.ty);
    let given = quote!(#(#given),*);
    let binder = binder(method, &given);
    let value = match &face.output.finish {
        Finish::LendMut { owned, .. } => lasting(method, owned, &quote!()),
        _ => lasting(method, &face.output.ty, &quote!()),
    };
    let answered = match method.timing {
        Timing::OnCall { .. } => value.clone(),
        _ => lasting(method, &face.output.ty, &given),
    };
    let later = if method.timing == Timing::Sync {
        quote!(__enjamb::NotAsync)
    } else {
        let call = Lifetime::new("'enjamb_call", Span::call_site());
        let given = face.arguments.iter().map(|it| shortened(&it.ty, &call));
        let given = quote!(#(#given),*);
        let others = types::among(&method.lifetimes, &given);
        let lasts = match method.timing {
            Timing::OnCall { borrows: false, .. } => quote!('static),
            _ => quote!(#call),
        };
        quote! {
            __enjamb::AsyncAnswer<dyn #send #sync for<#call #(, #others)*> __enjamb::Fn(&#call (), #given)
                -> __enjamb::Pin<__enjamb::Box<dyn #send __enjamb::Future<Output = #value> + #lasts>>>
        }
    };

    let text = name.unraw().to_string();
    let names = face.arguments.iter().map(|it| it.name.unraw().to_string());
    let (declarations, bounds) = (
        face.parameters.iter().map(|it| &it.declaration),
        &face.bounds,
    );
    let narrowed = narrowed(face);
    quote! {
        #(#docs)*
        #[inline]
        pub fn #name<#(#declarations),*>(&self, #(#slots),*) -> __enjamb::Method<
            #value,
            dyn #send #sync #binder __enjamb::Fn(#given) -> #answered,
            dyn #send #binder __enjamb::FnMut(#given) -> #answered,
            #later,
            __enjamb::#threads,
        >
        where #(#bounds,)*
        {
            __enjamb::Method::new(&self.0.0, #text, &[#(#names),*]) #narrowed
        }
    }
}

/// A function that returns the async closure it is given, whose parameters get their types thereby.
pub(super) fn async_closure(_: &Mock, method: &Method, face: &Face) -> TokenStream {
    let name = &method.signature.ident;
    let given = face.arguments.iter().map(|it| &it.ty);
    let given = quote!(#(#given),*);
    let (binder, value) = (
        binder(method, &given),
        lasting(method, &face.output.ty, &quote!()),
    );
    let (declarations, bounds) = (
        face.parameters.iter().map(|it| &it.declaration),
        &face.bounds,
    );
    quote! {
        pub fn #name<#(#declarations,)* EnjambAnswer>(&self, answer: EnjambAnswer) -> EnjambAnswer
        where EnjambAnswer: #binder __enjamb::AsyncFn(#given) -> #value, #(#bounds,)*
        {
            answer
        }
    }
}

fn description(method: &Method, argument: &Argument, threads: TokenStream) -> TokenStream {
    if let Form::Opaque(_) = argument.form {
        return quote!(__enjamb::Opaque);
    }
    let (subject, _) = argument.subject();
    let kept = keep::kept_type(subject);
    let (live_binder, kept_binder) = (binder(method, subject), binder(method, &kept));
    quote! {
        __enjamb::Argument<
            dyn #threads #live_binder __enjamb::Fn(&(#subject), __enjamb::bool) -> __enjamb::Outcome,
            #kept_binder fn(&(#kept)),
        >
    }
}

fn narrowed(face: &Face) -> Option<TokenStream> {
    let types = face
        .parameters
        .iter()
        .filter(|it| !it.is_const)
        .map(|it| &it.name);
    let names = face.parameters.iter().map(|it| {
        let name = &it.name;
        if it.is_const {
            quote!(&__enjamb::ToString::to_string(&#name))
        } else {
            quote!(__enjamb::type_name::<#name>())
        }
    });
    let narrowed = quote!(.of_types::<(#(__enjamb::PhantomData<#types>,)*)>(&[#(#names),*]));
    (!face.parameters.is_empty()).then_some(narrowed)
}

/// `for<..>` with the lifetime parameters that show in `tokens`.
fn binder(method: &Method, tokens: &impl ToTokens) -> Option<TokenStream> {
    let lifetimes = types::among(&method.lifetimes, tokens);
    (!lifetimes.is_empty()).then(|| quote!(for<#(#lifetimes),*>))
}

/// `ty` with every lifetime `'static`, apart from the named ones that show in `given`.
fn lasting(method: &Method, ty: &Type, given: &TokenStream) -> TokenStream {
    let lent = types::among(&method.lifetimes, given);
    let others: Vec<_> = method
        .lifetimes
        .iter()
        .filter(|it| !lent.contains(it))
        .collect();
    let tokens = types::make_static(ty, &others);
    if keep::is_simple(ty) {
        return tokens;
    }
    quote!(<fn(&'static ()) -> #tokens as __enjamb::Returns>::Output)
}

/// `ty` with `lifetime` for each of its own that is sure to be able to shrink to it.
fn shortened(ty: &Type, lifetime: &Lifetime) -> Type {
    let shorten = |old: &mut Lifetime| {
        if old.ident != "static" {
            *old = lifetime.clone();
        }
    };
    let mut ty = ty.clone();
    match &mut ty {
        Type::Reference(reference) => {
            shorten(reference.lifetime.get_or_insert_with(|| lifetime.clone()));
            if reference.mutability.is_none() {
                *reference.elem = shortened(&reference.elem, lifetime);
            }
        }
        Type::Group(group) => *group.elem = shortened(&group.elem, lifetime),
        Type::Paren(paren) => *paren.elem = shortened(&paren.elem, lifetime),
        Type::Slice(slice) => *slice.elem = shortened(&slice.elem, lifetime),
        Type::Tuple(tuple) => tuple
            .elems
            .iter_mut()
            .for_each(|it| *it = shortened(it, lifetime)),
        Type::TraitObject(object) => {
            for bound in &mut object.bounds {
                if let TypeParamBound::Lifetime(old) = bound {
                    shorten(old);
                }
            }
        }
        Type::Path(path)
            if ["Box", "Cow", "Option", "Vec"].contains(&&*types::last_name(&path.path)) =>
        {
            let last = path
                .path
                .segments
                .last_mut()
                .map(|last| &mut last.arguments);
            if let Some(PathArguments::AngleBracketed(angled)) = last {
                for argument in &mut angled.args {
                    match argument {
                        GenericArgument::Type(part) => *part = shortened(part, lifetime),
                        GenericArgument::Lifetime(old) => shorten(old),
                        _ => {}
                    }
                }
            }
        }
        _ => {}
    }
    ty
}
