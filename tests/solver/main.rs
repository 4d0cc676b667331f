//! The solver together with the verifier. Expected values are worked from the paper, as the comments show, or agree with an
//! independent prototype of the algorithm.

mod classical;
#[cfg(feature = "solver")]
mod prover;
