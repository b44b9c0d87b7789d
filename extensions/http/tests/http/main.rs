//! The mock server, driven by real clients.

mod bad_input;
mod json;
mod lifecycle;
mod requests;
mod responses;
mod routes;
mod support;
mod unexpected;
mod words;
