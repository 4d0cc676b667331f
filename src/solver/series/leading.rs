//! Leading generators, and the constant term of a series expanded in their powers (§4.2).

use super::{Bound, Jet, Ring, VarSet};
use crate::algebra::{Monomial, Poly, Scalar, Term, Var};
use crate::solver::factor::divide_exactly;
use crate::solver::stop::{Attempt, Stop};
use std::cmp::Reverse;
use std::collections::btree_map::{BTreeMap, Entry};

/// A series of order `level` in which `pivot`^`level` occurs.
#[derive(Clone, Debug)]
pub struct Leading {
    pub jet: Jet,
    pub level: u32,
    pub pivot: Var,
    /// The inverse of the coefficient of the pivot's power.
    inverse: Scalar,
    /// A bound for the part of lower degree in the pivot, which is that power up to a unit modulo the generator.
    low: Option<Bound>,
    /// At level 1, the term that is the pivot up to a unit modulo the generator, if there is one.
    value: Option<Term>,
    vars: VarSet,
}

/// Whether a remainder is wanted as it is, or only as a generator.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fidelity {
    Literal,
    UpToUnit,
}

/// Terms waiting to be divided, by the least order that their remainders can have.
type Queue = BTreeMap<(u32, Reverse<u32>, Monomial), Scalar>;

impl Leading {
    pub fn new(jet: Jet, level: u32, pivot: Var, ring: Ring) -> Attempt<Self> {
        let jet = jet.without_unit(ring)?;
        let inverse = ring.field.inverse(&jet.form(level)?.coefficient(&Monomial::power(pivot, level)))?;
        let inverse = inverse.ok_or(Stop::Imprecise("a leading generator"))?;
        let error =
            if level == 1 { jet.error().and_then(|e| e.restricted(VarSet::EMPTY.with(pivot))) } else { jet.error() };
        let low = Bound::sum(Bound::around(jet.poly().support().filter(|m| m[pivot] < level)), error);
        let first = jet.poly().terms().iter().find(|(m, _)| m[pivot] == 0).filter(|_| level == 1);
        let is_known = |m: &Monomial| error.is_none_or(|error| error.order() > m.degree());
        let value = first.filter(|(m, _)| low.is_some_and(|low| low.factor == *m) && is_known(m)).cloned();
        Ok(Self { vars: jet.variables(), jet, level, pivot, inverse, low, value })
    }

    /// The variables whose `level`-th powers occur in `jet`, with their coefficients.
    pub fn pivots(jet: &Jet, level: u32) -> impl Iterator<Item = (Var, &Scalar)> {
        let initial = jet.poly().terms().iter().take_while(move |(m, _)| m.degree() == level);
        initial.filter_map(move |(m, c)| Some((m.variables().find(|&var| m[var] == level)?, c)))
    }

    /// How hard division by `jet` is, from 0 for a monomial to 3 where remainders are infinite series.
    pub fn difficulty(jet: &Jet, level: u32, pivot: Var) -> u8 {
        if jet.dominant_term().is_some() {
            0
        } else if !jet.is_exact() || jet.poly().degree_bound_in(pivot) > level {
            3
        } else if jet.poly().support().filter(|m| m[pivot] == level).count() > 1 {
            2
        } else {
            1
        }
    }

    /// A bound for the remainders of everything in `bound`.
    fn close(&self, bound: Bound) -> Option<Bound> {
        let (pivot, level) = (self.pivot, self.level);
        if !bound.variables().contains(pivot) {
            return Some(bound);
        }
        let (powers, only) = (bound.factor[pivot] / level, VarSet::EMPTY.with(pivot));
        let Some(low) = self.low else {
            return if level == 1 { bound.restricted(only) } else { (powers == 0).then_some(bound) };
        };
        let free = Bound::principal(bound.factor.with(pivot, 0)).times(low.pow(powers));
        if level == 1 && bound.vars.contains(pivot) {
            return Some(
                free.times(low.plus(Bound::new(Monomial::ONE, bound.vars.without(pivot), 1)).pow(bound.depth)),
            );
        }
        let rest = Bound::new(Monomial::power(pivot, bound.factor[pivot] % level), bound.vars, bound.depth);
        let whole = free.times(rest);
        if level == 1 {
            return Some(whole);
        }
        let factor = whole.factor.with(pivot, 0);
        Some(Bound::new(factor, whole.vars.union(self.vars), whole.order() - factor.degree()))
    }

    /// The remainder of `f` times a power of the pivot's coefficient, which makes it a polynomial; `None` if that grows too large.
    fn pseudo_remainder(&self, f: &Poly, ring: Ring) -> Attempt<Option<Poly>> {
        let (h, field) = (self.jet.poly(), ring.field);
        let unit = h.quotient_by(&Monomial::power(self.pivot, self.level));
        let mut rest = f.clone();
        while let Some(excess) = rest.degree_bound_in(self.pivot).checked_sub(self.level) {
            if rest.terms().len() > 2 * ring.size || rest.weight().saturating_mul(h.weight()) > 64 * ring.size {
                return Ok(None);
            }
            let top = rest.filter(|m| m[self.pivot] == excess + self.level);
            let multiple = top.quotient_by(&Monomial::power(self.pivot, self.level));
            rest = match divide_exactly(&multiple, &unit, field)? {
                Some(quotient) => rest.sub(&h.mul(&quotient, field)?, field),
                None => rest.mul(&unit, field)?.sub(&h.mul(&multiple, field)?, field),
            };
        }
        Ok(Some(rest))
    }

    /// The remainder up to a unit, where no division is needed: the pivot is a monomial times a unit modulo the generator, and
    /// with that one term of `f` divides the others.
    fn monomial_remainder(&self, f: &Jet, error: Option<Bound>, ring: Ring) -> Attempt<Option<Monomial>> {
        let Some((value, coefficient)) = &self.value else { return Ok(None) };
        let degree = u64::from(f.poly().degree_bound()) * u64::from(value.degree());
        if degree > ring.field.budget().limits().degree.into() {
            return Ok(None);
        }
        let image =
            |m: &Monomial| m.with(self.pivot, 0).times(&Monomial::new(value.exponents().map(|e| e * m[self.pivot])));
        let Some((source, factor)) = f.poly().terms().iter().min_by_key(|(m, _)| image(m).degree()) else {
            return Ok(None);
        };
        let least = image(source);
        let dominates = f.poly().support().filter(|m| *m != source).map(image).all(|m| m != least && least.divides(&m))
            && error.is_none_or(|error| least.divides(&error.factor) && error.order() > least.degree());
        let is_unit = |c: &Scalar| ring.field.is_zero(c).map(|is_zero| !is_zero);
        Ok((dominates && is_unit(factor)? && (source[self.pivot] == 0 || is_unit(coefficient)?)).then_some(least))
    }

    fn remainder(&self, f: &Jet, fidelity: Fidelity, ring: Ring) -> Attempt<Jet> {
        let error = f.error().and_then(|error| self.close(error));
        let Some(low) = self.low.filter(|_| f.poly().degree_bound_in(self.pivot) >= self.level) else {
            return Ok(Jet::new(f.poly().filter(|m| m[self.pivot] < self.level), error));
        };
        if fidelity == Fidelity::UpToUnit
            && let Some(monomial) = self.monomial_remainder(f, error, ring)?
        {
            return Ok(Jet::monomial(monomial));
        }
        let difficulty = Self::difficulty(&self.jet, self.level, self.pivot);
        let clear = difficulty == 2 && fidelity == Fidelity::UpToUnit && f.is_exact();
        if clear && let Some(remainder) = self.pseudo_remainder(f.poly(), ring)? {
            return Ok(remainder.into());
        }
        // Up to this degree the division may yet come to an end.
        let horizon = if difficulty == 1 { u32::MAX } else { f.poly().degree_bound() };
        let gain = low.order().saturating_sub(self.level);
        let mut division =
            Division { divisor: self, gain, error, queue: Queue::new(), kept: Vec::new(), quotient: None };
        for (monomial, coefficient) in f.poly().terms() {
            division.enqueue(*monomial, coefficient.clone(), ring);
        }
        division.run(horizon, fidelity, ring)
    }
}

/// A division in the local ring, lowest terms first.
struct Division<'a> {
    divisor: &'a Leading,
    /// What one division by the pivot's power adds to the order, at least.
    gain: u32,
    error: Option<Bound>,
    queue: Queue,
    kept: Vec<Term>,
    /// A bound for the quotient, kept only if the divisor has an error.
    quotient: Option<Bound>,
}

impl Division<'_> {
    fn enqueue(&mut self, monomial: Monomial, coefficient: Scalar, ring: Ring) {
        if self.error.is_some_and(|error| error.contains(&monomial)) {
            return;
        }
        let exponent = monomial[self.divisor.pivot];
        let order = monomial.degree().saturating_add((exponent / self.divisor.level).saturating_mul(self.gain));
        match self.queue.entry((order, Reverse(exponent), monomial)) {
            Entry::Vacant(slot) => drop(slot.insert(coefficient)),
            Entry::Occupied(mut slot) => {
                *slot.get_mut() = ring.field.add(slot.get(), &coefficient);
                if slot.get().is_identically_zero() {
                    slot.remove();
                }
            }
        }
    }

    fn run(mut self, horizon: u32, fidelity: Fidelity, ring: Ring) -> Attempt<Jet> {
        let Leading { jet, level, pivot, inverse, .. } = self.divisor;
        let power = Monomial::power(*pivot, *level);
        let rule = jet.poly().filter(|m| *m != power).scale(&ring.field.neg(inverse), ring.field)?;
        let weight = rule.weight();
        let (mut work, mut patience, mut looked) = (0, 3 * ring.degrees, false);
        while let Some(&(order, ..)) = self.queue.keys().next() {
            if patience == 0 && (order > horizon || work > 16 * ring.size) {
                break;
            }
            if !self.kept.is_empty() && !looked && fidelity == Fidelity::UpToUnit {
                looked = true;
                if self.is_monomial_times_unit() {
                    break;
                }
            }
            while let Some(slot) = self.queue.first_entry().filter(|slot| slot.key().0 == order) {
                let ((.., monomial), coefficient) = slot.remove_entry();
                let Some(multiple) = monomial.over(&power) else {
                    self.kept.push((monomial, coefficient));
                    continue;
                };
                let cost = weight.saturating_mul(coefficient.weight());
                ring.field.budget().charge(cost)?;
                work += cost;
                ring.field.budget().admit(monomial.degree().into(), self.queue.len())?;
                if !jet.is_exact() {
                    self.quotient = Bound::sum(self.quotient, Some(Bound::principal(multiple)));
                }
                for (m, c) in rule.terms() {
                    self.enqueue(m.times(&multiple), ring.field.mul(c, &coefficient), ring);
                }
            }
            patience = patience.saturating_sub(1).min(if self.kept.is_empty() { u32::MAX } else { ring.degrees });
        }
        self.finish(ring)
    }

    /// Bounds for all that is not yet divided.
    fn outstanding(&self) -> impl Iterator<Item = Bound> {
        let Leading { jet, level, pivot, .. } = self.divisor;
        let undivided = self.queue.keys().filter(|key| key.2[*pivot] >= *level).map(|key| Bound::principal(key.2));
        let inherited = self.quotient.zip(jet.error()).map(|(quotient, error)| quotient.times(error));
        undivided.chain(inherited).filter_map(|bound| self.divisor.close(bound)).chain(self.error)
    }

    fn is_monomial_times_unit(&self) -> bool {
        let first = &self.kept[0].0;
        let reduced = self.queue.keys().map(|key| &key.2).filter(|m| m[self.divisor.pivot] < self.divisor.level);
        self.kept.iter().map(|(m, _)| m).chain(reduced).all(|m| first.divides(m))
            && self.outstanding().all(|bound| first.divides(&bound.factor) && bound.order() > first.degree())
    }

    fn finish(mut self, ring: Ring) -> Attempt<Jet> {
        let error = self.outstanding().reduce(Bound::plus);
        let Leading { level, pivot, .. } = self.divisor;
        self.kept.extend(self.queue.into_iter().map(|(key, c)| (key.2, c)).filter(|(m, _)| m[*pivot] < *level));
        Ok(Jet::new(Poly::from_terms(self.kept, ring.field)?, error))
    }
}

/// The constant term of a unit times `f`, expanded in powers of `system`. Each generator is reduced by those before it.
pub fn reduce(f: &Jet, system: &[Leading], ring: Ring) -> Attempt<Jet> {
    divide(f, system, Fidelity::UpToUnit, ring)
}

/// The constant term of `f` itself.
pub fn normal_form(f: &Jet, system: &[Leading], ring: Ring) -> Attempt<Jet> {
    divide(f, system, Fidelity::Literal, ring)
}

fn divide(f: &Jet, system: &[Leading], fidelity: Fidelity, ring: Ring) -> Attempt<Jet> {
    // With a generator for each variable, every monomial above this degree lies in their ideal.
    let socle = (system.len() == ring.dimension).then(|| system.iter().map(|h| h.level - 1).sum::<u32>());
    let is_reduced = |m: &Monomial| system.iter().all(|h| m[h.pivot] < h.level);
    let finite = |f: Jet| match socle {
        Some(top) => Jet::new(f.poly().filter(|m| m.degree() <= top), f.error().filter(|error| error.order() <= top)),
        None => f,
    };
    if socle.is_none() && f.error().is_none() && f.poly().support().all(is_reduced) {
        return Ok(f.clone());
    }
    let mut f = finite(f.clone());
    for _ in 0..ring.degrees + socle.unwrap_or(0) {
        for h in system {
            if f.variables().contains(h.pivot) {
                f = finite(h.remainder(&f, fidelity, ring)?);
                // A division that ends early leaves a monomial times a unit, of which the next one must not lose sight.
                if fidelity == Fidelity::UpToUnit
                    && f.dominant_term().is_some_and(|(m, c)| c.height() == 0 || !is_reduced(m))
                {
                    f = f.without_unit(ring)?;
                }
            }
        }
        if f.poly().support().all(is_reduced) {
            break;
        }
    }
    let higher: VarSet = system.iter().filter(|h| h.level > 1).map(|h| h.pivot).collect();
    if higher.len() > 1 {
        let within = system.iter().filter(|h| h.level > 1).fold(VarSet::EMPTY, |vars, h| vars.union(h.vars));
        let cut = f.cut(is_reduced);
        f = finite(Jet::new(cut.poly().clone(), cut.error().map(|error| error.loosened(higher, within))));
    }
    Ok(f.trimmed(ring))
}
