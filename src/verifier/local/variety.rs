//! Smooth subvarieties through the point, and restriction to them (`spec/exactness.md`, "Solving").

use super::elimination::made_exact;
use super::substitution::{Substitution, invert};
use super::{Basis, Element, Images, Ring, Series};
use crate::algebra::{Monomial, Poly, Var};
use crate::verifier::stop::{Checked, Stop};
use std::cell::{OnceCell, RefCell};

/// An intersection of hypersurfaces. Each is solved for one variable, its pivot, on the intersection of those before it, so
/// the other variables are coordinates on the subvariety.
pub struct Variety<'a> {
    ring: Ring<'a>,
    hypersurfaces: Vec<Hypersurface>,
}

struct Hypersurface {
    pivot: Var,
    /// The equation as it was given.
    given: Element,
    /// The equation on the hypersurfaces before this one.
    equation: Element,
    solution: OnceCell<Checked<Substitution>>,
    images: RefCell<Images>,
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

    /// Cuts the subvariety with a hypersurface that is transversal to it and to the hyperplanes of `fixed`.
    pub fn cut(&mut self, given: &Element, fixed: &[Var]) -> Checked {
        let tangent = || Stop::Unexpected("a hypersurface of maximal contact is transversal to the young divisors");
        let equation = self.restrict(given)?.ok_or_else(tangent)?;
        if equation.order(self.ring.field)? != 1 {
            return Err(tangent());
        }
        let form = equation.lowest_form(self.ring.field)?;
        let degree = |var| equation.factors.first().map_or(1, |(factor, _)| factor.known().degree_bound_in(var));
        let candidates = form.terms().iter().filter_map(|(m, c)| Some((m.variables().next()?, c)));
        let best = candidates.filter(|(var, _)| !fixed.contains(var)).min_by_key(|&(var, c)| (degree(var), c.height()));
        let (pivot, slope) = best.ok_or_else(tangent)?;
        invert(slope, self.ring)?;
        let mut images = Images::default();
        for (factor, _) in &equation.factors {
            images.get(factor, || Ok(None))?;
        }
        let (solution, images) = (OnceCell::new(), RefCell::new(images));
        self.hypersurfaces.push(Hypersurface { pivot, given: given.clone(), equation, solution, images });
        Ok(())
    }

    /// The restriction, as an element that is free of the pivots; `None` if it is proved to be zero.
    pub fn restrict(&self, element: &Element) -> Checked<Option<Element>> {
        let mut image = element.clone();
        for hypersurface in &self.hypersurfaces {
            if image.mentions(hypersurface.pivot) {
                let Some(next) = hypersurface.restrict(&image, self.ring)? else { return Ok(None) };
                image = next;
            }
        }
        let looks_zero = image.factors.iter().any(|(factor, _)| factor.known().is_identically_zero());
        Ok((!(looks_zero && self.contains_factor_of(element)?)).then_some(image))
    }

    /// The restrictions that are not proved to be zero.
    pub fn restrict_all(&self, elements: &[Element]) -> Checked<Vec<Element>> {
        elements.iter().filter_map(|element| self.restrict(element).transpose()).collect()
    }

    /// Whether a factor of the element is proved to lie in the ideal of the subvariety.
    fn contains_factor_of(&self, element: &Element) -> Checked<bool> {
        if self.ring.precision.reductions() == 0 {
            return Ok(false);
        }
        let mut basis = Basis::default();
        for hypersurface in &self.hypersurfaces {
            let exact = [&hypersurface.equation, &hypersurface.given].into_iter().find(|equation| equation.is_exact());
            if let Some(equation) = exact {
                basis.insert(equation.expand(self.ring)?, 1, &[], self.ring)?;
            }
        }
        for (factor, _) in &element.factors {
            if basis.contains(factor, self.ring)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Hypersurface {
    fn restrict(&self, element: &Element, ring: Ring) -> Checked<Option<Element>> {
        let (pivot, field) = (self.pivot, ring.field);
        let images = &mut self.images.borrow_mut();
        let Some((equation, _)) = self.equation.factors.first() else {
            return element.map(
                pivot,
                || Ok(None),
                |series| Element::new(series.at_zero(pivot), 0, field),
                images,
                field,
            );
        };
        let solve = || Substitution::solving(pivot, equation, &Monomial::ONE.into(), &Series::default(), ring);
        let map = |series: &Series| {
            let solution = self.solution.get_or_init(solve).as_ref().map_err(Stop::clone)?;
            let image = Element::new(solution.apply(series, ring)?.0, 0, field)?;
            image.map(|image| made_exact(image, series, equation, &Poly::ZERO, pivot, ring)).transpose()
        };
        // The equation is the pivot times a unit, plus terms without the pivot.
        element.map(pivot, || Element::new(equation.at_zero(pivot), 0, field), map, images, field)
    }
}
