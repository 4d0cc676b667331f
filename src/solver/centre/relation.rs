//! Guessing polynomial equations from the first terms of algebraic series (Hermite–Padé approximation).

use crate::algebra::{Monomial, Poly, Scalar, Var};
use crate::solver::factor::divide_exactly;
use crate::solver::series::{Jet, Leading, Ring, VarSet, normal_form, reduce};
use crate::solver::stop::Attempt;
use std::collections::BTreeMap;

/// A relation is believed only if it satisfies this many equations more than it has unknowns, and a quarter of them.
const MARGIN: usize = 6;
/// The highest degree tried in a pivot alone.
const HIGHEST_DEGREE: u32 = 8;
/// No more coefficients of a series are used.
const MOST_EQUATIONS: usize = 1024;

/// A smooth subvariety, on which each pivot is a series in the free variables.
pub struct Graph<'a> {
    values: Vec<(Var, Jet)>,
    equations: Vec<Leading>,
    zero: VarSet,
    free: VarSet,
    ring: Ring<'a>,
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

impl<'a> Graph<'a> {
    /// Where `system` and the coordinates `zero` vanish.
    pub fn new(system: &[Leading], zero: VarSet, ring: Ring<'a>) -> Attempt<Self> {
        let free = VarSet::first(ring.dimension).minus(zero).minus(system.iter().map(|h| h.pivot).collect());
        let ring = if free.len() == 1 { ring.longer(4) } else { ring };
        // From the last equation back, each has only its own pivot left, and its series are in few variables.
        let mut solved: Vec<Leading> = Vec::new();
        for h in system.iter().rev() {
            solved.push(Leading::new(reduce(&h.jet, &solved, ring)?, 1, h.pivot, ring)?);
        }
        let values = solved.iter().map(|h| Ok((h.pivot, normal_form(&Jet::variable(h.pivot), &solved, ring)?)));
        Ok(Self { values: values.collect::<Attempt<_>>()?, equations: solved, zero, free, ring })
    }

    /// Whether no term of `f` is seen on the graph.
    pub fn lies_in(&self, f: Poly) -> Attempt<bool> {
        Ok(reduce(&Jet::from(f).restricted(self.zero), &self.equations, self.ring)?.is_blank())
    }

    /// An equation of degree 1 in one pivot, and free of the others. It must divide a `multiple` that is given.
    pub fn rational(&self, multiple: Option<&Poly>) -> Attempt<Option<Poly>> {
        let Some(multiple) = multiple else { return self.of_degree(1) };
        let (pivot, value) = &self.values[0];
        let divides = |f: &Poly| divide_exactly(multiple, f, self.ring.field).map(|quotient| quotient.is_some());
        // With that proof the known terms are worth trying however few they are.
        let polynomial = Poly::variable(*pivot).sub(value.poly(), self.ring.field);
        let guess = if divides(&polynomial)? { Some(polynomial) } else { self.of_degree(1)? };
        Ok(guess.map(|f| divides(&f).map(|does| does.then_some(f))).transpose()?.flatten())
    }

    /// An equation of a higher degree in one pivot, and free of the others.
    pub fn projection(&self) -> Attempt<Option<Poly>> {
        (2..=HIGHEST_DEGREE).find_map(|degree| self.of_degree(degree).transpose()).transpose()
    }

    /// The equations of the least degrees in all variables.
    pub fn lowest(&self) -> Attempt<Vec<Poly>> {
        let vars = self.values.iter().fold(self.free, |vars, (pivot, _)| vars.with(*pivot));
        let (known, unknowns) = self.knowledge(self.values.iter().map(|(_, value)| value));
        self.relations(monomials(vars, known, unknowns).into_iter().take(unknowns), known, usize::MAX)
    }

    fn of_degree(&self, degree: u32) -> Attempt<Option<Poly>> {
        for (pivot, value) in &self.values {
            if value.is_exact() {
                self.ring.guess();
                return Ok(Some(Poly::variable(*pivot).sub(value.poly(), self.ring.field)));
            }
            let (known, unknowns) = self.knowledge([value].into_iter());
            let multipliers = monomials(self.free, known, unknowns);
            let terms = multipliers.iter().flat_map(|m| (0..=degree).map(move |n| m.with(*pivot, n)));
            if let Some(relation) = self.relations(terms.take(unknowns), known, 1)?.pop() {
                return Ok(Some(relation));
            }
        }
        Ok(None)
    }

    /// The degree below which `values` are known, and the number of unknowns that this is trusted to decide.
    fn knowledge<'v>(&self, values: impl Iterator<Item = &'v Jet>) -> (u32, usize) {
        let known = values.filter_map(Jet::error).map(|error| error.order()).min().unwrap_or(u32::MAX);
        let equations = monomials(self.free, known, MOST_EQUATIONS);
        let unknowns = equations.len().saturating_sub(MARGIN.max(equations.len() / 4));
        (equations.last().map_or(0, |m| m.degree() + 1), unknowns)
    }

    /// The first few combinations of `terms` that have order 1, and vanish on the graph in the degrees below `known`. Each term
    /// comes after its divisors.
    fn relations(&self, terms: impl Iterator<Item = Monomial>, known: u32, most: usize) -> Attempt<Vec<Poly>> {
        let (field, mut relations, mut dependent) = (self.ring.field, Vec::new(), Vec::<Monomial>::new());
        let pivots: VarSet = self.values.iter().map(|(pivot, _)| *pivot).collect();
        let mut powers = BTreeMap::from([(Monomial::ONE, Poly::one())]);
        // Rows in echelon form, by their first monomial: a series whose first coefficient is 1, and the polynomial with that value.
        let mut rows: BTreeMap<Monomial, (Poly, Poly)> = BTreeMap::new();
        for term in terms {
            if dependent.iter().any(|known| known.divides(&term)) {
                continue;
            }
            let (multiplier, power) = (pivots.erase_from(&term), self.free.erase_from(&term));
            if let Some((pivot, value)) =
                self.values.iter().find(|(v, _)| power[*v] > 0 && !powers.contains_key(&power))
            {
                let lower = &powers[&power.with(*pivot, power[*pivot] - 1)];
                powers.insert(power, lower.mul_where(value.poly(), known, |_| true, field)?);
            }
            let mut value = powers[&power].mul_term(&multiplier, &Scalar::ONE, field)?.filter(|m| m.degree() < known);
            let mut poly = Poly::term(term, Scalar::ONE);
            while let Some((first, coefficient)) = value.terms().first().cloned() {
                let Some((row, source)) = rows.get(&first) else { break };
                value = value.sub(&row.scale(&coefficient, field)?, field);
                poly = poly.sub(&source.scale(&coefficient, field)?, field);
            }
            match value
                .terms()
                .first()
                .map(|(m, c)| field.inverse(c).map(|c| c.map(|c| (*m, c))))
                .transpose()?
                .flatten()
            {
                Some((first, c)) => drop(rows.insert(first, (value.scale(&c, field)?, poly.scale(&c, field)?))),
                None if poly.order_bound() == Some(1) => {
                    self.ring.guess();
                    relations.push(poly);
                    dependent.push(term);
                    if relations.len() == most {
                        break;
                    }
                }
                None => {}
            }
        }
        Ok(relations)
    }
}
