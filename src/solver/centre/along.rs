//! The coordinate along a curve whose equations have no rational inverse.
//!
//! In the new frame a generator's coefficients are algebraic functions along the curve, and so are the equations of later centres
//! that lie over it. The generator's derivative along the curve vanishes where these functions are critical. If it does at the
//! point, its factor there is the coordinate in which they may be polynomials.

use super::Coordinates;
use super::deflation::{component, deflate};
use crate::algebra::{Field, Monomial, Poly, Var};
use crate::solver::factor::divide_exactly;
use crate::solver::series::{Ring, Substitution, VarSet};
use crate::solver::stop::Attempt;

/// The determinant of the derivatives of `polys` in as many `vars`.
pub fn jacobian(polys: &[&Poly], vars: VarSet, field: &Field) -> Attempt<Poly> {
    let Some((last, others)) = polys.split_last() else { return Ok(Poly::one()) };
    vars.iter().try_fold(Poly::ZERO, |sum, var| {
        let entry = last.hasse(&Monomial::power(var, 1), field)?;
        let minor = if entry.is_identically_zero() { Poly::ZERO } else { jacobian(others, vars.without(var), field)? };
        Ok(entry.mul(&minor, field)?.sub(&sum, field))
    })
}

/// The root of the terms of `f` that are p-th powers in the coordinates `frame`, if it is a polynomial in the old ones. Cartier's
/// operator gives it, times the Jacobian.
fn root_of_powers(f: &Poly, frame: &[&Poly], ring: Ring) -> Attempt<Option<Poly>> {
    let (field, p, all) = (ring.field, ring.field.characteristic(), VarSet::first(ring.dimension));
    let volume = jacobian(frame, all, field)?;
    let form = frame.iter().try_fold(volume.clone(), |form, u| form.mul(&u.pow(p - 1, field)?, field))?;
    let class = all.iter().fold(Monomial::ONE, |class, var| class.with(var, p - 1));
    let Some(multiple) = component(&form.mul(f, field)?, &class, p, field)? else { return Ok(None) };
    Ok(divide_exactly(&multiple, &volume, field)?)
}

/// Equations of the same `curve` and a new coordinate `var` along it, in all of which `f` is a polynomial.
pub fn completed(curve: &Coordinates, var: Var, f: &Poly, ring: Ring) -> Attempt<Option<Coordinates>> {
    let (field, all) = (ring.field, VarSet::first(ring.dimension));
    let mut frame: Vec<&Poly> = curve.iter().map(|(_, u)| u).collect();
    let mut derivative = jacobian(&[&frame[..], &[f]].concat(), all, field)?;
    for u in &frame {
        while let Some(quotient) = divide_exactly(&derivative, u, field)? {
            derivative = quotient;
        }
    }
    if derivative.order_bound() <= Some(0) {
        return Ok(None);
    }
    let factors = deflate(vec![derivative], &|_| Ok(true), |found| Ok(!found.is_empty()), field)?;
    let Some(along) = factors.iter().min_by_key(|factor| factor.terms().len()) else { return Ok(None) };
    frame.push(along);
    let tangents: Vec<Poly> = frame.iter().map(|u| u.filter(|m| m.degree() == 1)).collect();
    if jacobian(&Vec::from_iter(&tangents), all, field)?.order(field)?.is_none() {
        return Ok(None);
    }
    let mut coordinates: Coordinates = curve.iter().cloned().chain([(var, along.clone())]).collect();
    if f.order_bound() == Some(field.characteristic())
        && let Some(root) = root_of_powers(f, &frame, ring)?
        && let Some(index) = tangents[..curve.len()].iter().position(|u| *u == root.filter(|m| m.degree() == 1))
    {
        coordinates[index].1 = root;
    }
    let image = Substitution::new(coordinates.clone(), ring)?.as_polynomial(&f.clone().into(), ring)?;
    Ok(image.map(|_| coordinates))
}
