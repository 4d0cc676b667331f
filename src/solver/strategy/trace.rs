//! Following a trace that someone else wrote, as far as it goes.

use super::paper::{Paper, Position};
use super::short::Short;
use crate::algebra::Monomial;
use crate::certificate::{Certificate, Child, Node, Root, Year};
use crate::solver::search::{Given, Move, Point, Site, Strategy, Tree};
use crate::solver::stop::Attempt;

/// Who chooses where the trace does not.
#[derive(Clone, Copy)]
pub enum Free<'a> {
    /// The certificate holds the invariant, so the algorithm goes along with every step of the trace.
    Paper(Paper<'a>),
    /// The certificate claims the geometry alone, and `short` starts wherever the trace ends.
    Short(Short<'a>),
}

/// The strategy for a fibre that the trace speaks of.
#[derive(Clone, Copy)]
pub struct Trace<'a> {
    nodes: &'a [Node],
    /// The children that the trace lists in this fibre, and the year of their points.
    children: (&'a [Child], Year),
    /// The node that the trace has for the points that this value is asked about.
    guide: Option<Guide<'a>>,
    free: Free<'a>,
}

#[derive(Clone, Copy)]
struct Guide<'a> {
    node: &'a Node,
    /// The year of its point, after the run of the child.
    year: Year,
}

/// The strategy for the points of a child that the trace lists.
struct Listed<'a> {
    trace: Trace<'a>,
    child: &'a Child,
}

impl<'a> Trace<'a> {
    pub fn start(trace: &'a Certificate, free: Free<'a>) -> Self {
        let (nodes, first) = (&trace.nodes[..], trace.nodes.first());
        if trace.problem.everywhere {
            Self { nodes, children: (first.map_or(&[], |node| &node.children), 0), guide: None, free }
        } else {
            Self { nodes, children: (&[], 0), guide: first.map(|node| Guide { node, year: 0 }), free }
        }
    }

    /// Makes the blowup of `node` after adjoining `roots`.
    fn follow(&self, site: &Site, point: &Point, node: &'a Node, roots: &[Root], is_cut: bool) -> Attempt<Tree> {
        if let Some((Root { name, root_of }, later)) = roots.split_first() {
            let poly = site.scope.univariate(root_of, name)?;
            return site.adjoin(Some(name), &poly, |site, _| self.follow(site, point, node, later, is_cut));
        }
        let centre = node.centre.iter().flatten().map(|name| site.var(name)).collect::<Attempt<_>>()?;
        let next = Self { children: (&node.children, point.boundary.year + 1), guide: None, ..*self };
        site.blow_up(Move { is_cut, ..site.make_move(point, node.changes.clone(), centre)? }, &next)
    }

    fn with_paper(&self, site: &Site, paper: Paper, guide: Guide) -> Attempt<Tree> {
        // The steps of a run are the algorithm's, so it finds them again.
        let is_ahead = guide.year > site.before().boundary.year + Year::from(site.step.is_some());
        if !is_ahead && guide.node.centre.is_none() {
            return paper.grow(site);
        }
        let point = paper.point(site)?;
        if is_ahead && site.is_met(&point)? {
            return Ok(Tree::default());
        }
        let mut position = paper.position(site, point)?;
        if is_ahead {
            position = position.after_run(site, guide.year)?;
        }
        position.settle(|position: &Position| {
            let next = Trace { children: (&[], 0), free: Free::Paper(position.paper()), ..*self };
            if is_ahead {
                position.prescribe(site, &next)
            } else {
                next.follow(site, &position.point, guide.node, &guide.node.adjoin, position.is_cut())
            }
        })
    }

    /// The subtree where nothing but the geometry is claimed, after the blowups of divisors that `counts` gives.
    fn with_short(&self, site: &Site, short: Short, counts: Monomial) -> Attempt<Tree> {
        let point = site.point()?.after_run(&counts)?;
        let tree = match self.guide.map(|guide| guide.node) {
            Some(node) if node.centre.is_some() => self.follow(site, &point, node, &node.adjoin, false)?,
            _ if site.is_met(&point)? => Tree::default(),
            _ => short.play(site, &point)?,
        };
        Ok(tree.after(counts))
    }
}

impl Strategy for Trace<'_> {
    fn grow(&self, site: &Site) -> Attempt<Tree> {
        match (self.free, self.guide) {
            (Free::Paper(paper), Some(guide)) => self.with_paper(site, paper, guide),
            (Free::Paper(paper), None) => paper.grow(site),
            (Free::Short(short), Some(guide)) if guide.node.centre.is_some() => {
                self.with_short(site, short, Monomial::ONE)
            }
            (Free::Short(short), _) => short.grow(site),
        }
    }

    fn given<'s>(&'s self) -> Vec<Given<'s>> {
        let (children, year) = self.children;
        let given = |child: &'s Child| {
            let (node, year) =
                (child.node.and_then(|index| self.nodes.get(index)), u64::from(year) + child.run_length());
            let guide = node.zip(Year::try_from(year).ok()).map(|(node, year)| Guide { node, year });
            let listed = Listed { trace: Trace { children: (&[], 0), guide, ..*self }, child };
            let is_leaf = guide.is_none() && child.run.is_empty();
            Given { child, strategy: (!is_leaf).then(|| Box::new(listed) as Box<dyn Strategy>) }
        };
        children.iter().map(given).collect()
    }
}

impl Strategy for Listed<'_> {
    fn grow(&self, site: &Site) -> Attempt<Tree> {
        let Free::Short(short) = self.trace.free else { return self.trace.grow(site) };
        let mut run = self.child.run.iter();
        let counts = run.try_fold(Monomial::ONE, |counts, (name, &n)| site.var(name).map(|var| counts.with(var, n)))?;
        self.trace.with_short(site, short, counts)
    }
}
