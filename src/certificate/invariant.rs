//! Values of the invariants and their notation (`spec/invariants.md`). Solver and verifier each compare them on their own.

use crate::algebra::Ratio;
use std::fmt;

/// The number of blowups since the root. A divisor is known by the year of its birth.
pub type Year = u32;

/// σ up to its last change: entry e is the dimension less the number of leading generators of level at most pᵉ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sigma(Vec<u32>);

impl Sigma {
    /// The sequence that starts with `entries` and then repeats the last.
    pub fn new(mut entries: Vec<u32>) -> Self {
        while matches!(entries[..], [.., a, b] if a == b) {
            entries.pop();
        }
        Self(entries)
    }

    /// The entries up to the last change.
    pub fn entries(&self) -> &[u32] {
        &self.0
    }
}

/// μ̃ or w-ord.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WeakOrder {
    /// A number.
    Finite(Ratio),
    /// ∞.
    Infinite,
}

/// One stage of `inv_new`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NewUnit {
    /// σ.
    pub sigma: Sigma,
    /// μ̃.
    pub weak_order: WeakOrder,
    /// s, the number of aged divisors.
    pub aged: u32,
}

/// One stage of `inv_classic`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClassicUnit {
    /// The dimension of the stage's subvariety.
    pub dimension: u32,
    /// w-ord.
    pub weak_order: WeakOrder,
    /// s, the number of old divisors; `None` where w-ord is 0 or ∞.
    pub old: Option<u32>,
}

/// The units of all stages.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Strand {
    /// `inv_new` (§4.3).
    New(Vec<NewUnit>),
    /// `inv_classic` (§3.3).
    Classic(Vec<ClassicUnit>),
}

/// What falls in the monomial case while the strand stays.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Tail {
    /// Γ (§3.4), written `GAMMA(-n,sum,(years))` for n years.
    Gamma {
        /// Γ₂.
        sum: Ratio,
        /// Γ₃, increasing. Γ₁ is minus their number.
        years: Vec<Year>,
    },
    /// The exponent of the one young divisor when τ = d − 1 (§5.1).
    Mu(Ratio),
    /// `inv_MON` (§5.4).
    Mon(Vec<Ratio>),
}

/// The value of the invariant at a point.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Invariant {
    /// The strand.
    pub strand: Strand,
    /// The tail, in the monomial case.
    pub tail: Option<Tail>,
}

/// A part of a value. Most of the time to hash a large tree goes into writing these, so they avoid `fmt`.
pub(super) trait Notation {
    fn write(&self, text: &mut String);
}

macro_rules! put {
    ($text:expr; $($part:expr),+) => {{ $($part.write($text);)+ }};
}

impl Notation for str {
    fn write(&self, text: &mut String) {
        text.push_str(self);
    }
}

impl Notation for u32 {
    fn write(&self, text: &mut String) {
        if *self >= 10 {
            (self / 10).write(text);
        }
        text.extend(char::from_digit(self % 10, 10));
    }
}

impl Notation for Ratio {
    fn write(&self, text: &mut String) {
        match (u32::try_from(*self.numer()), u32::try_from(*self.denom())) {
            (Ok(numerator), Ok(1)) => numerator.write(text),
            (Ok(numerator), Ok(denominator)) => put!(text; numerator, "/", denominator),
            _ => self.to_string().write(text),
        }
    }
}

impl<T: Notation> Notation for [T] {
    fn write(&self, text: &mut String) {
        self.iter().enumerate().for_each(|(position, item)| put!(text; if position > 0 { "," } else { "" }, item));
    }
}

impl Notation for Sigma {
    fn write(&self, text: &mut String) {
        put!(text; "[", self.0, "]");
    }
}

impl Notation for WeakOrder {
    fn write(&self, text: &mut String) {
        match self {
            Self::Finite(value) => value.write(text),
            Self::Infinite => "inf".write(text),
        }
    }
}

impl Notation for NewUnit {
    fn write(&self, text: &mut String) {
        put!(text; "(", self.sigma, ",", self.weak_order, ",", self.aged, ")");
    }
}

impl Notation for ClassicUnit {
    fn write(&self, text: &mut String) {
        match self.old {
            Some(old) => put!(text; "(", self.dimension, ",", self.weak_order, ",", old, ")"),
            None => put!(text; "(", self.dimension, ",", self.weak_order, ")"),
        }
    }
}

impl Notation for Tail {
    fn write(&self, text: &mut String) {
        match self {
            Self::Gamma { sum, years } => {
                put!(text; "GAMMA(-", Ratio::from(years.len() as i128), ",", sum, ",(", years, "))");
            }
            Self::Mu(exponent) => put!(text; "MU(", exponent, ")"),
            Self::Mon(entries) => put!(text; "MON(", entries, ")"),
        }
    }
}

impl Notation for Invariant {
    fn write(&self, text: &mut String) {
        match &self.strand {
            Strand::New(units) => units.iter().for_each(|unit| unit.write(text)),
            Strand::Classic(units) => units.iter().for_each(|unit| unit.write(text)),
        }
        self.tail.iter().for_each(|tail| put!(text; " ", tail));
    }
}

/// What `Display` gives.
pub(super) fn notation(part: &impl Notation) -> String {
    let mut text = String::with_capacity(64);
    part.write(&mut text);
    text
}

macro_rules! display {
    ($($part:ty),+) => {$(
        impl fmt::Display for $part {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&notation(self))
            }
        }
    )+};
}

display!(Sigma, WeakOrder, NewUnit, ClassicUnit, Tail, Invariant);
