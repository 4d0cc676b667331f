//! Writing values down: as expressions, as records for the views, as sets of points that are left open, and as JSON. Not trusted,
//! since nothing here is read to reach a verdict. May import `algebra` and `certificate` only.

mod cells;
mod expression;
mod json;
mod record;

pub use cells::{Cell, cells};
pub use record::{DivisorRecord, MonomialRecord, PointRecord, StageRecord, YoungRecord};
