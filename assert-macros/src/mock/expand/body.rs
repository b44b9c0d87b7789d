//! The mock's implementation of one method.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Ident, ReturnType};

use super::keep;
use crate::mock::model::{Argument, Face, Finish, Form, Method, Passing, Timing};
use crate::mock::types;

/// Keeps the names of our variables apart from those of a default body and of the user's constants.
macro_rules! code {
    ($($tokens:tt)*) => { quote_spanned!(Span::mixed_site()=> $($tokens)*) };
}

/// One face of the method, as looked up inside its body.
struct View<'a> {
    face: &'a Face,
    method: Ident,
    slots: Vec<Ident>,
}

pub(super) fn method(method: &Method) -> TokenStream {
    let Method {
        conditions,
        signature,
        ..
    } = method;
    let reply = reply(method);
    let body = match method.timing {
        Timing::Sync | Timing::AsyncFn | Timing::OnCall { .. } => reply,
        Timing::OnPoll { boxed: false } => quote!(async move { #reply }),
        Timing::OnPoll { boxed: true } => quote!(__enjamb::Box::pin(async move { #reply })),
    };
    let track = (method.timing != Timing::AsyncFn).then(|| quote!(#[track_caller]));
    quote!(#(#conditions)* #track #signature { #body })
}

fn reply(method: &Method) -> TokenStream {
    let faces = method.given_types.iter().chain([&method.any_types]);
    let views: Vec<View<'_>> = faces
        .enumerate()
        .map(|(index, face)| View::new(index, face))
        .collect();
    // The view that knows most about the types records the call and gives its result.
    let main = &views[0];
    let main_method = &main.method;
    let receiver = method.signature.receiver().map(|it| it.self_token);

    let lookups = views.iter().map(|view| view.lookup(method));
    let conversions = main.face.arguments.iter().map(|argument| {
        let Form::Converted(conversion) = &argument.form else {
            return None;
        };
        let (variable, ty) = (variable(argument), &argument.ty);
        Some(code!(let #variable: #ty = #conversion;))
    });
    let records = main
        .arguments()
        .map(|(argument, slot)| match argument.form {
            Form::Opaque(_) => keep::text(&lent(argument)),
            _ => keep::record(argument.subject().0, &lent(argument), slot),
        });
    let tests = (0..main.slots.len()).map(|position| test(&views, position));
    let needed = match method.default {
        Some(_) => code!(__enjamb::None),
        None => code!(__enjamb::Some(&fallback)),
    };
    let answers = views.iter().map(|view| view.answers(method));
    let default = default(method);
    let adoptions = main
        .arguments()
        .enumerate()
        .map(|(position, (argument, slot))| {
            let is_owned = argument.subject().1 == Passing::Value && !keep::is_simple(&argument.ty);
            let variable = variable(argument);
            (is_owned && !matches!(argument.form, Form::Opaque(_)))
                .then(|| code!(call.adopt(#position, __enjamb::keeper_of(#slot).adopt(#variable));))
        });
    let pending = match method.timing {
        Timing::Sync => None,
        Timing::OnCall { .. } => Some(code!(break 'reply __enjamb::Answering::Now(__enjamb::None))),
        _ => Some(code!(__enjamb::pending::<()>().await)),
    };
    let pending = pending.map(|wait| code!(if call.stays_pending() { #wait }));
    let result = match &main.face.output.finish {
        Finish::LendMut { boxed, .. } => {
            let unbox = boxed.then(|| quote!(&mut **));
            code! {
                let lent = call.lend(&mut #receiver.0, &fallback, #main_method.holder().get());
                return #unbox lent
            }
        }
        _ => main.delivered(method, code!(call.result(&fallback))),
    };
    let finished = finished(method, &main.face.output.finish);
    code! {
        #(#lookups)*
        #(#conversions)*
        let fallback = #main_method.fallback().get();
        let mut call = #main_method.call(
            [#(#records),*],
            &|position, test, explain| match position {
                #(#tests)*
                _ => __enjamb::None,
            },
            #needed,
        );
        let value = 'reply: {
            #(#answers)*
            #default
            #(#adoptions)*
            #pending
            #result
        };
        #finished
    }
}

impl<'a> View<'a> {
    fn new(index: usize, face: &'a Face) -> Self {
        let span = Span::mixed_site();
        let slot = |position| format_ident!("slot{index}_{position}", span = span);
        Self {
            face,
            method: format_ident!("method{index}", span = span),
            slots: (0..face.arguments.len()).map(slot).collect(),
        }
    }

    fn arguments(&self) -> impl Iterator<Item = (&Argument, &Ident)> {
        self.face.arguments.iter().zip(&self.slots)
    }

    fn lookup(&self, method: &Method) -> TokenStream {
        let Self {
            face,
            method: variable,
            slots,
        } = self;
        let receiver = method.signature.receiver().map(|it| it.self_token);
        let (name, types) = (
            &method.signature.ident,
            face.parameters.iter().map(|it| &it.name),
        );
        let view = if face.parameters.is_empty() {
            quote!(AnyTypes)
        } else {
            quote!(GivenTypes)
        };
        code! {
            #(let #slots = __enjamb::Slot::NEW;)*
            let #variable = #receiver.enjamb_methods::<__enjamb::#view>().#name::<#(#types),*>(#(#slots),*);
        }
    }

    /// Leaves the block with the result if a closure answers the call.
    fn answers(&self, method: &Method) -> TokenStream {
        let variable = &self.method;
        let given = self
            .face
            .arguments
            .iter()
            .map(|argument| match &argument.form {
                Form::Opaque(made) => made.clone(),
                _ => quote::ToTokens::into_token_stream(self::variable(argument)),
            });
        let given = quote!(#(#given),*);
        let now = self.delivered(method, code!(answer(#given)));
        let mutably = self.delivered(method, code!((*answer)(#given)));
        let future = code!(answer(&(), #given));
        let later = match (method.timing, &self.face.output.finish) {
            (Timing::Sync, _) => None,
            (Timing::OnCall { .. }, Finish::Never) if self.is_secondary(method) => None,
            (Timing::OnCall { .. }, _) => Some(code!(__enjamb::Answering::Later(#future))),
            _ => Some(self.delivered(method, code!(#future.await))),
        };
        let later = later.map(|later| code! {
            if let __enjamb::Some(answer) = #variable.answer_later(&mut call) { break 'reply #later; }
        });
        code! {
            if let __enjamb::Some(answer) = #variable.answer(&mut call) { break 'reply #now; }
            if let __enjamb::Some(mut answer) = #variable.answer_mut(&mut call) { break 'reply #mutably; }
            #later
        }
    }

    fn is_secondary(&self, method: &Method) -> bool {
        self.face.parameters.is_empty() && method.given_types.is_some()
    }

    /// What the block gives for a `value` of this view's result type.
    fn delivered(&self, method: &Method, value: TokenStream) -> TokenStream {
        match (&self.face.output.finish, method.timing) {
            (Finish::Never, _) if self.is_secondary(method) => code!(match #value {}),
            (_, Timing::OnCall { .. }) => code!(__enjamb::Answering::Now(__enjamb::Some(#value))),
            _ => value,
        }
    }
}

/// The variable that holds the argument as a value of its `ty`.
fn variable(argument: &Argument) -> Ident {
    match argument.form {
        Form::Converted(_) => {
            format_ident!("converted_{}", argument.input, span = Span::mixed_site())
        }
        _ => argument.input.clone(),
    }
}

/// A reference to what matchers see of the argument.
fn lent(argument: &Argument) -> TokenStream {
    let variable = variable(argument);
    match (&argument.form, argument.subject().1) {
        (Form::Opaque(_), _) | (_, Passing::Value) => quote!(&#variable),
        _ => quote!(&*#variable),
    }
}

/// The arm that runs a stub's test on one argument. Views that can match on it agree on its type.
fn test(views: &[View<'_>], position: usize) -> Option<TokenStream> {
    let (argument, slot) = views[0].arguments().nth(position)?;
    let lent = lent(argument);
    (!matches!(argument.form, Form::Opaque(_)))
        .then(|| code!(#position => __enjamb::Some(#slot.test(test)?(#lent, explain)),))
}

/// Whether the method's result is a stub's or the default body's `impl Trait`.
fn joins_two_types(method: &Method) -> bool {
    let is_anonymous =
        matches!(&method.signature.output, ReturnType::Type(_, ty) if types::mentions(ty, "impl"));
    is_anonymous && method.default.is_some() && !matches!(method.timing, Timing::OnPoll { .. })
}

fn default(method: &Method) -> Option<TokenStream> {
    let (patterns, body) = method.default.as_ref()?;
    let inputs = method.any_types.arguments.iter().map(|it| &it.input);
    let enclosed = quote!(__enjamb::run_once(move || #body));
    let result = match method.timing {
        Timing::OnPoll { boxed: false } => quote!(#enclosed.await),
        Timing::OnPoll { boxed: true } => {
            let returned = &method.signature.output;
            quote!(__enjamb::run_once(move || #returned #body).await)
        }
        Timing::OnCall { boxed: false, .. } => {
            quote!(__enjamb::Either::Default(__enjamb::Box::pin(#enclosed)))
        }
        _ if joins_two_types(method) => quote!(__enjamb::Either::Default(#enclosed)),
        _ => quote!(#body),
    };
    Some(code! {
        if call.runs_default() {
            let (#(#patterns,)*) = (#(#inputs,)*);
            return #result;
        }
    })
}

/// Turns the block's `value` into the method's result.
fn finished(method: &Method, finish: &Finish) -> TokenStream {
    let value = match finish {
        Finish::AsIs | Finish::LendMut { .. } => code!(value),
        Finish::Never => code!(match value {}),
        Finish::Iterate => code!(__enjamb::IntoIterator::into_iter(value)),
        Finish::Rebox => {
            code!(__enjamb::Box::new(__enjamb::Iterator::map(value, |item| item)) as _)
        }
    };
    let value = match method.timing {
        Timing::OnCall { .. } => {
            code!(__enjamb::Box::pin(async move { let value = value.await; #value }))
        }
        _ => value,
    };
    if joins_two_types(method) {
        quote!(__enjamb::Either::Stubbed(#value))
    } else {
        value
    }
}
