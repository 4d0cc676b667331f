//! The companion in characteristic p (§4.2, steps 1 to 5).
//!
//! Exponents and levels are multiplied by their common denominator L while the products are formed. The next stage saturates
//! the result, so nothing is added that saturation would bring anyway.

use super::element::whole;
use super::prune::{Basis, prune};
use super::saturation::derivatives;
use super::{Element, Generator, Presentation, Young, leading_powers};
use crate::algebra::{Monomial, Ratio};
use crate::solver::series::{Bound, Jet, Ring, VarSet};
use crate::solver::stop::{Attempt, Stop};
use num_integer::Integer;
use std::collections::{BTreeMap, BTreeSet};

/// The work of queueing a product, for each of its factors.
const PAIR: usize = 16;

/// The fractions that the companion's elements have, in units of 1/L.
struct Fractions<'a> {
    denominator: u32,
    young: &'a [Young],
    weak_order: Ratio,
}

/// A product of elements of fractional level.
#[derive(Clone)]
struct Product {
    element: Element,
    /// Its class in Z/L.
    class: u32,
    /// Its factors, as increasing positions in the list of all factors.
    factors: Vec<usize>,
    /// The classes of its sub-products.
    partial: BTreeSet<u32>,
}

impl Fractions<'_> {
    fn scaled(&self, Element { jet, level }: &Element, ring: Ring) -> Attempt<Element> {
        let n = self.denominator;
        ring.field.budget().admit(u64::from(jet.poly().degree_bound()) * u64::from(n), 0)?;
        let poly = jet.poly().map_monomials(|m| Some(Monomial::new(m.exponents().map(|e| e * n))), ring.field)?;
        let level = whole(Ratio::from(i128::from(*level) * i128::from(n)))?;
        Ok(Element { jet: Jet::new(poly, jet.error().map(|error| error.pow(n))), level })
    }

    /// The element with its exponents rounded up and its level rounded down; `None` if no level is left.
    fn rounded(&self, Element { jet, level }: &Element, ring: Ring) -> Attempt<Option<Element>> {
        let n = self.denominator;
        let up = |m: &Monomial| Monomial::new(m.exponents().map(|e| e.div_ceil(n)));
        let error = jet.error().map(|Bound { factor, vars, depth }| {
            let total = (vars.degree_of(&factor) + depth).div_ceil(n);
            Bound::new(up(&factor), vars, total.saturating_sub(vars.degree_of(&up(&factor))))
        });
        let poly = jet.poly().map_monomials(|m| Some(up(m)), ring.field)?;
        Ok((*level >= n).then(|| Element { jet: Jet::new(poly, error), level: level / n }))
    }

    /// Mᵃ, with each exponent multiplied by `scale`.
    fn monomial(&self, a: u32, scale: u32) -> Attempt<Monomial> {
        let times = i128::from(a) * i128::from(scale);
        self.young.iter().try_fold(Monomial::ONE, |m, divisor| Ok(m.with(divisor.var, whole(divisor.mu * times)?)))
    }

    /// (c/Mᵃ, μ̃a) and its logarithmic derivatives, for the constant term (c, a), scaled. There are none if the monomials of the
    /// saturated `basis` give it, as they then give its derivatives too.
    fn factors(&self, constant: &Element, basis: &Basis, ring: Ring) -> Attempt<Vec<Element>> {
        let exact_level = self.weak_order * i128::from(constant.level);
        let surplus = whole((exact_level.ceil() - exact_level) * i128::from(self.denominator))?;
        let divisor = self.monomial(constant.level, self.denominator)?;
        let quotient = |element: &Element| {
            let Element { jet, level } = self.scaled(element, ring)?;
            Ok::<_, Stop>(Element { jet: jet.over(&divisor)?, level: level - surplus })
        };
        let mut family = vec![Element { jet: constant.jet.clone(), level: whole(exact_level.ceil())? }];
        let Element { jet, level } = quotient(&family[0])?;
        if basis.strip(jet, level).is_zero() {
            return Ok(Vec::new());
        }
        let young: VarSet = self.young.iter().map(|divisor| divisor.var).collect();
        for var in constant.jet.variables().iter() {
            family = derivatives(family, var, young.contains(var), ring)?;
        }
        family.iter().map(quotient).collect()
    }
}

pub fn companion(of: &Presentation<Element>, young: &[Young], weak_order: Ratio, ring: Ring) -> Attempt<Vec<Element>> {
    let denominator = young.iter().fold(*weak_order.denom(), |l, divisor| l.lcm(divisor.mu.denom()));
    let fractions = Fractions { denominator: whole(denominator.into())?, young, weak_order };
    let (mut integral, mut fractional) = (Vec::new(), Vec::new());
    for constant in &of.rest {
        let (a, class) = (constant.level, constant.level % fractions.denominator);
        if class == 0 {
            let level = whole(weak_order * i128::from(a))?;
            integral
                .extend(split_if_tight(Element { jet: constant.jet.over(&fractions.monomial(a, 1)?)?, level }, ring));
        } else {
            fractional.push((constant, class));
        }
    }
    if fractional.is_empty() {
        return Ok(integral);
    }
    let mut known = prune(integral.iter().cloned().chain(of.generators()).collect(), ring)?;
    for var in 0..ring.dimension {
        known = prune(derivatives(known, var, false, ring)?, ring)?;
    }
    let mut basis = Basis::default();
    for element in &known {
        basis.insert(fractions.scaled(element, ring)?, true, ring)?;
    }
    let mut factors = Vec::new();
    for (constant, class) in fractional {
        factors.extend(fractions.factors(constant, &basis, ring)?.into_iter().map(|element| (element, class)));
    }
    for element in products(factors, fractions.denominator, basis, ring)? {
        integral.extend(fractions.rounded(&element, ring)?);
    }
    Ok(integral)
}

/// Generators of the same saturation. A monomial whose degree is its level gives a power of each of its variables.
fn split_if_tight(element: Element, ring: Ring) -> Vec<Element> {
    let Some(monomial) = element.jet.as_monomial().filter(|monomial| monomial.degree() == element.level) else {
        return vec![element];
    };
    let powers = leading_powers(&monomial, ring.field.characteristic());
    powers
        .variables()
        .map(|var| Element { jet: Jet::monomial(Monomial::power(var, powers[var])), level: powers[var] })
        .collect()
}

/// The products of `factors` that have no proper sub-product of class 0, but for those that `basis` or earlier ones give.
fn products(mut factors: Vec<(Element, u32)>, modulus: u32, mut basis: Basis, ring: Ring) -> Attempt<Vec<Element>> {
    factors.sort_by_cached_key(|(e, _)| (e.jet.dominant_term().is_none(), e.ratio(), e.level, e.jet.len()));
    let mut kept: Vec<Product> = Vec::new();
    for (element, class) in factors {
        if let Some(element) = basis.simplify(element, ring)? {
            basis.insert(element.clone(), false, ring)?;
            kept.push(Product { element, class, factors: vec![kept.len()], partial: BTreeSet::from([class]) });
        }
    }
    let count = kept.len();
    // Pairs of a kept product and a factor, lowest order first, so that a product meets those that may give it.
    let mut pending: BTreeMap<(u32, u32, Vec<usize>), (usize, usize)> = BTreeMap::new();
    let mut extended = 0;
    loop {
        for (index, product) in kept.iter().enumerate().skip(extended).filter(|(_, product)| product.class != 0) {
            for (position, factor) in kept[..count].iter().enumerate() {
                let opposite = modulus - factor.class;
                if product.class == opposite || !product.partial.contains(&opposite) {
                    let mut factors = [&product.factors[..], &[position]].concat();
                    factors.sort_unstable();
                    let order = product.element.jet.order_bound() + factor.element.jet.order_bound();
                    let level = product.element.level + factor.element.level;
                    pending.insert((order, u32::MAX - level, factors), (index, position));
                }
            }
            ring.field.budget().charge(count * PAIR * product.factors.len())?;
            ring.field.budget().admit(0, pending.len())?;
        }
        extended = kept.len();
        let Some(((.., factors), (index, position))) = pending.pop_first() else { break };
        let (left, right) = (&kept[index], &kept[position]);
        let level = whole(Ratio::from(i128::from(left.element.level + right.element.level)))?;
        let jet = left.element.jet.mul(&right.element.jet, ring)?;
        if let Some(element) = basis.simplify(Element { jet, level }, ring)? {
            ring.field.budget().charge(PAIR * left.partial.len())?;
            let class = (left.class + right.class) % modulus;
            let shifted = left.partial.iter().map(|partial| (partial + right.class) % modulus);
            let partial = left.partial.iter().copied().chain(shifted).chain([right.class]).collect();
            basis.insert(element.clone(), class == 0, ring)?;
            kept.push(Product { element, class, factors, partial });
        }
    }
    Ok(kept.into_iter().map(|product| product.element).collect())
}
