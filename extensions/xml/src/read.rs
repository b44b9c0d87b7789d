//! Text to a [`Document`], through `roxmltree`.

use std::borrow::Cow;

use enjamb_decode::{Encoding, MAX_DEPTH, ReadError, Unmarked, decode};
use roxmltree::{Error, Node, ParsingOptions};

use crate::document::{Attribute, Content, Document, Element, Name};
use crate::entities;

pub(crate) const XML_NAMESPACE: &str = roxmltree::NS_XML_URI;

pub(crate) fn text_of(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let advice =
        r#"declare the real encoding, as in <?xml version="1.0" encoding="windows-1252"?>"#;
    let unmarked = match declared_encoding(bytes) {
        None => Unmarked::Utf8,
        Some(label) => match Encoding::for_label_no_replacement(label) {
            // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
            Some(encoding) => Unmarked::In(encoding.output_encoding()),
            None => {
                let label = String::from_utf8_lossy(label);
                return Err(ReadError::new(format!(
                    "the declared encoding {label:?} is not known"
                )));
            }
        },
    };
    decode(bytes, unmarked, advice)
}

fn declared_encoding(bytes: &[u8]) -> Option<&[u8]> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml ")?;
    let declaration = declaration.split(|&byte| byte == b'>').next()?;
    let mut parts = declaration.split(|byte| matches!(byte, b'"' | b'\''));
    parts.find(|part| part.trim_ascii().starts_with(b"encoding"))?;
    parts.next()
}

pub(crate) fn document(text: &str) -> Result<Document, ReadError> {
    // A string literal often opens with a line break, which XML forbids before a declaration.
    let markup = text.trim_ascii_start();
    let margin = text.len() - markup.len();
    entities::check_expansion(markup)?;
    // Without a resolver, nothing outside the text is ever opened.
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let parsed = roxmltree::Document::parse_with_options(markup, options);
    let parsed =
        parsed.map_err(|error| described(&error).at(text, margin + offset(markup, &error)))?;
    let mut document = Document::default();
    let copied = copy(parsed.root_element(), 1, false, &mut document);
    copied.map_err(|offset| ReadError::too_deep().at(text, margin + offset))?;
    Ok(document)
}

fn described(error: &Error) -> ReadError {
    match error {
        Error::UnknownEntityReference(name, _) => {
            let cause = format!("the entity &{name}; is not defined in the document");
            ReadError::new(cause).advise("external entities and DTDs are never loaded")
        }
        Error::MalformedEntityReference(_) => {
            ReadError::new("this & starts no entity").advise("write an ampersand as &amp;")
        }
        Error::UnexpectedCloseTag(expected, found, _) => {
            ReadError::new(format!("expected </{expected}>, found </{found}>"))
        }
        Error::NoRootNode => ReadError::new("there is no root element"),
        Error::UnclosedRootNode => {
            ReadError::new("the text ends before the root element is closed")
        }
        Error::UnknownToken(_) => {
            ReadError::new("this is not XML markup, or is outside the root element")
        }
        _ => ReadError::new(
            error
                .to_string()
                .replace(&format!(" at {}", error.pos()), ""),
        ),
    }
}

fn offset(text: &str, error: &Error) -> usize {
    if let Error::UnclosedRootNode | Error::UnexpectedEndOfStream = error {
        return text.trim_ascii_end().len();
    }
    let (row, column) = (error.pos().row as usize, error.pos().col as usize);
    let lines_above = text.split_inclusive('\n').take(row.saturating_sub(1));
    let start: usize = lines_above.map(str::len).sum();
    let before = text[start..].chars().take(column.saturating_sub(1));
    start + before.map(char::len_utf8).sum::<usize>()
}

/// Adds `node` and all below it. Fails with the offset of an element that is too deep.
fn copy(
    node: Node<'_, '_>,
    depth: usize,
    keeps_space: bool,
    document: &mut Document,
) -> Result<usize, usize> {
    if depth > MAX_DEPTH {
        return Err(node.range().start);
    }
    let keeps_space = match node.attribute((XML_NAMESPACE, "space")) {
        Some(mode) => mode == "preserve",
        None => keeps_space,
    };
    let attributes = node.attributes().map(|attribute| Attribute {
        name: document.name(attribute.namespace(), attribute.name()),
        value: attribute.value().to_owned(),
    });
    let attributes = attributes.collect();
    let name: Name = document.name(node.tag_name().namespace(), node.tag_name().name());
    let id = document.elements.len();
    document.elements.push(Element {
        name,
        attributes,
        content: Vec::new(),
    });

    let keeps_text = keeps_space || !is_laid_out(node);
    let mut content = Vec::new();
    for child in node.children() {
        if child.is_element() {
            content.push(Content::Element(copy(
                child,
                depth + 1,
                keeps_space,
                document,
            )?));
        } else if let Some(instruction) = child.pi() {
            let data = instruction.value.unwrap_or("").trim_ascii_end();
            content.push(Content::Instruction(
                instruction.target.to_owned(),
                data.to_owned(),
            ));
        } else if let Some(text) = text_node(child).filter(|text| keeps_text && !text.is_empty()) {
            match content.last_mut() {
                // Only a comment stood between the two.
                Some(Content::Text(before)) => before.push_str(text),
                _ => content.push(Content::Text(text.to_owned())),
            }
        }
    }
    document.elements[id].content = content;
    Ok(id)
}

fn text_node<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    node.text().filter(|_| node.is_text())
}

/// Whether all the text in `node` is indentation. The space in `<p><b>a</b> <i>b</i></p>` is not.
fn is_laid_out(node: Node<'_, '_>) -> bool {
    let texts = || node.children().filter_map(text_node);
    if !texts().all(|text| text.trim_ascii().is_empty()) {
        return false;
    }
    let has_lines = texts().any(|text| text.contains('\n'));
    if !node.children().any(|child| child.is_element()) {
        return has_lines && node.children().any(|child| !child.is_text());
    }
    let mut visible = node.children().filter(|child| !child.is_comment());
    let (first, last) = (visible.next(), visible.next_back());
    has_lines || first.into_iter().chain(last).any(|edge| edge.is_text())
}
