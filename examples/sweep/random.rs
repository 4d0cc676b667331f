//! Seeded random problems, and random coordinates.

use crate::rows::Row;
use blowcert::certificate::Goal;
use std::collections::BTreeMap;

/// E6 to E8, Arnold's fourteen exceptional singularities with the modulus set to 0, and the kangaroo.
const SURFACES: [(&str, &str); 18] = [
    ("E6", "z^2+x^3+y^4"),
    ("E7", "z^2+x^3+x*y^3"),
    ("E8", "z^2+x^3+y^5"),
    ("E12", "z^2+x^3+y^7"),
    ("E13", "z^2+x^3+x*y^5"),
    ("E14", "z^2+x^3+y^8"),
    ("Z11", "z^2+x^3*y+y^5"),
    ("Z12", "z^2+x^3*y+x*y^4"),
    ("Z13", "z^2+x^3*y+y^6"),
    ("W12", "z^2+x^4+y^5"),
    ("W13", "z^2+x^4+x*y^4"),
    ("Q10", "x^3+y^4+y*z^2"),
    ("Q11", "x^3+y^2*z+x*z^3"),
    ("Q12", "x^3+y^5+y*z^2"),
    ("S11", "x^4+y^2*z+x*z^2"),
    ("S12", "x^2*y+y^2*z+x*z^3"),
    ("U12", "x^3+y^3+z^4"),
    ("kangaroo", "z^2+x^7+x*y^4"),
];

const QUADRATIC: [&str; 6] = ["x^2", "y^2", "z^2", "x*y", "x*z", "y*z"];

/// The classical surfaces. Aₙ comes in both of its usual forms, which differ in characteristic 2.
fn classical() -> Vec<(String, String)> {
    let a = (1..=10).flat_map(|n| ["x*y", "x^2+y^2"].map(|form| (format!("A{n}"), format!("{form}+z^{}", n + 1))));
    let d = (4..=10).map(|n| (format!("D{n}"), format!("z^2+x^2*y+y^{}", n - 1)));
    a.chain(d).chain(SURFACES.map(|(name, equation)| (name.to_owned(), equation.to_owned()))).collect()
}

/// `equation` with `coordinates` in place of x, y and z.
fn substituted(equation: &str, coordinates: &[String; 3]) -> String {
    let image = |letter: char| "xyz".find(letter).map_or(letter.to_string(), |var| format!("({})", coordinates[var]));
    equation.chars().map(image).collect()
}

/// SplitMix64, so that a seed means the same problems everywhere.
pub struct Random(pub u64);

impl Random {
    fn between(&mut self, low: u32, high: u32) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + u32::try_from((z ^ (z >> 31)) % u64::from(high - low + 1)).expect("it is below a u32")
    }

    /// Any residue, or in characteristic 0 one of ±1, ±2 and ±3.
    fn coefficient(&mut self, p: u32) -> i64 {
        if p == 0 { [-3, -2, -1, 1, 2, 3][self.between(0, 5) as usize] } else { self.between(0, p - 1).into() }
    }

    /// Three independent linear forms.
    fn linear_change(&mut self, p: u32) -> [String; 3] {
        loop {
            let rows: [[i64; 3]; 3] = std::array::from_fn(|_| std::array::from_fn(|_| self.coefficient(p)));
            let diagonal = |i: usize, step: usize| (0..3).map(|j| rows[j][(i + step * j) % 3]).product::<i64>();
            let determinant: i64 = (0..3).map(|i| diagonal(i, 1) - diagonal(i, 2)).sum();
            if determinant.checked_rem(p.into()).unwrap_or(determinant) != 0 {
                return rows.map(|row| {
                    let terms = row.iter().zip(["x", "y", "z"]).filter(|(c, _)| **c != 0);
                    terms.map(|(c, var)| format!("{c:+}*{var}")).collect()
                });
            }
        }
    }

    /// Two different quadratic monomials, as terms of a sum.
    fn quadratic_terms(&mut self) -> String {
        let first = self.between(0, 5);
        let second = (first + self.between(1, 5)) % 6;
        format!("+{}+{}", QUADRATIC[first as usize], QUADRATIC[second as usize])
    }

    /// Nine times in ten z^a, and two to five further terms of degree a to a + 6 with powers of z up to a + 1.
    pub fn surface(&mut self) -> Row {
        let (p, a) = (self.between(1, 3), self.between(2, 4));
        let p = if p == 1 { 5 } else { p };
        let mut terms = BTreeMap::from_iter((self.between(1, 10) > 1).then_some(([0, 0, a], 1)));
        let count = terms.len() + self.between(2, 5) as usize;
        while terms.len() < count {
            let degree = self.between(a, a + 6);
            let k = self.between(0, degree.min(a + 1));
            let i = self.between(0, degree - k);
            terms.entry([i, degree - k - i, k]).or_insert(self.between(1, p - 1));
        }
        let terms: Vec<String> = terms.iter().map(|([i, j, k], c)| format!("{c}*x^{i}*y^{j}*z^{k}")).collect();
        Row { characteristic: p, vars: "x,y,z".into(), generators: terms.join("+"), level: Some(a), ..Row::default() }
    }

    /// `row` after a linear change with random entries, times 1 plus a linear form and two quadratic terms.
    pub fn dense(&mut self, row: Row) -> Row {
        let (change, [linear, ..]) = (self.linear_change(row.characteristic), self.linear_change(row.characteristic));
        let generators = format!("(1{linear}{})*({})", self.quadratic_terms(), substituted(&row.generators, &change));
        Row { label: row.generators.clone(), generators, normal_form: Some(row.generators.clone()), ..row }
    }

    /// Each classical surface in each of four characteristics, with each of two goals, in coordinates of its own.
    pub fn changed(&mut self) -> Vec<Row> {
        let mut rows = Vec::new();
        for (label, equation) in classical() {
            for (p, goal) in [0, 2, 3, 32003].into_iter().flat_map(|p| [(p, Goal::Order), (p, Goal::Embedded)]) {
                let change = self.linear_change(p).map(|linear| linear + &self.quadratic_terms());
                rows.push(Row {
                    label: label.clone(),
                    characteristic: p,
                    vars: "x,y,z".into(),
                    generators: substituted(&equation, &change),
                    goal,
                    normal_form: Some(equation.clone()),
                    ..Row::default()
                });
            }
        }
        rows
    }

    /// Three to six terms of degree 2 to 7 in four variables, over Q. Each factor of a term is any of the variables.
    pub fn threefold(&mut self) -> Row {
        let (count, mut terms) = (self.between(3, 6) as usize, BTreeMap::new());
        while terms.len() < count {
            let mut exponents = [0; 4];
            for _ in 0..self.between(2, 7) {
                exponents[self.between(0, 3) as usize] += 1;
            }
            terms.insert(exponents, self.coefficient(0));
        }
        let term = |([i, j, k, l], c): (&[u32; 4], &i64)| format!("{c:+}*x^{i}*y^{j}*z^{k}*t^{l}");
        Row {
            vars: "x,y,z,t".into(),
            generators: terms.iter().map(term).collect(),
            goal: Goal::Embedded,
            ..Row::default()
        }
    }
}
