//! A stage of the weaving, and its weak order (§4.2, §3.3).

use super::fraction::{quotient, sum};
use crate::algebra::{Field, Ratio, Var};
use crate::certificate::{WeakOrder, Year};
use crate::verifier::local::{Basis, Element, Ring};
use crate::verifier::place::Frame;
use crate::verifier::stop::{Checked, Stop};
use crate::verifier::vars::Vars;
use num_traits::{Signed, Zero};

/// One stage in one year.
pub struct Stage {
    pub born: Year,
    /// The hypersurfaces that this stage adds to those of the stages before it, on whose intersection they are given.
    pub contacts: Vec<Element>,
    /// The leading generators of levels above 1, on the stage's subvariety.
    pub higher: Vec<Element>,
    /// The other generators of the filtration, on the stage's subvariety.
    pub generators: Vec<Element>,
    pub weak_order: WeakOrder,
    pub young: Vec<Young>,
    /// The divisors that s counts.
    pub aged: Vars,
    /// The companion on the stage's subvariety, up to saturation.
    pub companion: Vec<Element>,
    /// The year in which the weak order took its value.
    pub companion_born: Year,
}

/// A young divisor.
#[derive(Clone, Copy)]
pub struct Young {
    pub var: Var,
    pub year: Year,
    /// Its μ. Where the weak order is ∞, so is every μ, and this is 0.
    pub mu: Ratio,
}

impl Stage {
    /// The young divisors `vars` of this stage a year later, with their μ by the lemma on the μ of a divisor.
    pub fn young_after(&self, centre: &[Var], vars: &[Var], frame: &Frame) -> Checked<Vec<Young>> {
        let young = |var: Var| {
            let known = if frame.divisors[var] == Some(frame.year) {
                Some(Young { var, year: frame.year, mu: self.next_mu(centre)? })
            } else {
                self.young.iter().find(|young| young.var == var).copied()
            };
            known.filter(|young| !young.mu.is_negative()).ok_or(Stop::Unexpected("a young divisor has a μ"))
        };
        let mut all = Vec::with_capacity(vars.len());
        for &var in vars {
            all.push(young(var)?);
        }
        Ok(all)
    }

    /// Whether this is the last stage of the monomial case. It stays so while it lives, by the lemma on the monomial case, and
    /// so needs neither generators nor a companion.
    pub fn is_monomial(&self) -> bool {
        matches!(self.weak_order, WeakOrder::Finite(value) if value.is_zero()) && self.aged.is_empty()
    }

    /// Whether no precision would add to it.
    pub fn is_exact(&self) -> bool {
        [&self.contacts, &self.higher, &self.generators, &self.companion].into_iter().flatten().all(Element::is_exact)
    }

    fn next_mu(&self, centre: &[Var]) -> Checked<Ratio> {
        let WeakOrder::Finite(weak_order) = self.weak_order else { return Ok(Ratio::ZERO) };
        let containing = self.young.iter().filter(|young| centre.contains(&young.var));
        sum(containing.map(|young| young.mu).chain([weak_order, -Ratio::ONE]))
    }
}

/// The leading generators of higher level as a standard basis whose pivots are no young divisors.
pub fn basis(higher: &[Element], young: &[Var], ring: Ring) -> Checked<Basis> {
    let mut basis = Basis::default();
    for generator in higher {
        if !basis.insert(generator.expand(ring)?, generator.level, young, ring)? {
            return Err(Stop::Unexpected("the transform of a leading generator system is one"));
        }
    }
    Ok(basis)
}

/// The constant term of an element in powers of the leading generators; `None` if it is proved to be zero.
pub fn constant_term(element: &Element, leading: &Basis, ring: Ring) -> Checked<Option<Element>> {
    if leading.len() == 0 {
        return Ok(Some(element.clone()));
    }
    let series = element.expand(ring)?;
    if leading.leaves(&series) {
        return Ok(Some(element.clone()));
    }
    Element::new(leading.remainder(&series, ring)?, element.level, ring.field)
}

/// μ̃ or w-ord: the least order of a constant term per unit of level, less the μ of the young divisors.
pub fn weak_order(generators: &[Element], leading: &Basis, young: &[Young], ring: Ring) -> Checked<WeakOrder> {
    let mut sorted: Vec<&Element> = generators.iter().collect();
    sorted.sort_by_cached_key(|element| Slope::of(element));
    // The constant terms with the least bound so far. Taking a constant term does not lower an order.
    let mut least: Vec<Element> = Vec::new();
    for element in sorted {
        let best = least.first().map(Slope::of);
        if best.is_some_and(|best| best < Slope::of(element)) {
            break;
        }
        let Some(term) = constant_term(element, leading, ring)? else { continue };
        if best.is_some_and(|best| Slope::of(&term) < best) {
            least.clear();
        }
        if least.first().is_none_or(|first| Slope::of(first) == Slope::of(&term)) {
            least.push(term);
        }
    }
    let Some(first) = least.first() else { return Ok(WeakOrder::Infinite) };
    let order = quotient(first.order_bound().into(), first.level.into());
    attained(least, ring.field)?;
    let weak_order = sum(young.iter().map(|young| -young.mu).chain([order]))?;
    if order.numer() < order.denom() || weak_order.is_negative() {
        return Err(Stop::Unexpected("a stage is singular, and its weak order is not negative"));
    }
    Ok(WeakOrder::Finite(weak_order))
}

/// Proves that one of the elements has the order that its bound gives.
fn attained(mut elements: Vec<Element>, field: &Field) -> Checked {
    elements.sort_by_key(|element| element.factors.len());
    for element in elements {
        match element.order(field) {
            Err(Stop::Imprecise(_)) => {}
            other => return other.map(drop),
        }
    }
    Err(Stop::Imprecise("the weak order"))
}

/// The bound for the order of an element, per unit of level. Unlike a `Ratio`, it is compared without a division.
#[derive(Clone, Copy)]
struct Slope(u64, u64);

impl Slope {
    fn of(element: &Element) -> Self {
        Self(element.order_bound().into(), element.level.into())
    }
}

impl Ord for Slope {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        (self.0 * other.1).cmp(&(other.0 * self.1))
    }
}

impl PartialOrd for Slope {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Slope {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Slope {}

/// An exponent or a level that is known to be a natural number, held to the limit on degrees.
pub fn natural(value: Ratio, field: &Field) -> Checked<u32> {
    let unexpected = || Stop::Unexpected("an exponent is a natural number");
    let value = u64::try_from(value.to_integer()).ok().filter(|_| value.is_integer()).ok_or_else(unexpected)?;
    field.budget().admit(value, 0)?;
    u32::try_from(value).map_err(|_| unexpected())
}

/// L, the least common denominator of a weak order and the μ of the young divisors.
pub fn common_denominator(weak_order: Ratio, young: &[Young], field: &Field) -> Checked<u32> {
    let first = natural((*weak_order.denom()).into(), field)?;
    young
        .iter()
        .try_fold(first, |scale, young| natural(num_integer::lcm(scale.into(), *young.mu.denom()).into(), field))
}
