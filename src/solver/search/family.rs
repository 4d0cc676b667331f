//! Polynomial equations of a family of points. The centre at its general member is often the family itself.

use super::cover::Offsets;
use crate::algebra::{Field, Halt, Poly, Scalar, ScalarView, UniPoly, Var};
use crate::solver::series::Ring;

/// The point's coordinates, as functions along its family.
struct Family<'a> {
    offsets: &'a Offsets,
    /// The height of the tower below the names that the point binds.
    base: usize,
    field: &'a Field,
}

/// A numerator and a denominator.
type Quotient = (Poly, Poly);

impl Family<'_> {
    /// The coordinate that binds the name of a step.
    fn coordinate(&self, height: usize) -> Option<Var> {
        let generator = (height > self.base).then(|| self.field.generator(height))?;
        self.offsets.iter().find(|(_, value)| *value == generator).map(|(var, _)| *var)
    }

    /// `value` with each name that the point binds moved by its coordinate.
    fn moved(&self, value: &Scalar) -> Result<Quotient, Halt> {
        let ScalarView::Tower { height, numerator, denominator } = value.view() else {
            return Ok((Poly::constant(value.clone()), Poly::one()));
        };
        if height <= self.base {
            return Ok((Poly::constant(value.clone()), Poly::one()));
        }
        let (a, b) = self.moved_poly(numerator, height)?;
        let (c, d) = self.moved_poly(denominator.unwrap_or(&UniPoly::one()), height)?;
        Ok((a.mul(&d, self.field)?, b.mul(&c, self.field)?))
    }

    /// The same for a polynomial in the name of a step.
    fn moved_poly(&self, poly: &UniPoly, height: usize) -> Result<Quotient, Halt> {
        let field = self.field;
        let shift = self.coordinate(height).map_or(Poly::ZERO, Poly::variable);
        let name = Poly::constant(field.generator(height)).add(&shift, field);
        poly.coefficients().iter().rev().try_fold((Poly::ZERO, Poly::one()), |(a, b), coefficient| {
            let (a, (c, d)) = (a.mul(&name, field)?, self.moved(coefficient)?);
            Ok(if b == d {
                (a.add(&c, field), b)
            } else {
                (a.mul(&d, field)?.add(&c.mul(&b, field)?, field), b.mul(&d, field)?)
            })
        })
    }
}

/// Polynomials that cut out the family of the point with these `offsets`, in its own coordinates. There are none unless a
/// parameter lies above the height `base`.
pub fn equations(offsets: &Offsets, base: usize, ring: Ring) -> Result<Vec<Poly>, Halt> {
    let field = ring.field;
    let (family, mut equations) = (Family { offsets, base, field }, Vec::new());
    if (base + 1..=field.height()).all(|height| field.modulus(height).is_some()) {
        return Ok(equations);
    }
    let is_zero = |var: &Var| offsets.iter().all(|(other, _)| other != var);
    equations.extend((0..ring.dimension).filter(is_zero).map(Poly::variable));
    for (var, value) in offsets {
        let height = value.height();
        if family.coordinate(height) != Some(*var) {
            let (numerator, denominator) = family.moved(value)?;
            let coordinate = Poly::constant(value.clone()).add(&Poly::variable(*var), field);
            equations.push(coordinate.mul(&denominator, field)?.sub(&numerator, field));
        } else if let Some(modulus) = field.modulus(height) {
            equations.push(family.moved_poly(modulus, height)?.0);
        }
    }
    Ok(equations)
}
