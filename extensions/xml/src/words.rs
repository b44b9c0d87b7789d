//! `has root`, `has element`, `has attribute` and `has text`.

use enjamb_runtime::Failure;
use enjamb_runtime::explain::{Finding, alternatives};
use enjamb_runtime::value::Value;

use crate::Xml;
use crate::document::Element;
use crate::path::{self, NameTest, Step};

impl Xml {
    /// `has root("feed")`, or with its namespace, `has root("{urn:news}feed")`.
    ///
    /// # Errors
    ///
    /// If the element has another name. The failure is unusable if `name` is malformed.
    pub fn has_root(&self, name: impl AsRef<str>) -> Result<&Self, Failure> {
        let own = &self.element().name;
        if name_test(name.as_ref())?.matches(own) {
            return Ok(self);
        }
        Err(Failure::new(format!("its root is {:?}", own.to_string())))
    }

    /// `has element("entry/author")`. It finds the first such element, for `which`.
    ///
    /// A path starts inside this element. Its steps are `name`, `{uri}name` or `*`, each with any
    /// `[@name]` or `[@name='value']`, and are joined by `/`, or by `//` for any depth.
    ///
    /// # Errors
    ///
    /// If there is none. The failure is unusable if `path` is malformed.
    pub fn has_element(&self, path: impl AsRef<str>) -> Result<Self, Failure> {
        Ok(self.at(self.select(path.as_ref())?[0]))
    }

    /// `has elements("entry")`. It finds all such elements, of which there must be at least one.
    ///
    /// # Errors
    ///
    /// As for [`has_element`](Self::has_element).
    pub fn has_elements(&self, path: impl AsRef<str>) -> Result<Vec<Self>, Failure> {
        let ids = self.select(path.as_ref())?;
        Ok(ids.into_iter().map(|id| self.at(id)).collect())
    }

    /// `has attribute("id", "7")`.
    ///
    /// # Errors
    ///
    /// If it is missing or has another value. The failure is unusable if `name` is malformed.
    pub fn has_attribute(
        &self,
        name: impl AsRef<str>,
        value: impl AsRef<str>,
    ) -> Result<(), Failure> {
        let (name, element) = (name.as_ref(), self.element());
        let named = name_test(name)?.attributes(element);
        if named
            .iter()
            .any(|attribute| attribute.value == value.as_ref())
        {
            return Ok(());
        }
        if let Some(attribute) = named.first() {
            let found = Value::of(&attribute.value).brief();
            return Err(Finding::it(format!("has {}={found}", attribute.name)).into());
        }
        let names: Vec<String> = element
            .attributes
            .iter()
            .map(|it| it.name.to_string())
            .collect();
        let others = alternatives(name, names.iter().map(String::as_str));
        Err(Finding::it(format!("has no attribute {name:?}{others}")).into())
    }

    /// The value of an attribute, named as `name` or `{uri}name`.
    ///
    /// # Panics
    ///
    /// If `name` is malformed, so that a mistake never passes for a missing attribute.
    #[track_caller]
    pub fn attribute(&self, name: &str) -> Option<&str> {
        match name_test(name) {
            Ok(test) => Some(&test.attributes(self.element()).into_iter().next()?.value),
            Err(failure) => panic!("{failure}"),
        }
    }

    /// Bare `has text`: the [text](Self::text), if there is any.
    pub fn has_text(&self) -> Option<String> {
        Some(self.text()).filter(|text| !text.is_empty())
    }

    /// At least one element.
    fn select(&self, path: &str) -> Result<Vec<usize>, Failure> {
        let malformed =
            |cause| Failure::unusable(format!("the path {path:?} is malformed: {cause}"));
        let elements = &self.document.elements;
        let mut found = vec![self.id];
        for step in path::parse(path).map_err(malformed)? {
            let candidates = step.candidates(&self.document, &found);
            found.clone_from(&candidates);
            found.retain(|&id| step.matches(&elements[id]));
            if found.is_empty() {
                let candidates: Vec<&Element> =
                    candidates.iter().map(|&id| &elements[id]).collect();
                return Err(self.lack(&step, &candidates));
            }
        }
        Ok(found)
    }

    fn lack(&self, step: &Step<'_>, candidates: &[&Element]) -> Failure {
        let name = step.name.local;
        let place = if step.before.is_empty() {
            "it"
        } else {
            step.before
        };
        let mut namesakes = candidates
            .iter()
            .filter(|it| step.name.matches_local(&it.name));
        let count = namesakes
            .clone()
            .filter(|it| step.name.matches(&it.name))
            .count();
        Failure::new(match namesakes.next() {
            Some(_) if count > 0 => format!(
                "{place} has {count} of {name:?}, and none with {}",
                step.conditions
            ),
            Some(other) => format!("{place} has {name:?} only as {:?}", other.name.to_string()),
            None if step.before.is_empty() && name == self.name() => {
                format!(
                    "it is {name:?} itself, and has none inside; a path starts inside the subject"
                )
            }
            None => {
                let others = alternatives(name, candidates.iter().map(|it| &*it.name.local));
                format!("{place} has no element {name:?}{others}")
            }
        })
    }
}

fn name_test(name: &str) -> Result<NameTest<'_>, Failure> {
    let malformed = |cause| Failure::unusable(format!("the name {name:?} is malformed: {cause}"));
    NameTest::parse(name).map_err(malformed)
}
