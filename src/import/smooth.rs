//! The Jacobian criterion, by elimination on open sets instead of a list of all minors.

use super::ideal::Ideal;
use super::polynomial::Polynomial;
use crate::algebra::{Field, Halt};

type Matrix = Vec<Vec<Polynomial>>;

/// Whether `ideal`, in so many variables, has a Jacobian matrix of this rank on all its zeros and their infinitesimal
/// neighbours. If the rank is its codimension, the zeros are then smooth and of that codimension everywhere.
pub fn has_rank(ideal: &Ideal, variables: usize, rank: usize, field: &Field) -> Result<bool, Halt> {
    let row = |poly: &Polynomial| (0..variables).map(|var| ideal.reduce(&poly.derivative(var, field), field)).collect();
    let jacobian = ideal.generators(field).iter().map(row).collect::<Result<Matrix, _>>()?;
    Elimination { ideal, field }.has_rank(&jacobian, rank, &Polynomial::one(), ideal.clone())
}

struct Elimination<'a> {
    ideal: &'a Ideal,
    field: &'a Field,
}

impl Elimination<'_> {
    /// Whether `matrix` has this rank at the zeros of `left` at which `unit` does not vanish.
    fn has_rank(&self, matrix: &Matrix, rank: usize, unit: &Polynomial, mut left: Ideal) -> Result<bool, Halt> {
        let field = self.field;
        let places = matrix.iter().enumerate().flat_map(|(i, row)| (0..row.len()).map(move |j| (i, j)));
        let mut places: Vec<_> = places.filter(|&(i, j)| !matrix[i][j].is_zero()).collect();
        if rank == 0 {
            if places.is_empty() {
                return Ok(true);
            }
            let local = self.ideal.saturated(&[], unit, field)?;
            return places.iter().try_fold(true, |all, &(i, j)| Ok(all && local.contains(&matrix[i][j], field)?));
        }
        places.sort_by_key(|&(i, j)| (matrix[i][j].degree(), matrix[i][j].terms().len()));
        for (i, j) in places {
            let pivot = &matrix[i][j];
            if left.contains(pivot, field)? {
                continue;
            }
            if !self.has_rank(&self.eliminated(matrix, i, j)?, rank - 1, &unit.mul(pivot, field)?, left.clone())? {
                return Ok(false);
            }
            left = left.plus(std::slice::from_ref(pivot), field)?;
        }
        // At what is left, every entry vanishes.
        Ok(left.saturated(&[], unit, field)?.is_whole())
    }

    /// The other rows, once the row `i` has cleared their column `j`.
    fn eliminated(&self, matrix: &Matrix, i: usize, j: usize) -> Result<Matrix, Halt> {
        let (field, top) = (self.field, &matrix[i]);
        let cleared = |row: &Vec<Polynomial>| {
            let entry = |(own, above): (&Polynomial, &Polynomial)| {
                self.ideal.reduce(&own.mul(&top[j], field)?.sub(&above.mul(&row[j], field)?, field)?, field)
            };
            if row[j].is_zero() { Ok(row.clone()) } else { row.iter().zip(top).map(entry).collect() }
        };
        matrix.iter().enumerate().filter(|(k, _)| *k != i).map(|(_, row)| cleared(row)).collect()
    }
}
