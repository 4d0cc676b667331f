//! Newton polyhedra: the convex hull of some monomials' exponents and of all that lies above them.

use crate::algebra::{MAX_VARIABLES, Monomial};
use crate::solver::series::VarSet;

/// What the linear program takes for zero. A wrong answer only makes a centre worse, never wrong.
const TINY: f64 = 1e-9;
/// The simplex method is stopped after this many steps.
const MOST_PIVOTS: usize = 32;

/// Those of `monomials` that no other divides, in increasing order.
pub fn minimal(mut monomials: Vec<Monomial>) -> Vec<Monomial> {
    monomials.sort_unstable();
    let mut kept = 0;
    for index in 0..monomials.len() {
        let monomial = monomials[index];
        if !monomials[..kept].iter().any(|lower| lower.divides(&monomial)) {
            monomials[kept] = monomial;
            kept += 1;
        }
    }
    monomials.truncate(kept);
    monomials
}

/// The vertices of the polyhedron of `monomials`, in increasing order.
pub fn vertices(monomials: Vec<Monomial>) -> Vec<Monomial> {
    let mut vertices = minimal(monomials);
    for index in (0..vertices.len()).rev() {
        let monomial = vertices.remove(index);
        if vertices.len() < 2 || !contains(&vertices, &monomial) {
            vertices.insert(index, monomial);
        }
    }
    vertices
}

/// The variables that occur in `monomials`.
pub fn variables(monomials: &[Monomial]) -> VarSet {
    monomials.iter().fold(Monomial::ONE, |all, m| all.lcm(m)).variables().collect()
}

/// The least degree of `monomials` in the coordinates of `centre`.
pub fn order_along(monomials: &[Monomial], centre: VarSet) -> u32 {
    monomials.iter().map(|m| centre.degree_of(m)).min().unwrap_or(u32::MAX)
}

/// Whether `point` lies in the polyhedron of `corners`: whether Σ λᵢ reaches 1 for λ ≥ 0 with Σ λᵢ·cornerᵢ ≤ `point`.
pub fn contains(corners: &[Monomial], point: &Monomial) -> bool {
    if corners.iter().any(|corner| corner.divides(point)) {
        return true;
    }
    let is_usable = |corner: &&Monomial| corner.variables().all(|var| point[var] > 0);
    if corners.iter().filter(is_usable).count() < 2 {
        return false;
    }
    // A column holds a coefficient for each variable, scaled to the bound 1, and last its gain.
    type Column = [f64; MAX_VARIABLES + 1];
    let column = |m: &Monomial| -> Column {
        std::array::from_fn(
            |row| if row < MAX_VARIABLES { f64::from(m[row]) / f64::from(point[row].max(1)) } else { 1. },
        )
    };
    let mut columns: Vec<Column> = corners.iter().filter(is_usable).map(column).collect();
    let mut bounds: Column = std::array::from_fn(|row| if row < MAX_VARIABLES { 1. } else { 1. - TINY });
    for _ in 0..MOST_PIVOTS {
        let Some(entering) = columns.iter().position(|column| column[MAX_VARIABLES] > TINY) else { return false };
        let pivots = columns[entering];
        let rows = (0..MAX_VARIABLES).filter(|&row| pivots[row] > TINY);
        let Some(row) = rows.min_by(|&a, &b| (bounds[a] / pivots[a]).total_cmp(&(bounds[b] / pivots[b]))) else {
            return true;
        };
        columns[entering] = std::array::from_fn(|other| if other == row { 1. } else { 0. });
        for column in columns.iter_mut().chain([&mut bounds]) {
            let step = column[row] / pivots[row];
            *column =
                std::array::from_fn(|other| if other == row { step } else { column[other] - step * pivots[other] });
        }
        if bounds[MAX_VARIABLES] <= 0. {
            return true;
        }
    }
    false
}
