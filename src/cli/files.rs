//! Files and standard streams.

use super::failure::Failure;
use super::settings::Settings;
use super::streams;
use crate::archive::{self, atomic};
use crate::certificate::{Certificate, decode_text_lossy};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use super::streams::remark;

/// Whether `path` stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// An input's name in messages.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "standard input".into() } else { path.display().to_string() }
}

/// The bytes of a file. Reading stops at the limit, also where the file has no end.
pub fn read(path: &Path, settings: &Settings) -> Result<Vec<u8>, Failure> {
    let limits = settings.reading();
    let unreadable = |error: io::Error| Failure::usage(format!("cannot read {}: {error}", name(path)));
    let admit = |size: usize| limits.admit_file(size).map_err(|error| Failure::from(error).within(&name(path)));
    let source: Box<dyn Read> = if is_standard(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        admit(usize::try_from(file.metadata().map_err(unreadable)?.len()).unwrap_or(usize::MAX))?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take((limits.file_size as u64).saturating_add(1)).read_to_end(&mut bytes).map_err(unreadable)?;
    admit(bytes.len()).map(|()| bytes)
}

pub fn certificate(path: &Path, settings: &Settings) -> Result<Certificate, Failure> {
    parsed(read(path, settings)?, path, settings)
}

fn parsed(bytes: Vec<u8>, path: &Path, settings: &Settings) -> Result<Certificate, Failure> {
    let read = settings.read_in_time(move |limits| Certificate::read(&bytes, &limits));
    read.map_err(|error| Failure::from(error).within(&name(path)))
}

/// A certificate that is to be written again, to `output`. That may be the same file, unless its comments would be lost.
pub fn to_rewrite(path: &Path, output: Option<&Path>, settings: &Settings) -> Result<Certificate, Failure> {
    let bytes = read(path, settings)?;
    if let Some(output) = output {
        let has_comment = is_same(output, path) && decode_text_lossy(&bytes).contains("\"comment\"");
        probe_apart(output, has_comment.then_some(path).as_slice())?;
    }
    parsed(bytes, path, settings)
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::usage(format!("cannot write {}: {error}", path.display()))
}

/// Fails early if `path` cannot be written.
pub fn probe(path: &Path) -> Result<(), Failure> {
    if is_standard(path) { Ok(()) } else { atomic::probe(path).map_err(|error| unwritable(path, &error)) }
}

/// [`probe`], which also fails if `output` is one of the `inputs` under any name.
pub fn probe_apart(output: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    match inputs.iter().find(|input| is_same(output, input)) {
        None => probe(output),
        Some(input) => Err(Failure::usage(format!(
            "cannot write {}: it is the input ({}), which would be lost; give another name to -o",
            output.display(),
            name(input)
        ))),
    }
}

/// Whether writing `output` would replace `input`.
pub fn is_same(output: &Path, input: &Path) -> bool {
    !is_standard(output) && identity(output).is_some_and(|target| identity(input) == Some(target))
}

/// What all names of one ordinary file have in common. `-` is the file that the shell made standard input, if it made one so.
#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::{fd::AsFd, unix::fs::MetadataExt};
    let standard = || io::stdin().as_fd().try_clone_to_owned().and_then(|input| File::from(input).metadata());
    let metadata = if is_standard(path) { standard() } else { path.metadata() }.ok()?;
    metadata.is_file().then(|| (metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<std::path::PathBuf> {
    path.canonicalize().ok().filter(|path| path.is_file())
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    if !is_standard(path) {
        return probe(path).and_then(|()| atomic::write(path, bytes).map_err(|error| unwritable(path, &error)));
    }
    streams::output(bytes).map_err(|error| unwritable(Path::new("standard output"), &error))
}

/// Writes JSON to `-` and to a name that ends in `.json`, and otherwise the binary form.
pub fn save(certificate: &Certificate, path: &Path) -> Result<(), Failure> {
    if is_standard(path) {
        return print(&certificate.to_json());
    }
    archive::save(certificate, path).map_err(|error| unwritable(path, &error))
}

pub fn print(text: &str) -> Result<(), Failure> {
    write(Path::new("-"), text.as_bytes())
}
