//! What the intersection form says (`spec/surfaces.md`, "What follows from the graph").

use super::Graph;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::{BTreeMap, BTreeSet};

/// The intersection form on curves that may be singular and meet in any way.
struct Form {
    /// For each curve its intersection numbers that are not zero, its own among them.
    rows: BTreeMap<usize, BTreeMap<usize, i128>>,
    /// K·C for each curve.
    canonical: Vec<i128>,
}

impl Form {
    fn new(graph: &Graph) -> Self {
        let (mut rows, mut canonical) = (BTreeMap::new(), Vec::new());
        for (position, (curve, met)) in graph.curves.iter().zip(graph.neighbours()).enumerate() {
            let square = i128::from(curve.self_intersection);
            let mut row = BTreeMap::from([(position, square)]);
            met.into_iter().for_each(|other| *row.entry(other).or_default() += 1);
            rows.insert(position, row);
            canonical.push(2 * i128::from(curve.genus) - 2 - square);
        }
        Self { rows, canonical }
    }

    /// The form of the minimal resolution, on which no smooth rational (−1)-curve is left.
    fn minimal(mut self) -> Self {
        let mut pending: Vec<usize> = self.rows.keys().copied().collect();
        while let Some(curve) = pending.pop() {
            if self.canonical[curve] != -1 || self.rows.get(&curve).is_none_or(|row| row[&curve] != -1) {
                continue;
            }
            let mut met = self.rows.remove(&curve).unwrap_or_default();
            met.remove(&curve);
            for (&a, &times) in &met {
                let row = self.rows.entry(a).or_default();
                row.remove(&curve);
                met.iter().for_each(|(&b, &other)| *row.entry(b).or_default() += times * other);
                self.canonical[a] -= times;
                pending.push(a);
            }
        }
        self
    }

    /// The fundamental cycle Z of a negative definite form, by Laufer's algorithm, with Z·C for each curve.
    fn fundamental_cycle(&self) -> BTreeMap<usize, (i128, i128)> {
        let mut cycle: BTreeMap<_, _> =
            self.rows.iter().map(|(&curve, row)| (curve, (1, row.values().sum()))).collect();
        let mut pending: Vec<usize> = self.rows.keys().copied().collect();
        while let Some(curve) = pending.pop() {
            let (row, excess): (_, i128) = (&self.rows[&curve], cycle[&curve].1);
            if excess > 0 {
                let steps = (excess - 1) / -row[&curve] + 1;
                cycle.entry(curve).and_modify(|(coefficient, _)| *coefficient += steps);
                for (&other, &times) in row {
                    cycle.entry(other).and_modify(|(_, product)| *product += steps * times);
                    pending.push(other);
                }
            }
        }
        cycle
    }

    /// The pivots of a symmetric elimination, if all are negative. Curves with few neighbours go first, which keeps it sparse.
    fn negative_pivots(&self) -> Option<Vec<BigRational>> {
        let rational = |row: &BTreeMap<usize, i128>| -> BTreeMap<usize, BigRational> {
            row.iter().map(|(&other, &times)| (other, BigInt::from(times).into())).collect()
        };
        let mut rows: BTreeMap<_, _> = self.rows.iter().map(|(&curve, row)| (curve, rational(row))).collect();
        let mut queue: BTreeSet<_> = rows.iter().map(|(&curve, row)| (row.len(), curve)).collect();
        let mut pivots = Vec::new();
        while let Some((_, curve)) = queue.pop_first() {
            let mut met = rows.remove(&curve)?;
            let pivot = met.remove(&curve).filter(Signed::is_negative)?;
            for (&a, entry) in &met {
                let (row, factor) = (rows.get_mut(&a)?, entry / &pivot);
                queue.remove(&(row.len(), a));
                row.remove(&curve);
                met.iter().for_each(|(&b, other)| *row.entry(b).or_insert_with(Zero::zero) -= &factor * other);
                queue.insert((row.len(), a));
            }
            pivots.push(pivot);
        }
        Some(pivots)
    }
}

impl Graph {
    /// The matrix of the intersection numbers.
    pub fn intersection_matrix(&self) -> Vec<Vec<i64>> {
        let mut matrix = vec![vec![0; self.curves.len()]; self.curves.len()];
        for (position, (curve, met)) in self.curves.iter().zip(self.neighbours()).enumerate() {
            matrix[position][position] = curve.self_intersection;
            met.into_iter().for_each(|other| matrix[position][other] += 1);
        }
        matrix
    }

    /// The determinant of the intersection matrix; `None` unless that is negative definite, as it is for every resolution.
    pub fn determinant(&self) -> Option<BigInt> {
        let pivots = Form::new(self).negative_pivots()?;
        Some(pivots.iter().fold(BigRational::one(), |product, pivot| product * pivot).to_integer())
    }

    /// The form, if it is that of a resolution.
    fn definite_form(&self) -> Option<Form> {
        Some(Form::new(self)).filter(|form| self.is_connected() && form.negative_pivots().is_some())
    }

    /// The coefficients of the least positive cycle Z with Z·C ≤ 0 for every curve. This and the next two are `None` unless the
    /// graph is connected and negative definite.
    pub fn fundamental_cycle(&self) -> Option<Vec<i128>> {
        Some(self.definite_form()?.fundamental_cycle().into_values().map(|(coefficient, _)| coefficient).collect())
    }

    /// Whether the singularity is rational: the fundamental cycle has arithmetic genus 0 (Artin).
    pub fn is_rational(&self) -> Option<bool> {
        let form = self.definite_form()?;
        let terms =
            form.fundamental_cycle().into_iter().map(|(curve, (z, product))| z * (product + form.canonical[curve]));
        Some(self.curves.is_empty() || terms.sum::<i128>() == -2)
    }

    /// Whether it is minimally elliptic: on the minimal resolution the fundamental cycle is −K (Laufer).
    pub fn is_minimally_elliptic(&self) -> Option<bool> {
        let form = self.definite_form()?.minimal();
        let cycle = form.fundamental_cycle();
        Some(!cycle.is_empty() && cycle.into_iter().all(|(curve, (_, product))| product == -form.canonical[curve]))
    }

    /// K² on this resolution. This and the next are `None` unless every curve has a discrepancy.
    pub fn canonical_square(&self) -> Option<i128> {
        let terms = self.curves.iter().zip(Form::new(self).canonical);
        terms.map(|(curve, product)| Some(i128::from(curve.discrepancy?) * product)).sum()
    }

    /// Whether the singularity is log canonical: no discrepancy is below −1.
    pub fn is_log_canonical(&self) -> Option<bool> {
        self.curves.iter().try_fold(true, |holds, curve| Some(holds & (curve.discrepancy? >= -1)))
    }
}
