//! When and how files are written.

use crate::project::{Project, manifest};

pub const BEFORE: &str = "fn f() {\n    assert_eq!(a, b);\n}\n";
pub const AFTER: &str = "use enjamb::check;\n\nfn f() {\n    check!(a == b);\n}\n";

#[test]
fn it_writes_only_what_version_control_can_restore() {
    let project = Project::new(&[
        ("tests/it.rs", BEFORE),
        (".gitignore", "ignored.rs\nCargo.lock\n"),
    ]);
    let refusal = |start: &str| {
        let run = project.run(&[]);
        assert!(
            !run.succeeded && run.stderr.contains(start) && run.stderr.contains("--allow-dirty"),
            "{}",
            run.stderr
        );
        assert_eq!(project.read("tests/it.rs"), BEFORE);
        assert_eq!(project.read("Cargo.toml"), manifest("shop", 2021));
    };
    refusal("error: found no version control");

    project.commit();
    project.write("notes.txt", "");
    refusal("error: the work tree has uncommitted changes:\n  ?? notes.txt\n");

    project.commit();
    project.write("tests/ignored.rs", BEFORE);
    refusal("ignored.rs is not under version control");

    std::fs::remove_file(project.path("tests/ignored.rs")).unwrap();
    assert!(project.run(&[]).succeeded);
    assert_eq!(project.read("tests/it.rs"), AFTER);
    assert_eq!(project.path("tests").read_dir().unwrap().count(), 1);
}

#[test]
fn a_dry_run_prints_a_diff_and_writes_nothing() {
    let project = Project::new(&[("tests/it.rs", BEFORE)]);
    let run = project.run(&["--dry-run"]);
    let (manifest_diff, diff) = run.stdout.split_once("--- a/tests/it.rs\n").unwrap();
    assert!(
        manifest_diff.ends_with("+[dev-dependencies]\n+enjamb = \"0.1.0\"\n"),
        "{manifest_diff}"
    );
    assert_eq!(
        diff,
        "+++ b/tests/it.rs\n@@ -1,3 +1,5 @@\n+use enjamb::check;\n+\n fn f() {\n-    assert_eq!(a, b);\n+    check!(a == b);\n }\n"
    );
    assert_eq!(
        run.stderr,
        "would add enjamb to the dev-dependencies in Cargo.toml\nwould convert 1 of 1 assertion in 1 file\n"
    );
    assert_eq!(project.read("tests/it.rs"), BEFORE);
    assert_eq!(project.read("Cargo.toml"), manifest("shop", 2021));
}

#[test]
fn line_endings_a_byte_order_mark_and_a_shebang_stay() {
    let windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let script = |text: &str| format!("#!/usr/bin/env cargo\n{}", text.trim_end());
    let old_manifest = manifest("shop", 2021) + "\n[dev-dependencies]\nlog = \"0.4\" # why\n";
    let project = Project::new(&[
        ("Cargo.toml", &windows(&old_manifest)),
        ("tests/windows.rs", &windows(BEFORE)),
        ("tests/script.rs", &script(BEFORE)),
    ]);
    project.migrate();
    assert_eq!(project.read("tests/windows.rs"), windows(AFTER));
    assert_eq!(project.read("tests/script.rs"), script(AFTER));
    assert_eq!(
        project.read("Cargo.toml"),
        windows(&(old_manifest + "enjamb = \"0.1.0\"\n"))
    );
}

#[test]
fn a_file_that_cannot_be_read_as_rust_is_reported_and_left_whole() {
    let deep = format!(
        "fn f() {{ assert!({}a{}); }}",
        "(".repeat(5000),
        ")".repeat(5000)
    );
    let broken: [(&str, &[u8]); 6] = [
        ("tests/mac.rs", b"// About.\rfn f() { assert!(a); }\r"),
        ("tests/bracket.rs", b"fn f() {\n    assert!(a;\n}\n"),
        ("tests/deep.rs", deep.as_bytes()),
        ("tests/latin1.rs", b"fn f() { assert!(a); }\n// caf\xe9\n"),
        ("tests/syntax.rs", b"fn f() { assert!(a); }\nfn 7() {}\n"),
        ("tests/utf16.rs", b"\xff\xfef\0n\0"),
    ];
    let project = Project::new(&[("tests/it.rs", BEFORE)]);
    for (name, bytes) in broken {
        project.write(name, bytes);
    }
    let run = project.run(&["--allow-dirty"]);
    assert!(!run.succeeded);
    assert_eq!(run.stderr, "\
error: tests/bracket.rs is left whole: it does not parse at line 3, column 1: an unmatched bracket or quote, or a stray character
error: tests/deep.rs is left whole: its brackets nest more than 1000 deep
error: tests/latin1.rs is left whole: line 2 is not UTF-8; save it as UTF-8
error: tests/mac.rs is left whole: its lines end in CR alone; save it with LF or CRLF
error: tests/syntax.rs is left whole: it does not parse at line 2, column 4: expected identifier
error: tests/utf16.rs is left whole: it is UTF-16; save it as UTF-8
added enjamb to the dev-dependencies in Cargo.toml
converted 1 of 1 assertion in 1 file; 6 files skipped
");
    assert_eq!(project.read("tests/it.rs"), AFTER);
    for (name, bytes) in broken {
        assert_eq!(std::fs::read(project.path(name)).unwrap(), bytes);
    }
}

#[test]
fn a_read_only_file_stops_the_run_before_anything_changes() {
    let project = Project::new(&[("tests/a.rs", BEFORE), ("tests/b.rs", BEFORE)]);
    let mut permissions = project.path("tests/b.rs").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(project.path("tests/b.rs"), permissions).unwrap();
    let run = project.run(&["--allow-dirty"]);
    assert!(
        !run.succeeded
            && run
                .stderr
                .ends_with("b.rs: it is read-only\nno file was changed\n"),
        "{}",
        run.stderr
    );
    assert_eq!(project.read("tests/a.rs"), BEFORE);
    assert_eq!(project.path("tests").read_dir().unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let outside = Project::new(&[("far.rs", BEFORE)]);
    let project = Project::new(&[("shared/near.rs", BEFORE), ("tests/empty.rs", "")]);
    std::fs::set_permissions(
        project.path("shared/near.rs"),
        PermissionsExt::from_mode(0o754),
    )
    .unwrap();
    symlink("../shared/near.rs", project.path("tests/near.rs")).unwrap();
    symlink(outside.path("far.rs"), project.path("tests/far.rs")).unwrap();
    let report = project.migrate();
    assert!(
        report.contains("far.rs:2:5: its file is outside the workspace"),
        "{report}"
    );
    assert_eq!(outside.read("far.rs"), BEFORE);
    assert_eq!(project.read("shared/near.rs"), AFTER);
    assert!(project.path("tests/near.rs").is_symlink());
    assert_eq!(
        project
            .path("shared/near.rs")
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o754
    );
}
