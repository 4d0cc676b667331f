//! Bounds on what is read.

use super::ReadError;
use num_bigint::BigInt;
use num_traits::One;

/// The entries of lists and objects that a file may have for each node that it may have.
const ENTRIES_PER_NODE: usize = 16;

/// Bounds on a file or a typed problem. They are checked before the memory or the time is spent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadLimits {
    /// Bytes of a file.
    pub file_size: usize,
    /// Nodes of a certificate.
    pub nodes: usize,
    /// Brackets within brackets in a polynomial.
    pub nesting: usize,
    /// Total degree of a polynomial, and the size of an exponent.
    pub degree: u32,
    /// Terms of a polynomial.
    pub terms: usize,
    /// Work to multiply out all polynomials of the input, in products of two short terms.
    pub expansion: u64,
}

impl Default for ReadLimits {
    fn default() -> Self {
        Self {
            file_size: 256 << 20,
            nodes: 2_000_000,
            nesting: 200,
            degree: 100_000,
            terms: 1_000_000,
            expansion: 3_000_000,
        }
    }
}

fn admit<T: PartialOrd + std::fmt::Display>(value: T, limit: T, what: &str, flag: &str) -> Result<(), ReadError> {
    if value <= limit { Ok(()) } else { Err(ReadError::limit(format!("{what} passes the limit of {limit} ({flag})"))) }
}

impl ReadLimits {
    /// Fails unless a file of this many bytes is allowed.
    pub fn admit_file(&self, bytes: usize) -> Result<(), ReadError> {
        admit(bytes, self.file_size, "the size of the file in bytes", "--max-file-size")
    }

    pub(crate) fn admit_nodes(&self, nodes: usize) -> Result<(), ReadError> {
        admit(nodes, self.nodes, "the number of nodes", "--max-nodes")
    }

    pub(crate) fn admit_entries(&self, entries: usize) -> Result<(), ReadError> {
        let limit = self.nodes.max(1 << 16).saturating_mul(ENTRIES_PER_NODE);
        admit(entries, limit, "the number of entries in lists", "--max-nodes")
    }

    pub(crate) fn admit_nesting(&self, depth: usize) -> Result<(), ReadError> {
        admit(depth, self.nesting, "the nesting of brackets", "--max-nesting")
    }

    pub(crate) fn admit_degree(&self, degree: u64) -> Result<u32, ReadError> {
        admit(degree, self.degree.into(), "the degree", "--max-degree")?;
        Ok(u32::try_from(degree).unwrap_or(self.degree))
    }

    pub(crate) fn admit_terms(&self, terms: usize) -> Result<(), ReadError> {
        admit(terms, self.terms, "the number of terms", "--max-terms")
    }
}

/// The limits on one input, with the work that it has taken so far.
pub(crate) struct Meter<'a> {
    pub limits: &'a ReadLimits,
    spent: u64,
}

impl<'a> Meter<'a> {
    pub fn new(limits: &'a ReadLimits) -> Self {
        Self { limits, spent: 0 }
    }

    /// Pays for work before it is done.
    pub fn charge(&mut self, work: u64) -> Result<(), ReadError> {
        self.spent = self.spent.saturating_add(work);
        admit(self.spent, self.limits.expansion, "the work to multiply out", "--max-expansion")
    }

    /// Pays for quadratic work on a number of this many bits. Short numbers are free: their cost is linear in the input.
    pub fn charge_number(&mut self, bits: u64, denominator: &BigInt) -> Result<(), ReadError> {
        // Reducing a fraction is far slower than multiplying integers.
        let blocks = bits / if denominator.is_one() { 1024 } else { 128 };
        self.charge(blocks.saturating_mul(blocks))
    }
}
