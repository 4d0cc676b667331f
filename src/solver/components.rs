//! Factors of a polynomial over the prime field.
//!
//! At a point of one component the others form a unit, which `finder` splits off. Over Q the point is one modulo a large prime.

use super::factor::{divide_exactly, normalised};
use super::roots::roots_in_field;
use crate::algebra::{Field, Halt, Monomial, Poly, Scalar, Var};
use crate::finder::residues::{lifted, mapped, modular};
use crate::finder::unit_factor;

/// A polynomial with fewer terms is hardly ever a product.
const FEWEST_TERMS: usize = 4;
/// Moving a polynomial of a higher degree to another point costs too much.
const HIGHEST_DEGREE: u32 = 16;
/// The same for one that may have more terms there.
const MOST_TERMS: u64 = 1 << 13;
/// The lines on which a point is sought.
const LINES: i64 = 6;

/// Polynomials whose product is a constant multiple of `f`. Not every factor is found.
pub fn factors(f: &Poly, field: &Field) -> Result<Vec<Poly>, Halt> {
    let monomial = f.monomial_factor();
    let mut found: Vec<Poly> =
        monomial.variables().map(|var| Poly::term(Monomial::power(var, monomial[var]), Scalar::ONE)).collect();
    let mut pending = vec![f.quotient_by(&monomial)];
    while let Some(f) = pending.pop() {
        match split(&f, field)? {
            Some(parts) => pending.extend(parts),
            None => found.push(f),
        }
    }
    Ok(found)
}

fn split(f: &Poly, field: &Field) -> Result<Option<[Poly; 2]>, Halt> {
    let spread = |m: &Monomial| m.exponents().iter().map(|&e| u64::from(e) + 1).product::<u64>();
    let is_cheap = f.degree_bound() <= HIGHEST_DEGREE && f.support().map(spread).sum::<u64>() <= MOST_TERMS;
    if f.terms().len() < FEWEST_TERMS || !is_cheap || f.terms().iter().any(|(_, c)| c.height() > 0) {
        return Ok(None);
    }
    let Some(modular) = modular(field) else { return Ok(None) };
    let Some(image) = mapped(f, Some, &modular)? else { return Ok(None) };
    let Some(point) = smooth_point(&image, &modular)? else { return Ok(None) };
    let moved = point.iter().try_fold(image, |f, (var, c)| f.shift(*var, c, &modular))?;
    let Some(factors) = unit_factor(&moved, &modular)? else { return Ok(None) };
    let factor = point.iter().try_fold(factors.rest, |f, (var, c)| f.shift(*var, &modular.neg(c), &modular))?;
    let Some(factor) = lifted(&normalised(&factor, &modular)?, &modular, field)? else { return Ok(None) };
    let cofactor = divide_exactly(f, &factor, field)?;
    Ok(cofactor.filter(|cofactor| cofactor.degree_bound().min(factor.degree_bound()) > 0).map(|rest| [factor, rest]))
}

/// A point of the prime field at which `f` has a simple zero along some axis.
fn smooth_point(f: &Poly, field: &Field) -> Result<Option<Vec<(Var, Scalar)>>, Halt> {
    let vars: Vec<Var> = f.support().fold(Monomial::ONE, |all, m| all.lcm(m)).variables().collect();
    for (line, &axis) in (1..=LINES).flat_map(|line| vars.iter().map(move |axis| (line, axis))) {
        let others = vars.iter().filter(|&&var| var != axis).zip(0..);
        let mut point: Vec<_> = others.map(|(&var, i)| (var, field.integer(line + i * (line / 2 + 1)))).collect();
        let on_line = point.iter().try_fold(f.clone(), |f, (var, c)| f.evaluate(*var, c, field))?;
        let on_line = on_line.on_axis(axis, field)?;
        for root in roots_in_field(&on_line, field)? {
            if !on_line.derivative(field).evaluate(&root, field)?.is_identically_zero() {
                point.push((axis, root));
                return Ok(Some(point));
            }
        }
    }
    Ok(None)
}
