//! The charts of a file, as Singular stored them. Nothing here is checked but the form.

use super::polynomial::Polynomial;
use crate::certificate::{Expr, Name};

/// A result of Singular's `resolve` for one equation, as `writeResolution` wrote it.
#[derive(Clone, Debug)]
pub struct Charts {
    pub(super) characteristic: u32,
    /// The generator of the first chart's ideal.
    pub(super) equation: Expr,
    /// In Singular's order. There is at least one, and just the first has no origin.
    pub(super) list: Vec<Chart>,
}

impl Charts {
    /// The number of charts.
    pub fn count(&self) -> usize {
        self.list.len()
    }

    /// The variables of the equation.
    pub fn vars(&self) -> &[Name] {
        &self.list[0].vars
    }
}

/// A subvariety of affine space, with the strict transform and the exceptional divisors in it. Ideals are lists of generators.
#[derive(Clone, Debug)]
pub struct Chart {
    pub vars: Vec<Name>,
    pub origin: Option<Origin>,
    pub ambient: Vec<Polynomial>,
    pub strict: Vec<Polynomial>,
    /// The oldest first.
    pub divisors: Vec<Vec<Polynomial>>,
    /// The images of the first chart's variables.
    pub root_map: Vec<Polynomial>,
    /// `None` if `resolve` did not get to this chart. In a final chart it is the strict transform.
    pub centre: Option<Vec<Polynomial>>,
    /// The generators of the centre whose quotients are variables in the charts of its blowup.
    pub generators: Vec<Polynomial>,
}

/// How a chart came from its parent.
#[derive(Clone, Debug)]
pub struct Origin {
    /// For each blowup from the first chart on, the number of the chart that was blown up, and which of the charts kept
    /// from that blowup comes next. Both count from 1.
    pub path: Vec<[usize; 2]>,
    /// The generator of the parent's centre that is the equation of the new divisor, counted from 0.
    pub divisor: usize,
    /// The images of the parent's variables.
    pub last_map: Vec<Polynomial>,
}
