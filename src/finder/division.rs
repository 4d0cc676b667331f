//! Divisions in the local ring, which find a unit v with v·f in an ideal.

use super::{Failure, Finder, Hint, Search};
use crate::algebra::{Halt, MAX_VARIABLES, Monomial, Poly, Term, Var};

/// The polynomial v·f − Σ c·g that a hint leaves, with its leading term.
struct Reducer {
    leading: Term,
    poly: Poly,
    /// The parts of the hint: v, and then each −c.
    parts: Vec<Poly>,
}

/// How a division picks among the polynomials whose leading terms divide.
#[derive(Clone, Copy, PartialEq)]
enum Choice {
    /// The first or the last row. This ends if the cofactors are polynomials and the other rows are needed only where that one is of no use.
    First,
    Last,
    /// Mora's: the one of least ecart, among the rows and the earlier rests.
    Mora,
}

/// The term of least degree with the highest exponents of the `pivots` in turn.
fn leading(poly: &Poly, pivots: &[Var]) -> Option<Term> {
    let initial = poly.terms().iter().take_while(|(m, _)| Some(m.degree()) == poly.order_bound());
    let exponents = |m: &Monomial| std::array::from_fn::<_, MAX_VARIABLES, _>(|i| pivots.get(i).map(|&var| m[var]));
    initial.max_by_key(|(m, _)| (exponents(m), *m)).cloned()
}

impl Finder<'_> {
    /// A hint that leaves 0, with a unit for its multiplier. The rows are a standard basis for the order that the `pivots` give.
    pub fn membership(&self, poly: &Poly, rows: &[&Poly], pivots: &[Var]) -> Result<Option<Hint>, Halt> {
        match self.attempt(2, |finder| finder.combination(poly, rows, pivots))? {
            None => self.attempt(1, |finder| finder.reduce(poly, rows, pivots, Choice::Mora)),
            found => Ok(found),
        }
    }

    /// The same with the multiplier 1.
    pub(super) fn combination(&self, poly: &Poly, rows: &[&Poly], pivots: &[Var]) -> Search<Hint> {
        match self.attempt(rows.len().clamp(1, 2), |finder| finder.reduce(poly, rows, pivots, Choice::First))? {
            None if rows.len() > 1 => self.reduce(poly, rows, pivots, Choice::Last),
            found => found.ok_or(Failure::GaveUp),
        }
    }

    fn reduce(&self, poly: &Poly, rows: &[&Poly], pivots: &[Var], choice: Choice) -> Search<Hint> {
        let field = self.field;
        let only = |index: usize| (0..=rows.len()).map(|i| if i == index { Poly::one() } else { Poly::ZERO }).collect();
        let reducer = |(index, &row): (usize, &&Poly)| {
            Some(Reducer { leading: leading(row, pivots)?, poly: row.clone(), parts: only(index + 1) })
        };
        let mut reducers: Vec<Reducer> = rows.iter().enumerate().filter_map(reducer).collect();
        if choice == Choice::Last {
            reducers.reverse();
        }
        let ecart = |poly: &Poly, leading: &Monomial| poly.degree_bound() - leading.degree();
        let (mut rest, mut parts): (Poly, Vec<Poly>) = (poly.clone(), only(0));
        while let Some((monomial, coefficient)) = leading(&rest, pivots) {
            self.pay(reducers.len())?;
            let usable = reducers.iter().filter_map(|reducer| Some((monomial.over(&reducer.leading.0)?, reducer)));
            let cost = |(_, reducer): &(Monomial, &Reducer)| match choice {
                Choice::Mora => ecart(&reducer.poly, &reducer.leading.0),
                _ => 0,
            };
            let (cofactor, reducer) = usable.min_by_key(cost).ok_or(Failure::GaveUp)?;
            if choice != Choice::Mora && monomial.degree() > poly.degree_bound() {
                return Err(Failure::GaveUp);
            }
            let inverse = field.inverse(&reducer.leading.1)?.ok_or(Failure::GaveUp)?;
            let factor = Poly::term(cofactor, field.mul(&coefficient, &inverse));
            let next = self.less(&rest, &factor, &reducer.poly)?;
            // Leading monomials only move on, so an earlier rest is used with a cofactor that vanishes at the point.
            let is_kept = choice == Choice::Mora && ecart(&reducer.poly, &reducer.leading.0) > ecart(&rest, &monomial);
            let earlier = is_kept.then(|| parts.clone());
            for (part, own) in parts.iter_mut().zip(&reducer.parts).filter(|(_, own)| !own.is_identically_zero()) {
                *part = self.less(part, &factor, own)?;
            }
            let poly = std::mem::replace(&mut rest, next);
            if let Some(parts) = earlier {
                self.pay(poly.weight() + parts.iter().map(Poly::weight).sum::<usize>())?;
                reducers.push(Reducer { leading: (monomial, coefficient), poly, parts });
            }
        }
        let multiplier = parts.remove(0);
        Ok(Hint { multiplier, cofactors: parts.iter().map(|part| part.neg(field)).collect() })
    }

    /// A hint for `poly` and `equation`, with a unit for its multiplier, that leaves a polynomial of order `order` along the subspace
    /// where `pivot` and `other` vanish. The equation has a linear term in `pivot`.
    pub(super) fn along(&self, poly: &Poly, equation: &Poly, [pivot, other]: [Var; 2], order: u32) -> Search<Hint> {
        let (vars, linear) = ([pivot, other], Monomial::power(pivot, 1));
        let low = |poly: Poly| poly.filter(|m| m.degree_in(&vars) < order);
        if equation.support().any(|m| m.degree_in(&vars) == 0) {
            return Err(Failure::GaveUp);
        }
        let unit = equation.quotient_by(&linear).filter(|m| m.degree_in(&vars) == 0);
        let (equation, mut rest) = (low(equation.clone()), low(poly.clone()));
        let (mut multiplier, mut cofactor) = (Poly::one(), Poly::ZERO);
        // Each step raises the order of a term along the subspace, or lowers its degree in the pivot.
        while let Some(least) = rest.support().map(|m| m.degree_in(&vars)).min() {
            let quotient = rest.quotient_by(&linear);
            if !quotient.support().any(|m| m.degree_in(&vars) + 1 == least) {
                return Err(Failure::GaveUp);
            }
            rest = low(self.less(&self.mul(&rest, &unit)?, &quotient, &equation)?);
            multiplier = self.mul(&multiplier, &unit)?;
            cofactor = self.mul(&cofactor, &unit)?.add(&quotient, self.field);
        }
        Ok(Hint { multiplier, cofactors: vec![cofactor] })
    }
}
