//! Drawings of a dual graph. Each names the curves E1, E2, … by their positions, and shows a branch of a plane curve as an arrow.

mod abridge;
mod pictures;
mod plan;
mod point;
mod relax;
mod rows;
mod skeleton;
mod terminal;

pub use pictures::{dot, svg, tikz};
pub(super) use rows::surface_rows;
pub use terminal::text;
