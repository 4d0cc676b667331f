//! The observer that fills [`crate::verifier::Outcome::points`]. No verdict depends on it.

use super::{Sight, Step};
use crate::certificate::NodeIndex;
use crate::verifier::{Options, PointRecord, explain};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// For each node, the record of the last run at its general member.
#[derive(Default)]
pub struct Records(Mutex<BTreeMap<NodeIndex, PointRecord>>);

impl Records {
    /// A record that cannot be written in full is left as far as it got.
    pub fn see(&self, &Sight { index, scope, general, step }: &Sight, options: &Options) {
        if !general || !options.explains(index) {
            return;
        }
        let records = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match step {
            Step::Point { place } => {
                if let Ok(record) = explain::point_record(place, scope) {
                    records().insert(index, record);
                }
            }
            Step::Woven { place, weave, conclusion } => {
                if let Some(record) = records().get_mut(&index) {
                    explain::add_weave(record, weave, conclusion, place, scope).ok();
                }
            }
            Step::Blowup { .. } | Step::Child { .. } => {}
        }
    }

    pub fn into_points(self) -> BTreeMap<NodeIndex, PointRecord> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
