//! What all kinds of item share, and the words that fit each of them.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use enjamb_runtime::Failure;
use enjamb_runtime::explain::{Detail, Finding};

use super::relations::Model;
use crate::names::{AttributePattern, NamePattern, Target, display};
use crate::read::{Kind, Record};

/// An item's visibility, as it is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Visibility {
    /// `pub`
    Public,
    /// `pub(crate)`
    Crate,
    /// `pub(super)` or `pub(in path)`
    Restricted,
    /// None, or `pub(self)`
    Private,
}

/// A module, type, trait, field, function or method. Each kind dereferences to this.
///
/// It prints as its kind, path and place: `fn api::list (src/api.rs:12)`.
#[derive(Clone)]
pub struct Item {
    pub(super) model: Arc<Model>,
    pub(super) index: usize,
}

impl Item {
    pub(super) fn record(&self) -> &Record {
        &self.model.source.records[self.index]
    }

    /// Its own name, without `r#`. A tuple's field is named by its number.
    pub fn name(&self) -> &str {
        self.record().path.last().map_or("", String::as_str)
    }

    /// Its path from the crate's root, through the module that it is written in: `api::Cart::add`.
    pub fn path(&self) -> String {
        display(&self.record().path)
    }

    /// The file that declares it.
    pub fn file(&self) -> &Path {
        &self.record().place.file
    }

    /// The line of its name, counted from 1.
    pub fn line(&self) -> usize {
        self.record().place.line
    }

    /// Its declared visibility. An enum's fields have the enum's, and a trait's methods the
    /// trait's. Methods that implement a trait count as public.
    pub fn visibility(&self) -> Visibility {
        self.record().visibility
    }

    /// The word `is public`: its [visibility](Self::visibility) is plain `pub`.
    pub fn is_public(&self) -> bool {
        self.visibility() == Visibility::Public
    }

    /// The word `is private`: it has no `pub` of any kind.
    pub fn is_private(&self) -> bool {
        self.visibility() == Visibility::Private
    }

    /// The word `is documented`: it has a doc comment or `#[doc = ..]`.
    pub fn is_documented(&self) -> bool {
        self.record().attributes.iter().any(|attribute| {
            let mut parts = attribute.parts.iter();
            attribute.name.segments == ["doc"] && parts.all(|part| part.starts_with('='))
        })
    }

    /// The word `has attribute("instrument")`, or `has attribute("serde(deny_unknown_fields)")`.
    ///
    /// # Errors
    ///
    /// If it has none. Unusable if `attribute` is not an attribute.
    pub fn has_attribute(&self, attribute: &str) -> Result<(), Failure> {
        let pattern = AttributePattern::parse(attribute).map_err(Failure::unusable)?;
        self.verdict(self.model.has_attribute(self.record(), &pattern))
    }

    /// The word `has dependency_on("infra")`, or `has dependency_on("::sqlx")` for another crate.
    /// It finds the list of places, which a failed `has no dependency_on(..)` shows.
    ///
    /// A module includes the modules inside it, and a type its `impl` blocks.
    ///
    /// # Errors
    ///
    /// If it has none. Unusable if this crate has nothing at `path`.
    pub fn has_dependency_on(&self, path: &str) -> Result<Finding, Failure> {
        let target = Target::parse(path, &self.model.source.scopes).map_err(Failure::unusable)?;
        let uses = self.model.uses(self.record(), &target);
        self.verdict(!uses.is_empty())?;
        let places = match uses.len() {
            1 => "1 place".to_owned(),
            count => format!("{count} places"),
        };
        let rows =
            (uses.iter()).map(|(place, named)| Detail::row(place.to_string(), display(named)));
        Ok(Finding::that(format!("{self} uses it in {places}:")).with_all(rows))
    }

    pub(super) fn answer(
        &self,
        name: &str,
        test: fn(&Model, &Record, &NamePattern) -> bool,
    ) -> Result<(), Failure> {
        let pattern = NamePattern::parse(name).map_err(Failure::unusable)?;
        self.verdict(test(&self.model, self.record(), &pattern))
    }

    fn verdict(&self, holds: bool) -> Result<(), Failure> {
        match holds {
            true => Ok(()),
            false => Err(Finding::it(format!("is {self}")).into()),
        }
    }
}

impl fmt::Display for Item {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keyword = match self.record().kind {
            Kind::Module => "mod",
            Kind::Struct => "struct",
            Kind::Enum => "enum",
            Kind::Union => "union",
            Kind::Trait => "trait",
            Kind::Field => "field",
            Kind::Function | Kind::Method => "fn",
        };
        write!(
            formatter,
            "{keyword} {} ({})",
            self.path(),
            self.record().place
        )
    }
}

impl fmt::Debug for Item {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl AsRef<Self> for Item {
    fn as_ref(&self) -> &Self {
        self
    }
}
