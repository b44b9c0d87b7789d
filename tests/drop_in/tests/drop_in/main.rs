//! Plain Rust is a drop-in: `check!` takes what `assert!` takes, and agrees with it.

#[macro_use]
mod user_macros;

mod awkward;
mod generated;
mod world;
