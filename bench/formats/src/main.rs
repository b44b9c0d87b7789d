//! Compares 10 MB of JSON beside assert-json-diff, and tables and XML at two sizes.
//!
//! Each run is a process of its own, which reports its CPU time and peak memory from Linux's `/proc`.

mod cases;
mod documents;

use std::process::Command;
use std::{env, fs, thread, time::Duration};

const RUNS: usize = 5;
const JSON_RECORDS: usize = 62_000;

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    mebibytes: f64,
}

fn main() {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if let [case, size] = &arguments[..] {
        return run_one(case, size.parse().expect("a size"));
    }
    let megabytes = documents::json(JSON_RECORDS, false).len() as f64 / 1e6;
    println!("{megabytes:.1} MB of JSON, parsing included (the bound is 2x)");
    for case in ["json equal", "json differs"] {
        let peer = format!("peer {case}");
        let [ours, theirs] = interleaved([(case, JSON_RECORDS), (&peer, JSON_RECORDS)]);
        report(case, ("enjamb", ours), ("assert-json-diff", theirs));
    }
    println!("ten times the rows, reading included (the bounds are 15x the time, 12x the memory)");
    for case in [
        "table equal",
        "table differs",
        "table keyed",
        "table from rows",
        "xml differs",
    ] {
        let [large, small] = interleaved([(case, 100_000), (case, 10_000)]);
        report(case, ("100,000", large), ("10,000", small));
    }
}

fn report(case: &str, one: (&str, Cost), other: (&str, Cost)) {
    let [one_text, other_text] = [one, other]
        .map(|(name, cost)| format!("{name} {:.3} s, {:.1} MiB", cost.seconds, cost.mebibytes));
    let time = one.1.seconds / other.1.seconds;
    let memory = one.1.mebibytes / other.1.mebibytes;
    println!("  {case:16} time {time:.2}x, memory {memory:.2}x  ({one_text}; {other_text})");
}

/// The median cost of each of two cases, run in turns.
fn interleaved(cases: [(&str, usize); 2]) -> [Cost; 2] {
    let runs: Vec<[Cost; 2]> = (0..RUNS).map(|_| cases.map(spawn)).collect();
    [0, 1].map(|side| {
        let mut costs: Vec<Cost> = runs.iter().map(|run| run[side]).collect();
        costs.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
        costs[RUNS / 2]
    })
}

fn spawn((case, size): (&str, usize)) -> Cost {
    let mut command = Command::new(env::current_exe().expect("the benchmark's own path"));
    let output = command
        .args([case, &size.to_string()])
        .output()
        .expect("a run");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let text = String::from_utf8_lossy(&output.stdout);
    let mut numbers = text
        .split_whitespace()
        .map(|it| it.parse().expect("a number"));
    Cost {
        seconds: numbers.next().expect("a time"),
        mebibytes: numbers.next().expect("a size"),
    }
}

/// Memory is counted above that of the idle process, and includes the documents' text.
fn run_one(case: &str, size: usize) {
    let idle = peak_mebibytes();
    let work = cases::prepare(case, size);
    let before = cpu_seconds();
    work();
    println!("{} {}", cpu_seconds() - before, peak_mebibytes() - idle);
}

fn cpu_seconds() -> f64 {
    // The kernel brings the figure up to date when the thread sleeps.
    thread::sleep(Duration::from_millis(1));
    first_number(&fs::read_to_string("/proc/self/schedstat").expect("Linux")) / 1e9
}

fn peak_mebibytes() -> f64 {
    let status = fs::read_to_string("/proc/self/status").expect("Linux");
    first_number(status.split("VmHWM:").nth(1).expect("a peak")) / 1024.0
}

fn first_number(text: &str) -> f64 {
    let first = text.split_whitespace().next();
    first.and_then(|it| it.parse().ok()).expect("a number")
}
