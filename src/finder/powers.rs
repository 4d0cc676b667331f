//! Expanding a polynomial in powers of the equations of a centre, by a Gröbner basis.
//!
//! A division in the local ring works upwards from the lowest terms, and may take very long to come out. This one lowers the degree,
//! so it always ends. Its remainder need not be zero where the equations have other components, which a unit then has to cancel.

use super::echelon::Echelon;
use super::eliminant::{Member, groebner, rank};
use super::{Failure, Finder, Hint, Search};
use crate::algebra::{Field, Halt, MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use std::collections::{BTreeMap, BTreeSet};

/// The most monomials of which a unit is made.
const UNIT_TERMS: usize = 500;

/// A combination of the equations, with its cofactors.
#[derive(Clone)]
struct Combination {
    poly: Poly,
    cofactors: Vec<Poly>,
}

impl Member for Combination {
    fn poly(&self) -> &Poly {
        &self.poly
    }

    fn plus(&self, monomial: &Monomial, factor: &Scalar, other: &Self, field: &Field) -> Result<Self, Halt> {
        let pairs = self.cofactors.iter().zip(&other.cofactors);
        Ok(Self {
            poly: self.poly.plus(monomial, factor, &other.poly, field)?,
            cofactors: pairs.map(|(own, other)| own.plus(monomial, factor, other, field)).collect::<Result<_, _>>()?,
        })
    }
}

/// Monic combinations with their leading monomials.
type Basis = [(Monomial, Combination)];

impl Finder<'_> {
    /// A hint for `poly` and the monomials of `ideal` in the new `coordinates`, which leaves 0 and has a unit for its multiplier.
    pub(super) fn in_powers(&self, poly: &Poly, coordinates: &[Poly], ideal: &[Monomial]) -> Search<Hint> {
        let field = self.field;
        let vars: Vec<Var> = (0..coordinates.len()).filter(|&var| ideal.iter().any(|m| m[var] > 0)).collect();
        let only = |var: Var| vars.iter().map(|&other| if other == var { Poly::one() } else { Poly::ZERO }).collect();
        let equations = vars.iter().map(|&var| Combination { poly: coordinates[var].clone(), cofactors: only(var) });
        // A basis that is any use is short.
        let basis = groebner(equations.collect(), self.effort.get() / 64, field)?.ok_or(Failure::GaveUp)?;
        let mut hint = Hint { multiplier: Poly::one(), cofactors: vec![Poly::ZERO; ideal.len()] };
        // The coefficients of the monomials in the equations, as far as these are yet to be placed.
        let mut pending = BTreeMap::from([(Monomial::ONE, poly.clone())]);
        while let Some((monomial, coefficient)) = pending.pop_first() {
            if let Some((index, rest)) = ideal.iter().enumerate().find_map(|(i, m)| Some((i, monomial.over(m)?))) {
                let part = self.mul(&coefficient, &self.product(coordinates, &rest)?)?;
                hint.cofactors[index] = hint.cofactors[index].add(&part, field);
                continue;
            }
            let (quotients, remainder) = self.normal_form(&coefficient, &basis)?;
            if !remainder.is_identically_zero() {
                let unit = self.annihilator(remainder, &basis)?;
                pending.insert(monomial, coefficient);
                for part in pending.values_mut().chain(&mut hint.cofactors).chain([&mut hint.multiplier]) {
                    *part = self.mul(part, &unit)?;
                }
                continue;
            }
            for (quotient, (_, row)) in quotients.iter().zip(&basis).filter(|(q, _)| !q.is_identically_zero()) {
                for (&var, cofactor) in vars.iter().zip(&row.cofactors) {
                    let next = pending.entry(monomial.with(var, monomial[var] + 1)).or_default();
                    *next = next.add(&self.mul(quotient, cofactor)?, field);
                }
            }
        }
        Ok(hint)
    }

    /// The quotients by the rows of the basis, and the remainder.
    fn normal_form(&self, poly: &Poly, basis: &Basis) -> Search<(Vec<Poly>, Poly)> {
        let field = self.field;
        let mut rest: BTreeMap<_, _> = poly.terms().iter().map(|term| (rank(&term.0), term.clone())).collect();
        let (mut quotients, mut remainder) = (vec![Vec::new(); basis.len()], Vec::new());
        while let Some((_, (monomial, value))) = rest.pop_last() {
            if value.is_identically_zero() {
                continue;
            }
            let usable = basis.iter().enumerate().filter_map(|(i, row)| Some((i, monomial.over(&row.0)?, row)));
            let Some((index, cofactor, (leading, row))) = usable.min_by_key(|(.., row)| row.1.poly.terms().len())
            else {
                remainder.push((monomial, value));
                continue;
            };
            let work = value.weight().saturating_mul(2 * row.poly.weight());
            self.pay(work)?;
            field.budget().charge(work).map_err(Halt::from)?;
            for (m, c) in row.poly.terms().iter().filter(|(m, _)| m != leading) {
                let place = m.times(&cofactor);
                let (_, entry) = rest.entry(rank(&place)).or_insert((place, Scalar::ZERO));
                *entry = field.sub(entry, &field.mul(c, &value));
            }
            quotients[index].push((cofactor, value));
        }
        let quotients = quotients.into_iter().map(|terms| Poly::from_terms(terms, field));
        Ok((quotients.collect::<Result<_, _>>()?, Poly::from_terms(remainder, field)?))
    }

    /// A polynomial with a constant term whose product with `remainder` lies in the ideal.
    fn annihilator(&self, remainder: Poly, basis: &Basis) -> Search<Poly> {
        let occurs = |&var: &Var| basis.iter().any(|(_, row)| row.poly.degree_bound_in(var) > 0);
        let vars: Vec<Var> = (0..MAX_VARIABLES).filter(occurs).collect();
        let (mut echelon, mut seen) = (Echelon::default(), BTreeSet::new());
        // Each monomial comes with a polynomial that is congruent to its product with the remainder.
        let mut pending = BTreeMap::from([(Monomial::ONE, remainder)]);
        while let Some((monomial, product)) = pending.pop_first().filter(|_| seen.len() < UNIT_TERMS) {
            let product = self.normal_form(&product, basis)?.1;
            match echelon.dependent([product.clone(), Poly::term(monomial, Scalar::ONE)], self)? {
                Some([_, unit]) if unit.order_bound() == Some(0) => return Ok(unit),
                Some(_) => {}
                None => {
                    for next in vars.iter().map(|&var| Monomial::power(var, 1)) {
                        if seen.insert(monomial.times(&next)) {
                            pending.insert(monomial.times(&next), product.mul_term(&next, &Scalar::ONE, self.field)?);
                        }
                    }
                }
            }
        }
        Err(Failure::GaveUp)
    }
}
