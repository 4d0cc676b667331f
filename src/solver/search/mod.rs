//! The search through the tree of all plays.
//!
//! It covers each fibre, retries with longer series, keeps the limits and writes the nodes. For each centre it asks a
//! [`Strategy`], and knows nothing else about it.

mod cover;
mod endgame;
mod family;
mod flat;
mod given;
mod names;
mod node;
mod point;
mod run;
mod site;
mod start;
mod tree;
mod unfold;

pub use endgame::Folding;
pub use point::Point;
pub use run::Chain;
pub use site::{Given, Move, Site, Strategy};
pub use start::{Run, run};
pub use tree::Tree;

use super::Options;
use crate::certificate::{Name, Problem};
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, AtomicUsize};

/// What all points of one search share.
struct Search<'a> {
    problem: &'a Problem,
    options: &'a Options,
    /// The names that the solver may not introduce.
    reserved: BTreeSet<&'a Name>,
    /// The precision with which work starts wherever the data are exact.
    precision: super::series::Precision,
    folding: Folding,
    nodes: AtomicUsize,
    guessed: AtomicBool,
}

impl Search<'_> {
    fn vars(&self) -> &[Name] {
        &self.problem.vars
    }
}
