//! Roots that a field already has. Finding them is never needed for a proof, but keeps towers low and certificates readable.

use crate::algebra::{Field, Halt, Scalar, ScalarView, UniPoly};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

/// Up to this characteristic every residue is tried as a root.
const SMALL_PRIME: u32 = 128;
/// Rational roots are looked for with numerators and denominators up to this.
const SMALL_HEIGHT: i64 = 64;
/// Frobenius is iterated at most this often in search of its inverse.
const FROBENIUS_ORDER: usize = 256;

/// The p-th root of `value`, if one is found in the field.
pub fn frobenius_root(value: &Scalar, field: &Field) -> Result<Option<Scalar>, Halt> {
    let p = field.characteristic();
    if value.height() == 0 {
        return Ok(Some(value.clone()));
    }
    if (1..=value.height()).all(|height| field.modulus(height).is_some()) {
        let mut root = value.clone();
        for _ in 0..FROBENIUS_ORDER {
            let power = field.pow(&root, p.into())?;
            if power == *value {
                return Ok(Some(root));
            }
            root = power;
        }
    }
    let ScalarView::Tower { height, numerator, denominator } = value.view() else { return Ok(None) };
    let generator = field.generator(height);
    let root_of = |poly: &UniPoly| -> Result<Option<Scalar>, Halt> {
        let mut roots = Vec::new();
        for (exponent, c) in poly.coefficients().iter().enumerate() {
            match (exponent % p as usize == 0).then(|| frobenius_root(c, field)).transpose()? {
                Some(Some(root)) => roots.push(root),
                None if c.is_identically_zero() => {}
                _ => return Ok(None),
            }
        }
        UniPoly::new(roots).evaluate(&generator, field).map(Some)
    };
    if let (Some(top), Some(bottom)) = (root_of(numerator)?, root_of(denominator.unwrap_or(&UniPoly::one()))?) {
        return Ok(field.inverse(&bottom)?.map(|inverse| field.mul(&top, &inverse)));
    }
    Ok(None)
}

fn small_divisors(n: &BigInt) -> impl Iterator<Item = i64> {
    (1..=SMALL_HEIGHT).filter(move |&d| n.is_multiple_of(&d.into()))
}

/// The elements of the prime field that are worth trying as roots of a monic polynomial.
fn candidates(poly: &UniPoly, field: &Field) -> Vec<Scalar> {
    let p = field.characteristic();
    if p != 0 {
        let residues = if p <= SMALL_PRIME { 0..i64::from(p) } else { -SMALL_HEIGHT..SMALL_HEIGHT };
        return residues.map(|r| field.integer(r)).collect();
    }
    let rational = |c: &Scalar| match c.view() {
        ScalarView::Prime(number) => Some(number),
        ScalarView::Tower { .. } => None,
    };
    let mut candidates = vec![Scalar::ZERO];
    let nonzero = poly.coefficients().iter().filter(|c| !c.is_identically_zero());
    if let Some(numbers) = nonzero.map(rational).collect::<Option<Vec<BigRational>>>() {
        let lead = numbers.iter().fold(BigInt::one(), |lead, c| lead.lcm(c.denom()));
        let constant = (numbers[0].numer() * &lead / numbers[0].denom()).abs();
        for (n, d) in small_divisors(&constant).flat_map(|n| small_divisors(&lead).map(move |d| (n, d))) {
            let signs = [n, -n].into_iter().filter(|_| n.gcd(&d).to_u8() == Some(1));
            candidates.extend(signs.filter_map(|n| field.rational(&BigRational::new(n.into(), d.into()))));
        }
    }
    candidates
}

/// Monic polynomials that together have the roots of `poly`: a linear one for each root found in the prime field, and the rest.
pub fn peel(poly: &UniPoly, field: &Field) -> Result<Vec<UniPoly>, Halt> {
    let mut rest = poly.with_simple_roots(field)?;
    let mut factors = Vec::new();
    for candidate in if rest.degree_bound() > 1 { candidates(&rest, field) } else { Vec::new() } {
        if rest.degree_bound() > 1 && rest.evaluate(&candidate, field)?.is_identically_zero() {
            let linear = UniPoly::new(vec![field.neg(&candidate), Scalar::ONE]);
            rest = rest.without_roots_of(&linear, field)?;
            factors.push(linear);
        }
    }
    if rest.degree_bound() > 0 {
        factors.push(without_powers(rest, field)?);
    }
    Ok(factors)
}

/// A polynomial with the same roots that is no p-th power, where the field has the roots of its coefficients.
fn without_powers(mut poly: UniPoly, field: &Field) -> Result<UniPoly, Halt> {
    let p = field.characteristic() as usize;
    while p > 0 && poly.degree_bound() >= p {
        let repeated = poly.gcd(&poly.derivative(field), field)?;
        let roots = repeated.coefficients().iter().step_by(p).map(|c| frobenius_root(c, field));
        let roots = roots.collect::<Result<Option<Vec<_>>, _>>()?;
        let Some(roots) = roots.filter(|_| repeated.degree_bound() > 0) else { break };
        poly = poly.divide_monic(&repeated, field).0.mul(&UniPoly::new(roots), field).with_simple_roots(field)?;
    }
    Ok(poly)
}
