//! Changes of coordinates and blowups, as maps on series that matter only up to units.

use super::{Bound, Jet, Leading, Ring, VarSet, reduce};
use crate::algebra::{MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use crate::solver::factor::divide_exactly;
use crate::solver::stop::{Attempt, Stop};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// A change of coordinates. Each new coordinate gets a spare variable Z, and the old ones are eliminated by the equations
/// Z = its polynomial, so a change needs no rational inverse.
#[derive(Debug)]
pub struct Substitution {
    coordinates: Vec<(Var, Poly)>,
    equations: Vec<Leading>,
    /// See [`Substitution::for_contact`].
    contact: Option<Jet>,
    /// The images of series, by the room they were given. All children of a node ask for the same ones.
    known: Mutex<BTreeMap<(usize, Jet), Jet>>,
}

impl Substitution {
    pub fn new(coordinates: Vec<(Var, Poly)>, ring: Ring) -> Attempt<Self> {
        if ring.dimension + coordinates.len() > MAX_VARIABLES {
            return Err(Stop::Open("the change of coordinates needs more than seven variables in all"));
        }
        let changed: VarSet = coordinates.iter().map(|(var, _)| *var).collect();
        let mut equations = Vec::new();
        for ((_, poly), spare) in coordinates.iter().zip(ring.dimension..) {
            let equation = reduce(&poly.sub(&Poly::variable(spare), ring.field).into(), &equations, ring.generous())?;
            let pivots = Leading::pivots(&equation, 1).map(|(var, _)| var).filter(|&var| changed.contains(var));
            let pivot = pivots.min_by_key(|&var| Leading::difficulty(&equation, 1, var));
            let pivot = pivot.ok_or(Stop::Open("the change of coordinates is not invertible"))?;
            equations.push(Leading::new(equation, 1, pivot, ring)?);
        }
        Ok(Self { coordinates, equations, contact: None, known: Mutex::default() })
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

    fn changed(&self) -> VarSet {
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

    fn eliminate(&self, f: &Jet, ring: Ring) -> Attempt<Jet> {
        // Powers of the new coordinates are taken out first, so that they stay exact when the rest is cut.
        let (mut rest, mut powers) = (f.clone(), Monomial::ONE);
        for (var, poly) in self.coordinates.iter().filter(|_| f.is_exact()) {
            while let Some(quotient) = divide_exactly(rest.poly(), poly, ring.field)? {
                (rest, powers) = (quotient.into(), powers.with(*var, powers[*var] + 1));
            }
        }
        if let ([(_, poly)], [equation]) = (&self.coordinates[..], &self.equations[..])
            && rest.is_exact()
            && poly.degree_bound_in(equation.pivot) > 1
        {
            rest = expanded(rest.poly(), poly, equation.pivot, ring)?.into();
        }
        let image = reduce(&rest, &self.equations, Ring { dimension: MAX_VARIABLES + 1, ..ring })?;
        let target = |var: Var| var.checked_sub(ring.dimension).map_or(var, |index| self.coordinates[index].0);
        let rename = |m: &Monomial| m.variables().fold(Monomial::ONE, |new, var| new.with(target(var), m[var]));
        let error = image.error().map(|e| Bound::new(rename(&e.factor), e.vars.iter().map(target).collect(), e.depth));
        Jet::new(image.poly().map_monomials(|m| Some(rename(m)), ring.field)?, error).mul_term(
            &powers,
            &Scalar::ONE,
            ring,
        )
    }
}

/// `f` in powers of `coordinate`, for which the first spare variable stands. Often no `pivot` is left in the coefficients.
fn expanded(f: &Poly, coordinate: &Poly, pivot: Var, ring: Ring) -> Attempt<Poly> {
    let (mut sum, mut rest, mut power) = (Poly::ZERO, f.clone(), 0);
    while !rest.is_identically_zero() {
        let (quotient, remainder) = rest.divide(coordinate, pivot, ring.field)?;
        sum = sum
            .add(&remainder.mul_term(&Monomial::power(ring.dimension, power), &Scalar::ONE, ring.field)?, ring.field);
        (rest, power) = (quotient, power + 1);
        if sum.terms().len() + rest.terms().len() > 2 * f.terms().len() {
            return Ok(f.clone());
        }
    }
    Ok(sum)
}

/// A point in a chart of a blowup, or, without a chart, a point of affine space.
#[derive(Clone, Copy, Debug)]
pub struct Blowup<'a> {
    pub centre: VarSet,
    pub chart: Option<Var>,
    /// The coordinates of the point that are not identically zero.
    pub offsets: &'a [(Var, Scalar)],
}

impl Blowup<'_> {
    fn in_chart(&self, monomial: &Monomial) -> Monomial {
        self.chart.map_or(*monomial, |chart| monomial.with(chart, self.centre.degree_of(monomial)))
    }

    fn translated(&self) -> VarSet {
        self.offsets.iter().map(|(var, _)| *var).collect()
    }

    /// The total transform of a monomial, up to a unit. A translated factor is one only where its offset is not zero.
    fn monomial(&self, monomial: &Monomial, ring: Ring) -> Attempt<Monomial> {
        let erase = |image: Monomial, (var, offset): &(Var, Scalar)| {
            Ok(if image[*var] == 0 || ring.field.is_zero(offset)? { image } else { image.with(*var, 0) })
        };
        self.offsets.iter().try_fold(self.in_chart(monomial), erase)
    }

    /// The total transform of `f`, up to a unit.
    pub fn apply(&self, f: &Jet, ring: Ring) -> Attempt<Jet> {
        ring.field.budget().admit(2 * u64::from(f.poly().degree_bound()), 0)?;
        let poly = f.poly().map_monomials(|m| Some(self.in_chart(m)), ring.field)?;
        let translated = self.translated();
        let error = f.error().map(|Bound { factor, vars, depth }| {
            let chart = self.chart.filter(|_| vars.meets(self.centre));
            let vars = chart.map_or(vars, |chart| vars.minus(self.centre).with(chart));
            Bound::new(translated.erase_from(&self.in_chart(&factor)), vars, depth)
        });
        let image = Jet::new(poly, error);
        if image.variables().meets(translated) { self.translate(&image, ring) } else { Ok(image) }
    }

    fn translate(&self, f: &Jet, ring: Ring) -> Attempt<Jet> {
        let (translated, all) = (self.translated(), VarSet::first(ring.dimension));
        let fixed = all.minus(translated);
        // At most points the result is a monomial times a unit, which needs no expansion.
        let factor = translated.erase_from(&f.span().map_or(Monomial::ONE, |span| span.factor));
        if f.error().is_none_or(|error| error.order() > factor.degree()) {
            let initial = f.poly().filter(|m| fixed.degree_of(m) == factor.degree()).quotient_by(&factor);
            let value = self.offsets.iter().try_fold(initial, |g, (var, c)| g.evaluate(*var, c, ring.field))?;
            match value.terms() {
                [(_, c)] if c.height() == 0 => return Ok(Jet::monomial(factor)),
                [(_, c)] => return Ok(Jet::new(Poly::term(factor, c.clone()), Some(Bound::new(factor, all, 1)))),
                _ => {}
            }
        }
        let spread = |m: &Monomial| translated.iter().fold(1usize, |n, var| n.saturating_mul(m[var] as usize + 1));
        let (mut poly, mut error) = (f.poly().clone(), f.error());
        if self.chart.is_some() && poly.support().map(spread).fold(0, usize::saturating_add) > 8 * ring.size {
            let mut degrees: Vec<u32> = poly.support().map(|m| fixed.degree_of(m)).collect();
            degrees.sort_unstable();
            degrees.dedup();
            let limit = degrees.get(ring.degrees as usize).copied().unwrap_or(u32::MAX);
            let dropped = poly.support().filter(|m| fixed.degree_of(m) >= limit).map(|m| translated.erase_from(m));
            error = Bound::sum(error, Bound::around(dropped.collect::<Vec<_>>().iter()));
            poly = poly.filter(|m| fixed.degree_of(m) < limit);
        }
        let poly = self.offsets.iter().try_fold(poly, |g, (var, c)| g.shift(*var, c, ring.field))?;
        let image = Jet::new(poly, error);
        Ok(if self.chart.is_some() { image.trimmed(ring) } else { image })
    }
}

/// The way from a point to one of its children.
#[derive(Debug)]
pub struct Step<'a> {
    changes: &'a [Substitution],
    pub blowup: Blowup<'a>,
    /// The coordinate of the new divisor.
    pub divisor: Var,
    /// Series with their total transforms. The stages share many, up to monomial factors.
    known: RefCell<Vec<(Jet, Jet)>>,
}

impl<'a> Step<'a> {
    /// `None` if `blowup` has no chart.
    pub fn new(changes: &'a [Substitution], blowup: Blowup<'a>) -> Option<Self> {
        Some(Self { changes, blowup, divisor: blowup.chart?, known: RefCell::default() })
    }

    /// The variables whose total transforms are no monomials.
    pub fn disturbed(&self) -> VarSet {
        self.changes.iter().fold(self.blowup.translated(), |vars, change| vars.union(change.changed()))
    }

    /// The total transform of `f`, up to a unit.
    pub fn pull(&self, f: &Jet, ring: Ring) -> Attempt<Jet> {
        if !f.variables().meets(self.disturbed()) {
            return self.blowup.apply(f, ring);
        }
        let (kept, rest) =
            f.split_monomial_outside(self.changes.iter().flat_map(|change| change.changed().iter()).collect());
        let mut known = self.known.borrow_mut();
        let index = known.iter().position(|(source, _)| *source == rest).unwrap_or(known.len());
        if index == known.len() {
            let changed = self.changes.iter().try_fold(rest.clone(), |g, change| change.apply(&g, ring))?;
            known.push((rest, self.blowup.apply(&changed, ring)?));
        }
        known[index].1.mul_term(&self.blowup.monomial(&kept, ring)?, &Scalar::ONE, ring)
    }

    /// The transform of `f` at a level.
    pub fn transform(&self, f: &Jet, level: u32, ring: Ring) -> Attempt<Jet> {
        self.pull(f, ring)?.over(&Monomial::power(self.divisor, level))
    }
}
