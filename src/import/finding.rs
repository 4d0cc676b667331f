//! What a comparison of the charts finds.

use super::error::Error;
use crate::algebra::Halt;
use crate::verifier::Verdict;

/// Something that is wrong with a chart, is missing from it, or could not be compared.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The position of the chart in Singular's list `L[2]`, from 1.
    pub chart: usize,
    /// The verdict that this alone gives; never `VERIFIED`.
    pub verdict: Verdict,
    /// The cause in words.
    pub message: String,
    /// The values that the message speaks of, each with a label such as `stored` or `recomputed`.
    pub values: Vec<(String, String)>,
}

impl Finding {
    /// A finding on the chart at `index`, which counts from 0.
    pub(super) fn new(index: usize, verdict: Verdict, message: impl ToString) -> Self {
        Self { chart: index + 1, verdict, message: message.to_string(), values: Vec::new() }
    }
}

/// What ends the comparison at a chart.
pub enum Fault {
    Wrong { message: String, values: Vec<(&'static str, String)> },
    Halt(Halt),
}

pub type Checked<T = ()> = Result<T, Fault>;

impl From<Halt> for Fault {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

impl Fault {
    pub fn wrong<const N: usize>(message: impl ToString, values: [(&'static str, String); N]) -> Self {
        Self::Wrong { message: message.to_string(), values: values.into() }
    }

    /// A stored value that is not the recomputed one.
    pub fn mismatch(what: &str, stored: impl ToString, recomputed: impl ToString) -> Self {
        let values = [("stored", stored.to_string()), ("recomputed", recomputed.to_string())];
        Self::wrong(format!("{what} is not the recomputed one"), values)
    }

    pub fn at(self, index: usize) -> Finding {
        match self {
            Self::Wrong { message, values } => Finding {
                values: values.into_iter().map(|(label, value)| (label.to_owned(), value)).collect(),
                ..Finding::new(index, Verdict::Rejected, message)
            },
            Self::Halt(halt) => Finding::new(index, Verdict::Undecided, Error::from(halt)),
        }
    }
}
