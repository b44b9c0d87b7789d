//! The time and memory that large failures cost in a debug build, as in a user's test.
//!
//! `cargo run --manifest-path bench/differences/Cargo.toml` prints a ratio for each target, and
//! fails if one is missed. Each run is a process of its own. It needs Linux, for `/proc`.

mod cases;

use std::process::{Command, ExitCode};
use std::{env, fs};

const ROUNDS: usize = 5;

#[derive(Clone, Copy)]
struct Cost {
    milliseconds: f64,
    mebibytes: f64,
    message_bytes: f64,
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if let [case, size] = &arguments[..] {
        let work = cases::prepare(case, size.parse().expect("a size"));
        let start = cpu_milliseconds();
        let message = work();
        println!(
            "{} {} {}",
            cpu_milliseconds() - start,
            peak_mebibytes(),
            message.len()
        );
        return ExitCode::SUCCESS;
    }
    let mut all_met = true;
    let mut target = |what: &str, figure: f64, most: f64| {
        let verdict = if figure <= most { "" } else { "  MISSED" };
        println!("    {what:<32} {figure:8.2}  (at most {most}){verdict}");
        all_met &= figure <= most;
    };
    for case in ["one place", "two places", "everywhere"] {
        let (ours, peer) = measure((case, 100_000), (&format!("peer {case}"), 100_000));
        target(
            "time against similar-asserts",
            ours.milliseconds / peer.milliseconds,
            1.0,
        );
        target("peak MiB", ours.mebibytes, 100.0);
        target("message bytes", ours.message_bytes, 8000.0);
    }
    let (reversed, ordered) = measure(("reversed records", 20_000), ("ordered records", 20_000));
    target(
        "time against ordered",
        reversed.milliseconds / ordered.milliseconds,
        3.0,
    );
    for case in cases::SCALED {
        let (large, small) = measure((case, 100_000), (case, 10_000));
        target(
            "time for ten times the size",
            large.milliseconds / small.milliseconds,
            15.0,
        );
        target(
            "memory for ten times the size",
            large.mebibytes / small.mebibytes,
            12.0,
        );
    }
    if all_met {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

/// Runs two cases in turns, and gives the round whose ratio of times is the median.
fn measure(one: (&str, usize), other: (&str, usize)) -> (Cost, Cost) {
    let ratio = |(one, other): &(Cost, Cost)| one.milliseconds / other.milliseconds;
    let mut rounds: Vec<_> = (0..ROUNDS).map(|_| (run(one), run(other))).collect();
    rounds.sort_by(|left, right| ratio(left).total_cmp(&ratio(right)));
    let median = rounds[ROUNDS / 2];
    for ((case, size), cost) in [(one, median.0), (other, median.1)] {
        let Cost {
            milliseconds,
            mebibytes,
            message_bytes,
        } = cost;
        println!("{case}, {size}: {milliseconds:.0} ms, {mebibytes:.0} MiB, {message_bytes} bytes");
    }
    median
}

fn run((case, size): (&str, usize)) -> Cost {
    let mut command = Command::new(env::current_exe().expect("our own path"));
    let output = command
        .args([case, &size.to_string()])
        .output()
        .expect("a child process");
    assert!(
        output.status.success(),
        "{case}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    let text = String::from_utf8_lossy(&output.stdout);
    let figures: Vec<f64> = text
        .split_whitespace()
        .map(|figure| figure.parse().expect("a number"))
        .collect();
    Cost {
        milliseconds: figures[0],
        mebibytes: figures[1],
        message_bytes: figures[2],
    }
}

fn cpu_milliseconds() -> f64 {
    // The kernel brings the figure up to date when the thread gives way.
    std::thread::yield_now();
    first_number(&fs::read_to_string("/proc/self/schedstat").expect("Linux")) / 1e6
}

fn peak_mebibytes() -> f64 {
    let status = fs::read_to_string("/proc/self/status").expect("Linux");
    first_number(status.split_once("VmHWM:").expect("a peak").1) / 1024.0
}

fn first_number(text: &str) -> f64 {
    text.split_whitespace()
        .next()
        .and_then(|word| word.parse().ok())
        .expect("a number")
}
