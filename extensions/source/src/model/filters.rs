//! The ways to narrow a selection.

use std::collections::HashSet;

use super::relations::Model;
use super::selection::refuse;
use super::{Field, Function, Item, Selection, Type, Visibility};
use crate::names::{AttributePattern, NamePattern, Target};
use crate::read::{Kind, Record};

#[track_caller]
fn usable<T>(parsed: Result<T, String>) -> T {
    match parsed {
        Ok(parsed) => parsed,
        Err(why) => refuse(&why),
    }
}

impl<T: AsRef<Item> + Clone> Selection<T> {
    /// Those for which `test` holds.
    #[must_use]
    #[track_caller]
    pub fn filter(&self, test: impl FnMut(&T) -> bool) -> Self {
        self.keep("filter(..)", test)
    }

    /// Those in the module at `path`, or in any module inside it. A module is in itself.
    #[must_use]
    #[track_caller]
    pub fn in_module(&self, path: &str) -> Self {
        self.by_module("in_module", path, true)
    }

    /// Those that [`in_module`](Self::in_module) leaves out. The module must exist.
    #[must_use]
    #[track_caller]
    pub fn outside_module(&self, path: &str) -> Self {
        self.by_module("outside_module", path, false)
    }

    /// Those that are declared plain `pub`.
    #[must_use]
    #[track_caller]
    pub fn public(&self) -> Self {
        self.keep("public()", |item| item.as_ref().is_public())
    }

    /// Those with exactly this [visibility](Item::visibility).
    #[must_use]
    #[track_caller]
    pub fn with_visibility(&self, visibility: Visibility) -> Self {
        let call = format!("with_visibility({visibility:?})");
        self.keep(&call, |item| item.as_ref().visibility() == visibility)
    }

    /// Those that [have the attribute](Item::has_attribute).
    #[must_use]
    #[track_caller]
    pub fn with_attribute(&self, attribute: &str) -> Self {
        self.by_attribute("with_attribute", attribute, true)
    }

    /// Those that do not have the attribute.
    #[must_use]
    #[track_caller]
    pub fn without_attribute(&self, attribute: &str) -> Self {
        self.by_attribute("without_attribute", attribute, false)
    }

    #[track_caller]
    fn by_module(&self, filter: &str, path: &str, wanted: bool) -> Self {
        let module = usable(Target::module(path, &self.model().source.scopes));
        self.keep(&format!("{filter}({path:?})"), |item| {
            item.as_ref().record().module.starts_with(&module) == wanted
        })
    }

    #[track_caller]
    fn by_attribute(&self, filter: &str, attribute: &str, wanted: bool) -> Self {
        let pattern = usable(AttributePattern::parse(attribute));
        self.keep(&format!("{filter}({attribute:?})"), |item| {
            self.model().has_attribute(item.as_ref().record(), &pattern) == wanted
        })
    }

    #[track_caller]
    fn by_name(
        &self,
        filter: &str,
        name: &str,
        test: fn(&Model, &Record, &NamePattern) -> bool,
    ) -> Self {
        let pattern = usable(NamePattern::parse(name));
        self.keep(&format!("{filter}({name:?})"), |item| {
            test(self.model(), item.as_ref().record(), &pattern)
        })
    }
}

impl Selection<Type> {
    /// The structs alone.
    #[must_use]
    #[track_caller]
    pub fn structs(&self) -> Self {
        self.keep("structs()", |item| item.record().kind == Kind::Struct)
    }

    /// The enums alone.
    #[must_use]
    #[track_caller]
    pub fn enums(&self) -> Self {
        self.keep("enums()", |item| item.record().kind == Kind::Enum)
    }

    /// Those that [derive](Type::has_derive) `name`.
    #[must_use]
    #[track_caller]
    pub fn deriving(&self, name: &str) -> Self {
        self.by_name("deriving", name, Model::derives)
    }

    /// Those that [derive or implement](Type::has_impl) the trait `name`.
    #[must_use]
    #[track_caller]
    pub fn implementing(&self, name: &str) -> Self {
        self.by_name("implementing", name, Model::implements)
    }

    /// The fields of these types.
    #[track_caller]
    pub fn fields(&self) -> Selection<Field> {
        let owners: HashSet<usize> = self.iter().map(|item| item.index).collect();
        let is_theirs = |record: &Record| record.owner.is_some_and(|owner| owners.contains(&owner));
        self.then("fields()", self.model().items(is_theirs).map(Field))
    }

    /// The methods of these types, from `impl` blocks anywhere in the crate.
    #[track_caller]
    pub fn methods(&self) -> Selection<Function> {
        let model = self.model();
        let blocks = self.iter().flat_map(|item| model.impls_of(item.record()));
        let blocks: HashSet<usize> = blocks.copied().collect();
        let is_theirs = |record: &Record| record.block.is_some_and(|block| blocks.contains(&block));
        self.then("methods()", model.items(is_theirs).map(Function))
    }
}

impl Selection<Field> {
    /// Those that [have the type](Field::has_type) `name`.
    #[must_use]
    #[track_caller]
    pub fn of_type(&self, name: &str) -> Self {
        self.by_name("of_type", name, Model::has_type)
    }
}

impl Selection<Function> {
    /// Those that [return](Function::has_return_type) `name`, also in a `Result`, `Option` or `Vec`.
    #[must_use]
    #[track_caller]
    pub fn returning(&self, name: &str) -> Self {
        self.by_name("returning", name, Model::has_type)
    }

    /// The methods in `impl` blocks of the trait `name`.
    #[must_use]
    #[track_caller]
    pub fn implementing(&self, name: &str) -> Self {
        self.by_name("implementing", name, |model, record, pattern| {
            (record.block).is_some_and(|block| model.block_implements(block, pattern))
        })
    }

    /// The methods in `impl` blocks that have no trait.
    #[must_use]
    #[track_caller]
    pub fn inherent(&self) -> Self {
        let is_inherent = |block: usize| self.model().source.impls[block].implemented.is_none();
        self.keep("inherent()", |item| {
            item.record().block.is_some_and(is_inherent)
        })
    }
}
