//! Blowups, as maps on series that matter only up to units.

use super::{Bound, Jet, Ring, Substitution, VarSet};
use crate::algebra::{Monomial, Poly, Scalar, Var};
use crate::solver::stop::Attempt;
use std::cell::RefCell;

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
