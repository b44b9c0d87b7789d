//! Everything that is read from the environment.

use std::env;
use std::io::{self, IsTerminal};

/// How much one message may hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Caps {
    pub(crate) differences: usize,
    pub(crate) lines: usize,
    pub(crate) bytes: usize,
    /// The characters of one value shown on one line.
    pub(crate) value_width: usize,
}

pub(crate) fn caps() -> Caps {
    if is_on("ENJAMB_FULL") {
        Caps {
            differences: usize::MAX,
            lines: usize::MAX,
            bytes: usize::MAX,
            value_width: usize::MAX,
        }
    } else {
        Caps {
            differences: 20,
            lines: 100,
            bytes: 8000,
            value_width: 200,
        }
    }
}

pub(crate) fn colour() -> bool {
    let refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    !refused && (is_on("CLICOLOR_FORCE") || io::stderr().is_terminal())
}

fn is_on(name: &str) -> bool {
    env::var_os(name).is_some_and(|value| !value.is_empty() && value != "0")
}

/// Tells a child process that it runs the isolated test `name`, and where its output goes.
#[cfg(feature = "spec")]
pub(crate) fn set_isolated_folder(
    child: &mut std::process::Command,
    name: &str,
    folder: &std::path::Path,
) {
    child.env("ENJAMB_ISOLATED_TEST", name);
    child.env("ENJAMB_ISOLATED_FOLDER", folder);
}

/// The name is compared because processes that the test starts inherit both variables.
#[cfg(feature = "spec")]
pub(crate) fn isolated_folder(name: &str) -> Option<std::path::PathBuf> {
    env::var_os("ENJAMB_ISOLATED_TEST").filter(|test| test == name)?;
    env::var_os("ENJAMB_ISOLATED_FOLDER").map(Into::into)
}
