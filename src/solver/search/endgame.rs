//! The subtree of an endgame, which is made only if the certificate lists it.

use crate::algebra::Var;
use crate::solver::invariant::Endgame;
use crate::solver::series::VarSet;

/// Subtrees that still agree after this many nodes are taken to differ, which only costs a child.
const MOST_COMPARED: usize = 256;

/// Which endgames a search leaves folded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Folding {
    None,
    Plain,
    All,
}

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
pub struct Stratum {
    pub chart: Var,
    pub moved: VarSet,
    /// The coordinates that take a name: those that are not zero at every singular point, given the earlier ones.
    pub named: VarSet,
    /// Those of `moved` that may be zero after all, since the subtree is then the same.
    pub any: VarSet,
}

/// The singular strata of the fibre, in the order in which the search would cover it.
pub fn children(endgame: &Endgame) -> Vec<(Stratum, Endgame)> {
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

/// For each node of the subtree, the length of the run before it.
pub fn nodes(endgame: &Endgame) -> impl Iterator<Item = usize> {
    let mut pending = vec![endgame.clone()];
    std::iter::from_fn(move || {
        let mut endgame = pending.pop()?;
        let run = endgame.skip_run();
        pending.extend(children(&endgame).into_iter().map(|(_, child)| child));
        Some(run.map_or(0, |(run, _)| run.length()))
    })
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
