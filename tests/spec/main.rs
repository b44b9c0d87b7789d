//! Specs. Those that must fail are ignored, and a test beside them runs them and reads the output.
#![deny(warnings, clippy::pedantic, clippy::nursery)]

mod cases;
mod harness;
mod hygiene;
mod isolated;
mod names;
mod steps;
mod stories;
mod teardown;
