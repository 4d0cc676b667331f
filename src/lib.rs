//! Resolution of singularities that comes with a proof.
//!
//! A [`certificate::Certificate`] is a problem with a tree of blowups. [`verifier::verify`] recomputes every step of one, and
//! says what it proves. With the default feature `solver`, `prove::solve` finds a certificate by Kawanoue and Matsuki's algorithm
//! (arXiv:1205.4556) and verifies it.
//!
//! ```
//! use blowcert::certificate::Certificate;
//! use blowcert::verifier::{Verdict, verify};
//!
//! // One blowup of the origin resolves the cone.
//! let certificate = Certificate::from_json(
//!     r#"{ "format": "blowcert/1",
//!          "problem": { "char": 0, "vars": ["x", "y", "z"], "generators": [{ "poly": "x^2+y^2+z^2", "level": 2 }] },
//!          "nodes": [{ "centre": ["x", "y", "z"] }] }"#,
//! )?;
//! assert_eq!(verify(&certificate, &Default::default()).verdict(), Verdict::Verified);
//! println!("{}", certificate.hash());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | module | job | trusted |
//! | --- | --- | --- |
//! | [`algebra`] | fields and polynomials | yes |
//! | [`certificate`] | the data, its two forms, the hash and the parser | yes |
//! | [`verifier`] | checks a certificate | yes |
//! | [`resolution`] | reads thresholds, zeta functions and graphs from a verified tree | for these numbers |
//! | `resolve` | from a problem to its proof and those answers | no |
//! | `solver`, `prove` | search for a certificate, without and with verifying it | no |
//! | [`input`], `import` | read what people paste, and the results of Singular's `resolve` | no |
//! | [`archive`], [`report`], [`cli`] | store, show and connect | no |
//!
//! Options and results are `non_exhaustive`: start from `Default::default()` and set the fields you need.

pub mod algebra;
pub mod archive;
pub mod certificate;
pub mod cli;
mod finder;
#[cfg(feature = "solver")]
pub mod import;
pub mod input;
#[cfg(feature = "solver")]
pub mod prove;
pub mod report;
pub mod resolution;
#[cfg(feature = "solver")]
pub mod resolve;
#[cfg(feature = "solver")]
pub mod solver;
pub mod verifier;
mod writing;
