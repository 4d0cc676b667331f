//! Exact division, greatest common divisors and reduced equations of polynomials in several variables.

use super::roots::frobenius_root;
use crate::algebra::{Field, Halt, MAX_VARIABLES, Monomial, Poly, Scalar, UniPoly, Var};
use crate::finder::unit_factor;
use std::collections::BTreeMap;

/// Up to this many terms, remainder sequences are cheap.
const SHORT: usize = 24;
/// Up to this degree, a polynomial may be restricted to a curve.
const DENSE_DEGREE: u32 = 128;

/// Scalars with the p-th roots that were adjoined for them.
pub type KnownRoots = BTreeMap<Scalar, Scalar>;

fn top_exponents(poly: &Poly) -> Monomial {
    poly.support().fold(Monomial::ONE, |top, m| top.lcm(m))
}

/// `f` / `divisor`, if `f` is not zero and that is a polynomial. Only the divisor's first coefficient is inverted.
pub fn divide_exactly(f: &Poly, divisor: &Poly, field: &Field) -> Result<Option<Poly>, Halt> {
    let (Some((first, lead)), Some((last, _))) = (divisor.terms().first(), divisor.terms().last()) else {
        return Ok(None);
    };
    let room = top_exponents(f).over(&top_exponents(divisor));
    let Some(room) = room.filter(|_| f.terms().last().is_some_and(|(m, _)| last.divides(m))) else { return Ok(None) };
    let Some(inverse) = field.inverse(lead)? else { return Ok(None) };
    let mut rest: BTreeMap<Monomial, Scalar> = f.terms().iter().cloned().collect();
    let mut quotient = Vec::new();
    while let Some((monomial, coefficient)) = rest.pop_first() {
        if coefficient.is_identically_zero() {
            continue;
        }
        let Some(multiple) = monomial.over(first).filter(|m| m.divides(&room)) else { return Ok(None) };
        let coefficient = field.mul(&coefficient, &inverse);
        field.budget().charge(divisor.weight().saturating_mul(coefficient.weight()))?;
        for (m, c) in &divisor.terms()[1..] {
            let slot = rest.entry(m.times(&multiple)).or_insert(Scalar::ZERO);
            *slot = field.sub(slot, &field.mul(c, &coefficient));
        }
        quotient.push((multiple, coefficient));
    }
    Poly::from_terms(quotient, field).map(Some)
}

fn quotient(f: &Poly, divisor: &Poly, field: &Field) -> Result<Poly, Halt> {
    Ok(divide_exactly(f, divisor, field)?.unwrap_or(Poly::ZERO))
}

/// The multiple of `f` whose first coefficient is 1.
pub fn normalised(f: &Poly, field: &Field) -> Result<Poly, Halt> {
    match f.terms().first().map(|(_, c)| field.inverse(c)).transpose()?.flatten() {
        Some(inverse) => f.scale(&inverse, field),
        None => Ok(Poly::ZERO),
    }
}

/// The greatest common divisor of all of `polys`.
pub fn common_divisor(polys: impl IntoIterator<Item = Poly>, field: &Field) -> Result<Poly, Halt> {
    let mut polys: Vec<Poly> = polys.into_iter().collect();
    polys.sort_by_key(|f| f.terms().len());
    if polys.len() > 2 && are_coprime(&Vec::from_iter(&polys), field)? {
        return Ok(Poly::one());
    }
    polys.iter().try_fold(Poly::ZERO, |common, f| gcd(&common, f, field))
}

fn content(f: &Poly, var: Var, field: &Field) -> Result<Poly, Halt> {
    common_divisor(f.coefficients_in(var).into_values(), field)
}

/// `f` without its factors that are free of `var`.
pub fn primitive_part(f: &Poly, var: Var, field: &Field) -> Result<Poly, Halt> {
    normalised(&quotient(f, &content(f, var, field)?, field)?, field)
}

/// A polynomial of order 1 without the units among its factors, as far as they are found. A derivative of an equation gains such
/// factors, and the equation is no polynomial in a coordinate that has them.
pub fn without_units(f: &Poly, field: &Field) -> Result<Poly, Halt> {
    let mut kept = f.clone();
    for var in top_exponents(f).variables().filter(|_| f.order_bound() == Some(1)) {
        let part = primitive_part(&kept, var, field)?;
        if part.order_bound() == Some(1) {
            kept = part;
        }
    }
    Ok(unit_factor(&kept, field)?.map_or(kept, |factors| factors.rest))
}

/// The greatest common divisor, by primitive remainder sequences.
pub fn gcd(f: &Poly, g: &Poly, field: &Field) -> Result<Poly, Halt> {
    if f.is_identically_zero() || g.is_identically_zero() {
        return normalised(&f.add(g, field), field);
    }
    let (left, right) = (f.monomial_factor(), g.monomial_factor());
    let common = gcd_of_stripped(&f.quotient_by(&left), &g.quotient_by(&right), field)?;
    common.mul_term(&left.gcd(&right), &Scalar::ONE, field)
}

fn gcd_of_stripped(f: &Poly, g: &Poly, field: &Field) -> Result<Poly, Halt> {
    let (left, right) = (top_exponents(f), top_exponents(g));
    if left.degree() == 0 || right.degree() == 0 {
        return Ok(Poly::one());
    }
    for (multiple, divisor) in [(f, g), (g, f)] {
        if divide_exactly(multiple, divisor, field)?.is_some() {
            return normalised(divisor, field);
        }
    }
    if are_coprime(&[f, g], field)? {
        return Ok(Poly::one());
    }
    let vars: Vec<Var> = left.lcm(&right).variables().collect();
    let var =
        vars.iter().copied().min_by_key(|&var| (left[var].min(right[var]), left[var].max(right[var]))).unwrap_or(0);
    let coefficients = || f.coefficients_in(var).into_values().chain(g.coefficients_in(var).into_values());
    let free = common_divisor(coefficients(), field)?;
    if left[var].min(right[var]) == 0 || have_coprime_fibres(f, g, var, field)? {
        return Ok(free);
    }
    let (mut a, mut b) = (primitive_part(f, var, field)?, primitive_part(g, var, field)?);
    while b.degree_bound_in(var) > 0 {
        let rest = pseudo_remainder(a, &b, var, field)?;
        if rest.is_identically_zero() {
            return b.mul(&free, field);
        }
        (a, b) = (b, primitive_part(&rest, var, field)?);
    }
    Ok(free)
}

/// Whether some curve shows that long polynomials have no common factor. Where one of them keeps its weighted degree on the curve,
/// so do its factors, and none becomes a constant. A small field has too few lines for that.
fn are_coprime(polys: &[&Poly], field: &Field) -> Result<bool, Halt> {
    let Some(first) = polys.iter().find(|f| !f.is_identically_zero()) else { return Ok(false) };
    if field.has_parameter() || polys.iter().any(|f| f.degree_bound() > DENSE_DEGREE) {
        return Ok(false);
    }
    let is_small = (1..=DENSE_DEGREE).contains(&field.characteristic());
    let mut seed = 1u32;
    let mut random = |count: u32| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) % count
    };
    let attempts = if is_small { 12 } else { 2 };
    for _ in (0..attempts).filter(|_| polys.iter().any(|f| f.terms().len() > SHORT)) {
        let mut coordinate = |_| {
            let lower: Vec<_> = (0..=if is_small { random(3) } else { 0 }).map(|_| random(7)).collect();
            UniPoly::new(lower.into_iter().map(|c| field.integer(i64::from(c) - 3)).chain([Scalar::ONE]).collect())
        };
        let curve: [UniPoly; MAX_VARIABLES] = std::array::from_fn(&mut coordinate);
        let weight = |m: &Monomial| m.variables().map(|var| m[var] as usize * curve[var].degree_bound()).sum();
        let mut common = on_curve(first, &curve, 0, field)?.monic(field)?;
        if common.is_identically_zero() || Some(common.degree_bound()) < first.support().map(weight).max() {
            continue;
        }
        for f in polys.iter().filter(|f| *f != first) {
            common = common.gcd(&on_curve(f, &curve, 0, field)?, field)?;
            if common.degree_bound() == 0 {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// `f`, which has no variable before `var`, with the polynomials `curve` in place of the variables.
fn on_curve(f: &Poly, curve: &[UniPoly], var: Var, field: &Field) -> Result<UniPoly, Halt> {
    if f.degree_bound() == 0 {
        return Ok(UniPoly::new(vec![f.coefficient(&Monomial::ONE)]));
    }
    let coefficients = f.coefficients_in(var);
    (0..=f.degree_bound_in(var)).rev().try_fold(UniPoly::default(), |sum, power| {
        field.budget().charge(sum.weight().saturating_mul(curve[var].weight()))?;
        let coefficient = on_curve(coefficients.get(&power).unwrap_or(&Poly::ZERO), curve, var + 1, field)?;
        Ok(sum.mul(&curve[var], field).add(&coefficient, field))
    })
}

/// Whether some line parallel to the axis of `var` shows that no common factor involves `var`.
fn have_coprime_fibres(f: &Poly, g: &Poly, var: Var, field: &Field) -> Result<bool, Halt> {
    let others: Vec<Var> = top_exponents(f).lcm(&top_exponents(g)).variables().filter(|&other| other != var).collect();
    for attempt in (1..=4).filter(|_| !others.is_empty() && !field.has_parameter()) {
        let on_line = |poly: &Poly| {
            let values =
                others.iter().zip(0..).map(|(&other, i)| (other, field.integer((attempt >> i) + i * attempt / 3)));
            values
                .into_iter()
                .try_fold(poly.clone(), |poly, (other, c)| poly.evaluate(other, &c, field))?
                .on_axis(var, field)
        };
        let (a, b) = (on_line(f)?, on_line(g)?);
        if a.degree_bound() == f.degree_bound_in(var) as usize && a.monic(field)?.gcd(&b, field)?.degree_bound() == 0 {
            return Ok(true);
        }
    }
    Ok(false)
}

fn pseudo_remainder(mut f: Poly, g: &Poly, var: Var, field: &Field) -> Result<Poly, Halt> {
    let degree = g.degree_bound_in(var);
    let lead = g.quotient_by(&Monomial::power(var, degree));
    while !f.is_identically_zero() && f.degree_bound_in(var) >= degree {
        let top = f.degree_bound_in(var);
        let multiple = f.filter(|m| m[var] == top).quotient_by(&Monomial::power(var, degree));
        f = f.mul(&lead, field)?.sub(&g.mul(&multiple, field)?, field);
    }
    Ok(f)
}

/// The product of the distinct irreducible factors of `f`, which is not zero. Over a field with a parameter, factors whose
/// multiplicity the characteristic divides may keep it.
pub fn radical(f: &Poly, field: &Field) -> Result<Poly, Halt> {
    let top = top_exponents(f);
    if top.degree() == 0 {
        return Ok(Poly::one());
    }
    let derivatives =
        top.variables().map(|var| f.hasse(&Monomial::power(var, 1), field)).collect::<Result<Vec<_>, _>>()?;
    let mut repeated = common_divisor(derivatives.into_iter().chain([f.clone()]), field)?;
    let separable = quotient(f, &repeated, field)?;
    if field.characteristic() == 0 {
        return Ok(separable);
    }
    loop {
        let common = gcd(&repeated, &separable, field)?;
        if common.degree_bound() == 0 {
            break;
        }
        repeated = quotient(&repeated, &common, field)?;
    }
    let rest = match power_root(&normalised(&repeated, field)?, field.characteristic(), &KnownRoots::new(), field)? {
        Ok(root) => radical(&root, field)?,
        Err(_) => repeated,
    };
    separable.mul(&rest, field)
}

/// The `power`-th root of the terms of `f` whose exponents that power of the characteristic divides, or else a scalar whose
/// p-th root the field lacks.
pub fn power_root(f: &Poly, power: u32, known: &KnownRoots, field: &Field) -> Result<Result<Poly, Scalar>, Halt> {
    let mut terms = Vec::new();
    for (monomial, coefficient) in f.terms().iter().filter(|(m, _)| m.exponents().iter().all(|e| e % power == 0)) {
        let (mut root, mut left) = (coefficient.clone(), power);
        while left > 1 {
            let next = known.get(&root).cloned().map_or_else(|| frobenius_root(&root, field), |next| Ok(Some(next)))?;
            let Some(next) = next else { return Ok(Err(root)) };
            (root, left) = (next, left / field.characteristic());
        }
        terms.push((Monomial::new(monomial.exponents().map(|e| e / power)), root));
    }
    Poly::from_terms(terms, field).map(Ok)
}
