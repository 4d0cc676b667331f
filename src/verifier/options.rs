//! What a caller may ask of the verifier.

use crate::algebra::Limits;
use crate::certificate::NodeIndex;
use std::collections::BTreeSet;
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
    /// With `explain`, the nodes to keep records of; all if there is no list. A record takes far more memory than its node.
    pub explain_only: Option<BTreeSet<NodeIndex>>,
    /// Bounds on arithmetic.
    pub limits: Limits,
    /// When to give up.
    pub deadline: Option<Instant>,
    /// Set it to give up.
    pub cancel: Option<Arc<AtomicBool>>,
    /// Counts the nodes checked, for a progress display. A node may be counted more than once.
    pub progress: Option<Arc<AtomicUsize>>,
}

impl Options {
    pub(super) fn explains(&self, node: NodeIndex) -> bool {
        self.explain && self.explain_only.as_ref().is_none_or(|nodes| nodes.contains(&node))
    }
}
