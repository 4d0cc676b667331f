//! Choosing among the polynomials that cut out a centre.
//!
//! One with a rational inverse keeps everything below exact, so it is taken at once. Without one, the equations of later centres
//! could no longer be written. So all are chosen together, as simple as they come, and so that they serve those centres too.

use super::along::jacobian;
use super::deflation::{closest, critical_divisor, deflate};
use super::guess::Guess;
use super::relation::Graph;
use super::{Coordinates, Setting};
use crate::algebra::{MAX_VARIABLES, Monomial, Poly, Var};
use crate::solver::factor::{divide_exactly, primitive_part, without_units};
use crate::solver::series::{Jet, Leading, Substitution, VarSet, reduce};
use crate::solver::stop::{Attempt, Stop};

/// An equation with up to this many terms is short enough.
const FEW_TERMS: usize = 12;

/// The centre, within the subspace on which the coordinates `zero` vanish.
pub struct Choice<'a> {
    pub setting: &'a Setting<'a>,
    pub system: &'a [Leading],
    pub zero: VarSet,
}

fn is_rational((var, poly): &(Var, Poly)) -> bool {
    poly.degree_bound_in(*var) == 1
}

/// A variable whose power occurs in the initial form of `f`.
fn power_of_variable(f: &Poly) -> Option<Var> {
    let order = f.order_bound()?;
    f.support().find_map(|m| m.variables().find(|&var| *m == Monomial::power(var, order)))
}

impl Choice<'_> {
    /// Some new coordinates that vanish on the centre, at least one.
    pub fn coordinates(&self) -> Attempt<Coordinates> {
        let Self { setting: Setting { ring, candidates, .. }, system, zero } = self;
        if let Some(pair) = self.inseparable()? {
            return Ok(pair);
        }
        let exact = system.iter().map(|h| &h.jet).filter(|jet| jet.is_exact());
        let mut known: Vec<Poly> = exact.map(|jet| jet.poly().clone()).collect();
        if let Some(rational) = self.rational(&known)? {
            return Ok(rational);
        }
        let (mut sources, enough) =
            (known.clone(), |polys: &[Poly]| Ok(self.independent(polys)?.len() == system.len()));
        for strict in self.strict_transforms() {
            let restricted = Jet::from(strict).restricted(*zero).split_monomial().1;
            sources.extend(self.vanishes(restricted.poly())?.then(|| restricted.poly().clone()));
        }
        known.extend(deflate(sources, &|f| self.vanishes(f), enough, ring.field)?);
        for candidate in candidates.iter().map(|f| f.filter(|m| zero.degree_of(m) == 0)) {
            known.extend(self.vanishes(&candidate)?.then_some(candidate));
        }
        if let Some(rational) = self.rational(&known)? {
            return Ok(rational);
        }
        if !enough(&known)? && !ring.field.has_parameter() {
            let sources = self.tangential_derivatives(&known)?;
            let is_enough = |found: &[Poly]| enough(&[&known[..], found].concat());
            known.extend(deflate(sources, &|f| self.vanishes(f), is_enough, ring.field)?);
        }
        let is_complete = enough(&known)?;
        // Series over a field of rational functions cost more than a simpler equation saves.
        if !is_complete || !ring.field.has_parameter() {
            let graph = self.graph(&known)?;
            // The one equation of a hypersurface divides every other, which proves a guess.
            let witness = known.last().filter(|_| system.len() == 1);
            if let Some(rational) = self.rational(graph.rational(witness)?.as_slice())? {
                return Ok(rational);
            }
            if system.len() > 1 {
                known.extend(graph.lowest()?);
                known.extend(self.remainders(&known)?);
            }
            if known.is_empty() {
                known.extend(graph.projection()?);
            }
        }
        match self.independent(&known)? {
            none if none.is_empty() => Err(Stop::Imprecise("a polynomial equation of the centre")),
            all if all.len() == system.len() => self.adapted(all),
            some => Ok(some),
        }
    }

    /// The equations of a bent centre along which a generator is Aᵖ + Gᵖ·X. They are G and the closest hypersurface, however long:
    /// the generator is then a short combination of their powers, and the new divisor needs no infinite cleaning.
    fn inseparable(&self) -> Attempt<Option<Coordinates>> {
        let (field, is_graph) =
            (self.setting.ring.field, |h: &Leading| h.jet.is_exact() && h.jet.poly().degree_bound_in(h.pivot) == 1);
        if self.system.len() != 2 || self.system.iter().all(is_graph) {
            return Ok(None);
        }
        for f in self.strict_transforms().filter(|f| f.order_bound() == Some(field.characteristic())) {
            let (Some(pivot), Some(divisor)) = (power_of_variable(&f), critical_divisor(&f, field)?) else { continue };
            let others = self.independent(std::slice::from_ref(&divisor))?;
            if others.is_empty() || !self.vanishes(&divisor)? {
                continue;
            }
            let Some(mut h) = closest(&f, pivot, &others, field)? else { continue };
            // Most often the unit that the trace brings in is no factor, and a partial one is of no use.
            if let Some(shorter) =
                Some(without_units(&h, field)?).filter(|rest| 2 * rest.terms().len() <= h.terms().len())
            {
                h = shorter;
            }
            let pair = self.independent(&[divisor, h.clone()])?;
            if pair.len() == 2 && self.vanishes(&h)? {
                return Ok(Some(pair));
            }
        }
        Ok(None)
    }

    /// The centre as a graph. If the `known` polynomials cut it out they give more of its terms, which may expose a wrong guess.
    fn graph(&self, known: &[Poly]) -> Attempt<Graph<'_>> {
        let (ring, exact) = (self.setting.ring, self.independent(known)?);
        if exact.len() < self.system.len() {
            return Graph::new(self.system, self.zero, ring);
        }
        let generators = self.setting.generators.iter().filter(|f| f.is_exact() && exact.len() > 1);
        let generators = generators.map(|f| f.poly().clone()).collect();
        Guess { equations: exact, zero: self.zero, generators }.tested(ring)
    }

    /// The derivatives of the short generators along the hypersurface of the simplest `known` equation. Plain derivatives show only
    /// the equations that occur in the initial form, such as u in u² + v³, and these show the next.
    fn tangential_derivatives(&self, known: &[Poly]) -> Attempt<Vec<Poly>> {
        let (ring, mut found) = (self.setting.ring, Vec::new());
        let Some((pivot, h)) = self.independent(known)?.into_iter().next() else { return Ok(found) };
        let restricted = self.strict_transforms().map(|f| f.filter(|m| self.zero.degree_of(m) == 0));
        for f in restricted.filter(|f| f.terms().len() * h.terms().len() <= 8 * ring.size) {
            for var in VarSet::first(ring.dimension).minus(self.zero).without(pivot).iter() {
                let derivative = jacobian(&[&h, &f], VarSet::EMPTY.with(pivot).with(var), ring.field)?;
                found.extend(self.vanishes(&derivative)?.then_some(derivative));
            }
        }
        Ok(found)
    }

    /// Shorter equations of the centre, from dividing the long ones among the `known` by the others.
    fn remainders(&self, known: &[Poly]) -> Attempt<Vec<Poly>> {
        let mut shorter = Vec::new();
        for f in known.iter().filter(|f| f.terms().len() > FEW_TERMS) {
            for divisor in known.iter().filter(|divisor| divisor.degree_bound() < f.degree_bound()) {
                // The last variable is rarely in use, so that the highest degrees go first.
                let rest = f.divide(divisor, MAX_VARIABLES - 1, self.setting.ring.field)?.1;
                let rest = rest.quotient_by(&rest.monomial_factor());
                if rest.order_bound() == Some(1) && rest.terms().len() < f.terms().len() {
                    shorter.push(rest);
                }
            }
        }
        Ok(shorter)
    }

    fn strict_transforms(&self) -> impl Iterator<Item = Poly> {
        self.setting.generators.iter().filter(|f| f.is_exact()).map(|f| f.split_monomial().1.poly().clone())
    }

    fn vanishes(&self, f: &Poly) -> Attempt<bool> {
        let restricted = Jet::from(f.clone()).restricted(self.zero);
        Ok(f.order_bound() > Some(0) && reduce(&restricted, self.system, self.setting.ring)?.is_blank())
    }

    /// The shortest of `polys` that has degree 1 in a coordinate that it may replace. While further equations are to be found
    /// from the generators, these must stay exact and not swell.
    fn rational(&self, polys: &[Poly]) -> Attempt<Option<Coordinates>> {
        let pivoted = polys.iter().filter_map(|f| Some((self.setting.pivot(&f.clone().into(), self.zero)?, f.clone())));
        let Some((var, f)) = pivoted.filter(is_rational).min_by_key(|(_, f)| f.terms().len()) else { return Ok(None) };
        let ring = self.setting.ring;
        let coordinates = vec![(var, primitive_part(&f, var, ring.field)?)];
        if self.system.len() > 1 {
            let change = Substitution::new(coordinates.clone(), ring)?;
            for f in self.setting.generators.iter().filter(|f| f.is_exact()) {
                let image = change.apply(f, ring.generous())?;
                let swells = image.poly().degree_bound() > 3 * f.poly().degree_bound().max(ring.degrees);
                if !image.is_exact() || swells {
                    return Ok(None);
                }
            }
        }
        Ok(Some(coordinates))
    }

    /// The simplest of `polys` whose linear parts are independent, with the coordinates that they replace.
    fn independent(&self, polys: &[Poly]) -> Attempt<Coordinates> {
        let mut polys: Vec<&Poly> = polys.iter().collect();
        polys.sort_by_key(|f| (f.degree_bound(), f.terms().len()));
        let (ring, mut tangents, mut chosen) = (self.setting.ring, Vec::new(), Vec::new());
        for f in polys {
            let linear = Jet::from(f.filter(|m| m.degree() == 1)).restricted(self.zero);
            let tangent = reduce(&linear, &tangents, ring)?;
            if let Some(pivot) = self.setting.pivot(&tangent, self.zero).filter(|_| chosen.len() < self.system.len()) {
                tangents.push(Leading::new(tangent, 1, pivot, ring)?);
                chosen.push((pivot, f.clone()));
            }
        }
        Ok(chosen)
    }

    /// `coordinates` with one of them exchanged for the hypersurface that follows a generator most closely, if that contains the centre.
    fn adapted(&self, mut coordinates: Coordinates) -> Attempt<Coordinates> {
        let field = self.setting.ring.field;
        for (var, f) in &mut coordinates {
            // An equation need not have a linear term in the coordinate that it replaces together with others.
            let part = primitive_part(f, *var, field)?;
            if part.order_bound() == Some(1) {
                *f = part;
            }
        }
        for strict in self.strict_transforms() {
            for index in (0..coordinates.len()).rev() {
                let mut others = coordinates.clone();
                let (_, own) = others.remove(index);
                let Some(pivot) = power_of_variable(&strict) else { break };
                let Some(h) = closest(&strict, pivot, &others, field)? else { break };
                // A long equation is taken only with longer series, so once the centres that follow have failed without it.
                if h.terms().len() > self.setting.ring.size / 4 {
                    break;
                }
                let h = without_units(&h, field)?;
                if divide_exactly(&h, &own, field)?.is_some() {
                    return Ok(coordinates);
                }
                let polys: Vec<Poly> = others.into_iter().map(|(_, f)| f).chain([h.clone()]).collect();
                let exchanged = self.independent(&polys)?;
                if exchanged.len() == coordinates.len() && self.vanishes(&h)? {
                    return Ok(exchanged);
                }
            }
        }
        Ok(coordinates)
    }
}
