//! The companion in characteristic p (§4.2, steps 1 to 5).

use super::rational::monomial_part;
use super::saturation::{Fractional, Monomials, Quotient, Saturation, divides};
use super::stage::{Young, common_denominator, constant_term, natural};
use crate::algebra::{Monomial, Ratio, Var};
use crate::verifier::local::{Basis, Element, Ring};
use crate::verifier::stop::Checked;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// The rounded products of the elements c_f / Mᵃ and their logarithmic derivatives, as far as they are needed to generate the
/// same saturation. The weak order is positive and finite, and the generators are functions of `coordinates`.
pub fn rounded_products(
    generators: &[Element],
    leading: &Basis,
    young: &[Young],
    weak_order: Ratio,
    coordinates: &[Var],
    ring: Ring,
) -> Checked<Vec<Element>> {
    let field = ring.field;
    let scale = common_denominator(weak_order, young, field)?;
    let (mut quotients, mut integral) = (Vec::new(), Vec::new());
    for generator in generators {
        let Some(mut term) = constant_term(generator, leading, ring)? else { continue };
        let level = i128::from(generator.level);
        let divisor = monomial_part(young, |mu| (mu * level).ceil(), field)?;
        // A multiple of a leading generator of at least the quotient's level is in the companion anyway.
        if !term.is_exact()
            && leading.least_level().is_some_and(|least| weak_order * level <= i128::from(least).into())
            && let Some(multiple) = leading.congruent_multiple(&generator.expand(ring)?, &divisor, ring)?
        {
            let Some(exact) = Element::new(multiple, generator.level, field)? else { continue };
            term = exact;
        }
        let term = term.divisible_by(&divisor, field)?;
        let weight = level * i128::from(scale);
        let numerator = Element { level: natural(weak_order * weight, field)?, ..term };
        let denominator = monomial_part(young, |mu| mu * weight, field)?;
        let quotient = Quotient { numerator, denominator, class: generator.level % scale };
        // The derivatives of an element of class 0 come with the next saturation. A monomial is kept for what it prunes.
        if quotient.class == 0 && !quotient.numerator.factors.is_empty() { &mut integral } else { &mut quotients }
            .push(quotient);
    }
    let logarithmic: Vec<Var> = young.iter().map(|young| young.var).collect();
    let saturation = Saturation::new(scale, coordinates, &logarithmic, ring);
    // Where products of series may follow, those derivatives are worth forming for what they prune.
    if quotients.iter().filter(|quotient| !quotient.numerator.factors.is_empty()).count() > 2 {
        quotients.extend_from_slice(&integral);
    }
    let integral = integral.iter().map(|quotient| saturation.fractional(quotient)).collect::<Checked<Vec<_>>>()?;
    let (monomials, others) = saturation.of(quotients)?;
    let others = others.into_iter().filter(|other| other.class != 0);
    let factors: Vec<Fractional> =
        monomials.clone().into_generators().into_iter().chain(others).chain(integral).collect();
    products(&factors, &monomials, scale, ring)
}

/// A product of factors.
struct Product {
    fractional: Fractional,
    /// The classes of its sub-products, itself included.
    classes: BTreeSet<u32>,
}

/// The roundings of the products with no proper sub-product of class 0, shortest first. One that is a multiple of an earlier
/// one of its class, at no higher level, is left out.
fn products(factors: &[Fractional], monomials: &Monomials, scale: u32, ring: Ring) -> Checked<Vec<Element>> {
    let field = ring.field;
    let single = |factor: &Fractional| Product { fractional: factor.clone(), classes: [factor.class].into() };
    let mut pending: VecDeque<Product> = factors.iter().map(single).collect();
    let mut earlier: BTreeMap<u32, Vec<Element>> = BTreeMap::new();
    for factor in factors {
        earlier.entry(factor.class).or_default().push(factor.element.clone());
    }
    let mut rounded = Rounded::default();
    while let Some(Product { fractional: Fractional { element, class }, classes }) = pending.pop_front() {
        field.budget().charge(rounded.others.len() + 16 * rounded.monomials.len())?;
        rounded.insert(&element, scale);
        if class == 0 {
            continue;
        }
        for factor in factors.iter().filter(|factor| factor.class != 0) {
            let total = (class + factor.class) % scale;
            if total != 0 && classes.contains(&(scale - factor.class)) {
                continue;
            }
            let rivals = earlier.entry(total).or_default();
            field.budget().charge(64 + classes.len() + rivals.len() + 16 * monomials.len())?;
            field.budget().admit(u64::from(element.level) + u64::from(factor.element.level), pending.len())?;
            let mut product = Element { level: element.level + factor.element.level, ..element.clone() };
            product.multiply(&factor.element, 1, field)?;
            if rivals.iter().rev().any(|rival| divides(rival, &product))
                || (!product.factors.is_empty() && monomials.generate_all(&product, scale))
            {
                continue;
            }
            rivals.retain(|rival| !divides(&product, rival));
            rivals.push(product.clone());
            let sums = classes.iter().map(|class| (class + factor.class) % scale);
            let classes = classes.iter().copied().chain(sums).chain([factor.class]).collect();
            pending.push_back(Product { fractional: Fractional { element: product, class: total }, classes });
        }
    }
    Ok(rounded.into_generators())
}

/// Generators with integral exponents and levels.
#[derive(Default)]
struct Rounded {
    monomials: Monomials,
    others: Vec<Element>,
}

impl Rounded {
    fn insert(&mut self, fractional: &Element, scale: u32) {
        let monomial = Monomial::new(fractional.monomial.exponents().map(|exponent| exponent.div_ceil(scale)));
        let element = Element { level: fractional.level / scale, monomial, factors: fractional.factors.clone() };
        if element.level == 0 {
        } else if element.factors.is_empty() {
            self.monomials.insert(Fractional { element, class: 0 });
        } else if !self.others.iter().any(|other| divides(other, &element)) {
            self.others.retain(|other| !divides(&element, other));
            self.others.push(element);
        }
    }

    fn into_generators(mut self) -> Vec<Element> {
        self.others.retain(|element| !self.monomials.generate_all(element, 1));
        self.monomials.into_generators().into_iter().map(|monomial| monomial.element).chain(self.others).collect()
    }
}
