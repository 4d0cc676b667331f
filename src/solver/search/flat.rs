//! From a tree to the list of nodes in a certificate.

use super::Search;
use super::tree::{Branch, Size, Tree};
use crate::algebra::Monomial;
use crate::certificate::{Child, Goal, Node};

const STOPPED: &str = "the search was stopped before it listed this branch";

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

    /// The nodes, each before those below it.
    pub(super) fn flatten(&self, tree: Tree, size: &Size) -> Vec<Node> {
        let form = self.form(size);
        let mut nodes: Vec<Node> = Vec::with_capacity(match form {
            Form::Listed => size.listed,
            Form::ShortRuns => size.short,
            Form::Endgames => 0,
        });
        let mut pending: Vec<(Tree, Option<(usize, usize)>)> = vec![(tree, None)];
        while let Some((tree, parent)) = pending.pop() {
            let mut tree = self.opened(tree, form);
            if let Some((parent, position)) = parent {
                nodes[parent].children[position].node = Some(nodes.len());
                if form != Form::Listed {
                    tree = self.shortened(tree, &mut nodes[parent].children[position], form);
                }
                if !self.problem.algorithm.has_invariant() && tree.node == Node::default() {
                    nodes[parent].children[position].node = None;
                    continue;
                }
            }
            if let Some(chain) = tree.chain.take() {
                chain.list(self.vars(), &mut nodes);
            }
            let (index, mut node) = (nodes.len(), std::mem::take(&mut tree.node));
            node.inv.take_if(|_| !self.problem.algorithm.has_invariant());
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

    /// The tree with its first node made, if it is an endgame.
    fn opened(&self, mut tree: Tree, form: Form) -> Tree {
        match tree.endgame.take() {
            None => tree,
            Some(folded) if form == Form::Endgames => {
                Tree::new(Node { inv: Some(folded.endgame.invariant()), endgame: true, ..Node::default() }, Vec::new())
            }
            Some(folded) if folded.is_plain && !self.options.is_stopped() => self.unfold(*folded),
            Some(folded) => {
                let reason = self.options.interruption().map_or_else(|| STOPPED.to_owned(), |limit| limit.to_string());
                let node = Node { inv: Some(folded.endgame.invariant()), open: Some(reason), ..Node::default() };
                Tree::new(node, Vec::new())
            }
        }
    }

    /// Moves the blowups of divisors with which the tree starts into the run of the `child` that leads to it.
    fn shortened(&self, mut tree: Tree, child: &mut Child, form: Form) -> Tree {
        let vars = self.vars();
        loop {
            let counts = tree.chain.take().map_or(Monomial::ONE, |chain| chain.counts);
            counts.variables().for_each(|var| *child.run.entry(vars[var].clone()).or_default() += counts[var]);
            let below = if tree.is_in_run(vars.len()) { tree.branches[0].tree.take() } else { None };
            let Some(below) = below else { return tree };
            tree.node
                .centre
                .take()
                .into_iter()
                .flatten()
                .for_each(|divisor| *child.run.entry(divisor).or_default() += 1);
            tree = self.opened(*below, form);
        }
    }
}
