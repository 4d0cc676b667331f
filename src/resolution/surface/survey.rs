//! The walk over the closed points of the strict transform, which collects the curves and the crossings as towers of roots.

use super::crossing::{self, Way};
use super::fibre::{Eulers, Fibre};
use super::node::{Blowup, Label, Point, Tree};
use super::play::Component;
use super::tower;
use crate::algebra::{Field, Var};
use crate::verifier::observer::{Checked, Stop};
use std::cell::Cell;

/// Exceptional curves, one for each point of a tower.
pub struct CurveSet {
    /// What crossings call it.
    pub number: usize,
    pub field: Field,
    pub label: Label,
    /// The degree of each over the first exceptional plane.
    pub degree: usize,
}

/// Crossings, one for each point of a tower. The tower of a curve's set starts as this one does, and ends with the listed values.
pub struct CrossingSet {
    pub field: Field,
    pub curves: [Component; 2],
}

#[derive(Default)]
pub struct Survey {
    pub curves: Vec<CurveSet>,
    pub crossings: Vec<CrossingSet>,
    /// All final points. A crossing is listed for both of its curves.
    pub euler: Eulers,
}

struct Walk<'a> {
    tree: Tree<'a>,
    /// The sets of curves that have got a number.
    sets: Cell<usize>,
}

impl Survey {
    pub fn new(tree: Tree, start: &Point) -> Checked<Self> {
        Walk { tree, sets: Cell::new(0) }.point(start, None)
    }
}

impl Walk<'_> {
    fn point(&self, point: &Point, way: Option<&Way>) -> Checked<Survey> {
        if let Some(index) = self.tree.next(point)? {
            return self.tree.blow_up(point, index, &|blowup| self.blowup(blowup, way));
        }
        let field = point.scope.field();
        let labels = (0..3).filter_map(|var| Some((var, point.divisors[var]?.label)));
        let through: Vec<(Var, Label)> = labels.filter(|(_, label)| label.is_over_point()).collect();
        let euler = through.iter().map(|&(_, label)| (label, tower::degree(field, 0) as i128)).collect();
        let mut survey = Survey { euler, ..Survey::default() };
        match (through.as_slice(), way) {
            ([_], _) => {}
            (&[(u, _), (s, _)], Some(way)) => {
                let curves = crossing::curves(self.tree, way, point, [u, s])?;
                survey.crossings.push(CrossingSet { field: field.clone(), curves });
            }
            _ => return Err(Stop::Unexpected("a final point lies on one or two curves")),
        }
        Ok(survey)
    }

    fn blowup(&self, blowup: &Blowup, earlier: Option<&Way>) -> Checked<Survey> {
        let fibre = Fibre::new(self.tree, blowup)?;
        let mut survey = Survey { euler: fibre.euler, ..Survey::default() };
        let mut way = Way { blowup, candidates: Vec::new(), earlier };
        for curves in &fibre.curves {
            way.candidates.push((self.sets.get(), curves));
            for part in &curves.parts {
                let (number, field) = (self.sets.replace(self.sets.get() + 1), part.field.clone());
                survey.curves.push(CurveSet { number, field, label: curves.descent.label, degree: part.measure });
            }
        }
        // A centre that is a curve on the strict transform comes from the last divisor that holds it, and so do the curves over it.
        let centre = blowup.parent.centre;
        if let Some(earlier) = earlier.filter(|_| centre.len() == 2 && blowup.parent.multiplicity > 0) {
            let last = centre.iter().filter_map(|&var| blowup.point.divisors[var]).map(|divisor| divisor.depth).max();
            way.candidates.extend(last.into_iter().flat_map(|depth| earlier.candidates(depth)));
        }
        for points in &fibre.points {
            let visit = |at, field: &Field| self.point(&blowup.enter(points.chart, at, field)?, Some(&way));
            for found in points.each(blowup.field(), &visit)? {
                survey.curves.extend(found.curves);
                survey.crossings.extend(found.crossings);
                survey.euler.extend(found.euler);
            }
        }
        Ok(survey)
    }
}
