//! What the search and a strategy say to each other.

use super::Search;
use super::endgame::{Folded, Folding};
use super::family;
use super::names::{PARAMETERS, ROOTS};
use super::point::Point;
use super::tree::Tree;
use crate::algebra::{Poly, Scalar, UniPoly, Var};
use crate::certificate::{Change, Child, Expr, Invariant, Name, Root, Scope};
use crate::solver::invariant::{Endgame, Run};
use crate::solver::series::{Blowup, Precision, Ring, Step, Substitution, VarSet};
use crate::solver::stop::{Attempt, Stop};
use std::cell::Cell;

/// A way to choose centres, with all that it remembers of the play so far. One value serves all points of a fibre.
pub trait Strategy: Sync {
    /// The subtree at `site`: [`Site::blow_up`] of a centre with the strategy for its fibre, or [`Tree::open`], or
    /// `Tree::default()` where [`Site::is_met`]. It may be asked again with longer series, or over a factor of a root's polynomial.
    fn grow(&self, site: &Site) -> Attempt<Tree>;

    /// Children that the fibre gets first. The search adds the points that they leave out.
    fn given(&self) -> Vec<Given<'_>> {
        Vec::new()
    }
}

/// A child that a strategy asks for.
pub struct Given<'a> {
    pub child: &'a Child,
    /// `None` if the child claims that the goal is met.
    pub strategy: Option<Box<dyn Strategy + 'a>>,
}

/// A strategy's choice at a point.
pub struct Move<'a> {
    /// The changes of coordinates, as the certificate holds them.
    pub written: Vec<Change>,
    /// The problem before `changes`.
    pub point: &'a Point,
    /// Those of the written changes that `point` has still to go through.
    pub changes: Vec<Substitution>,
    pub centre: VarSet,
    /// Whether the strategy hands down series that are cut, so that only this node or one above can supply longer ones.
    pub is_cut: bool,
}

/// A blowup that has been made, or affine space before the first.
pub struct Parent<'a> {
    /// The problem before the changes.
    pub point: &'a Point,
    pub changes: Vec<Substitution>,
    pub centre: VarSet,
    /// The height of the tower before the children bind their names.
    pub height: usize,
    /// The precision that the data were cut with; `None` if they are exact.
    pub precision: Option<Precision>,
}

/// A point at which the search asks for a centre.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub(super) search: &'a Search<'a>,
    pub(super) parent: &'a Parent<'a>,
    pub(super) precision: Precision,
    pub(super) may_be_met: bool,
    pub(super) value: &'a Cell<Option<Invariant>>,
    /// The field, with the names of its roots and parameters.
    pub scope: &'a Scope,
    /// Where the point lies in its parent's fibre, or in affine space.
    pub blowup: Blowup<'a>,
    /// The way from the parent, through its changes; `None` at a starting point.
    pub step: Option<&'a Step<'a>>,
}

impl<'a> Site<'a> {
    pub fn ring(&self) -> Ring<'a> {
        self.search.ring(self.scope, self.precision)
    }

    /// The problem at the parent before its changes, or at the origin of affine space.
    pub fn before(&self) -> &'a Point {
        self.parent.point
    }

    /// The problem here.
    pub fn point(&self) -> Attempt<Point> {
        match self.step {
            Some(step) => self.before().transformed(step, self.ring()),
            None => self.before().translated(&self.blowup, self.ring()),
        }
    }

    /// The same step as `self.step`, remembering no series. For work in another ring.
    pub fn fresh_step(&self) -> Option<Step<'a>> {
        Step::new(&self.parent.changes, self.blowup)
    }

    /// Whether the goal is met for the problem `point` here. Only at a starting point or a given child can it be.
    pub fn is_met(&self, point: &Point) -> Attempt<bool> {
        Ok(self.may_be_met && point.goal_is_met(self.ring())?)
    }

    /// Polynomials that cut out the family of which this point is the general member; none if it has no parameter of its own.
    pub fn family(&self) -> Attempt<Vec<Poly>> {
        Ok(family::equations(self.blowup.offsets, self.parent.height, self.ring())?)
    }

    /// Gives the node a value of the invariant to keep if it has to stay open.
    pub fn note(&self, value: &Invariant) {
        self.value.set(Some(value.clone()));
    }

    /// Makes the move, and covers its fibre with the subtrees of `next`.
    pub fn blow_up(&self, made: Move, next: &dyn Strategy) -> Attempt<Tree> {
        self.search.blow_up(self.scope, made, self.precision, next)
    }

    /// The move of `point` that makes the `written` changes in turn, and blows up `centre`.
    pub fn make_move<'p>(&self, point: &'p Point, written: Vec<Change>, centre: VarSet) -> Attempt<Move<'p>> {
        let changes = written.iter().map(|change| self.substitution(change)).collect::<Attempt<_>>()?;
        Ok(Move { written, point, changes, centre, is_cut: false })
    }

    pub fn substitution(&self, change: &Change) -> Attempt<Substitution> {
        let coordinates = change.iter().map(|(name, expr)| Ok((self.var(name)?, self.read(expr)?)));
        Substitution::new(coordinates.collect::<Attempt<_>>()?, self.ring())
    }

    /// Does `work` at the roots of `poly`, which must all give the same subtree. They get the `name`, or a new one.
    pub fn adjoin(
        &self,
        name: Option<&Name>,
        poly: &UniPoly,
        work: impl Fn(&Site, &Scalar) -> Attempt<Tree>,
    ) -> Attempt<Tree> {
        let name = name.cloned().unwrap_or_else(|| self.search.fresh_name(ROOTS, self.scope));
        let mut runs = self.scope.field().each_root(poly, |field, root| {
            work(&Site { scope: &self.scope.bind(&name, field, root), ..*self }, root)
        })?;
        let Some((_, mut tree)) = runs.pop().filter(|_| runs.is_empty()) else {
            return Err(Stop::Open("the roots adjoined here need different subtrees"));
        };
        if tree.node.centre.is_some() {
            tree.node.adjoin.insert(0, Root { root_of: self.scope.write_univariate(poly, &name)?, name });
        }
        Ok(tree)
    }

    /// Which endgames may stand for their subtrees.
    pub fn folding(&self) -> Folding {
        self.search.folding
    }

    /// The tree of an endgame that starts here.
    pub fn folded(&self, endgame: Endgame, is_plain: bool) -> Tree {
        Tree::folded(Folded { endgame, names: self.search.first_free(PARAMETERS, self.scope), is_plain })
    }

    /// Pays for a run before it is made.
    pub fn admit(&self, run: &Run) -> Attempt<()> {
        if !self.search.may_shorten_runs() {
            self.search.admit(run.length())?;
        }
        Ok(self.scope.field().budget().charge(run.length())?)
    }

    pub fn var(&self, name: &Name) -> Attempt<Var> {
        self.search.var(name)
    }

    pub fn read(&self, expr: &Expr) -> Attempt<Poly> {
        self.search.read(expr, self.scope)
    }

    /// The change to a multiple of `poly` that has no parameter in a denominator.
    pub fn write_change(&self, var: Var, poly: &Poly) -> Attempt<Change> {
        let vars = self.search.vars();
        Ok(Change::from([(vars[var].clone(), self.scope.write_multiple(poly, vars)?)]))
    }

    /// The same for several `coordinates` at once.
    pub fn write_changes(&self, coordinates: &[(Var, Poly)]) -> Attempt<Change> {
        let changes = coordinates.iter().map(|(var, poly)| self.write_change(*var, poly));
        Ok(changes.collect::<Attempt<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// The multiple of a new coordinate that [`Site::write_change`] writes.
    pub fn as_written(&self, poly: &Poly) -> Attempt<Poly> {
        if poly.terms().iter().all(|(_, c)| c.height() == 0) {
            return Ok(poly.clone());
        }
        self.read(&self.scope.write_multiple(poly, self.search.vars())?)
    }
}
