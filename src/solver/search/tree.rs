//! Subtrees while they grow, and their flat form.

use crate::certificate::{Child, Name, Node};
use crate::solver::invariant::Run;

/// A node, whose own list of children is still empty, with its branches.
#[derive(Default)]
pub struct Tree {
    /// The run that ends at the node.
    pub run: Option<Box<Run>>,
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

/// Whether two lists of branches say the same, but for the coordinate `var` of their points, which `general` does not have yet.
pub fn are_alike(special: &[Branch], general: &[Branch], var: &Name) -> bool {
    let mut pending = vec![(special, general, Some(var))];
    while let Some((left, right, ignored)) = pending.pop() {
        if left.len() != right.len() {
            return false;
        }
        for (a, b) in left.iter().zip(right) {
            let at = a.child.at.iter().filter(|(name, _)| Some(*name) != ignored);
            match (&a.tree, &b.tree) {
                _ if a.child.chart != b.child.chart || at.ne(&b.child.at) => return false,
                (Some(a), Some(b)) if a.run == b.run && a.node == b.node => {
                    pending.push((&a.branches, &b.branches, None))
                }
                (None, None) => {}
                _ => return false,
            }
        }
    }
    true
}

impl Tree {
    pub fn new(node: Node, mut branches: Vec<Branch>) -> Self {
        branches.shrink_to_fit();
        Self { run: None, node, branches }
    }

    fn size(&self) -> usize {
        let (mut size, mut pending) = (0, vec![self]);
        while let Some(tree) = pending.pop() {
            size += 1 + tree.run.as_ref().map_or(0, |run| run.length());
            pending.extend(tree.branches.iter().filter_map(|branch| branch.tree.as_deref()));
        }
        size
    }

    /// The nodes, each before those below it.
    pub fn flatten(self, vars: &[Name]) -> Vec<Node> {
        let mut nodes: Vec<Node> = Vec::with_capacity(self.size());
        let mut pending: Vec<(Self, Option<(usize, usize)>)> = vec![(self, None)];
        while let Some((mut tree, parent)) = pending.pop() {
            if let Some((parent, position)) = parent {
                nodes[parent].children[position].node = Some(nodes.len());
            }
            if let Some(run) = tree.run.take() {
                write_run(*run, vars, &mut nodes);
            }
            let (index, mut node) = (nodes.len(), std::mem::take(&mut tree.node));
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

/// Appends the nodes of `run` but its last, which must follow.
fn write_run(mut run: Run, vars: &[Name], nodes: &mut Vec<Node>) {
    for _ in 0..run.length() {
        let divisor = &vars[run.centre()];
        let children = vec![Child { chart: Some(divisor.clone()), node: Some(nodes.len() + 1), ..Child::default() }];
        nodes.push(Node {
            inv: Some(run.invariant()),
            centre: Some(vec![divisor.clone()]),
            children,
            ..Node::default()
        });
        run.advance();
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
