use enjamb::http::MockServer;

use crate::support::{async_client, lenient_server, panic_of, send, send_with};

#[track_caller]
fn assert_target(target: &str, taken: &[&str], refused: &[&str]) {
    let server = lenient_server();
    server.get(target).responds(200);
    for (sent, status) in [(taken, 200), (refused, 501)] {
        for sent in sent {
            let reply = send(&server, &format!("GET {sent}"));
            assert_eq!(reply.status, status, "{sent} against {target}");
        }
    }
}

#[test]
fn each_method_has_its_own_route() {
    let server = MockServer::start();
    server.any("/").responds(299);
    server.get("/").responds(201);
    server.head("/").responds(202);
    server.post("/").responds(203);
    server.put("/").responds(204);
    server.patch("/").responds(205);
    server.delete("/").responds(206);
    server.options("/").responds(207);
    server.request("PROPFIND", "/").responds(208);
    let methods = "GET HEAD POST PUT PATCH DELETE OPTIONS PROPFIND LOCK".split(' ');
    let statuses = methods.map(|method| send(&server, &format!("{method} /")).status);
    assert_eq!(
        statuses.collect::<Vec<_>>(),
        [201, 202, 203, 204, 205, 206, 207, 208, 299]
    );
}

#[test]
fn a_plain_path_matches_whole() {
    assert_target(
        "/users",
        &["/users", "/users?page=2"],
        &["/users/", "/Users", "/user", "/users/7", "/"],
    );
}

#[test]
fn a_star_stays_inside_its_segment() {
    assert_target(
        "/users/*",
        &["/users/7", "/users/a%2Fb"],
        &["/users", "/users/7/posts"],
    );
    assert_target("/a*b*a", &["/aba", "/a-b-b-a"], &["/ab", "/aa", "/a"]);
}

#[test]
fn a_lone_star_needs_a_segment_that_is_not_empty() {
    assert_target("/users/*", &[], &["/users/"]);
    assert_target("/users/*/posts", &["/users/7/posts"], &["/users//posts"]);
}

#[test]
fn two_stars_cross_segments() {
    assert_target(
        "/files/**",
        &["/files", "/files/", "/files/a/b"],
        &["/filesystem"],
    );
    assert_target("/**/*.csv", &["/a.csv", "/a/b/c.csv"], &["/a.csv/b"]);
    assert_target("*", &["/", "/a/b?c=d"], &[]);
}

#[test]
fn paths_are_compared_decoded() {
    assert_target(
        "/café au lait",
        &["/caf%C3%A9%20au%20lait"],
        &["/caf%C3%A9+au+lait"],
    );
    assert_target("/a%2Fb", &["/a%2fb"], &["/a/b"]);
    assert_target("/%2A", &["/*", "/%2a"], &["/a"]);
    assert_target("/%FF", &["/%ff"], &["/%FE"]);
}

#[test]
fn parameters_match_in_any_order_and_others_may_come() {
    assert_target(
        "/?q=red *&page=2",
        &[
            "/?page=2&q=red+pear",
            "/?q=red%20&x=1&page=2",
            "/?page=1&page=2&q=red+",
        ],
        &["/?q=red+pear", "/?q=red&page=2", "/?q=red+pear&page=20"],
    );
    assert_target("/?q=*", &["/?q=", "/?q", "/?q=a/b"], &["/", "/?Q=a"]);
}

#[test]
fn parameters_can_be_required_unencoded_or_forbidden() {
    let server = lenient_server();
    server
        .get("/")
        .with_parameter("q", "a+b&c")
        .without_parameter("debug")
        .responds(200);
    assert_eq!(send(&server, "GET /?q=a%2Bb%26c").status, 200);
    assert_eq!(send(&server, "GET /?q=a+b%26c").status, 501);
    assert_eq!(send(&server, "GET /?q=a%2Bb%26c&debug").status, 501);
}

#[test]
fn header_names_ignore_case_and_values_do_not() {
    let server = lenient_server();
    server
        .get("/")
        .with_header("X-Shop", "Lyon")
        .without_header("Cookie")
        .responds(200);
    let status = |headers: &[_]| send_with(&server, "GET /", headers, "").status;
    assert_eq!(status(&[("x-shop", "Lyon")]), 200);
    assert_eq!(status(&[("x-shop", "Paris"), ("x-shop", "Lyon")]), 200);
    assert_eq!(status(&[("x-shop", "lyon")]), 501);
    assert_eq!(status(&[("x-shop", "Lyon"), ("cookie", "")]), 501);
    assert_eq!(status(&[]), 501);
}

#[test]
fn a_header_value_with_a_comma_matches_from_ureq() {
    let server = lenient_server();
    server
        .get("/whole")
        .with_header("x-note", "red, ripe")
        .responds(200);
    server
        .get("/part")
        .with_header("x-note", "red")
        .responds(200);
    let status = |line, headers: &[_]| send_with(&server, line, headers, "").status;
    assert_eq!(status("GET /whole", &[("x-note", "red, ripe")]), 200);
    assert_eq!(
        status("GET /whole", &[("x-note", "red"), ("x-note", "ripe")]),
        200
    );
    assert_eq!(status("GET /part", &[("x-note", "red, ripe")]), 501);
}

#[tokio::test]
async fn a_header_value_with_a_comma_matches_from_reqwest() {
    let server = MockServer::start();
    server
        .get("/")
        .with_header("x-note", "red, ripe")
        .responds(200);
    let request = async_client()
        .get(server.url("/"))
        .header("x-note", "red, ripe");
    assert_eq!(request.send().await.unwrap().status(), 200);
}

#[test]
fn a_body_matches_whole_or_in_part() {
    let server = lenient_server();
    server.post("/").with_body("ping").responds(200);
    server.post("/").with_body([0xFF, 0]).responds(201);
    server.post("/").with_body_containing("pear").responds(202);
    let status = |body: &[u8]| send_with(&server, "POST /", &[], body).status;
    let bodies: [&[u8]; 6] = [b"ping", b"ping\n", b"\xFF\0", b"\xFF a pear", b"pea", b""];
    assert_eq!(bodies.map(status), [200, 501, 201, 202, 501, 501]);
}

#[test]
fn a_predicate_is_asked_only_if_all_else_matches() {
    let server = lenient_server();
    let is_even = |path: &str| path["/n/".len()..].parse::<u8>().unwrap() % 2 == 0;
    server
        .get("/n/*")
        .matching(move |r| is_even(&r.path))
        .responds(200);
    let statuses = ["GET /n/4", "GET /n/5", "GET /"].map(|line| send(&server, line).status);
    assert_eq!(statuses, [200, 501, 501]);
}

#[test]
fn the_latest_route_wins_until_it_is_used_up() {
    let server = lenient_server();
    server.get("/").times(3).responds(203);
    server.get("/").twice().responds(202);
    server.get("/").once().responds(201);
    let statuses = [(); 7].map(|()| send(&server, "GET /").status);
    assert_eq!(statuses, [201, 202, 202, 203, 203, 203, 501]);
}

#[test]
fn a_route_that_could_never_work_is_refused_when_it_is_made() {
    let server = MockServer::start();
    assert_eq!(
        panic_of(|| server.get("users")),
        r#"a route's path starts with `/`, or is `*` for any path, but this is "users""#
    );
    assert_eq!(
        panic_of(|| server.request("GET /", "/")),
        r#""GET /" is not an HTTP method"#
    );
    assert_eq!(
        panic_of(|| server.get("/").without_header("x shop")),
        r#""x shop" is not a header name: use letters, digits and `-`"#
    );
    assert_eq!(
        panic_of(|| server.get("/").responds(100)),
        "100 is not the status of a final response: use 200 to 999"
    );
    assert_eq!(
        panic_of(|| server.get("/").times(0)),
        "a route with `times(0)` would do nothing: leave it out, or check that its `requests()` is empty"
    );
    assert!(server.has_unused_routes().is_none());
}
