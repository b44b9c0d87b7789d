//! The command line.

use std::path::PathBuf;

use clap::{Arg, ArgAction, Command, value_parser};

pub struct Options {
    pub manifest_path: Option<PathBuf>,
    pub packages: Vec<String>,
    pub workspace: bool,
    pub dry_run: bool,
    pub allow_dirty: bool,
    pub source: DependencySource,
}

/// Where the added dev-dependency points.
pub enum DependencySource {
    Registry,
    Git(String),
    Path(PathBuf),
}

impl Options {
    pub fn from_command_line() -> Self {
        // Cargo passes the subcommand's own name first; a direct call does not.
        let arguments = std::env::args_os()
            .enumerate()
            .filter(|(position, argument)| !(*position == 1 && argument == "enjamb"))
            .map(|(_, argument)| argument);
        let matches = command().get_matches_from(arguments);
        let (_, matches) = matches.subcommand().expect("clap requires a subcommand");
        let git = matches.get_one("enjamb-git").cloned();
        let path = matches.get_one("enjamb-path").cloned();
        let packages = matches.get_many("package").unwrap_or_default();
        Self {
            manifest_path: matches.get_one("manifest-path").cloned(),
            packages: packages.cloned().collect(),
            workspace: matches.get_flag("workspace"),
            dry_run: matches.get_flag("dry-run"),
            allow_dirty: matches.get_flag("allow-dirty"),
            source: (git.map(DependencySource::Git))
                .or(path.map(DependencySource::Path))
                .unwrap_or(DependencySource::Registry),
        }
    }
}

fn command() -> Command {
    let option = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    let flag = |name, help| option(name, help).action(ArgAction::SetTrue);
    let migrate = Command::new("migrate")
        .about("Rewrite the assertions in test code to `check!`")
        .args([
            flag("dry-run", "Print a diff and write nothing"),
            flag(
                "allow-dirty",
                "Write even if there are uncommitted changes, or no git repository",
            ),
            option("package", "Migrate only this package; may be repeated")
                .short('p')
                .value_name("NAME")
                .action(ArgAction::Append),
            flag("workspace", "Migrate every member of the workspace").conflicts_with("package"),
            option("manifest-path", "Path to Cargo.toml")
                .value_name("PATH")
                .value_parser(value_parser!(PathBuf)),
            option(
                "enjamb-git",
                "Take the dev-dependency from this git repository",
            )
            .value_name("URL"),
            option("enjamb-path", "Take the dev-dependency from this folder")
                .value_name("DIR")
                .value_parser(value_parser!(PathBuf))
                .conflicts_with("enjamb-git"),
        ]);
    Command::new("cargo-enjamb")
        .bin_name("cargo enjamb")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Tools for enjamb, an assertion language for Rust tests")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommand(migrate)
}
