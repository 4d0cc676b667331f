//! A point of the tree with its frame, and the transforms of the problem's equations there (`spec/geometry.md`, "Frames").
//!
//! What is known at a point is derived from its parent on demand, once for each precision. So a question that needs more
//! terms recomputes one path of the tree, and nothing that is never asked for is computed.

use super::geometry::{Coordinates, Run, Setting};
use super::local::{Blowup, Changes, Element, Images, Ladder, Precision, Ring, without_unit};
use super::stop::{Checked, Stop};
use super::vars::Vars;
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

impl Frame {
    /// The boundary coordinates.
    pub fn boundary(&self) -> Vars {
        (0..MAX_VARIABLES).filter(|&var| self.divisors[var].is_some()).collect()
    }

    /// Those of `divisors` that were born after `year`, and the others.
    pub fn split(&self, divisors: &[Var], year: Year) -> (Vars, Vars) {
        divisors.iter().copied().partition(|&var| self.divisors[var] > Some(year))
    }
}

/// A point whose centre has passed the rules.
pub struct Parent<'a> {
    pub place: &'a Place<'a>,
    pub centre: &'a [Var],
    /// If the goal has one, the order of the strict transform along the centre.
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
    /// The run that leads on from there, if the point is its end.
    pub run: Option<&'a Run<'a>>,
}

/// A point, in the coordinates after its node's changes.
pub struct Place<'a> {
    pub setting: &'a Setting<'a>,
    pub field: Field,
    pub frame: Frame,
    arrival: Arrival<'a>,
    /// The generator divided by the strict transform, if the goal has one.
    exceptional: Monomial,
    changes: Option<Box<Changes>>,
    equations: Ladder<Vec<Element>>,
    /// The equations and the stages have most of their factors in common.
    pullbacks: Images,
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
                if setting.has_strict_transform() {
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
        frame = arrival.run.map_or(frame, |run| run.frame);
        let (equations, pullbacks) = Default::default();
        Ok(Self { setting, field: field.clone(), frame, arrival, exceptional, changes: None, equations, pullbacks })
    }

    /// Applies changes that have passed the rule `change`, and that are meant to straighten `centre`.
    pub fn change(&mut self, changes: Vec<Vec<(Var, Poly)>>, centre: Vars) {
        self.changes = Some(Box::new(Changes::new(changes, centre)));
        self.equations = Ladder::default();
    }

    pub fn ring(&self, precision: Precision) -> Ring<'_> {
        Ring { field: &self.field, precision }
    }

    /// The transforms of the generators; or the strict transform, if the goal has one.
    pub fn equations(&self, precision: Precision) -> Checked<&Vec<Element>> {
        self.equations.get(precision, |precision| match (self.arrival.from, self.arrival.run) {
            (_, Some(run)) => {
                let equations = run.first.equations(precision.max(run.precision))?.iter();
                let divided = equations.map(|equation| equation.clone().over(&run.counts, equation.level, &self.field));
                self.rewrite(divided.collect::<Checked<_>>()?, precision)
            }
            (None, _) => {
                let generators = self.setting.generators.iter().map(|(poly, level)| self.translate(poly, *level));
                self.rewrite(generators.collect::<Checked<_>>()?, precision)
            }
            (Some((parent, _)), _) => {
                let is_exact = |equations: &&Vec<Element>| equations.iter().all(Element::is_exact);
                let equations = precision.inherit(parent.precision, |rung| parent.place.equations(rung), is_exact)?;
                self.transform_by(
                    equations,
                    self.setting.has_strict_transform().then_some(parent.multiplicity),
                    precision,
                )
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

    /// The transforms of elements at the parent whose orders along the centre are at least their levels.
    pub fn transform(&self, elements: &[Element], precision: Precision) -> Checked<Vec<Element>> {
        self.transform_by(elements, None, precision)
    }

    fn transform_by(&self, elements: &[Element], divided: Option<u32>, precision: Precision) -> Checked<Vec<Element>> {
        if elements.is_empty() {
            return Ok(Vec::new());
        }
        let from = self.arrival.from.filter(|_| self.arrival.run.is_none());
        let (parent, chart) = from.ok_or(Stop::Unexpected("a starting point and a run leave nothing to transform"))?;
        let blowup =
            Blowup { centre: parent.centre, chart, point: self.arrival.point, changes: self.changes.as_deref() };
        let (mut transforms, ring) = (Vec::with_capacity(elements.len()), self.ring(precision));
        for element in elements {
            transforms.push(blowup.transform(element, divided.unwrap_or(element.level), &self.pullbacks, ring)?);
        }
        self.rewrite(transforms, precision)
    }

    fn translate(&self, poly: &Poly, level: u32) -> Checked<Element> {
        let mut poly = poly.clone();
        for var in 0..self.setting.dimension() {
            poly = poly.shift(var, &self.arrival.point[var], &self.field)?;
        }
        Element::new(without_unit(poly, &self.field)?, level, &self.field)?
            .ok_or(Stop::Unexpected("a generator is not zero"))
    }

    fn rewrite(&self, elements: Vec<Element>, precision: Precision) -> Checked<Vec<Element>> {
        match &self.changes {
            Some(changes) => changes.apply(elements, self.ring(precision)),
            None => Ok(elements),
        }
    }
}
