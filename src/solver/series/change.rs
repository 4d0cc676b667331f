//! Changes of coordinates, as maps on series that matter only up to units.

use super::division::{Fidelity, remainder, remainder_of_sum};
use super::{Bound, Jet, Leading, Ring, VarSet};
use crate::algebra::{MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use crate::solver::factor::divide_exactly;
use crate::solver::stop::{Attempt, Stop};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// A polynomial in the new coordinates is looked for if it has this many times fewer terms than a series may have.
const SHORTER: usize = 16;

/// A change of coordinates. One old coordinate after another is eliminated by the equation of a new one, which takes its place.
/// That is a division in the local ring, so a change needs no rational inverse.
#[derive(Debug)]
pub struct Substitution {
    coordinates: Vec<(Var, Poly)>,
    equations: Vec<Leading>,
    /// The name of the new coordinate in each place.
    names: [Var; MAX_VARIABLES],
    /// The linear part of a change of several coordinates that is not linear.
    tangent: Option<Box<Self>>,
    /// See [`Substitution::for_contact`].
    contact: Option<Jet>,
    /// The images of series, by the room they were given. All children of a node ask for the same ones.
    known: Mutex<BTreeMap<(usize, Jet), Jet>>,
}

impl Substitution {
    pub fn new(coordinates: Vec<(Var, Poly)>, ring: Ring) -> Attempt<Self> {
        let mut places: VarSet = coordinates.iter().map(|(var, _)| *var).collect();
        let (mut equations, mut names) = (Vec::new(), std::array::from_fn(|var| var));
        for (name, poly) in &coordinates {
            let whole = (Jet::from(poly.clone()), Poly::one());
            let (new, unit) = equations.iter().try_fold(whole, |new, h| rewritten(&new, h, ring.generous()))?;
            let pivots = Leading::pivots(&new, 1).filter(|(var, _)| places.contains(*var));
            let pivot = pivots.min_by_key(|(var, c)| (Leading::difficulty(&new, 1, *var), c.height(), var != name));
            let (pivot, _) = pivot.ok_or(Stop::Open("the change of coordinates is not invertible"))?;
            (places, names[pivot]) = (places.without(pivot), *name);
            equations.push(Leading::coordinate(new, unit, pivot, ring)?);
        }
        let is_bent = coordinates.len() > 1 && coordinates.iter().any(|(_, poly)| poly.degree_bound() > 1);
        let linear = coordinates.iter().map(|(var, poly)| (*var, poly.filter(|m| m.degree() == 1)));
        let tangent = is_bent.then(|| Self::new(linear.collect(), ring)).transpose()?.map(Box::new);
        Ok(Self { coordinates, equations, names, tangent, contact: None, known: Mutex::default() })
    }

    /// The change to a coordinate that stands for a hypersurface of maximal contact, which is that coordinate plus a multiple of
    /// `negligible`. A series with the same tangent is another equation of it, as far as the filtration can tell.
    pub fn for_contact(self, negligible: Option<Monomial>) -> Self {
        let [(var, _)] = self.coordinates[..] else { return self };
        Self { contact: Some(Jet::new(Poly::variable(var), negligible.map(Bound::principal))), ..self }
    }

    /// The image of `f`, if it is tangent to the hypersurface of maximal contact.
    fn as_contact(&self, f: &Jet, ring: Ring) -> Attempt<Option<&Jet>> {
        let ([(var, poly)], Some(image), Ok(form)) = (&self.coordinates[..], &self.contact, f.form(1)) else {
            return Ok(None);
        };
        let (tangent, linear) = (poly.filter(|m| m.degree() == 1), Monomial::power(*var, 1));
        let slope = form.coefficient(&linear);
        let is_tangent = form.scale(&tangent.coefficient(&linear), ring.field)? == tangent.scale(&slope, ring.field)?;
        Ok((is_tangent && !ring.field.is_zero(&slope)?).then_some(image))
    }

    pub(super) fn changed(&self) -> VarSet {
        self.coordinates.iter().map(|(var, _)| *var).collect()
    }

    /// `f` in the new coordinates, up to a unit.
    pub fn apply(&self, f: &Jet, ring: Ring) -> Attempt<Jet> {
        if !f.variables().meets(self.changed()) {
            return Ok(f.clone());
        }
        let (kept, rest) = f.split_monomial_outside(self.changed());
        if let Some(image) = self.as_contact(&rest, ring)? {
            return image.mul_term(&kept, &Scalar::ONE, ring);
        }
        let (key, known) = ((ring.size, rest), || self.known.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some(image) = known().get(&key) {
            return image.mul_term(&kept, &Scalar::ONE, ring);
        }
        let image = self.eliminate(&key.1, ring)?;
        known().entry(key).or_insert(image).mul_term(&kept, &Scalar::ONE, ring)
    }

    /// `f` as a polynomial in several new coordinates, if it is a short one. Each round takes the initial form of what is left.
    pub fn as_polynomial(&self, f: &Jet, ring: Ring) -> Attempt<Option<Poly>> {
        let Some(tangent) = self.tangent.as_ref().filter(|_| f.is_exact()) else { return Ok(None) };
        let (field, mut rest, mut image) = (ring.field, f.poly().clone(), Poly::ZERO);
        let degree = |m: &Monomial| {
            let excess =
                self.coordinates.iter().map(|(var, poly)| u64::from(m[*var]) * u64::from(poly.degree_bound() - 1));
            u64::from(m.degree()) + excess.sum::<u64>()
        };
        // The highest terms of two products may cancel.
        let highest = u64::from(f.poly().degree_bound()) * 3 / 2;
        while let Some(order) = rest.order_bound() {
            let form = tangent.replaced(rest.filter(|m| m.degree() == order).into(), Fidelity::Literal, ring)?;
            if !form.is_exact() || form.poly().support().any(|m| degree(m) > highest) {
                return Ok(None);
            }
            image = image.add(form.poly(), field);
            if image.terms().len() > ring.size / SHORTER {
                return Ok(None);
            }
            for (m, c) in form.poly().terms() {
                let mut term = Poly::term(self.changed().erase_from(m), c.clone());
                for (var, poly) in &self.coordinates {
                    term = term.mul(&poly.pow(m[*var], field)?, field)?;
                }
                rest = rest.sub(&term, field);
            }
        }
        Ok(Some(image))
    }

    fn eliminate(&self, f: &Jet, ring: Ring) -> Attempt<Jet> {
        // Powers of the new coordinates are taken out first, so that they stay exact when the rest is cut.
        let (mut rest, mut powers) = (f.clone(), Monomial::ONE);
        for (var, poly) in self.coordinates.iter().filter(|_| f.is_exact()) {
            while let Some(quotient) = divide_exactly(rest.poly(), poly, ring.field)? {
                (rest, powers) = (quotient.into(), powers.with(*var, powers[*var] + 1));
            }
        }
        if let Some(image) = self.as_polynomial(&rest, ring)? {
            return Jet::from(image).mul_term(&powers, &Scalar::ONE, ring);
        }
        self.replaced(rest, Fidelity::UpToUnit, ring)?.mul_term(&powers, &Scalar::ONE, ring)
    }

    fn replaced(&self, mut rest: Jet, fidelity: Fidelity, ring: Ring) -> Attempt<Jet> {
        for h in &self.equations {
            rest = match expansion(&rest, h, ring)? {
                Some(parts) => remainder_of_sum(&parts, None, h, fidelity, ring)?,
                None => remainder(&rest, h, fidelity, ring)?,
            };
            if fidelity == Fidelity::UpToUnit && rest.dominant_term().is_some_and(|(_, c)| c.height() == 0) {
                rest = rest.without_unit(ring)?;
            }
            rest = rest.trimmed(ring);
        }
        let rename = |m: &Monomial| m.variables().fold(Monomial::ONE, |new, var| new.with(self.names[var], m[var]));
        let error = rest.error().map(|Bound { factor, vars, depth }| {
            Bound::new(rename(&factor), vars.iter().map(|var| self.names[var]).collect(), depth)
        });
        Ok(Jet::new(rest.poly().map_monomials(|m| Some(rename(m)), ring.field)?, error))
    }
}

/// A quotient by a unit, once the new coordinate of `h` has taken its place.
fn rewritten((numerator, denominator): &(Jet, Poly), h: &Leading, ring: Ring) -> Attempt<(Jet, Poly)> {
    if numerator.is_exact()
        && h.is_rational()
        && let Some((top, above)) = h.pseudo_remainder(numerator.poly(), ring)?
        && let Some((bottom, below)) = h.pseudo_remainder(denominator, ring)?
    {
        let unit = h.coefficient(1, ring)?;
        let cleared = |f: Poly, exponent: u32| f.mul(&unit.pow(exponent, ring.field)?, ring.field);
        return Ok((cleared(top, below.saturating_sub(above))?.into(), cleared(bottom, above.saturating_sub(below))?));
    }
    let top = remainder(numerator, h, Fidelity::Literal, ring)?;
    let bottom = remainder(&denominator.clone().into(), h, Fidelity::Literal, ring)?;
    // The error of the unit goes to the numerator.
    let moved = bottom.error().zip(top.span()).map(|(error, span)| error.times(span));
    Ok((Jet::new(top.poly().clone(), Bound::sum(top.error(), moved)), bottom.poly().clone()))
}

/// The coefficients of `f` in powers of the new coordinate of `h`, where that has no rational inverse and they are short. Often no
/// pivot is left in them.
fn expansion(f: &Jet, h: &Leading, ring: Ring) -> Attempt<Option<Vec<Poly>>> {
    if !f.is_exact() || !h.jet.is_exact() || h.is_rational() || h.scale != Poly::one() {
        return Ok(None);
    }
    let (mut parts, mut rest, mut terms) = (Vec::new(), f.poly().clone(), 0);
    while !rest.is_identically_zero() {
        let (quotient, remainder) = rest.divide(h.jet.poly(), h.pivot, ring.field)?;
        (rest, terms) = (quotient, terms + remainder.terms().len());
        if terms + rest.terms().len() > 2 * f.len() {
            return Ok(None);
        }
        parts.push(remainder);
    }
    Ok(Some(parts))
}
