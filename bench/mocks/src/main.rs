//! Measures mocks: `cargo run [ROUNDS]` in this folder. It is a debug build, as tests are.

mod calls;
mod rebuild;
mod subject;

fn main() {
    calls::scale();
    let rounds = std::env::args()
        .nth(1)
        .map_or(3, |it| it.parse().expect("a number of rounds"));
    rebuild::compare(rounds);
}
