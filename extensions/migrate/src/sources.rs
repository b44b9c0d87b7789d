//! Finds and reads the files of each target by following its modules, as the compiler does.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

use crate::report::Report;
use crate::scan::{self, Child, ChildKind, Facts};
use crate::tokens;
use crate::workspace::{Workspace, resolve};

const MAX_DEPTH: usize = 1000;

pub struct Sources {
    pub files: Vec<Source>,
}

pub struct Source {
    pub path: PathBuf,
    pub text: String,
    pub facts: Facts,
    /// Why it cannot be changed.
    pub fault: Option<String>,
    /// The targets that compile it, as indices of a package and of a target in that.
    pub targets: BTreeSet<(usize, usize)>,
    /// Whether every way to reach it leads through test code.
    pub is_test: bool,
    /// Whether `include!` brings it in, so that it is no module of its own.
    pub is_included: bool,
}

/// One way to reach a file.
struct Route {
    path: PathBuf,
    /// Where its `mod name;` items are looked for.
    folder: PathBuf,
    is_test: bool,
    is_included: bool,
}

impl Sources {
    pub fn read(workspace: &Workspace, report: &mut Report) -> Self {
        let mut files: BTreeMap<PathBuf, Source> = BTreeMap::new();
        for (package_index, package) in workspace.packages.iter().enumerate() {
            report.reading_package(&package.name, package_index, workspace.packages.len());
            for (target_index, target) in package.targets.iter().enumerate() {
                let mut seen = BTreeSet::new();
                let mut routes = vec![Route::beside(target.root_file.clone(), target.is_test)];
                while let Some(route) = routes.pop() {
                    let path = resolve(&route.path);
                    // A module may be missing because it is generated, or is for another platform.
                    if !path.is_file() || !seen.insert((path.clone(), route.is_test)) {
                        continue;
                    }
                    let source = files.entry(path).or_insert_with_key(|path| {
                        report.reading_file();
                        Source::read(path)
                    });
                    source.targets.insert((package_index, target_index));
                    source.is_test &= route.is_test;
                    source.is_included |= route.is_included;
                    routes.extend(source.facts.children.iter().map(|child| route.to(child)));
                }
            }
        }
        for package in workspace.packages.iter().filter(|package| package.selected) {
            note_strays(&package.folder().join("tests"), &files, report);
        }
        Self {
            files: files.into_values().collect(),
        }
    }
}

impl Route {
    fn beside(path: PathBuf, is_test: bool) -> Self {
        let folder = path.parent().unwrap_or(&path).to_owned();
        Self {
            path,
            folder,
            is_test,
            is_included: false,
        }
    }

    fn to(&self, child: &Child) -> Self {
        let is_test = self.is_test || child.context.is_test;
        let folder = self.folder.join(&child.context.folder);
        let sibling = |name: &str| Self::beside(self.path.with_file_name("").join(name), is_test);
        match &child.kind {
            ChildKind::Included(name) => Self {
                is_included: true,
                ..sibling(name)
            },
            ChildKind::Path(name) if child.context.folder.as_os_str().is_empty() => sibling(name),
            ChildKind::Path(name) => Self::beside(folder.join(name), is_test),
            ChildKind::Named(name) => {
                let nested = Self::beside(folder.join(name).join("mod.rs"), is_test);
                let flat = folder.join(format!("{name}.rs"));
                if flat.is_file() {
                    Self {
                        path: flat,
                        ..nested
                    }
                } else {
                    nested
                }
            }
        }
    }
}

impl Source {
    fn read(path: &Path) -> Self {
        let mut source = Self {
            path: path.to_owned(),
            text: String::new(),
            facts: Facts::default(),
            fault: None,
            targets: BTreeSet::new(),
            is_test: true,
            is_included: false,
        };
        source.fault = source.load().err();
        source
    }

    fn load(&mut self) -> Result<(), String> {
        self.text = read_text(&self.path)?;
        if self.text.contains('\r') && !self.text.contains('\n') {
            return Err("its lines end in CR alone; save it with LF or CRLF".to_owned());
        }
        let tokens = lex(&self.text)?;
        // Even a file that does not parse may name modules that do.
        self.facts = scan::scan(&tokens.clone().into_iter().collect::<Vec<TokenTree>>());
        parse(tokens)
    }

    pub fn packages(&self) -> impl Iterator<Item = usize> {
        self.targets.iter().map(|&(package, _)| package)
    }
}

pub fn read_text(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("it cannot be read: {error}"))?;
    if bytes.starts_with(b"\xFF\xFE")
        || bytes.starts_with(b"\xFE\xFF")
        || bytes.iter().take(2).any(|&byte| byte == 0)
    {
        return Err("it is UTF-16; save it as UTF-8".to_owned());
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = valid.split(|&byte| byte == b'\n').count();
        format!("line {line} is not UTF-8; save it as UTF-8")
    })
}

/// The tokens of a file, whose byte ranges index `text`.
pub fn lex(text: &str) -> Result<TokenStream, String> {
    let mut code = text.strip_prefix('\u{feff}').unwrap_or(text);
    if code
        .strip_prefix("#!")
        .is_some_and(|rest| !rest.trim_start().starts_with('['))
    {
        code = &code[code.find('\n').unwrap_or(code.len())..];
    }
    let padded = " ".repeat(text.len() - code.len()) + code;
    let tokens: TokenStream = padded.parse().map_err(|error: proc_macro2::LexError| {
        syntax_error(
            error.span(),
            "an unmatched bracket or quote, or a stray character",
        )
    })?;
    match tokens::depth(tokens.clone()) > MAX_DEPTH {
        true => Err(format!("its brackets nest more than {MAX_DEPTH} deep")),
        false => Ok(tokens),
    }
}

/// Accepts a module's items, or the one expression that `include!` may bring in.
pub fn parse(tokens: TokenStream) -> Result<(), String> {
    match syn::parse2::<syn::File>(tokens.clone()) {
        Err(error) if syn::parse2::<syn::Expr>(tokens).is_err() => {
            Err(syntax_error(error.span(), &error.to_string()))
        }
        _ => Ok(()),
    }
}

fn syntax_error(span: proc_macro2::Span, cause: &str) -> String {
    match span.byte_range().end {
        0 => format!("it does not parse: {cause}"),
        _ => format!(
            "it does not parse at line {}, column {}: {cause}",
            span.start().line,
            span.start().column + 1
        ),
    }
}

/// Lists the files under `folder` that hold assertions, although no target was seen to reach them.
fn note_strays(folder: &Path, reached: &BTreeMap<PathBuf, Source>, report: &mut Report) {
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            if !path.join("Cargo.toml").exists() {
                note_strays(&path, reached, report);
            }
        } else if path.extension().is_some_and(|extension| extension == "rs")
            && path.is_file()
            && !reached.contains_key(&resolve(&path))
            && Source::read(&path)
                .facts
                .calls
                .iter()
                .any(|call| call.name != "check")
        {
            report.note(&path, None, "no test target declares this file as a module");
        }
    }
}
