//! The packages and targets, as cargo sees them.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::options::Options;

pub struct Workspace {
    pub root: PathBuf,
    pub packages: Vec<Package>,
}

pub struct Package {
    pub name: String,
    pub manifest: PathBuf,
    pub targets: Vec<Target>,
    /// Whether the user asked to migrate it. The others are read too, since they may share files.
    pub selected: bool,
    /// The name under which its tests already see enjamb.
    pub enjamb: Option<String>,
    /// From version 0.4, assert2's `assert!(let ..)` leaves its bindings in scope.
    pub assert2_binds: bool,
}

pub struct Target {
    pub root_file: PathBuf,
    pub is_test: bool,
    pub edition: u16,
}

impl Workspace {
    pub fn load(options: &Options) -> Result<Self, String> {
        let metadata = cargo(options, &["metadata", "--no-deps", "--format-version=1"])?;
        let root = real_path(&metadata["workspace_root"]);
        let mut packages: Vec<Package> = list(&metadata["packages"]).map(Package::new).collect();

        let named = &options.packages;
        if let Some(unknown) = named
            .iter()
            .find(|&name| packages.iter().all(|p| p.name != *name))
        {
            let members: Vec<&str> = packages.iter().map(|p| p.name.as_str()).collect();
            return Err(format!(
                "the workspace has no package `{unknown}`; its members are {}",
                members.join(", ")
            ));
        }
        let nearest = real_path(&cargo(options, &["locate-project"])?["root"]);
        let everything = options.workspace || nearest == resolve(&root.join("Cargo.toml"));
        for package in &mut packages {
            package.selected = match named.is_empty() {
                true => everything || package.manifest == nearest,
                false => named.contains(&package.name),
            };
        }
        Ok(Self { root, packages })
    }

    /// Whether `path` is the user's own to change, and not something that a link leads out to.
    pub fn owns(&self, path: &Path) -> bool {
        path.starts_with(&self.root) || self.packages.iter().any(|p| path.starts_with(p.folder()))
    }
}

impl Package {
    fn new(package: &Value) -> Self {
        let dependency = |name: &str| {
            list(&package["dependencies"]).find(|dependency| {
                dependency["name"] == name
                    && dependency["kind"] != "build"
                    && dependency["optional"] != true
            })
        };
        let is_kind = |target: &Value, kind: &str| list(&target["kind"]).any(|k| k == kind);
        let targets = list(&package["targets"])
            .filter(|target| !is_kind(target, "custom-build"))
            .map(|target| Target {
                root_file: text(&target["src_path"]).into(),
                is_test: is_kind(target, "test"),
                edition: text(&target["edition"]).parse().unwrap_or(u16::MAX),
            });
        Self {
            name: text(&package["name"]).to_owned(),
            manifest: real_path(&package["manifest_path"]),
            targets: targets.collect(),
            selected: false,
            enjamb: dependency("enjamb")
                .filter(|found| found["target"].is_null())
                .map(|found| {
                    found["rename"]
                        .as_str()
                        .unwrap_or("enjamb")
                        .replace('-', "_")
                }),
            assert2_binds: dependency("assert2").is_some_and(|found| {
                let version = text(&found["req"]).trim_start_matches(['^', '=', '~']);
                !["0.1", "0.2", "0.3"]
                    .iter()
                    .any(|old| version.starts_with(old))
            }),
        }
    }

    pub fn folder(&self) -> &Path {
        self.manifest.parent().unwrap_or(&self.manifest)
    }
}

/// One name for each file, however it was reached.
pub fn resolve(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn cargo(options: &Options, arguments: &[&str]) -> Result<Value, String> {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.args(arguments);
    if let Some(path) = &options.manifest_path {
        command.arg("--manifest-path").arg(path);
    }
    let output = command
        .output()
        .map_err(|error| format!("cannot run cargo: {error}"))?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        return Err(message.trim().trim_start_matches("error: ").to_owned());
    }
    serde_json::from_slice(&output.stdout).map_err(|error| {
        format!(
            "cannot read the output of `cargo {}`: {error}",
            arguments[0]
        )
    })
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn real_path(value: &Value) -> PathBuf {
    resolve(Path::new(text(value)))
}
