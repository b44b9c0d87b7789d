//! `check_change!`: each line is lowered twice, once for each side of the action.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::{Error, Expr, Result};

use crate::lower::{Claim, Lowerer, Mode, Site, Subject, at, let_in, reference, scoped};
use crate::parse::{Cursor, Extent};
use crate::syntax::{Comparison, Kind, Matcher, Operand, Options, Phrase, Shape};
use crate::tokens::{self, is_punct, is_word};
use crate::validate;

const FORMS: &str = "`always ..`, `.. and later ..`, `changes`, `changes to ..`, \
                     `changes from .. to ..`, `changes by ..` or `stays the same`";

struct Line {
    subject: Operand,
    expectation: Expectation,
}

enum Expectation {
    Always(Matcher),
    /// It must not hold before.
    To(Matcher),
    /// What must hold before, if anything, and what after.
    Later(Option<Matcher>, Matcher),
    /// The size of the step, and whether a `-` stood before it.
    By(Box<Operand>, bool),
    /// `changes` or `stays the same`: the runtime's function, the wording, and the options.
    Compared(&'static str, String, Options),
}

pub(crate) fn check_change(krate: &TokenTree, input: &[TokenTree]) -> Result<TokenStream> {
    let parts = input.split(|token| is_punct(Some(token), ';'));
    let mut parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
    let action = match parts.pop() {
        Some([when, action @ ..]) if is_word(Some(when), "when") && !action.is_empty() => action,
        last => {
            let span = last.map_or_else(Span::call_site, |last| last[0].span());
            let message = "the action must come last, after a `;`: write `when ACTION`, \
                           with braces around several statements";
            return Err(Error::new(span, message));
        }
    };
    if parts.is_empty() {
        let message = format!("nothing is checked: before `when`, write a subject and {FORMS}");
        return Err(Error::new(input[0].span(), message));
    }
    let text = tokens::text(action);
    let sources = [
        format!("a precondition of {text}, which was not run"),
        format!("when {text}"),
    ];
    let mut lowerer = Lowerer::new(krate, &sources[1], true);
    let (mut befores, mut afters) = (Vec::new(), Vec::new());
    for part in parts {
        let line = Cursor::new(part).nested(part, part[0].span(), line)?;
        let (before, after) = lowerer.change(&line);
        befores.push(before);
        afters.push(after);
    }
    let (span, [precondition, source], action) =
        (Span::mixed_site(), sources, tokens::stream(action));
    let rt = lowerer.rt(span);
    Ok(quote_spanned!(span=> {
        #[allow(unused_imports)]
        use #rt::Clone as _;
        let mut __lines = #rt::Clauses::new(#precondition, true);
        #(#befores)*
        let __outcome = __lines.finish();
        if !__outcome.passed() { #rt::abandon(__outcome, #precondition, #rt::None) }
        let __value = #action;
        let mut __lines = #rt::Clauses::new(#source, true);
        #(#afters)*
        if let #rt::Fail(__miss) = __lines.finish() { #rt::fail(__miss, #source) }
        __value
    }))
}

fn line(cursor: &mut Cursor<'_>) -> Result<Line> {
    let mut subject = cursor.expression(Extent::Subject)?;
    let later = (0..cursor.rest().len()).find(|&at| cursor.ahead(at).is("and later"));
    let expectation = if cursor.eat("always") {
        Expectation::Always(matcher(cursor)?)
    } else if cursor.eat("later") {
        Expectation::Later(None, matcher(cursor)?)
    } else if cursor.eat("stays") {
        cursor.expect("the same", "stays the same")?;
        compared(cursor, "stays", "stay the same")?
    } else if cursor.eat("changes to") {
        Expectation::To(state(cursor)?)
    } else if cursor.eat("changes from") {
        let before = state(cursor)?;
        cursor.expect("to", "changes from OLD to NEW")?;
        Expectation::Later(Some(before), state(cursor)?)
    } else if cursor.eat("changes by") {
        step(cursor)?
    } else if cursor.eat("changes") {
        compared(cursor, "changes", "change")?
    } else if let Some(length) = later {
        let end = cursor.at + length;
        if let Expr::Binary(binary) = &subject.expr
            && Comparison::of(&binary.op).is_some()
        {
            subject = Operand::copy_of(&binary.left)?;
            cursor.at = subject.tokens.clone().into_iter().count();
        }
        let before = cursor.nested(&cursor.rest()[..end - cursor.at], cursor.span(), matcher)?;
        cursor.at = end + 2;
        Expectation::Later(Some(before), matcher(cursor)?)
    } else {
        return Err(cursor.error(format!(
            "say when this holds: after the subject, write {FORMS}"
        )));
    };
    Ok(Line {
        subject,
        expectation,
    })
}

fn matcher(cursor: &mut Cursor<'_>) -> Result<Matcher> {
    let matcher = cursor.matcher()?;
    validate::matcher(&matcher)?;
    Ok(matcher)
}

fn compared(cursor: &mut Cursor<'_>, function: &'static str, verb: &str) -> Result<Expectation> {
    let start = cursor.at;
    let options = cursor.options(&[])?;
    let wording = format!("{verb} {}", cursor.text_since(start));
    Ok(Expectation::Compared(
        function,
        wording.trim_end().to_owned(),
        options,
    ))
}

/// A value, or a matcher.
fn state(cursor: &mut Cursor<'_>) -> Result<Matcher> {
    if cursor.starts_clause() && !cursor.ahead(1).is("to") {
        return matcher(cursor);
    }
    let value = cursor.operand("a value")?;
    let (span, wording) = (value.span, format!("equal {}", value.text));
    let phrase = Phrase::new(Kind::Compare(Comparison::Equal, value), span, wording);
    Ok(Matcher::Phrase(Box::new(phrase)))
}

/// A `-` before the whole step is a direction, so that an unsigned number can go down.
fn step(cursor: &mut Cursor<'_>) -> Result<Expectation> {
    cursor.eat_operator("+");
    let step = cursor.operand("a step")?;
    let mut expr = &step.expr;
    while let Expr::Group(group) = expr {
        expr = &group.expr;
    }
    Ok(match expr {
        Expr::Unary(unary) if matches!(unary.op, syn::UnOp::Neg(_)) => {
            Expectation::By(Box::new(Operand::copy_of(&unary.expr)?), true)
        }
        _ => Expectation::By(Box::new(step), false),
    })
}

impl Lowerer {
    /// The statements before the action, and those after it.
    fn change(&mut self, line: &Line) -> (TokenStream, TokenStream) {
        let (span, place) = (Span::mixed_site(), line.subject.span);
        let subject = Subject::of(self.local(place), &line.subject);
        let (rt, local, name) = (self.rt(span), &subject.local, &subject.name);
        let (earlier, kept, shown) = (self.local(place), self.local(place), self.shown(local));
        let claim = |lowerer: &Self, wording: &str| {
            Claim::new(name, format!("to {wording}"), lowerer.absent())
        };
        let (loud, nothing) = (&Mode::LOUD, quote_spanned!(span=> ()));
        let mut has_history = true;
        let mut judge = |matcher, mode: &Mode| self.matcher(matcher, &subject, mode);
        let (precondition, keep, outcome) = match &line.expectation {
            Expectation::Always(both) => (Some(judge(both, loud)), nothing, judge(both, loud)),
            Expectation::To(new) => (Some(judge(new, &loud.flipped())), nothing, judge(new, loud)),
            Expectation::Later(old, new) => (
                old.as_ref().map(|old| judge(old, loud)),
                nothing,
                judge(new, loud),
            ),
            Expectation::By(step, down) => {
                let (size, sign) = (&step.tokens, if *down { "-" } else { "" });
                let value = quote_spanned!(at(place)=> (*#local).clone());
                let keep =
                    quote_spanned!(at(step.span)=> (#rt::Start::new(#value), (#size).clone()));
                let test = quote_spanned!(at(step.span)=> #kept.0.leads_to(#value, #kept.1.clone(), #down));
                let claim = claim(self, &format!("change by {sign}{}", step.text));
                let claim = claim.with_operand(step, self.shown(&quote_spanned!(span=> &#kept.1)));
                (None, keep, self.judge(&test, claim, loud))
            }
            Expectation::Compared(function, wording, options) => {
                has_history = false;
                let phrase = &Phrase::new(Kind::Like(Shape::Anything), place, String::new());
                let mut site = Site {
                    phrase,
                    subject: &subject,
                    mode: loud,
                    bindings: Vec::new(),
                };
                let (options, function) =
                    (self.options(&mut site, options), Ident::new(function, span));
                let placed = self.rt(at(place));
                let tree = quote_spanned!(at(place)=> (#placed::Tree::of)(#local));
                let call = scoped(
                    site.bindings,
                    quote_spanned!(span=> #rt::#function(&#kept, &#tree, &#options)),
                );
                let answer = self.local(place);
                let outcome = self.judge_answer(&answer, claim(self, wording), loud);
                (None, tree, let_in(&answer, &call, &outcome))
            }
        };
        let snapshot = match has_history {
            true => quote_spanned!(span=> #rt::snapshot(#shown)),
            false => quote_spanned!(span=> #rt::None),
        };
        let (value, precondition) = (
            reference(&line.subject.tokens, place),
            precondition.into_iter(),
        );
        let before = quote_spanned!(span=>
            let (#earlier, #kept) = match #value {
                #local => { #(__lines.add(#precondition);)* (#snapshot, #keep) }
            };
        );
        let after = quote_spanned!(span=>
            match #value {
                #local => { __lines.add(#rt::with_history(#outcome, #name, #earlier, #shown)); }
            };
        );
        (before, after)
    }
}
