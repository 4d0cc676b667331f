//! Chains of blowups of divisors.

use crate::algebra::{Limit, Monomial};
use crate::certificate::{Child, Name, Node};
use crate::solver::invariant::Run;

/// Blowups of divisors that lead to a node.
#[derive(PartialEq, Eq)]
pub struct Chain {
    /// How often each divisor is blown up.
    pub counts: Monomial,
    /// Their order and values. A chain without them is only ever written as counts.
    pub run: Option<Run>,
}

impl Chain {
    /// These blowups, and then the `later` ones.
    pub(super) fn then(self, later: &Self) -> Self {
        let run = self.run.zip(later.run.as_ref()).map(|(run, later)| run.then(later));
        Self { counts: self.counts.times(&later.counts), run }
    }

    /// The nodes that the chain has when it is listed.
    pub fn listed(&self) -> usize {
        self.run.as_ref().map_or(0, Run::length)
    }

    /// Appends them, for as long as `admit` allows. The node that the last one leads to must follow.
    pub(super) fn list(
        self,
        vars: &[Name],
        nodes: &mut Vec<Node>,
        admit: impl Fn() -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let Some(mut run) = self.run else { return Ok(()) };
        for _ in 0..run.length() {
            admit()?;
            let divisor = &vars[run.centre()];
            let child = Child { chart: Some(divisor.clone()), node: Some(nodes.len() + 1), ..Child::default() };
            let (inv, centre) = (Some(run.invariant()), Some(vec![divisor.clone()]));
            nodes.push(Node { inv, centre, children: vec![child], ..Node::default() });
            run.advance();
        }
        Ok(())
    }
}
