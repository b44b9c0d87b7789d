//! Runs a `Debug` impl that may panic, fail, recurse for ever or never end.

use std::fmt::{self, Debug, Write};
use std::panic::{self, AssertUnwindSafe};

use super::tree::{Flaw, MAX_DEPTH, MAX_TEXT};
use crate::wording::panic_message;

/// Half of a test thread's stack. It stops a cycle that does not indent.
const MAX_STACK: usize = 1 << 20;
/// How much is worth reading of a text that passed [`MAX_TEXT`].
const KEPT_OF_TOO_LONG: usize = 1 << 20;

/// The text of `{:#?}`, and why it stops early if it does.
pub(super) fn pretty_text(value: &dyn Debug) -> (String, Option<Flaw>) {
    let mut sink = Sink {
        text: String::new(),
        length: 0,
        indents: 0,
        stack_base: stack_position(),
        stopped: false,
        flaw: None,
    };
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| write!(sink, "{value:#?}")));
    let Sink { mut text, flaw, .. } = sink;
    let flaw = flaw.or(match outcome {
        Ok(Ok(())) => None,
        Ok(Err(fmt::Error)) => Some(Flaw::Failed),
        Err(payload) => Some(Flaw::Panicked(panic_message(&*payload).to_owned())),
    });
    if let Some(Flaw::TooLong) = flaw {
        let fits = (0..=KEPT_OF_TOO_LONG).rfind(|&at| text.is_char_boundary(at));
        text.truncate(fits.unwrap_or(0));
    }
    if let (Some(_), Some(last_break)) = (&flaw, text.rfind('\n')) {
        // Half a line would be read as a different value.
        text.truncate(last_break + 1);
    }
    (text, flaw)
}

fn stack_position() -> usize {
    let marker = 0_u8;
    &raw const marker as usize
}

struct Sink {
    text: String,
    length: usize,
    /// The standard builders write each level of indentation on its own.
    indents: usize,
    stack_base: usize,
    stopped: bool,
    flaw: Option<Flaw>,
}

impl Sink {
    #[cold]
    fn stop(&mut self, flaw: Flaw) -> fmt::Result {
        // An error ends recursion, but `debug_list().entries(0..)` loops on after one. Unwinding
        // is the last resort, since it poisons the locks that are being printed.
        let ignores_errors = self.stopped || matches!(flaw, Flaw::TooLong);
        self.stopped = true;
        self.flaw.get_or_insert(flaw);
        if ignores_errors && cfg!(panic = "unwind") {
            panic::resume_unwind(Box::new(()));
        }
        Err(fmt::Error)
    }
}

impl Write for Sink {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let bytes = piece.as_bytes();
        self.length += bytes.len();
        self.indents = match bytes {
            b"    " => self.indents + 1,
            _ => 0,
        };
        if self.stopped
            || self.indents > MAX_DEPTH
            || self.stack_base.abs_diff(stack_position()) > MAX_STACK
        {
            return self.stop(Flaw::TooDeep);
        }
        if self.length > MAX_TEXT {
            return self.stop(Flaw::TooLong);
        }
        self.text.push_str(piece);
        Ok(())
    }
}
