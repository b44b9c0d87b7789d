//! Text matching that extensions share.

use std::borrow::Cow;
use std::iter;
use std::rc::Rc;
use std::sync::Arc;

use crate::evaluate::Nothing;
use crate::sorting::sort;

/// Whether all of `text` matches `glob`, in which `*` stands for any characters and `?` for one.
///
/// The time is linear in the length of the text.
///
/// ```
/// use enjamb_runtime::text::matches_glob;
///
/// assert!(matches_glob("/users/*", "/users/7"));
/// assert!(!matches_glob("?.txt", "ab.txt"));
/// ```
pub fn matches_glob(glob: &str, text: &str) -> bool {
    let Some((head, rest)) = glob.split_once('*') else {
        return strip_start(glob, text) == Some("");
    };
    let (middle, tail) = rest.rsplit_once('*').unwrap_or(("", rest));
    // Each part between stars can take its leftmost place, so nothing is ever tried again.
    strip_start(head, text)
        .and_then(|text| strip_end(tail, text))
        .and_then(|text| middle.split('*').try_fold(text, skip_past))
        .is_some()
}

fn fits(wanted: char, found: Option<char>) -> bool {
    found.is_some_and(|found| wanted == '?' || wanted == found)
}

fn strip_start<'a>(part: &str, text: &'a str) -> Option<&'a str> {
    let mut rest = text.chars();
    let matched = part.chars().all(|wanted| fits(wanted, rest.next()));
    matched.then_some(rest.as_str())
}

fn strip_end<'a>(part: &str, text: &'a str) -> Option<&'a str> {
    let mut rest = text.chars();
    let matched = part.chars().rev().all(|c| fits(c, rest.next_back()));
    matched.then_some(rest.as_str())
}

/// What follows the first match of `part`, which has no star.
fn skip_past<'a>(text: &'a str, part: &str) -> Option<&'a str> {
    const SHORT: usize = 64;
    if !part.contains('?') {
        return text.split_once(part).map(|(_, rest)| rest);
    }
    if part.len() <= SHORT {
        let mut starts = text.char_indices();
        return starts.find_map(|(start, _)| strip_start(part, &text[start..]));
    }
    skip_past_long(text, part)
}

/// Shift-and: one bit for each prefix of `part` says whether it matches up to here.
fn skip_past_long<'a>(text: &'a str, part: &str) -> Option<&'a str> {
    let part: Vec<char> = part.chars().collect();
    let words = part.len().div_ceil(64);
    let mask_of = |character: char| {
        let mut mask = vec![0_u64; words];
        for (index, &wanted) in part.iter().enumerate() {
            mask[index / 64] |= u64::from(fits(wanted, Some(character))) << (index % 64);
        }
        mask
    };
    let mut alphabet = part.clone();
    sort(&mut alphabet, char::lt);
    alphabet.dedup();
    let masks: Vec<Vec<u64>> = alphabet.iter().copied().map(mask_of).collect();
    let wildcards = mask_of('?');
    let mut state = vec![0_u64; words];
    let last = part.len() - 1;
    let mut rest = text.chars();
    while let Some(character) = rest.next() {
        let known = alphabet.binary_search(&character);
        let mask = known.map_or(&wildcards, |index| &masks[index]);
        let mut carry = 1;
        for (word, mask) in state.iter_mut().zip(mask) {
            (*word, carry) = ((*word << 1 | carry) & mask, *word >> 63);
        }
        if state[last / 64] >> (last % 64) & 1 == 1 {
            return Some(rest.as_str());
        }
    }
    None
}

/// The characters of `text` with letter case removed, so that `Straße` equals `STRASSE`.
fn folded(text: &str) -> impl Iterator<Item = char> + '_ {
    let (mut rest, mut pending) = (text.chars(), Folding::default());
    iter::from_fn(move || {
        if pending.given == pending.count {
            pending = Folding::of(rest.next()?);
        }
        pending.given += 1;
        Some(pending.characters[pending.given - 1])
    })
}

/// [`folded`], as a string.
pub(crate) fn fold(text: &str) -> String {
    match text.is_ascii() {
        true => text.to_ascii_lowercase(),
        false => folded(text).collect(),
    }
}

/// What one character folds to. Nested `flat_map`s would say the same, and take far longer to build.
#[derive(Default)]
struct Folding {
    /// Each of the three mappings gives at most three characters.
    characters: [char; 27],
    count: usize,
    given: usize,
}

impl Folding {
    fn of(character: char) -> Self {
        let mut folding = Self::default();
        for lower in character.to_lowercase() {
            for upper in lower.to_uppercase() {
                // The Turkish dotless i is a letter of its own, although its capital is a plain `I`.
                let upper = if lower == 'ı' { lower } else { upper };
                for folded in upper.to_lowercase() {
                    folding.characters[folding.count] = folded;
                    folding.count += 1;
                }
            }
        }
        folding
    }
}

pub(crate) fn equal_ignoring_case<A, B>(left: &A, right: &B) -> bool
where
    A: TextLike + ?Sized,
    B: TextLike + ?Sized,
{
    fn equal(left: &str, right: &str) -> bool {
        folded(left).eq(folded(right))
    }
    equal(left.text(&mut [0; 4]), right.text(&mut [0; 4]))
}

/// Text or a character, behind any references.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not text",
    label = "this needs a string or a `char`"
)]
pub trait TextLike {
    /// `buffer` gives a `char` room to become a `str`.
    fn text<'a>(&'a self, buffer: &'a mut [u8; 4]) -> &'a str;
}

impl TextLike for str {
    #[inline]
    fn text<'a>(&'a self, _: &'a mut [u8; 4]) -> &'a str {
        self
    }
}

impl TextLike for char {
    fn text<'a>(&'a self, buffer: &'a mut [u8; 4]) -> &'a str {
        self.encode_utf8(buffer)
    }
}

impl TextLike for Nothing {
    fn text<'a>(&'a self, _: &'a mut [u8; 4]) -> &'a str {
        match *self {}
    }
}

macro_rules! text_behind {
    ($([$($parameters:tt)*] $type:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($parameters)*> TextLike for $type {
            #[inline]
            fn text<'a>(&'a self, buffer: &'a mut [u8; 4]) -> &'a str {
                (**self).text(buffer)
            }
        }
    )*};
}

text_behind! {
    [] String;
    [] Cow<'_, str>;
    [T: TextLike + ?Sized] &T;
    [T: TextLike + ?Sized] &mut T;
    [T: TextLike + ?Sized] Box<T>;
    [T: TextLike + ?Sized] Rc<T>;
    [T: TextLike + ?Sized] Arc<T>;
}
