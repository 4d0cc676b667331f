//! The points above one starting point, each once, with the divisors through them (`spec/answers.md`, "Divisors").

use super::watch::{Blowup, Sighting};
use super::{Absent, Answer};
use crate::algebra::{MAX_VARIABLES, Monomial, Var};
use crate::certificate::{Certificate, NodeIndex};
use num_bigint::BigInt;

/// A position in [`Tree::points`].
pub type PointIndex = usize;

/// A position in [`Tree::divisors`].
pub type DivisorIndex = usize;

/// The points at which a verified tree goes on. All other points of the fibres are final.
#[derive(Default)]
pub struct Tree {
    /// The starting point first, and each point before its children.
    pub points: Vec<Point>,
    /// The divisors that the blowups have met. One entry stands for all conjugates and members of its point.
    pub divisors: Vec<Divisor>,
}

/// The numbers of a divisor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Divisor {
    /// N, the order of the equation or the ideal along it.
    pub order: u64,
    /// ν, one more than the order of the Jacobian determinant along it.
    pub nu: u64,
}

impl Divisor {
    /// A component of the strict transform of a reduced equation.
    pub const STRICT: Self = Self { order: 1, nu: 1 };

    /// Whether the blowups contract it. Any other divisor is a component of the strict transform.
    pub fn is_exceptional(self) -> bool {
        self.nu > 1
    }

    /// ν − 1.
    pub fn discrepancy(self) -> u64 {
        self.nu - 1
    }
}

/// A divisor through a point.
#[derive(Clone, Copy, Debug)]
pub struct Passing {
    /// Its coordinate; `None` for the further coordinate of an endgame, and for a new divisor before a chart is chosen.
    pub var: Option<Var>,
    pub index: DivisorIndex,
    /// For the goal `order`, N counts only what has been divided out so far. That is all of it at a final point.
    pub numbers: Divisor,
}

/// One run of the walk at a child that has a node or a run, or at the starting point.
pub struct Point {
    pub parent: Option<PointIndex>,
    pub children: Vec<PointIndex>,
    /// The child's place among those of the parent's node.
    pub position: usize,
    pub chart: Option<Var>,
    /// For each coordinate in the chart, whether it is identically zero.
    pub zeros: [bool; MAX_VARIABLES],
    /// How many points of the parent's fibre it stands for, at each value of the child's parameters.
    pub conjugates: usize,
    /// Whether the child has a parameter here, so that these points are infinitely many.
    pub general: bool,
    /// In characteristic 0, χ of these points.
    pub euler: BigInt,
    pub node: Option<NodeIndex>,
    /// At the starting point, the order of the ideal.
    pub multiplicity: Option<Answer<u32>>,
    /// The exponents of an endgame, until they are among the divisors.
    pub endgame: Option<Answer<(Monomial, u32)>>,
    /// The divisors through it after its run, and at an endgame all of them. Those with N = 0 are left out.
    pub divisors: Vec<Passing>,
    pub blowup: Option<Blowup>,
    /// The divisor over the centre. If that has codimension 1, it is the centre.
    pub born: Option<Passing>,
}

impl Point {
    /// A point of which nothing is known yet.
    pub fn start() -> Self {
        Self {
            parent: None,
            children: Vec::new(),
            position: 0,
            chart: None,
            zeros: [true; MAX_VARIABLES],
            conjugates: 1,
            general: false,
            euler: 1.into(),
            node: None,
            multiplicity: None,
            endgame: None,
            divisors: Vec::new(),
            blowup: None,
            born: None,
        }
    }

    /// Adds what was seen at its node.
    pub fn take_in(&mut self, sighting: Sighting) {
        match sighting {
            Sighting::Point(reached) => {
                (self.node, self.multiplicity, self.endgame) =
                    (Some(reached.node), reached.multiplicity, reached.endgame);
            }
            Sighting::Blowup(blowup) => self.blowup = Some(blowup),
            Sighting::Child(_) => {}
        }
    }

    /// The divisors through it that contain its centre.
    pub fn containing_centre(&self) -> impl Iterator<Item = &Passing> {
        self.divisors.iter().filter(|passing| self.is_in_centre(passing))
    }

    fn is_in_centre(&self, passing: &Passing) -> bool {
        self.blowup.as_ref().zip(passing.var).is_some_and(|(blowup, var)| blowup.centre.contains(&var))
    }

    /// The divisors through a point of its fibre, at which `vanishes` tells the coordinates of the centre that are zero.
    pub fn on_fibre(&self, vanishes: impl Fn(Var) -> bool) -> impl Iterator<Item = Passing> {
        let stays = move |passing: &&Passing| !self.is_in_centre(passing) || passing.var.is_some_and(&vanishes);
        self.divisors.iter().filter(stays).copied().chain(self.born)
    }
}

impl Tree {
    /// The divisors through a point before its run.
    pub fn arriving(&self, point: &Point) -> Vec<Passing> {
        let Some(parent) = point.parent else { return Vec::new() };
        // The verifier has decided each boundary coordinate, so one that is not identically zero vanishes nowhere.
        let vanishes = |var: Var| Some(var) != point.chart && point.zeros[var];
        let named = |passing: Passing| Passing { var: passing.var.or(point.chart), ..passing };
        self.points[parent].on_fibre(vanishes).map(named).collect()
    }

    /// Adds a point whose parent is there, and finds its divisors.
    pub fn add(&mut self, mut point: Point, certificate: &Certificate) -> Answer<PointIndex> {
        let (problem, index) = (&certificate.problem, self.points.len());
        let mut divisors = self.arriving(&point);
        if let Some(parent) = point.parent {
            self.points[parent].children.push(index);
            let child = self.points[parent].node.map(|node| &certificate.nodes[node].children[point.position]);
            for (name, &count) in child.into_iter().flat_map(|child| &child.run) {
                self.divide_out(&mut divisors, problem.vars.iter().position(|var| var == name), count)?;
            }
        }
        if let Some((exponents, residual)) = point.endgame.take().transpose()? {
            for (var, count) in exponents.variables().map(|var| (Some(var), exponents[var])).chain([(None, residual)]) {
                self.divide_out(&mut divisors, var, count)?;
            }
        }
        point.divisors = divisors;
        if let Some(blowup) = &point.blowup {
            let divided = if problem.goal.has_strict_transform() { blowup.multiplicity } else { 1 };
            let mut numbers = Divisor { order: divided.into(), nu: blowup.centre.len() as u64 };
            for old in point.containing_centre() {
                numbers =
                    Divisor { order: sum(numbers.order, old.numbers.order)?, nu: sum(numbers.nu, old.numbers.nu - 1)? };
            }
            let same = point.containing_centre().next().filter(|_| blowup.centre.len() == 1);
            point.born = Some(self.meet(same.map(|old| old.index), None, numbers));
        }
        self.points.push(point);
        Ok(index)
    }

    /// Moves a power of a coordinate from the transform to the divisors.
    fn divide_out(&mut self, divisors: &mut Vec<Passing>, var: Option<Var>, count: u32) -> Answer<()> {
        match divisors.iter_mut().find(|passing| passing.var == var) {
            _ if count == 0 => {}
            Some(old) => {
                let numbers = Divisor { order: sum(old.numbers.order, count.into())?, ..old.numbers };
                *old = self.meet(Some(old.index), var, numbers);
            }
            None => divisors.push(self.meet(None, var, Divisor { order: count.into(), nu: 1 })),
        }
        Ok(())
    }

    /// Enters a divisor, or what more has been divided out along a known one. Some play stays on it to the end, so the most is its N.
    fn meet(&mut self, known: Option<DivisorIndex>, var: Option<Var>, numbers: Divisor) -> Passing {
        let index = known.unwrap_or(self.divisors.len());
        match self.divisors.get_mut(index) {
            Some(divisor) => divisor.order = divisor.order.max(numbers.order),
            None => self.divisors.push(numbers),
        }
        Passing { var, index, numbers }
    }
}

/// The sum, if it is also a signed number.
pub fn sum(a: u64, b: u64) -> Answer<u64> {
    a.checked_add(b).filter(|sum| *sum < 1 << 63).ok_or_else(Absent::too_large)
}
