//! Images modulo a large prime, in which a search over Q does not swell, and the way back.

use crate::algebra::{Field, Halt, Poly, Scalar, ScalarView, Term};
use num_rational::BigRational;
use num_traits::ToPrimitive;

const LARGE_PRIME: u32 = (1 << 31) - 1;

/// The prime field under `field`, or one of large characteristic in place of Q.
pub fn modular(field: &Field) -> Option<Field> {
    let p = if field.characteristic() == 0 { LARGE_PRIME } else { field.characteristic() };
    Field::prime(p, field.budget().clone())
}

/// `value`, if it lies in the prime field.
pub fn number(value: &Scalar) -> Option<BigRational> {
    match value.view() {
        ScalarView::Prime(number) => Some(number),
        ScalarView::Tower { .. } => None,
    }
}

/// Each term over another prime field, if `map` and that field give its coefficient an image.
pub fn mapped_terms(
    f: &Poly,
    map: impl Fn(BigRational) -> Option<BigRational>,
    field: &Field,
) -> impl Iterator<Item = Option<Term>> {
    f.terms().iter().map(move |(m, c)| Some((*m, field.rational(&map(number(c)?)?)?)))
}

/// The polynomial over another prime field, if each term has an image.
pub fn mapped(f: &Poly, map: impl Fn(BigRational) -> Option<BigRational>, field: &Field) -> Result<Option<Poly>, Halt> {
    mapped_terms(f, map, field).collect::<Option<_>>().map(|terms| Poly::from_terms(terms, field)).transpose()
}

/// The polynomial over `field` with small coefficients that has the image `f` over `residues`.
pub fn lifted(f: &Poly, residues: &Field, field: &Field) -> Result<Option<Poly>, Halt> {
    let p = residues.characteristic().into();
    mapped(f, |residue| Some(small_fraction(residue.to_integer().to_i64()?, p)), field)
}

/// A fraction with this residue modulo `p`, whose numerator and denominator are about √p at most.
pub fn small_fraction(residue: i64, p: i64) -> BigRational {
    let (mut before, mut last) = ((p, 0), (residue, 1));
    while 2 * last.0 * last.0 > p {
        let quotient = before.0 / last.0;
        (before, last) = (last, (before.0 - quotient * last.0, before.1 - quotient * last.1));
    }
    BigRational::new(last.0.into(), last.1.into())
}
