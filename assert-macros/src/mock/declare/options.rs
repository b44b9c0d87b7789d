//! What stands in the parentheses of `#[mockable(..)]`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, Generics, Ident, ImplItemFn, Path, Result, Token, Type, WherePredicate};

#[derive(Default)]
pub(super) struct Options {
    pub(super) root: Option<TokenStream>,
    pub(super) name: Option<Ident>,
    pub(super) one_thread: bool,
    pub(super) wire: bool,
    pub(super) contract: Option<Ident>,
    pub(super) bounds: Vec<WherePredicate>,
    pub(super) types: Vec<(Ident, (Generics, Type))>,
    pub(super) constants: Vec<(Ident, Expr)>,
    /// `fn name -> Type`: the type that stands for a method's `impl Trait`.
    pub(super) results: Vec<(Ident, Type)>,
    /// `fn name(..) { .. }`: a method that is written out instead of mocked.
    pub(super) bodies: Vec<(Ident, ImplItemFn)>,
}

const EXPECTED: &str = "expected `type Name = ..`, `const NAME = ..`, `fn name -> Type`, a whole \
    `fn`, `where ..`, `name = ..`, `crate = ..`, `?Send`, `wire` or `contract`";

impl Parse for Options {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut options = Self::default();
        while !input.is_empty() {
            let ends_itself = options.parse_one(input)?;
            if input.peek(Token![;]) {
                input.parse::<Token![;]>()?;
            } else if input.peek(Token![,]) || !(ends_itself || input.is_empty()) {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(options)
    }
}

impl Options {
    /// Returns whether the option needs no comma after it.
    fn parse_one(&mut self, input: ParseStream<'_>) -> Result<bool> {
        if input.parse::<Option<Token![type]>>()?.is_some() {
            let (name, generics) = (input.parse()?, input.parse()?);
            input.parse::<Token![=]>()?;
            add(&mut self.types, name, (generics, input.parse()?))?;
        } else if input.parse::<Option<Token![const]>>()?.is_some() {
            let name = input.parse()?;
            if input.parse::<Option<Token![:]>>()?.is_some() {
                input.parse::<Type>()?;
            }
            input.parse::<Token![=]>()?;
            add(&mut self.constants, name, input.parse()?)?;
        } else if input.peek(Token![fn]) && input.peek3(Token![->]) {
            input.parse::<Token![fn]>()?;
            let name = input.parse()?;
            input.parse::<Token![->]>()?;
            add(&mut self.results, name, input.parse()?)?;
        } else if input.peek(Token![fn]) || input.peek(Token![async]) || input.peek(Token![unsafe])
        {
            let function: ImplItemFn = input.parse()?;
            add(&mut self.bodies, function.sig.ident.clone(), function)?;
            return Ok(true);
        } else if input.parse::<Option<Token![where]>>()?.is_some() {
            self.bounds.push(input.parse()?);
            while input.peek(Token![,]) && starts_predicate(input) {
                input.parse::<Token![,]>()?;
                self.bounds.push(input.parse()?);
            }
        } else if input.parse::<Option<Token![crate]>>()?.is_some() {
            input.parse::<Token![=]>()?;
            self.root = Some(Path::parse_mod_style(input)?.into_token_stream());
        } else {
            let maybe = input.parse::<Option<Token![?]>>()?.is_some();
            let word: Ident = input
                .parse()
                .map_err(|error| Error::new(error.span(), EXPECTED))?;
            match (maybe, word.to_string().as_str()) {
                (true, "Send") => self.one_thread = true,
                (false, "contract") => self.contract = Some(word),
                (false, "wire") => self.wire = true,
                (false, "name") => {
                    input.parse::<Token![=]>()?;
                    self.name = Some(input.parse()?);
                }
                _ => return Err(Error::new(word.span(), EXPECTED)),
            }
        }
        Ok(false)
    }

    /// Fails on an option that no item of the trait has taken.
    pub(super) fn all_taken(&self) -> Result<()> {
        let left = (self.types.first().map(|it| (&it.0, "associated type")))
            .or(self.constants.first().map(|it| (&it.0, "constant")))
            .or(self.results.first().map(|it| (&it.0, "method")))
            .or(self.bodies.first().map(|it| (&it.0, "method")));
        left.map_or(Ok(()), |(name, kind)| {
            Err(Error::new(
                name.span(),
                format!("the trait has no {kind} `{name}`"),
            ))
        })
    }
}

fn starts_predicate(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.parse::<Token![,]>().is_ok() && ahead.parse::<WherePredicate>().is_ok()
}

fn add<T>(list: &mut Vec<(Ident, T)>, name: Ident, value: T) -> Result<()> {
    if list.iter().any(|(other, _)| *other == name) {
        return Err(Error::new(name.span(), format!("`{name}` is given twice")));
    }
    list.push((name, value));
    Ok(())
}

pub(super) fn take<T>(list: &mut Vec<(Ident, T)>, name: &Ident) -> Option<T> {
    let position = list.iter().position(|(other, _)| other == name)?;
    Some(list.remove(position).1)
}
