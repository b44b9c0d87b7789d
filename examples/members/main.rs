//! A small layered application, and how to test it: `cargo test --features mock --example members`.
//!
//! `domain` has the rules, `ports` the traits for the outside world, and `service` the use cases.
//! `tests` replaces the ports by mocks, and the repository by a fake.

mod adapters;
mod domain;
mod ports;
mod service;
#[cfg(test)]
mod tests;

use adapters::{ConsoleMailer, FixedSession, MemoryMembers};
use domain::{Actor, Application};
use service::Club;

fn main() {
    let club = Club::new(
        Box::new(MemoryMembers::default()),
        Box::new(ConsoleMailer),
        Box::new(FixedSession(Actor::Admin)),
    );
    println!(
        "{:?}",
        club.enrol(Application::new("Ann", "ann@example.com"))
    );
    println!("{:?}", club.enrol(Application::new("", "nobody")));
    println!("{:?}", club.expel(1));
    println!("{:?}", club.expel(1));
}
