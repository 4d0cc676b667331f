//! Differential saturation in characteristic p, and its leading generator system (§4.2).

use super::prune::prune;
use super::{Element, Presentation, contact};
use crate::algebra::{Monomial, Scalar, Var};
use crate::certificate::Sigma;
use crate::solver::series::{Jet, Leading, Ring, VarSet, reduce};
use crate::solver::stop::{Attempt, Stop};
use std::cmp::Reverse;

/// The levels of the leading generators that σ promises.
fn levels(sigma: &Sigma, ring: Ring) -> Vec<u32> {
    let (mut levels, mut level) = (Vec::new(), 1u32);
    for &free in sigma.entries() {
        levels.resize(ring.dimension - free as usize, level);
        level = level.saturating_mul(ring.field.characteristic());
    }
    levels
}

pub fn saturate(elements: Vec<Element>, sigma: &Sigma, ring: Ring) -> Attempt<Presentation<Element>> {
    let levels = levels(sigma, ring);
    let mut elements = elements;
    if levels.len() == ring.dimension {
        // The quotient by the leading generators is finite, and no derivative of these terms survives in it.
        let socle: u32 = levels.iter().map(|level| level - 1).sum();
        let cut = |Element { jet, level }| Element { jet: jet.cut(|m| m.degree() <= level + socle), level };
        elements = elements.into_iter().map(cut).collect();
    }
    let mut elements = prune(elements, ring)?;
    let mut leading = Vec::new();
    // Each generator of level 1 removes a variable, before the derivatives in the others multiply the elements.
    for _ in levels.iter().filter(|&&level| level == 1) {
        let tight = elements.iter().filter(|e| e.jet.order_bound() == e.level).map(|e| &e.jet).collect();
        let h = contact::best(tight, elements.iter().map(|e| &e.jet), ring)?;
        let mut coefficients = Vec::new();
        for Element { jet, level } in &elements {
            let expansion = contact::taylor_coefficients(jet, &h, *level, ring)?;
            coefficients.extend(expansion.into_iter().map(|(power, jet)| Element { jet, level: level - power }));
        }
        elements = prune(coefficients, ring)?;
        leading.push(h);
    }
    for var in VarSet::first(ring.dimension).minus(leading.iter().map(|h| h.pivot).collect()).iter() {
        elements = prune(derivatives(elements, var, false, ring)?, ring)?;
    }
    for &level in &levels[leading.len()..] {
        let (index, h) = higher_generator(&elements, level, &leading, ring)?;
        elements.swap_remove(index);
        leading.push(h);
    }
    Presentation::reduced(leading, &elements, &[], ring)
}

/// `elements` with their Hasse derivatives in `var`, which may be logarithmic, as long as the level stays positive.
pub fn derivatives(mut elements: Vec<Element>, var: Var, logarithmic: bool, ring: Ring) -> Attempt<Vec<Element>> {
    for index in 0..elements.len() {
        let Element { jet, level } = elements[index].clone();
        let in_error = jet.error().filter(|error| error.variables().contains(var)).map_or(0, |error| error.order());
        for n in 1..level.min(jet.poly().degree_bound_in(var).max(in_error) + 1) {
            let operator = Monomial::power(var, n);
            let mut derivative = jet.hasse(&operator, ring)?;
            if logarithmic {
                derivative = derivative.mul_term(&operator, &Scalar::ONE, ring)?;
            }
            elements.extend((!derivative.is_zero()).then_some(Element { jet: derivative, level: level - n }));
        }
        ring.field.budget().admit(0, elements.len())?;
    }
    Ok(elements)
}

/// The best next leading generator of a level above 1, and the element that it replaces.
fn higher_generator(elements: &[Element], level: u32, found: &[Leading], ring: Ring) -> Attempt<(usize, Leading)> {
    let mut candidates: Vec<(_, usize, Jet)> = Vec::new();
    for (index, element) in
        elements.iter().enumerate().filter(|(_, e)| e.level == level && e.jet.order_bound() == level)
    {
        let jet = reduce(&element.jet, found, ring)?;
        let score =
            |(var, c): (Var, &Scalar)| (Leading::difficulty(&jet, level, var), c.height(), jet.len(), Reverse(var));
        if let Some(score) = Leading::pivots(&jet, level).map(score).min() {
            candidates.push((score, index, jet));
        }
    }
    let ((.., Reverse(pivot)), index, jet) =
        candidates.into_iter().min().ok_or(Stop::Imprecise("a leading generator"))?;
    Ok((index, Leading::new(jet, level, pivot, ring)?))
}
