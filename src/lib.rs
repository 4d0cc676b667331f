//! Resolution of singularities that comes with a proof.

pub mod algebra;
pub mod archive;
pub mod certificate;
pub mod cli;
#[cfg(feature = "solver")]
pub mod prove;
pub mod report;
#[cfg(feature = "solver")]
pub mod solver;
pub mod verifier;
