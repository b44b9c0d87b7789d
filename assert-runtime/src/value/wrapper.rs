//! The standard library's wrappers, known by what they print.

use super::tree::{Kind, Slot, Span, mark};

/// Marks the container in `slots[0]` if it is a wrapper. The other slots are its descendants.
pub(super) fn recognise(text: &str, slots: &mut [Slot]) {
    let [container, content, ..] = *slots else {
        return;
    };
    let bytes = text.as_bytes();
    // A rewritten leaf lies past the end of the text, and is none of the words looked for here.
    let read = |span: Span| {
        bytes
            .get(span.start as usize..span.end as usize)
            .unwrap_or(b"")
    };
    let is_alone = content.end == container.end;
    match (read(container.text), container.kind) {
        (b"Some" | b"Ok" | b"Err", Kind::Tuple) if is_alone => slots[0].marks = mark::STEPLESS,
        (b"OnceCell" | b"OnceLock", Kind::Tuple) if is_alone => slots[0].marks = mark::TRANSPARENT,
        (b"LazyCell" | b"LazyLock", Kind::Tuple) if is_alone => {
            slots[0].marks = mark::TRANSPARENT;
            if read(content.text) == b"<uninit>" {
                slots[1].kind = Kind::Hidden;
            }
        }
        (b"Cell " | b"RefCell " | b"ManuallyDrop ", Kind::Record)
            if is_alone && read(content.label) == b"value" =>
        {
            slots[0].marks = mark::TRANSPARENT;
        }
        (b"Mutex " | b"RwLock ", Kind::Record) if read(content.label) == b"data" => {
            let rest = slots.len() - (container.end - content.end) as usize;
            match &mut slots[rest..] {
                [] => {}
                [poisoned, more]
                    if read(poisoned.label) == b"poisoned" && more.kind == Kind::Hidden =>
                {
                    (poisoned.marks, more.marks) = (mark::IGNORED, mark::IGNORED);
                }
                _ => return,
            }
            slots[0].marks = mark::TRANSPARENT;
            // `Mutex` puts its placeholder in quotes.
            if read(content.text) == b"<locked>" {
                slots[1].kind = Kind::Hidden;
            }
        }
        _ => {}
    }
}
