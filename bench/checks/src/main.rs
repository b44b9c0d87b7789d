//! What a check costs to compile and to run, beside the standard macros, assert2 and googletest.
//!
//! Arguments choose among `rebuild`, `cold`, `passing` and `growth`. With none, all are run.

mod peers;
mod project;

use peers::{ASSERT2, ENJAMB, ENJAMB_BARE, GOOGLETEST, KINDS, Peer, STD};
use project::{Cost, Project};

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    let parts: [(&str, fn()); 4] = [
        ("cold", cold),
        ("rebuild", rebuild),
        ("passing", passing),
        ("growth", growth),
    ];
    for (name, part) in parts {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            part();
        }
    }
}

/// The median of each peer's runs. Taking turns spreads the machine's noise over all of them.
fn interleaved<const N: usize>(
    peers: [&Peer; N],
    default_rounds: usize,
    measure: impl Fn(&Project, &Peer) -> Cost,
) -> [f64; N] {
    let rounds = std::env::var("ROUNDS").map_or(default_rounds, |rounds| rounds.parse().unwrap());
    let projects = peers.map(Project::new);
    let mut runs = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for at in 0..N {
            runs[at].push(measure(&projects[at], peers[at]).seconds);
        }
    }
    std::array::from_fn(|at| {
        runs[at].sort_by(f64::total_cmp);
        let median = runs[at][rounds / 2];
        println!("  {:12} {median:6.2} s", peers[at].name);
        median
    })
}

fn ratio(what: &str, ratio: f64, target: f64) {
    let verdict = if ratio <= target { "met" } else { "MISSED" };
    println!("  {what}: {ratio:.2}x (target {target}x, {verdict})");
}

fn cold() {
    println!("Cold build, CPU time");
    let peers = [&ASSERT2, &GOOGLETEST, &ENJAMB, &ENJAMB_BARE];
    let [assert2, googletest, enjamb, bare] =
        interleaved(peers, 3, |project, _| project.cold_build());
    ratio("default features to googletest", enjamb / googletest, 0.9);
    ratio("no default features to assert2", bare / assert2, 1.1);
}

fn rebuild() {
    println!("Rebuild of 1,000 checks, CPU time");
    let peers = [&STD, &ASSERT2, &GOOGLETEST, &ENJAMB];
    peers.iter().for_each(|peer| Project::new(peer).warm_up());
    let [std, assert2, _, enjamb] = interleaved(peers, 5, |project, peer| {
        project.rebuild(&peer.test_file(1000))
    });
    ratio("to assert2", enjamb / assert2, 0.7);
    ratio("to std", enjamb / std, 1.8);
}

fn passing() {
    for (profile, target) in [("debug", 2.0), ("release", 2.5)] {
        println!(
            "A passing check in {profile}, instructions: {}",
            KINDS.join(", ")
        );
        let [std, enjamb] = [&STD, &ENJAMB].map(|peer| {
            let each = Project::new(peer).instructions(profile, KINDS.len());
            println!("  {:12} {each:6.0?}", peer.name);
            each.iter().sum::<f64>()
        });
        ratio("the five together, to std", enjamb / std, target);
    }
}

fn growth() {
    println!("10,000 checks against 1,000");
    let project = Project::new(&ENJAMB);
    project.warm_up();
    let [before, large, after] =
        [1000, 10_000, 1000].map(|count| project.rebuild(&ENJAMB.test_file(count)));
    ratio(
        "CPU time",
        2.0 * large.seconds / (before.seconds + after.seconds),
        11.0,
    );
    ratio("peak memory", large.mebibytes / before.mebibytes, 11.0);
}
