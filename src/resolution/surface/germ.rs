//! The resolved surface near a crossing, in the frames of the points below which it lies (`spec/surfaces.md`, "Branches").

use super::node::Change;
use super::series::{Ring, Series};
use super::tower::Span;
use crate::algebra::{Monomial, Poly, Scalar, Var};
use crate::verifier::observer::{Checked, Coordinates, Place, Precision, Stop};

/// The three coordinates of a frame.
#[derive(Clone)]
pub struct Germ(pub [Series; 3]);

/// A series in the coordinates of a frame: its known terms, and monomials whose ideal holds the rest.
type Equation<'a> = (&'a Poly, Vec<Monomial>);

impl Germ {
    /// The strict transform at a final point, where the divisors are the coordinates `u` and `s`.
    pub fn at_crossing(place: &Place, [u, s]: [Var; 2], precision: Precision, ring: Ring) -> Checked<Self> {
        let strict = place.equations(precision)?[0].expand(place.ring(precision))?;
        let mut germ = Self(Default::default());
        (germ.0[u], germ.0[s]) = (Series::term([1, 0], Scalar::ONE), Series::term([0, 1], Scalar::ONE));
        if strict.error().generators().any(|monomial| monomial.degree() < 2 && monomial[u] + monomial[s] == 0) {
            return Err(super::series::UNKNOWN);
        }
        germ.solve(&[(3 - u - s, (strict.known(), strict.error().generators().collect()))], ring)
    }

    /// The germ in the frame before `changes`.
    pub fn before_changes(self, changes: &[Change], ring: Ring) -> Checked<Self> {
        changes.iter().rev().try_fold(self, |germ, change| {
            germ.solve(&change.iter().map(|(var, poly)| (*var, (poly, Vec::new()))).collect::<Vec<_>>(), ring)
        })
    }

    /// The germ at the point whose blowup has this one's point `at` in `chart`.
    pub fn before_blowup(mut self, centre: &[Var], chart: Var, at: &Coordinates, ring: Ring) -> Checked<Self> {
        for &var in centre.iter().filter(|&&var| var != chart) {
            self.0[var] = ring.mul(&ring.add(&self.0[var], &Series::constant(at[var].clone()))?, &self.0[chart])?;
        }
        Ok(self)
    }

    /// The values of the listed coordinates at which their equations take the present values of these coordinates.
    fn solve(mut self, equations: &[(Var, Equation)], ring: Ring) -> Checked<Self> {
        let (field, mut span) = (ring.field, Span::default());
        let linear: Vec<Monomial> = equations.iter().map(|(var, _)| Monomial::power(*var, 1)).collect();
        let singular = || Stop::Unexpected("a change is invertible, and a final point is smooth");
        for (_, (poly, _)) in equations {
            if span.insert(linear.iter().map(|monomial| poly.coefficient(monomial)).collect(), field)?.is_some() {
                return Err(singular());
            }
        }
        let mut inverse = Vec::new();
        for monomial in &linear {
            let unit = linear.iter().map(|other| field.integer((other == monomial).into())).collect();
            inverse.push(span.insert(unit, field)?.ok_or_else(singular)?);
        }
        let mut rests = Vec::new();
        for (_, (poly, error)) in equations {
            let error = Poly::from_terms(error.iter().map(|monomial| (*monomial, Scalar::ONE)).collect(), field)?;
            rests.push((poly.filter(|monomial| !linear.contains(monomial)), error));
        }
        // A coordinate that its equation is a multiple of changes by a unit.
        let start = equations.iter().map(|(var, (poly, error))| {
            let is_multiple = poly.support().chain(error).all(|monomial| monomial[*var] > 0);
            if is_multiple { Series::within([&self.0[*var]]) } else { Series::within(&self.0) }
        });
        let anything = Series::within([&Series::constant(Scalar::ONE)]);
        let solution = ring.fixed_point(start.collect(), |unknown| {
            let mut values = self.0.clone();
            equations.iter().zip(unknown).for_each(|((var, _), value)| values[*var] = value.clone());
            let mut next = vec![Series::default(); equations.len()];
            for (n, ((var, _), (rest, error))) in equations.iter().zip(&rests).enumerate() {
                let rest = ring.compose(rest, &values, |c| Ok(Series::constant(c.clone())))?;
                let rest = ring.add(&rest, &ring.compose(error, &values, |_| Ok(anything.clone()))?)?;
                let difference = ring.sub(&self.0[*var], &rest)?;
                for (sum, row) in next.iter_mut().zip(&inverse) {
                    *sum = ring.add(sum, &ring.mul(&difference, &Series::constant(row[n].clone()))?)?;
                }
            }
            Ok(next)
        })?;
        equations.iter().zip(solution).for_each(|((var, _), value)| self.0[*var] = value);
        Ok(self)
    }

    /// The image under a substitution of monomials in u and s.
    pub fn moved(&self, map: impl Fn([i64; 2]) -> [i64; 2], ring: Ring) -> Checked<Self> {
        let [x, y, z] = self.0.each_ref().map(|series| ring.moved(series, &map));
        Ok(Self([x?, y?, z?]))
    }
}
