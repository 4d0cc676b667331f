//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use tempfile::NamedTempFile;

/// How the name of a file starts until it is whole.
pub const UNFINISHED: &str = ".blowcert-unfinished-";

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A new file in the folder of `path`, which is removed unless it is renamed.
fn beside(path: &Path) -> io::Result<NamedTempFile> {
    // `File::create_new` gives the permissions of an ordinary file, and an error that does not name the temporary one.
    tempfile::Builder::new().prefix(UNFINISHED).make_in(folder(path), |name| File::create_new(name))
}

/// Whether `path` is a device or a pipe, which a rename would replace.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

/// Fails if [`write`] could not even begin, so that long work is not started in vain.
pub fn probe(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(_) if is_stream(path) => Ok(()),
        Ok(_) => File::options().append(true).open(path).and_then(|_| beside(&fs::canonicalize(path)?)).map(drop),
        Err(_) => beside(path).map(drop),
    }
}

/// Puts `bytes` at `path`. After a kill, a full disk or a loss of power the file is the old one or the new one.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_stream(path) {
        return fs::write(path, bytes);
    }
    // Through a symbolic link, the file that it names is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut file = beside(&path)?;
    if let Ok(old) = fs::metadata(&path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    // The rename is done. Some systems cannot open or sync a folder, and there it lasts as well as they allow.
    let _ = File::open(folder(&path)).and_then(|folder| folder.sync_all());
    Ok(())
}
