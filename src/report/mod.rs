//! Views of a certificate: the verdict, the tree, a page, and exports for other systems.
//! Outside the trusted base; may import `algebra`, `certificate`, `verifier` and `resolution`.
//!
//! Each view takes any certificate, however wrong, and treats its names and reasons as text. The views of the tree show what the
//! verifier computed, so the functions need an [`Outcome`](crate::verifier::Outcome) from a run with
//! [`explain`](crate::verifier::Options::explain) set. A [`View`] needs none, and suits large trees. Each ends with a line break.

// What to say is decided once, as lines of prose and formulas (`line`, `notation`, `statement`, `claims`, `explain`). Each format then only
// lays the lines out and escapes them.
mod answers;
mod charts;
mod claims;
mod dot;
pub mod drawing;
mod escape;
mod explain;
mod fall;
mod latex;
mod limits;
mod line;
mod notation;
mod outline;
mod page;
mod residual;
mod scene;
mod singular;
mod spot;
mod statement;
mod terminal;
mod verdict;
mod view;

pub use answers::{answers_json, answers_text};
pub use escape::plain;
pub use singular::{ExportError, singular, singular_warning};
pub use statement::problem_brief;
#[cfg(feature = "solver")]
pub(crate) use verdict::unchecked;
pub(crate) use verdict::unread;
pub use verdict::{verdict_json, verdict_text};
pub use view::{View, dot, html, latex, node_text, tree_text};
