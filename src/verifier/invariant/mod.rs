//! The invariant layer (`spec/invariants.md`).
//!
//! A filtration is kept as the hypersurfaces of its level-1 leading generators, and generators on their intersection. `new` and
//! `classic` weave the strands from these; `rational` has the constructions of characteristic 0, and `saturation` and
//! `companion` those of characteristic p.

mod classic;
mod cleaning;
mod companion;
mod endgame;
mod fraction;
mod leading;
mod loom;
mod new;
mod rational;
mod rules;
mod run;
mod saturation;
mod stage;
mod tail;
#[cfg(test)]
#[path = "../../../tests/units/invariant.rs"]
mod tests;
mod weave;

pub use endgame::endgame;
pub use loom::{Loom, Past, Woven};
pub use rules::{decrease, invariant, omits_tail, prescribed_centre};
pub use run::run;
use stage::Stage;
pub use tail::{Conclusion, Configuration, Prescribed, conclusion};
pub use weave::Weave;
