//! The settings with which [`crate::input`] makes a problem from text. No verdict depends on them.

use super::{Algorithm, Goal, Name, ReadLimits};

/// All of a problem but its generators. The default is the goal `order` at the origin, over Q.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProblemSpec {
    /// 0 or a prime below 2³¹.
    pub characteristic: u32,
    /// The minimal polynomial of a generator of the field, such as `a^2+a+1`.
    pub field: Option<String>,
    /// The variables. If there are none, those that occur are taken, sorted.
    pub vars: Vec<Name>,
    /// The variables whose hyperplanes are boundary divisors.
    pub boundary: Vec<Name>,
    /// The coordinates of the point; none for the origin.
    pub at: Vec<String>,
    /// The level of each generator that has none of its own. The default is the least of their orders at the point, but 1 for
    /// the goals `embedded` and `smooth`, and 2 with `everywhere`.
    pub level: Option<u32>,
    /// When a play is won.
    pub goal: Goal,
    /// Whose centres are taken.
    pub algorithm: Algorithm,
    /// Whether every closed point is a starting point.
    pub everywhere: bool,
    /// Bounds on the polynomials.
    pub limits: ReadLimits,
}
