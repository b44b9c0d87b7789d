//! Guesses at the whole sentence that a half-typed one is on its way to. It knows no grammar:
//! the parser is asked about each guess.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Result;

use crate::tokens::{self, is_punct, regrouped};

const FILLER: &str = "__unfinished";

/// Each guess is parsed, and the editor waits for that after every key.
const MOST_ATTEMPTS: usize = 600;

pub(crate) fn is_filler(word: &Ident) -> bool {
    word == FILLER
}

/// A place between two tokens: the indexes of the groups around it, then that of the next token.
type Gap = Vec<usize>;

/// Expands the first guess that `stages` take.
///
/// The likeliest come first: something is missing after a dot, then elsewhere, and last, what follows
/// some point makes no sense yet.
pub(super) fn expand_nearest(
    input: &[TokenTree],
    stages: &dyn Fn(&[TokenTree]) -> Result<TokenStream>,
) -> Option<TokenStream> {
    let (mut gaps, mut others) = (Vec::new(), Vec::new());
    collect_gaps(input, &[], &mut gaps, &mut others);
    let name = Ident::new(FILLER, Span::mixed_site());
    let fillings = [
        quote!(#name),
        quote!(#name: _),
        quote!(: _),
        quote!(#name within #name),
        quote!(within #name),
        quote!(is #name),
        quote!(),
    ]
    .map(tokens::trees);
    gaps.append(&mut others);
    gaps.truncate(MOST_ATTEMPTS / fillings.len() / 2);
    for cuts in [false, true] {
        for gap in &gaps {
            for filling in &fillings {
                if let Ok(expansion) = stages(&filled(input, gap, filling, cuts)) {
                    return Some(expansion);
                }
            }
        }
    }
    None
}

/// From the end backwards, since that is where one types.
fn collect_gaps(level: &[TokenTree], path: &[usize], dots: &mut Vec<Gap>, others: &mut Vec<Gap>) {
    for at in (0..=level.len()).rev() {
        let gap = [path, &[at]].concat();
        if let Some(TokenTree::Group(group)) = level.get(at) {
            collect_gaps(&tokens::trees(group.stream()), &gap, dots, others);
        }
        let before = |back| at.checked_sub(back).map(|at| &level[at]);
        match is_punct(before(1), '.') && !is_punct(before(2), '.') && !is_punct(level.get(at), '.')
        {
            true => dots.push(gap),
            false => others.push(gap),
        }
    }
}

/// `level` with `filling` in the gap. If it `cuts`, the rest of the innermost group is dropped.
fn filled(level: &[TokenTree], gap: &[usize], filling: &[TokenTree], cuts: bool) -> Vec<TokenTree> {
    let (before, after) = level.split_at(gap[0]);
    match (&gap[1..], after) {
        (inner @ [_, ..], [TokenTree::Group(group), after @ ..]) => {
            let inner = filled(&tokens::trees(group.stream()), inner, filling, cuts);
            [before, &[regrouped(group, tokens::stream(&inner))], after].concat()
        }
        _ => [before, filling, if cuts { &[] } else { after }].concat(),
    }
}
