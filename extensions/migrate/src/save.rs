//! Writes files, once it is sure that the user can get the old ones back.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::{NamedTempFile, TempPath};

use crate::edit::Change;

const WAYS_OUT: &str = "pass `--allow-dirty` to write anyway, or `--dry-run` to see the changes";
const MAX_LISTED: usize = 10;

pub fn require_clean(root: &Path, changes: &[Change]) -> Result<(), String> {
    let git = |arguments: &[&str]| {
        let output = Command::new("git")
            .current_dir(root)
            .args(arguments)
            .output();
        let unknown = |cause: &str| {
            format!(
                "found no version control in {} ({cause})\n{WAYS_OUT}",
                root.display()
            )
        };
        match output {
            Ok(output) if output.status.success() => {
                Ok(String::from_utf8_lossy(&output.stdout).into_owned())
            }
            Ok(output) => Err(unknown(String::from_utf8_lossy(&output.stderr).trim())),
            Err(error) => Err(unknown(&format!("cannot run git: {error}"))),
        }
    };

    let status = git(&[
        "status",
        "--porcelain",
        "--untracked-files=normal",
        "--",
        ".",
    ])?;
    let dirty: Vec<&str> = status.lines().collect();
    if !dirty.is_empty() {
        let mut list = dirty[..dirty.len().min(MAX_LISTED)].join("\n  ");
        if dirty.len() > MAX_LISTED {
            list += &format!("\n  and {} more", dirty.len() - MAX_LISTED);
        }
        return Err(format!(
            "the work tree has uncommitted changes:\n  {list}\ncommit them, {WAYS_OUT}"
        ));
    }

    // An ignored file is never dirty, but git could not restore it either.
    let tracked = git(&["ls-files", "-z", "--recurse-submodules"])?;
    let tracked: BTreeSet<PathBuf> = tracked.split('\0').map(|name| root.join(name)).collect();
    match changes
        .iter()
        .find(|change| !tracked.contains(&change.path))
    {
        Some(change) => Err(format!(
            "{} is not under version control\n{WAYS_OUT}",
            change.path.display()
        )),
        None => Ok(()),
    }
}

/// Writes every new text beside its file before it renames any, so that a full disk or a
/// read-only file stops the run while nothing has changed.
pub fn replace_all(changes: &[Change]) -> Result<(), String> {
    let mut staged = Vec::new();
    for change in changes {
        staged.push(stage(change).map_err(|error| {
            format!(
                "cannot write {}: {error}\nno file was changed",
                change.path.display()
            )
        })?);
    }
    for (change, file) in changes.iter().zip(staged) {
        file.persist(&change.path).map_err(|error| {
            format!(
                "cannot replace {}: {}\nrun again to finish",
                change.path.display(),
                error.error
            )
        })?;
    }
    Ok(())
}

fn stage(change: &Change) -> io::Result<TempPath> {
    let permissions = change.path.metadata()?.permissions();
    if permissions.readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    if std::fs::read(&change.path)? != change.old.as_bytes() {
        return Err(io::Error::other("it has changed since it was read"));
    }
    let mut file = NamedTempFile::new_in(change.path.with_file_name(""))?;
    file.write_all(change.new.as_bytes())?;
    file.as_file().set_permissions(permissions)?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}
