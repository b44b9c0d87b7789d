//! Reads a crate's files into plain records, whose paths are still as written.

mod attributes;
mod declare;
mod error;
mod files;
mod imports;
mod mention;
mod methods;
mod modules;
mod record;
mod tokens;
mod types;

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;
use std::thread;

pub use error::ReadError;
pub(crate) use record::{Attribute, Kind, Place, Record, Source};

use crate::names::{ScopeId, Scopes, Written};

pub(crate) fn source(path: &Path, with_tests: bool) -> Result<Source, ReadError> {
    // Parsing recurses as deep as the code nests, and a test's stack is small. The thread also
    // takes with it the copy of each file that the tokenizer keeps.
    let reader = thread::Builder::new().stack_size(256 << 20);
    thread::scope(|scope| {
        let thread = reader.spawn_scoped(scope, || Reader::read(path, with_tests));
        let thread = thread.map_err(|error| ReadError::new(path, error))?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// The walk through one crate.
struct Reader {
    source: Source,
    with_tests: bool,
    scope: ScopeId,
    files: files::Position,
    /// The files that each module has been read from.
    read: HashSet<(ScopeId, Arc<Path>)>,
    /// The variables and generic parameters in scope, which hide items of the same name.
    locals: Vec<String>,
    /// The first error. A visitor cannot return one.
    error: Option<ReadError>,
}

impl Reader {
    fn read(path: &Path, with_tests: bool) -> Result<Source, ReadError> {
        let (files, syntax) = files::Position::root(path)?;
        let mut scopes = Scopes::default();
        let mut reader = Self {
            scope: scopes.root(),
            source: Source {
                scopes,
                ..Source::default()
            },
            with_tests,
            files,
            read: HashSet::new(),
            locals: Vec::new(),
            error: None,
        };
        reader.root(&syntax);
        reader.source.scopes.settle_globs();
        reader.error.map_or(Ok(reader.source), Err)
    }

    fn place(&self, span: proc_macro2::Span) -> Place {
        Place {
            file: self.files.file.clone(),
            line: span.start().line,
        }
    }

    fn written(&self, path: &syn::Path) -> Written {
        Written {
            scope: self.scope,
            is_global: path.leading_colon.is_some(),
            segments: path.segments.iter().map(|s| name_of(&s.ident)).collect(),
        }
    }

    fn skips(&self, attributes: &[syn::Attribute]) -> bool {
        !self.with_tests && attributes::is_only_for_tests(attributes)
    }
}

fn name_of(ident: &syn::Ident) -> String {
    syn::ext::IdentExt::unraw(ident).to_string()
}
