//! The subtree of an endgame, which is made only if the certificate lists it.

use super::Search;
use super::names::PARAMETERS;
use super::tree::{Branch, Chain, Size, Tree};
use crate::algebra::Var;
use crate::certificate::{Child, Coordinate, Expr, Node};
use crate::solver::invariant::Endgame;
use crate::solver::series::VarSet;

/// Subtrees that still agree after this many nodes are taken to differ, which only costs a child.
const MOST_COMPARED: usize = 256;

/// An endgame in a tree.
pub struct Folded {
    pub endgame: Endgame,
    /// The position of the first parameter name that is free here.
    pub names: usize,
    /// Whether the generator is a monomial in the frame's own coordinates. Only then do the exponents tell the changes and points.
    pub is_plain: bool,
}

/// The points of a chart at which just the coordinates `moved` are not zero.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Stratum {
    chart: Var,
    moved: VarSet,
    /// The coordinates that take a name: those that are not zero at every singular point, given the earlier ones.
    named: VarSet,
    /// Those of `moved` that may be zero after all, since the subtree is then the same.
    any: VarSet,
}

/// The singular strata of the fibre, in the order in which the search would cover it.
fn children(endgame: &Endgame) -> Vec<(Stratum, Endgame)> {
    let (centre, mut children) = (endgame.centre(), Vec::new());
    let mut later = centre;
    for chart in centre.iter() {
        later = later.without(chart);
        split(endgame, centre, Stratum { chart, ..Stratum::default() }, later, &mut children);
    }
    children
}

/// Appends the singular parts of `stratum`, in which the coordinates `free` may still move.
fn split(endgame: &Endgame, centre: VarSet, stratum: Stratum, free: VarSet, parts: &mut Vec<(Stratum, Endgame)>) {
    let Stratum { chart, moved, named, .. } = stratum;
    let Some(var) = free.iter().next() else {
        return parts.extend(endgame.child(centre, chart, moved).map(|child| (stratum, child)));
    };
    if endgame.transform(centre, chart, moved.with(var)).is_none() {
        return split(endgame, centre, stratum, free.without(var), parts);
    }
    let [zero, general] = [moved, moved.with(var)].map(|moved| {
        let first = parts.len();
        split(endgame, centre, Stratum { moved, named: named.with(var), ..stratum }, free.without(var), parts);
        first..parts.len()
    });
    let is_alike = |((a, special), (b, general)): (&(Stratum, Endgame), &(Stratum, Endgame))| {
        Stratum { moved: a.moved.with(var), ..*a } == *b && have_one_subtree(special, general)
    };
    if !endgame.has_factor(var)
        && zero.len() == general.len()
        && parts[zero.clone()].iter().zip(&parts[general]).all(is_alike)
    {
        parts.drain(zero.clone());
        parts[zero.start..].iter_mut().for_each(|(part, _)| part.any = part.any.with(var));
    }
}

/// Adds the nodes of the subtree to `size`, or enough of them to pass `limit` with short runs.
pub fn measure(endgame: &Endgame, size: &mut Size, limit: usize) {
    let mut pending = vec![endgame.clone()];
    while let Some(mut endgame) = pending.pop().filter(|_| size.short <= limit) {
        let run = endgame.skip_run();
        size.add(run.map_or(0, |(run, _)| run.length()), endgame.is_in_run());
        pending.extend(children(&endgame).into_iter().map(|(_, child)| child));
    }
}

/// Whether two endgames are seen to have the same subtree.
pub fn have_one_subtree(a: &Endgame, b: &Endgame) -> bool {
    let mut pending = vec![(a.clone(), b.clone())];
    for _ in 0..MOST_COMPARED {
        pending.retain(|(a, b)| a != b);
        let Some((mut a, mut b)) = pending.pop() else { return true };
        if a.skip_run() != b.skip_run() || a.centre() != b.centre() || a.invariant() != b.invariant() {
            return false;
        }
        let (left, right) = (children(&a), children(&b));
        if left.iter().map(|(stratum, _)| stratum).ne(right.iter().map(|(stratum, _)| stratum)) {
            return false;
        }
        pending.extend(left.into_iter().zip(right).map(|((_, a), (_, b))| (a, b)));
    }
    false
}

impl Search<'_> {
    /// The first node of a plain endgame after its run, with an endgame for each child.
    pub(super) fn unfold(&self, Folded { mut endgame, names, is_plain }: Folded) -> Tree {
        let chain = endgame.skip_run().map(|(run, counts)| Box::new(Chain { run, counts }));
        let branch = |(Stratum { chart, moved, named, any }, endgame): (Stratum, Endgame)| {
            let (mut child, mut names) = (Child { chart: Some(self.vars()[chart].clone()), ..Child::default() }, names);
            for var in named.iter() {
                let name = self.take_name(PARAMETERS, &mut names);
                if moved.contains(var) {
                    let except = if any.contains(var) { Expr::one() } else { Expr::symbol(&name) };
                    child.at.insert(self.vars()[var].clone(), Coordinate::Family { name, except });
                }
            }
            Branch { child, tree: Some(Box::new(Tree::folded(Folded { endgame, names, is_plain }))) }
        };
        let centre = Some(endgame.centre().iter().map(|var| self.vars()[var].clone()).collect());
        let node = Node { inv: Some(endgame.invariant()), centre, ..Node::default() };
        let mut tree = Tree::new(node, children(&endgame).into_iter().map(branch).collect());
        tree.chain = chain;
        tree
    }
}
