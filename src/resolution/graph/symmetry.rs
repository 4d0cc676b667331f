//! Comparing graphs, and numbering their curves by their shape.

use super::Graph;
use petgraph::graph::{NodeIndex, UnGraph};
use std::cmp::Reverse;

/// How far a curve's colour looks. Each step costs a round over all curves, and a chain may have thousands.
const SIGHT: usize = 128;

impl Graph {
    /// Whether the graphs are the same but for the order of the curves. Of conjugacy, only the size of each curve's orbit counts.
    pub fn is_isomorphic(&self, other: &Self) -> bool {
        let count = self.curves.len();
        if count != other.curves.len() || self.edges.len() != other.edges.len() {
            return false;
        }
        let mut both = self.clone();
        both.curves.extend(other.curves.iter().cloned());
        both.curves[count..].iter_mut().flat_map(|curve| &mut curve.orbit).for_each(|orbit| *orbit += count);
        both.edges.extend(other.edges.iter().map(|edge| edge.map(|position| position + count)));
        let colours = both.colours();
        let (left, right) = colours.split_at(count);
        let sorted = |colours: &[usize]| {
            let mut colours = colours.to_vec();
            colours.sort_unstable();
            colours
        };
        sorted(left) == sorted(right)
            && petgraph::algo::is_isomorphic_matching(&self.simple(left), &other.simple(right), usize::eq, usize::eq)
    }

    /// The same graph, numbered along its arms from the curve with the most crossings, or from the end of a chain. The result depends
    /// on the given order only among curves that look alike far and wide.
    pub fn in_standard_order(&self) -> Self {
        let (colours, mut neighbours) = (self.colours(), self.neighbours());
        let mut pending: Vec<usize> = (0..self.curves.len()).collect();
        pending.sort_by_key(|&curve| match neighbours[curve].len() {
            ..2 => (2, Reverse(colours[curve]), Reverse(curve)),
            2 => (1, Reverse(colours[curve]), Reverse(curve)),
            crossings => (crossings, Reverse(colours[curve]), Reverse(curve)),
        });
        let (mut order, mut seen) = (Vec::new(), vec![false; self.curves.len()]);
        while let Some(curve) = pending.pop() {
            if !std::mem::replace(&mut seen[curve], true) {
                order.push(curve);
                neighbours[curve].sort_by_key(|&other| Reverse((colours[other], other)));
                pending.append(&mut neighbours[curve]);
            }
        }
        self.arranged(&order)
    }

    /// A number for each curve that isomorphisms keep: its own data, refined by the numbers of its neighbours until nothing changes.
    fn colours(&self) -> Vec<usize> {
        let (neighbours, mut orbits) = (self.neighbours(), vec![1; self.curves.len()]);
        self.conjugates().iter().for_each(|orbit| orbit.iter().for_each(|&curve| orbits[curve] = orbit.len()));
        let data = self.curves.iter().zip(orbits).map(|(curve, orbit)| {
            (Reverse(curve.genus), Reverse(curve.self_intersection), curve.discrepancy, curve.embedded, orbit)
        });
        let mut colours = ranks(data.collect());
        for _ in 0..SIGHT {
            let around = |(met, &own): (&Vec<usize>, &usize)| {
                let mut around: Vec<usize> = met.iter().map(|&other| colours[other]).collect();
                around.sort_unstable();
                (own, around.len(), around)
            };
            let refined = ranks(neighbours.iter().zip(&colours).map(around).collect());
            if refined == colours {
                break;
            }
            colours = refined;
        }
        colours
    }

    /// The graph with one edge for each pair of curves that meet, which holds how often they do.
    fn simple(&self, colours: &[usize]) -> UnGraph<usize, usize> {
        let mut graph = UnGraph::default();
        let nodes: Vec<NodeIndex> = colours.iter().map(|&colour| graph.add_node(colour)).collect();
        for same in self.edges.chunk_by(|a, b| a == b) {
            graph.add_edge(nodes[same[0][0]], nodes[same[0][1]], same.len());
        }
        graph
    }
}

/// For each key, the number of different keys below it.
fn ranks<T: Ord>(keys: Vec<T>) -> Vec<usize> {
    let mut sorted: Vec<&T> = keys.iter().collect();
    sorted.sort_unstable();
    sorted.dedup();
    keys.iter().map(|key| sorted.partition_point(|other| *other < key)).collect()
}
