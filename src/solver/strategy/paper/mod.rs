//! The paper's two algorithms: the centre is where the invariant is greatest.

mod fold;
mod opening;

pub use opening::opening;

use crate::algebra::{Scalar, UniPoly};
use crate::certificate::{Invariant, Year};
use crate::solver::centre::{self, Setting};
use crate::solver::factor::{KnownRoots, normalised};
use crate::solver::invariant::{History, Woven, falls};
use crate::solver::search::{Chain, Move, Point, Site, Strategy, Tree};
use crate::solver::series::{Jet, Ring, Step};
use crate::solver::stop::{Attempt, Stop};

const UNSOLVED: &str = "the paper leaves this monomial case unsolved above dimension 3";
/// No run goes on to this year, which leaves room for the nodes below it.
const LAST_YEAR: Year = 1 << 31;

/// What the algorithm remembers of the year before.
#[derive(Clone, Copy)]
pub struct Paper<'a> {
    history: &'a History,
    /// `None` in its first year.
    invariant: Option<&'a Invariant>,
}

/// A point with the algorithm's value.
pub struct Position {
    pub point: Point,
    woven: Woven,
    /// The run that has led here.
    chain: Option<Box<Chain>>,
    /// Whether the coordinates are those in which the point was reached. Only in them are the equations of its family known.
    is_unchanged: bool,
}

impl<'a> Paper<'a> {
    /// The algorithm before its first year, from an empty `history`.
    pub fn start(history: &'a History) -> Self {
        Self { history, invariant: None }
    }

    /// The problem at `site`.
    pub fn point(&self, site: &Site) -> Attempt<Point> {
        site.step.map_or_else(|| site.point(), |step| self.child(site.before(), step, site.ring()))
    }

    /// The problem at the point that `step` leads to.
    fn child(&self, before: &Point, step: &Step, ring: Ring) -> Attempt<Point> {
        let mut point = before.transformed(step, ring)?;
        if !point.is_exact() {
            point.sharpen(&self.history.divisors_of_generators(step, &point.boundary), ring)?;
        }
        Ok(point)
    }

    /// Weaves the strand for the problem `point` at `site`.
    pub fn position(&self, site: &Site, point: Point) -> Attempt<Position> {
        let (ring, step) = (site.ring(), site.step.filter(|_| self.invariant.is_some()));
        ring.field.budget().check()?;
        let weave = |ring: Ring| self.history.weave(step, &point.generators(ring)?, &point.boundary, ring);
        let (woven, is_guess) = ring.watch(weave);
        let woven = woven?;
        if self.invariant.is_some_and(|before| !falls(before, &woven.invariant)) {
            return Err(Stop::Imprecise("a value that falls"));
        }
        if !is_guess {
            site.note(&woven.invariant);
        }
        Ok(Position { point, woven, chain: None, is_unchanged: true })
    }

    /// The subtree for the problem `point` at `site`, where the goal is unmet. In its first year the algorithm takes over at any
    /// point, with the boundary that it finds.
    pub fn play(&self, site: &Site, point: Point, is_unchanged: bool) -> Attempt<Tree> {
        if let Some(tree) = self.fold(site, &point, None, site.ring()) {
            return Ok(tree);
        }
        let position = Position { is_unchanged, ..self.position(site, point)? };
        if let Some(tree) = self.fold(site, &position.point, Some(&position.woven), site.ring()) {
            return Ok(tree);
        }
        position.after_run(site, LAST_YEAR)?.settle(|position| position.prescribe(site, &position.paper()))
    }
}

impl Strategy for Paper<'_> {
    fn grow(&self, site: &Site) -> Attempt<Tree> {
        if site.step.is_none() {
            return opening(site, |point, is_unchanged| self.play(site, point, is_unchanged));
        }
        if let Some(tree) = self.glance(site)? {
            return Ok(tree);
        }
        let point = self.point(site)?;
        if site.is_met(&point)? { Ok(Tree::default()) } else { self.play(site, point, true) }
    }
}

impl Position {
    /// The algorithm for the fibre over this point.
    pub fn paper(&self) -> Paper<'_> {
        Paper { history: &self.woven.history, invariant: Some(&self.woven.invariant) }
    }

    /// Whether the algorithm hands down series that are cut.
    pub fn is_cut(&self) -> bool {
        !self.woven.history.is_exact()
    }

    /// The position at the end of the run that starts here, as far as it ends before the year `until`.
    pub fn after_run(self, site: &Site, until: Year) -> Attempt<Self> {
        let step = self.woven.step(&self.point.boundary).filter(|_| self.point.is_plain());
        let Some(run) = step.and_then(|step| step.longest(until)) else { return Ok(self) };
        site.admit(&run)?;
        let (end, boundary, counts) = run.end(self.point.boundary);
        let point = self.point.divided(&counts, boundary)?;
        let woven = self.woven.at_end(&end, &point.generators(site.ring())?);
        Ok(Self { point, woven, chain: Some(Box::new(Chain { counts, run: Some(run) })), ..self })
    }

    /// The tree that `work` grows here, with the value and the run.
    pub fn settle(self, work: impl FnOnce(&Self) -> Attempt<Tree>) -> Attempt<Tree> {
        let mut tree = work(&self)?;
        let step = self.woven.step(&self.point.boundary).filter(|_| !self.point.goal.has_strict_transform());
        tree.node.inv = Some(self.woven.invariant);
        Ok(step.into_iter().fold(tree, Tree::chained).behind(self.chain))
    }

    /// Blows up the algorithm's centre.
    pub fn prescribe(&self, site: &Site, next: &dyn Strategy) -> Attempt<Tree> {
        self.with_roots(site, &KnownRoots::new(), next)
    }

    fn with_roots(&self, site: &Site, known: &KnownRoots, next: &dyn Strategy) -> Attempt<Tree> {
        let (ring, Self { point, woven, .. }) = (site.ring(), self);
        let locus = woven.centre.as_ref().ok_or(Stop::Open(UNSOLVED))?;
        let (generators, boundary) = (point.generators(ring)?, point.boundary.divisors());
        if let Some(contact) = centre::contact(&generators, &woven.invariant.strand, locus, boundary, ring) {
            let written = site.write_change(contact.pivot, &normalised(&contact.poly, ring.field)?)?;
            let changes = vec![site.substitution(&written)?.for_contact(contact.negligible)];
            let is_cut = contact.negligible.is_some() || self.is_cut();
            return site.blow_up(Move { written: vec![written], point, changes, centre: contact.centre, is_cut }, next);
        }
        let codimension = locus.divisors.len() + locus.leading.len();
        let is_plain = locus.leading.iter().all(|h| h.jet.dominant_term().is_some());
        let family = if is_plain || !self.is_unchanged { Vec::new() } else { site.family()? };
        // The invariant is constant along a family, so the centre at its general member contains it.
        let is_centre = family.len() == codimension && family.iter().all(|poly| poly.order_bound() == Some(1));
        let equations = if is_centre {
            Ok(family.iter().cloned().map(Jet::from).collect())
        } else {
            centre::equations(locus, known, ring)?
        };
        let equations = match equations {
            Ok(equations) => equations,
            Err(power) => {
                let p = ring.field.characteristic() as usize;
                ring.field.budget().admit(0, p)?;
                let poly =
                    UniPoly::new([vec![ring.field.neg(&power)], vec![Scalar::ZERO; p - 1], vec![Scalar::ONE]].concat());
                return site.adjoin(None, &poly, |site, root| {
                    let known = known.clone().into_iter().chain([(power.clone(), root.clone())]).collect();
                    self.with_roots(site, &known, next)
                });
            }
        };
        let generators = generators.into_iter().map(|(jet, _)| jet).collect();
        let setting = Setting { boundary, generators, candidates: family, as_written: &|f| site.as_written(f), ring };
        let straightened = setting.straighten_by(ring.dimension, locus.divisors, equations)?;
        let written = straightened.changes.iter().map(|coordinates| site.write_changes(coordinates));
        let made = site.make_move(point, written.collect::<Attempt<_>>()?, straightened.centre)?;
        site.blow_up(Move { is_cut: self.is_cut(), ..made }, next)
    }
}
