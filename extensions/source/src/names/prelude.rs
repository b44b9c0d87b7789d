//! Names that need no import.

use super::FullPath;

/// Each with the module of `std` that it comes from.
const HOMES: &[(&str, &str)] = &[
    ("boxed", "Box"),
    ("clone", "Clone"),
    ("cmp", "Eq Ord PartialEq PartialOrd"),
    ("convert", "AsMut AsRef From Into TryFrom TryInto"),
    ("default", "Default"),
    ("fmt", "Debug"),
    ("future", "Future IntoFuture"),
    ("hash", "Hash"),
    (
        "iter",
        "DoubleEndedIterator ExactSizeIterator Extend FromIterator IntoIterator Iterator",
    ),
    ("marker", "Copy Send Sized Sync Unpin"),
    ("ops", "AsyncFn AsyncFnMut AsyncFnOnce Drop Fn FnMut FnOnce"),
    ("option", "Option"),
    ("result", "Result"),
    ("string", "String ToString"),
    ("vec", "Vec"),
];

const OTHERS: &str = "Err None Ok Self Some ToOwned alloc core std drop \
    bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize \
    assert assert_eq assert_ne cfg eprint eprintln format matches panic print println todo \
    unreachable vec write writeln deprecated derive inline must_use non_exhaustive repr test";

fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}

/// Such a name is not taken to come from another crate.
pub(super) fn is_in_prelude(name: &str) -> bool {
    lists(OTHERS, name) || HOMES.iter().any(|(_, names)| lists(names, name))
}

pub(super) fn prelude_path(name: &str) -> FullPath {
    let home = HOMES.iter().find(|(_, names)| lists(names, name));
    let home = home.map(|(home, _)| *home);
    let segments = ["std"].into_iter().chain(home).chain([name]);
    segments.map(str::to_owned).collect()
}
