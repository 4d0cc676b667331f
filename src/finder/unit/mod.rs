//! The factor of a polynomial that does not vanish at the origin. It changes no local question, but makes every series dense.
//!
//! The factor is found on a plane through the origin, and lifted from there. Over Q that is done modulo a large prime.

mod plane;

use super::echelon::Echelon;
use super::residues::{lifted, mapped_terms, modular, number};
use super::{Failure, Finder, Search};
use crate::algebra::{Field, Halt, MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use num_traits::ToPrimitive;
use plane::{Prime, Table};
use std::collections::BTreeSet;

/// The search on a plane takes about the fifth power of the degree.
const DEGREE: u32 = 32;
/// A plane may lower the degree or cut a component in two, and over F₂ most do.
const PLANES: usize = 16;
const EFFORT: usize = 1 << 23;

/// A polynomial as a product.
pub struct Factors {
    /// The factor that does not vanish at the origin.
    pub unit: Poly,
    pub rest: Poly,
}

/// The factors of a polynomial over the prime field, if a unit of positive degree is found.
pub fn unit_factor(poly: &Poly, field: &Field) -> Result<Option<Factors>, Halt> {
    let stripped = poly.quotient_by(&poly.monomial_factor());
    let is_rational = poly.terms().iter().all(|(_, c)| c.height() == 0);
    if !is_rational || stripped.degree_bound() > DEGREE || !looks_like_a_multiple(&stripped) {
        return Ok(None);
    }
    let Some(residues) = modular(field) else { return Ok(None) };
    let image = Poly::from_terms(mapped_terms(&stripped, Some, &residues).flatten().collect(), &residues)?;
    let Some(mut unit) = Finder::new(&residues, EFFORT).attempt(1, |finder| finder.unit(&image))? else {
        return Ok(None);
    };
    if field.characteristic() == 0 {
        let Some(rational) = lifted(&unit, &residues, field)? else { return Ok(None) };
        unit = rational;
    }
    let (rest, remainder) = poly.divide(&unit, 0, field)?;
    Ok(remainder.is_identically_zero().then_some(Factors { unit, rest }))
}

/// Whether at least half of the monomials that no other divides have a multiple. In a product with a unit nearly all do, and in a
/// normal form few.
fn looks_like_a_multiple(poly: &Poly) -> bool {
    let mut minimal: Vec<(&Monomial, bool)> = Vec::new();
    for monomial in poly.support() {
        let divisors = minimal.iter_mut().filter(|(divisor, _)| divisor.divides(monomial));
        if divisors.map(|(_, has_multiple)| *has_multiple = true).count() == 0 {
            minimal.push((monomial, false));
        }
    }
    minimal.len() > 1 && 2 * minimal.iter().filter(|(_, has_multiple)| *has_multiple).count() >= minimal.len()
}

impl Finder<'_> {
    /// The unit factor, with the constant term 1. At least two variables occur.
    fn unit(&self, poly: &Poly) -> Search<Poly> {
        let field = self.field;
        let mut vars: Vec<Var> = (0..MAX_VARIABLES).filter(|&var| poly.degree_bound_in(var) > 0).collect();
        let mut state = 1u64;
        let mut multiple_of = |var: Var| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            Poly::term(Monomial::power(var, 1), field.integer((state >> 33).cast_signed()))
        };
        for _ in 0..PLANES {
            vars.rotate_left(1);
            let [x, y, ref others @ ..] = vars[..] else { break };
            // Each of these variables in turn is moved by a linear form. Then the plane is that of x and y.
            let mut shears: Vec<(Var, Poly)> =
                others.iter().map(|&var| (var, multiple_of(x).add(&multiple_of(y), field))).collect();
            shears.push((x, multiple_of(y)));
            let sheared = |poly: Poly, (var, form): &(Var, Poly)| {
                poly.substitute(*var, &Poly::variable(*var).add(form, field), field)
            };
            let on_plane = |poly: Poly, shear: &(Var, Poly)| {
                if shear.0 == x { sheared(poly, shear) } else { poly.substitute(shear.0, &shear.1, field) }
            };
            let curve = shears.iter().try_fold(poly.clone(), on_plane)?;
            let contact = curve.filter(|m| m[x] == 0).order_bound().filter(|&contact| contact > 0);
            let Some(contact) = contact.filter(|_| curve.degree_bound() == poly.degree_bound()) else { continue };
            let rest = self.through_origin(&curve, [x, y], contact)?;
            let (unit, remainder) = self.divide(&curve, &rest)?;
            if !remainder.is_identically_zero() {
                continue;
            }
            let whole = shears.iter().try_fold(poly.clone(), sheared)?;
            if let Some(unit) = self.attempt(2, |finder| finder.lift(&whole, unit, rest, [x, y]))? {
                let mut undone = shears.iter().rev().map(|(var, form)| (*var, form.neg(field)));
                let unit = undone.try_fold(unit, |unit, shear| sheared(unit, &shear))?;
                let scale = field.inverse(&unit.coefficient(&Monomial::ONE))?.ok_or(Failure::GaveUp)?;
                return Ok(unit.scale(&scale, field)?);
            }
        }
        Err(Failure::GaveUp)
    }

    /// The components through the origin of a curve that has others too.
    fn through_origin(&self, curve: &Poly, [x, y]: [Var; 2], contact: u32) -> Search<Poly> {
        let (field, width) = (self.field, curve.degree_bound() as usize + 1);
        field.budget().charge(width.pow(5) / 8).map_err(Halt::from)?;
        let (p, mut table) = (i64::from(field.characteristic()), Table::zero(width, width));
        for (m, c) in curve.terms() {
            let residue = number(c).and_then(|number| number.to_integer().to_i64()).ok_or(Failure::GaveUp)?;
            table.entries[m[x] as usize * width + m[y] as usize] = residue.rem_euclid(p).cast_unsigned();
        }
        let found = Prime(p.cast_unsigned()).through_origin(&table, contact as usize).ok_or(Failure::GaveUp)?;
        let terms = found.entries.chunks(found.width).zip(0..).flat_map(|(row, i)| {
            row.iter().zip(0..).map(move |(c, j)| (Monomial::power(x, i).with(y, j), field.integer(c.cast_signed())))
        });
        Ok(Poly::from_terms(terms.collect(), field)?)
    }

    /// The factor of `poly` that is `unit` on the plane, where its cofactor is `rest`. Hensel's lemma gives one degree in the other
    /// variables at a time.
    fn lift(&self, poly: &Poly, unit: Poly, rest: Poly, plane: [Var; 2]) -> Search<Poly> {
        let (field, degree) = (self.field, unit.degree_bound());
        // A polynomial as a remainder modulo the unit, a multiplier of the rest, and a multiplier of the unit.
        let split = |poly: &Poly, multiplier: Poly| {
            self.divide(poly, &unit).map(|(quotient, remainder)| [remainder, multiplier, quotient])
        };
        let mut echelon = Echelon::default();
        for (i, j) in (0..degree).flat_map(|i| (0..degree - i).map(move |j| (i, j))) {
            let monomial = Poly::term(Monomial::power(plane[0], i).with(plane[1], j), Scalar::ONE);
            echelon.dependent(split(&self.mul(&monomial, &rest)?, monomial.neg(field))?, self)?;
        }
        let outside = |m: &Monomial| m.with(plane[0], 0).with(plane[1], 0);
        let (mut whole_unit, mut whole_rest) = (unit.clone(), rest);
        for order in 1..=degree {
            let error = self.less(poly, &whole_unit, &whole_rest)?;
            let places: BTreeSet<Monomial> = error.support().map(outside).filter(|m| m.degree() == order).collect();
            for place in places {
                let row = split(&error.filter(|m| outside(m) == place).quotient_by(&place), Poly::ZERO)?;
                let [_, to_unit, to_rest] = echelon.dependent(row, self)?.ok_or(Failure::GaveUp)?;
                whole_unit = whole_unit.add(&to_unit.mul_term(&place, &Scalar::ONE, field)?, field);
                whole_rest = whole_rest.add(&to_rest.mul_term(&place, &Scalar::ONE, field)?, field);
            }
        }
        self.quotient(poly, &whole_unit).map(|_| whole_unit)
    }
}
