use std::io::{BufRead, BufReader, Write};
use std::net::{SocketAddr, TcpStream};
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs, thread};

use enjamb::http::MockServer;

use crate::servers::ALL;

const CONNECTIONS: usize = 50;
const REQUESTS: usize = 10_000;

/// Runs the named parts, or all of them.
pub fn run(wanted: &[String]) {
    let parts: [(&str, fn()); 3] = [("start", start), ("load", load), ("build", build)];
    for name in wanted {
        assert!(
            parts.iter().any(|(part, _)| part == name),
            "the parts are start, load and build"
        );
    }
    for (name, part) in parts {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            part();
        }
    }
}

/// Both peers keep their servers in a pool, so a process's first test and its later ones differ.
fn start() {
    for (title, tests, rounds) in [
        ("one test in a process", 1, 101),
        ("50 tests in a process", 50, 21),
    ] {
        let mut seconds = vec![Vec::new(); ALL.len()];
        for _ in 0..rounds {
            for ((name, _), seconds) in ALL.iter().zip(&mut seconds) {
                let mut command = Command::new(env::current_exe().unwrap());
                let elapsed = output(command.args(["serve", name, &tests.to_string()]));
                seconds.push(elapsed.trim().parse::<f64>().unwrap() / f64::from(tests));
            }
        }
        println!("start, serve one request, stop: {title} (median of {rounds})");
        let medians = seconds.into_iter().map(|mut seconds| {
            seconds.sort_by(f64::total_cmp);
            seconds[rounds / 2] * 1e6
        });
        compare(&medians.collect::<Vec<_>>(), "us");
    }
}

fn load() {
    let server = MockServer::start();
    let route = server.get("/*").responds(204);
    let started = Instant::now();
    thread::scope(|scope| {
        for first in 0..CONNECTIONS {
            let address = server.address();
            scope.spawn(move || send_each(address, (first..REQUESTS).step_by(CONNECTIONS)));
        }
    });
    let elapsed = started.elapsed();
    println!("{REQUESTS} requests on {CONNECTIONS} connections: {elapsed:.2?}");
    for (log, requests) in [("server", server.requests()), ("route", route.requests())] {
        let mut counts = vec![0; REQUESTS];
        for request in requests {
            counts[request.path[1..].parse::<usize>().unwrap()] += 1;
        }
        let lost = counts.iter().filter(|count| **count == 0).count();
        let repeated = counts.iter().filter(|count| **count > 1).count();
        println!("  the {log}'s log: {lost} lost, {repeated} counted twice");
        assert_eq!((lost, repeated), (0, 0));
    }
}

fn send_each(address: SocketAddr, numbers: impl Iterator<Item = usize>) {
    let stream = TcpStream::connect(address).unwrap();
    let mut lines = BufReader::new(&stream).lines().map(Result::unwrap);
    for number in numbers {
        (&stream)
            .write_all(format!("GET /{number} HTTP/1.1\r\n\r\n").as_bytes())
            .unwrap();
        assert_eq!(lines.next().unwrap(), "HTTP/1.1 204 No Content");
        lines.find(String::is_empty).unwrap();
    }
}

/// Builds this program with enjamb alone and with wiremock alone, each with its default features.
fn build() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let target = project.join("target/cold");
    let seconds = ALL[..2].iter().map(|(name, _)| {
        let _ = fs::remove_dir_all(&target);
        let before = cpu_seconds_of_children();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "build",
            "--offline",
            "--no-default-features",
            "--features",
            name,
        ]);
        output(cargo.current_dir(project).env("CARGO_TARGET_DIR", &target));
        cpu_seconds_of_children() - before
    });
    println!("cold build, CPU time");
    compare(&seconds.collect::<Vec<_>>(), "s");
    fs::remove_dir_all(target).unwrap();
}

fn cpu_seconds_of_children() -> f64 {
    let stat = fs::read_to_string("/proc/self/stat").unwrap();
    let (_, after_name) = stat.rsplit_once(") ").unwrap();
    // `cutime` and `cstime`, in hundredths of a second.
    let ticks = after_name.split(' ').skip(13).take(2);
    ticks
        .map(|ticks| ticks.parse::<f64>().unwrap() / 100.0)
        .sum()
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

fn compare(figures: &[f64], unit: &str) {
    println!("  {:20}{:8.1} {unit}", "enjamb", figures[0]);
    for ((name, _), figure) in ALL.iter().zip(figures).skip(1) {
        println!(
            "  {name:20}{figure:8.1} {unit}   enjamb takes {:.2}x",
            figures[0] / figure
        );
    }
}
