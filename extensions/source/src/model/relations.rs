//! A crate's records, with the links between them that need every name to be known.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::Item;
use crate::names::{AttributePattern, FullPath, Meaning, NamePattern, Target, Usage, Written};
use crate::read::{Attribute, Kind, Place, Record, Source};

pub(super) struct Model {
    pub(super) source: Source,
    /// The `impl` blocks of each type.
    impls: HashMap<FullPath, Vec<usize>>,
    /// One for each mention, worked out when a rule first needs it.
    meanings: Vec<OnceLock<Meaning>>,
}

impl Model {
    pub(super) fn new(source: Source) -> Self {
        let mut impls = HashMap::<FullPath, Vec<usize>>::new();
        for (index, block) in source.impls.iter().enumerate() {
            let subjects = block.subject.iter();
            for subject in subjects.flat_map(|s| source.scopes.resolve(s, Usage::Leaf).ends) {
                impls.entry(subject).or_default().push(index);
            }
        }
        let meanings = source.mentions.iter().map(|_| OnceLock::new()).collect();
        Self {
            source,
            impls,
            meanings,
        }
    }

    pub(super) fn items(
        self: &Arc<Self>,
        keep: impl Fn(&Record) -> bool,
    ) -> impl Iterator<Item = Item> {
        let records = self.source.records.iter().enumerate();
        records
            .filter(move |(_, record)| keep(record))
            .map(|(index, _)| Item {
                model: Arc::clone(self),
                index,
            })
    }

    pub(super) fn impls_of(&self, record: &Record) -> &[usize] {
        let is_type = matches!(record.kind, Kind::Struct | Kind::Enum | Kind::Union);
        let impls = self.impls.get(&record.path).filter(|_| is_type);
        impls.map_or(&[], Vec::as_slice)
    }

    /// A rename counts under both of its names.
    fn means(&self, written: &Written, usage: Usage, pattern: &NamePattern) -> bool {
        let mut meaning = self.source.scopes.resolve(written, usage);
        // The modules on the way are not what it names.
        meaning
            .through
            .retain(|path| !self.source.scopes.is_scope(path));
        meaning.through.push(written.segments.clone());
        pattern.matches(&meaning)
    }

    pub(super) fn has_attribute(&self, record: &Record, pattern: &AttributePattern) -> bool {
        record.attributes.iter().any(|Attribute { name, parts }| {
            self.means(name, Usage::Macro, &pattern.name) && pattern.has_parts(parts)
        })
    }

    pub(super) fn derives(&self, record: &Record, pattern: &NamePattern) -> bool {
        (record.derives.iter()).any(|name| self.means(name, Usage::Macro, pattern))
    }

    pub(super) fn block_implements(&self, block: usize, pattern: &NamePattern) -> bool {
        let implemented = self.source.impls[block].implemented.as_ref();
        implemented.is_some_and(|name| self.means(name, Usage::Leaf, pattern))
    }

    pub(super) fn implements(&self, record: &Record, pattern: &NamePattern) -> bool {
        let does = |&block: &usize| {
            self.source.impls[block].is_direct && self.block_implements(block, pattern)
        };
        self.derives(record, pattern) || self.impls_of(record).iter().any(does)
    }

    pub(super) fn has_type(&self, record: &Record, pattern: &NamePattern) -> bool {
        let is_own_type = || match (record.block, record.owner) {
            (Some(block), _) => (self.source.impls[block].subject.iter())
                .any(|subject| self.means(subject, Usage::Leaf, pattern)),
            (None, Some(owner)) => pattern.matches(&Meaning {
                ends: vec![self.source.records[owner].path.clone()],
                through: Vec::new(),
            }),
            (None, None) => false,
        };
        let mut pending: Vec<&Written> = record.types.iter().collect();
        let mut opened = HashSet::new();
        while let Some(written) = pending.pop() {
            if self.means(written, Usage::Leaf, pattern)
                || (written.segments == ["Self"] && is_own_type())
            {
                return true;
            }
            let Meaning { ends, through } = self.source.scopes.resolve(written, Usage::Leaf);
            for path in ends.into_iter().chain(through) {
                let inside = self.source.aliases.get(&path);
                pending.extend(inside.filter(|_| opened.insert(path)).into_iter().flatten());
            }
        }
        false
    }

    /// Each place where the item names something in `target`, with what it names. Sorted.
    pub(super) fn uses(&self, record: &Record, target: &Target) -> Vec<(&Place, &FullPath)> {
        let mut uses = Vec::new();
        for index in self.mentions_of(record).into_iter().flatten() {
            let mention = &self.source.mentions[index];
            let meaning = self.meanings[index].get_or_init(|| {
                let (scopes, written) = (&self.source.scopes, &mention.written);
                let mut meaning = match mention.is_doubtful {
                    true => scopes.resolve_surely(written, mention.usage),
                    false => scopes.resolve(written, mention.usage),
                };
                // A lone name that nothing declares is no crate, unless it is imported.
                let is_import = matches!(mention.usage, Usage::Import | Usage::Prefix);
                meaning.ends.retain(|path| is_import || path.len() > 1);
                meaning
            });
            let named = meaning.ends.iter().find(|path| target.contains(path));
            let passed = || meaning.through.iter().rfind(|path| target.contains(path));
            uses.extend(named.or_else(passed).map(|path| (&mention.place, path)));
        }
        uses.sort();
        uses.dedup();
        uses
    }

    /// A type's code includes its `impl` blocks, and a module's its alternatives under `#[cfg]`.
    fn mentions_of(&self, record: &Record) -> Vec<Range<usize>> {
        if record.kind == Kind::Module {
            let records = self.source.records.iter();
            let same =
                records.filter(|other| other.kind == record.kind && other.path == record.path);
            return same.map(|module| module.mentions.clone()).collect();
        }
        let blocks = self.impls_of(record).iter();
        let blocks = blocks.map(|&block| self.source.impls[block].mentions.clone());
        blocks.chain([record.mentions.clone()]).collect()
    }
}
