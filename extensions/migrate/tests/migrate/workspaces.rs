//! Which packages are migrated, and what their manifests gain.

use crate::files::{AFTER, BEFORE};
use crate::project::{Project, manifest};

fn workspace(shared: &str) -> Project {
    let root = format!(
        "[workspace]\nresolver = \"2\"\nmembers = [\"cart\", \"idle\", \"till\"]\n{shared}"
    );
    let project = Project::new(&[
        ("Cargo.toml", &root),
        ("cart/tests/it.rs", BEFORE),
        ("till/tests/it.rs", BEFORE),
    ]);
    for name in ["cart", "idle", "till"] {
        project.write(&format!("{name}/Cargo.toml"), manifest(name, 2024));
        project.write(&format!("{name}/src/lib.rs"), "");
    }
    project
}

#[test]
fn every_member_is_migrated_from_the_root() {
    let project = workspace("[workspace.dependencies]\nenjamb = \"0.1\"\n");
    assert_eq!(
        project.migrate(),
        "\
reading cart (1 of 3)
reading idle (2 of 3)
reading till (3 of 3)
added enjamb to the dev-dependencies in cart/Cargo.toml
added enjamb to the dev-dependencies in till/Cargo.toml
converted 2 of 2 assertions in 2 files
"
    );
    assert!(
        project
            .read("till/Cargo.toml")
            .ends_with("\nenjamb = { workspace = true }\n")
    );
    assert_eq!(project.read("idle/Cargo.toml"), manifest("idle", 2024));
}

#[test]
fn one_member_is_chosen_by_name_or_by_its_manifest() {
    for choice in [["-p", "till"], ["--manifest-path", "till/Cargo.toml"]] {
        let project = workspace("");
        assert!(
            project
                .run(&["--allow-dirty", choice[0], choice[1]])
                .succeeded
        );
        assert_eq!(project.read("till/tests/it.rs"), AFTER);
        assert_eq!(project.read("cart/tests/it.rs"), BEFORE);
    }
    let run = workspace("").run(&["-p", "til"]);
    assert!(!run.succeeded);
    assert_eq!(
        run.stderr,
        "error: the workspace has no package `til`; its members are cart, idle, till\n"
    );
}

#[test]
fn the_dependency_can_come_from_git_or_a_folder() {
    let project = workspace("");
    let added = |options: &[&str]| project.run(&[&["--dry-run", "-p", "till"], options].concat());
    let git = added(&["--enjamb-git", "https://example.com/enjamb"]).stdout;
    assert!(
        git.contains("\n+enjamb = { git = \"https://example.com/enjamb\" }\n"),
        "{git}"
    );
    let path = added(&["--enjamb-path", "idle"]).stdout;
    assert!(
        path.contains("\n+enjamb = { path = \"../idle\" }\n"),
        "{path}"
    );
    let missing = added(&["--enjamb-path", "nowhere"]).stderr;
    assert!(
        missing.ends_with("error: `--enjamb-path` names nowhere, which has no Cargo.toml\n"),
        "{missing}"
    );
}

#[test]
fn a_broken_manifest_gives_the_error_of_cargo() {
    let run = Project::new(&[("Cargo.toml", "[package")]).run(&[]);
    assert!(
        !run.succeeded && run.stderr.starts_with("error: ") && run.stderr.contains("Cargo.toml"),
        "{}",
        run.stderr
    );
}
