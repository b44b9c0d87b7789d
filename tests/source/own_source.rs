//! Rules about enjamb itself.

use enjamb::check;
use enjamb::source::{Crate, ReadError};

#[test]
fn parsing_never_depends_on_lowering() -> Result<(), ReadError> {
    let macros = Crate::read("assert-macros")?;
    check!(macros.module("parse") has no dependency_on("lower"));
    check!(macros.module("lower") has dependency_on("syntax"));
    Ok(())
}

#[test]
fn words_never_depend_on_rendering() -> Result<(), ReadError> {
    let runtime = Crate::read("assert-runtime")?;
    check!(runtime.module("words") has no dependency_on("render"));
    check!(runtime.module("failure") has dependency_on("render"));
    Ok(())
}
