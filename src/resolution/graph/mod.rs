//! The dual graph of a resolution: a vertex for each exceptional curve, and an edge for each crossing (`spec/surfaces.md`).

mod contraction;
mod kind;
mod lattice;
mod symmetry;

pub use kind::Kind;

use serde::Serialize;

/// Smooth curves that cross normally on a smooth surface, over the algebraic closure.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Graph {
    /// The curves. Views call the first one E1.
    pub curves: Vec<Curve>,
    /// For each crossing, the positions of its two curves, the lower first.
    pub edges: Vec<[usize; 2]>,
}

/// An exceptional curve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Curve {
    /// C².
    pub self_intersection: i64,
    /// The genus.
    pub genus: u64,
    /// For a surface singularity, the coefficient of the curve in the canonical divisor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub discrepancy: Option<i64>,
    /// The position of the first curve that is conjugate to this one over the field of the problem, if that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub orbit: Option<usize>,
    /// For a plane curve, what the total transform does along this curve.
    #[serde(flatten)]
    pub embedded: Option<Embedded>,
}

/// The numbers of an exceptional curve in the embedded resolution of a plane curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Embedded {
    /// N, the order of the equation along it.
    #[serde(rename = "N")]
    pub order: u64,
    /// ν, 1 plus the order of the Jacobian.
    pub nu: u64,
    /// The branches of the strict transform that cross it.
    pub branches: usize,
}

impl Curve {
    /// A curve of which no more is known.
    pub fn new(self_intersection: i64, genus: u64) -> Self {
        Self { self_intersection, genus, discrepancy: None, orbit: None, embedded: None }
    }

    /// The branches of a plane curve that cross it.
    pub fn branches(&self) -> usize {
        self.embedded.map_or(0, |embedded| embedded.branches)
    }
}

impl Graph {
    /// The graph with these curves and crossings.
    ///
    /// # Panics
    /// If an edge does not join two different curves of the list.
    pub fn new(curves: Vec<Curve>, edges: impl IntoIterator<Item = [usize; 2]>) -> Self {
        let mut edges: Vec<_> = edges.into_iter().map(|[a, b]| [a.min(b), a.max(b)]).collect();
        assert!(edges.iter().all(|&[a, b]| a < b && b < curves.len()), "an edge joins two different curves");
        edges.sort_unstable();
        Self { curves, edges }
    }

    /// For each curve those that it meets, once for each crossing.
    pub fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.curves.len()];
        for &[a, b] in &self.edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        neighbours
    }

    /// Whether the union of the curves is connected.
    pub fn is_connected(&self) -> bool {
        let mut parts = petgraph::unionfind::UnionFind::new(self.curves.len());
        self.edges.iter().filter(|&&[a, b]| parts.union(a, b)).count() + 1 >= self.curves.len()
    }

    /// The sets of two or more curves that are conjugate.
    pub fn conjugates(&self) -> Vec<Vec<usize>> {
        let mut orbits = std::collections::BTreeMap::<usize, Vec<usize>>::new();
        for (position, curve) in self.curves.iter().enumerate() {
            if let Some(orbit) = curve.orbit {
                orbits.entry(orbit).or_default().push(position);
            }
        }
        orbits.into_values().filter(|orbit| orbit.len() > 1).collect()
    }

    /// The graph of the curves at the positions `order`, with the edges between them.
    fn arranged(&self, order: &[usize]) -> Self {
        let mut positions = vec![None; self.curves.len()];
        let mut firsts = std::collections::BTreeMap::new();
        let mut curves = Vec::new();
        for (new, &old) in order.iter().enumerate() {
            positions[old] = Some(new);
            let orbit = self.curves[old].orbit.map(|orbit| *firsts.entry(orbit).or_insert(new));
            curves.push(Curve { orbit, ..self.curves[old].clone() });
        }
        Self::new(curves, self.edges.iter().filter_map(|&[a, b]| Some([positions[a]?, positions[b]?])))
    }
}
