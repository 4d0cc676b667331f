//! Subtrees while they grow.

use super::endgame::{self, Folded};
use super::run::Chain;
use crate::algebra::{Halt, Monomial};
use crate::certificate::{Child, Invariant, Name, Node, Strand, Tail};
use crate::solver::invariant::has_no_leading_generator;
use crate::solver::stop::{Attempt, Stop};

/// A node, whose own list of children is still empty, with its branches.
#[derive(Default)]
pub struct Tree {
    /// The blowups of divisors that lead to the node.
    pub chain: Option<Box<Chain>>,
    /// An endgame stands for the whole tree, whose other parts are then empty.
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
    pub fn after(mut self, counts: Monomial) -> Self {
        let counts = self.chain.take().map_or(counts, |chain| chain.counts.times(&counts));
        self.chain = (counts != Monomial::ONE).then(|| Box::new(Chain { counts, run: None }));
        self
    }

    pub fn folded(endgame: Folded) -> Self {
        Self { chain: None, endgame: Some(Box::new(endgame)), node: Node::default(), branches: Vec::new() }
    }

    /// The number of nodes. The count may stop once they pass `limit` with short runs, or when the work `is_stopped`.
    pub fn size(&self, dimension: usize, limit: usize, is_stopped: impl Fn() -> bool) -> Size {
        let (mut size, mut pending) = (Size::default(), vec![self]);
        while let Some(tree) = pending.pop() {
            match &tree.endgame {
                Some(folded) => {
                    size.needs_coordinates |= !folded.is_plain;
                    let mut nodes = endgame::nodes(&folded.endgame);
                    while let Some((run, is_in_run)) = (size.short <= limit).then(|| nodes.next()).flatten() {
                        size.add(run, is_in_run);
                        if is_stopped() {
                            return size;
                        }
                    }
                }
                None => size.add(tree.chain.as_ref().map_or(0, |chain| chain.listed()), tree.is_in_run(dimension)),
            }
            pending.extend(tree.branches.iter().filter_map(|branch| branch.tree.as_deref()));
        }
        size
    }

    /// Whether the node is a step that a run can stand for. It then has one divisor for its centre, and one subtree.
    pub fn is_in_run(&self, dimension: usize) -> bool {
        let Some(Invariant { strand: Strand::New(units), tail: Some(Tail::Gamma { .. }) }) = &self.node.inv else {
            return false;
        };
        let is_first_stage = matches!(&units[..], [unit] if has_no_leading_generator(unit, dimension));
        let is_plain = self.node.changes.is_empty() && self.node.adjoin.is_empty();
        let is_link =
            matches!((self.node.centre.as_deref(), &self.branches[..]), (Some([_]), [only]) if only.tree.is_some());
        is_first_stage && is_plain && is_link
    }

    /// Whether all is the same but perhaps the branches.
    fn starts_like(&self, other: &Self) -> bool {
        match (&self.endgame, &other.endgame) {
            (Some(a), Some(b)) => a.is_plain == b.is_plain && endgame::have_one_subtree(&a.endgame, &b.endgame),
            (None, None) => self.chain == other.chain && self.node == other.node,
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
    fn add(&mut self, run: usize, is_in_run: bool) {
        self.listed += run + 1;
        self.short += usize::from(!is_in_run);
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
