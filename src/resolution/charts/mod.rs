//! The charts of a tree, exactly: maps to the original coordinates, total transforms and Jacobians (`spec/charts.md`).
//!
//! The verifier keeps equations only up to units, and no map at all, so these are found by substitution along the way from the
//! root. Where that is not possible, a transform is the verifier's own, up to a unit.
//!
//! ```
//! use blowcert::certificate::Certificate;
//! use blowcert::resolution::charts::Atlas;
//!
//! let cusp = Certificate::from_json(
//!     r#"{ "format": "blowcert/4",
//!          "problem": { "char": 0, "vars": ["x", "y"], "goal": "smooth", "algorithm": "external",
//!                       "generators": [{ "poly": "y^2-x^3", "level": 1 }] },
//!          "nodes": [{ "centre": ["x", "y"] }] }"#,
//! )?;
//! let options = Default::default();
//! let outcome = blowcert::verifier::verify(&cusp, &options);
//! let blowups = Atlas::new(&cusp, &outcome, &options).blowups(&[0].into(), 1000)?;
//! let first = &blowups[&0][0].value.charts[0];
//! assert_eq!(first.substitution[1].to_string(), "x*y");
//! assert_eq!(first.transforms.clone()?[0].to_string(), "x^2*(y^2-x)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data;
mod factored;
mod frame;
mod inverse;
mod stop;
mod transforms;
mod walk;

pub use data::{Blowup, Case, Cases, Chart, Exceptional, Leg, Product, StandardChart, Transform};
pub use stop::Absent;

use crate::algebra::{Budget, Field, Limits};
use crate::certificate::{Certificate, NodeIndex, Scope};
use crate::verifier::{self, Options, Outcome, PointRecord, Verdict};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use stop::{Attempt, Part};
use walk::{Site, Walk};

/// The charts of a certificate in which the verifier has found every step right.
///
/// Each method takes the nodes that are asked for, and leaves out those that do not exist or are no points, as node 0 of an
/// `everywhere` certificate.
pub struct Atlas<'a> {
    certificate: &'a Certificate,
    verdict: Verdict,
    options: Options,
    parents: Vec<Option<NodeIndex>>,
}

impl<'a> Atlas<'a> {
    /// `outcome` is the verifier's on this certificate. The limits and the deadline of `options` hold for each call.
    pub fn new(certificate: &'a Certificate, outcome: &Outcome, options: &Options) -> Self {
        let mut parents = vec![None; certificate.nodes.len()];
        for (index, node) in certificate.nodes.iter().enumerate() {
            for child in node.children.iter().filter_map(|child| child.node) {
                parents.get_mut(child).into_iter().for_each(|parent| *parent = Some(index));
            }
        }
        let options = Options { progress: None, explain_only: None, ..options.clone() };
        Self { certificate, verdict: outcome.verdict(), options, parents }
    }

    /// At each node the map to the original coordinates, the total transforms and the Jacobian. None has more than `terms` terms.
    pub fn charts(&self, nodes: &BTreeSet<NodeIndex>, terms: usize) -> Result<Cases<Chart>, Absent> {
        self.visit(nodes, terms, true, &|site| site.chart())
    }

    /// At each node the total transforms, and every standard chart of its blowup.
    pub fn blowups(&self, nodes: &BTreeSet<NodeIndex>, terms: usize) -> Result<Cases<Blowup>, Absent> {
        self.visit(nodes, terms, false, &|site| site.blowup())
    }

    /// At each node the total transforms, in cases so fine that each strict transform has the same terms at all their roots.
    pub(crate) fn transforms(
        &self,
        nodes: &BTreeSet<NodeIndex>,
        terms: usize,
    ) -> Result<Cases<Part<Vec<Transform>>>, Absent> {
        self.visit(nodes, terms, false, &|site| site.decided_transforms())
    }

    /// What the verifier computes at these nodes, whatever its verdict.
    pub(crate) fn records(&self, nodes: BTreeSet<NodeIndex>, geometry_only: bool) -> BTreeMap<NodeIndex, PointRecord> {
        let way = self.way(&nodes);
        let options = Options { geometry_only, explain: true, explain_only: Some(nodes), ..self.options.clone() };
        verifier::records(self.certificate, &options, &way)
    }

    /// The nodes with their ancestors.
    fn way(&self, nodes: &BTreeSet<NodeIndex>) -> BTreeSet<NodeIndex> {
        let mut way = BTreeSet::new();
        for &node in nodes {
            let mut next = Some(node);
            while let Some(node) = next.filter(|node| way.insert(*node)) {
                next = self.parents.get(node).copied().flatten();
            }
        }
        way
    }

    fn visit<T>(
        &self,
        wanted: &BTreeSet<NodeIndex>,
        terms: usize,
        with_maps: bool,
        write: &dyn Fn(&Site) -> Attempt<T>,
    ) -> Result<Cases<T>, Absent> {
        if matches!(self.verdict, Verdict::Rejected | Verdict::Undecided) {
            return Err(Absent::Unchecked(self.verdict));
        }
        let (certificate, Options { limits, deadline, cancel, .. }) = (self.certificate, &self.options);
        let (way, lacking) = (&self.way(wanted), &RefCell::default());
        let run = |records: &BTreeMap<_, _>| {
            let limits = Limits { terms: terms.min(limits.terms), ..limits.clone() };
            let field =
                Field::prime(certificate.problem.characteristic, Budget::new(limits, *deadline, cancel.clone()));
            Walk { certificate, wanted, way, parents: &self.parents, records, lacking, write }
                .run(Scope::new(field.ok_or(Absent::Malformed)?), with_maps)
        };
        let cases = run(&BTreeMap::new())?;
        let lacking: BTreeSet<NodeIndex> = lacking.take();
        if lacking.is_empty() {
            return Ok(cases);
        }
        drop(cases);
        run(&self.records(lacking, true))
    }
}
