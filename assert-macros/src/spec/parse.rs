//! Reads the options, the `#[case]` rows and the function around the steps.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{AttrStyle, Attribute, Error, Expr, Meta, Path, Result, Signature, Token, Visibility};

use super::ast::{Case, Options, Spec};
use super::{names, steps};

pub(super) fn spec(options: TokenStream, item: TokenStream) -> Result<Spec> {
    let options = parse_options.parse2(options)?;
    let function = |input: ParseStream| {
        let mut written = input.call(Attribute::parse_outer)?;
        input.parse::<Visibility>()?;
        if !input.peek(Token![fn]) && !input.peek2(Token![fn]) {
            return Err(input.error("`#[spec]` goes on a function"));
        }
        let signature: Signature = input.parse()?;
        let content;
        syn::braced!(content in input);
        for mut inner in content.call(Attribute::parse_inner)? {
            inner.style = AttrStyle::Outer;
            written.push(inner);
        }
        let (attributes, cases) = split_cases(written)?;
        Ok(Spec {
            options,
            attributes,
            cases,
            signature,
            body: steps::block(&content)?,
        })
    };
    function.parse2(item)
}

fn parse_options(input: ParseStream) -> Result<Options> {
    const EXPECTED: &str =
        "expected `isolated`, `crate = path`, or one test attribute such as `tokio::test`";
    let mut options = Options::default();
    while !input.is_empty() {
        if input.peek(Token![crate]) && input.peek2(Token![=]) {
            input.parse::<Token![crate]>()?;
            input.parse::<Token![=]>()?;
            options.library = Some(input.call(Path::parse_mod_style)?);
        } else {
            let meta: Meta = input
                .parse()
                .map_err(|error| Error::new(error.span(), EXPECTED))?;
            // An attribute that registers no test would leave the whole spec out, unnoticed.
            let path = meta.path().to_token_stream().to_string();
            let registers = path.contains("test") || path.contains("::") || path == "apply";
            if matches!(meta, Meta::Path(_)) && path == "isolated" {
                options.isolated = true;
            } else if registers && options.test_attribute.is_none() {
                options.test_attribute = Some(meta.into_token_stream());
            } else {
                return Err(Error::new_spanned(meta, EXPECTED));
            }
        }
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(options)
}

/// Takes out the rows, each with the `#[ignore]` and `#[should_panic]` that stand above it.
fn split_cases(written: Vec<Attribute>) -> Result<(Vec<Attribute>, Vec<Case>)> {
    let (mut shared, mut above, mut cases) = (Vec::new(), Vec::new(), Vec::new());
    for attribute in written {
        let path = attribute.path();
        if path.segments[0].ident == "case" {
            let own = std::mem::take(&mut above);
            cases.push(case(&attribute, cases.len() + 1, own)?);
        } else if path.is_ident("ignore") || path.is_ident("should_panic") {
            above.push(attribute);
        } else {
            shared.push(attribute);
        }
    }
    shared.append(&mut above);
    Ok((shared, cases))
}

fn case(row: &Attribute, number: usize, attributes: Vec<Attribute>) -> Result<Case> {
    let segments = &row.path().segments;
    let (Meta::List(list), 1 | 2) = (&row.meta, segments.len()) else {
        let message = "expected `#[case(arguments)]` or `#[case::name(arguments)]`";
        return Err(Error::new_spanned(&row.meta, message));
    };
    let name = match segments.iter().nth(1) {
        Some(segment) => segment.ident.clone(),
        None => names::generated(&format!("case_{number}"), segments[0].ident.span()),
    };
    Ok(Case {
        name,
        attributes,
        arguments: Vec::from_iter(
            list.parse_args_with(Punctuated::<Expr, Token![,]>::parse_terminated)?,
        ),
        parentheses: list.delimiter.span().join(),
    })
}
