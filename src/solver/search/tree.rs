//! Subtrees while they grow, and their flat form.

use crate::algebra::Monomial;
use crate::certificate::{Child, Invariant, Name, Node, Strand, Tail};
use crate::solver::invariant::{Run, has_no_leading_generator};

/// A node, whose own list of children is still empty, with its branches.
#[derive(Default)]
pub struct Tree {
    /// The blowups of divisors that lead to the node.
    pub chain: Option<Box<Chain>>,
    pub node: Node,
    pub branches: Vec<Branch>,
}

/// A run, with how often it blows up each divisor.
#[derive(PartialEq, Eq)]
pub struct Chain {
    pub run: Run,
    pub counts: Monomial,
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
                (Some(a), Some(b)) if a.chain == b.chain && a.node == b.node => {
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
        Self { chain: None, node, branches }
    }

    /// The number of nodes, if every step is listed.
    pub fn size(&self) -> usize {
        let (mut size, mut pending) = (0, vec![self]);
        while let Some(tree) = pending.pop() {
            size += 1 + tree.chain.as_ref().map_or(0, |chain| chain.run.length());
            pending.extend(tree.branches.iter().filter_map(|branch| branch.tree.as_deref()));
        }
        size
    }

    /// The one subtree below, if the node is a step that a run can stand for.
    fn after_step(&mut self, dimension: usize) -> Option<(Name, Box<Self>)> {
        let Some(Invariant { strand: Strand::New(units), tail: Some(Tail::Gamma { .. }) }) = &self.node.inv else {
            return None;
        };
        let is_first_stage = matches!(&units[..], [unit] if has_no_leading_generator(unit, dimension));
        let is_plain = self.node.changes.is_empty() && self.node.adjoin.is_empty();
        match (self.node.centre.as_deref(), &mut self.branches[..]) {
            (Some([divisor]), [only]) if is_first_stage && is_plain => Some((divisor.clone(), only.tree.take()?)),
            _ => None,
        }
    }

    /// Moves the blowups of divisors with which the tree starts into the run of the `child` that leads to it.
    fn shortened(mut self, child: &mut Child, vars: &[Name]) -> Self {
        loop {
            let counts = self.chain.take().map_or(Monomial::ONE, |chain| chain.counts);
            counts.variables().for_each(|var| *child.run.entry(vars[var].clone()).or_default() += counts[var]);
            let Some((divisor, below)) = self.after_step(vars.len()) else { return self };
            *child.run.entry(divisor).or_default() += 1;
            self = *below;
        }
    }

    /// The nodes, each before those below it.
    pub fn flatten(self, vars: &[Name], short_runs: bool) -> Vec<Node> {
        let mut nodes: Vec<Node> = Vec::with_capacity(if short_runs { 0 } else { self.size() });
        let mut pending: Vec<(Self, Option<(usize, usize)>)> = vec![(self, None)];
        while let Some((mut tree, parent)) = pending.pop() {
            if let Some((parent, position)) = parent {
                nodes[parent].children[position].node = Some(nodes.len());
                if short_runs {
                    tree = tree.shortened(&mut nodes[parent].children[position], vars);
                }
            }
            if let Some(chain) = tree.chain.take() {
                write_run(chain.run, vars, &mut nodes);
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
