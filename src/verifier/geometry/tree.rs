//! The rule `tree`.

use crate::certificate::{Certificate, Node, NodeIndex};
use crate::verifier::Path;

/// The shape of a certificate that has passed the rule.
pub struct Tree<'a> {
    nodes: &'a [Node],
    /// For each node but the root, its parent and its place among the parent's children.
    parents: Vec<Option<(NodeIndex, usize)>>,
    /// For each node, the nodes of its subtree.
    sizes: Vec<usize>,
}

/// The nodes form a tree, and each has only what its kind allows. A failure gives the node at fault, if there is one.
pub fn tree(certificate: &Certificate) -> Result<Tree<'_>, (Option<NodeIndex>, String)> {
    let nodes = &certificate.nodes[..];
    if nodes.is_empty() {
        return Err((None, "there is no node 0".into()));
    }
    let mut parents = vec![None; nodes.len()];
    let mut reached = vec![0];
    let mut next = 0;
    while let Some(&index) = reached.get(next) {
        next += 1;
        let lists_starting_points = index == 0 && certificate.problem.everywhere;
        if let Some(fault) = misplaced(&nodes[index], lists_starting_points) {
            return Err((Some(index), fault.into()));
        }
        for (place, child) in nodes[index].children.iter().enumerate() {
            let Some(target) = child.node else { continue };
            match parents.get_mut(target) {
                _ if target == 0 => return Err((Some(index), "a child names node 0".into())),
                None => return Err((Some(index), format!("a child names node {target}, which does not exist"))),
                Some(Some(_)) => return Err((Some(index), format!("node {target} is named by two children"))),
                Some(parent) => *parent = Some((index, place)),
            }
            reached.push(target);
        }
    }
    if let Some(lost) = (1..nodes.len()).find(|&index| parents[index].is_none()) {
        return Err((Some(lost), format!("node {lost} cannot be reached from node 0")));
    }
    let mut sizes = vec![1; nodes.len()];
    for &index in reached.iter().rev() {
        if let Some((parent, _)) = parents[index] {
            sizes[parent] += sizes[index];
        }
    }
    Ok(Tree { nodes, parents, sizes })
}

fn misplaced(node: &Node, lists_starting_points: bool) -> Option<&'static str> {
    let prepares = !node.changes.is_empty() || !node.adjoin.is_empty();
    if lists_starting_points {
        let more = prepares || node.centre.is_some() || node.inv.is_some() || node.open.is_some() || node.endgame;
        more.then_some("node 0 of an `everywhere` certificate has children and nothing else")
    } else if node.endgame && (node.centre.is_some() || node.open.is_some()) {
        Some("an endgame has a centre, or is marked open")
    } else if node.centre.is_some() {
        node.open.is_some().then_some("a node with a centre is marked open")
    } else {
        (prepares || !node.children.is_empty()).then_some("a node without a centre has children, changes or roots")
    }
}

impl Tree<'_> {
    /// The children that lead from the root to a node.
    pub fn path(&self, node: NodeIndex) -> Path {
        let steps = std::iter::successors(self.parents[node], |&(parent, _)| self.parents[parent]);
        let mut path: Path = steps.map(|(parent, place)| self.nodes[parent].children[place].clone()).collect();
        path.reverse();
        path
    }

    /// The number of nodes in the subtree of a node.
    pub fn size(&self, node: NodeIndex) -> usize {
        self.sizes[node]
    }
}
