//! The components of a plane curve over F_p that pass through the origin.
//!
//! Their equation is the polynomial of least degree that the Weierstrass polynomial W of the curve divides. It is found as in
//! Hermite–Padé approximation: the powers of y are combined and multiplied by x until one combination vanishes modulo W.

/// A polynomial in x and y, or a series in x: the coefficient of xⁱyʲ stands at i·`width` + j.
#[derive(Clone)]
pub struct Table {
    pub width: usize,
    pub entries: Vec<u64>,
}

impl Table {
    pub fn zero(width: usize, height: usize) -> Self {
        Self { width, entries: vec![0; width * height] }
    }

    /// The coefficient of xⁱ.
    fn row(&self, i: usize) -> &[u64] {
        self.entries.get(i * self.width..(i + 1) * self.width).unwrap_or_default()
    }

    fn multiply_by_x(&mut self) {
        self.entries.rotate_right(self.width);
        self.entries[..self.width].fill(0);
    }
}

/// Arithmetic modulo a prime below 2³¹.
#[derive(Clone, Copy)]
pub struct Prime(pub u64);

/// A candidate, of at most this total degree, with its remainder modulo W.
struct Candidate {
    degree: usize,
    poly: Table,
    remainder: Table,
}

impl Prime {
    fn inverse(self, a: u64) -> u64 {
        let square_and_multiply =
            |power: u64, bit: u32| power * power % self.0 * if (self.0 - 2) >> bit & 1 == 1 { a } else { 1 } % self.0;
        (0..31).rev().fold(1, square_and_multiply)
    }

    /// Subtracts `factor` times `other` from `from`, as far as both reach.
    fn subtract(self, from: &mut [u64], factor: u64, other: &[u64]) {
        if factor != 0 {
            for (a, b) in from.iter_mut().zip(other).filter(|(_, b)| **b != 0) {
                *a = (*a + (self.0 - factor) * b) % self.0;
            }
        }
    }

    /// W − yᵐ modulo x^`height`, by Hensel's lemma. The curve meets the y-axis with multiplicity m at the origin.
    fn weierstrass(self, curve: &Table, m: usize, height: usize) -> Table {
        let (mut tail, mut cofactor) = (Table::zero(m, height), vec![curve.row(0)[m..].to_vec()]);
        let inverse = self.inverse(cofactor[0][0]);
        for k in 1..height {
            let mut error = curve.row(k).to_vec();
            error.resize(curve.width, 0);
            for (i, j) in (1..k).flat_map(|i| (0..m).map(move |j| (i, j))) {
                self.subtract(&mut error[j..], tail.row(i)[j], &cofactor[k - i]);
            }
            for j in 0..m {
                tail.entries[k * m + j] = error[j] * inverse % self.0;
                self.subtract(&mut error[j..], tail.entries[k * m + j], &cofactor[0]);
            }
            cofactor.push(error.split_off(m));
        }
        tail
    }

    /// The remainder of y times a remainder.
    fn times_y(self, remainder: &Table, tail: &Table) -> Table {
        let (m, mut product) = (tail.width, remainder.clone());
        for row in product.entries.chunks_mut(m) {
            row.rotate_right(1);
            row[0] = 0;
        }
        for (i, row) in remainder.entries.chunks(m).enumerate() {
            self.subtract(&mut product.entries[i * m..], row[m - 1], &tail.entries);
        }
        product
    }

    /// The equation of the components through the origin, if there are others. The curve has the degree `curve.width` − 1, and meets
    /// the y-axis with the finite multiplicity `m` > 0 at the origin.
    pub fn through_origin(self, curve: &Table, m: usize) -> Option<Table> {
        let degree = curve.width - 1;
        // By Bézout's theorem, a curve of lower degree with this much contact shares a component.
        let height = degree * degree / m + 1;
        let tail = self.weierstrass(curve, m, height);
        let (mut candidates, mut remainder) = (Vec::new(), Table::zero(m, height));
        remainder.entries[0] = 1;
        for j in 0..degree {
            let (mut poly, next) = (Table::zero(degree, degree), self.times_y(&remainder, &tail));
            poly.entries[j] = 1;
            candidates.push(Candidate { degree: j, poly, remainder: std::mem::replace(&mut remainder, next) });
        }
        for at in 0..m * height {
            let unmet = (0..candidates.len()).filter(|&index| candidates[index].remainder.entries[at] != 0);
            let Some(lowest) = unmet.min_by_key(|&index| candidates[index].degree) else { continue };
            let mut pivot = candidates.swap_remove(lowest);
            let inverse = self.inverse(pivot.remainder.entries[at]);
            for other in &mut candidates {
                let factor = other.remainder.entries[at] * inverse % self.0;
                self.subtract(&mut other.remainder.entries[at..], factor, &pivot.remainder.entries[at..]);
                self.subtract(&mut other.poly.entries, factor, &pivot.poly.entries);
            }
            pivot.degree += 1;
            if pivot.degree < degree {
                pivot.poly.multiply_by_x();
                pivot.remainder.multiply_by_x();
                candidates.push(pivot);
            }
        }
        candidates.into_iter().min_by_key(|candidate| candidate.degree).map(|candidate| candidate.poly)
    }
}
