//! Roots that a field already has. Finding them is never needed for a proof, but keeps towers low and certificates readable.

use crate::algebra::{Field, Halt, Scalar, ScalarView, UniPoly};
use crate::finder::residues::{modular, number, small_fraction};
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

/// The sizes of the lowest and the highest coefficient of a monic polynomial over Q, once its denominators are cleared.
fn ends(poly: &UniPoly) -> Option<(BigInt, BigInt)> {
    let nonzero = poly.coefficients().iter().filter(|c| !c.is_identically_zero());
    let numbers = nonzero.map(number).collect::<Option<Vec<BigRational>>>()?;
    let lead = numbers.iter().fold(BigInt::one(), |lead, c| lead.lcm(c.denom()));
    Some(((numbers[0].numer() * &lead / numbers[0].denom()).abs(), lead))
}

/// The elements of the prime field that are worth trying as roots of a monic polynomial.
fn candidates(poly: &UniPoly, field: &Field) -> Vec<Scalar> {
    let p = field.characteristic();
    if p != 0 {
        let residues = if p <= SMALL_PRIME { 0..i64::from(p) } else { -SMALL_HEIGHT..SMALL_HEIGHT };
        return residues.map(|r| field.integer(r)).collect();
    }
    let mut candidates = vec![Scalar::ZERO];
    if let Some((constant, lead)) = ends(poly) {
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

/// The roots of `poly` that the field is found to have; none for the zero polynomial. Unlike [`peel`], this looks far in the prime field.
pub fn roots_in_field(poly: &UniPoly, field: &Field) -> Result<Vec<Scalar>, Halt> {
    let mut roots = Vec::new();
    for factor in if poly.degree_bound() > 0 { peel(poly, field)? } else { Vec::new() } {
        match factor.coefficients() {
            [constant, _] => roots.push(field.neg(constant)),
            _ if is_tried_out(&factor, field) => {}
            _ => roots.extend(large_roots(&factor, field)?),
        }
    }
    Ok(roots)
}

/// Whether the [`candidates`] hold every root that a monic polynomial can have in the prime field.
fn is_tried_out(poly: &UniPoly, field: &Field) -> bool {
    match field.characteristic() {
        0 => ends(poly).is_some_and(|(constant, lead)| constant.max(lead) <= SMALL_HEIGHT.into()),
        p => p <= SMALL_PRIME,
    }
}

/// The roots in a large prime field, or those in Q whose numerator and denominator their residues modulo a large prime tell.
fn large_roots(poly: &UniPoly, field: &Field) -> Result<Vec<Scalar>, Halt> {
    let Some(modular) = modular(field) else { return Ok(Vec::new()) };
    let p = modular.characteristic();
    let image: Option<Vec<Scalar>> = poly.coefficients().iter().map(|c| modular.rational(&number(c)?)).collect();
    let (mut pending, mut roots, mut shift) = (Vec::from_iter(image.map(UniPoly::new)), Vec::new(), 0);
    // Cantor and Zassenhaus: the roots r at which r + shift is a square are split from those at which it is none.
    while let Some(factor) = pending.pop() {
        if let [constant, _] = factor.coefficients() {
            roots.push(modular.neg(constant));
        } else if factor.degree_bound() > 1 {
            shift += 1;
            let linear = UniPoly::new(vec![modular.integer(shift), Scalar::ONE]);
            let symbol = power_modulo(&linear, p / 2, &factor, &modular)?;
            for side in [symbol.add(&UniPoly::one(), &modular), symbol.sub(&UniPoly::one(), &modular), linear] {
                pending.push(factor.gcd(&side, &modular)?);
            }
        }
    }
    let mut found = Vec::new();
    for residue in roots.iter().filter_map(|root| number(root)?.to_integer().to_i64()) {
        let Some(root) = field.rational(&small_fraction(residue, p.into())) else { continue };
        found.extend(poly.evaluate(&root, field)?.is_identically_zero().then_some(root));
    }
    Ok(found)
}

fn power_modulo(base: &UniPoly, n: u32, modulus: &UniPoly, field: &Field) -> Result<UniPoly, Halt> {
    (0..u32::BITS - n.leading_zeros()).rev().try_fold(UniPoly::one(), |power, bit| {
        field.budget().charge(2 * modulus.degree_bound().pow(2))?;
        let square = power.mul(&power, field);
        Ok(if n >> bit & 1 == 1 { square.mul(base, field) } else { square }.divide_monic(modulus, field).1)
    })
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
