//! Weaving `inv_new` (§4.3).

use super::companion::rounded_products;
use super::leading::{Derivative, leading_generators, sigma};
use super::saturation::{saturate, taylor_coefficients};
use super::stage::{Young, basis, weak_order};
use super::weave::LastYear;
use super::{Stage, Weave, rational};
use crate::algebra::{Monomial, Ratio, Var};
use crate::certificate::{NewUnit, Strand, WeakOrder};
use crate::verifier::local::{Basis, Element, Precision, Ring, Variety};
use crate::verifier::place::Place;
use crate::verifier::stop::{Checked, Stop};
use crate::verifier::vars::Vars;
use num_traits::Zero;

/// A filtration on the subvariety of the stage before, as the stage keeps it.
struct Filtration {
    contacts: Vec<Element>,
    higher: Vec<Element>,
    generators: Vec<Element>,
}

struct Weaver<'a> {
    place: &'a Place<'a>,
    ring: Ring<'a>,
    /// Where the leading generators of level 1 vanish, of the stages so far.
    variety: Variety<'a>,
}

pub fn weave(place: &Place, last_year: LastYear, precision: Precision) -> Checked<Weave> {
    let (ring, frame) = (place.ring(precision), &place.frame);
    let mut weaver = Weaver { place, ring, variety: Variety::new(ring) };
    let expected = last_year.stages.len();
    let (mut units, mut stages) = (Vec::with_capacity(expected), Vec::with_capacity(expected));
    // Generators of the stage's filtration up to saturation, and its divisors.
    let (mut seeds, mut divisors) = (place.generators(precision)?.into_owned(), frame.boundary());
    // Last year's stages from this one on, as long as the units before it are as last year.
    let mut history = last_year.stages;
    loop {
        let dimension = place.setting.dimension() - weaver.variety.codimension();
        if ring.field.characteristic() == 0 {
            seeds = rational::split_tight(seeds, ring)?;
        }
        let leading = leading_generators(&seeds, dimension, ring)?;
        let levels = leading.iter().map(|generator| generator.level);
        let same_sigma = |last: &&Stage| last.contacts.iter().chain(&last.higher).map(|h| h.level).eq(levels.clone());
        let last = history.first().filter(same_sigma);
        let born = last.map_or(frame.year, |last| last.born);
        let (young_vars, aged) = frame.split(&divisors, born);
        let (filtration, young) = match last {
            Some(last) => (weaver.live_on(last, &young_vars)?, last.young_after(last_year.centre, &young_vars, frame)?),
            None => (weaver.saturate(&seeds, &leading)?, Vec::new()),
        };
        let basis = basis(&filtration.higher, &young_vars, ring)?;
        let weak_order = match last {
            Some(last) if last.is_monomial() => last.weak_order,
            _ => weak_order(&filtration.generators, &basis, &young, ring)?,
        };
        let count = u32::try_from(aged.len()).unwrap_or(u32::MAX);
        units.push(NewUnit {
            sigma: sigma(dimension, levels.clone(), ring.field.characteristic()),
            weak_order,
            aged: count,
        });

        let last = last.filter(|last| last.weak_order == weak_order);
        let is_extreme = !matches!(weak_order, WeakOrder::Finite(value) if !value.is_zero());
        let stops = is_extreme && aged.is_empty();
        let companion = match (weak_order, last) {
            _ if stops => Vec::new(),
            (WeakOrder::Infinite, _) => filtration.higher.clone(),
            _ if is_extreme => [&filtration.higher[..], &filtration.generators].concat(),
            (_, Some(last)) => weaver.transform(&last.companion)?,
            (WeakOrder::Finite(weak_order), None) => weaver.companion(&filtration, &basis, &young, weak_order)?,
        };
        if !stops {
            seeds.clone_from(&companion);
            for &var in aged.iter() {
                seeds.extend(weaver.variety.restrict(Element::variable(var))?);
            }
        }
        history = if last.is_some_and(|last| last.aged.len() == aged.len()) { &history[1..] } else { &[] };
        let companion_born = last.map_or(frame.year, |last| last.companion_born);
        let Filtration { contacts, higher, mut generators } = filtration;
        if weak_order == WeakOrder::Infinite || stops {
            // The weak order stays while the stage lives, and no companion is built from these.
            generators.clear();
        }
        stages.push(Stage { born, contacts, higher, generators, weak_order, young, aged, companion, companion_born });
        if stops {
            return Ok(Weave { strand: Strand::New(units), stages, coordinates: weaver.coordinates() });
        }
        if let [.., before, unit] = &units[..]
            && before.sigma == unit.sigma
            && before.aged == 0
        {
            return Err(Stop::Unexpected("σ or the number of divisors falls from stage to stage"));
        }
        divisors = young_vars;
    }
}

/// A subspace on which `count` of the `coordinates` vanish, and along which every seed is seen to have the order of its level.
fn singular_subspace(seeds: &[Element], coordinates: &[Var], count: usize) -> Option<Vars> {
    if count == coordinates.len() {
        return Some(coordinates.iter().copied().collect());
    }
    let chosen =
        |subset: u32| coordinates.iter().zip(0..).filter(move |(_, bit)| subset >> bit & 1 == 1).map(|(var, _)| *var);
    let subsets = (1..1u32 << coordinates.len()).filter(|subset| subset.count_ones() as usize == count);
    subsets
        .map(|subset| chosen(subset).collect::<Vars>())
        .find(|vars| seeds.iter().all(|seed| seed.order_bound_along(vars) >= seed.level))
}

impl Weaver<'_> {
    /// The coordinates on the subvariety.
    fn coordinates(&self) -> Vars {
        self.variety.coordinates(self.place.setting.dimension())
    }

    fn transform(&self, elements: &[Element]) -> Checked<Vec<Element>> {
        self.variety.restrict_all(self.place.transform(elements, self.ring.precision)?)
    }

    /// The transform of last year's filtration.
    fn live_on(&mut self, last: &Stage, young: &[Var]) -> Checked<Filtration> {
        let contacts = self.transform(&last.contacts)?;
        contacts.iter().try_for_each(|contact| self.variety.cut(contact, young))?;
        let higher = self.transform(&last.higher)?;
        if (contacts.len(), higher.len()) != (last.contacts.len(), last.higher.len()) {
            return Err(Stop::Unexpected("the transform of a leading generator system is one"));
        }
        Ok(Filtration { contacts, higher, generators: self.transform(&last.generators)? })
    }

    /// The saturation of `seeds`, whose leading generators are `leading`.
    fn saturate(&mut self, seeds: &[Element], leading: &[Derivative]) -> Checked<Filtration> {
        let (ring, coordinates, before) = (self.ring, self.coordinates(), self.variety.codimension());
        let (linear, higher) = leading.split_at(leading.partition_point(|generator| generator.level == 1));
        let subspace = singular_subspace(seeds, &coordinates, linear.len());
        let contacts: Vec<Element> = if let Some(subspace) = &subspace {
            subspace.iter().copied().map(Element::variable).collect()
        } else {
            linear.iter().map(|generator| generator.element(seeds, ring)).collect::<Checked<_>>()?
        };
        contacts.iter().try_for_each(|contact| self.variety.cut(contact, &[]))?;
        let pivots: Vars = self.variety.pivots().skip(before).collect();
        let mut filtration = Filtration { contacts, higher: Vec::new(), generators: Vec::new() };
        if subspace.is_some() {
            return Ok(filtration);
        }
        if ring.field.characteristic() == 0 {
            filtration.generators = rational::coefficients(seeds, &pivots, &self.variety, ring)?;
            return Ok(filtration);
        }
        let mut coefficients = Vec::new();
        for seed in seeds {
            coefficients.append(&mut taylor_coefficients(seed, &pivots, &self.variety, ring)?);
        }
        let coordinates = self.coordinates();
        let generators = saturate(coefficients, &coordinates, ring)?;
        // They are chosen again among the generators, so that no copy of one stays behind with a constant term to prove zero.
        let chosen = leading_generators(&generators, coordinates.len(), ring)?;
        if !chosen.iter().map(|generator| generator.level).eq(higher.iter().map(|generator| generator.level)) {
            return Err(Stop::Unexpected("σ is the same on the subvariety"));
        }
        filtration.higher =
            chosen.iter().map(|generator| generator.element(&generators, ring)).collect::<Checked<_>>()?;
        let is_chosen =
            |index: usize| chosen.iter().any(|generator| generator.of == index && generator.by == Monomial::ONE);
        filtration.generators =
            (0..).zip(generators).filter(|(index, _)| !is_chosen(*index)).map(|(_, generator)| generator).collect();
        Ok(filtration)
    }

    /// The companion, built anew for a positive and finite weak order.
    fn companion(
        &self,
        filtration: &Filtration,
        basis: &Basis,
        young: &[Young],
        weak_order: Ratio,
    ) -> Checked<Vec<Element>> {
        let (field, generators) = (self.ring.field, &filtration.generators);
        if field.characteristic() == 0 {
            let mut companion = rational::residual(generators, young, weak_order, field)?;
            companion.extend(rational::monomial_element(young, weak_order, field)?);
            return Ok(companion);
        }
        let mut companion = rounded_products(generators, basis, young, weak_order, &self.coordinates(), self.ring)?;
        companion.extend_from_slice(&filtration.higher);
        // From μ̃ = 1 on, a generator that is its own constant term is a multiple of its rounded quotient.
        for generator in generators {
            if weak_order < Ratio::ONE || (basis.len() > 0 && !basis.leaves(&generator.expand(self.ring)?)) {
                companion.push(generator.clone());
            }
        }
        Ok(companion)
    }
}
