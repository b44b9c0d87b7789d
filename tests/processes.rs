//! Words for `std::process::Output`.
#![cfg(unix)]

mod support;

use std::os::unix::process::ExitStatusExt;
use std::process::{ExitStatus, Output};

use enjamb::try_check;
use support::{assert_documented, assert_fails, assert_false, assert_passes, assert_unusable};

fn exited(code: i32, stdout: &str, stderr: &str) -> Output {
    Output {
        status: ExitStatus::from_raw(code << 8),
        stdout: stdout.into(),
        stderr: stderr.into(),
    }
}

#[test]
fn success() {
    let output = exited(
        2,
        "reading shop.toml\n",
        "error: no such file\ntry --help\n",
    );
    assert_passes(try_check!(output is not success));
    let failure = try_check!(output is success).unwrap_err();
    assert_documented(include_str!("../docs/processes.md"), &failure.to_string());

    let output = &exited(0, "", "");
    assert_passes(try_check!(output is success));
    assert_fails(
        try_check!(output is not success),
        "
        check failed: output is not success

        expected output not to be success
             but it exited with code 0 and printed nothing
        ",
    );
}

#[test]
fn exit_code() {
    let output = exited(2, "", "oops");
    assert_passes(try_check!(output has exit_code 2 and has exit_code in 1..=3));
    assert_passes(try_check!(output does not have exit_code 0));
    assert_false(try_check!(output does not have exit_code 2));
    assert_fails(
        try_check!(output has exit_code 1),
        "
        check failed: output has exit_code 1

        expected output to have exit_code 1
             but it has exit_code 2
        ",
    );
}

#[test]
fn a_signal_is_no_exit_code() {
    let mut output = exited(0, "", "");
    output.status = ExitStatus::from_raw(9);
    assert_unusable(try_check!(output does not have exit_code 0));
    assert_fails(
        try_check!(output has exit_code 0),
        r#"
        check failed: output has exit_code 0

        expected output to have exit_code 0
             but it was ended by a signal: Output { status: ExitStatus(unix_wait_status(9)), stdout: "", stderr: "" }
        "#,
    );
    assert_fails(
        try_check!(output is success),
        "
        check failed: output is success

        expected output to be success
             but it was ended by signal 9 (SIGKILL) and printed nothing
        ",
    );
}

#[test]
fn streams() {
    let output = exited(0, "done\n", "");
    assert_passes(try_check!(output has stdout "done\n" and has stdout and has no stderr));
    assert_passes(try_check!(output has stderr which is empty));
    assert_passes(try_check!(output does not have stderr "done\n"));
    assert_false(try_check!(output has stderr));
    assert_fails(
        try_check!(output has stdout "done"),
        r#"
        check failed: output has stdout "done"

        expected output to have stdout "done"
             but its stdout has 1 extra newline at the end
                 actual    "done\n"
                 expected  "done"
                                ^
        "#,
    );
    assert_fails(
        try_check!(output has stderr which contains "warning"),
        r#"
        check failed: output has stderr which contains "warning"

        expected output.stderr to contain "warning"
             but it is ""
        "#,
    );
    assert_fails(
        try_check!(output has no stdout),
        "
        check failed: output has no stdout

        expected output not to have stdout
             but it exited with code 0 and printed this:
                 stdout  done
        ",
    );
}

#[test]
fn long_and_odd_output_is_cut_and_escaped() {
    let mut output = exited(1, "", &"line\n".repeat(1000));
    output.stderr.extend(b"\x1b[31m\xff\n");
    assert_passes(try_check!(output has stderr which ends with "\u{fffd}\n"));
    assert_fails(
        try_check!(output has no stderr),
        r"
        check failed: output has no stderr

        expected output not to have stderr
             but it exited with code 1 and printed this:
                 stderr  ... 991 lines before
                 stderr  line
                 stderr  line
                 stderr  line
                 stderr  line
                 stderr  line
                 stderr  line
                 stderr  line
                 stderr  line
                 stderr  line
                 stderr  \u{1b}[31m�
        ",
    );
}

#[test]
fn other_types_keep_their_own_methods() {
    struct Job;
    impl Job {
        fn is_success(&self) -> bool {
            true
        }
        fn exit_code(&self) -> Option<u8> {
            None
        }
        fn stdout(&self) -> u8 {
            1
        }
    }
    assert_passes(try_check!(Job is success and has stdout 1 and has exit_code None));
}
