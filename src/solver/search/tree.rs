//! Subtrees while they grow.

use super::endgame::{self, Folded};
use super::run::Chain;
use crate::algebra::{Halt, Monomial};
use crate::certificate::{Child, Name, Node};
use crate::solver::invariant::Run;
use crate::solver::stop::{Attempt, Stop};

/// A node, whose own list of children is still empty, with its branches.
#[derive(Default)]
pub struct Tree {
    /// The blowups of divisors that lead to the node.
    pub chain: Option<Box<Chain>>,
    /// An endgame stands for the node and the branches, which are then empty.
    pub endgame: Option<Box<Folded>>,
    pub node: Node,
    pub branches: Vec<Branch>,
}

/// A child with its subtree; without one, the goal is met there.
#[derive(Default)]
pub struct Branch {
    pub child: Child,
    pub tree: Option<Box<Tree>>,
    /// Whether it stands for points that a limit kept the search from finding.
    pub is_hidden: bool,
}

impl Branch {
    /// A branch whose chart and coordinates are filled in on the way back up.
    pub fn to(tree: Option<Tree>) -> Vec<Self> {
        vec![Self { tree: tree.map(Box::new), ..Self::default() }]
    }

    /// The branches that were `found`, or one for the points that stay hidden because the budget has run out.
    pub fn or_hidden(found: Attempt<Vec<Self>>) -> Attempt<Vec<Self>> {
        match found {
            Err(Stop::Halt(Halt::Limit(limit))) if limit.ends_budget() => Ok(vec![Self {
                tree: Some(Box::new(Tree::open(limit.to_string()))),
                is_hidden: true,
                ..Self::default()
            }]),
            found => found,
        }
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
                _ if a.is_hidden != b.is_hidden => return false,
                _ if a.child.chart != b.child.chart || at.ne(&b.child.at) => return false,
                (Some(a), Some(b)) if a.starts_like(b) => pending.push((&a.branches, &b.branches, None)),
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
        Self { chain: None, endgame: None, node, branches }
    }

    /// A node that stays open.
    pub fn open(reason: impl Into<String>) -> Self {
        Self::new(Node { open: Some(reason.into()), ..Node::default() }, Vec::new())
    }

    /// The tree after each divisor is blown up as often as `counts` says.
    pub fn after(self, counts: Monomial) -> Self {
        self.behind((counts != Monomial::ONE).then(|| Box::new(Chain { counts, run: None })))
    }

    /// The tree that the blowups of `chain` lead to.
    pub fn behind(mut self, chain: Option<Box<Chain>>) -> Self {
        self.chain = match (chain, self.chain.take()) {
            (Some(chain), Some(later)) => Some(Box::new(chain.then(&later))),
            (chain, later) => chain.or(later),
        };
        self
    }

    /// The same tree with its first blowup in the chain, if that is the `step` of a run and leads to a subtree.
    pub fn chained(mut self, step: Run) -> Self {
        let is_plain = self.node.changes.is_empty() && self.node.adjoin.is_empty();
        let below = match (self.node.centre.as_deref(), &mut self.branches[..]) {
            (Some([_]), [only]) if is_plain => only.tree.take(),
            _ => None,
        };
        let chain = || Box::new(Chain { counts: Monomial::power(step.centre(), 1), run: Some(step) });
        below.map_or(self, |below| below.behind(Some(chain())))
    }

    pub fn folded(endgame: Folded) -> Self {
        Self { chain: None, endgame: Some(Box::new(endgame)), node: Node::default(), branches: Vec::new() }
    }

    /// The number of nodes. The count may stop once they pass `limit` with short runs, or when the work `is_stopped`.
    pub fn size(&self, limit: usize, is_stopped: impl Fn() -> bool) -> Size {
        let (mut size, mut pending) = (Size::default(), vec![self]);
        while let Some(tree) = pending.pop() {
            size.listed += tree.chain.as_ref().map_or(0, |chain| chain.listed());
            match &tree.endgame {
                Some(folded) => {
                    size.needs_coordinates |= !folded.is_plain;
                    let mut nodes = endgame::nodes(&folded.endgame);
                    while let Some(run) = (size.short <= limit).then(|| nodes.next()).flatten() {
                        size.add(run);
                        if is_stopped() {
                            return size;
                        }
                    }
                }
                None => size.add(0),
            }
            pending.extend(tree.branches.iter().filter_map(|branch| branch.tree.as_deref()));
        }
        size
    }

    /// Whether all is the same but perhaps the branches.
    fn starts_like(&self, other: &Self) -> bool {
        match (&self.endgame, &other.endgame) {
            _ if self.chain != other.chain => false,
            (Some(a), Some(b)) => a.is_plain == b.is_plain && endgame::have_one_subtree(&a.endgame, &b.endgame),
            (None, None) => self.node == other.node,
            _ => false,
        }
    }
}

/// The nodes of a tree.
#[derive(Default)]
pub struct Size {
    /// If every step is listed.
    pub listed: usize,
    /// If runs are written as counts.
    pub short: usize,
    /// Whether some lie in an endgame that is not plain, and so are counted but cannot be made.
    pub needs_coordinates: bool,
}

impl Size {
    /// Counts a node, and the steps of the run before it.
    fn add(&mut self, run: usize) {
        self.listed += run + 1;
        self.short += 1;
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
