//! The procedural macros of enjamb.
