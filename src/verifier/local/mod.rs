//! Computing in the local ring of a point without guessing (`spec/exactness.md`).

mod basis;
mod blowup;
mod change;
mod element;
mod hint;
mod ideal;
mod precision;
mod series;
mod substitution;
#[cfg(test)]
#[path = "../../../tests/units/local.rs"]
mod tests;
mod variety;

pub use basis::Basis;
pub use blowup::Blowup;
pub use change::{Changes, Rewriting};
pub use element::{Element, Images, same};
pub use hint::without_unit;
pub use ideal::Ideal;
pub use precision::{Ladder, Precision, Ring};
pub use series::{Series, lowered};
pub use variety::Variety;
