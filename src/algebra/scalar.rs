//! The elements of a tower of fields, as they are stored.

use super::UniPoly;
use super::prime::Number;
use num_rational::BigRational;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

/// An element of a [`Field`](super::Field), or of any tower built on it.
///
/// Equality and order compare representations: equal scalars have equal values at every point, and nothing follows from
/// unequal ones. Use [`Field::decide`](super::Field::decide) to branch on a value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Scalar(pub(super) Repr);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Repr {
    Prime(Number),
    Tower(Arc<Fraction>),
}

/// A fraction in the generator of step `height` that does not lie lower in the tower. The denominator is monic, and is
/// absent if it is 1, as it always is for a root.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Fraction {
    pub height: usize,
    /// The power of a parameter that is kept apart from numerator and denominator; 0 for a root. Most coefficients along a
    /// family are a few terms times a high power.
    pub power: isize,
    pub numerator: UniPoly,
    pub denominator: Option<UniPoly>,
    /// [`Scalar::weight`], which is asked for at every operation.
    weight: usize,
    /// See [`Fraction::dense`].
    raised: Derived,
}

/// The representation of a [`Scalar`], for printing it.
pub enum ScalarView<'a> {
    /// An element of Q, or a residue in 0..p.
    Prime(BigRational),
    /// A quotient of polynomials in the generator of a step.
    Tower {
        /// The step, counted from 1.
        height: usize,
        /// The numerator.
        numerator: &'a UniPoly,
        /// The monic denominator, unless it is 1.
        denominator: Option<&'a UniPoly>,
    },
}

impl Scalar {
    /// Zero, in every field.
    pub const ZERO: Self = Self(Repr::Prime(Number::Small(0, 1)));
    /// One, in every field.
    pub const ONE: Self = Self(Repr::Prime(Number::Small(1, 1)));

    /// Whether this is zero at every point. `false` does not mean that it is zero at none.
    #[inline]
    pub fn is_identically_zero(&self) -> bool {
        matches!(self.0, Repr::Prime(Number::Small(0, _)))
    }

    /// The highest step of the tower that this involves; 0 for the prime field.
    #[inline]
    pub fn height(&self) -> usize {
        match &self.0 {
            Repr::Prime(_) => 0,
            Repr::Tower(fraction) => fraction.height,
        }
    }

    /// The size in machine words, roughly.
    #[inline]
    pub fn weight(&self) -> usize {
        match &self.0 {
            Repr::Prime(number) => number.weight(),
            Repr::Tower(f) => f.weight,
        }
    }

    /// The greatest degree in a generator of the tower, roughly.
    pub(super) fn degree(&self) -> usize {
        let Repr::Tower(f) = &self.0 else { return 0 };
        let lower = f.numerator.coefficients().iter().map(Self::degree).max().unwrap_or(0);
        lower.max(f.power.unsigned_abs() + f.numerator.degree_bound())
    }

    /// The representation.
    pub fn view(&self) -> ScalarView<'_> {
        match &self.0 {
            Repr::Prime(number) => ScalarView::Prime(number.to_big()),
            Repr::Tower(f) => {
                let (numerator, denominator) = f.dense();
                ScalarView::Tower { height: f.height, numerator, denominator }
            }
        }
    }

    /// A polynomial in the root of a step, reduced by its modulus.
    pub(super) fn algebraic(height: usize, poly: UniPoly) -> Self {
        Self::new(height, 0, poly, None)
    }

    /// A power of the parameter of a step, times a quotient whose denominator is monic.
    pub(super) fn rational(height: usize, power: isize, numerator: UniPoly, denominator: Option<UniPoly>) -> Self {
        let (above, numerator) = numerator.without_variable();
        let (below, denominator) = denominator.map(UniPoly::without_variable).unzip();
        Self::new(height, power + above - below.unwrap_or(0), numerator, denominator)
    }

    fn new(height: usize, power: isize, numerator: UniPoly, denominator: Option<UniPoly>) -> Self {
        let denominator = denominator.filter(|d| d.coefficients().len() > 1);
        match numerator.coefficients() {
            [] => Self::ZERO,
            [constant] if denominator.is_none() && power == 0 => constant.clone(),
            _ => {
                let below = denominator.as_ref().map_or(0, |d| 4 * d.weight());
                let (weight, raised) = (2 + power.unsigned_abs() / 64 + numerator.weight() + below, Derived::default());
                Self(Repr::Tower(Arc::new(Fraction { height, power, numerator, denominator, weight, raised })))
            }
        }
    }
}

impl Fraction {
    /// The numerator and the denominator, with the power of the generator multiplied in.
    pub(super) fn dense(&self) -> (&UniPoly, Option<&UniPoly>) {
        let raised = |poly: &UniPoly| &**self.raised.0.get_or_init(|| Box::new(poly.raised(self.power.unsigned_abs())));
        match self.power.cmp(&0) {
            Ordering::Equal => (&self.numerator, self.denominator.as_ref()),
            Ordering::Greater => (raised(&self.numerator), self.denominator.as_ref()),
            Ordering::Less => (&self.numerator, Some(raised(self.denominator.as_ref().unwrap_or(&UniPoly::one())))),
        }
    }
}

/// A polynomial that the other fields of a fraction determine, so that comparisons pass over it.
#[derive(Debug, Default)]
struct Derived(OnceLock<Box<UniPoly>>);

impl PartialEq for Derived {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Derived {}

impl PartialOrd for Derived {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Derived {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl Hash for Derived {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
