//! Changes and blowups applied to a function itself. Those of `series` give it only up to a unit, which loses its value.

use crate::algebra::{Monomial, Poly, Scalar, Var};
use crate::solver::series::{Blowup, Bound, Jet, Ring, VarSet};
use crate::solver::stop::{Attempt, Stop};

pub fn sum(a: &Jet, b: &Jet, ring: Ring) -> Jet {
    Jet::new(a.poly().add(b.poly(), ring.field), Bound::sum(a.error(), b.error()))
}

/// Exact functions give exact centres, so they may grow further than others before they are cut.
fn room(is_exact: bool, ring: Ring) -> Ring {
    if is_exact { ring.generous() } else { ring }
}

pub fn product(a: &Jet, b: &Jet, ring: Ring) -> Attempt<Jet> {
    a.mul(b, room(a.is_exact() && b.is_exact(), ring))
}

pub fn power(base: &Jet, exponent: u32, ring: Ring) -> Attempt<Jet> {
    (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(Poly::one().into(), |power: Jet, bit| {
        let square = product(&power, &power, ring)?;
        if exponent >> bit & 1 == 1 { product(&square, base, ring) } else { Ok(square) }
    })
}

/// `f` at a point of a blowup, or at another point of affine space.
pub fn pulled_back(f: &Jet, Blowup { centre, chart, offsets }: Blowup, ring: Ring) -> Attempt<Jet> {
    ring.field.budget().admit(2 * u64::from(f.poly().degree_bound()), 0)?;
    let in_chart = |m: &Monomial| chart.map_or(*m, |chart| m.with(chart, centre.degree_of(m)));
    let moved: VarSet = offsets.iter().map(|(var, _)| *var).collect();
    let error = f.error().map(|Bound { factor, vars, depth }| {
        let vars = chart.filter(|_| vars.meets(centre)).map_or(vars, |chart| vars.minus(centre).with(chart));
        Bound::new(moved.erase_from(&in_chart(&factor)), vars, depth)
    });
    let known = Jet::new(f.poly().map_monomials(|m| Some(in_chart(m)), ring.field)?, error);
    let poly = offsets.iter().try_fold(known.poly().clone(), |poly, (var, c)| poly.shift(*var, c, ring.field))?;
    let image = Jet::new(poly, error);
    Ok(if chart.is_some() { image.trimmed(room(f.is_exact(), ring)) } else { image })
}

/// The way back from a new coordinate, which takes the place of the old one.
pub struct Inverse {
    var: Var,
    /// The old coordinate is `numerator / unit`.
    numerator: Jet,
    pub unit: Jet,
    /// The new coordinate, if the old one is no rational function of it.
    irrational: Option<Poly>,
}

impl Inverse {
    pub fn new(var: Var, coordinate: &Poly, ring: Ring) -> Attempt<Self> {
        let (field, linear) = (ring.field, Monomial::power(var, 1));
        let slope = field.inverse(&coordinate.coefficient(&linear))?;
        let slope = slope.ok_or(Stop::Imprecise("an invertible change"))?;
        let start = Poly::variable(var).sub(&coordinate.filter(|m| m[var] == 0), field).scale(&slope, field)?;
        let unit = coordinate.quotient_by(&linear).scale(&slope, field)?;
        if coordinate.degree_bound_in(var) == 1 {
            return Ok(Self { var, numerator: start.into(), unit: unit.into(), irrational: None });
        }
        // The old coordinate u is `start` − `higher`(u), and each round of that equation gives one more degree.
        let higher = unit.sub(&Poly::one(), field).mul_term(&linear, &Scalar::ONE, field)?;
        let numerator = Jet::new(Poly::ZERO, Bound::around(start.support()));
        let mut inverse = Self { var, numerator, unit: Poly::one().into(), irrational: Some(coordinate.clone()) };
        for _ in 0..ring.degrees {
            inverse.numerator = Jet::from(start.clone()).sub(&inverse.substituted(&higher, ring)?, ring);
        }
        Ok(inverse)
    }

    /// `f` in the new coordinates, as a numerator and the exponent of [`Inverse::unit`] below it.
    pub fn apply(&self, f: &Jet, ring: Ring) -> Attempt<(Jet, u32)> {
        if !f.variables().contains(self.var) {
            return Ok((f.clone(), 0));
        }
        let mut image = Jet::new(Poly::ZERO, f.error().and_then(|error| self.moved(error)));
        let Some(coordinate) = self.irrational.as_ref().filter(|_| f.is_exact()) else {
            return Ok((sum(&image, &self.substituted(f.poly(), ring)?, ring), f.poly().degree_bound_in(self.var)));
        };
        // In powers of the new coordinate the old one is often absent from the coefficients, and then nothing is cut.
        let (mut rest, mut exponent) = (f.poly().clone(), 0);
        while !rest.is_identically_zero() {
            let (quotient, coefficient) = rest.divide(coordinate, self.var, ring.field)?;
            let term = self.substituted(&coefficient, ring)?;
            image = sum(&image, &term.mul_term(&Monomial::power(self.var, exponent), &Scalar::ONE, ring)?, ring);
            (rest, exponent) = (quotient, exponent + 1);
        }
        Ok((image, 0))
    }

    /// `f` at the old coordinate, times the unit to the degree of `f` in it.
    fn substituted(&self, f: &Poly, ring: Ring) -> Attempt<Jet> {
        let (mut image, mut unit, mut above) = (Jet::default(), Jet::from(Poly::one()), f.degree_bound_in(self.var));
        for (exponent, coefficient) in f.coefficients_in(self.var).into_iter().rev() {
            image = product(&image, &power(&self.numerator, above - exponent, ring)?, ring)?;
            unit = product(&unit, &power(&self.unit, above - exponent, ring)?, ring)?;
            (image, above) = (sum(&image, &product(&unit, &coefficient.into(), ring)?, ring), exponent);
        }
        product(&image, &power(&self.numerator, above, ring)?, ring)
    }

    /// A bound for the image of the ideal `error`.
    fn moved(&self, Bound { factor, vars, depth }: Bound) -> Option<Bound> {
        let old = self.numerator.span()?;
        let others = vars.without(self.var);
        let base = match (vars.contains(self.var), others.is_empty()) {
            (true, true) => old,
            (true, false) => old.plus(Bound::new(Monomial::ONE, others, 1)),
            (false, _) => Bound::new(Monomial::ONE, vars, 1),
        };
        Some(Bound::principal(factor.with(self.var, 0)).times(old.pow(factor[self.var])).times(base.pow(depth)))
    }
}
