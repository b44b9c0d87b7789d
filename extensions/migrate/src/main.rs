//! `cargo enjamb migrate` rewrites a crate's tests to `check!`.
//!
//! Data flows one way: `workspace` asks cargo for the targets, `sources` follows their modules,
//! `scan` notes what each file holds, `plan` decides what may change, `rewrite` spells each change,
//! and `save` writes the files.

mod edit;
mod manifest;
mod options;
mod plan;
mod report;
mod rewrite;
mod save;
mod scan;
mod sources;
mod tokens;
mod workspace;

use std::collections::BTreeSet;
use std::process::ExitCode;

use crate::edit::Change;
use crate::options::Options;
use crate::report::Report;
use crate::sources::Sources;
use crate::workspace::Workspace;

/// `syn` recurses once for each level of nesting, and generated code can nest deeply.
const STACK_BYTES: usize = 512 << 20;

fn main() -> ExitCode {
    let options = Options::from_command_line();
    let worker = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || migrate(&options));
    match worker.map(|worker| worker.join()) {
        Ok(Ok(Ok(code))) => return code,
        Ok(Ok(Err(message))) => eprintln!("error: {message}"),
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => eprintln!("error: cannot start a thread: {error}"),
    }
    ExitCode::FAILURE
}

fn migrate(options: &Options) -> Result<ExitCode, String> {
    let workspace = Workspace::load(options)?;
    let mut report = Report::new(&workspace.root);
    let sources = Sources::read(&workspace, &mut report);
    let rewritten = plan::changes(&sources, &workspace, &mut report);

    // Manifests come first, so that the tests still build if the run is cut short.
    let mut changes: Vec<Change> = Vec::new();
    let packages: BTreeSet<usize> = rewritten
        .iter()
        .flat_map(|(source, _)| source.packages())
        .collect();
    for package in packages.into_iter().map(|index| &workspace.packages[index]) {
        if package.enjamb.is_none() {
            changes.push(manifest::add_enjamb(package, &workspace, &options.source)?);
            report.added_dependency(&package.manifest);
        }
    }
    changes.extend(rewritten.into_iter().map(|(_, change)| change));

    if options.dry_run {
        report.print_diff(&changes)?;
    } else if !changes.is_empty() {
        if !options.allow_dirty {
            save::require_clean(&workspace.root, &changes)?;
        }
        save::replace_all(&changes)?;
    }
    Ok(report.finish(options.dry_run))
}
