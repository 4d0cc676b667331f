//! Coordinates at a starting point in which a symmetric problem is simpler.
//!
//! If the generators are polynomials in xᵏ and the point has x ≠ 0, then xᵏ is a coordinate there. In it the other k − 1 sheets of
//! each hypersurface are gone, and most series become polynomials.

use crate::algebra::{Monomial, Poly, Scalar, Var};
use crate::certificate::Scope;
use crate::solver::search::{Offsets, Point};
use crate::solver::series::Ring;
use crate::solver::stop::Attempt;

/// A problem in powers of some of its variables.
pub struct Quotient {
    /// The problem at the origin of affine space.
    pub point: Point,
    /// The starting point.
    pub offsets: Vec<(Var, Scalar)>,
    /// The new coordinates at the starting point, in the old ones.
    pub changes: Vec<(Var, Poly)>,
}

/// `None` if no coordinate of the point allows it.
pub fn quotient(problem: &Point, offsets: &Offsets, scope: &Scope, ring: Ring) -> Attempt<Option<Quotient>> {
    let (field, p) = (ring.field, ring.field.characteristic());
    let mut quotient = Quotient { point: problem.clone(), offsets: offsets.to_vec(), changes: Vec::new() };
    for (var, offset) in &mut quotient.offsets {
        let exponents: Vec<u32> = problem.support().map(|m| m[*var]).collect();
        let mut power = exponents.iter().copied().fold(0, num_integer::gcd);
        while p > 0 && power > 0 && power % p == 0 {
            power /= p;
        }
        if power < 2 || exponents.iter().all(|&exponent| exponent <= power) || field.is_zero(offset)? {
            continue;
        }
        let moved = Poly::term(Monomial::power(*var, power), Scalar::ONE).shift(*var, offset, field)?;
        // A change is written without denominators, and must not be scaled for that.
        if moved.terms().iter().all(|(m, c)| m.degree() == 0 || scope.write_scalar(c).is_some()) {
            quotient.changes.push((*var, moved.filter(|m| m.degree() > 0)));
            quotient.point = quotient.point.in_power(*var, power, ring)?;
            *offset = moved.coefficient(&Monomial::ONE);
        }
    }
    Ok((!quotient.changes.is_empty()).then_some(quotient))
}
