//! Making the nodes of an endgame, for a certificate that lists them.

use super::Search;
use super::endgame::{Folded, Stratum, children};
use super::names::PARAMETERS;
use super::run::Chain;
use super::tree::{Branch, Tree};
use crate::certificate::{Child, Coordinate, Expr, Node};
use crate::solver::invariant::Endgame;

impl Search<'_> {
    /// The first node of a plain endgame after its run, with an endgame for each child.
    pub(super) fn unfold(&self, Folded { mut endgame, names, is_plain }: Folded) -> Tree {
        let chain = endgame.skip_run().map(|(run, counts)| Box::new(Chain { counts, run: Some(run) }));
        let branch = |(Stratum { chart, moved, named, any }, endgame): (Stratum, Endgame)| {
            let (mut child, mut names) = (Child { chart: Some(self.vars()[chart].clone()), ..Child::default() }, names);
            for var in named.iter() {
                let name = self.take_name(PARAMETERS, &mut names);
                if moved.contains(var) {
                    let except = if any.contains(var) { Expr::one() } else { Expr::symbol(&name) };
                    child.at.insert(self.vars()[var].clone(), Coordinate::Family { name, except });
                }
            }
            Branch { child, tree: Some(Box::new(Tree::folded(Folded { endgame, names, is_plain }))), is_hidden: false }
        };
        let centre = Some(endgame.centre().iter().map(|var| self.vars()[var].clone()).collect());
        let node = Node { inv: Some(endgame.invariant()), centre, ..Node::default() };
        let mut tree = Tree::new(node, children(&endgame).into_iter().map(branch).collect());
        tree.chain = chain;
        tree
    }
}
