//! The work at one node: its invariant, its centre, and its children.

use super::Search;
use super::cover::{Offsets, gather};
use super::family;
use super::guide::Guide;
use super::names::ROOTS;
use super::point::Point;
use super::symmetry::{self, Quotient};
use super::tree::{Branch, Chain, Tree};
use crate::algebra::{Halt, Poly, Scalar, UniPoly, Var};
use crate::certificate::{Change, Child, Invariant, Name, Node, Root, Scope, Year};
use crate::solver::centre::{self, Contact, Setting};
use crate::solver::factor::{KnownRoots, normalised};
use crate::solver::invariant::{History, Woven, falls};
use crate::solver::series::{Blowup, Jet, Precision, Ring, Step, Substitution, VarSet};
use crate::solver::stop::{Attempt, Stop};
use std::sync::atomic::Ordering::Relaxed;

const UNSOLVED: &str = "the paper leaves this monomial case unsolved above dimension 3";
const TOO_MANY: &str = "the limit on the number of nodes was reached (--max-nodes)";
/// No run goes on to this year, which leaves room for the nodes below it.
const LAST_YEAR: Year = 1 << 31;
/// The stack that one node may need, and how much is added when less is left.
const STACK: (usize, usize) = (256 << 10, 4 << 20);

/// A blowup that has been made, or affine space before the first.
pub struct Parent<'a> {
    /// The problem before the changes.
    pub point: &'a Point,
    pub history: &'a History,
    pub invariant: Option<&'a Invariant>,
    pub changes: Vec<Substitution>,
    pub centre: VarSet,
    /// The height of the tower before the children bind their names.
    pub height: usize,
    /// The precision that the data were cut with; `None` if they are exact.
    pub precision: Option<Precision>,
    /// The guide of a later year, if the blowup is a step in the run of a trace.
    pub ahead: Option<Guide<'a>>,
}

impl Parent<'_> {
    /// The problem at the point that `step` leads to.
    pub fn child(&self, step: &Step, ring: Ring) -> Attempt<Point> {
        let mut point = self.point.transformed(step, ring)?;
        if !point.is_exact() {
            point.sharpen(&self.history.divisors_of_generators(step, &point.boundary), ring)?;
        }
        Ok(point)
    }
}

/// The points of a chart at which some coordinates are free and the others zero.
pub struct Cell {
    pub chart: Option<Var>,
    pub free: VarSet,
    /// Polynomials that all vanish just where the goal is unmet.
    pub conditions: Vec<Poly>,
}

/// A node in the making.
#[derive(Clone, Copy)]
struct Site<'a> {
    point: &'a Point,
    woven: &'a Woven,
    guide: Option<&'a Node>,
    ahead: Option<Guide<'a>>,
    precision: Precision,
    /// How the point lies in its parent's fibre, and the height of the parent's tower.
    arrival: (&'a Offsets, usize),
}

impl Search<'_> {
    pub(super) fn ring<'a>(&'a self, scope: &'a Scope, precision: Precision) -> Ring<'a> {
        Ring::new(scope.field(), self.vars().len(), precision, &self.guessed)
    }

    /// Counts further nodes, and says whether the limit allows them.
    fn admits(&self, nodes: usize) -> bool {
        if let Some(progress) = &self.options.progress {
            progress.fetch_add(nodes, Relaxed);
        }
        self.nodes.fetch_add(nodes, Relaxed) + nodes <= self.options.max_nodes
    }

    /// The subtree at a point. Where the parent's data are exact it is tried with ever longer series; elsewhere only a node
    /// further up can supply them.
    pub(super) fn subtree(
        &self,
        scope: &Scope,
        parent: &Parent,
        blowup: Blowup,
        guide: Option<Guide>,
    ) -> Attempt<Tree> {
        if !self.admits(1) {
            return Ok(Tree::new(Node { open: Some(TOO_MANY.to_owned()), ..Node::default() }, Vec::new()));
        }
        let mut precision = parent.precision.unwrap_or(self.precision);
        loop {
            let mut node = Node::default();
            let grow = || self.grow(scope, parent, blowup, guide, precision, &mut node);
            let reason = match (stacker::maybe_grow(STACK.0, STACK.1, grow), precision.raised()) {
                (Ok(tree), _) => return Ok(tree),
                (Err(Stop::Imprecise(_)), Some(higher)) if parent.precision.is_none() => {
                    precision = higher;
                    continue;
                }
                (Err(Stop::Imprecise(what)), None) => format!("the longest series tried do not show {what}"),
                (Err(Stop::Open(reason)), _) => reason.to_owned(),
                (Err(Stop::Halt(Halt::Limit(limit))), _) => limit.to_string(),
                (Err(stop), _) => return Err(stop),
            };
            node.open = Some(reason);
            return Ok(Tree::new(node, Vec::new()));
        }
    }

    /// `open` receives what the node keeps if it has to stay open.
    fn grow(
        &self,
        scope: &Scope,
        parent: &Parent,
        blowup: Blowup,
        guide: Option<Guide>,
        precision: Precision,
        open: &mut Node,
    ) -> Attempt<Tree> {
        let ring = self.ring(scope, precision);
        if guide.is_none()
            && let Some(tree) = self.glance(parent, blowup, scope, ring)?
        {
            return Ok(tree);
        }
        let step = Step::new(&parent.changes, blowup);
        let is_free_start = step.is_none() && guide.is_none_or(|guide| guide.node.centre.is_none());
        let quotient =
            if is_free_start { symmetry::quotient(parent.point, blowup.offsets, scope, ring)? } else { None };
        let mut point = match (&step, &quotient) {
            (Some(step), _) => parent.child(step, ring)?,
            (None, Some(Quotient { point, offsets, .. })) => point.translated(&Blowup { offsets, ..blowup }, ring)?,
            (None, None) => parent.point.translated(&blowup, ring)?,
        };
        let may_be_met = guide.is_some() || blowup.chart.is_none();
        let ahead = guide.filter(|guide| guide.year > point.boundary.year);
        let guide = guide.map(|guide| guide.node).filter(|node| ahead.is_none() && node.centre.is_some());
        if may_be_met && guide.is_none() && point.goal_is_met(ring)? {
            return Ok(Tree::default());
        }
        ring.field.budget().check()?;
        let is_free = guide.is_none() && ahead.is_none();
        if is_free && let Some(tree) = self.fold(parent, &point, None, scope, ring) {
            return Ok(tree);
        }
        let mut woven = parent.history.weave(step.as_ref(), &point.generators(ring)?, &point.boundary, ring)?;
        if parent.invariant.is_some_and(|before| !falls(before, &woven.invariant)) {
            return Err(Stop::Imprecise("a value that falls"));
        }
        open.inv = Some(woven.invariant.clone());
        if is_free && let Some(tree) = self.fold(parent, &point, Some(&woven), scope, ring) {
            return Ok(tree);
        }
        let until = ahead.map_or(LAST_YEAR, |guide| guide.year);
        let mut chain = None;
        if let Some(run) = woven.run(&point.boundary, until).filter(|_| guide.is_none() && point.is_plain()) {
            if !self.options.may_shorten_runs() && !self.admits(run.length()) {
                return Err(Stop::Open(TOO_MANY));
            }
            ring.field.budget().charge(run.length())?;
            let (end, boundary, counts) = run.end(point.boundary);
            point = point.divided(&counts, boundary)?;
            woven = woven.at_end(&end, &point.generators(ring)?);
            chain = Some(Box::new(Chain { run, counts }));
        }
        // The equations of a family are known in the problem's own coordinates only.
        let arrival = (blowup.offsets, if quotient.is_some() { ring.field.height() } else { parent.height });
        let site = Site { point: &point, woven: &woven, guide, ahead, precision, arrival };
        let mut tree = match guide {
            Some(guide) => self.as_guided(scope, site, guide, &guide.adjoin)?,
            None => self.as_prescribed(scope, site, &KnownRoots::new())?,
        };
        let first = quotient
            .iter()
            .flat_map(|quotient| &quotient.changes)
            .map(|(var, poly)| self.write_change(*var, poly, scope));
        tree.node.changes.splice(..0, first.collect::<Attempt<Vec<_>>>()?);
        (tree.node.inv, tree.chain) = (Some(woven.invariant), chain);
        Ok(tree)
    }

    /// Does `work` with `name` bound to the roots of `poly`, which must all give the same subtree.
    fn adjoin(
        &self,
        scope: &Scope,
        name: &Name,
        poly: &UniPoly,
        work: impl Fn(&Scope, &Scalar) -> Attempt<Tree>,
    ) -> Attempt<Tree> {
        let mut runs = scope.field().each_root(poly, |field, root| work(&scope.bind(name, field, root), root))?;
        let Some((_, mut tree)) = runs.pop().filter(|_| runs.is_empty()) else {
            return Err(Stop::Open("the roots adjoined here need different subtrees"));
        };
        if tree.node.centre.is_some() {
            tree.node.adjoin.insert(0, Root { name: name.clone(), root_of: scope.write_univariate(poly, name)? });
        }
        Ok(tree)
    }

    fn as_prescribed(&self, scope: &Scope, site: Site, known: &KnownRoots) -> Attempt<Tree> {
        let ring = self.ring(scope, site.precision);
        let locus = site.woven.centre.as_ref().ok_or(Stop::Open(UNSOLVED))?;
        let (generators, boundary) = (site.point.generators(ring)?, site.point.boundary.divisors());
        if let Some(contact) = centre::contact(&generators, &site.woven.invariant.strand, locus, boundary, ring) {
            let written = vec![self.write_change(contact.pivot, &normalised(&contact.poly, ring.field)?, scope)?];
            return self.blow_up(scope, site, written, Some(&contact), contact.centre);
        }
        let (offsets, height) = site.arrival;
        let codimension = locus.divisors.len() + locus.leading.len();
        let is_plain = locus.leading.iter().all(|h| h.jet.dominant_term().is_some());
        let family = if is_plain { Vec::new() } else { family::equations(offsets, height, ring)? };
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
                return self.adjoin(scope, &self.fresh_name(ROOTS, scope), &poly, |scope, root| {
                    self.as_prescribed(
                        scope,
                        site,
                        &known.clone().into_iter().chain([(power.clone(), root.clone())]).collect(),
                    )
                });
            }
        };
        let as_written = |poly: &Poly| self.read(&scope.write_multiple(poly, self.vars())?, scope);
        let generators = generators.into_iter().map(|(jet, _)| jet).collect();
        let setting = Setting { boundary, generators, candidates: family, as_written: &as_written, ring };
        let straightened = setting.straighten(locus.divisors, equations)?;
        let written = straightened.changes.iter().map(|(var, poly)| self.write_change(*var, poly, scope));
        self.blow_up(scope, site, written.collect::<Attempt<_>>()?, None, straightened.centre)
    }

    fn as_guided(&self, scope: &Scope, site: Site, guide: &Node, roots: &[Root]) -> Attempt<Tree> {
        if let Some((Root { name, root_of }, later)) = roots.split_first() {
            return self.adjoin(scope, name, &scope.univariate(root_of, name)?, |scope, _| {
                self.as_guided(scope, site, guide, later)
            });
        }
        let centre = guide.centre.iter().flatten().map(|name| self.var(name)).collect::<Attempt<_>>()?;
        self.blow_up(scope, site, guide.changes.clone(), None, centre)
    }

    /// `contact` is given if the one change that is `written` leads to it.
    fn blow_up(
        &self,
        scope: &Scope,
        site: Site,
        written: Vec<Change>,
        contact: Option<&Contact>,
        centre: VarSet,
    ) -> Attempt<Tree> {
        let ring = self.ring(scope, site.precision);
        let (mut point, mut changes) = (site.point.clone(), Vec::new());
        for change in &written {
            let coordinates = change.iter().map(|(name, expr)| Ok((self.var(name)?, self.read(expr, scope)?)));
            let mut change = Substitution::new(coordinates.collect::<Attempt<_>>()?, ring)?;
            if let Some(contact) = contact {
                change = change.for_contact(contact.negligible);
            }
            point = point.changed(&change, ring)?;
            changes.push(change);
        }
        point.check_permissible(centre, ring)?;
        let Woven { invariant, history, .. } = site.woven;
        let is_cut = contact.is_some_and(|contact| contact.negligible.is_some());
        let precision = (is_cut || !site.point.is_exact() || !history.is_exact()).then_some(site.precision);
        let parent = Parent {
            point: site.point,
            history,
            invariant: Some(invariant),
            changes,
            centre,
            height: ring.field.height(),
            precision,
            ahead: site.ahead,
        };
        // The points of a chart that lie in no earlier one.
        let (charts, point): (Vec<Var>, _) = (centre.iter().collect(), point.for_fibre());
        let mut cells = Vec::new();
        for (index, &chart) in charts.iter().enumerate() {
            let Some(step) = Step::new(&[], Blowup { centre, chart: Some(chart), offsets: &[] }) else { continue };
            let free = charts[index + 1..].iter().copied().collect();
            cells.extend(point.in_chart(&step, ring)?.unmet(free, ring)?.map(|conditions| Cell {
                chart: Some(chart),
                free,
                conditions,
            }));
        }
        drop(point);
        let branches = self.branches(scope, &parent, &cells, site.guide.map_or(&[], |guide| &guide.children))?;
        let mut node = Node::default();
        (node.changes, node.centre) = (written, Some(centre.iter().map(|var| self.vars()[var].clone()).collect()));
        Ok(Tree::new(node, branches))
    }

    /// The children that are `given`, and then those for all other points of the `cells` at which the goal is unmet.
    pub(super) fn branches(
        &self,
        scope: &Scope,
        parent: &Parent,
        cells: &[Cell],
        given: &[Child],
    ) -> Attempt<Vec<Branch>> {
        let centre = parent.centre;
        let in_chart = |mut branches: Vec<Branch>, chart: Option<Var>| {
            branches.iter_mut().for_each(|branch| branch.child.chart = chart.map(|var| self.vars()[var].clone()));
            branches
        };
        let mut branches = gather(given, scope, |child| {
            let chart = child.chart.as_ref().map(|name| self.var(name)).transpose()?;
            let guide = self.guide(child, parent.point.boundary.year);
            let visit = |scope: &Scope, offsets: &Offsets| {
                let is_leaf = guide.is_none() && child.run.is_empty();
                let subtree = (!is_leaf).then(|| self.subtree(scope, parent, Blowup { centre, chart, offsets }, guide));
                Ok(Branch::to(subtree.transpose()?))
            };
            let free: Vec<Var> = centre.iter().filter(|&var| Some(var) != chart).collect();
            Ok(in_chart(self.follow(scope, child, &free, &[], &visit)?, chart))
        })?;
        branches.extend(gather(cells, scope, |Cell { chart, free, conditions }| {
            let visit = |scope: &Scope, offsets: &Offsets| {
                for child in given {
                    if self.contains(child, centre, *chart, offsets, scope)? {
                        return Ok(Vec::new());
                    }
                }
                Ok(Branch::to(Some(self.subtree(
                    scope,
                    parent,
                    Blowup { centre, chart: *chart, offsets },
                    parent.ahead,
                )?)))
            };
            Ok(in_chart(self.cover(scope, conditions, &Vec::from_iter(free.iter()), &[], &visit)?, *chart))
        })?);
        Ok(branches)
    }
}
