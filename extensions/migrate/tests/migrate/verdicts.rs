//! What the tool writes compiles, and holds or fails as the original does.

use std::panic::catch_unwind;

use crate::project::Project;

#[rustfmt::skip]
#[allow(clippy::all)]
#[path = "sample/before.rs"]
mod before;
#[rustfmt::skip]
#[allow(clippy::all)]
#[path = "sample/after.rs"]
mod after;

#[test]
fn the_sample_is_what_the_tool_writes() {
    let project = Project::new(&[("tests/it.rs", include_str!("sample/before.rs"))]);
    project.migrate();
    assert_eq!(project.read("tests/it.rs"), include_str!("sample/after.rs"));
}

#[test]
fn each_assertion_keeps_its_verdicts() {
    for (index, (old, new)) in before::assertions()
        .iter()
        .zip(after::assertions())
        .enumerate()
    {
        let verdicts = |assertion: fn(Option<u8>)| {
            [None, Some(0), Some(7)].map(|n| catch_unwind(|| assertion(n)).is_ok())
        };
        let expected = verdicts(*old);
        assert!(
            expected.contains(&true) && expected.contains(&false),
            "{index} tells nothing"
        );
        assert_eq!(verdicts(new), expected, "assertion {index}");
    }
}
