//! Subtrees while they grow, and their flat form.

use crate::certificate::{Child, Node};

/// A node, whose own list of children is still empty, with its branches.
#[derive(Default)]
pub struct Tree {
    pub node: Node,
    pub branches: Vec<Branch>,
}

/// A child with its subtree; without one, the goal is met there.
pub struct Branch {
    pub child: Child,
    pub tree: Option<Box<Tree>>,
}

impl Branch {
    /// A branch whose chart and coordinates are filled in on the way back up.
    pub fn to(tree: Option<Tree>) -> Vec<Self> {
        vec![Self { child: Child::default(), tree: tree.map(Box::new) }]
    }
}

impl Tree {
    pub fn new(node: Node, mut branches: Vec<Branch>) -> Self {
        branches.shrink_to_fit();
        Self { node, branches }
    }

    /// The nodes, each before those below it.
    pub fn flatten(self) -> Vec<Node> {
        let mut nodes: Vec<Node> = Vec::new();
        let mut pending: Vec<(Self, Option<(usize, usize)>)> = vec![(self, None)];
        while let Some((mut tree, parent)) = pending.pop() {
            let (index, mut node) = (nodes.len(), std::mem::take(&mut tree.node));
            if let Some((parent, position)) = parent {
                nodes[parent].children[position].node = Some(index);
            }
            let first = pending.len();
            node.children.reserve_exact(tree.branches.len());
            for (position, Branch { child, tree }) in tree.branches.drain(..).enumerate() {
                node.children.push(child);
                pending.extend(tree.map(|tree| (*tree, Some((index, position)))));
            }
            pending[first..].reverse();
            nodes.push(node);
        }
        nodes
    }
}

impl Drop for Tree {
    /// Takes a deep tree apart without recursion.
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.branches);
        while let Some(branch) = pending.pop() {
            pending.extend(branch.tree.into_iter().flat_map(|mut tree| std::mem::take(&mut tree.branches)));
        }
    }
}
