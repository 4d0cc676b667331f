//! The manual says what the program does.
//!
//! After a change of the program's output, `BLOWCERT_REFRESH=1 cargo test --test manual` rewrites the outputs that the pages show and
//! the README's graph. Read the difference, and the sentences around it.
#![cfg(all(unix, feature = "solver"))]

mod classical;
mod excerpt;
mod reference;
mod sessions;

use std::path::{Path, PathBuf};

const PROGRAM: &str = env!("CARGO_BIN_EXE_blowcert");

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn files(folder: &str) -> impl Iterator<Item = PathBuf> {
    in_repository(folder).read_dir().unwrap().map(|entry| entry.unwrap().path())
}

/// The README, and the pages in these folders.
fn pages(folders: &[&str]) -> Vec<PathBuf> {
    let listed = folders.iter().flat_map(|folder| files(folder));
    listed.filter(|path| path.extension().is_some_and(|end| end == "md")).chain([in_repository("README.md")]).collect()
}
