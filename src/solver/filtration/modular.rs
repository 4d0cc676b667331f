//! Filtrations in characteristic p, where the paper's constructions are followed to the letter.

use super::{Element, Generator, Presentation, Young, companion, prune, saturation};
use crate::algebra::{Poly, Ratio, Term};
use crate::certificate::Sigma;
use crate::solver::series::{Jet, Leading, Ring, Step, reduce};
use crate::solver::stop::Attempt;

impl Generator for Element {
    fn new(jet: Jet, level: u32) -> Self {
        Self { jet, level }
    }

    fn is_exact(&self) -> bool {
        self.jet.is_exact()
    }

    fn ratio(&self) -> Ratio {
        Ratio::new_raw(self.jet.order_bound().into(), self.level.into())
    }

    fn has_known_order(&self) -> bool {
        self.jet.has_known_order()
    }

    fn factors(&self) -> impl Iterator<Item = &Jet> {
        std::iter::once(&self.jet)
    }

    fn tight_forms(&self, _: Ring) -> Attempt<Vec<Poly>> {
        Ok(Some(self.jet.form(self.level)?).into_iter().filter(|form| !form.is_identically_zero()).collect())
    }

    fn transform(&self, step: &Step, ring: Ring) -> Attempt<Option<Self>> {
        Ok(Some(Self { jet: step.transform(&self.jet, self.level, ring)?, level: self.level }))
    }

    fn constant_term(&self, system: &[Leading], young: &[Young], ring: Ring) -> Attempt<Option<Self>> {
        let divisible = |(m, _): &Term| system.iter().any(|h| m[h.pivot] >= h.level);
        let jet = match self.jet.dominant_term() {
            Some(term) if divisible(term) => reduce(&self.jet.clone().without_unit(ring)?, system, ring)?,
            Some(_) => return Ok(Some(self.clone())),
            None => reduce(&self.jet, system, ring)?,
        };
        let jet = Young::sharpened(jet, self.level, young, ring)?;
        Ok((!jet.is_zero()).then_some(Self { jet, level: self.level }))
    }

    fn prune(generators: Vec<Self>, ring: Ring) -> Attempt<Vec<Self>> {
        prune::prune(generators, ring)
    }

    fn saturate(generators: Vec<Self>, sigma: &Sigma, ring: Ring) -> Attempt<Presentation<Self>> {
        saturation::saturate(generators, sigma, ring)
    }

    fn companion(of: &Presentation<Self>, young: &[Young], weak_order: Ratio, ring: Ring) -> Attempt<Vec<Self>> {
        companion::companion(of, young, weak_order, ring)
    }
}
