//! Power series known up to an error, and the operations on them that resolution needs.

mod bound;
mod change;
mod division;
mod jet;
mod leading;
mod step;

pub use bound::{Bound, VarSet};
pub use change::Substitution;
pub use division::{normal_form, reduce};
pub use jet::Jet;
pub use leading::Leading;
pub use step::{Blowup, Step};

use crate::algebra::Field;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// How many distinct degrees a series keeps when it is cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precision(u32);

impl Precision {
    /// The first rung of the ladder.
    pub const LOWEST: Self = Self(6);
    const HIGHEST: Self = Self(96);

    /// The next rung, if there is one.
    pub fn raised(self) -> Option<Self> {
        (self != Self::HIGHEST).then_some(Self(2 * self.0))
    }
}

/// The local ring at a point, and how finely to compute in it.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    pub field: &'a Field,
    pub dimension: usize,
    /// The distinct degrees that a cut keeps.
    pub degrees: u32,
    /// The terms that a polynomial may have before it is cut.
    pub size: usize,
    guessed: &'a AtomicBool,
}

impl<'a> Ring<'a> {
    /// `guessed` is set whenever a result rests on the first terms of a series.
    pub fn new(field: &'a Field, dimension: usize, precision: Precision, guessed: &'a AtomicBool) -> Self {
        let degrees = precision.0;
        Self { field, dimension, degrees, size: 8 * (degrees as usize).pow(2), guessed }
    }

    /// The same ring for data whose exactness is worth more room.
    pub fn generous(self) -> Self {
        Self { size: 8 * self.size, ..self }
    }

    /// The same ring for a question that the first terms may answer.
    pub fn coarse(self) -> Self {
        Self { degrees: 2, size: 2, ..self }
    }

    /// The same ring for series in so few variables that more of their terms are cheap.
    pub fn longer(self, times: u32) -> Self {
        Self { degrees: times * self.degrees, ..self }
    }

    /// The same ring over another field.
    pub fn over(self, field: &'a Field) -> Self {
        Self { field, ..self }
    }

    /// The result of `work`, and whether it rests on a guess.
    pub fn watch<T>(self, work: impl FnOnce(Ring) -> T) -> (T, bool) {
        let guessed = AtomicBool::new(false);
        let result = work(Ring { guessed: &guessed, ..self });
        let is_guess = guessed.into_inner();
        if is_guess {
            self.guess();
        }
        (result, is_guess)
    }

    /// Notes that unknown terms were taken to be zero.
    pub fn guess(&self) {
        self.guessed.store(true, Relaxed);
    }
}
