//! Refuses a spec in which something that was written would not run, or not where it seems to.

use proc_macro2::{Span, TokenStream};
use syn::{Attribute, Error, FnArg, Result, ReturnType, Type};

use super::ast::{Block, Entry, Keyword, Spec, Step};
use super::attributes::{Role, role, with_role};
use super::{names, steps};

pub(super) fn spec(spec: &Spec) -> Result<()> {
    function(spec)?;
    cases(spec)?;
    if !spec.body.has_steps() {
        guards_something(&spec.body)?;
    }
    block(&spec.body, false)
}

fn refuse(span: Span, message: impl std::fmt::Display) -> Result<()> {
    Err(Error::new(span, message))
}

fn function(spec: &Spec) -> Result<()> {
    let signature = &spec.signature;
    let is_test = |a: &&Attribute| a.path().segments.last().is_some_and(|s| s.ident == "test");
    if let Some(attribute) = spec.attributes.iter().find(is_test) {
        let message = "`#[spec]` registers the tests itself: remove this attribute\n\
                       to use another one than `#[test]`, write `#[spec(tokio::test)]`";
        return Err(Error::new_spanned(attribute, message));
    }
    if let (Some(keyword), None) = (&signature.asyncness, &spec.options.test_attribute) {
        let message = "an async spec needs a runtime: name its attribute, as in \
                       `#[spec(tokio::test)]`";
        return refuse(keyword.span, message);
    }
    if let ReturnType::Type(_, output) = &signature.output
        && matches!(**output, Type::ImplTrait(_))
    {
        let message = "a spec returns `()`, a `Result` or an `ExitCode`: name the type";
        return Err(Error::new_spanned(output, message));
    }
    match signature.inputs.first() {
        Some(FnArg::Receiver(receiver)) => {
            refuse(receiver.self_token.span, "a spec cannot be a method")
        }
        Some(argument) if spec.cases.is_empty() => Err(Error::new_spanned(
            argument,
            "nothing gives this argument a value: add `#[case(..)]` rows below `#[spec]`",
        )),
        _ => Ok(()),
    }
}

fn cases(spec: &Spec) -> Result<()> {
    let wanted = spec.signature.inputs.len();
    for (index, case) in spec.cases.iter().enumerate() {
        let given = case.arguments.len();
        if given != wanted {
            let plural = if given == 1 { "" } else { "s" };
            let function = &spec.signature.ident;
            let message =
                format!("this case has {given} argument{plural}, but `{function}` takes {wanted}");
            return refuse(case.parentheses, message);
        }
        if spec.cases[..index].iter().any(|c| c.name == case.name) {
            let message = format!("there is already a case named `{}`", case.name);
            return refuse(case.name.span(), message);
        }
    }
    Ok(())
}

fn block(block: &Block, has_acted: bool) -> Result<()> {
    let mut follows_action = false;
    for (index, entry) in block.entries.iter().enumerate() {
        let (before, rest) = (&block.entries[..index], &block.entries[index + 1..]);
        let leads_to_test = rest.iter().any(Entry::is_branch);
        match entry {
            Entry::Code(code) if !leads_to_test && before.iter().any(Entry::is_branch) => {
                let message = "this never runs, because each test ends with its `then!`\n\
                               move it above the steps, or into `after!({ .. })`";
                return refuse_code(code, message);
            }
            Entry::Code(code) if follows_action => {
                let message = "this would run before the `when!` above it, which waits for \
                               each `then!`\nmove it above the `when!`, or into it";
                return refuse_code(code, message);
            }
            Entry::Code(_) => {}
            Entry::After(after) => {
                if let Some(step) = after.body.steps().next() {
                    return refuse(step.span, "`after!` cannot hold steps");
                }
                self::block(&after.body, true)?;
            }
            Entry::Action(step) => {
                if !leads_to_test {
                    return refuse(
                        step.span,
                        "this `when!` has no `then!`, inside it or below it",
                    );
                }
                action(step)?;
                follows_action = true;
            }
            Entry::Branch(step) => {
                distinct(step, before)?;
                branch(step, has_acted)?;
            }
        }
    }
    Ok(())
}

fn refuse_code(code: &TokenStream, message: &str) -> Result<()> {
    let statements = steps::statements(code)?;
    let first = statements.iter().find(|s| !matches!(s, syn::Stmt::Item(_)));
    Err(Error::new_spanned(first, message))
}

fn action(step: &Step) -> Result<()> {
    titled(step)?;
    let misplaced = |a: &&Attribute| matches!(role(a), Role::Test);
    if let Some(attribute) = step.attributes.iter().find(misplaced) {
        let message = "this `when!` holds no test: put the attribute on a `given!` or a `then!`";
        return Err(Error::new_spanned(attribute, message));
    }
    for entry in &step.body.entries {
        if let Entry::After(after) = entry
            && !with_role(&step.attributes, Role::Condition).is_empty()
        {
            return refuse(
                after.span,
                "`after!` cannot stand in a `when!` that has `#[cfg]`",
            );
        }
    }
    block(&step.body, true)
}

fn branch(step: &Step, has_acted: bool) -> Result<()> {
    titled(step)?;
    let word = step.keyword.text();
    match (step.keyword, step.body.steps().next()) {
        (Keyword::Then, Some(inner)) => refuse(
            inner.span,
            "a `then!` ends its test, so it cannot hold steps",
        ),
        (Keyword::Then, None) => {
            guards_something(&step.body)?;
            block(&step.body, true)
        }
        (Keyword::Given, _) if has_acted => refuse(
            step.span,
            "a `given!` cannot stand inside a `when!`: use `and!`",
        ),
        (_, None) => refuse(
            step.span,
            format!("this `{word}!` has no `then!` inside, so it would never run"),
        ),
        (keyword, Some(_)) => block(&step.body, has_acted || keyword == Keyword::When),
    }
}

/// An `after!` below the checks is never reached when one of them fails.
fn guards_something(body: &Block) -> Result<()> {
    let is_filler = |entry: &&Entry| match entry {
        Entry::Code(code) => steps::without_closing_ok(code).is_empty(),
        _ => false,
    };
    match body.entries.iter().rfind(|entry| !is_filler(entry)) {
        Some(Entry::After(after)) => refuse(
            after.span,
            "this `after!` guards only the code below it, and there is none\n\
             move it up, to just below what it cleans up",
        ),
        _ => Ok(()),
    }
}

fn titled(step: &Step) -> Result<()> {
    if step.title.value().trim().is_empty() {
        return refuse(step.title.span(), "a step needs a title");
    }
    Ok(())
}

fn distinct(step: &Step, before: &[Entry]) -> Result<()> {
    let is_conditional = |step: &Step| !with_role(&step.attributes, Role::Condition).is_empty();
    let name = names::of_step(step);
    for entry in before {
        if let Entry::Branch(other) = entry
            && names::of_step(other) == name
            && !(is_conditional(step) && is_conditional(other))
        {
            let message = format!("this block already has a step named `{name}`: reword one");
            return refuse(step.title.span(), message);
        }
    }
    Ok(())
}
