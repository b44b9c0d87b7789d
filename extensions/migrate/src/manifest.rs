//! Adds the dev-dependency to a `Cargo.toml`.

use std::path::{Path, PathBuf};

use similar::{Algorithm, DiffTag};
use toml_edit::{DocumentMut, InlineTable, Item, Value};

use crate::edit::{Change, line_ending};
use crate::options::DependencySource;
use crate::sources::read_text;
use crate::workspace::{Package, Workspace, resolve};

pub fn add_enjamb(
    package: &Package,
    workspace: &Workspace,
    source: &DependencySource,
) -> Result<Change, String> {
    let (old, mut document) = read(&package.manifest)?;
    let (_, root) = read(&workspace.root.join("Cargo.toml"))?;
    let shared = ["workspace", "dependencies", "enjamb"]
        .iter()
        .try_fold(root.as_item(), |item, key| item.get(key));
    let table = |key: &str, value: Value| Value::from(InlineTable::from_iter([(key, value)]));
    let dependency = match source {
        DependencySource::Git(url) => table("git", url.into()),
        DependencySource::Path(folder) if !folder.join("Cargo.toml").is_file() => {
            return Err(format!(
                "`--enjamb-path` names {}, which has no Cargo.toml",
                folder.display()
            ));
        }
        DependencySource::Path(folder) if folder.is_absolute() => {
            table("path", folder.to_string_lossy().as_ref().into())
        }
        DependencySource::Path(folder) => {
            table("path", relative(package.folder(), &resolve(folder)).into())
        }
        DependencySource::Registry if shared.is_some() => table("workspace", true.into()),
        DependencySource::Registry => env!("CARGO_PKG_VERSION").into(),
    };

    // Cargo reads only one of the two spellings.
    let key = match document.contains_key("dev_dependencies") {
        true => "dev_dependencies",
        false => "dev-dependencies",
    };
    let section = document.entry(key).or_insert_with(toml_edit::table);
    let Some(section) = section.as_table_like_mut() else {
        return Err(format!(
            "`{key}` in {} is not a table",
            package.manifest.display()
        ));
    };
    section.insert("enjamb", Item::Value(dependency));
    let new = keep_line_endings(&old, &document.to_string());
    Ok(Change {
        path: package.manifest.clone(),
        old,
        new,
    })
}

fn read(path: &Path) -> Result<(String, DocumentMut), String> {
    let failure = |cause: String| format!("{}: {cause}", path.display());
    let text = read_text(path).map_err(failure)?;
    let document = text
        .parse::<DocumentMut>()
        .map_err(|error| failure(error.to_string()))?;
    Ok((text, document))
}

fn relative(from: &Path, to: &Path) -> String {
    let shared = from
        .components()
        .zip(to.components())
        .take_while(|(a, b)| a == b)
        .count();
    let up = from
        .components()
        .skip(shared)
        .map(|_| std::path::Component::ParentDir);
    let path: PathBuf = up.chain(to.components().skip(shared)).collect();
    path.to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
}

/// `toml_edit` prints neither carriage returns nor a byte-order mark, so this takes every
/// unchanged line from the old text.
fn keep_line_endings(old: &str, new: &str) -> String {
    let body = old.trim_start_matches('\u{feff}');
    let ending = line_ending(body, 0);
    let whole_lines: Vec<&str> = body.split_inclusive('\n').collect();
    let old_lines: Vec<&str> = body.lines().collect();
    let new_lines: Vec<&str> = new.trim_start_matches('\u{feff}').lines().collect();
    let mut result = old[..old.len() - body.len()].to_owned();
    for step in similar::capture_diff_slices(Algorithm::Myers, &old_lines, &new_lines) {
        if step.tag() == DiffTag::Equal {
            result.extend(whole_lines[step.old_range()].iter().copied());
            continue;
        }
        for line in &new_lines[step.new_range()] {
            if !result.ends_with('\n') && step.new_range().start > 0 {
                result += ending;
            }
            result.extend([line, ending]);
        }
    }
    result
}
