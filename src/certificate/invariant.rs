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

fn commas<T: fmt::Display>(items: &[T]) -> String {
    items.iter().map(T::to_string).collect::<Vec<_>>().join(",")
}

impl fmt::Display for Sigma {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", commas(&self.0))
    }
}

impl fmt::Display for WeakOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(value) => write!(f, "{value}"),
            Self::Infinite => f.write_str("inf"),
        }
    }
}

impl fmt::Display for NewUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{},{})", self.sigma, self.weak_order, self.aged)
    }
}

impl fmt::Display for ClassicUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.old {
            Some(old) => write!(f, "({},{},{old})", self.dimension, self.weak_order),
            None => write!(f, "({},{})", self.dimension, self.weak_order),
        }
    }
}

impl fmt::Display for Tail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gamma { sum, years } => write!(f, "GAMMA(-{},{sum},({}))", years.len(), commas(years)),
            Self::Mu(exponent) => write!(f, "MU({exponent})"),
            Self::Mon(entries) => write!(f, "MON({})", commas(entries)),
        }
    }
}

impl fmt::Display for Invariant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.strand {
            Strand::New(units) => units.iter().try_for_each(|unit| write!(f, "{unit}"))?,
            Strand::Classic(units) => units.iter().try_for_each(|unit| write!(f, "{unit}"))?,
        }
        self.tail.iter().try_for_each(|tail| write!(f, " {tail}"))
    }
}
