//! Smooth subvarieties through the point, and restriction to them (`spec/exactness.md`, "Solving").

use super::hint::restriction;
use super::substitution::{Substitution, invert};
use super::{Element, Images, Ring, Series, same};
use crate::algebra::{Monomial, Scalar, Var};
use crate::verifier::stop::{Checked, Stop};
use crate::verifier::vars::Vars;
use std::cell::OnceCell;

/// An intersection of hypersurfaces. Each is solved for one variable, its pivot, on the intersection of those before it, so
/// the other variables are coordinates on the subvariety.
pub struct Variety<'a> {
    ring: Ring<'a>,
    hypersurfaces: Vec<Hypersurface>,
}

struct Hypersurface {
    pivot: Var,
    /// The equation on the hypersurfaces before this one.
    equation: Element,
    solution: OnceCell<Checked<Substitution>>,
    images: Images,
}

impl<'a> Variety<'a> {
    /// The whole space.
    pub fn new(ring: Ring<'a>) -> Self {
        Self { ring, hypersurfaces: Vec::new() }
    }

    pub fn codimension(&self) -> usize {
        self.hypersurfaces.len()
    }

    pub fn pivots(&self) -> impl Iterator<Item = Var> + Clone {
        self.hypersurfaces.iter().map(|hypersurface| hypersurface.pivot)
    }

    /// The coordinates on the subvariety, in a space of this dimension.
    pub fn coordinates(&self, dimension: usize) -> Vars {
        (0..dimension).filter(|&var| self.pivots().all(|pivot| pivot != var)).collect()
    }

    /// Cuts the subvariety with a hypersurface that is transversal to it and to the hyperplanes of `fixed`.
    pub fn cut(&mut self, given: &Element, fixed: &[Var]) -> Checked {
        let tangent = || Stop::Unexpected("a hypersurface of maximal contact is transversal to the young divisors");
        let equation = self.restrict(given.clone())?.ok_or_else(tangent)?;
        if equation.order(self.ring.field)? != 1 {
            return Err(tangent());
        }
        let pivot = match equation.factors.first() {
            None => equation.monomial.variables().find(|var| !fixed.contains(var)).ok_or_else(tangent)?,
            Some((factor, _)) => {
                let linear = factor.known().terms().iter().take_while(|(m, _)| m.degree() == 1);
                let candidates = linear.filter_map(|(m, c)| Some((m.variables().next()?, c)));
                let cost = |&(var, c): &(Var, &Scalar)| (factor.known().degree_bound_in(var), c.height());
                let best = candidates.filter(|(var, _)| !fixed.contains(var)).min_by_key(cost);
                let (pivot, slope) = best.ok_or(Stop::Imprecise("a pivot that is no young divisor"))?;
                invert(slope, self.ring)?;
                pivot
            }
        };
        self.hypersurfaces.push(Hypersurface { pivot, equation, solution: OnceCell::new(), images: Images::default() });
        Ok(())
    }

    /// The restriction, as an element that is free of the pivots; `None` if it is proved to be zero.
    pub fn restrict(&self, mut image: Element) -> Checked<Option<Element>> {
        for hypersurface in &self.hypersurfaces {
            if image.mentions(hypersurface.pivot) {
                let Some(next) = hypersurface.restrict(&image, self.ring)? else { return Ok(None) };
                image = next;
            }
        }
        Ok(Some(image))
    }

    /// The restrictions that are not proved to be zero.
    pub fn restrict_all(&self, elements: Vec<Element>) -> Checked<Vec<Element>> {
        if self.hypersurfaces.is_empty() {
            return Ok(elements);
        }
        elements.into_iter().filter_map(|element| self.restrict(element).transpose()).collect()
    }
}

impl Hypersurface {
    fn restrict(&self, element: &Element, ring: Ring) -> Checked<Option<Element>> {
        let (pivot, field) = (self.pivot, ring.field);
        let Some((equation, _)) = self.equation.factors.first() else {
            let map = |series: &Series| Element::new(series.at_zero(pivot), 0, field);
            return element.map(pivot, || Ok(None), map, &self.images, ring);
        };
        if element.factors.iter().any(|(factor, _)| same(factor, equation)) {
            return Ok(None);
        }
        let solve = || Substitution::solving(pivot, equation, &Monomial::ONE.into(), &Series::default(), ring);
        let map = |series: &Series| {
            let solution = self.solution.get_or_init(solve).as_ref().map_err(Stop::clone)?;
            restriction(series, equation, solution, ring)
        };
        // The equation is the pivot times a unit, plus terms without the pivot.
        element.map(pivot, || Element::new(equation.at_zero(pivot), 0, field), map, &self.images, ring)
    }
}
