//! Smooth subvarieties through the point, and restriction to them (`spec/exactness.md`, "Solving").

use super::elimination::Equation;
use super::substitution::{Substitution, invert};
use super::{Element, Images, Ring, Series};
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
        self.hypersurfaces.push(Hypersurface { pivot, equation, solution, images });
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
        Ok(Some(image))
    }

    /// The restrictions that are not proved to be zero.
    pub fn restrict_all(&self, elements: &[Element]) -> Checked<Vec<Element>> {
        elements.iter().filter_map(|element| self.restrict(element).transpose()).collect()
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
            if series.is_exact() && series == &**equation {
                return Ok(None);
            }
            let solution = self.solution.get_or_init(solve).as_ref().map_err(Stop::clone)?;
            let Some(image) = Element::new(solution.apply(series, ring)?.0, 0, field)? else { return Ok(None) };
            Equation { left: equation, target: &Poly::ZERO, solution }.make_exact(image, series, ring)
        };
        // The equation is the pivot times a unit, plus terms without the pivot.
        element.map(pivot, || Element::new(equation.at_zero(pivot), 0, field), map, images, field)
    }
}
