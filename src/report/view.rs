//! The views of a tree, for the library and the commands.

use super::answers::{self, Section};
use super::scene::{Scene, WINDOW};
use super::{charts, page, terminal};
use crate::certificate::{Certificate, NodeIndex};
use crate::resolution::Answers;
use crate::resolution::graph::Graph;
use crate::verifier::{Options, Outcome, Verdict};
use std::fmt::{self, Write};

/// The views of a certificate, in memory that stays near the verifier's however large the tree is.
///
/// ```
/// # let text = r#"{ "format": "blowcert/1", "nodes": [{ "centre": ["x", "y"] }],
/// #     "problem": { "char": 0, "vars": ["x", "y"], "generators": [{ "poly": "y^2-x^3", "level": 2 }] } }"#;
/// let certificate = blowcert::certificate::Certificate::from_json(text)?;
/// let options = Default::default();
/// let outcome = blowcert::verifier::verify(&certificate, &options);
/// let mut charts = String::new();
/// blowcert::report::View::new(&certificate, &outcome, &options).charts(&mut charts)?;
/// assert!(charts.contains("x^2 * (-x+y^2)"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct View<'a> {
    scene: Scene<'a>,
    answers: Option<&'a Answers>,
}

impl<'a> View<'a> {
    /// `options` are those of the run that gave `outcome`. Unless they had it [`explain`](Options::explain) every node, a view
    /// has the verifier compute the points again, a few at a time and within the same limits.
    pub fn new(certificate: &'a Certificate, outcome: &'a Outcome, options: &Options) -> Self {
        Self { scene: Scene::new(certificate, outcome, options), answers: None }
    }

    /// Has the page and the LaTeX open with these answers, which [`describe`](crate::resolution::describe) gave with the outcome.
    pub fn with_answers(self, answers: &'a Answers) -> Self {
        Self { answers: Some(answers), ..self }
    }

    /// The answers in sections; none unless the tree is verified.
    fn sections(&self) -> Vec<Section<'a>> {
        let answers = self.answers.filter(|_| self.scene.outcome.verdict() == Verdict::Verified);
        answers.map_or_else(Vec::new, |answers| answers::sections(&self.scene.certificate.problem, answers))
    }

    /// The graphs that the page draws: one, or with `everywhere` one for each kind of point that has one.
    pub fn graphs(&self) -> Vec<&'a Graph> {
        self.sections().into_iter().filter_map(|section| section.graph).collect()
    }

    /// The answers with their graphs, as the page has them: HTML with MathML and SVG, which needs no script or style sheet.
    pub fn answers_html(&self) -> String {
        page::answers(&self.sections())
    }

    /// Whether the records of all nodes take so little memory that the first run may as well keep them.
    pub fn is_small(certificate: &Certificate) -> bool {
        certificate.nodes.len() <= WINDOW
    }

    /// See [`tree_text`].
    pub fn tree(&self, out: &mut dyn Write) -> fmt::Result {
        terminal::tree(&self.scene, out)
    }

    /// See [`node_text`].
    pub fn node(&self, node: NodeIndex) -> Option<String> {
        terminal::node(&self.scene, node)
    }

    /// The verdict, and then each blowup with every standard chart: its substitution, exceptional divisor and transforms.
    pub fn charts(&self, out: &mut dyn Write) -> fmt::Result {
        charts::all(&self.scene, out)
    }

    /// See [`html`].
    pub fn html(&self, out: &mut dyn Write) -> fmt::Result {
        page::html(&self.scene, &self.sections(), out)
    }

    /// See [`latex`].
    pub fn latex(&self, out: &mut dyn Write) -> fmt::Result {
        super::latex::write(&self.scene, &self.sections(), out)
    }

    /// See [`dot`].
    pub fn dot(&self, out: &mut dyn Write) -> fmt::Result {
        super::dot::write(&self.scene, out)
    }
}

/// The view of the records that `outcome` has.
fn recorded<'a>(certificate: &'a Certificate, outcome: &'a Outcome) -> View<'a> {
    View::new(certificate, outcome, &Options { explain: true, ..Options::default() })
}

fn text(write: impl FnOnce(&mut dyn Write) -> fmt::Result) -> String {
    let mut text = String::new();
    write(&mut text).expect("a string takes any text");
    text
}

/// The verdict, then each point with its path, equation, invariant and centre, then lists of the points that deserve attention.
///
/// Only a fork indents, and a long path starts at an ancestor, so the text grows in proportion to the tree.
pub fn tree_text(certificate: &Certificate, outcome: &Outcome) -> String {
    text(|out| recorded(certificate, outcome).tree(out))
}

/// One node: its chart, and in the paper's terms each stage of the weaving and the monomial case. `None` if there is no such node.
pub fn node_text(certificate: &Certificate, outcome: &Outcome, node: NodeIndex) -> Option<String> {
    recorded(certificate, outcome).node(node)
}

/// One self-contained HTML page that works offline: the verdict, a tree that folds, and the chosen node typeset. Of a large tree
/// it holds the part nearest to the root, and says so.
pub fn html(certificate: &Certificate, outcome: &Outcome) -> String {
    text(|out| recorded(certificate, outcome).html(out))
}

/// The statement and a table of the nodes to paste into a paper, with the entry that fell underlined. It needs no package, except
/// `longtable` if it has more rows than fit on a page.
pub fn latex(certificate: &Certificate, outcome: &Outcome) -> String {
    text(|out| recorded(certificate, outcome).latex(out))
}

/// The tree in Graphviz's DOT language: a box for each node, and an arrow with its chart for each child that names one.
pub fn dot(certificate: &Certificate, outcome: &Outcome) -> String {
    text(|out| recorded(certificate, outcome).dot(out))
}
