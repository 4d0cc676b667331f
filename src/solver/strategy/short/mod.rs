//! Centres chosen for a small tree (`docs/algorithms.md`).
//!
//! At each point `frame` changes coordinates until the Newton polyhedron is small, and `game` looks some blowups ahead on that
//! polyhedron. Nothing proves that this ends. So a play that stops making progress is taken back, and the paper's algorithm
//! takes over.

mod bent;
mod board;
mod edge;
mod frame;
mod game;
mod polyhedron;
mod relay;
mod sheets;

use super::paper::opening;
use crate::algebra::{Monomial, Scalar};
use crate::certificate::Node;
use crate::solver::search::{Point, Site, Strategy, Tree};
use crate::solver::series::{Bound, Jet, Ring, VarSet};
use crate::solver::stop::{Attempt, Stop};
use board::{along_family, board};
use frame::Frames;
use game::Board;
use polyhedron::variables;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A play stalls after more setbacks than this.
const MOST_SETBACKS: u32 = 12;
/// A play stalls if it needs series with more degrees than this.
const MOST_DEGREES: u32 = 12;
/// After this many of its blowups the paper's algorithm goes on alone.
const MOST_RELAYS: u32 = 8;
/// A play is not taken back to a point whose equations have more terms than this, but further: each blowup of a point on a bent
/// centre makes that centre's equations longer.
const FEW_TERMS: usize = 12;

/// What the strategy remembers of the play.
#[derive(Clone, Copy)]
pub struct Short<'a> {
    /// The least size that a board has had, and that of the last one.
    least: f64,
    last: f64,
    /// The blowups that have not made the board smaller, since it was smallest. One that made it larger counts thrice.
    setbacks: u32,
    /// Set to give up the play since the last point at which the paper's algorithm can take over.
    stalled: Option<&'a AtomicBool>,
    /// Whether the algorithm is playing already, and takes over at no later point.
    is_trial: bool,
}

impl Short<'_> {
    pub const START: Self =
        Self { least: f64::INFINITY, last: f64::INFINITY, setbacks: 0, stalled: None, is_trial: false };
    /// The strategy that leaves everything to the paper's algorithm.
    pub const IDLE: Self = Self { setbacks: u32::MAX, ..Self::START };

    /// The subtree for the problem `point` at `site`, where the goal is unmet.
    pub fn play(&self, site: &Site, point: &Point) -> Attempt<Tree> {
        let (counts, ring) = (if site.step.is_some() { run(point) } else { Monomial::ONE }, site.ring());
        if counts != Monomial::ONE {
            let point = point.after_run(&counts)?;
            return Ok(if point.goal_is_met(ring)? { Tree::default() } else { self.play(site, &point)? }.after(counts));
        }
        if ring.degrees > MOST_DEGREES || self.setbacks > MOST_SETBACKS {
            return self.stall(site, point);
        }
        if let Some(made) = sheets::crossing(site, point)? {
            return site.blow_up(made, self);
        }
        let Some(first) = board(point) else { return self.stall(site, point) };
        let parameters = (1..=ring.field.height()).filter(|&height| ring.field.modulus(height).is_none()).count();
        let general = |board: &Board| along_family(board, parameters, ring.dimension);
        let mut frames = Frames::new(shortened(point, &first, ring)?, first.clone());
        let mut plan = general(&first);
        // Points alone resolve a plane curve, and no coordinates are needed to name them.
        let is_curve = |plan: &Board| point.goal.has_strict_transform() && variables(&plan.corners).len() <= 2;
        let is_long = first.divisors.is_empty() && point.support().count() > ring.size;
        if !(first.is_endgame() || is_long || plan.as_ref().is_some_and(is_curve)) {
            frames.improve(site)?;
            plan = general(&frames.last().board);
        }
        if is_endgame(point, &first, ring)? {
            return Ok(Tree::new(Node { endgame: true, ..Node::default() }, Vec::new()));
        }
        let born = first.divisors.iter().filter(|&var| point.boundary.births[var] > Some(0)).collect();
        let Some((size, centre)) = plan.and_then(|plan| Some((plan.size(), plan.centre(born)?))) else {
            return self.stall(site, point);
        };
        let setback = u32::from(size >= self.last) + 2 * u32::from(size > self.last);
        let setbacks = if size < self.least { 0 } else { self.setbacks + setback };
        if setbacks > MOST_SETBACKS {
            return self.stall(site, point);
        }
        let made = frames.make_move(centre, site)?;
        if !made.point.is_exact() {
            ring.guess();
        }
        let next = Self { least: size.min(self.least), last: size, setbacks, ..*self };
        let is_plain = point.is_exact() && point.support().count() <= FEW_TERMS;
        if self.stalled.is_some() && (self.is_trial || size >= self.least || !is_plain) {
            return site.blow_up(made, &next);
        }
        let stalled = AtomicBool::new(false);
        let tree = site.blow_up(made, &Short { stalled: Some(&stalled), ..next });
        if stalled.into_inner() { self.hand_over(site, point) } else { tree }
    }

    fn stall(&self, site: &Site, point: &Point) -> Attempt<Tree> {
        let Some(stalled) = self.stalled else { return self.hand_over(site, point) };
        stalled.store(true, Relaxed);
        Ok(Tree::default())
    }

    fn hand_over(&self, site: &Site, point: &Point) -> Attempt<Tree> {
        relay::take_over(site, point, trial, if self.setbacks > MOST_SETBACKS { 0 } else { MOST_RELAYS })
    }
}

/// The subtree at a point of the algorithm's play, unless `short` stalls there or needs longer series than that has.
fn trial(site: &Site, point: &Point) -> Attempt<Option<Tree>> {
    let stalled = AtomicBool::new(false);
    match (Short { stalled: Some(&stalled), is_trial: true, ..Short::START }).play(site, point) {
        _ if stalled.into_inner() => Ok(None),
        Err(Stop::Imprecise(_)) if !point.is_exact() => Ok(None),
        tree => tree.map(Some),
    }
}

impl Strategy for Short<'_> {
    fn grow(&self, site: &Site) -> Attempt<Tree> {
        if self.stalled.is_some_and(|stalled| stalled.load(Relaxed)) {
            return Ok(Tree::default());
        }
        if site.step.is_none() {
            return opening(site, |point, _| self.play(site, &sheets::factored(point, site.ring())?));
        }
        let point = site.point()?;
        if site.is_met(&point)? { Ok(Tree::default()) } else { self.play(site, &point) }
    }
}

/// How often each divisor can be blown up, for the goal `order`.
fn run(point: &Point) -> Monomial {
    if point.goal.has_strict_transform() {
        return Monomial::ONE;
    }
    let counts = |(jet, level): &(Jet, u32)| Some(Monomial::new(jet.span()?.factor.exponents().map(|e| e / level)));
    let counts = point.equations().iter().filter_map(counts).reduce(|a, b| a.gcd(&b)).unwrap_or(Monomial::ONE);
    variables(&[counts]).minus(point.boundary.divisors()).erase_from(&counts)
}

/// Whether the rule `endgame` holds.
fn is_endgame(point: &Point, board: &Board, ring: Ring) -> Attempt<bool> {
    let Some((jet, _)) = point.only_generator().filter(|_| board.is_endgame()) else { return Ok(false) };
    let lowest = jet.poly().filter(|m| m.degree() == board.corners[0].degree());
    let least = lowest.support().map(|m| board.divisors.degree_of(m)).min();
    let shown = lowest.terms().iter().filter(|(m, _)| Some(board.divisors.degree_of(m)) == least).map(|(_, c)| c);
    if !jet.has_known_order() || ring.field.all_zero(shown.collect::<Vec<&Scalar>>())? {
        return Err(Stop::Imprecise("a monomial"));
    }
    Ok(true)
}

/// The problem without the multiples of a high monomial in the new divisors, if its equations are long. Over an isolated
/// singularity every centre lies in such a divisor, so what remains still proves each order.
fn shortened(point: &Point, board: &Board, ring: Ring) -> Attempt<Point> {
    let born: VarSet = board.divisors.iter().filter(|&var| point.boundary.births[var] > Some(0)).collect();
    let top = board.corners.iter().fold(Monomial::ONE, |top, m| top.lcm(m));
    let high = born.iter().fold(Monomial::ONE, |high, var| high.with(var, top[var] + ring.degrees));
    point.mapped(|jet| {
        let is_cut = jet.is_exact() && jet.len() > ring.size && jet.poly().support().any(|m| high.divides(m));
        let error = if is_cut && !born.is_empty() { Some(Bound::principal(high)) } else { jet.error() };
        Ok(Jet::new(jet.poly().clone(), error))
    })
}
