//! What the files of one target know of each other. Items are matched by name alone, which errs
//! on the side of leaving an assertion as it is.

use std::collections::{BTreeMap, BTreeSet};

use crate::report::Reason;
use crate::rewrite::Macro;
use crate::scan::{DefinitionKind, Import, ImportKind};
use crate::sources::{Source, Sources};

/// A file, and an import in it.
pub type ImportId = (usize, usize);

pub struct Crates<'a>(BTreeMap<(usize, usize), Crate<'a>>);

#[derive(Default)]
pub struct Crate<'a> {
    /// The macros that one file defines and another may see.
    pub shared_macros: BTreeSet<&'a str>,
    /// The imports that may bring an assertion macro to another file.
    pub imports: Vec<(ImportId, &'a Import)>,
    /// Why an assertion in the arguments of this macro must stay.
    pub argument_obstacles: BTreeMap<&'a str, Reason>,
    /// The macros that may be expanded in a const context.
    pub const_macros: BTreeSet<&'a str>,
    /// For each text that a `#[should_panic]` expects, the functions and macros that it may run.
    pub expected_panics: BTreeMap<&'a str, BTreeSet<&'a str>>,
}

impl<'a> Crates<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        let mut files: BTreeMap<_, Vec<(usize, &Source)>> = BTreeMap::new();
        for (index, source) in sources.files.iter().enumerate() {
            for &target in &source.targets {
                files.entry(target).or_default().push((index, source));
            }
        }
        Self(
            files
                .into_iter()
                .map(|(target, files)| (target, Crate::new(&files)))
                .collect(),
        )
    }

    /// The crates that `source` is part of.
    pub fn of(&self, source: &Source) -> impl Iterator<Item = &Crate<'a>> {
        source.targets.iter().map(|target| &self.0[target])
    }
}

type Calls<'a> = BTreeMap<&'a str, BTreeSet<&'a str>>;

impl<'a> Crate<'a> {
    fn new(files: &[(usize, &'a Source)]) -> Self {
        let mut this = Self::default();
        let (mut calls, mut macro_calls) = (Calls::new(), Calls::new());
        for &(file, source) in files {
            let facts = &source.facts;
            this.const_macros
                .extend(facts.called_in_const.iter().map(String::as_str));
            for (index, import) in facts.imports.iter().enumerate() {
                if !matches!(&import.kind, ImportKind::Name { original, .. } if !Macro::is_known_name(original))
                {
                    this.imports.push(((file, index), import));
                }
            }
            for definition in &facts.definitions {
                let name = definition.name.as_str();
                let callees = definition.calls.iter().map(String::as_str);
                calls.entry(name).or_default().extend(callees.clone());
                match &definition.kind {
                    DefinitionKind::Function {
                        expected_panic: None,
                    } => {}
                    DefinitionKind::Function {
                        expected_panic: Some(text),
                    } => {
                        this.expected_panics.entry(text).or_default().insert(name);
                    }
                    DefinitionKind::Macro {
                        is_shared,
                        obstacle,
                        ..
                    } => {
                        macro_calls.entry(name).or_default().extend(callees);
                        this.shared_macros.extend(is_shared.then_some(name));
                        this.argument_obstacles
                            .extend(obstacle.map(|reason| (name, reason)));
                    }
                }
            }
        }
        add_callees(&mut this.const_macros, &macro_calls);
        for names in this.expected_panics.values_mut() {
            add_callees(names, &calls);
        }
        this
    }
}

fn add_callees<'a>(names: &mut BTreeSet<&'a str>, calls: &Calls<'a>) {
    let mut pending: Vec<&str> = names.iter().copied().collect();
    while let Some(name) = pending.pop() {
        let callees = calls.get(name).into_iter().flatten();
        pending.extend(callees.filter(|callee| names.insert(callee)));
    }
}
