//! Decides what becomes of each assertion, and how `check!` is named there.

mod crates;
mod imports;
mod names;
mod obstacles;
mod spelling;

use std::collections::BTreeSet;

use self::crates::{Crates, ImportId};
use self::names::Meaning;
use crate::edit::{self, Change, Edit};
use crate::report::{Reason, Report};
use crate::rewrite::{self, Macro, Setting};
use crate::scan::{Call, DefinitionKind, Import, ImportKind};
use crate::sources::{self, Source, Sources};
use crate::workspace::{Package, Workspace};

/// A file, with all that is needed to judge its calls.
struct File<'a> {
    index: usize,
    source: &'a Source,
    crates: &'a Crates<'a>,
    package: &'a Package,
    edition: u16,
    is_selected: bool,
    is_owned: bool,
}

struct Conversion<'a> {
    call: &'a Call,
    edits: Vec<Edit>,
}

/// What the calls that stay as they are still need.
#[derive(Default)]
struct Remains {
    needed_imports: BTreeSet<ImportId>,
    /// The imports that converted calls went through.
    replaced_imports: BTreeSet<ImportId>,
    /// The targets that call some other crate's `check!`.
    with_other_check: BTreeSet<(usize, usize)>,
}

pub fn changes<'a>(
    sources: &'a Sources,
    workspace: &Workspace,
    report: &mut Report,
) -> Vec<(&'a Source, Change)> {
    let crates = Crates::new(sources);
    let defined: BTreeSet<&str> = sources.files.iter().flat_map(own_names).collect();
    let files: Vec<File> = (sources.files.iter().enumerate())
        .map(|(index, source)| File::new(index, source, &crates, workspace))
        .collect();

    let mut remains = Remains::default();
    let conversions: Vec<_> = files
        .iter()
        .map(|file| file.convert(&defined, &mut remains, report))
        .collect();

    let mut changes = Vec::new();
    for (file, conversions) in files
        .iter()
        .zip(conversions)
        .filter(|(file, _)| file.is_selected)
    {
        let source = &sources.files[file.index];
        let count = conversions.len();
        match file.new_text(conversions, &remains) {
            Ok(new) if new == source.text => report.converted(count, false),
            Ok(new) => {
                report.converted(count, true);
                changes.push((
                    source,
                    Change {
                        path: source.path.clone(),
                        old: source.text.clone(),
                        new,
                    },
                ));
            }
            Err(cause) => report.fault(&source.path, &cause),
        }
    }
    changes
}

/// The names to which a file gives a meaning of its own. The crate `matches` names its macro so.
fn own_names(source: &Source) -> impl Iterator<Item = &str> {
    let imported = source
        .facts
        .imports
        .iter()
        .map(|import| match &import.kind {
            ImportKind::Name { local, .. } => local.as_str(),
            _ => import.root.as_str(),
        });
    source
        .facts
        .definitions
        .iter()
        .map(|definition| definition.name.as_str())
        .chain(imported)
}

impl<'a> File<'a> {
    fn new(
        index: usize,
        source: &'a Source,
        crates: &'a Crates<'a>,
        workspace: &'a Workspace,
    ) -> Self {
        let &(package, target) = (source.targets.iter())
            .max_by_key(|(package, _)| workspace.packages[*package].selected)
            .expect("a file is read only when a target reaches it");
        let package = &workspace.packages[package];
        Self {
            index,
            source,
            crates,
            package,
            edition: package.targets[target].edition,
            is_selected: package.selected,
            is_owned: workspace.owns(&source.path),
        }
    }

    /// The name under which the file sees enjamb.
    fn enjamb(&self) -> &str {
        self.package.enjamb.as_deref().unwrap_or("enjamb")
    }

    fn convert(
        &self,
        defined: &BTreeSet<&str>,
        remains: &mut Remains,
        report: &mut Report,
    ) -> Vec<Conversion<'a>> {
        let source = self.source;
        let is_open = self.is_selected && source.fault.is_none();
        let setting = Setting {
            text: &source.text,
            edition: self.edition,
            defined,
        };
        let mut conversions = Vec::new();
        for call in &source.facts.calls {
            let (meaning, import) = self.resolve(call);
            let outcome = match meaning {
                _ if !is_open || !(source.is_test || call.context.is_test) => None,
                Meaning::Known(_) if !self.is_owned => Some(Err(Reason::Outside)),
                Meaning::Known(kind) => Some(match self.obstacle(call, kind) {
                    Some(reason) => Err(reason),
                    None => rewrite::edits(kind, &call.arguments, &setting),
                }),
                Meaning::Own | Meaning::Ours => None,
                Meaning::Unknown => Macro::STANDARD
                    .contains(&call.name.as_str())
                    .then_some(Err(Reason::OtherMacro)),
            };
            match outcome {
                Some(Ok(edits)) => {
                    remains.replaced_imports.extend(import);
                    conversions.push(Conversion { call, edits });
                    continue;
                }
                Some(Err(reason)) => report.left(&source.path, call.position, reason),
                None => {}
            }
            remains.needed_imports.extend(import);
            if call.name == "check"
                && call.root.is_none()
                && !matches!(meaning, Meaning::Ours | Meaning::Own)
            {
                remains.with_other_check.extend(&source.targets);
            }
        }
        for definition in source.facts.definitions.iter().filter(|_| is_open) {
            if Macro::is_known_name(&definition.name)
                && matches!(definition.kind, DefinitionKind::Macro { .. })
            {
                report.note(
                    &source.path,
                    Some(definition.position),
                    format!("this `{}!` is your own, so its calls stay", definition.name),
                );
            }
        }
        conversions
    }

    fn new_text(&self, conversions: Vec<Conversion>, remains: &Remains) -> Result<String, String> {
        let Source {
            text, facts, fault, ..
        } = self.source;
        if let Some(cause) = fault {
            return Err(cause.clone());
        }
        let is_unused = |(index, import): &(usize, &Import)| {
            let id = (self.index, *index);
            self.is_owned
                && !import.is_public
                && (matches!(import.kind, ImportKind::Name { .. })
                    || !["std", "core"].contains(&import.root.as_str()))
                && remains.replaced_imports.contains(&id)
                && !remains.needed_imports.contains(&id)
        };
        let unused: Vec<&Import> = facts
            .imports
            .iter()
            .enumerate()
            .filter(is_unused)
            .map(|(_, it)| it)
            .collect();
        let imports_other_check = facts.imports.iter().any(|import| {
            matches!(&import.kind, ImportKind::Name { local, .. } if local == "check")
                && import.root != self.enjamb()
                && unused.iter().all(|other| other.range != import.range)
        });
        let calls_other_check = !remains.with_other_check.is_disjoint(&self.source.targets);

        let mut edits = imports::remove(text, &facts.imports, &unused);
        edits.extend(self.spell(conversions, imports_other_check || calls_other_check));
        if edits.is_empty() {
            return Ok(text.clone());
        }
        let new = edit::apply(text, edits);
        match sources::lex(&new).and_then(sources::parse) {
            Ok(()) => Ok(new),
            Err(cause) => Err(format!("once rewritten, {cause}; please report this")),
        }
    }
}
