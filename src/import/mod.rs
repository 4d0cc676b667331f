//! Checking a result of Singular's `resolve` (`docs/singular.md`). Outside the trusted base; may import every module but `cli`.
//!
//! `read` takes the charts from a file. `compare` recomputes each from its parent with Gröbner bases (`blowup`), and tests its
//! centre (`centre`). The solver then follows the centres, and the verifier checks the certificate as it does any other.
//!
//! ```
//! use blowcert::import::{self, Charts};
//! use blowcert::verifier::Verdict;
//!
//! // Two lines cross, so they are not resolved. The one chart claims to be final.
//! let file = br#"{ "format": "blowcert-charts/1", "char": 0, "charts": [
//!     { "vars": ["x", "y"], "ambient": [], "strict": ["x*y"], "divisors": [], "rootMap": ["x", "y"], "centre": ["x*y"] } ] }"#;
//! let charts = Charts::read(file, &Default::default())?;
//! let import = import::check(&charts, &Default::default(), &Default::default())?;
//! assert_eq!(import.verdict(), Verdict::Incomplete);
//! # Ok::<(), import::Error>(())
//! ```

mod blowup;
mod centre;
mod charts;
mod check;
mod compare;
mod error;
mod finding;
mod ideal;
mod monomial;
mod parse;
mod polynomial;
mod read;
mod smooth;
mod space;
mod verdict;

pub use charts::Charts;
pub use check::{Import, Region, check};
pub use error::Error;
pub use finding::Finding;

/// The Singular library whose procedure `writeResolution` writes the file that [`Charts::read`] takes.
pub const LIBRARY: &str = include_str!("blowcert.lib");
