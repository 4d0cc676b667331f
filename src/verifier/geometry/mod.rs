//! The geometry layer (`spec/geometry.md`): one function for each rule, under the rule's name.

mod centre;
mod change;
mod cover;
mod endgame;
mod goal;
mod points;
mod problem;
mod run;
mod tree;

pub use centre::{centre, is_over_singular_locus, permissible, strict_centre};
pub use change::change;
pub use cover::cover;
pub use endgame::{Endgame, endgame};
pub use goal::{Fibre, goal_is_met, is_singular, leaf};
pub use points::{Coordinates, PointSet, Values, chart, new_name, root_polynomial};
pub use problem::{Setting, problem};
pub use run::{Run, run};
pub use tree::{Tree, tree};
