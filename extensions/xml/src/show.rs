//! An element on one line. All that counts is in it, so that equal text means equivalent XML.

use std::fmt::{self, Formatter, Write};

use crate::document::{Content, Document};

pub(crate) fn element(
    document: &Document,
    id: usize,
    outer_namespace: &str,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let element = &document.elements[id];
    let (name, namespace) = (&element.name.local, &*element.name.namespace);
    write!(out, "<{name}")?;
    if namespace != outer_namespace {
        write!(out, " xmlns=\"{}\"", Escaped(namespace))?;
    }
    let mut attributes: Vec<_> = element.attributes.iter().collect();
    attributes.sort_by_key(|attribute| (&attribute.name.local, &attribute.name.namespace));
    for attribute in attributes {
        write!(out, " {}=\"{}\"", attribute.name, Escaped(&attribute.value))?;
    }
    if element.content.is_empty() {
        return out.write_str("/>");
    }
    out.write_char('>')?;
    for content in &element.content {
        match content {
            Content::Element(child) => self::element(document, *child, namespace, out)?,
            Content::Text(text) => write!(out, "{}", Escaped(text))?,
            Content::Instruction(target, data) => write!(out, "<?{target} {}?>", Escaped(data))?,
        }
    }
    write!(out, "</{name}>")
}

struct Escaped<'t>(&'t str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '&' => out.write_str("&amp;"),
            '"' => out.write_str("&quot;"),
            _ if character.is_control() => write!(out, "&#{};", u32::from(character)),
            _ => out.write_char(character),
        })
    }
}
