//! The name of a file in an archive, which holds the hash and the verdict.

use crate::certificate::{Algorithm, Digest};
use crate::verifier::{Outcome, Verdict};
use std::fmt;

/// What the verifier said of an entry, the strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Standing {
    /// `VERIFIED`.
    Verified,
    /// `VERIFIED` by the geometry layer alone: on request, or because the certificate claims no more.
    VerifiedGeometry,
    /// `INCOMPLETE`.
    Incomplete,
    /// `INCOMPLETE` by the geometry layer alone.
    IncompleteGeometry,
}

impl Standing {
    const ALL: [Self; 4] = [Self::Verified, Self::VerifiedGeometry, Self::Incomplete, Self::IncompleteGeometry];

    /// The standing that `outcome` earns; none if it is `REJECTED` or `UNDECIDED`.
    pub fn of(outcome: &Outcome) -> Option<Self> {
        let found = (outcome.verdict(), outcome.geometry_only);
        Self::ALL.into_iter().find(|standing| (standing.verdict(), standing.is_geometry_only()) == found)
    }

    /// The verdict.
    pub fn verdict(self) -> Verdict {
        if matches!(self, Self::Verified | Self::VerifiedGeometry) { Verdict::Verified } else { Verdict::Incomplete }
    }

    /// Whether all that a certificate of `algorithm` claims is `VERIFIED`.
    pub fn settles(self, algorithm: Algorithm) -> bool {
        self == Self::Verified || (self == Self::VerifiedGeometry && !algorithm.has_invariant())
    }

    /// Whether the invariants were left unchecked.
    pub fn is_geometry_only(self) -> bool {
        matches!(self, Self::VerifiedGeometry | Self::IncompleteGeometry)
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}{}", self.verdict(), if self.is_geometry_only() { "-GEOMETRY" } else { "" }))
    }
}

/// A certificate in an archive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Entry {
    /// Its hash.
    pub hash: Digest,
    /// The verdict that it had when it was added.
    pub standing: Standing,
}

impl Entry {
    /// The extension of an entry's file.
    pub(super) const EXTENSION: &str = ".bcert";

    /// The name of its file, such as `HASH.verified.bcert`.
    pub fn file_name(&self) -> String {
        format!("{}.{}{}", self.hash, self.standing.to_string().to_lowercase(), Self::EXTENSION)
    }

    pub(super) fn from_file_name(name: &str) -> Option<Self> {
        let hash = name.split('.').next()?.parse().ok()?;
        Standing::ALL.into_iter().map(|standing| Self { hash, standing }).find(|entry| entry.file_name() == name)
    }
}
