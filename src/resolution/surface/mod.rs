//! The dual graph of an isolated singularity of a surface in 3-space, read from a verified tree (`spec/surfaces.md`).
//!
//! `survey` follows the strict transform down the tree (`node`). In each `fibre` it follows the general points of the curves to their
//! ends (`family`), and splits what it finds there over the closure (`curves`, `components`). At each `crossing` it tells the branches
//! their curves (`germ`, `play`). All this happens in towers of roots; `assembly` lists their points (`closure`, `conjugacy`) and
//! computes the numbers, and `summary` checks the graph and says what follows from it.

mod assembly;
mod closure;
mod components;
mod conjugacy;
mod crossing;
mod curves;
mod family;
mod fibre;
mod germ;
mod node;
mod plane;
mod play;
mod series;
mod summary;
mod survey;
mod tower;

pub use summary::Surface;

use crate::algebra::{Field, MAX_VARIABLES, Scalar};
use crate::certificate::{Certificate, Goal, NodeIndex, Scope};
use crate::resolution::Answer;
use crate::resolution::graph::Graph;
use crate::verifier::observer::{Checked, Coordinates, Setting};
use node::{Point, Tree, absent};
use survey::Survey;
use tower::Embedding;

/// The starting points that a node stands for.
pub(super) struct Start<'a> {
    pub scope: &'a Scope,
    pub at: &'a Coordinates,
    pub node: NodeIndex,
}

/// The singularity at `start` in a certificate that is verified, or the reason why it has no graph. The geometric genus needs the
/// Milnor number. Without `contract` the graph is that of the tree's own resolution.
pub(super) fn surface(certificate: &Certificate, start: Start, milnor: Option<u64>, contract: bool) -> Answer<Surface> {
    let read = || {
        let (problem, field) = (&certificate.problem, start.scope.field());
        if problem.vars.len() != 3 || problem.goal != Goal::Embedded {
            return Err(absent("the tree is no embedded resolution of a surface in 3-space"));
        }
        if certificate.nodes[start.node].centre.is_none() {
            return Err(absent("the surface is smooth at the point"));
        }
        let prime = Field::prime(problem.characteristic, field.budget().clone()).filter(|_| !field.has_parameter());
        let graphs = graphs(certificate, &start, &[], &prime.ok_or_else(|| absent(node::NOT_ISOLATED))?)?;
        let mut graphs = graphs.into_iter().map(|graph| if contract { graph.contracted() } else { graph });
        let graph = graphs.next().ok_or_else(|| assembly::failed("there is a curve"))?;
        if graphs.any(|other| !other.is_isomorphic(&graph)) {
            return Err(absent("the graph is not the same for all roots that the point depends on"));
        }
        Surface::new(graph.in_standard_order(), milnor.filter(|_| problem.characteristic == 0))
    };
    Ok(read()?)
}

/// The graphs at the points of the tower of `start`. Its roots are adjoined anew, after those with the values `images`, so that they
/// can split.
fn graphs(certificate: &Certificate, start: &Start, images: &[Scalar], field: &Field) -> Checked<Vec<Graph>> {
    let embedding = Embedding { images, field };
    if let Some(modulus) = start.scope.field().modulus(images.len() + 1) {
        let visit =
            |field: &Field, root: &Scalar| graphs(certificate, start, &[images, &[root.clone()]].concat(), field);
        return Ok(field
            .each_root(&embedding.poly(modulus)?, visit)?
            .into_iter()
            .flat_map(|(_, graphs)| graphs)
            .collect());
    }
    let (mut scope, mut at) = (Scope::new(field.clone()), [Scalar::ZERO; MAX_VARIABLES]);
    for (name, value) in start.scope.names().filter_map(|name| Some((name, start.scope.lookup(name)?))) {
        scope = scope.bind(name, field, &embedding.scalar(value)?);
    }
    for (image, value) in at.iter_mut().zip(start.at) {
        *image = embedding.scalar(value)?;
    }
    let tree = Tree { nodes: &certificate.nodes, setting: &Setting::new(&certificate.problem, &scope)? };
    let survey =
        Survey::new(tree, &Point { from: None, at, node: Some(start.node), scope, depth: 0, divisors: [None; 3] })?;
    let graphs = assembly::graphs(&survey, field)?;
    if field.characteristic() == 0 && graphs.iter().map(summary::euler).sum::<i128>() != survey.euler {
        return Err(assembly::failed("the curves have the Euler characteristic of the final points"));
    }
    Ok(graphs)
}
