//! What a polynomial is in new coordinates, found from the first terms of its series there.

use super::echelon::Echelon;
use super::{Failure, Finder, Hint, Search};
use crate::algebra::{Halt, MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use std::collections::BTreeSet;

/// The most monomials of an ideal that is tried.
const GENERATORS: usize = 24;
/// In a higher characteristic no order is a multiple of it that a search could cope with.
const SMALL_PRIME: u32 = 7;
/// Linear algebra finds only a polynomial with few terms, and that soon.
const IMPLICIT_EFFORT: usize = 1 << 21;

/// Polynomials in new coordinates, and a hint that leaves 0 for a polynomial in the old ones and these. A single row with the cofactor
/// 1 is a multiple of that polynomial. Otherwise the rows are monomials, and the multiplier is a unit.
pub struct Expansion {
    pub rows: Vec<Poly>,
    pub hint: Hint,
}

impl Finder<'_> {
    /// Expansions of `poly` in the new `coordinates`, where its series starts with the terms `first`. The better one comes first.
    pub fn in_coordinates(
        &self,
        poly: &Poly,
        coordinates: &[Poly],
        first: &Poly,
        centre: &[Var],
    ) -> Result<Vec<Expansion>, Halt> {
        let single =
            |(new, multiplier)| Expansion { rows: vec![new], hint: Hint { multiplier, cofactors: vec![Poly::one()] } };
        let changed: Vec<Var> = (0..coordinates.len()).filter(|&var| coordinates[var] != Poly::variable(var)).collect();
        let mut found = Vec::new();
        let guesses = ideals(first, centre);
        for (index, ideal) in guesses.iter().enumerate() {
            let search = |finder: &Self| finder.in_ideal(poly, coordinates, ideal, centre);
            let Some(hint) = self.attempt(guesses.len() - index + 1, search)? else { continue };
            let terms = ideal.iter().zip(&hint.cofactors).map(|(m, c)| (*m, c.coefficient(&Monomial::ONE)));
            if hint.cofactors.iter().all(|cofactor| cofactor.degree_bound() == 0) {
                return Ok(vec![single((Poly::from_terms(terms.collect(), self.field)?, hint.multiplier))]);
            }
            found.push(Expansion { rows: ideal.iter().map(|m| Poly::term(*m, Scalar::ONE)).collect(), hint });
            break;
        }
        let multiple = match changed[..] {
            [var] => self.attempt(1, |finder| finder.norm(poly, &coordinates[var], var))?,
            _ => self.attempt(4.max(self.effort.get() / IMPLICIT_EFFORT), |finder| {
                finder.implicit(poly, coordinates, first)
            })?,
        };
        Ok(multiple.map(single).into_iter().chain(found).collect())
    }

    pub(super) fn product(&self, coordinates: &[Poly], monomial: &Monomial) -> Search<Poly> {
        monomial
            .variables()
            .try_fold(Poly::one(), |product, var| self.mul(&product, &self.pow(&coordinates[var], monomial[var])?))
    }

    fn in_ideal(&self, poly: &Poly, coordinates: &[Poly], ideal: &[Monomial], centre: &[Var]) -> Search<Hint> {
        let is_in_centre = ideal.iter().all(|m| m.degree_in(centre) == m.degree());
        if is_in_centre && let Some(hint) = self.attempt(1, |finder| finder.in_powers(poly, coordinates, ideal))? {
            return Ok(hint);
        }
        let rows = ideal.iter().map(|m| self.product(coordinates, m)).collect::<Search<Vec<Poly>>>()?;
        let used = (0..coordinates.len()).filter(|&var| ideal.iter().any(|m| m[var] > 0));
        let pivots = pivots(used.map(|var| &coordinates[var]).collect());
        let rows: Vec<&Poly> = rows.iter().collect();
        for multiplier in self.traces(coordinates, centre)? {
            let multiple = self.mul(&multiplier, poly)?;
            if let Some(hint) = self.attempt(8, |finder| finder.combination(&multiple, &rows, &pivots))? {
                return Ok(Hint { multiplier, ..hint });
            }
        }
        // A local division that is any use comes out soon.
        let search = |finder: &Self| finder.membership(poly, &rows, &pivots)?.ok_or(Failure::GaveUp);
        self.attempt(4, search)?.ok_or(Failure::GaveUp)
    }

    /// Likely multipliers in characteristic p. To take p-th roots in a frame with the coordinate u in place of x, one takes them in the
    /// old frame after multiplying by (u/x)^(p−1). That leaves the p-th powers in this factor as a unit.
    fn traces(&self, coordinates: &[Poly], centre: &[Var]) -> Search<Vec<Poly>> {
        let (p, mut units) = (self.field.characteristic(), Vec::new());
        for u in centre.iter().filter(|_| (2..=SMALL_PRIME).contains(&p)).map(|&var| &coordinates[var]) {
            let Some(power) = self.attempt(16, |finder| finder.pow(u, p - 1))? else { continue };
            for var in u.support().filter(|m| m.degree() == 1).flat_map(Monomial::variables) {
                let factor = power.quotient_by(&Monomial::power(var, p - 1));
                units.push(factor.filter(|m| m.exponents().iter().all(|exponent| exponent % p == 0)));
            }
        }
        units.retain(|unit| unit.degree_bound() > 0);
        units.sort_by_key(|unit| unit.terms().len());
        Ok(units)
    }

    /// The resultant that eliminates the old `var`, and its quotient by `poly` in the old coordinates.
    fn norm(&self, poly: &Poly, coordinate: &Poly, var: Var) -> Search<(Poly, Poly)> {
        let is_spare = |&spare: &Var| poly.degree_bound_in(spare) + coordinate.degree_bound_in(spare) == 0;
        let spare = (0..MAX_VARIABLES).rfind(is_spare).ok_or(Failure::GaveUp)?;
        let (norm, multiplier) = self.resultant(poly, &coordinate.sub(&Poly::variable(spare), self.field), var)?;
        let mut old = Poly::ZERO;
        for (power, coefficient) in multiplier.coefficients_in(spare) {
            old = old.add(&self.mul(&coefficient, &self.pow(coordinate, power)?)?, self.field);
        }
        Ok((norm.map_monomials(|m| Some(m.with(spare, 0).with(var, m[spare])), self.field)?, old))
    }

    /// The first polynomial in the new coordinates that `poly` divides, and the quotient. Its terms are multiples of those of `first`.
    fn implicit(&self, poly: &Poly, coordinates: &[Poly], first: &Poly) -> Search<(Poly, Poly)> {
        let vars: Vec<Var> = (0..coordinates.len())
            .filter(|&var| coordinates[var] != Poly::variable(var) || first.degree_bound_in(var) > 0)
            .collect();
        let mut pending: BTreeSet<Monomial> = first.support().copied().collect();
        // Remainders modulo `poly`, each with its polynomial in the new coordinates and its quotient.
        let mut echelon = Echelon::default();
        while let Some(monomial) = pending.pop_first() {
            pending.extend(vars.iter().map(|&var| monomial.with(var, monomial[var] + 1)));
            let (quotient, remainder) = self.divide(&self.product(coordinates, &monomial)?, poly)?;
            let row = [remainder, Poly::term(monomial, Scalar::ONE), quotient];
            if let Some([_, new, quotient]) = echelon.dependent(row, self)? {
                return Ok((new, quotient));
            }
        }
        Err(Failure::GaveUp)
    }
}

/// Monomial ideals that hold the first terms of a series, and so may hold the series, the smallest first: the least one, the least one
/// in the coordinates of the centre, and the power of the ideal of the centre.
fn ideals(first: &Poly, centre: &[Var]) -> Vec<Vec<Monomial>> {
    let minimal = |mut monomials: Vec<Monomial>| {
        monomials.sort_unstable();
        monomials.into_iter().fold(Vec::new(), |mut kept: Vec<Monomial>, m| {
            kept.extend((!kept.iter().any(|old| old.divides(&m))).then_some(m));
            kept
        })
    };
    let inside = |m: &Monomial| centre.iter().fold(Monomial::ONE, |inside, &var| inside.with(var, m[var]));
    let mut power = vec![Monomial::ONE];
    for _ in 0..first.support().map(|m| m.degree_in(centre)).min().unwrap_or(0) {
        power = minimal(power.iter().flat_map(|m| centre.iter().map(|&var| m.with(var, m[var] + 1))).collect());
        if power.len() > 4 * GENERATORS {
            power.clear();
        }
    }
    let mut all = vec![minimal(first.support().copied().collect()), minimal(first.support().map(inside).collect())];
    all.retain(|ideal| ideal.len() <= GENERATORS);
    all.push(power);
    all.retain(|ideal| ideal.first().is_some_and(|m| m.degree() > 0));
    all.dedup();
    all
}

/// An order of the variables in which the coordinates have distinct leading terms, as far as their linear parts are triangular.
fn pivots(mut coordinates: Vec<&Poly>) -> Vec<Var> {
    let has = |poly: &Poly, var: Var| !poly.coefficient(&Monomial::power(var, 1)).is_identically_zero();
    let mut pivots = Vec::new();
    while let Some(var) = (0..MAX_VARIABLES).find(|&var| coordinates.iter().filter(|poly| has(poly, var)).count() == 1)
    {
        coordinates.retain(|poly| !has(poly, var));
        pivots.push(var);
    }
    pivots
}
