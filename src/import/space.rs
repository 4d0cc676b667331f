//! A chart whose ideals have been compared, in the form that its centre and its children need.

use super::charts::Chart;
use super::finding::{Checked, Fault};
use super::ideal::Ideal;
use super::polynomial::Polynomial;
use crate::algebra::Field;

/// The polynomial ring of a chart.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    pub chart: &'a Chart,
    pub field: &'a Field,
}

impl Ring<'_> {
    pub fn show(&self, poly: &Polynomial) -> String {
        poly.named(&self.chart.vars, self.field.characteristic()).to_string()
    }

    pub fn show_list(&self, polys: &[Polynomial]) -> String {
        let shown: Vec<String> = polys.iter().map(|poly| self.show(poly)).collect();
        format!("({})", if shown.is_empty() { "0".to_owned() } else { shown.join(", ") })
    }

    pub fn show_ideal(&self, ideal: &Ideal) -> String {
        self.show_list(&ideal.generators(self.field))
    }

    /// `recomputed`, if `stored` generates it together with `ambient`.
    pub fn same_ideal(&self, what: &str, stored: &[Polynomial], ambient: &Ideal, recomputed: Ideal) -> Checked<Ideal> {
        // Membership is cheap, and spares the basis of an ideal that may be anything.
        let is_inside =
            stored.iter().try_fold(true, |all, poly| recomputed.contains(poly, self.field).map(|is| all && is))?;
        if is_inside && ambient.plus(stored, self.field)? == recomputed {
            return Ok(recomputed);
        }
        Err(Fault::mismatch(what, self.show_list(stored), self.show_ideal(&recomputed)))
    }

    /// Fails unless the stored map to the first chart is `recomputed` on the zeros of `ambient`.
    pub fn same_root_map(&self, ambient: &Ideal, recomputed: &[Polynomial]) -> Checked {
        let (stored, field) = (&self.chart.root_map, self.field);
        let mut is_same = stored.len() == recomputed.len();
        for (left, right) in stored.iter().zip(recomputed) {
            is_same = is_same && ambient.contains(&left.clone().sub(right, field)?, field)?;
        }
        let mismatch = || Fault::mismatch("the map to the root", self.show_list(stored), self.show_list(recomputed));
        if is_same { Ok(()) } else { Err(mismatch()) }
    }

    pub fn same_divisor_count(&self, recomputed: usize) -> Checked {
        let stored = self.chart.divisors.len();
        if stored == recomputed { Ok(()) } else { Err(Fault::mismatch("the number of divisors", stored, recomputed)) }
    }
}

/// A smooth irreducible variety with a hypersurface and divisors in it. Each ideal contains `ambient`.
pub struct Space<'a> {
    pub ring: Ring<'a>,
    pub ambient: Ideal,
    pub strict: Ideal,
    pub divisors: Vec<Ideal>,
}

impl<'a> Space<'a> {
    /// The first chart, which is affine space without divisors.
    pub fn root(ring: Ring<'a>) -> Checked<Self> {
        let (chart, zero) = (ring.chart, Ideal::default());
        let ambient = ring.same_ideal("the ambient space", &chart.ambient, &zero, zero.clone())?;
        ring.same_divisor_count(0)?;
        ring.same_root_map(&ambient, &Vec::from_iter((0..chart.vars.len()).map(Polynomial::variable)))?;
        Ok(Self { ring, strict: ambient.plus(&chart.strict, ring.field)?, ambient, divisors: Vec::new() })
    }
}
