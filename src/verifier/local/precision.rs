//! How much of a series is kept, and how a question that is left open is asked again.

use crate::algebra::Field;
use crate::finder::Finder;
use crate::verifier::stop::{Checked, Stop};
use std::sync::OnceLock;

/// What is kept on one rung.
struct Rung {
    /// The terms of a polynomial, past which it is cut.
    exact_terms: usize,
    /// The terms of a series that has an error already.
    terms: usize,
    /// The rounds of an iteration that does not end by itself.
    rounds: usize,
    /// The operations that the finder may spend on a hint.
    effort: usize,
}

/// Most questions need a few more terms, which are cheap. Only the upper rungs keep long polynomials whole, for hints about them.
const RUNGS: [Rung; 7] = [
    Rung { exact_terms: 32, terms: 16, rounds: 3, effort: 0 },
    Rung { exact_terms: 400, terms: 48, rounds: 6, effort: 1 << 14 },
    Rung { exact_terms: 400, terms: 100, rounds: 12, effort: 1 << 16 },
    Rung { exact_terms: 400, terms: 200, rounds: 14, effort: 1 << 18 },
    Rung { exact_terms: 4000, terms: 200, rounds: 14, effort: 1 << 22 },
    Rung { exact_terms: usize::MAX, terms: 300, rounds: 20, effort: 1 << 25 },
    Rung { exact_terms: usize::MAX, terms: 1000, rounds: 40, effort: 1 << 27 },
];

/// A rung of the ladder of precisions. No answer depends on it: it only decides whether there is one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Precision(usize);

impl Precision {
    /// Enough terms for a reader.
    pub const FOR_DISPLAY: Self = Self(1);

    /// The terms that a series keeps. On the upper rungs a polynomial keeps them all.
    pub fn terms(self, exact: bool) -> usize {
        if exact { RUNGS[self.0].exact_terms } else { RUNGS[self.0].terms }
    }

    /// The generators that an error ideal keeps.
    pub fn generators(self) -> usize {
        16 << self.0.min(3)
    }

    /// The rounds after which an iteration is cut off.
    pub fn rounds(self) -> usize {
        RUNGS[self.0].rounds
    }

    fn next(self) -> Option<Self> {
        (self.0 + 1 < RUNGS.len()).then_some(Self(self.0 + 1))
    }

    /// A parent's data for a question at this precision. What it has at `settled`, the precision that its own rules needed, will do
    /// if that is no lower or the data are exact.
    pub fn inherit<T>(
        self,
        settled: Self,
        data: impl Fn(Self) -> Checked<T>,
        is_exact: impl Fn(&T) -> bool,
    ) -> Checked<T> {
        let known = data(settled)?;
        if self <= settled || is_exact(&known) { Ok(known) } else { data(self) }
    }

    /// Asks a question at this precision and then at higher ones, and leaves `self` at the one that answers it.
    pub fn climb<T>(&mut self, mut question: impl FnMut(Self) -> Checked<T>) -> Checked<T> {
        loop {
            match (question(*self), self.next()) {
                (Err(Stop::Imprecise(_)), Some(next)) => *self = next,
                (answer, _) => return answer,
            }
        }
    }
}

/// The local ring of a point, as far as it is computed.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    pub field: &'a Field,
    pub precision: Precision,
}

impl Ring<'_> {
    /// Whether hints are asked for. On the lowest rung most series that look like zero are not, or do not matter.
    pub fn asks(&self) -> bool {
        self.precision.0 > 0
    }

    /// A search for one hint.
    pub fn finder(&self) -> Finder<'_> {
        Finder::new(self.field, RUNGS[self.precision.0].effort)
    }
}

/// A value that is computed on demand, once for each precision.
pub struct Ladder<T>([OnceLock<Checked<T>>; RUNGS.len()]);

impl<T> Default for Ladder<T> {
    fn default() -> Self {
        Self(std::array::from_fn(|_| OnceLock::new()))
    }
}

impl<T> Ladder<T> {
    /// The value at the least precision, from `precision` on, at which `compute` yields one.
    pub fn get(&self, mut precision: Precision, compute: impl Fn(Precision) -> Checked<T>) -> Checked<&T> {
        precision.climb(|rung| {
            // A value depends on those of all ancestors, so this recursion is as deep as the tree.
            let value = self.0[rung.0].get_or_init(|| crate::verifier::with_stack(|| compute(rung)));
            value.as_ref().map_err(Stop::clone)
        })
    }
}
