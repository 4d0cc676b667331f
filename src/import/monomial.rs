//! Monomials in any number of variables. A chart may have more than [`crate::algebra::Monomial`] holds.

use std::cmp::Ordering;

/// A monomial in a chart's variables and in one more, the *helper*, which saturation eliminates. The order compares the
/// helper's exponents first, and is then by degree and reverse lexicographic.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Monomial {
    helper: u32,
    degree: u32,
    /// The last is not zero.
    exponents: Vec<u32>,
}

impl Monomial {
    pub const ONE: Self = Self { helper: 0, degree: 0, exponents: Vec::new() };
    pub const HELPER: Self = Self { helper: 1, degree: 0, exponents: Vec::new() };

    fn with_helper(helper: u32, mut exponents: Vec<u32>) -> Self {
        exponents.truncate(exponents.iter().rposition(|&exponent| exponent > 0).map_or(0, |last| last + 1));
        Self { helper, degree: exponents.iter().sum(), exponents }
    }

    pub fn new(exponents: Vec<u32>) -> Self {
        Self::with_helper(0, exponents)
    }

    pub fn variable(var: usize) -> Self {
        Self::new((0..=var).map(|other| u32::from(other == var)).collect())
    }

    /// The total degree, the helper included.
    pub fn degree(&self) -> u32 {
        self.helper + self.degree
    }

    pub fn has_helper(&self) -> bool {
        self.helper > 0
    }

    pub fn exponent(&self, var: usize) -> u32 {
        self.exponents.get(var).copied().unwrap_or(0)
    }

    /// The variables that occur, with their exponents.
    pub fn powers(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.exponents.iter().copied().enumerate().filter(|(_, exponent)| *exponent > 0)
    }

    fn combined(&self, other: &Self, combine: impl Fn(u32, u32) -> u32) -> Self {
        let vars = 0..self.exponents.len().max(other.exponents.len());
        let exponents = vars.map(|var| combine(self.exponent(var), other.exponent(var)));
        Self::with_helper(combine(self.helper, other.helper), exponents.collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a + b)
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self.combined(other, u32::max)
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.helper <= other.helper
            && self.exponents.len() <= other.exponents.len()
            && self.exponents.iter().zip(&other.exponents).all(|(a, b)| a <= b)
    }

    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.helper.min(other.helper) == 0 && self.exponents.iter().zip(&other.exponents).all(|(a, b)| a.min(b) == &0)
    }

    /// The quotient by the greatest common divisor.
    pub fn over(&self, other: &Self) -> Self {
        self.combined(other, u32::saturating_sub)
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        ((self.helper, self.degree).cmp(&(other.helper, other.degree)))
            .then_with(|| other.exponents.len().cmp(&self.exponents.len()))
            .then_with(|| other.exponents.iter().rev().cmp(self.exponents.iter().rev()))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
