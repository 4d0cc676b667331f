//! Runs of blowups of divisors, in the monomial case of stage 0 with τ = 0.
//!
//! Each node of a run has one child and changes one exponent, so a run is kept as its first state, and its nodes are made only if
//! the certificate lists them.

use super::{Boundary, Locus, count};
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
    /// The one blowup at this point; `None` unless Γ prescribes a divisor.
    pub(super) fn step(strand: &Strand, young: &[Young], boundary: &Boundary) -> Option<Self> {
        if young.iter().all(|divisor| divisor.mu < Ratio::ONE) {
            return None;
        }
        let denominator = young.iter().fold(1, |l: i128, divisor| l.lcm(divisor.mu.denom()));
        let weighed = |&Young { var, mu }: &Young| Divisor {
            weight: mu.numer() * (denominator / mu.denom()),
            birth: boundary.year_of(var),
            var,
        };
        let mut divisors: Vec<Divisor> = young.iter().map(weighed).collect();
        divisors.sort_unstable();
        Some(Self { strand: strand.clone(), divisors, denominator, year: boundary.year, length: 1 })
    }

    /// The blowups from the same point that lead to another one of the run, before the year `until`. There some μ is at least 1, and
    /// σ stays as their sum exceeds 1.
    pub fn longest(self, until: Year) -> Option<Self> {
        let whole: i128 = self.divisors.iter().map(|divisor| divisor.weight / self.denominator).sum();
        let has_fraction = self.divisors.iter().any(|divisor| divisor.weight % self.denominator != 0);
        let length = u32::try_from(whole - if has_fraction { 1 } else { 2 }).ok()?;
        let length = length.min(until.saturating_sub(self.year + 1));
        (length > 0).then_some(Self { length, ..self })
    }

    /// These blowups, and then those of the run that starts where they end.
    pub fn then(self, later: &Self) -> Self {
        Self { length: self.length + later.length, ..self }
    }

    /// The number of blowups.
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

    /// While some divisors are within 1 of the greatest and far above the others, Γ takes them in turn. Ties change their order
    /// from round to round, so rounds are skipped in pairs. One more round is left, which sets their years.
    fn skip_rounds(&mut self, counts: &mut Monomial) {
        let bound = self.last().weight - self.denominator;
        let first = self.divisors.partition_point(|divisor| divisor.weight <= bound);
        let (below, leading) = self.divisors.split_at_mut(first);
        let floor = below.last().map_or(0, |divisor| divisor.weight) + self.denominator;
        if leading[0].weight < floor + 3 * self.denominator {
            return;
        }
        let width = count(leading.iter().map(|divisor| divisor.var).collect());
        let room = u32::try_from((leading[0].weight - floor) / self.denominator).unwrap_or(u32::MAX);
        let rounds = room.min(self.length / width).saturating_sub(1) & !1;
        for divisor in leading {
            divisor.weight -= i128::from(rounds) * self.denominator;
            *counts = counts.with(divisor.var, counts[divisor.var] + rounds);
        }
        (self.year, self.length) = (self.year + rounds * width, self.length - rounds * width);
    }

    /// The last point of the run, its boundary, and how often each divisor is blown up on the way.
    pub fn end(&self, mut boundary: Boundary) -> (Self, Boundary, Monomial) {
        let (mut end, mut counts) = (self.clone(), Monomial::ONE);
        while end.length > 0 {
            end.skip_rounds(&mut counts);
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
