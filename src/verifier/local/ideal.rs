//! Monomial ideals, which bound what is not known of a series.

use crate::algebra::Monomial;

/// A monomial ideal, as its minimal generators in increasing order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ideal(Vec<Monomial>);

impl Ideal {
    pub const ZERO: Self = Self(Vec::new());

    /// The ideal that `monomials` generate.
    pub fn new(monomials: impl IntoIterator<Item = Monomial>) -> Self {
        let mut monomials: Vec<Monomial> = monomials.into_iter().collect();
        monomials.sort_unstable();
        let mut kept = 0;
        for index in 0..monomials.len() {
            let monomial = monomials[index];
            if !monomials[..kept].iter().any(|generator| generator.divides(&monomial)) {
                monomials[kept] = monomial;
                kept += 1;
            }
        }
        monomials.truncate(kept);
        Self(monomials)
    }

    pub fn generators(&self) -> impl Iterator<Item = Monomial> + Clone + '_ {
        self.0.iter().copied()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, monomial: &Monomial) -> bool {
        self.0.iter().any(|generator| generator.divides(monomial))
    }

    /// The order at the point; `None` for the zero ideal.
    pub fn order(&self) -> Option<u32> {
        self.0.first().map(Monomial::degree)
    }

    /// The ideal that the images of the generators generate.
    pub fn map(&self, map: impl FnMut(Monomial) -> Monomial) -> Self {
        Self::new(self.generators().map(map))
    }

    pub fn sum(&self, other: &Self) -> Self {
        Self::new(self.generators().chain(other.generators()))
    }

    pub fn product(&self, other: &Self) -> Self {
        Self::new(self.generators().flat_map(|a| other.generators().map(move |b| a.times(&b))))
    }

    /// An ideal that contains this one and has at most `count` generators.
    pub fn coarsened(mut self, count: usize) -> Self {
        while self.0.len() > count {
            self.0.sort_unstable_by_key(|generator| *generator.exponents());
            // Only the better half of the neighbours are merged: the divisor of two that are far apart has a low order.
            let mut degrees: Vec<u32> = self.0.windows(2).map(|pair| pair[0].gcd(&pair[1]).degree()).collect();
            let middle = degrees.len() / 2;
            let least = *degrees.select_nth_unstable(middle).1;
            let (mut rest, mut merged) = (self.generators().peekable(), Vec::new());
            while let Some(first) = rest.next() {
                let second = rest.next_if(|second| first.gcd(second).degree() >= least);
                merged.push(second.map_or(first, |second| first.gcd(&second)));
            }
            drop(rest);
            self = Self::new(merged);
        }
        self
    }

    /// An ideal that contains the n-th power and has at most `count` generators.
    pub fn power(&self, n: u32, count: usize) -> Self {
        (0..u32::BITS - n.leading_zeros()).rev().fold(Self(vec![Monomial::ONE]), |power, bit| {
            let square = power.product(&power).coarsened(count);
            if n >> bit & 1 == 1 { square.product(self).coarsened(count) } else { square }
        })
    }
}
