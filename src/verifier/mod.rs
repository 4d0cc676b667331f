//! The verifier. Part of the trusted base; may import `algebra` and `certificate` only.

mod options;
mod outcome;
mod record;

pub use options::Options;
pub use outcome::{Gap, Outcome, Path, Rejection, Rule, Undecided, Verdict};
pub use record::{DivisorRecord, MonomialRecord, PointRecord, StageRecord, YoungRecord};
