//! The certificate: its data, its JSON and binary forms, its hash, and the polynomial parser (`spec/format.md`).
//! Part of the trusted base; may import `algebra` only.
//!
//! Reading checks the form and nothing else. A certificate whose nodes are no tree loads, and the verifier rejects it.

mod binary;
mod data;
mod digest;
mod error;
mod expr;
mod invariant;
pub(crate) mod json;
mod limits;
pub(crate) mod parse;
mod scope;
mod spec;
mod text;

pub use data::{
    Algorithm, Certificate, Change, Child, Coordinate, Generator, Goal, Name, Node, NodeIndex, Problem, Root,
};
pub use digest::Digest;
pub(crate) use error::quoted;
pub use error::{Place, ReadError};
pub use expr::{Expr, Powers};
pub use invariant::{ClassicUnit, Invariant, NewUnit, Sigma, Strand, Tail, WeakOrder, Year};
pub use json::schema;
pub(crate) use limits::Meter;
pub use limits::ReadLimits;
pub use scope::{Scope, ScopeError};
pub use spec::ProblemSpec;
pub use text::{decode_text, decode_text_lossy};

impl Certificate {
    /// Reads either form, within the default limits.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ReadError> {
        Self::read(bytes, &ReadLimits::default())
    }

    /// Reads the JSON form, within the default limits.
    pub fn from_json(text: &str) -> Result<Self, ReadError> {
        json::read(text.trim_start_matches('\u{feff}'), &ReadLimits::default())
    }

    /// Reads either form. JSON may be in UTF-8 or UTF-16.
    pub fn read(bytes: &[u8], limits: &ReadLimits) -> Result<Self, ReadError> {
        limits.admit_file(bytes.len())?;
        if binary::is_binary(bytes) { binary::read(bytes, limits) } else { json::read(&decode_text(bytes)?, limits) }
    }
}
