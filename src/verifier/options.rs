//! What a caller may ask of the verifier.

use crate::algebra::Limits;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::Instant;

/// How to verify. Threads come from the current `rayon` pool.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Check the geometry layer alone.
    pub geometry_only: bool,
    /// Fill in [`super::Outcome::points`].
    pub explain: bool,
    /// Bounds on arithmetic.
    pub limits: Limits,
    /// When to give up.
    pub deadline: Option<Instant>,
    /// Set it to give up.
    pub cancel: Option<Arc<AtomicBool>>,
    /// Counts the nodes checked, for a progress display. A node may be counted more than once.
    pub progress: Option<Arc<AtomicUsize>>,
}
