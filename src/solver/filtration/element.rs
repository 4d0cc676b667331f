//! Generators in characteristic p: a series with an integer level.

use crate::algebra::Ratio;
use crate::solver::series::Jet;
use crate::solver::stop::{Attempt, Stop};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub jet: Jet,
    pub level: u32,
}

/// An exponent or a level that was computed as a fraction.
pub fn whole(value: Ratio) -> Attempt<u32> {
    let small = u32::try_from(value.to_integer()).ok().filter(|&n| n < 1 << 24);
    small.ok_or(Stop::Open("a level or an exponent of the companion passes 2^24"))
}
