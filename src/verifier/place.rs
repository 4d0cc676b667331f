//! A point of the tree with its frame, and the transforms of the problem's equations there (`spec/geometry.md`, "Frames").
//!
//! What is known at a point is derived from its parent on demand, once for each precision. So a question that needs more
//! terms recomputes one path of the tree, and nothing that is never asked for is computed.

use super::geometry::{Coordinates, Setting};
use super::local::{Blowup, Element, Ladder, Precision, Rewriting, Ring, Series};
use super::stop::{Checked, Stop};
use crate::algebra::{Field, MAX_VARIABLES, Monomial, Poly, Var};
use crate::certificate::Year;
use std::borrow::Cow;

/// The year, and the boundary divisors through the point.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    pub year: Year,
    /// For each coordinate whose hyperplane is a divisor, the year of its birth.
    pub divisors: [Option<Year>; MAX_VARIABLES],
}

/// A point whose centre has passed the rules.
pub struct Parent<'a> {
    pub place: &'a Place<'a>,
    pub centre: &'a [Var],
    /// For the goal `embedded`, the order of the strict transform along the centre.
    pub multiplicity: u32,
    /// The precision that the rules needed. Children do not start from a lower one.
    pub precision: Precision,
}

/// How a point is reached.
#[derive(Clone, Copy)]
pub struct Arrival<'a> {
    /// The point below with the chart; `None` for a starting point.
    pub from: Option<(&'a Parent<'a>, Var)>,
    pub point: &'a Coordinates,
}

/// A point, in the coordinates after its node's changes.
pub struct Place<'a> {
    pub setting: &'a Setting<'a>,
    pub field: Field,
    pub frame: Frame,
    arrival: Arrival<'a>,
    /// For the goal `embedded`, the generator divided by the strict transform.
    exceptional: Monomial,
    changes: Vec<Vec<(Var, Poly)>>,
    rewriting: Ladder<Rewriting>,
    equations: Ladder<Vec<Element>>,
}

impl<'a> Place<'a> {
    /// The point, before any change.
    pub fn new(setting: &'a Setting<'a>, arrival: Arrival<'a>, field: &Field) -> Checked<Self> {
        let (mut frame, mut exceptional) = (Frame::default(), Monomial::ONE);
        match arrival.from {
            None => setting.boundary.iter().for_each(|&var| frame.divisors[var] = Some(0)),
            Some((parent, chart)) => {
                frame = Frame { year: parent.place.frame.year + 1, ..parent.place.frame };
                frame.divisors[chart] = Some(frame.year);
                if setting.is_embedded() {
                    let order = parent.place.exceptional.degree_in(parent.centre) + parent.multiplicity;
                    exceptional = parent.place.exceptional.with(chart, order.saturating_sub(1));
                    field.budget().admit(exceptional.degree().into(), 0)?;
                }
            }
        }
        for var in 0..setting.dimension() {
            if frame.divisors[var].is_some() && !field.is_zero(&arrival.point[var])? {
                (frame.divisors[var], exceptional) = (None, exceptional.with(var, 0));
            }
        }
        let (rewriting, equations) = Default::default();
        Ok(Self {
            setting,
            field: field.clone(),
            frame,
            arrival,
            exceptional,
            changes: Vec::new(),
            rewriting,
            equations,
        })
    }

    /// The point after changes that have passed the rule `change`.
    pub fn with_changes(self, changes: Vec<Vec<(Var, Poly)>>) -> Self {
        let (rewriting, equations) = Default::default();
        Self { changes, rewriting, equations, ..self }
    }

    pub fn ring(&self, precision: Precision) -> Ring<'_> {
        Ring { field: &self.field, precision }
    }

    /// The transforms of the generators; for the goal `embedded`, the strict transform.
    pub fn equations(&self, precision: Precision) -> Checked<&Vec<Element>> {
        self.equations.get(precision, |precision| match self.arrival.from {
            None => {
                self.setting.generators.iter().map(|(poly, level)| self.translate(poly, *level, precision)).collect()
            }
            Some((parent, _)) => {
                let divided =
                    |equation: &Element| if self.setting.is_embedded() { parent.multiplicity } else { equation.level };
                let equations = parent.place.equations(precision.max(parent.precision))?;
                equations.iter().map(|equation| self.transform_by(equation, divided(equation), precision)).collect()
            }
        })
    }

    /// The transforms of the generators.
    pub fn generators(&self, precision: Precision) -> Checked<Cow<'_, [Element]>> {
        let mut generators = Cow::Borrowed(&self.equations(precision)?[..]);
        if self.exceptional != Monomial::ONE {
            generators.to_mut()[0].raise(&self.exceptional, 1, &self.field)?;
        }
        Ok(generators)
    }

    /// The transform of an element at the parent whose order along the centre is at least its level.
    pub fn transform(&self, element: &Element, precision: Precision) -> Checked<Element> {
        self.transform_by(element, element.level, precision)
    }

    fn transform_by(&self, element: &Element, divided: u32, precision: Precision) -> Checked<Element> {
        let (parent, chart) = self.arrival.from.ok_or(Stop::Unexpected("a starting point has no history"))?;
        let blowup = Blowup { centre: parent.centre, chart, point: self.arrival.point };
        self.rewrite(element.transform(&blowup, divided, self.ring(precision))?, precision)
    }

    fn translate(&self, poly: &Poly, level: u32, precision: Precision) -> Checked<Element> {
        let mut poly = poly.clone();
        for var in 0..self.setting.dimension() {
            poly = poly.shift(var, &self.arrival.point[var], &self.field)?;
        }
        let element = Element::new(Series::from(poly), level, &self.field)?;
        self.rewrite(element.ok_or(Stop::Unexpected("a generator is not zero"))?, precision)
    }

    fn rewrite(&self, element: Element, precision: Precision) -> Checked<Element> {
        if self.changes.is_empty() {
            return Ok(element);
        }
        let rewriting =
            self.rewriting.get(precision, |precision| Rewriting::new(&self.changes, self.ring(precision)))?;
        rewriting.apply(element, self.ring(precision))
    }
}
