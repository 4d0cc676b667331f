//! The part of a large tree that the page holds.

use crate::certificate::NodeIndex;
use crate::report::notation::counted;
use crate::report::outline::Position;
use crate::report::scene::Scene;

/// The nodes of a page, at most.
const NODES: usize = 2500;

/// The points of the page, which include the parent of each.
pub struct Overview {
    /// In the order of the tree.
    pub positions: Vec<Position>,
    /// For each point of the tree, how many nodes are left out with those of its children that are.
    pub left_out: Vec<usize>,
    is_shown: Vec<bool>,
}

impl Overview {
    /// The ways to the `findings`, as far as they fit into half of the page, and then the points nearest to the root.
    pub fn new(scene: &Scene<'_>, findings: &[NodeIndex]) -> Self {
        let points = scene.points();
        let (mut is_shown, mut count) = (vec![false; points.len()], 0);
        for finding in (0..points.len()).filter(|position| findings.contains(&points[*position].node)) {
            let way = std::iter::successors(Some(finding), |position| points[*position].parent);
            let new: Vec<_> = way.take_while(|position| !is_shown[*position]).collect();
            if count + new.len() <= NODES / 2 {
                count += new.len();
                new.into_iter().for_each(|position| is_shown[position] = true);
            }
        }
        let mut others: Vec<_> = (0..points.len()).filter(|position| !is_shown[*position]).collect();
        others.sort_by_key(|position| points[*position].depth);
        others.into_iter().take(NODES - count).for_each(|position| is_shown[position] = true);
        let mut left_out = vec![0; points.len()];
        for (position, point) in points.iter().enumerate().rev().filter(|(position, _)| !is_shown[*position]) {
            point.parent.into_iter().for_each(|parent| left_out[parent] += 1 + left_out[position]);
        }
        Self { positions: (0..points.len()).filter(|position| is_shown[*position]).collect(), left_out, is_shown }
    }

    /// The place of a point among those of the page.
    pub fn place(&self, position: Position) -> Option<usize> {
        self.positions.binary_search(&position).ok()
    }

    pub fn has(&self, scene: &Scene<'_>, node: NodeIndex) -> bool {
        self.positions.iter().any(|position| scene.points()[*position].node == node)
    }

    /// What the tree is like and what the page leaves out, if it leaves out anything.
    pub fn notice(&self, scene: &Scene<'_>) -> String {
        let points = scene.points();
        let left = points.iter().zip(&self.is_shown).filter(|(_, is_shown)| !**is_shown);
        let Some(first_cut) = left.map(|(point, _)| point.depth).min() else { return String::new() };
        let depth = points.iter().map(|point| point.depth).max().unwrap_or(0);
        format!(
            "<section id=overview><h2>Overview of a large tree</h2><p>The tree has {}, down to depth {depth}. This page shows {} and \
             leaves out {}, none of them above depth {first_cut}. A mark <span class=left-out>⋯ n</span> counts those below a node. \
             The verdict is about the whole tree, but only the nodes shown are flagged. <code>blowcert show FILE</code> prints \
             every node, and <code>blowcert show FILE --node N</code> explains any.</p></section>",
            counted(points.len(), "node"),
            self.positions.len(),
            points.len() - self.positions.len(),
        )
    }
}
