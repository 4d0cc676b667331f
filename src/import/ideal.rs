//! Ideals of a chart's ring, as Gröbner bases.

use super::monomial::Monomial;
use super::polynomial::Polynomial;
use crate::algebra::{Field, Halt, Scalar};
use std::collections::BTreeSet;

/// A monic element of a basis, with its leading monomial apart.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Element {
    lead: Monomial,
    tail: Polynomial,
}

impl Element {
    fn new(poly: &Polynomial, field: &Field) -> Result<Option<Self>, Halt> {
        let mut tail = poly.monic(field)?;
        Ok(tail.pop_leading().map(|(lead, _)| Self { lead, tail }))
    }

    fn poly(&self, field: &Field) -> Polynomial {
        let mut poly = self.tail.clone();
        poly.add_term(self.lead.clone(), &Scalar::ONE, field);
        poly
    }
}

fn remainder(mut poly: Polynomial, basis: &[Element], field: &Field) -> Result<Polynomial, Halt> {
    let mut rest = Polynomial::default();
    while let Some((monomial, coefficient)) = poly.pop_leading() {
        field.budget().charge(basis.len())?;
        match basis.iter().filter(|g| g.lead.divides(&monomial)).min_by_key(|g| g.tail.terms().len()) {
            Some(g) => poly.add_multiple(&g.tail, &monomial.over(&g.lead), &field.neg(&coefficient), field)?,
            None => rest.add_term(monomial, &coefficient, field),
        }
    }
    Ok(rest)
}

/// Two elements whose S-polynomial is still to be reduced. Pairs are taken by their sugar: the degree that it would have if
/// the generators were homogeneous.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    sugar: u32,
    lcm: Monomial,
    members: [usize; 2],
}

/// Buchberger's algorithm, with Gebauer and Möller's criteria.
struct Completion<'a> {
    basis: Vec<Element>,
    sugars: Vec<u32>,
    pairs: BTreeSet<Pair>,
    field: &'a Field,
}

impl Completion<'_> {
    fn insert(&mut self, poly: Polynomial, sugar: u32) -> Result<(), Halt> {
        let Some(new) = Element::new(&remainder(poly, &self.basis, self.field)?, self.field)? else { return Ok(()) };
        let (basis, last) = (&self.basis, self.basis.len());
        self.field.budget().charge(self.pairs.len() + last * last)?;
        self.field.budget().admit(sugar.into(), self.pairs.len())?;
        let lcms: Vec<Monomial> = basis.iter().map(|old| old.lead.lcm(&new.lead)).collect();
        self.pairs.retain(|pair| !new.lead.divides(&pair.lcm) || pair.members.iter().any(|&i| lcms[i] == pair.lcm));
        let rank = |i: usize| (!basis[i].lead.is_coprime_to(&new.lead), i);
        for (i, lcm) in lcms.iter().enumerate().filter(|(i, _)| rank(*i).0) {
            if !lcms.iter().enumerate().any(|(j, other)| other.divides(lcm) && (other != lcm || rank(j) < rank(i))) {
                let raised = |sugar: u32, lead: &Monomial| sugar + lcm.degree() - lead.degree();
                let sugar = raised(sugar, &new.lead).max(raised(self.sugars[i], &basis[i].lead));
                self.pairs.insert(Pair { sugar, lcm: lcm.clone(), members: [i, last] });
            }
        }
        self.basis.push(new);
        self.sugars.push(sugar);
        Ok(())
    }

    /// The reduced basis.
    fn finish(mut self) -> Result<Vec<Element>, Halt> {
        let field = self.field;
        while let Some(Pair { sugar, lcm, members }) = self.pairs.pop_first() {
            let [a, b] = members.map(|i| &self.basis[i]);
            let mut poly = a.tail.mul_term(&lcm.over(&a.lead), &Scalar::ONE, field)?;
            poly.add_multiple(&b.tail, &lcm.over(&b.lead), &field.integer(-1), field)?;
            self.insert(poly, sugar)?;
        }
        self.basis.sort_by(|a, b| a.lead.cmp(&b.lead));
        let mut reduced: Vec<Element> = Vec::new();
        for Element { lead, tail } in self.basis {
            if !reduced.iter().any(|g| g.lead.divides(&lead)) {
                reduced.push(Element { lead, tail: remainder(tail, &reduced, field)? });
            }
        }
        Ok(reduced)
    }
}

/// An ideal, as its reduced Gröbner basis. So equal ideals are equal values. The default is the zero ideal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ideal(Vec<Element>);

impl Ideal {
    /// The sum with the ideal of `generators`.
    pub fn plus(&self, generators: &[Polynomial], field: &Field) -> Result<Self, Halt> {
        let sugars = self.0.iter().map(|g| g.lead.degree().max(g.tail.degree())).collect();
        let mut completion = Completion { basis: self.0.clone(), sugars, pairs: BTreeSet::new(), field };
        let mut generators: Vec<&Polynomial> = generators.iter().collect();
        generators.sort_by_key(|poly| poly.leading().map(|(lead, _)| lead));
        generators.into_iter().try_for_each(|poly| completion.insert(poly.clone(), poly.degree()))?;
        completion.finish().map(Self)
    }

    pub fn generators(&self, field: &Field) -> Vec<Polynomial> {
        self.0.iter().map(|element| element.poly(field)).collect()
    }

    /// Whether this is the whole ring, so that it has no zeros.
    pub fn is_whole(&self) -> bool {
        self.0.iter().any(|element| element.lead.degree() == 0)
    }

    /// The normal form of `poly`.
    pub fn reduce(&self, poly: &Polynomial, field: &Field) -> Result<Polynomial, Halt> {
        remainder(poly.clone(), &self.0, field)
    }

    pub fn contains(&self, poly: &Polynomial, field: &Field) -> Result<bool, Halt> {
        Ok(self.reduce(poly, field)?.is_zero())
    }

    pub fn includes(&self, other: &Self, field: &Field) -> Result<bool, Halt> {
        other.0.iter().try_fold(true, |all, element| Ok(all && self.contains(&element.poly(field), field)?))
    }

    /// All that some power of `by` multiplies into the sum with the ideal of `generators`.
    pub fn saturated(&self, generators: &[Polynomial], by: &Polynomial, field: &Field) -> Result<Self, Halt> {
        let by = by.monic(field)?;
        let mut stripped = Vec::new();
        for mut poly in generators.iter().filter(|poly| !poly.is_zero()).cloned() {
            while let Some(quotient) = poly.over(&by, field)?.filter(|_| by.degree() > 0) {
                poly = quotient;
            }
            stripped.push(poly);
        }
        let sum = self.plus(&stripped, field)?;
        // A polynomial is no zero divisor if its leading monomial is none.
        if by.leading().is_some_and(|(lead, _)| sum.0.iter().all(|g| g.lead.is_coprime_to(lead))) {
            return Ok(sum);
        }
        let inverse = by.mul_term(&Monomial::HELPER, &Scalar::ONE, field)?.sub(&Polynomial::one(), field)?;
        let mut basis = sum.plus(&[inverse], field)?.0;
        basis.retain(|element| !element.lead.has_helper());
        Ok(Self(basis))
    }

    /// The codimension of the zeros; `None` if there are none. It is the least number of variables that meet every leading
    /// monomial.
    pub fn codimension(&self, field: &Field) -> Result<Option<usize>, Halt> {
        self.least_cover(&mut Vec::new(), field)
    }

    fn least_cover(&self, chosen: &mut Vec<usize>, field: &Field) -> Result<Option<usize>, Halt> {
        field.budget().charge(self.0.len() * (1 + chosen.len()))?;
        let missed = self.0.iter().map(|g| &g.lead).filter(|lead| chosen.iter().all(|&var| lead.exponent(var) == 0));
        let Some(lead) = missed.min_by_key(|lead| lead.powers().count()) else { return Ok(Some(chosen.len())) };
        let mut least = None;
        for (var, _) in lead.powers() {
            chosen.push(var);
            least = least.into_iter().chain(self.least_cover(chosen, field)?).min();
            chosen.pop();
        }
        Ok(least)
    }
}
