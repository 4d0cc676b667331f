//! The checks on a graph, and what follows from it (`spec/surfaces.md`, "Checks" and "What follows from the graph").

use super::assembly::failed;
use crate::resolution::graph::{Graph, Kind};
use crate::verifier::observer::Checked;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use serde::ser::{Serialize, SerializeMap, Serializer};

/// An isolated singularity of a surface, by its resolution over the algebraic closure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Surface {
    /// The dual graph. The next three fields speak of this resolution.
    pub graph: Graph,
    /// The determinant of [`Graph::intersection_matrix`].
    pub determinant: BigInt,
    /// The coefficient of each curve in the fundamental cycle.
    pub fundamental_cycle: Vec<i128>,
    /// K².
    pub canonical_square: i128,
    /// Whether the singularity is rational.
    pub is_rational: bool,
    /// Whether it is minimally elliptic.
    pub is_minimally_elliptic: bool,
    /// Whether it is log canonical.
    pub is_log_canonical: bool,
    /// The geometric genus, in characteristic 0.
    pub geometric_genus: Option<u64>,
    /// The type, where the graph names one.
    pub kind: Option<Kind>,
}

/// The Euler characteristic of the union of the curves.
fn euler(graph: &Graph) -> i128 {
    graph.curves.iter().map(|curve| 2 - 2 * i128::from(curve.genus)).sum::<i128>() - graph.edges.len() as i128
}

impl Surface {
    pub(super) fn new(graph: Graph, milnor: Option<u64>) -> Checked<Self> {
        if graph.curves.is_empty() || !graph.is_connected() {
            return Err(failed("the graph is connected"));
        }
        let indefinite = || failed("the intersection matrix is negative definite");
        let mut surface = Self {
            determinant: graph.determinant().ok_or_else(indefinite)?,
            fundamental_cycle: graph.fundamental_cycle().ok_or_else(indefinite)?,
            canonical_square: graph.canonical_square().ok_or_else(indefinite)?,
            is_rational: graph.is_rational().ok_or_else(indefinite)?,
            is_minimally_elliptic: graph.is_minimally_elliptic().ok_or_else(indefinite)?,
            is_log_canonical: graph.is_log_canonical().ok_or_else(indefinite)?,
            geometric_genus: None,
            kind: graph.kind(),
            graph,
        };
        if let Some(milnor) = milnor {
            let twelvefold = i128::from(milnor) + 1 - surface.canonical_square - euler(&surface.graph);
            let (genus, rest) = twelvefold.div_rem(&12);
            let fits =
                |&genus: &u64| (genus == 0) == surface.is_rational && (genus == 1) == surface.is_minimally_elliptic;
            let genus = genus.to_u64().filter(|genus| rest == 0 && fits(genus));
            surface.geometric_genus = Some(genus.ok_or_else(|| failed("Laufer's formula gives a geometric genus"))?);
        }
        Ok(surface)
    }

    /// The most curves for which the JSON form has the intersection matrix, which grows with their square.
    pub const MATRIX: usize = 1000;

    /// The keys of the JSON form, in order.
    pub const KEYS: [&str; 10] = [
        "graph",
        "type",
        "intersection_matrix",
        "determinant",
        "fundamental_cycle",
        "canonical_square",
        "rational",
        "minimally_elliptic",
        "log_canonical",
        "geometric_genus",
    ];
}

/// A determinant that does not fit in 64 bits is written as a string.
impl Serialize for Surface {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [graph, kind, matrix, determinant, cycle, square, rational, elliptic, canonical, genus] = Self::KEYS;
        let mut map = serializer.serialize_map(Some(Self::KEYS.len()))?;
        map.serialize_entry(graph, &self.graph)?;
        map.serialize_entry(kind, &self.kind)?;
        let is_small = self.graph.curves.len() <= Self::MATRIX;
        map.serialize_entry(matrix, &is_small.then(|| self.graph.intersection_matrix()))?;
        match self.determinant.to_i64() {
            Some(small) => map.serialize_entry(determinant, &small)?,
            None => map.serialize_entry(determinant, &self.determinant.to_string())?,
        }
        map.serialize_entry(cycle, &self.fundamental_cycle)?;
        map.serialize_entry(square, &self.canonical_square)?;
        map.serialize_entry(rational, &self.is_rational)?;
        map.serialize_entry(elliptic, &self.is_minimally_elliptic)?;
        map.serialize_entry(canonical, &self.is_log_canonical)?;
        map.serialize_entry(genus, &self.geometric_genus)?;
        map.end()
    }
}
