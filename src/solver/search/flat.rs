//! From a tree to the list of nodes in a certificate.

use super::Search;
use super::tree::{Branch, Size, Tree};
use crate::algebra::{Budget, Limit, Limits, Var};
use crate::certificate::{Goal, Node};

/// What a listed node is charged, so that the budget looks at the memory every few thousand nodes.
const NODE_WORK: usize = 64;

/// How much of a tree is listed. Each form is shorter than the one before, and needs a later format.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Listed,
    ShortRuns,
    Endgames,
}

impl Search<'_> {
    /// Whether endgames are written in any case. Without an invariant their nodes would say nothing that the lemma does not.
    pub(super) fn wants_endgames(&self) -> bool {
        self.options.endgames || !self.problem.algorithm.has_invariant()
    }

    pub(super) fn may_shorten_runs(&self) -> bool {
        self.options.short_runs || self.wants_endgames() || self.options.may_write_endgames()
    }

    /// The form that is asked for, or the first after it that keeps within the limit on nodes.
    pub(super) fn form(&self, size: &Size) -> Form {
        let options = self.options;
        if self.problem.goal != Goal::Order {
            Form::Listed
        } else if self.wants_endgames() || (options.may_write_endgames() && size.short > options.max_nodes) {
            Form::Endgames
        } else if options.short_runs || (self.may_shorten_runs() && size.listed > options.max_nodes) {
            Form::ShortRuns
        } else {
            Form::Listed
        }
    }

    /// The nodes, each before those below it. `limit` is the one that has stopped the search, if any has.
    pub(super) fn flatten(&self, tree: Tree, size: &Size, limit: Option<Limit>) -> Vec<Node> {
        let options = self.options;
        let limits = Limits { work: u64::MAX, ..options.limits.clone() };
        let budget = Budget::leaving_room(limits, options.deadline, options.cancel.clone());
        let listing = Listing { search: self, form: self.form(size), budget: &budget, limit };
        let capacity = match listing.form {
            Form::Listed => size.listed,
            Form::ShortRuns => size.short,
            Form::Endgames => 0,
        };
        listing.nodes(tree, capacity)
    }
}

/// Listing makes the nodes of runs and endgames, which takes time and memory. What it cannot make in time stays open.
struct Listing<'a> {
    search: &'a Search<'a>,
    form: Form,
    budget: &'a Budget,
    limit: Option<Limit>,
}

impl Listing<'_> {
    fn nodes(&self, tree: Tree, capacity: usize) -> Vec<Node> {
        let has_invariant = self.search.problem.algorithm.has_invariant();
        let mut nodes: Vec<Node> = Vec::with_capacity(capacity);
        let mut pending: Vec<(Tree, Option<(usize, usize)>)> = vec![(tree, None)];
        while let Some((tree, parent)) = pending.pop() {
            let mut tree = self.opened(tree);
            if let Some((parent, position)) = parent {
                if let Some(chain) = tree.chain.take_if(|_| self.form != Form::Listed) {
                    let count = |var: Var| (self.search.vars()[var].clone(), chain.counts[var]);
                    nodes[parent].children[position].run = chain.counts.variables().map(count).collect();
                }
                if !has_invariant && tree.node == Node::default() {
                    continue;
                }
                nodes[parent].children[position].node = Some(nodes.len());
            }
            if let Some(chain) = tree.chain.take()
                && let Err(limit) = chain.list(self.search.vars(), &mut nodes, || self.admit())
            {
                tree = Tree::open(limit.to_string());
            }
            let (index, mut node) = (nodes.len(), std::mem::take(&mut tree.node));
            node.inv.take_if(|_| !has_invariant);
            let first = pending.len();
            node.children.reserve_exact(tree.branches.len());
            for (position, Branch { child, tree, .. }) in tree.branches.drain(..).enumerate() {
                node.children.push(child);
                pending.extend(tree.map(|tree| (*tree, Some((index, position)))));
            }
            pending[first..].reverse();
            nodes.push(node);
        }
        nodes
    }

    /// Fails if no further node may be made.
    fn admit(&self) -> Result<(), Limit> {
        self.budget.charge(NODE_WORK)?;
        self.budget.check()
    }

    /// The tree with its first node made, if it is an endgame.
    fn opened(&self, mut tree: Tree) -> Tree {
        let Some(folded) = tree.endgame.take() else { return tree };
        let open = if self.form == Form::Endgames {
            None
        } else {
            // Only a search that was stopped leaves an endgame that is not plain.
            match self.admit().err().or_else(|| self.limit.clone().filter(|_| !folded.is_plain)) {
                None => return self.search.unfold(*folded).behind(tree.chain.take()),
                Some(limit) => Some(limit.to_string()),
            }
        };
        let inv = Some(folded.endgame.invariant());
        Tree::new(Node { inv, endgame: open.is_none(), open, ..Node::default() }, Vec::new()).behind(tree.chain.take())
    }
}
