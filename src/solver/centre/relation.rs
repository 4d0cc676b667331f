//! Guessing a polynomial equation from the first terms of an algebraic series (Hermite–Padé approximation).

use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::solver::series::{Jet, Leading, Ring, VarSet, normal_form, reduce};
use crate::solver::stop::Attempt;

/// A relation is believed only if it satisfies this many equations more than it has unknowns, and a quarter of them.
const MARGIN: usize = 6;
/// The highest degree tried in the pivot.
const HIGHEST_DEGREE: u32 = 8;

/// A polynomial in one pivot and the free variables that has order 1 and seems to vanish where `system` does.
/// With `only_rational` it is linear in the pivot.
pub fn find(system: &[Leading], zero: VarSet, only_rational: bool, ring: Ring) -> Attempt<Option<Poly>> {
    let free = VarSet::first(ring.dimension).minus(zero).minus(system.iter().map(|h| h.pivot).collect());
    let ring = if free.len() == 1 { ring.longer(4) } else { ring };
    // From the last equation back, each has only its own pivot left, and its series are in few variables.
    let mut solved: Vec<Leading> = Vec::new();
    for h in system.iter().rev() {
        solved.push(Leading::new(reduce(&h.jet, &solved, ring)?, 1, h.pivot, ring)?);
    }
    let graphs = solved.iter().map(|h| Ok((h.pivot, normal_form(&Jet::variable(h.pivot), &solved, ring)?)));
    let graphs: Vec<(Var, Jet)> = graphs.collect::<Attempt<_>>()?;
    for degree in 1..=if only_rational { 1 } else { HIGHEST_DEGREE } {
        for (pivot, graph) in &graphs {
            let relation = match graph.error() {
                None => Some(Poly::variable(*pivot).sub(graph.poly(), ring.field)),
                Some(error) => relation(*pivot, graph.poly(), error.order(), free, degree, ring.field)?,
            };
            if relation.is_some() {
                ring.guess();
                return Ok(relation);
            }
        }
    }
    Ok(None)
}

/// The monomials in `vars` of degree below `bound`, lowest first, but at most about `most` of them.
fn monomials(vars: VarSet, bound: u32, most: usize) -> Vec<Monomial> {
    let (mut all, mut layer) = (Vec::new(), vec![Monomial::ONE]);
    while layer.first().is_some_and(|m| m.degree() < bound) && all.len() < most {
        let mut next: Vec<Monomial> =
            layer.iter().flat_map(|m| vars.iter().map(|var| m.with(var, m[var] + 1))).collect();
        next.sort_unstable();
        next.dedup();
        all.append(&mut layer);
        layer = next;
    }
    all
}

/// A relation of this degree in `pivot` that `graph` satisfies in the degrees below `known`.
fn relation(pivot: Var, graph: &Poly, known: u32, free: VarSet, degree: u32, field: &Field) -> Attempt<Option<Poly>> {
    let multipliers = monomials(free, known, 1024);
    let known = multipliers.last().map_or(0, |m| m.degree() + 1);
    let unknowns = multipliers.len().saturating_sub(MARGIN.max(multipliers.len() / 4));
    let mut powers = vec![Poly::one()];
    for index in 0..degree as usize {
        powers.push(powers[index].mul_where(graph, known, |_| true, field)?);
    }
    // Rows in echelon form: a series whose first coefficient is 1, and the polynomial that has it as its value.
    let mut rows: Vec<(Poly, Poly)> = Vec::new();
    let candidates = multipliers.iter().flat_map(|m| powers.iter().zip(0..).map(move |(power, n)| (m, power, n)));
    for (multiplier, power, n) in candidates.take(unknowns) {
        let mut value = power.mul_term(multiplier, &Scalar::ONE, field)?.filter(|m| m.degree() < known);
        let mut poly = Poly::term(multiplier.with(pivot, n), Scalar::ONE);
        while let Some((first, coefficient)) = value.terms().first().cloned() {
            let Some((row, source)) = rows.iter().find(|(row, _)| row.terms()[0].0 == first) else { break };
            value = value.sub(&row.scale(&coefficient, field)?, field);
            poly = poly.sub(&source.scale(&coefficient, field)?, field);
        }
        match value.terms().first().map(|(_, c)| field.inverse(c)).transpose()?.flatten() {
            Some(inverse) => rows.push((value.scale(&inverse, field)?, poly.scale(&inverse, field)?)),
            None if poly.coefficient(&Monomial::power(pivot, 1)).is_identically_zero() => {}
            None => return Ok(Some(poly)),
        }
    }
    Ok(None)
}
