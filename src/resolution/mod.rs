//! What a verified tree says. Trusted for the numbers, not for the verdict; may import `verifier` and below, never `solver`.
//!
//! [`describe`] verifies a certificate with an observer (`watch`), and reads its notes back as a tree of points with their divisors
//! (`log`, `tree`). The threshold and the resolution of a plane curve follow from the divisors, and the zeta functions from the
//! `census` of the final points. `spec/answers.md` has the proofs.

mod absent;
mod answers;
mod census;
pub mod charts;
mod curve;
mod describe;
mod euler;
mod fibre;
pub mod graph;
mod isolated;
mod locus;
mod log;
mod monodromy;
pub mod surface;
mod tree;
mod watch;
mod zeta;

pub use absent::{Absent, Answer};
pub use answers::{Answers, Located};
pub use curve::{Branch, PlaneCurve};
pub use describe::{Description, Options, describe};
pub use monodromy::{CharacteristicPolynomial, MonodromyZeta};
pub use tree::Divisor;
pub use zeta::{Pole, Zeta};
