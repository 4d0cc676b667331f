//! A graph as a path or a cycle with trees on it. Every drawing starts from this.

use crate::resolution::graph::Graph;
use std::collections::{BTreeMap, VecDeque};

pub struct Skeleton {
    /// A long cycle if there is one, and otherwise a longest path.
    pub core: Vec<usize>,
    pub is_cycle: bool,
    /// For each curve, the curves that hang from it.
    pub children: Vec<Vec<usize>>,
    /// The crossings that are neither in the core nor in the trees.
    pub others: Vec<[usize; 2]>,
    /// The curves that the core is not connected to. A resolution has none.
    pub apart: Vec<usize>,
}

impl Skeleton {
    pub fn new(graph: &Graph) -> Self {
        let neighbours = graph.neighbours();
        let cycle = long_cycle(&neighbours);
        let is_cycle = cycle.is_some();
        let core = cycle.unwrap_or_else(|| longest_path(&neighbours));
        let (order, parents) = breadth_first(&neighbours, &core);
        let mut children = vec![Vec::new(); neighbours.len()];
        let mut drawn: Vec<[usize; 2]> = core.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        drawn.extend(is_cycle.then(|| [core[0], core[core.len() - 1]]));
        for (curve, parent) in order.iter().filter_map(|&curve| Some((curve, parents[curve]?))) {
            children[parent].push(curve);
            drawn.push([parent, curve]);
        }
        let mut counts = BTreeMap::<[usize; 2], usize>::new();
        graph.edges.iter().for_each(|&edge| *counts.entry(edge).or_default() += 1);
        drawn.iter().for_each(|&[a, b]| *counts.entry([a.min(b), a.max(b)]).or_insert(1) -= 1);
        let others = counts.into_iter().flat_map(|(edge, count)| std::iter::repeat_n(edge, count)).collect();
        let apart = (0..neighbours.len()).filter(|curve| parents[*curve].is_none() && !core.contains(curve)).collect();
        Self { core, is_cycle, children, others, apart }
    }

    /// For each curve, `combine` of its position and the values of its children.
    pub fn fold<T: Clone + Default>(&self, combine: impl Fn(usize, &[T]) -> T) -> Vec<T> {
        let mut order = self.core.clone();
        let mut next = 0;
        while let Some(&curve) = order.get(next) {
            order.extend(&self.children[curve]);
            next += 1;
        }
        let mut values = vec![T::default(); self.children.len()];
        for &curve in order.iter().rev() {
            let below: Vec<T> = self.children[curve].iter().map(|&child| values[child].clone()).collect();
            values[curve] = combine(curve, &below);
        }
        values
    }
}

/// The curves by their distance from `starts`, and for each the one it is reached from.
pub fn breadth_first(neighbours: &[Vec<usize>], starts: &[usize]) -> (Vec<usize>, Vec<Option<usize>>) {
    let (mut order, mut parents) = (Vec::new(), vec![None; neighbours.len()]);
    let mut seen = vec![false; neighbours.len()];
    starts.iter().for_each(|&start| seen[start] = true);
    let mut queue: VecDeque<usize> = starts.iter().copied().collect();
    while let Some(curve) = queue.pop_front() {
        order.push(curve);
        for &other in &neighbours[curve] {
            if !std::mem::replace(&mut seen[other], true) {
                parents[other] = Some(curve);
                queue.push_back(other);
            }
        }
    }
    (order, parents)
}

fn longest_path(neighbours: &[Vec<usize>]) -> Vec<usize> {
    let from = |start: usize| {
        let (order, parents) = breadth_first(neighbours, &[start]);
        let mut depths = vec![0; neighbours.len()];
        order.iter().for_each(|&curve| depths[curve] = parents[curve].map_or(0, |parent| depths[parent] + 1));
        let end = order.into_iter().min_by_key(|&curve| (std::cmp::Reverse(depths[curve]), curve));
        std::iter::successors(end, |&curve| parents[curve]).collect::<Vec<usize>>()
    };
    if neighbours.is_empty() {
        return Vec::new();
    }
    let mut path = from(from(0)[0]);
    if path.first() > path.last() {
        path.reverse();
    }
    path
}

/// The longest cycle that one edge closes in a depth-first search.
fn long_cycle(neighbours: &[Vec<usize>]) -> Option<Vec<usize>> {
    let mut depths = vec![None; neighbours.len()];
    let (mut path, mut pending, mut best) = (Vec::new(), Vec::new(), Vec::new());
    pending.extend((!neighbours.is_empty()).then_some((0, 0)));
    while let Some((curve, depth)) = pending.pop() {
        if depths[curve].is_some() {
            continue;
        }
        depths[curve] = Some(depth);
        path.truncate(depth);
        path.push(curve);
        for &other in neighbours[curve].iter().rev() {
            let is_double = || neighbours[curve].iter().filter(|&&met| met == other).count() > 1;
            match depths[other] {
                None => pending.push((other, depth + 1)),
                Some(above) if depth + 1 > above + best.len() && (above + 1 < depth || is_double()) => {
                    best = path[above..].to_vec();
                }
                Some(_) => {}
            }
        }
    }
    (!best.is_empty()).then_some(best)
}
