//! Taking the centres from a tree of charts that another program has made (`docs/singular.md`).
//!
//! At each point `sight` finds the charts whose centres pass through it, with their variables as functions in the frame
//! (`germs`, `literal`). One of these centres is straightened, and the others must be the same.

mod atlas;
mod germs;
mod literal;
mod obstacle;
mod sight;

pub use atlas::{Atlas, Centre, Chart, Polynomial, Source};
pub use obstacle::Obstacle;

use crate::algebra::Poly;
use crate::certificate::{Node, Problem};
use crate::solver::centre::{Setting, Straightened};
use crate::solver::factor::without_units;
use crate::solver::search::{Move, Point, Site, Strategy, Tree};
use crate::solver::series::{Jet, VarSet};
use crate::solver::stop::{Attempt, Stop};
use literal::Inverse;
use sight::{Sight, Sights};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, PoisonError};

/// The distinct degrees that cut series must have before they are believed to show two different centres.
const CONVINCING: u32 = 24;

/// The charts of one problem, with the obstacles that searches have met in them.
pub struct Follower<'a> {
    problem: &'a Problem,
    atlas: &'a Atlas,
    /// By the reasons of the nodes that they leave open. A search discards work, so not all are in its certificate.
    obstacles: Mutex<BTreeMap<String, Obstacle>>,
    approximate: Mutex<BTreeSet<usize>>,
}

impl<'a> Follower<'a> {
    pub fn new(problem: &'a Problem, atlas: &'a Atlas) -> Self {
        Self { problem, atlas, obstacles: Mutex::default(), approximate: Mutex::default() }
    }

    pub(in crate::solver) fn problem(&self) -> &'a Problem {
        self.problem
    }

    /// The strategy for the starting points.
    pub(in crate::solver) fn start(&self) -> impl Strategy {
        Following { follower: self, below: vec![Sight::root(self.problem.vars.len())] }
    }

    /// Why the charts left `node` open, if they did.
    pub fn obstacle(&self, node: &Node) -> Option<Obstacle> {
        self.obstacles.lock().unwrap_or_else(PoisonError::into_inner).get(node.open.as_ref()?).cloned()
    }

    /// The positions of the charts whose centres were matched at some point by the first terms of series alone.
    pub fn approximate(self) -> BTreeSet<usize> {
        self.approximate.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn open(&self, obstacle: Obstacle) -> Tree {
        let reason = obstacle.to_string();
        self.obstacles.lock().unwrap_or_else(PoisonError::into_inner).insert(reason.clone(), obstacle);
        Tree::open(reason)
    }

    fn codimension(&self, sight: &Sight) -> usize {
        match self.atlas[sight.chart].centre {
            Centre::Given { codimension, .. } => codimension,
            Centre::Final | Centre::Missing => 0,
        }
    }

    /// Coordinates for the centre of `guide`.
    fn straighten(&self, guide: &Sight, point: &Point, site: &Site) -> Attempt<Straightened> {
        let (ring, codimension) = (site.ring(), self.codimension(guide));
        if codimension == ring.dimension {
            return Ok(Straightened { changes: Vec::new(), centre: VarSet::first(codimension) });
        }
        let (mut equations, mut family) = (Vec::from_iter(guide.equations().cloned()), Vec::new());
        if !equations.iter().all(Jet::is_exact) {
            // The centre contains the family of the point, whose equations are exact.
            family = site.family()?;
            if family.len() == codimension && family.iter().all(|poly| poly.order_bound() == Some(1)) {
                equations = family.iter().cloned().map(Jet::from).collect();
            }
        }
        let generators = point.generators(ring)?.into_iter().map(|(jet, _)| jet).collect();
        let (boundary, as_written) = (point.boundary.divisors(), |poly: &Poly| site.as_written(poly));
        let setting = Setting { boundary, generators, candidates: family, as_written: &as_written, ring };
        let mut straightened = setting.straighten(VarSet::EMPTY, equations)?;
        // A later change is written in the coordinates of an earlier one, so only the last may still be altered.
        if let Some((_, poly)) = straightened.changes.last_mut() {
            *poly = as_written(&without_units(poly, ring.field)?)?;
        }
        Ok(straightened)
    }

    /// Whether the centre of `sight` is the subspace `centre`. Both are smooth, so it is enough that one contains the other
    /// and has its dimension.
    fn agrees(&self, sight: &Sight, centre: VarSet, site: &Site) -> bool {
        let rests: Vec<Jet> = sight.equations().map(|equation| equation.restricted(centre)).collect();
        if !rests.iter().all(Jet::is_exact) {
            site.ring().guess();
            self.approximate.lock().unwrap_or_else(PoisonError::into_inner).insert(sight.chart);
        }
        self.codimension(sight) == centre.len() && rests.iter().all(Jet::is_blank)
    }

    fn disagreement(&self, sights: [&Sight; 2], site: &Site) -> Attempt<Tree> {
        if !sights.iter().all(|sight| sight.is_exact()) && site.ring().degrees < CONVINCING {
            return Err(Stop::Imprecise("that two charts agree"));
        }
        let equation = |jet: &Jet| {
            let known = site.scope.write_multiple(jet.poly(), &self.problem.vars)?;
            Ok(format!("{known}{}", if jet.is_exact() { "" } else { "+…" }))
        };
        let [first, second] = sights.map(|sight| {
            let equations =
                sight.equations().filter(|jet| !jet.is_zero()).map(equation).collect::<Attempt<Vec<_>>>()?;
            Ok::<_, Stop>((sight.place(self.atlas, site.scope, site.ring())?, format!("({})", equations.join(", "))))
        });
        Ok(self.open(Obstacle::Disagreement([first?, second?])))
    }
}

/// The strategy for one fibre.
struct Following<'a> {
    follower: &'a Follower<'a>,
    /// The charts whose centre has been blown up, in the coordinates of that blowup.
    below: Vec<Sight>,
}

impl Strategy for Following<'_> {
    fn grow(&self, site: &Site) -> Attempt<Tree> {
        let (follower, ring, point) = (self.follower, site.ring(), site.point()?);
        if site.is_met(&point)? {
            return Ok(Tree::default());
        }
        let sights = Sights::at(&self.below, site.blowup, follower.atlas, ring)?;
        if let Some(obstacle) = sights.obstacle(follower.atlas, site.scope, ring)? {
            return Ok(follower.open(obstacle));
        }
        let mut below = sights.centred;
        let cost = |sight: &Sight| {
            (sight.equations().filter(|jet| !jet.is_exact()).count(), sight.equations().map(Jet::len).sum::<usize>())
        };
        let guide = (0..below.len()).min_by_key(|&index| cost(&below[index])).unwrap_or(0);
        let Straightened { changes, centre } = follower.straighten(&below[guide], &point, site)?;
        let mut written = Vec::new();
        for (var, poly) in &changes {
            let inverse = Inverse::new(*var, &site.as_written(poly)?, ring)?;
            below = below.iter().map(|sight| sight.changed(&inverse, ring)).collect::<Attempt<_>>()?;
            written.push(site.write_change(*var, poly)?);
        }
        if !follower.agrees(&below[guide], centre, site) {
            return Err(Stop::Imprecise("the centre of a chart"));
        }
        if let Some(other) = below.iter().find(|sight| !follower.agrees(sight, centre, site)) {
            return follower.disagreement([&below[guide], other], site);
        }
        let is_cut = !below.iter().all(Sight::is_exact);
        site.blow_up(Move { is_cut, ..site.make_move(&point, written, centre)? }, &Following { follower, below })
    }
}
