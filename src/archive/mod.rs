//! A folder of certificates named by their hashes. Outside the trusted base; may import `certificate` and `verifier`.
//!
//! An entry is one file: the binary form, with the hash and the verdict in its name. One rename adds it, so there is no index to
//! lock or to lose, and two archives merge by copying.

pub(crate) mod atomic;
mod entry;

pub use entry::{Entry, Standing};

use crate::certificate::{Certificate, Digest, Problem, ReadError, ReadLimits};
use crate::verifier::{self, Outcome, Verdict};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

/// The age at which an unfinished file has surely lost its writer.
const ABANDONED: Duration = Duration::from_secs(24 * 60 * 60);

/// Why an archive cannot do what is asked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The folder or a file in it cannot be read or written.
    #[error("{}: {source}", path.display())]
    Io {
        /// The folder or the file.
        path: PathBuf,
        /// The cause.
        source: io::Error,
    },
    /// The certificate's verdict keeps it out.
    #[error("the certificate is {}, and was not added", .0.verdict())]
    Refused(Box<Outcome>),
    /// No hash starts with this prefix.
    #[error("no hash in the archive starts with `{0}`")]
    NotFound(String),
    /// These hashes all start with the prefix.
    #[error("the prefix fits {} hashes, such as {} and {}", .0.len(), .0[0], .0[1])]
    Ambiguous(Vec<Digest>),
    /// The file does not have the hash in its name.
    #[error("{} is damaged: its content has another hash", .0.file_name())]
    Damaged(Entry),
    /// The file has its hash, but cannot be read as a certificate.
    #[error("{}: {}", .0.file_name(), .1)]
    Unreadable(Entry, ReadError),
    /// The verifier does not give the verdict that is recorded.
    #[error("{} is recorded as {}, but is {}", .0.file_name(), .0.standing.verdict(), .1.verdict())]
    OtherVerdict(Entry, Box<Outcome>),
}

/// What a folder holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Contents {
    /// The entries, by hash and then the strongest first.
    pub entries: Vec<Entry>,
    /// The files that have an entry's extension but not its name.
    pub misnamed: Vec<String>,
    /// The files of writers that are at work or were killed. They are no entries.
    pub unfinished: Vec<String>,
}

/// An archive. Any number of processes may use one at a time.
#[derive(Clone, Debug)]
pub struct Archive {
    folder: PathBuf,
    limits: ReadLimits,
}

/// Writes `certificate` to a file of its own, whole or not at all: as JSON if the name ends in `.json`, and otherwise in binary.
pub fn save(certificate: &Certificate, path: &Path) -> io::Result<()> {
    let is_json = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
    atomic::probe(path)?;
    atomic::write(path, &if is_json { certificate.to_json().into_bytes() } else { certificate.to_binary() })
}

fn at(path: &Path) -> impl Fn(io::Error) -> Error {
    move |source| Error::Io { path: path.to_owned(), source }
}

impl Archive {
    /// The archive in `folder`, whose entries are read within `limits`. The first entry that is added makes the folder.
    pub fn new(folder: impl Into<PathBuf>, limits: ReadLimits) -> Self {
        Self { folder: folder.into(), limits }
    }

    /// Verifies `certificate` and stores it. An `INCOMPLETE` one is taken only if `allow_incomplete` is set.
    pub fn add(
        &self,
        certificate: &Certificate,
        options: &verifier::Options,
        allow_incomplete: bool,
    ) -> Result<Entry, Error> {
        self.store(certificate, verifier::verify(certificate, options), allow_incomplete)
    }

    /// [`Archive::add`] for a certificate whose outcome is at hand. It also mends an entry that is damaged.
    pub(crate) fn store(
        &self,
        certificate: &Certificate,
        outcome: Outcome,
        allow_incomplete: bool,
    ) -> Result<Entry, Error> {
        let standing =
            Standing::of(&outcome).filter(|standing| allow_incomplete || standing.verdict() == Verdict::Verified);
        let standing = standing.ok_or_else(|| Error::Refused(Box::new(outcome)))?;
        let bytes = certificate.to_binary();
        let entry = Entry { hash: Digest::of(&bytes), standing };
        if self.bytes(entry).is_err() {
            fs::create_dir_all(&self.folder).map_err(at(&self.folder))?;
            let path = self.folder.join(entry.file_name());
            atomic::write(&path, &bytes).map_err(at(&path))?;
        }
        Ok(entry)
    }

    /// Makes the folder, fails unless it can be written, and removes what killed writers left there more than a day ago.
    pub fn prepare(&self) -> Result<(), Error> {
        fs::create_dir_all(&self.folder)
            .and_then(|()| atomic::probe(&self.folder.join(atomic::UNFINISHED)))
            .map_err(at(&self.folder))?;
        for path in self.contents()?.unfinished.iter().map(|name| self.folder.join(name)) {
            let age =
                fs::metadata(&path).and_then(|metadata| metadata.modified()).ok().and_then(|time| time.elapsed().ok());
            if age > Some(ABANDONED) {
                // Another process may be first.
                let _ = fs::remove_file(path);
            }
        }
        Ok(())
    }

    /// The files of the folder that concern the archive.
    pub fn contents(&self) -> Result<Contents, Error> {
        let mut contents = Contents::default();
        for file in fs::read_dir(&self.folder).map_err(at(&self.folder))? {
            let name = file.map_err(at(&self.folder))?.file_name().to_string_lossy().into_owned();
            match Entry::from_file_name(&name) {
                Some(entry) => contents.entries.push(entry),
                None if name.starts_with(atomic::UNFINISHED) => contents.unfinished.push(name),
                None if name.ends_with(Entry::EXTENSION) && !name.starts_with('.') => contents.misnamed.push(name),
                None => {}
            }
        }
        contents.entries.sort();
        contents.misnamed.sort();
        Ok(contents)
    }

    /// The strongest entry of the one hash that starts with `prefix`.
    pub fn find(&self, prefix: &str) -> Result<Entry, Error> {
        let (mut entries, prefix) = (self.contents()?.entries, prefix.trim().to_lowercase());
        entries.retain(|entry| entry.hash.to_string().starts_with(&prefix));
        entries.dedup_by_key(|entry| entry.hash);
        match entries[..] {
            [] => Err(Error::NotFound(prefix)),
            [only] => Ok(only),
            _ => Err(Error::Ambiguous(entries.iter().map(|entry| entry.hash).collect())),
        }
    }

    fn bytes(&self, entry: Entry) -> Result<Vec<u8>, Error> {
        let path = self.folder.join(entry.file_name());
        let size = usize::try_from(fs::metadata(&path).map_err(at(&path))?.len()).unwrap_or(usize::MAX);
        self.limits.admit_file(size).map_err(|error| Error::Unreadable(entry, error))?;
        let bytes = fs::read(&path).map_err(at(&path))?;
        if Digest::of(&bytes) == entry.hash { Ok(bytes) } else { Err(Error::Damaged(entry)) }
    }

    /// The certificate of an entry, once its hash is found right.
    pub fn load(&self, entry: Entry) -> Result<Certificate, Error> {
        let certificate =
            Certificate::read(&self.bytes(entry)?, &self.limits).map_err(|error| Error::Unreadable(entry, error))?;
        // A JSON file can be named by the SHA-256 of its text, which is not the certificate's hash.
        if certificate.hash() == entry.hash { Ok(certificate) } else { Err(Error::Damaged(entry)) }
    }

    /// The problem of an entry, once its hash is found right. This is much faster than [`Archive::load`].
    pub fn problem(&self, entry: Entry) -> Result<Problem, Error> {
        Problem::from_binary_head(&self.bytes(entry)?, &self.limits).map_err(|error| Error::Unreadable(entry, error))
    }

    /// Hashes and verifies an entry again, with the layers that are recorded.
    pub fn check(&self, entry: Entry, options: &verifier::Options) -> Result<(), Error> {
        let options = verifier::Options { geometry_only: entry.standing.is_geometry_only(), ..options.clone() };
        let outcome = verifier::verify(&self.load(entry)?, &options);
        if Standing::of(&outcome) == Some(entry.standing) {
            Ok(())
        } else {
            Err(Error::OtherVerdict(entry, Box::new(outcome)))
        }
    }
}
