use std::fmt;
use std::path::Path;
use std::sync::Arc;

use enjamb_decode::{ReadError, read_file, without_mark};
use enjamb_runtime::value::{self, Builder, Value};

use crate::document::{Content, Document, Element};
use crate::{read, show};

/// An XML element: the root of a document, or one that `has element` found in it.
///
/// ```
/// use enjamb_xml::Xml;
///
/// let feed = Xml::parse(r#"<feed><entry id="7">Ann</entry></feed>"#)?;
/// let entry = feed.has_element("entry")?;
/// assert_eq!((entry.attribute("id"), entry.text().as_str()), (Some("7"), "Ann"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Xml {
    pub(crate) document: Arc<Document>,
    pub(crate) id: usize,
}

impl Xml {
    /// Parses text. An encoding that it declares no longer matters.
    ///
    /// # Errors
    ///
    /// If it is not well-formed, uses an external entity, nests past 128 levels or is larger than
    /// 256 MiB.
    pub fn parse(text: impl AsRef<str>) -> Result<Self, ReadError> {
        Ok(Self {
            document: Arc::new(read::document(without_mark(text.as_ref())?)?),
            id: 0,
        })
    }

    /// Parses bytes in the encoding that their byte-order mark or declaration names, or in UTF-8.
    ///
    /// # Errors
    ///
    /// If a byte is not valid in that encoding, or for any reason that [`Xml::parse`] has.
    pub fn from_bytes(bytes: impl AsRef<[u8]>) -> Result<Self, ReadError> {
        Self::parse(read::text_of(bytes.as_ref())?)
    }

    /// Reads a file.
    ///
    /// # Errors
    ///
    /// If the file is missing, or for any reason that [`Xml::from_bytes`] has.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        Self::from_bytes(read_file(path)?).map_err(|error| error.in_file(path))
    }

    pub(crate) fn element(&self) -> &Element {
        &self.document.elements[self.id]
    }

    pub(crate) fn at(&self, id: usize) -> Self {
        Self { id, ..self.clone() }
    }

    /// The element's name, without its prefix. For `has name "entry"`.
    pub fn name(&self) -> &str {
        &self.element().name.local
    }

    /// The same as [`name`](Self::name). For `has root "feed"`.
    pub fn root(&self) -> &str {
        self.name()
    }

    /// The URI of the element's namespace, or nothing if it has none. For `has namespace ..`.
    pub fn namespace(&self) -> &str {
        &self.element().name.namespace
    }

    /// All the text inside the element, without the indentation between elements. For
    /// `has text "Ann"`.
    pub fn text(&self) -> String {
        let mut text = String::new();
        self.document.push_text(self.id, &mut text);
        text
    }

    /// The elements directly inside this one. For `has children which ..`.
    pub fn children(&self) -> Vec<Self> {
        self.document
            .children(self.id)
            .map(|id| self.at(id))
            .collect()
    }
}

impl value::Document for Xml {
    fn to_value(&self) -> Value {
        let mut builder = Builder::new();
        build(&self.document, self.id, &mut builder);
        builder.finish()
    }
}

fn build(document: &Document, id: usize, builder: &mut Builder) {
    let element = &document.elements[id];
    builder.begin_element(&element.name.namespace, &element.name.local);
    for attribute in &element.attributes {
        builder.attribute(
            &attribute.name.namespace,
            &attribute.name.local,
            &attribute.value,
        );
    }
    for content in &element.content {
        match content {
            Content::Element(child) => build(document, *child, builder),
            Content::Text(text) => builder.cell(text),
            Content::Instruction(target, data) => {
                // No element's name starts with a question mark.
                builder.begin_element("", &format!("?{target}"));
                builder.cell(data);
                builder.end();
            }
        }
    }
    builder.end();
}

/// The element as XML on one line.
impl fmt::Debug for Xml {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        show::element(&self.document, self.id, "", formatter)
    }
}
