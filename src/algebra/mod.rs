//! Fields and polynomials. Part of the trusted base; knows nothing of resolution and imports no other module.
//!
//! A [`Field`] is a tower over F_p or Q whose steps are roots and parameters, so a [`Scalar`] stands for one value at each
//! point of a set. A scalar that is not identically zero may still vanish at some of them. The only way to learn that it
//! does not is [`Field::decide`], which records the assumption or splits the tower. Hence the support of a [`Poly`] gives
//! bounds for free, while exact orders and degrees need the field. `spec/fields.md` proves that a result then holds at every point.

mod budget;
mod division;
mod field;
mod memory;
mod monomial;
mod poly;
mod prime;
mod products;
mod quantifier;
mod scalar;
mod univariate;

pub use budget::{Budget, Halt, Limit, Limits, Split};
pub use field::{Decision, Field, Nonzero, Unit};
pub use monomial::{MAX_VARIABLES, Monomial, Var};
pub use poly::{Poly, Term};
pub use prime::is_prime;
pub use quantifier::{Generic, Interrupt};
pub use scalar::{Scalar, ScalarView};
pub use univariate::UniPoly;

/// An order, a level or an exponent that may be a fraction.
pub type Ratio = num_rational::Ratio<i128>;
