//! Crates that a test writes for itself.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, process};

use enjamb::source::{Crate, Item, ReadError};

/// A folder that is removed with this value.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn with(files: &[(&str, impl AsRef<[u8]>)]) -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        let number = NEXT.fetch_add(1, Ordering::Relaxed);
        let name = format!("source-{}-{number}", process::id());
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        for (name, content) in files {
            let file = folder.join(name);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, content).unwrap();
        }
        Self(folder)
    }

    pub fn read(&self) -> Result<Crate, ReadError> {
        Crate::read(&self.0)
    }

    /// `text` with its paths made relative to this folder.
    pub fn shorten(&self, text: &str) -> String {
        let relative = self.0.strip_prefix(env!("CARGO_MANIFEST_DIR"));
        let shown = format!("{}/", relative.unwrap_or(&self.0).display());
        text.replace('\\', "/")
            .replace(&shown.replace('\\', "/"), "")
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).unwrap();
    }
}

pub fn read(code: &str) -> Crate {
    Folder::with(&[("src/lib.rs", code)]).read().unwrap()
}

pub fn shop() -> Crate {
    Crate::read("examples/shop").unwrap()
}

pub fn paths(items: &[impl AsRef<Item>]) -> String {
    let paths: Vec<String> = items.iter().map(|item| item.as_ref().path()).collect();
    paths.join(" ")
}

pub fn panic_of<T>(code: impl FnOnce() -> T) -> String {
    crate::support::panic_message(code).replace('\\', "/")
}
