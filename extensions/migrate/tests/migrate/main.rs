//! Runs the built command on small projects in temporary folders.

mod files;
mod imports;
mod left_alone;
mod manual;
mod project;
mod rewriting;
mod test_code;
mod verdicts;
mod workspaces;
