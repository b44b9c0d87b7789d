//! Finds and parses the file of each module, by the compiler's rules.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs};

use syn::{Expr, ItemMod, Lit, Meta};

use super::{Place, ReadError, attributes, name_of};

/// Where the reader is among the files.
#[derive(Clone)]
pub(super) struct Position {
    pub(super) file: Arc<Path>,
    /// Where `mod name;` is looked for.
    children: PathBuf,
    /// What `#[path]` is relative to.
    base: PathBuf,
    /// The real paths of this file and those that led to it.
    open: Vec<PathBuf>,
}

impl Position {
    pub(super) fn root(path: &Path) -> Result<(Self, syn::File), ReadError> {
        let here = env::current_dir().unwrap_or_default();
        let short = path.strip_prefix(here).or_else(|_| path.strip_prefix("."));
        let mut file = short.unwrap_or(path).to_owned();
        if path.is_dir() {
            let roots = ["lib.rs", "main.rs"].map(|name| file.join("src").join(name));
            let cause =
                "it has no src/lib.rs or src/main.rs; give the path of the crate's root file";
            let root = roots.into_iter().find(|root| root.exists());
            file = root.ok_or_else(|| ReadError::new(path, cause))?;
        }
        Self::open(&file, folder_of(&file), &[])
    }

    fn open(
        file: &Path,
        children: PathBuf,
        open: &[PathBuf],
    ) -> Result<(Self, syn::File), ReadError> {
        let real = fs::canonicalize(file).map_err(|error| ReadError::new(file, error))?;
        if open.contains(&real) {
            return Err(ReadError::new(file, "it is a module of itself"));
        }
        let position = Self {
            file: file.into(),
            children,
            base: folder_of(file),
            open: [open, &[real]].concat(),
        };
        Ok((position, parse(file)?))
    }

    /// Inside `mod name { .. }`.
    pub(super) fn inline(&self, module: &ItemMod) -> Self {
        let folder = match stated_paths(module).first() {
            Some(path) => self.base.join(path),
            None => self.children.join(name_of(&module.ident)),
        };
        Self {
            children: folder.clone(),
            base: folder,
            ..self.clone()
        }
    }

    /// The files of `mod name;`. There are several if `cfg_attr` chooses the path.
    pub(super) fn files(
        &self,
        module: &ItemMod,
        place: &Place,
    ) -> Result<Vec<(Self, syn::File)>, ReadError> {
        let name = name_of(&module.ident);
        let folder = self.children.join(&name);
        let (flat, nested) = (
            self.children.join(format!("{name}.rs")),
            folder.join("mod.rs"),
        );
        let declared = |file: &Path, trouble: &str| {
            ReadError::new(file, format!("{trouble}, for `mod {name};` at {place}"))
        };

        let mut files = Vec::new();
        for path in stated_paths(module) {
            let file = self.base.join(path);
            if !file.exists() {
                return Err(declared(&file, "it does not exist"));
            }
            files.push(Self::open(&file, folder_of(&file), &self.open)?);
        }
        if module.attrs.iter().any(|a| a.path().is_ident("path")) {
            return Ok(files);
        }
        let other = nested.display();
        match (flat.exists(), nested.exists()) {
            (true, true) => return Err(declared(&flat, &format!("both it and {other} exist"))),
            (true, false) => files.push(Self::open(&flat, folder, &self.open)?),
            (false, true) => files.push(Self::open(&nested, folder, &self.open)?),
            (false, false) if files.is_empty() => {
                return Err(declared(&flat, &format!("neither it nor {other} exists")));
            }
            (false, false) => {}
        }
        Ok(files)
    }

    /// The file of `include!("path")`, whose modules lie beside it.
    pub(super) fn included(&self, path: &str) -> Result<(Self, syn::File), ReadError> {
        let file = folder_of(&self.file).join(path);
        Self::open(&file, folder_of(&file), &self.open)
    }
}

fn folder_of(file: &Path) -> PathBuf {
    file.parent().map(Path::to_owned).unwrap_or_default()
}

fn stated_paths(module: &ItemMod) -> Vec<String> {
    let mut paths = Vec::new();
    attributes::each(&module.attrs, &mut |meta| {
        if let Meta::NameValue(pair) = meta
            && pair.path.is_ident("path")
            && let Expr::Lit(value) = &pair.value
            && let Lit::Str(path) = &value.lit
            && !paths.contains(&path.value())
        {
            paths.push(path.value());
        }
    });
    paths
}

fn parse(file: &Path) -> Result<syn::File, ReadError> {
    let bytes = fs::read(file).map_err(|error| ReadError::new(file, error))?;
    let text = str::from_utf8(&bytes).map_err(|error| {
        let lines = bytes[..error.valid_up_to()].split(|byte| *byte == b'\n');
        let cause = format!(
            "line {} is not UTF-8, as Rust source must be",
            lines.count()
        );
        ReadError::new(file, cause)
    })?;
    syn::parse_file(text).map_err(|error| {
        let start = error.span().start();
        if let Some(cause) = error.to_string().strip_prefix("unexpected end of input, ")
            && error.span().source_text().is_none()
        {
            let line = text.trim_end().lines().count();
            return ReadError::new(file, format!("line {line}, at the end: {cause}"));
        }
        let cause = match error.to_string() {
            text if text.starts_with("cannot parse string") => {
                "a bracket, quote or comment is not closed, or a character is not Rust".to_owned()
            }
            text => text,
        };
        let (line, column) = (start.line, start.column + 1);
        ReadError::new(file, format!("line {line}, column {column}: {cause}"))
    })
}
