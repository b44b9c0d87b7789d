//! `matches glob`, and sameness of address.

use std::ptr;

use crate::evaluate::Verdict;
use crate::explain::Finding;
use crate::text::{self, TextLike};

pub fn matches_glob<T, G>(subject: &T, glob: &G, fold: bool) -> bool
where
    T: TextLike + ?Sized,
    G: TextLike + ?Sized,
{
    glob_matches(glob.text(&mut [0; 4]), subject.text(&mut [0; 4]), fold)
}

fn glob_matches(glob: &str, subject: &str, fold: bool) -> bool {
    if !fold {
        return text::matches_glob(glob, subject);
    }
    // `?` stands for one character, so one that folds to several must be allowed to stay one.
    let whole = text::fold;
    let single = |text: &str| -> String {
        let fold = |character: char| {
            let all = whole(character.encode_utf8(&mut [0; 4]));
            all.parse().unwrap_or(character)
        };
        text.chars().map(fold).collect()
    };
    text::matches_glob(&single(glob), &single(subject))
        || (!glob.contains('?') && text::matches_glob(&whole(glob), &whole(subject)))
}

pub fn same_as<A: ?Sized, B: ?Sized>(subject: &A, other: &B) -> Verdict {
    if size_of_val(subject) == 0 && size_of_val(other) == 0 {
        return Verdict::unusable(|_, _| Finding::it("has no size, so its address means nothing"));
    }
    // A struct and its first field share an address, but seldom a size.
    match ptr::addr_eq(subject, other) && size_of_val(subject) == size_of_val(other) {
        true => Verdict::new(true, |_, _| Finding::it("is at the same address"), [0; 3]),
        false => Verdict::new(
            false,
            |facts, _| Finding::it(format!("is elsewhere: {}", facts.subject().brief())),
            [0; 3],
        ),
    }
}
