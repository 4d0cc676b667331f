//! Linear algebra on polynomials.

use super::{Failure, Finder, Search};
use crate::algebra::{Monomial, Poly};
use std::collections::BTreeMap;

/// Rows whose first entries are monic and differ in their last monomials. The other entries say how a row came about.
#[derive(Default)]
pub(super) struct Echelon<const N: usize>(BTreeMap<Monomial, [Poly; N]>);

impl<const N: usize> Echelon<N> {
    /// Subtracts rows from `row`, and returns it if its first entry becomes zero. Otherwise it is one more row.
    pub fn dependent(&mut self, mut row: [Poly; N], finder: &Finder) -> Search<Option<[Poly; N]>> {
        while let Some((last, coefficient)) = row[0].terms().last().cloned() {
            let Some(known) = self.0.get(&last) else {
                let inverse = Poly::constant(finder.field.inverse(&coefficient)?.ok_or(Failure::GaveUp)?);
                for part in &mut row {
                    *part = finder.mul(part, &inverse)?;
                }
                self.0.insert(last, row);
                return Ok(None);
            };
            let factor = Poly::constant(coefficient);
            for (part, own) in row.iter_mut().zip(known) {
                *part = finder.less(part, &factor, own)?;
            }
        }
        Ok(Some(row))
    }
}
