//! Series on the resolved surface at a crossing, in the equations u and s of its two curves (`spec/surfaces.md`, "Branches").

use super::tower::invert;
use crate::algebra::{Field, Monomial, Poly, Scalar};
use crate::verifier::observer::{Checked, Stop};
use std::collections::btree_map::{BTreeMap, Entry};

/// The exponents of u and of s. That of s may be negative.
pub type Exponent = [i64; 2];

/// A higher exponent is lowered to this, in the error. That of a series which is 0 can double at each round of an iteration.
const HIGHEST: i64 = 1 << 24;

pub const UNKNOWN: Stop = Stop::Imprecise("the curve that a branch at a crossing belongs to");

/// Known terms, and monomials whose multiples by power series hold the rest. Both lists are sorted, and the second divides nothing in
/// the first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Series {
    pub terms: Vec<(Exponent, Scalar)>,
    pub error: Vec<Exponent>,
}

fn divides(a: Exponent, b: Exponent) -> bool {
    a[0] <= b[0] && a[1] <= b[1]
}

fn times(a: Exponent, b: Exponent) -> Exponent {
    [a[0] + b[0], a[1] + b[1]]
}

/// The monomials that no other divides.
fn least(mut exponents: Vec<Exponent>) -> Vec<Exponent> {
    exponents.sort_unstable();
    exponents.dedup_by(|next, kept| divides(*kept, *next));
    exponents
}

impl Series {
    pub fn term(exponent: Exponent, coefficient: Scalar) -> Self {
        let terms = if coefficient.is_identically_zero() { Vec::new() } else { vec![(exponent, coefficient)] };
        Self { terms, error: Vec::new() }
    }

    pub fn constant(value: Scalar) -> Self {
        Self::term([0, 0], value)
    }

    /// Any element of the ideal of the monomials of `series`.
    pub fn within<'a>(series: impl IntoIterator<Item = &'a Self>) -> Self {
        Self { terms: Vec::new(), error: least(series.into_iter().flat_map(Self::exponents).collect()) }
    }

    pub fn exponents(&self) -> impl Iterator<Item = Exponent> {
        self.terms.iter().map(|(exponent, _)| *exponent).chain(self.error.iter().copied())
    }

    /// The coefficient of uⁿ. No lower power may occur.
    pub fn row(&self, n: i64) -> Self {
        let terms = self.terms.iter().filter(|([u, _], _)| *u == n).map(|([_, s], c)| ([0, *s], c.clone())).collect();
        Self { terms, error: self.error.iter().filter(|[u, _]| *u == n).map(|[_, s]| [0, *s]).collect() }
    }

    /// The part that uⁿ divides.
    pub fn tail(&self, n: i64) -> Self {
        let terms = self.terms.iter().filter(|([u, _], _)| *u >= n).cloned().collect();
        Self { terms, error: least(self.error.iter().map(|&[u, s]| [u.max(n), s]).collect()) }
    }

    /// Whether a term is proved to occur in which uⁿ does not.
    pub fn has_term_below(&self, n: i64, field: &Field) -> Checked<bool> {
        Ok(!field.all_zero(self.terms.iter().filter(|([u, _], _)| *u < n).map(|(_, c)| c))?)
    }

    /// The coefficient of a monomial, if it is known.
    pub fn coefficient(&self, exponent: Exponent) -> Checked<Scalar> {
        if self.error.iter().any(|&error| divides(error, exponent)) {
            return Err(UNKNOWN);
        }
        Ok(self.terms.iter().find(|term| term.0 == exponent).map_or(Scalar::ZERO, |(_, c)| c.clone()))
    }
}

/// The arithmetic of series, which keeps a term if fewer than `size` others divide it.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    pub field: &'a Field,
    pub size: usize,
}

impl Ring<'_> {
    fn collect(self, mut all: Vec<(Exponent, Scalar)>, error: Vec<Exponent>) -> Checked<Series> {
        all.sort_by_key(|term| term.0);
        all.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                kept.1 = self.field.add(&kept.1, &next.1);
                true
            }
        });
        let (mut terms, mut error) = (Vec::<(Exponent, Scalar)>::new(), error);
        for (exponent, c) in all {
            if c.is_identically_zero() || error.iter().any(|&error| divides(error, exponent)) {
                continue;
            }
            let below = terms.iter().filter(|term| divides(term.0, exponent)).count();
            if below < self.size && divides(exponent, [HIGHEST - 1; 2]) {
                terms.push((exponent, c));
            } else {
                error.push(exponent);
            }
        }
        error.iter_mut().flatten().for_each(|exponent| *exponent = HIGHEST.min(*exponent));
        let series = Series { terms, error: least(error) };
        if series.exponents().any(|[_, s]| s < -HIGHEST) { Err(UNKNOWN) } else { Ok(series) }
    }

    /// The image under a substitution of monomials that takes power series to power series.
    pub fn moved(self, series: &Series, map: impl Fn(Exponent) -> Exponent) -> Checked<Series> {
        let terms = series.terms.iter().map(|(exponent, c)| (map(*exponent), c.clone())).collect();
        self.collect(terms, series.error.iter().copied().map(map).collect())
    }

    pub fn add(self, a: &Series, b: &Series) -> Checked<Series> {
        self.collect([&a.terms[..], &b.terms].concat(), [&a.error[..], &b.error].concat())
    }

    pub fn sub(self, a: &Series, b: &Series) -> Checked<Series> {
        let negated = b.terms.iter().map(|(exponent, c)| (*exponent, self.field.neg(c)));
        self.collect(a.terms.iter().cloned().chain(negated).collect(), [&a.error[..], &b.error].concat())
    }

    pub fn mul(self, a: &Series, b: &Series) -> Checked<Series> {
        let mut error = Vec::new();
        for (inexact, other) in [(a, b), (b, a)] {
            error.extend(inexact.error.iter().flat_map(|&e| other.exponents().map(move |other| times(e, other))));
        }
        let (error, mut terms) = (least(error), Vec::new());
        for (m, c) in &a.terms {
            self.field.budget().charge(c.weight().saturating_mul(b.terms.iter().map(|(_, d)| d.weight()).sum()))?;
            let wanted = b.terms.iter().filter(|(n, _)| !error.iter().any(|&error| divides(error, times(*m, *n))));
            terms.extend(wanted.map(|(n, d)| (times(*m, *n), self.field.mul(c, d))));
        }
        self.collect(terms, error)
    }

    pub fn pow(self, base: &Series, n: u32) -> Checked<Series> {
        let Some(top) = n.checked_ilog2() else { return Ok(Series::constant(Scalar::ONE)) };
        (0..top).rev().try_fold(base.clone(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if n >> bit & 1 == 1 { self.mul(&square, base) } else { Ok(square) }
        })
    }

    /// The inverse of a series whose first known term divides all the rest.
    pub fn inverse(self, series: &Series) -> Checked<Series> {
        let lead = series.terms.first().filter(|(lead, _)| series.exponents().all(|exponent| divides(*lead, exponent)));
        let ([u, s], c) = lead.ok_or(UNKNOWN)?;
        let (scale, one) = (Series::term([-u, -s], invert(c, self.field)?), Series::constant(Scalar::ONE));
        let rest = self.sub(&one, &self.mul(series, &scale)?)?;
        let start = vec![Series::within([&one])];
        let sum = self.fixed_point(start, |sum| Ok(vec![self.add(&one, &self.mul(&rest, &sum[0])?)?]))?;
        self.mul(&sum[0], &scale)
    }

    /// Sharpens series that enclose a fixed point of `map`.
    pub fn fixed_point(
        self,
        mut series: Vec<Series>,
        map: impl Fn(&[Series]) -> Checked<Vec<Series>>,
    ) -> Checked<Vec<Series>> {
        for _ in 0..self.size + 2 {
            let next = map(&series)?;
            if next == series || next.iter().all(|series| series.error.is_empty()) {
                return Ok(next);
            }
            series = next;
        }
        Ok(series)
    }

    /// `poly` at `values`, with its coefficients sent to series by `coefficient`.
    pub fn compose(
        self,
        poly: &Poly,
        values: &[Series],
        coefficient: impl Fn(&Scalar) -> Checked<Series>,
    ) -> Checked<Series> {
        let (mut sum, mut powers) = (Series::default(), BTreeMap::<Monomial, Series>::new());
        for (monomial, c) in poly.terms() {
            let mut term = coefficient(c)?;
            for var in monomial.variables() {
                let power = match powers.entry(Monomial::power(var, monomial[var])) {
                    Entry::Vacant(entry) => entry.insert(self.pow(&values[var], monomial[var])?),
                    Entry::Occupied(entry) => entry.into_mut(),
                };
                term = self.mul(&term, power)?;
            }
            sum = self.add(&sum, &term)?;
        }
        Ok(sum)
    }
}
