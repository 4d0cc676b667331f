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
use crate::certificate::{Certificate, Goal, Node, NodeIndex, Problem, Scope};
use crate::resolution::Answer;
use crate::resolution::graph::Graph;
use crate::verifier::observer::{Checked, Coordinates, Setting, Stop};
use node::{Point, Tree, absent};
use survey::Survey;
use tower::Embedding;

/// The starting points that a node stands for.
pub(super) struct Start<'a> {
    pub scope: &'a Scope,
    pub at: &'a Coordinates,
    pub node: NodeIndex,
}

/// The isolated singularity at `start` in a verified tree that ends in normal crossings, or the reason why it has no graph. The
/// geometric genus needs the Milnor number. Without `contract` the graph is that of the tree's own resolution.
pub(super) fn surface(certificate: &Certificate, start: Start, milnor: Option<u64>, contract: bool) -> Answer<Surface> {
    let read = || {
        let (problem, field) = (&certificate.problem, start.scope.field());
        // A principalisation is read as the embedded resolution that it begins with.
        let problem = &Problem { goal: Goal::Embedded, ..problem.clone() };
        let prime = Field::prime(problem.characteristic, field.budget().clone()).filter(|_| !field.has_parameter());
        let prime = prime.ok_or(Stop::Unexpected("an isolated singularity is no member of a family"))?;
        let graphs = graphs(problem, &certificate.nodes, &start, &[], &prime)?;
        let graph =
            in_common(graphs.into_iter().map(|graph| if contract { graph.contracted() } else { graph }).collect())?;
        Surface::new(graph.in_standard_order(), milnor.filter(|_| problem.characteristic == 0))
    };
    Ok(read()?)
}

/// The graph that holds at each of several points. They need not be conjugate, so their fields may differ, and with these the orbits.
fn in_common(mut graphs: Vec<Graph>) -> Checked<Graph> {
    let agree = |graphs: &[Graph]| graphs.windows(2).all(|pair| pair[0].is_isomorphic(&pair[1]));
    if !agree(&graphs) {
        graphs.iter_mut().flat_map(|graph| &mut graph.curves).for_each(|curve| curve.orbit = None);
        if !agree(&graphs) {
            return Err(absent("the graph is not the same for all roots that the point depends on"));
        }
    }
    graphs.into_iter().next().ok_or_else(|| assembly::failed("there is a curve"))
}

/// The graphs at the points of the tower of `start`. Its roots are adjoined anew, after those with the values `images`, so that they
/// can split.
fn graphs(problem: &Problem, nodes: &[Node], start: &Start, images: &[Scalar], field: &Field) -> Checked<Vec<Graph>> {
    let embedding = Embedding { images, field };
    if let Some(modulus) = start.scope.field().modulus(images.len() + 1) {
        let visit = |field: &Field, root: &Scalar| {
            graphs(problem, nodes, start, &[images, std::slice::from_ref(root)].concat(), field)
        };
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
    let tree = Tree { nodes, setting: &Setting::new(problem, &scope)? };
    let survey =
        Survey::new(tree, &Point { from: None, at, node: Some(start.node), scope, depth: 0, divisors: [None; 3] })?;
    assembly::graphs(&survey, field)
}
