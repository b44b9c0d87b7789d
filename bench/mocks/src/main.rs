//! Measures mocks: `cargo run` in this folder. It is a debug build, as tests are.

mod calls;
mod rebuild;
mod subject;

fn main() {
    calls::scale();
    rebuild::compare();
}
