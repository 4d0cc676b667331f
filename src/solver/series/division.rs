//! Division in the local ring, and the constant term of a series expanded in powers of leading generators (§4.2).

use super::{Bound, Jet, Leading, Ring, VarSet};
use crate::algebra::{Monomial, Poly, Scalar, Term};
use crate::solver::stop::Attempt;
use std::cmp::Reverse;
use std::collections::btree_map::{BTreeMap, Entry};

/// A multiple of the divisor is multiplied out at once up to this many terms. The others wait, since most divisions stop before them.
const EAGER: usize = 32;

/// Whether a remainder is wanted as it is, or only as a generator.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fidelity {
    Literal,
    UpToUnit,
}

/// A monomial that waits to be divided. Those whose remainders can have the least order come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    order: u32,
    exponent: Reverse<u32>,
    monomial: Monomial,
    /// The exponent of the new coordinate, if the divisor is the equation of one.
    power: u32,
}

/// A term times the part of the divisor from some position on.
struct Multiple {
    monomial: Monomial,
    power: u32,
    coefficient: Scalar,
    from: usize,
}

/// The remainder of `f` by one equation.
pub fn remainder(f: &Jet, h: &Leading, fidelity: Fidelity, ring: Ring) -> Attempt<Jet> {
    let error = f.error().and_then(|error| h.close(error));
    if h.low.is_none() || f.poly().degree_bound_in(h.pivot) < h.level {
        return Ok(Jet::new(f.poly().filter(|m| m[h.pivot] < h.level), error));
    }
    if fidelity == Fidelity::UpToUnit
        && let Some(monomial) = h.monomial_remainder(f, error, ring)?
    {
        return Ok(Jet::monomial(monomial));
    }
    let clear = fidelity == Fidelity::UpToUnit && f.is_exact() && h.is_rational() && !is_monic(h);
    if clear && let Some((remainder, _)) = h.pseudo_remainder(f.poly(), ring)? {
        return Ok(remainder.into());
    }
    remainder_of_sum(std::slice::from_ref(f.poly()), error, h, fidelity, ring)
}

/// Whether division by `h` is that of polynomials.
fn is_monic(h: &Leading) -> bool {
    let divisible = h.jet.poly().support().filter(|m| m[h.pivot] >= h.level);
    h.jet.is_exact() && divisible.count() == 1 && h.scale.degree_bound_in(h.pivot) == 0
}

/// The remainder of the sum of `parts` times the powers of the new coordinate of `h`, up to an `error` that is reduced already.
pub fn remainder_of_sum(
    parts: &[Poly],
    error: Option<Bound>,
    h: &Leading,
    fidelity: Fidelity,
    ring: Ring,
) -> Attempt<Jet> {
    // Up to this degree the division may yet come to an end.
    let degrees = parts.iter().zip(0..).map(|(part, power)| part.degree_bound() + power);
    let horizon = if is_monic(h) { u32::MAX } else { degrees.max().unwrap_or(0) };
    let gain = h.low.map_or(0, |low| low.order().saturating_sub(h.level));
    let (queue, deferred) = (BTreeMap::new(), BTreeMap::new());
    let mut division = Division { divisor: h, gain, error, queue, deferred, work: 0, kept: Vec::new(), quotient: None };
    for (part, power) in parts.iter().zip(0..) {
        ring.field.budget().charge(part.terms().len())?;
        for (monomial, coefficient) in part.terms() {
            division.enqueue(*monomial, power, coefficient.clone(), ring);
        }
    }
    division.run(horizon, fidelity, ring)
}

/// A division in the local ring, lowest terms first.
struct Division<'a> {
    divisor: &'a Leading,
    /// What one division by the pivot's power adds to the order, at least.
    gain: u32,
    error: Option<Bound>,
    queue: BTreeMap<Waiting, Scalar>,
    /// What is still to join the queue, by a lower bound for its order there.
    deferred: BTreeMap<u32, Vec<Multiple>>,
    work: usize,
    kept: Vec<Term>,
    /// A bound for the quotient, kept only if the divisor has an error.
    quotient: Option<Bound>,
}

impl Division<'_> {
    /// `monomial` times a power of the new coordinate, in the place of the pivot.
    fn lifted(&self, monomial: &Monomial, power: u32) -> Monomial {
        monomial.with(self.divisor.pivot, monomial[self.divisor.pivot] + power)
    }

    /// The least order that the remainder of such a product can have.
    fn order(&self, monomial: &Monomial, power: u32) -> u32 {
        let steps = monomial[self.divisor.pivot] / self.divisor.level;
        (monomial.degree() + power).saturating_add(steps.saturating_mul(self.gain))
    }

    fn enqueue(&mut self, monomial: Monomial, power: u32, coefficient: Scalar, ring: Ring) {
        let Leading { pivot, scale, .. } = self.divisor;
        let known_factor = if scale.is_identically_zero() { monomial } else { monomial.with(*pivot, power) };
        if self.error.is_some_and(|error| error.contains(&known_factor)) {
            return;
        }
        let (order, exponent) = (self.order(&monomial, power), monomial[*pivot]);
        match self.queue.entry(Waiting { order, exponent: Reverse(exponent), monomial, power }) {
            Entry::Vacant(slot) => drop(slot.insert(coefficient)),
            Entry::Occupied(mut slot) => {
                *slot.get_mut() = ring.field.add(slot.get(), &coefficient);
                if slot.get().is_identically_zero() {
                    slot.remove();
                }
            }
        }
    }

    /// Adds `multiple` to the queue as far as it may have this `order`, and defers the rest.
    fn expand(&mut self, mut multiple: Multiple, order: u32, ring: Ring) -> Attempt<()> {
        let Leading { jet, level, pivot, .. } = self.divisor;
        let (terms, base) = (jet.poly().terms(), self.order(&multiple.monomial, multiple.power));
        let end = terms.partition_point(|(m, _)| base.saturating_add(m.degree()) <= order).max(EAGER).min(terms.len());
        let due = terms[multiple.from..end].iter().filter(|(m, _)| *m != Monomial::power(*pivot, *level));
        self.pay(due.clone().map(|(_, c)| c.weight()).sum(), &multiple.coefficient, ring)?;
        for (m, c) in due {
            self.enqueue(m.times(&multiple.monomial), multiple.power, ring.field.mul(c, &multiple.coefficient), ring);
        }
        if let Some((next, _)) = terms.get(end) {
            multiple.from = end;
            self.deferred.entry(base.saturating_add(next.degree())).or_default().push(multiple);
        }
        Ok(())
    }

    fn pay(&mut self, weight: usize, coefficient: &Scalar, ring: Ring) -> Attempt<()> {
        let cost = weight.saturating_mul(coefficient.weight());
        self.work += cost;
        Ok(ring.field.budget().charge(cost)?)
    }

    fn run(mut self, horizon: u32, fidelity: Fidelity, ring: Ring) -> Attempt<Jet> {
        let (mut patience, mut looked) = (3 * ring.degrees, false);
        while let Some(order) = self.next_order() {
            if patience == 0 && (order > horizon || self.work > 16 * ring.size) {
                break;
            }
            if !self.kept.is_empty() && !looked && fidelity == Fidelity::UpToUnit {
                looked = true;
                if self.is_monomial_times_unit() {
                    break;
                }
            }
            for multiple in self.deferred.remove(&order).unwrap_or_default() {
                self.expand(multiple, order, ring)?;
            }
            while let Some(slot) = self.queue.first_entry().filter(|slot| slot.key().order == order) {
                let (waiting, coefficient) = slot.remove_entry();
                self.divide(waiting, coefficient, ring)?;
            }
            patience = patience.saturating_sub(1).min(if self.kept.is_empty() { u32::MAX } else { ring.degrees });
        }
        self.finish(ring)
    }

    fn next_order(&self) -> Option<u32> {
        let waiting = self.queue.keys().next().map(|waiting| waiting.order);
        waiting.into_iter().chain(self.deferred.keys().next().copied()).min()
    }

    /// Keeps a term, or replaces the pivot's power in it by what the equation says.
    fn divide(&mut self, Waiting { order, monomial, power, .. }: Waiting, c: Scalar, ring: Ring) -> Attempt<()> {
        let (Leading { jet, level, pivot, inverse, scale, .. }, field) = (self.divisor, ring.field);
        let Some(multiple) = monomial.over(&Monomial::power(*pivot, *level)) else {
            self.kept.push((self.lifted(&monomial, power), c));
            return Ok(());
        };
        field.budget().admit((monomial.degree() + power).into(), self.queue.len())?;
        if !jet.is_exact() {
            self.quotient = Bound::sum(self.quotient, Some(Bound::principal(self.lifted(&multiple, power))));
        }
        let factor = field.mul(&c, inverse);
        self.pay(scale.weight(), &factor, ring)?;
        for (m, c) in scale.terms() {
            self.enqueue(m.times(&multiple), power + 1, field.mul(c, &factor), ring);
        }
        self.expand(Multiple { monomial: multiple, power, coefficient: field.neg(&factor), from: 0 }, order, ring)
    }

    fn is_reduced(&self, waiting: &Waiting) -> bool {
        waiting.exponent.0 < self.divisor.level
    }

    /// Bounds for all that is not yet divided.
    fn outstanding(&self) -> impl Iterator<Item = Bound> {
        let (h, mut tails) = (self.divisor, BTreeMap::new());
        let waiting = self.queue.keys().filter(|waiting| !self.is_reduced(waiting));
        let waiting = waiting.map(|waiting| (Bound::principal(waiting.monomial), waiting.power));
        let deferred = self.deferred.values().flatten().filter_map(move |multiple| {
            let around = || Bound::around(h.jet.poly().support().skip(multiple.from));
            let tail: Bound = (*tails.entry(multiple.from).or_insert_with(around))?;
            Some((tail.times(Bound::principal(multiple.monomial)), multiple.power))
        });
        let undivided = waiting.chain(deferred).filter_map(|(bound, power)| {
            Some(h.close(bound)?.times(Bound::principal(Monomial::power(h.pivot, power))))
        });
        let inherited = self.quotient.zip(h.jet.error()).and_then(|(quotient, error)| h.close(quotient.times(error)));
        undivided.chain(inherited).chain(self.error)
    }

    fn is_monomial_times_unit(&self) -> bool {
        let first = &self.kept[0].0;
        let reduced = self.queue.keys().filter(|waiting| self.is_reduced(waiting));
        let reduced = reduced.map(|waiting| self.lifted(&waiting.monomial, waiting.power));
        self.kept.iter().map(|(m, _)| *m).chain(reduced).all(|m| first.divides(&m))
            && self.outstanding().all(|bound| first.divides(&bound.factor) && bound.order() > first.degree())
    }

    fn finish(mut self, ring: Ring) -> Attempt<Jet> {
        let error = self.outstanding().reduce(Bound::plus);
        for (waiting, coefficient) in std::mem::take(&mut self.queue) {
            if self.is_reduced(&waiting) {
                self.kept.push((self.lifted(&waiting.monomial, waiting.power), coefficient));
            }
        }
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
                f = finite(remainder(&f, h, fidelity, ring)?);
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
