//! The search through the tree of all plays.

mod cover;
mod endgame;
mod family;
mod flat;
mod fold;
mod guide;
mod names;
mod node;
mod point;
mod start;
mod symmetry;
mod tree;

pub use start::run;

use super::Options;
use crate::certificate::{Certificate, Name};
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, AtomicUsize};

/// What all points of one search share.
struct Search<'a> {
    /// The problem, and the nodes of the trace to follow, if any.
    given: &'a Certificate,
    options: &'a Options,
    /// The names that the solver may not introduce.
    reserved: BTreeSet<&'a Name>,
    /// The precision with which work starts wherever the data are exact.
    precision: super::series::Precision,
    folding: fold::Folding,
    nodes: AtomicUsize,
    guessed: AtomicBool,
}

impl Search<'_> {
    fn vars(&self) -> &[Name] {
        &self.given.problem.vars
    }
}
