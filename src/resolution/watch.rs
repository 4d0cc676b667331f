//! The observer of the verifier's walk. Every zero test that an answer needs is made here, in the tower of its point.

use super::fibre::Fibre;
use super::{Absent, Answer};
use crate::algebra::{Budget, Field, Interrupt, MAX_VARIABLES, Monomial, Scalar, Split, UniPoly, Var};
use crate::certificate::{Certificate, Goal, NodeIndex, Problem, Scope};
use crate::verifier::Options;
use crate::verifier::observer::{
    Arrival, Checked, Coordinates, Note, Parent, Place, PointSet, Precision, Sight, Step, Stop, Values, endgame,
};
use std::sync::OnceLock;
use std::time::Instant;

/// What is kept of one step of the walk.
pub enum Sighting {
    Child(Arrived),
    Point(Reached),
    Blowup(Blowup),
}

/// A point of a child that has a node or a run.
pub struct Arrived {
    pub position: usize,
    pub chart: Option<Var>,
    /// For each coordinate, whether it is identically zero.
    pub zeros: [bool; MAX_VARIABLES],
    /// For a starting point, the names in scope and its coordinates.
    pub start: Option<Box<(Scope, Coordinates)>>,
    pub share: Answer<Share>,
}

/// What a run of the walk stands for among the points of a fibre.
pub struct Share {
    /// Whether an earlier child that has a node or a run holds these points.
    pub is_repeated: bool,
    /// The number of points for each value of the parameters.
    pub conjugates: usize,
    /// For each name that the child binds, its exceptions; 1 for a root.
    pub exceptions: Vec<UniPoly>,
}

/// The point of a node.
pub struct Reached {
    pub node: NodeIndex,
    /// At a starting point, the least order of a generator.
    pub multiplicity: Option<Answer<u32>>,
    /// At an endgame, the exponents of the boundary divisors and of the one further coordinate.
    pub endgame: Option<Answer<(Monomial, u32)>>,
}

/// The blowup of a node.
pub struct Blowup {
    pub centre: Vec<Var>,
    /// The order of the strict transform along the centre; 0 if the goal has none.
    pub multiplicity: u32,
    /// In characteristic 0, the fibre.
    pub fibre: Option<Answer<Fibre>>,
    /// For one equation, and a centre that is neither a point nor a divisor.
    pub orders: Option<Answer<Orders>>,
}

/// The orders of the transform, as far as they tell a smooth point from a singular one: 0, 1, or 2 for any higher order.
#[derive(Clone, Copy)]
pub struct Orders {
    pub along_centre: u32,
    pub at_point: u32,
}

/// Whether the plays of a verified tree end in normal crossings.
pub fn log_resolution(problem: &Problem) -> Answer<()> {
    let reason = match problem.goal {
        Goal::Embedded => return Ok(()),
        Goal::Order if problem.generators.iter().all(|generator| generator.level == 1) => return Ok(()),
        Goal::Order => "the tree lowers the order below a level above 1, so it need not end in normal crossings",
        Goal::Smooth => "the tree makes the strict transform smooth, so it need not end in normal crossings",
    };
    Err(Absent::new(reason))
}

pub struct Watch<'a> {
    certificate: &'a Certificate,
    options: &'a Options,
    /// Whether more than the multiplicity follows from the tree.
    reads_tree: bool,
    /// The limit that has ended the census.
    given_up: OnceLock<Absent>,
}

impl<'a> Watch<'a> {
    pub fn new(certificate: &'a Certificate, options: &'a Options) -> Self {
        let reads_tree = log_resolution(&certificate.problem).is_ok();
        Self { certificate, options, reads_tree, given_up: OnceLock::new() }
    }

    pub fn see(&self, &Sight { index, scope, step, .. }: &Sight) -> Result<Option<Note>, Split> {
        let sighting = match step {
            Step::Child { position, sets, arrival } if self.reads_tree || arrival.from.is_none() => {
                if !self.goes_on(index, position) {
                    return Ok(None);
                }
                let share = answer(self.share(index, &sets[..=position], arrival, scope))?;
                let zeros = arrival.point.each_ref().map(Scalar::is_identically_zero);
                let start = arrival.from.is_none().then(|| Box::new((scope.clone(), arrival.point.clone())));
                Sighting::Child(Arrived { position, chart: sets[position].chart, zeros, start, share })
            }
            Step::Point { place } if self.reads_tree || place.frame.year == 0 => {
                let multiplicity = (place.frame.year == 0).then(|| answer(multiplicity(place))).transpose()?;
                let exponents = || answer(endgame(place).map(|found| (found.divisors, found.residual)));
                let endgame = self.certificate.nodes[index].endgame.then(exponents).transpose()?;
                Sighting::Point(Reached { node: index, multiplicity, endgame })
            }
            Step::Blowup { parent } if self.reads_tree => Sighting::Blowup(self.blowup(index, parent)?),
            _ => return Ok(None),
        };
        Ok(Some(Box::new(sighting)))
    }

    /// Whether a child has more blowups. The points of any other are final.
    fn goes_on(&self, index: NodeIndex, position: usize) -> bool {
        let child = &self.certificate.nodes[index].children[position];
        child.node.is_some() || !child.run.is_empty()
    }

    /// The share of a point of the last of `sets`.
    fn share(&self, index: NodeIndex, sets: &[PointSet], arrival: Arrival, scope: &Scope) -> Checked<Share> {
        let field = scope.field();
        let (own, earlier) = sets.split_last().ok_or(Stop::Unexpected("a child has a set of points"))?;
        for (_, set) in earlier.iter().enumerate().filter(|&(position, _)| self.goes_on(index, position)) {
            if set.contains(own.chart, arrival.point, field)? {
                return Ok(Share { is_repeated: true, conjugates: 0, exceptions: Vec::new() });
            }
        }
        let mut share = Share { is_repeated: false, conjugates: 1, exceptions: Vec::new() };
        for (var, values) in &own.coordinates {
            share.exceptions.push(match values {
                Values::One(_) => continue,
                Values::Roots(..) => UniPoly::one(),
                Values::Family(..) => values.at(*var, arrival.point, field)?.with_simple_roots(field)?,
            });
        }
        // The steps of the tower that the child has opened. Below a starting point there is only the problem's field.
        let generator = self.certificate.problem.field.as_ref().and_then(|root| scope.lookup(&root.name));
        let below = arrival.from.map_or(generator.map_or(0, Scalar::height), |(parent, _)| parent.place.field.height());
        for modulus in (below + 1..=field.height()).filter_map(|height| field.modulus(height)) {
            share.conjugates *= distinct_roots(modulus, field)?;
        }
        Ok(share)
    }

    fn blowup(&self, index: NodeIndex, parent: &Parent) -> Result<Blowup, Split> {
        let problem = &self.certificate.problem;
        let fibre = (problem.characteristic == 0).then(|| self.fibre(index, parent)).transpose()?;
        let is_between = problem.generators.len() == 1 && (2..problem.vars.len()).contains(&parent.centre.len());
        let orders = is_between.then(|| answer(orders(parent))).transpose()?;
        Ok(Blowup { centre: parent.centre.to_vec(), multiplicity: parent.multiplicity, fibre, orders })
    }

    fn fibre(&self, index: NodeIndex, parent: &Parent) -> Result<Answer<Fibre>, Split> {
        if let Some(absent) = self.given_up.get() {
            return Ok(Err(absent.clone()));
        }
        let is_last = self.certificate.nodes[index].children.iter().all(|child| child.node.is_none());
        let is_smooth = is_last && parent.centre.len() == self.certificate.problem.vars.len();
        // This is the one costly question. It has a budget of its own, and leaves half of the time to the verdict.
        let Options { limits, deadline, cancel, .. } = self.options;
        let halfway = deadline.map(|end| end - end.saturating_duration_since(Instant::now()) / 2);
        let field = parent.place.field.with_budget(Budget::new(limits.clone(), halfway, cancel.clone()));
        let fibre = answer(Fibre::over(parent, is_smooth, &field))?;
        Ok(fibre.map_err(|absent| self.given_up.get_or_init(|| absent).clone()))
    }
}

/// Passes a split on to the walk. Any other failure only costs a value.
fn answer<T>(result: Checked<T>) -> Result<Answer<T>, Split> {
    match result.as_ref().err().and_then(Stop::as_split) {
        Some(split) => Err(split.clone()),
        None => Ok(result.map_err(Absent::from)),
    }
}

fn multiplicity(place: &Place) -> Checked<u32> {
    Precision::default().climb(|precision| {
        let equations = place.equations(precision)?;
        let least = equations.iter().map(|equation| equation.order_bound()).min();
        let mut order = Err(Stop::Unexpected("there is a generator"));
        for equation in equations.iter().filter(|equation| Some(equation.order_bound()) == least) {
            order = equation.order(&place.field);
            if !matches!(order, Err(Stop::Imprecise(_))) {
                break;
            }
        }
        order
    })
}

fn orders(&Parent { place, centre, precision, .. }: &Parent) -> Checked<Orders> {
    let (equation, field) = (&place.equations(precision)?[0], &place.field);
    Ok(Orders {
        along_centre: if equation.order_bound_along(centre) > 1 { 2 } else { equation.order_along(centre, field)? },
        at_point: if equation.order_bound() > 1 { 2 } else { equation.order(field)? },
    })
}

/// The number of roots of a monic polynomial in the algebraic closure.
fn distinct_roots(monic: &UniPoly, field: &Field) -> Checked<usize> {
    let p = field.characteristic() as usize;
    if p == 0 || monic.degree_bound() < 2 {
        // Here the roots of a step of the tower are simple.
        return Ok(monic.degree_bound());
    }
    let repeated = monic.gcd(&monic.derivative(field), field)?;
    let separable = monic.divide_monic(&repeated, field).0;
    // What is left is g(x^p), which has as many roots as g.
    let rest = repeated.without_roots_of(&separable, field)?;
    let deflated = UniPoly::new(rest.coefficients().iter().step_by(p).cloned().collect());
    Ok(separable.degree_bound() + distinct_roots(&deflated, field)?)
}
