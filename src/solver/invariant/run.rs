//! Runs of blowups of divisors, in the monomial case of stage 0 with τ = 0.
//!
//! Most nodes of a large tree lie in such runs. Each has one child and changes one exponent, so a run is kept as its first
//! state, and its nodes are made only if the certificate lists them.

use super::{Boundary, Locus};
use crate::algebra::{Monomial, Ratio, Var};
use crate::certificate::{Invariant, Strand, Tail, Year};
use crate::solver::filtration::Young;
use crate::solver::series::VarSet;
use num_integer::Integer;

/// A young divisor. Γ takes the greatest in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Divisor {
    /// μ, times the run's denominator.
    weight: i128,
    birth: Year,
    var: Var,
}

/// A point at which Γ prescribes a divisor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    strand: Strand,
    /// In increasing order, so that the last is the centre.
    divisors: Vec<Divisor>,
    denominator: i128,
    year: Year,
    length: u32,
}

impl Run {
    /// The run that ends before the year `until`. `None` unless Γ prescribes a divisor here and again at the child.
    pub(super) fn new(strand: &Strand, young: &[Young], boundary: &Boundary, until: Year) -> Option<Self> {
        let denominator = young.iter().fold(1, |l: i128, divisor| l.lcm(divisor.mu.denom()));
        let weighed = |&Young { var, mu }: &Young| Divisor {
            weight: mu.numer() * (denominator / mu.denom()),
            birth: boundary.year_of(var),
            var,
        };
        let mut divisors: Vec<Divisor> = young.iter().map(weighed).collect();
        divisors.sort_unstable();
        let whole: i128 = divisors.iter().map(|divisor| divisor.weight / denominator).sum();
        let has_fraction = divisors.iter().any(|divisor| divisor.weight % denominator != 0);
        let length = u32::try_from(whole - if has_fraction { 1 } else { 2 }).ok()?;
        let length = length.min(until.saturating_sub(boundary.year + 1));
        (length > 0).then(|| Self { strand: strand.clone(), divisors, denominator, year: boundary.year, length })
    }

    /// The blowups that lead to another point of the run: one where some μ is at least 1, and σ stays as their sum exceeds 1.
    pub fn length(&self) -> usize {
        self.length as usize
    }

    fn last(&self) -> Divisor {
        self.divisors[self.divisors.len() - 1]
    }

    pub fn centre(&self) -> Var {
        self.last().var
    }

    pub(super) fn locus(&self) -> Locus {
        Locus { divisors: VarSet::EMPTY.with(self.centre()), leading: Vec::new() }
    }

    pub fn invariant(&self) -> Invariant {
        let Divisor { weight, birth, .. } = self.last();
        let tail = Tail::Gamma { sum: Ratio::new(weight, self.denominator), years: vec![birth] };
        Invariant { strand: self.strand.clone(), tail: Some(tail) }
    }

    /// Passes to the child.
    pub fn advance(&mut self) {
        (self.year, self.length) = (self.year + 1, self.length - 1);
        let Divisor { weight, var, .. } = self.last();
        self.divisors.pop();
        let divisor = Divisor { weight: weight - self.denominator, birth: self.year, var };
        self.divisors.insert(self.divisors.partition_point(|other| *other < divisor), divisor);
    }

    /// The last point of the run, its boundary, and how often each divisor is blown up on the way.
    pub fn end(&self, mut boundary: Boundary) -> (Self, Boundary, Monomial) {
        let (mut end, mut counts) = (self.clone(), Monomial::ONE);
        for _ in 0..self.length() {
            let var = end.centre();
            end.advance();
            counts = counts.with(var, counts[var] + 1);
            (boundary.year, boundary.births[var]) = (end.year, Some(end.year));
        }
        (end, boundary, counts)
    }

    pub(super) fn young(&self) -> Vec<Young> {
        self.divisors.iter().map(|d| Young { var: d.var, mu: Ratio::new(d.weight, self.denominator) }).collect()
    }
}
