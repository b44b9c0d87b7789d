use std::io::{Read, Write};
use std::process::Command;
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;
use std::{env, thread};

use enjamb::http::MockServer;
use tokio::task::JoinSet;

use crate::support::{PATIENCE, agent, async_client, connect, report_of, send, without_places};

/// Runs an ignored test of this file in a process of its own. Returns its exit code and output.
fn run_alone(test: &str) -> (Option<i32>, String) {
    let output = Command::new(env::current_exe().unwrap())
        .args(["--ignored", "--exact", &format!("lifecycle::alone::{test}")])
        .env("RUST_BACKTRACE", "0")
        .output()
        .unwrap();
    let text = [output.stdout, output.stderr].concat();
    (
        output.status.code(),
        without_places(str::from_utf8(&text).unwrap()),
    )
}

mod alone {
    use super::*;

    #[test]
    #[ignore = "fails on purpose; another test runs it"]
    fn panics_with_ureq() {
        let server = MockServer::start();
        server.delete("/users/7").once().responds(204);
        send(&server, "DELETE /users/8");
        panic!("the test's own panic");
    }

    #[tokio::test]
    #[ignore = "fails on purpose; another test runs it"]
    async fn panics_with_reqwest() {
        let server = MockServer::start();
        server.delete("/users/7").once().responds(204);
        let request = async_client().delete(server.url("/users/8"));
        request.send().await.unwrap();
        panic!("the test's own panic");
    }

    #[test]
    #[cfg(target_os = "linux")]
    #[ignore = "counts what the whole process holds; another test runs it"]
    fn leaves_nothing_behind() {
        let count = |folder| std::fs::read_dir(folder).unwrap().count();
        let held = || (count("/proc/self/task"), count("/proc/self/fd"));
        let before = held();
        for _ in 0..20 {
            let server = MockServer::start();
            server.get("/").responds_with(|_| 200);
            let mut open = connect(&server);
            open.write_all(b"GET / HTTP/1.1\r\n\r\n").unwrap();
            open.read_exact(&mut [0]).unwrap();
            assert!(held() > before);
        }
        // The system lists a thread for a moment after it is joined.
        let is_clean = |_| {
            thread::sleep(Duration::from_millis(5));
            held() == before
        };
        assert!(
            (0..2000).any(is_clean),
            "{:?}, and before {before:?}",
            held()
        );
    }
}

#[test]
fn an_unmet_route_and_another_panic_make_one_failed_test_with_both_messages() {
    for test in ["panics_with_ureq", "panics_with_reqwest"] {
        let (code, output) = run_alone(test);
        assert_eq!(code, Some(101), "{output}");
        assert_eq!(output.matches("panicked at").count(), 1, "{output}");
        for part in [
            "the test's own panic",
            "unexpected request: DELETE /users/8",
            "the mock server started at HERE has 1 unused route:\n    DELETE /users/7 (0 of 1 request)",
            "0 passed; 1 failed",
        ] {
            assert!(output.contains(part), "{part} is not in {output}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn dropping_a_server_frees_its_threads_and_sockets() {
    let (_, output) = run_alone("leaves_nothing_behind");
    assert!(output.contains("1 passed; 0 failed"), "{output}");
}

#[test]
fn dropping_a_server_closes_its_open_connections() {
    let server = MockServer::start();
    assert!(server.address().ip().is_loopback());
    let mut idle = connect(&server);
    drop(server);
    assert_eq!(idle.read(&mut [0]).unwrap(), 0);
}

#[test]
fn a_url_has_one_slash_before_its_path() {
    let server = MockServer::start();
    let base = format!("http://{}", server.address());
    assert_eq!(
        ["", "/", "/a", "a"].map(|path| server.url(path)),
        ["", "/", "/a", "/a"].map(|path| format!("{base}{path}"))
    );
}

#[tokio::test(flavor = "current_thread")]
async fn sixty_four_servers_on_a_one_thread_runtime_get_only_their_own_traffic() {
    let client = async_client();
    let mut tasks = JoinSet::new();
    for index in 0..64 {
        let client = client.clone();
        tasks.spawn(async move {
            let (server, path) = (MockServer::start(), format!("/{index}"));
            server.get("*").responds(200).with_text(&path);
            let reply = client.get(server.url(&path)).send().await.unwrap();
            assert_eq!(reply.text().await.unwrap(), path);
            // A blocking client stops this runtime, but not the server.
            assert_eq!(send(&server, &format!("GET {path}")).text(), path);
            (server, path)
        });
    }
    let servers = tasks.join_all().await;
    assert_eq!(servers.len(), 64);
    for (server, path) in servers {
        let paths: Vec<String> = server.requests().into_iter().map(|r| r.path).collect();
        assert_eq!(paths, [&*path, &*path]);
    }
}

#[test]
fn a_limit_is_not_overrun_by_fifty_connections_at_once() {
    let server = MockServer::start();
    let rest = server.get("/*").responds(429);
    let limited = server.get("/*").matching(|_| true).times(333).responds(200);
    let client = |client: usize| {
        let (agent, urls) = (
            agent(),
            (0..20).map(|n| server.url(format!("/{}", client * 20 + n))),
        );
        urls.filter(|url| agent.get(url).call().unwrap().status() == 200)
            .count()
    };
    let accepted: usize = thread::scope(|scope| {
        let clients: Vec<_> = (0..50)
            .map(|index| scope.spawn(move || client(index)))
            .collect();
        clients
            .into_iter()
            .map(|client| client.join().unwrap())
            .sum()
    });
    assert_eq!(
        (accepted, limited.requests().len(), rest.requests().len()),
        (333, 333, 667)
    );
    let mut seen: Vec<usize> = server
        .requests()
        .iter()
        .map(|r| r.path[1..].parse().unwrap())
        .collect();
    seen.sort_unstable();
    assert!(seen.into_iter().eq(0..1000));
}

#[test]
fn a_request_whose_answer_nobody_waits_for_still_fails_the_test() {
    for _ in 0..50 {
        let server = MockServer::start();
        server.get("/").matching(|_| false).responds(200);
        connect(&server)
            .write_all(b"GET / HTTP/1.1\r\n\r\n")
            .unwrap();
        assert!(report_of(server).contains("unexpected request: GET /"));
    }
}

#[test]
fn a_responder_that_never_returns_does_not_hang_the_drop() {
    let server = MockServer::start();
    let (entered, has_entered) = mpsc::channel();
    let gate = Arc::new(Mutex::new(()));
    let closed = gate.lock().unwrap();
    let waiting = gate.clone();
    server.get("/").responds_with(move |_| {
        entered.send(()).unwrap();
        drop(waiting.lock());
        200
    });
    connect(&server)
        .write_all(b"GET / HTTP/1.1\r\n\r\n")
        .unwrap();
    has_entered.recv_timeout(PATIENCE).unwrap();
    drop(server);
    assert_eq!(Arc::strong_count(&gate), 2);
    drop(closed);
}
