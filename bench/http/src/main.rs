//! Compares enjamb's mock server with wiremock and httpmock: `cargo run` in this folder.
//!
//! Everything is built with the dev profile, as tests are. CPU times come from Linux's `/proc`.

#[cfg(all(feature = "enjamb", feature = "httpmock", feature = "wiremock"))]
mod measure;
mod servers;

fn main() {
    match std::env::args().collect::<Vec<_>>().as_slice() {
        [_, command, name, count] if command == "serve" => {
            let (_, serve) = servers::ALL
                .iter()
                .find(|(it, _)| it == name)
                .expect("a server's name");
            println!("{}", serve(count.parse().expect("a count")).as_secs_f64());
        }
        #[cfg(all(feature = "enjamb", feature = "httpmock", feature = "wiremock"))]
        [_, parts @ ..] => measure::run(parts),
        _ => panic!("measuring needs the default features"),
    }
}
