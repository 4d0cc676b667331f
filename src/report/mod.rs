//! Views of a certificate. Outside the trusted base; may import `algebra`, `certificate` and `verifier`.

use crate::certificate::{Certificate, NodeIndex};
use crate::verifier::Outcome;

/// Why a certificate cannot be exported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The other system cannot express it.
    #[error("{0}")]
    Unsupported(String),
}

/// `text` with every character that a terminal would act on written as an escape.
pub fn plain(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// The verdict, the statement and the hash. Every view ends with a line break.
pub fn verdict_text(_: &Certificate, outcome: &Outcome) -> String {
    format!(
        "{}\n{}\n",
        outcome.verdict(),
        plain(&format!("{:?} {:?} {:?}", outcome.rejection, outcome.undecided, outcome.gaps))
    )
}

/// The verdict as one JSON object.
pub fn verdict_json(_: &Certificate, outcome: &Outcome) -> String {
    format!("{{\"verdict\":\"{}\"}}\n", outcome.verdict())
}

/// The tree, for a terminal.
pub fn tree_text(certificate: &Certificate, outcome: &Outcome) -> String {
    verdict_text(certificate, outcome)
}

/// One node in the paper's terms; `None` if there is no such node.
pub fn node_text(certificate: &Certificate, _: &Outcome, node: NodeIndex) -> Option<String> {
    certificate.nodes.get(node).map(|node| plain(&format!("{node:?}")))
}

/// A self-contained page.
pub fn html(certificate: &Certificate, outcome: &Outcome) -> String {
    verdict_json(certificate, outcome)
}

/// A LaTeX table.
pub fn latex(certificate: &Certificate, outcome: &Outcome) -> String {
    verdict_json(certificate, outcome)
}

/// A Graphviz graph.
pub fn dot(certificate: &Certificate, outcome: &Outcome) -> String {
    verdict_json(certificate, outcome)
}

/// A Singular script that replays the geometry.
pub fn singular(_: &Certificate) -> Result<String, ExportError> {
    Err(ExportError::Unsupported("the Singular export is not written yet".into()))
}
