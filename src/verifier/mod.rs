//! The verifier. Part of the trusted base; may import `algebra` and `certificate` only.

mod options;
mod outcome;
mod record;

pub use options::Options;
pub use outcome::{Gap, Outcome, Path, Rejection, Rule, Undecided, Verdict};
pub use record::{DivisorRecord, MonomialRecord, PointRecord, StageRecord, YoungRecord};

/// Checks a certificate against the rules of `spec/`.
pub fn verify(_certificate: &crate::certificate::Certificate, options: &Options) -> Outcome {
    let undecided = vec![Undecided { node: None, path: Path::new(), reason: "no rule is checked yet".into() }];
    Outcome { geometry_only: options.geometry_only, undecided, ..Outcome::default() }
}
