//! Solving an equation for one variable, and putting the solution into a series (`spec/exactness.md`, "Solving").

use super::ideal::Ideal;
use super::{Ring, Series};
use crate::algebra::{Monomial, Poly, Scalar, Var};
use crate::verifier::stop::{Checked, Stop};

/// The replacement of a variable by a quotient that vanishes at the point. The denominator is a unit.
#[derive(Clone, Debug)]
pub struct Substitution {
    pub var: Var,
    numerator: Series,
    denominator: Option<Series>,
}

impl Substitution {
    /// `numerator / denominator` in place of `var`.
    pub fn new(var: Var, numerator: Series, denominator: Series, ring: Ring) -> Checked<Self> {
        Ok(match denominator.known().terms() {
            [(Monomial::ONE, constant)] if denominator.is_exact() => {
                let numerator = numerator.scale(&invert(constant, ring)?, ring.field)?;
                Self { var, numerator, denominator: None }
            }
            _ => Self { var, numerator, denominator: Some(denominator) },
        })
    }

    /// Solves `left = target · right` for `var`. `left` vanishes at the point and has a linear term in `var`, and `right` is
    /// a unit. `target` is zero, or is a new coordinate that takes over the name `var`.
    pub fn solving(var: Var, left: &Series, right: &Series, target: &Series, ring: Ring) -> Checked<Self> {
        let (field, linear) = (ring.field, Monomial::power(var, 1));
        if is_linear(left, var) && is_linear(right, var) {
            let split = |s: &Series| (Series::from(s.known().quotient_by(&linear)), s.at_zero(var));
            let ((left_slope, left_rest), (right_slope, right_rest)) = (split(left), split(right));
            let numerator = target.mul(&right_rest, ring)?.sub(&left_rest, field);
            return Self::new(var, numerator, left_slope.sub(&target.mul(&right_slope, ring)?, field), ring);
        }
        let slope = left.known().coefficient(&linear);
        let (scale, tail) = (invert(&slope, ring)?, left.sub(&Poly::term(linear, slope).into(), field).cut(ring));
        // The solution lies in this ideal, and each round maps a series that holds it to a better one that does.
        let start = Series::new(Poly::ZERO, target.hull().sum(&left.at_zero(var).hull()));
        let mut solution = Self { var, numerator: start, denominator: None };
        for _ in 0..ring.precision.rounds() {
            let wanted = target.mul(&solution.apply(right, ring)?.0, ring)?;
            let next = wanted.sub(&solution.apply(&tail, ring)?.0, field).scale(&scale, field)?.cut(ring);
            if next == solution.numerator {
                break;
            }
            solution.numerator = next;
        }
        Ok(solution)
    }

    /// The n-th power of the denominator.
    pub fn denominator_power(&self, n: u32, ring: Ring) -> Checked<Series> {
        self.denominator.as_ref().map_or(Ok(Monomial::ONE.into()), |denominator| denominator.pow(n, ring))
    }

    /// The image of `series` times the n-th power of the denominator, and n.
    pub fn apply(&self, series: &Series, ring: Ring) -> Checked<(Series, u32)> {
        if !series.mentions(self.var) {
            return Ok((series.clone(), 0));
        }
        if self.numerator.is_zero() {
            return Ok((series.at_zero(self.var), 0));
        }
        let degree = series.known().degree_bound_in(self.var);
        let mut image = Series::default();
        let mut scale = Series::from(Monomial::ONE);
        let mut coefficients = series.known().coefficients_in(self.var).into_iter().rev().peekable();
        while let Some((exponent, coefficient)) = coefficients.next() {
            let mut coefficient = Series::from(coefficient);
            let gap = exponent - coefficients.peek().map_or(0, |(next, _)| *next);
            if let Some(denominator) = &self.denominator {
                coefficient = coefficient.mul(&scale, ring)?;
                if coefficients.peek().is_some() {
                    scale = scale.mul(&denominator.pow(gap, ring)?, ring)?;
                }
            }
            image = image.add(&coefficient, ring.field);
            if gap > 0 {
                image = image.mul(&self.numerator.pow(gap, ring)?, ring)?;
            }
        }
        if !series.is_exact() {
            image = image.add(&Series::new(Poly::ZERO, self.image_of_ideal(series.error(), ring)?), ring.field);
        }
        Ok((image.cut(ring), degree))
    }

    fn image_of_ideal(&self, ideal: &Ideal, ring: Ring) -> Checked<Ideal> {
        let count = ring.precision.generators();
        let hull = self.numerator.hull().coarsened(count);
        let degree = hull.generators().last().map_or(0, |m| u64::from(m.degree()));
        let mut images = Vec::new();
        for generator in ideal.generators() {
            let (rest, exponent) = (generator.with(self.var, 0), generator[self.var]);
            ring.field.budget().admit(degree * u64::from(exponent) + u64::from(rest.degree()), 0)?;
            ring.field.budget().charge(count * exponent.min(32) as usize)?;
            images.extend(hull.power(exponent, count).generators().map(|m| m.times(&rest)));
        }
        Ok(Ideal::new(images))
    }
}

pub fn is_linear(series: &Series, var: Var) -> bool {
    series.is_exact() && series.known().degree_bound_in(var) <= 1
}

/// The inverse of a coefficient that the caller has found to be non-zero.
pub fn invert(scalar: &Scalar, ring: Ring) -> Checked<Scalar> {
    ring.field.inverse(scalar)?.ok_or(Stop::Imprecise("a leading coefficient"))
}
