//! F_q by tables, and polynomials over it by the schoolbook.

use blowcert::certificate::Expr;
use std::collections::BTreeMap;

/// An element, as the digits in base p of a polynomial in the field's generator.
pub type Element = usize;
pub type Exponents = [u32; 3];
pub type Poly = BTreeMap<Exponents, Element>;
pub type Values = BTreeMap<String, Element>;

pub struct Finite {
    pub p: usize,
    pub q: usize,
    sums: Vec<Element>,
    products: Vec<Element>,
}

impl Finite {
    /// Tries each monic polynomial of degree `n` until the quotient has no zero divisors.
    pub fn new(p: u32, n: u32) -> Self {
        let (p, q) = (p as usize, p.pow(n) as usize);
        let table = |entry: &dyn Fn(usize, usize) -> usize| (0..q * q).map(|i| entry(i / q, i % q)).collect::<Vec<_>>();
        let sums = table(&|a, b| (0..n).map(|i| (a / p.pow(i) + b / p.pow(i)) % p * p.pow(i)).sum());
        let add = |a: usize, b: usize| sums[a * q + b];
        let multiple = |a: usize, k: usize| (0..k).fold(0, |sum, _| add(sum, a));
        let products = (0..q).map(|top| {
            let shifted = |a: usize| add(a * p % q, multiple(top, a * p / q));
            table(&|a, b| (0..n).rev().fold(0, |sum, i| add(shifted(sum), multiple(a, b / p.pow(i) % p))))
        });
        let products =
            products.into_iter().find(|table| table.iter().filter(|&&c| c == 0).count() == 2 * q - 1).unwrap();
        Self { p, q, sums, products }
    }

    pub fn add(&self, a: Element, b: Element) -> Element {
        self.sums[a * self.q + b]
    }

    pub fn mul(&self, a: Element, b: Element) -> Element {
        self.products[a * self.q + b]
    }

    pub fn neg(&self, a: Element) -> Element {
        self.mul(a, self.p - 1)
    }

    pub fn inverse(&self, a: Element) -> Option<Element> {
        (0..self.q).find(|&b| self.mul(a, b) == 1)
    }

    fn add_term(&self, sum: &mut Poly, exponents: Exponents, c: Element) {
        let total = self.add(sum.remove(&exponents).unwrap_or(0), c);
        sum.extend((total != 0).then_some((exponents, total)));
    }

    /// `None` if a name is neither a variable nor has a value.
    pub fn poly(&self, expr: &Expr, vars: &[String], values: &Values) -> Option<Poly> {
        let mut sum = Poly::new();
        for (powers, c) in expr.terms() {
            let (mut exponents, mut c) = ([0; 3], usize::try_from(c.numer()).unwrap());
            for (name, n) in powers {
                match vars.iter().position(|var| var == name) {
                    Some(var) => exponents[var] = *n,
                    None => {
                        c = std::iter::repeat_n(*values.get(name)?, *n as usize).fold(c, |c, value| self.mul(c, value))
                    }
                }
            }
            self.add_term(&mut sum, exponents, c);
        }
        Some(sum)
    }

    pub fn value(&self, expr: &Expr, values: &Values) -> Option<Element> {
        Some(self.poly(expr, &[], values)?.into_values().next().unwrap_or(0))
    }

    /// `f` with `value` in place of the variable `var`, by Horner's rule.
    pub fn substitute(&self, f: &Poly, var: usize, value: &Poly) -> Poly {
        let mut result = Poly::new();
        for n in (0..=f.keys().map(|e| e[var]).max().unwrap_or(0)).rev() {
            for (a, c) in std::mem::take(&mut result) {
                for (b, d) in value {
                    self.add_term(&mut result, [0, 1, 2].map(|i| a[i] + b[i]), self.mul(c, *d));
                }
            }
            for (mut e, c) in f.iter().filter(|(e, _)| e[var] == n).map(|(e, c)| (*e, *c)) {
                e[var] = 0;
                self.add_term(&mut result, e, c);
            }
        }
        result
    }
}

pub fn variable(var: usize) -> Exponents {
    [0, 1, 2].map(|i| u32::from(i == var))
}

#[test]
fn the_tables_are_those_of_a_field() {
    for field in [Finite::new(2, 4), Finite::new(3, 2), Finite::new(7, 1)] {
        let all = || 0..field.q;
        for (a, b, c) in all().flat_map(|a| all().flat_map(move |b| all().map(move |c| (a, b, c)))) {
            assert_eq!(field.mul(a, field.add(b, c)), field.add(field.mul(b, a), field.mul(a, c)));
            assert_eq!(field.mul(a, field.mul(b, c)), field.mul(field.mul(a, b), c));
            assert!(field.add(a, field.neg(a)) == 0 && field.inverse(a).is_some() == (a != 0));
        }
    }
}
