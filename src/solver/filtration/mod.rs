//! Idealistic filtrations, as lists of generators.
//!
//! In characteristic p the paper's constructions are followed to the letter, with [`Element`]. In characteristic 0 only the
//! integral closure matters (`spec/invariants.md`), and [`Marked`] does with far fewer generators.

mod companion;
mod contact;
mod element;
mod marked;
mod modular;
mod prune;
mod ridge;
mod saturation;

pub use element::Element;
pub use marked::Marked;

use super::series::{Jet, Leading, Ring, Step, VarSet, reduce};
use super::stop::{Attempt, Stop};
use crate::algebra::{Monomial, Poly, Ratio, Scalar, Var};
use crate::certificate::{Sigma, WeakOrder};

/// A young divisor with its μ.
#[derive(Clone, Copy, Debug)]
pub struct Young {
    pub var: Var,
    pub mu: Ratio,
}

impl Young {
    /// `jet` with the better bound on its error that comes from its being a multiple of the `divisors`, at this level.
    pub fn sharpened(mut jet: Jet, level: u32, divisors: &[Self], ring: Ring) -> Attempt<Jet> {
        for divisor in if jet.is_exact() { &[] } else { divisors } {
            let power = Monomial::power(divisor.var, element::whole((divisor.mu * i128::from(level)).ceil())?);
            jet = jet.over(&power)?.mul_term(&power, &Scalar::ONE, ring)?;
        }
        Ok(jet)
    }
}

/// A generator of a filtration, with its level.
pub trait Generator: Clone + Sized {
    fn new(jet: Jet, level: u32) -> Self;

    fn is_exact(&self) -> bool;

    /// A lower bound for the order divided by the level.
    fn ratio(&self) -> Ratio;

    /// Whether known terms attain [`Self::ratio`].
    fn has_known_order(&self) -> bool;

    /// The series that the generator is a product of.
    fn factors(&self) -> impl Iterator<Item = &Jet>;

    /// Forms that determine the initial form, if the order equals the level.
    fn tight_forms(&self, ring: Ring) -> Attempt<Vec<Poly>>;

    fn transform(&self, step: &Step, ring: Ring) -> Attempt<Option<Self>>;

    /// The constant term, which the young divisors are known to divide; `None` if it is zero.
    fn constant_term(&self, system: &[Leading], young: &[Young], ring: Ring) -> Attempt<Option<Self>>;

    /// Fewer and simpler generators of the same filtration.
    fn prune(generators: Vec<Self>, ring: Ring) -> Attempt<Vec<Self>>;

    /// The differential saturation, whose σ is given.
    fn saturate(generators: Vec<Self>, sigma: &Sigma, ring: Ring) -> Attempt<Presentation<Self>>;

    /// What the companion adds to a filtration whose weak order is positive and finite, up to saturation.
    fn companion(of: &Presentation<Self>, young: &[Young], weak_order: Ratio, ring: Ring) -> Attempt<Vec<Self>>;
}

/// The transforms of `generators`.
pub fn transform_all<G: Generator>(generators: &[G], step: &Step, ring: Ring) -> Attempt<Vec<G>> {
    generators.iter().filter_map(|g| g.transform(step, ring).transpose()).collect()
}

/// σ of the saturation of `generators`.
pub fn sigma<G: Generator>(generators: &[G], ring: Ring) -> Attempt<Sigma> {
    let mut forms = Vec::new();
    for generator in generators {
        forms.extend(generator.tight_forms(ring)?);
    }
    ridge::sigma(forms, ring)
}

/// The leading generators of a monomial whose level is its degree: each variable to the greatest power of p in its exponent.
pub fn leading_powers(monomial: &Monomial, p: u32) -> Monomial {
    Monomial::new(monomial.exponents().map(|exponent| {
        let powers = std::iter::successors(Some(1u32), |power| power.checked_mul(p).filter(|_| p > 0));
        powers.take_while(|power| exponent > 0 && exponent.is_multiple_of(*power)).last().unwrap_or(0)
    }))
}

/// A filtration, as its leading generators and the constant terms of the others.
#[derive(Clone, Debug)]
pub struct Presentation<G> {
    pub leading: Vec<Leading>,
    pub rest: Vec<G>,
}

impl<G: Generator> Presentation<G> {
    /// The maximal ideal at level 1, which contains every filtration that is singular at the point.
    pub fn maximal(ring: Ring) -> Attempt<Self> {
        let leading = (0..ring.dimension).map(|var| Leading::new(Jet::variable(var), 1, var, ring));
        Ok(Self { leading: leading.collect::<Attempt<_>>()?, rest: Vec::new() })
    }

    pub fn is_exact(&self) -> bool {
        self.leading.iter().all(|h| h.jet.is_exact()) && self.rest.iter().all(G::is_exact)
    }

    pub fn generators(&self) -> impl Iterator<Item = G> {
        self.leading.iter().map(|h| G::new(h.jet.clone(), h.level)).chain(self.rest.iter().cloned())
    }

    /// The transform, where the leading generators stay such. No pivot is among `avoided` (condition (♡)).
    pub fn transform(&self, step: &Step, avoided: VarSet, young: &[Young], ring: Ring) -> Attempt<Self> {
        let mut leading = Vec::new();
        for h in &self.leading {
            let jet = reduce(&step.transform(&h.jet, h.level, ring)?, &leading, ring)?;
            let pivots = Leading::pivots(&jet, h.level).filter(|(var, _)| !avoided.contains(*var));
            let pivot =
                pivots.min_by_key(|(var, c)| (*var != h.pivot, Leading::difficulty(&jet, h.level, *var), c.height()));
            let (pivot, _) = pivot.ok_or(Stop::Imprecise("a leading generator"))?;
            leading.push(Leading::new(jet, h.level, pivot, ring)?);
        }
        Self::reduced(leading, &transform_all(&self.rest, step, ring)?, young, ring)
    }

    /// The filtration generated by `leading` and the constant terms of `others`.
    pub fn reduced(leading: Vec<Leading>, others: &[G], young: &[Young], ring: Ring) -> Attempt<Self> {
        let rest = others.iter().filter_map(|g| g.constant_term(&leading, young, ring).transpose());
        Ok(Self { rest: G::prune(rest.collect::<Attempt<_>>()?, ring)?, leading })
    }

    /// μ less the μ of the young divisors. If no constant term shows a term, they are guessed to be zero and dropped.
    pub fn weak_order(&mut self, young: &[Young], ring: Ring) -> Attempt<WeakOrder> {
        let height = |g: &G| g.factors().filter_map(|f| f.poly().terms().first()).map(|(_, c)| c.height()).max();
        let Some(least) = self.rest.iter().min_by_key(|g| (g.ratio(), !g.has_known_order(), height(g))) else {
            return Ok(WeakOrder::Infinite);
        };
        if least.has_known_order() {
            for factor in least.factors() {
                factor.poly().order(ring.field)?;
            }
            let weak_order = least.ratio() - young.iter().map(|divisor| divisor.mu).sum::<Ratio>();
            return if weak_order < Ratio::ZERO {
                Err(Stop::Imprecise("a weak order"))
            } else {
                Ok(WeakOrder::Finite(weak_order))
            };
        }
        let looks_zero = |g: &G| g.factors().any(|f| f.is_blank() && f.order_bound() > ring.degrees / 2);
        if !self.rest.iter().all(looks_zero) || !young.is_empty() {
            return Err(Stop::Imprecise("a weak order"));
        }
        ring.guess();
        self.rest.clear();
        Ok(WeakOrder::Infinite)
    }
}
