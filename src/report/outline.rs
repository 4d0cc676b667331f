//! The nodes of a certificate in reading order, whatever its children point to.

use crate::certificate::{Certificate, Child, NodeIndex};

/// A position in an [`Outline`].
pub type Position = usize;

/// A node with the way to it.
#[derive(Clone, Copy, Debug)]
pub struct Point<'a> {
    pub node: NodeIndex,
    pub parent: Option<Position>,
    /// The child of the parent that names this node.
    pub step: Option<&'a Child>,
    pub depth: usize,
}

/// The nodes that the root reaches, each once and each before its descendants.
#[derive(Debug)]
pub struct Outline<'a>(Vec<Point<'a>>);

impl<'a> Outline<'a> {
    /// A child that names a missing node, or one that is named already, leads nowhere.
    pub fn new(certificate: &'a Certificate) -> Self {
        let mut seen = vec![false; certificate.nodes.len()];
        let mut pending = vec![Point { node: 0, parent: None, step: None, depth: 0 }];
        let mut points = Vec::new();
        while let Some(point) = pending.pop() {
            if seen.get_mut(point.node).is_none_or(|seen| std::mem::replace(seen, true)) {
                continue;
            }
            let (parent, depth) = (Some(points.len()), point.depth + 1);
            let children = certificate.nodes[point.node].children.iter().rev();
            pending.extend(
                children.filter_map(|child| Some(Point { node: child.node?, parent, step: Some(child), depth })),
            );
            points.push(point);
        }
        Self(points)
    }

    pub fn points(&self) -> &[Point<'a>] {
        &self.0
    }

    /// The point at `position`, its parent, and so on up to the root.
    pub fn ancestry(&self, position: Position) -> impl Iterator<Item = &Point<'a>> {
        std::iter::successors(self.0.get(position), |point| self.0.get(point.parent?))
    }
}
