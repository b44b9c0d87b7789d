//! An assertion language for Rust tests.
