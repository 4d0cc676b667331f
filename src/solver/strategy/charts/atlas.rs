//! What the search needs to know of a tree of charts.

use crate::algebra::Scalar;
use crate::certificate::Name;

/// The terms of a polynomial in a chart's variables: the positions of variables with their exponents, and a coefficient in
/// the prime field.
pub type Polynomial = Vec<(Vec<(usize, u32)>, Scalar)>;

/// The charts of a sequence of blowups. The first is the problem's affine space.
pub type Atlas = Vec<Chart>;

/// A chart of a blowup: the open set on which one generator of the parent's centre divides the others.
#[derive(Default)]
pub struct Chart {
    pub vars: Vec<Name>,
    /// The position of that generator.
    pub divisor: usize,
    /// What each variable is on the parent.
    pub sources: Vec<Source>,
    pub centre: Centre,
    /// The positions of the charts of this chart's blowup. They need not cover it.
    pub children: Vec<usize>,
}

/// A variable of a chart, as a function on its parent.
#[derive(Clone, Copy)]
pub enum Source {
    /// The parent's variable at this position.
    Variable(usize),
    /// The generator of the parent's centre at this position, over the chart's own generator.
    Quotient(usize),
}

#[derive(Default)]
pub enum Centre {
    /// A smooth centre that has normal crossings with the divisors.
    Given { generators: Vec<Polynomial>, codimension: usize },
    /// The chart claims that the goal is met at all its points.
    Final,
    /// The chart says nothing.
    #[default]
    Missing,
}
