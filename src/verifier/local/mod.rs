//! Computing in the local ring of a point without guessing (`spec/exactness.md`).

mod change;
mod element;
mod ideal;
mod precision;
mod series;
mod substitution;

pub use change::Rewriting;
pub use element::{Blowup, Element};
pub use precision::{Ladder, Precision, Ring};
pub use series::Series;
