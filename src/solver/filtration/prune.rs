//! Dropping the generators and the terms that other generators already give. The filtration stays exactly the same.

use super::{Element, Generator};
use crate::algebra::{Monomial, Scalar};
use crate::solver::series::{Bound, Jet, Ring};
use crate::solver::stop::Attempt;

/// Generators kept so far, against which further ones are simplified.
#[derive(Default)]
pub struct Basis {
    /// Monomials with their levels, which may be multiplied together.
    monomials: Vec<(Monomial, u32)>,
    /// Monomials of which a product may contain only one.
    singles: Vec<(Monomial, u32)>,
    /// The other generators, each with the inverse of its first coefficient where that costs no assumption.
    series: Vec<(Element, Option<Scalar>)>,
}

impl Basis {
    /// Whether a product of the monomials divides `monomial` and has at least this level. The search is greedy, and may miss.
    fn has_product(&self, monomial: &Monomial, level: u32) -> bool {
        let (mut rest, mut reached) = (*monomial, 0u64);
        for (generator, worth) in self.monomials.iter().filter(|(generator, _)| generator.divides(monomial)) {
            let times =
                |m: &Monomial| generator.variables().map(|var| m[var] / generator[var]).min().unwrap_or(u32::MAX);
            let (alone, more) = (times(monomial), times(&rest));
            reached += u64::from(more) * u64::from(*worth);
            if reached.max(u64::from(alone) * u64::from(*worth)) >= level.into() {
                return true;
            }
            rest = Monomial::new(std::array::from_fn(|var| rest[var] - more * generator[var]));
        }
        false
    }

    fn gives(&self, monomial: &Monomial, level: u32) -> bool {
        self.has_product(monomial, level)
            || self.singles.iter().any(|(single, worth)| {
                monomial.over(single).is_some_and(|rest| *worth >= level || self.has_product(&rest, level - worth))
            })
    }

    fn gives_all(&self, bound: &Bound, level: u32) -> bool {
        // Some variable of the bound has at least its share of the depth.
        let share = bound.depth.div_ceil(u32::try_from(bound.vars.len()).unwrap_or(1).max(1));
        self.gives(&bound.factor, level)
            || (share > 0
                && bound.vars.iter().all(|var| self.gives(&bound.factor.with(var, bound.factor[var] + share), level)))
    }

    /// The work of comparing `jet` with the basis once.
    fn cost(&self, jet: &Jet) -> usize {
        let monomials = (1 + self.monomials.len()).saturating_mul(1 + self.singles.len());
        (jet.len() + 1).saturating_mul(monomials).saturating_add(self.series.len())
    }

    /// `jet` without the terms that the monomials give at this level.
    pub fn strip(&self, jet: Jet, level: u32) -> Jet {
        if self.monomials.is_empty() && self.singles.is_empty() {
            return jet;
        }
        Jet::new(
            jet.poly().filter(|m| !self.gives(m, level)),
            jet.error().filter(|error| !self.gives_all(error, level)),
        )
    }

    /// `jet` less a multiple of a kept series that cancels its first term.
    fn cancel_first(&self, jet: &Jet, level: u32, ring: Ring) -> Attempt<Option<Jet>> {
        let Some((first, coefficient)) = jet.poly().terms().first() else { return Ok(None) };
        ring.field.budget().charge(self.cost(jet))?;
        let reducers = self.series.iter().filter(|(element, _)| element.level >= level);
        let usable = reducers.filter_map(|(element, inverse)| {
            Some((&element.jet, first.over(&element.jet.poly().terms().first()?.0)?, inverse.as_ref()?))
        });
        let Some((reducer, multiple, inverse)) =
            usable.min_by_key(|(reducer, ..)| (!reducer.is_exact(), reducer.len()))
        else {
            return Ok(None);
        };
        let difference = jet.sub(&reducer.mul_term(&multiple, &ring.field.mul(coefficient, inverse), ring)?, ring);
        Ok(Some(self.strip(difference, level)))
    }

    /// A simpler element that generates the same together with the basis; `None` if none is needed.
    pub fn simplify(&self, Element { jet, level }: Element, ring: Ring) -> Attempt<Option<Element>> {
        ring.field.budget().charge(self.cost(&jet))?;
        let mut best = self.strip(jet, level);
        let mut current = best.clone();
        // A cut series has no exactness to lose, and each one that vanishes spares the companion its products.
        let is_cut = !best.is_exact();
        let steps = if is_cut { ring.size } else { best.len().min(ring.degrees as usize) + 1 };
        for _ in 0..steps {
            if current.dominant_term().is_some() {
                break;
            }
            let Some(next) = self.cancel_first(&current, level, ring)? else { break };
            current = next;
            let simpler = current.len() <= best.len() && (current.is_exact() || !best.is_exact());
            if simpler || is_cut || current.dominant_term().is_some() {
                best = current.clone();
            }
        }
        // An error is no more harmful at a lower level, where another generator has it already.
        let tolerated = |error: Bound| {
            self.series
                .iter()
                .any(|(other, _)| other.level >= level && other.jet.error().is_some_and(|e| error.lies_in(&e)))
        };
        let repeated = self.series.iter().any(|(other, _)| other.level >= level && other.jet == best);
        if repeated || (best.is_blank() && best.error().is_none_or(tolerated)) {
            return Ok(None);
        }
        Ok(Some(Element { jet: best.without_unit(ring)?, level }))
    }

    /// Keeps a simplified element. If it is a monomial, `multiplies` says whether its powers are in the filtration's basis too.
    pub fn insert(&mut self, element: Element, multiplies: bool, ring: Ring) -> Attempt<()> {
        match element.jet.poly().terms() {
            [(monomial, _)] if element.jet.is_exact() && multiplies => self.monomials.push((*monomial, element.level)),
            [(monomial, _)] if element.jet.is_exact() => self.singles.push((*monomial, element.level)),
            terms => {
                let first = terms.first().filter(|(_, c)| c.height() == 0 || !ring.field.has_parameter());
                let inverse = first.map(|(_, c)| ring.field.inverse(c)).transpose()?.flatten();
                self.series.push((element, inverse));
            }
        }
        Ok(())
    }
}

/// Puts the elements that give the most first.
pub fn sort(elements: &mut [Element]) {
    elements.sort_by_cached_key(|e| (e.jet.dominant_term().is_none(), e.ratio(), e.level, e.jet.len()));
}

pub fn prune(mut elements: Vec<Element>, ring: Ring) -> Attempt<Vec<Element>> {
    loop {
        sort(&mut elements);
        let (mut basis, mut late_monomial) = (Basis::default(), false);
        for element in elements {
            let (known, after_series) = (basis.monomials.len(), !basis.series.is_empty());
            if let Some(simpler) = basis.simplify(element, ring)? {
                basis.insert(simpler, true, ring)?;
            }
            late_monomial |= after_series && basis.monomials.len() > known;
        }
        let monomials = basis.monomials.into_iter().map(|(m, level)| Element { jet: Jet::monomial(m), level });
        elements = monomials.chain(basis.series.into_iter().map(|(element, _)| element)).collect();
        if !late_monomial {
            return Ok(elements);
        }
    }
}
