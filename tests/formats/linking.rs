//! Merely linking `serde_json` breaks inference in users' other tests, so only `json` may do it.

use std::process::Command;

fn dependencies(features: &str) -> Vec<String> {
    let output = Command::new(env!("CARGO"))
        .args("tree --offline --package enjamb --edges normal --prefix none".split(' '))
        .args(["--format", "{p} {f}", "--features", features])
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(String::from)
        .collect()
}

fn find(features: &str, name: &str) -> Option<String> {
    let mut packages = dependencies(features).into_iter();
    packages.find(|package| package.split(' ').next() == Some(name))
}

fn other_features() -> String {
    let manifest = include_str!("../../Cargo.toml").lines();
    let section = manifest.skip_while(|line| *line != "[features]").skip(1);
    let section = section.take_while(|line| !line.starts_with('['));
    let names = section.filter_map(|line| Some(line.split_once(" = ")?.0));
    let names: Vec<&str> = names.filter(|name| *name != "json").collect();
    assert!(names.contains(&"table"), "{names:?}");
    names.join(" ")
}

#[test]
fn serde_json_is_linked_only_with_the_feature_json() {
    assert_eq!(find("", "serde_json"), None);
    assert_eq!(find(&other_features(), "serde_json"), None);
    let linked = find("json", "serde_json").unwrap();
    assert!(
        linked.ends_with(" default,std"),
        "its other features change users' builds: {linked}"
    );
}
