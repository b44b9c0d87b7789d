//! Seeded random inputs, held against simple definitions.

use std::collections::BTreeMap;

use enjamb::equivalence::Options;
use enjamb::value::Value;

use crate::fixtures::{Raw, only_difference, verdict};

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn list<T>(&mut self, bound: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(bound)).map(|_| make(self)).collect()
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, self.below(index + 1));
        }
    }

    /// Text made of the pieces that mean something to the reader.
    fn soup(&mut self) -> String {
        const PIECES: [&str; 36] = [
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            " {",
            " }",
            ",",
            ", ",
            ",\n",
            "\n",
            "    ",
            " ",
            ": ",
            ":",
            "\"",
            "'",
            "\\",
            "\\\"",
            "..",
            "A",
            "Some",
            "b",
            "é",
            "語",
            "1",
            "-2.5",
            "e",
            "<locked>",
            "(Weak)",
            "A {\n    b: ",
            "[\n    ",
            ",\n}",
            "Mutex { data: ",
            "\u{a0}",
        ];
        self.list(14, |random| PIECES[random.below(PIECES.len())])
            .concat()
    }

    fn tree(&mut self, depth: usize) -> Tree {
        let below = |random: &mut Self| Box::new(random.tree(depth - 1));
        match self.below(if depth == 0 { 3 } else { 8 }) {
            0 => Tree::Number(self.below(3) as i64),
            1 => Tree::Text(self.soup()),
            2 => Tree::Float([0.5, f64::NAN, -1e300, f64::INFINITY][self.below(4)]),
            3 => Tree::Pair(below(self), below(self)),
            4 => Tree::Record {
                left: below(self),
                right: Some(below(self)),
            },
            5 => Tree::Map(
                self.list(4, |random| (random.below(9), *below(random)))
                    .into_iter()
                    .collect(),
            ),
            _ => Tree::List(self.list(6, |random| *below(random))),
        }
    }
}

#[derive(Clone, Debug)]
enum Tree {
    Number(i64),
    Float(f64),
    Text(String),
    Pair(Box<Tree>, Box<Tree>),
    Record {
        left: Box<Tree>,
        right: Option<Box<Tree>>,
    },
    List(Vec<Tree>),
    Map(BTreeMap<usize, Tree>),
}

impl Tree {
    /// Changes one leaf and returns its path, unless the walk ends in an empty collection.
    fn change(&mut self, random: &mut Random) -> Option<String> {
        let (step, child): (String, &mut Self) = match self {
            Self::Number(number) => {
                *number = (*number + 1) % 3;
                return Some(".0".to_owned());
            }
            Self::Float(float) => {
                *float = 7.0;
                return Some(".0".to_owned());
            }
            Self::Text(text) => {
                text.push('!');
                return Some(".0".to_owned());
            }
            Self::Pair(first, _) if random.below(2) == 0 => (".0".to_owned(), first),
            Self::Pair(_, second) => (".1".to_owned(), second),
            Self::Record { left, .. } if random.below(2) == 0 => (".left".to_owned(), left),
            Self::Record { right, .. } => (".right".to_owned(), right.as_mut()?),
            Self::List(items) => {
                let index = random.below(items.len().max(1));
                (format!(".0[{index}]"), items.get_mut(index)?)
            }
            Self::Map(entries) => {
                let index = random.below(entries.len().max(1));
                let (key, value) = entries.iter_mut().nth(index)?;
                (format!(".0[{key}]"), value)
            }
        };
        Some(step + &child.change(random)?)
    }

    fn shuffle(&mut self, random: &mut Random) {
        match self {
            Self::Pair(left, right)
            | Self::Record {
                left,
                right: Some(right),
            } => {
                left.shuffle(random);
                right.shuffle(random);
            }
            Self::List(items) => {
                random.shuffle(items);
                items.iter_mut().for_each(|item| item.shuffle(random));
            }
            Self::Map(entries) => entries.values_mut().for_each(|item| item.shuffle(random)),
            _ => {}
        }
    }
}

/// The characters of a text, but for layout and for what escaping adds.
fn content(text: &str) -> Vec<char> {
    let text = text.replace("u{a0}", "\u{a0}");
    let mut content: Vec<char> = text.chars().filter(|it| !" ,\n\\n".contains(*it)).collect();
    content.sort_unstable();
    content
}

#[test]
fn the_reader_loses_no_text_and_never_panics() {
    let mut random = Random(1);
    for _ in 0..4000 {
        let (one, other) = (Raw(random.soup()), Raw(random.soup()));
        let nested = (&one, BTreeMap::from([(1, [&other])]), Some(&one));
        let keyed = BTreeMap::from([(0, &one), (1, &other)]);
        for value in [&one as &dyn std::fmt::Debug, &nested, &keyed] {
            let (text, read) = (format!("{value:#?}"), Value::from_debug(value));
            assert_eq!(
                content(&format!("{read:?}")),
                content(&text),
                "{text:?} became {read:?}"
            );
            assert!(!read.brief().contains('\n'));
        }
        let options = Options::new().in_any_order();
        if content(&one.0) != content(&other.0) {
            assert_ne!(
                verdict([&one], [&other], options),
                "equivalent",
                "{one:?} {other:?}"
            );
        }
    }
}

#[test]
fn a_value_is_equivalent_to_itself_and_in_any_order_to_its_shuffles() {
    let mut random = Random(2);
    for _ in 0..300 {
        let tree = random.tree(4);
        let mut shuffled = tree.clone();
        shuffled.shuffle(&mut random);
        assert_eq!(verdict(&tree, &tree, Options::new()), "equivalent");
        let loose = Options::new()
            .within(0.1)
            .ignoring_case()
            .ignoring_extra_fields();
        for options in [Options::new(), loose] {
            assert_eq!(
                verdict(&tree, &shuffled, options.in_any_order()),
                "equivalent",
                "{tree:?}"
            );
        }
    }
}

#[test]
fn a_changed_leaf_is_reported_at_exactly_its_path_and_that_path_ignores_it() {
    let (mut random, mut changes) = (Random(3), 0);
    for _ in 0..600 {
        let tree = (random.tree(4), 0);
        let mut changed = tree.clone();
        let Some(path) = changed
            .0
            .change(&mut random)
            .map(|path| format!(".0{path}"))
        else {
            continue;
        };
        let row = only_difference(verdict(&changed, &tree, Options::new()));
        assert!(row.starts_with(&format!("{path}  ")), "{path} is not {row}");
        assert_eq!(
            verdict(&changed, &tree, Options::new().ignoring(&path)),
            "equivalent"
        );
        assert_eq!(
            only_difference(verdict(&changed, &tree, Options::new().only(&path))),
            row
        );
        changes += 1;
    }
    assert!(changes > 400);
}

fn can_pair<T>(left: &[T], right: &mut Vec<T>, fits: &dyn Fn(&T, &T) -> bool) -> bool {
    let Some((first, rest)) = left.split_first() else {
        return right.is_empty();
    };
    (0..right.len()).any(|index| {
        let taken = right.remove(index);
        let is_paired = fits(first, &taken) && can_pair(rest, right, fits);
        right.insert(index, taken);
        is_paired
    })
}

#[test]
fn unordered_matching_agrees_with_brute_force() {
    let (mut random, mut outcomes) = (Random(4), [0; 2]);
    for round in 0..3000 {
        let point = |random: &mut Random| (random.below(5) as f64 - 2.0, random.below(3) as f64);
        let left = random.list(7, point);
        let mut right: Vec<_> = left
            .iter()
            .map(|&it| {
                if random.below(2) == 0 {
                    it
                } else {
                    point(&mut random)
                }
            })
            .collect();
        random.shuffle(&mut right);
        let (options, each, share) = match round % 3 {
            0 => (Options::new(), 0.0, 0.0),
            1 => (Options::new().within(1.0), 1.0, 0.0),
            _ => (Options::new().within_percent(50.0), 0.0, 0.5),
        };
        let close = |one: f64, other: f64| (one - other).abs() <= each + share * other.abs();
        let expected = can_pair(&left, &mut right, &|a, b| {
            close(a.0, b.0) && close(a.1, b.1)
        });
        let found = verdict(&left, &right, options.in_any_order());
        assert_eq!(
            found == "equivalent",
            expected,
            "{left:?} {right:?}: {found}"
        );
        outcomes[usize::from(expected)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
}

#[test]
fn unordered_matching_with_extra_keys_agrees_with_brute_force() {
    type Map = BTreeMap<usize, usize>;
    let (mut random, mut outcomes) = (Random(5), [0; 2]);
    for _ in 0..1500 {
        let map = |random: &mut Random, bound| -> Map {
            random
                .list(bound, |random| (random.below(3), random.below(2)))
                .into_iter()
                .collect()
        };
        let left: Vec<Map> = (0..5).map(|_| map(&mut random, 7)).collect();
        let mut right: Vec<Map> = (0..5).map(|_| map(&mut random, 3)).collect();
        let covers =
            |one: &Map, other: &Map| other.iter().all(|(key, value)| one.get(key) == Some(value));
        let expected = can_pair(&left, &mut right, &covers);
        let found = verdict(
            &left,
            &right,
            Options::new().in_any_order().ignoring_extra_fields(),
        );
        assert_eq!(
            found == "equivalent",
            expected,
            "{left:?} {right:?}: {found}"
        );
        outcomes[usize::from(expected)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
}

#[test]
fn each_scattered_edit_of_a_list_is_one_difference() {
    let mut random = Random(6);
    for edits in [1, 2, 5, 63, 64, 65, 300] {
        let expected: Vec<usize> = (0..edits * 10).collect();
        let mut actual = expected.clone();
        for at in (0..edits).rev().map(|edit| edit * 10 + 5) {
            match random.below(3) {
                0 => drop(actual.remove(at)),
                1 => actual.insert(at, 1_000_000),
                _ => actual[at] = 2_000_000,
            }
        }
        let found = verdict(&actual, &expected, Options::new());
        assert!(
            found.starts_with(&format!("it differs in {edits} place")),
            "{found}"
        );
    }
}

#[test]
fn any_two_texts_are_explained_without_a_panic() {
    const PIECES: [&str; 16] = [
        "a",
        "A",
        "ß",
        "SS",
        "İ",
        "é",
        "e\u{301}",
        " ",
        "\t",
        "\n",
        "\r\n",
        "\r",
        "\u{200b}",
        "а",
        "語",
        "the quick brown fox jumps over the lazy dog, ",
    ];
    let mut random = Random(7);
    for _ in 0..3000 {
        let mut pieces = random.list(12, |random| PIECES[random.below(16)]);
        let one = pieces.concat();
        for _ in 0..=random.below(2) {
            let at = random.below(pieces.len() + 1);
            pieces.splice(
                at..pieces.len().min(at + random.below(2)),
                random.list(2, |random| PIECES[random.below(16)]),
            );
        }
        let other = pieces.concat();
        assert_eq!(
            verdict(&one, &other, Options::new()) == "equivalent",
            one == other
        );
        let fold = |text: &str| text.to_uppercase().to_lowercase();
        let found = verdict([&one], [&other], Options::new().ignoring_case());
        assert_eq!(found == "equivalent", fold(&one) == fold(&other));
    }
}
