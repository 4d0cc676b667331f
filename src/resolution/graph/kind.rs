//! The singularities that their graph names.

use super::Graph;
use std::fmt;

/// The type of a surface singularity. In characteristic p several singularities may share a Dynkin diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A chain of so many rational (−2)-curves.
    A(usize),
    /// The Dynkin diagram D with so many curves.
    D(usize),
    /// The Dynkin diagram E with 6, 7 or 8 curves.
    E(usize),
    /// One curve of genus 1.
    SimpleElliptic,
    /// A cycle of rational curves.
    Cusp,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::A(n) => write!(f, "A{n}"),
            Self::D(n) => write!(f, "D{n}"),
            Self::E(n) => write!(f, "E{n}"),
            Self::SimpleElliptic => f.write_str("simple elliptic"),
            Self::Cusp => f.write_str("cusp"),
        }
    }
}

impl serde::Serialize for Kind {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Graph {
    /// The type of the surface singularity that this graph resolves, where it has a name.
    pub fn kind(&self) -> Option<Kind> {
        let graph = self.contracted();
        let (curves, neighbours) = (&graph.curves, graph.neighbours());
        if curves.is_empty() || !graph.is_connected() || graph.determinant().is_none() {
            return None;
        }
        if curves.iter().any(|curve| curve.genus > 0) {
            return (curves.len() == 1 && curves[0].genus == 1).then_some(Kind::SimpleElliptic);
        }
        if neighbours.iter().all(|met| met.len() == 2) {
            return Some(Kind::Cusp);
        }
        // A negative definite graph of (−2)-curves is a Dynkin diagram.
        curves.iter().all(|curve| curve.self_intersection == -2).then(|| {
            match neighbours.iter().find(|met| met.len() > 2) {
                None => Kind::A(curves.len()),
                Some(met) if met.iter().filter(|&&arm| neighbours[arm].len() == 1).count() > 1 => Kind::D(curves.len()),
                Some(_) => Kind::E(curves.len()),
            }
        })
    }
}
