//! A polynomial in one variable in an ideal, from a Gröbner basis.
//!
//! A search for common zeros can take one coordinate as a parameter and let Euclid's algorithm eliminate the others. Over two
//! parameters, or one above a root, its coefficients swell. An eliminant confines the coordinate to finitely many values at once.

use super::Failure;
use crate::algebra::{Field, Halt, Monomial, Poly, Scalar, Var};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The work after which the search gives up.
const EFFORT: usize = 1 << 23;

/// An element of an ideal. The search can make new ones only from those that it is given, so its result lies in their ideal.
pub trait Member: Clone {
    /// The polynomial.
    fn poly(&self) -> &Poly;
    /// This element plus a term times another.
    fn plus(&self, monomial: &Monomial, factor: &Scalar, other: &Self, field: &Field) -> Result<Self, Halt>;
}

impl Member for Poly {
    fn poly(&self) -> &Poly {
        self
    }

    fn plus(&self, monomial: &Monomial, factor: &Scalar, other: &Self, field: &Field) -> Result<Self, Halt> {
        Ok(self.add(&other.mul_term(monomial, factor, field)?, field))
    }
}

/// Whether the search is likely to be quicker than a parameter, for these polynomials in so many variables.
pub fn is_promising<'a>(polys: impl Iterator<Item = &'a Poly>, variables: usize, field: &Field) -> bool {
    variables + field.height().min(1) >= 3
        && !field.has_parameter()
        && polys.filter(|poly| poly.terms().len() > 1).nth(1).is_some()
}

/// An element of the ideal of `given` that is not zero and involves `var` alone, if one is found with moderate effort.
pub fn eliminant<M: Member>(given: Vec<M>, var: Var, field: &Field) -> Result<Option<M>, Halt> {
    let Some(mut basis) = Basis::new(&given, EFFORT, field)? else { return Ok(None) };
    match basis.complete(given).and_then(|()| basis.relation(var)) {
        Ok(least) => Ok(Some(least)),
        Err(Failure::Halt(halt)) => Err(halt),
        Err(Failure::GaveUp) => {
            let mut members = basis.elements.into_iter().map(|element| element.residue.member);
            Ok(members.rfind(|member| member.poly().support().all(|m| m[var] == m.degree())))
        }
    }
}

/// The reduced Gröbner basis of the ideal of `given`, with the leading monomials, if it is found with this effort.
pub(super) fn groebner<M: Member>(
    given: Vec<M>,
    effort: usize,
    field: &Field,
) -> Result<Option<Vec<(Monomial, M)>>, Halt> {
    let Some(mut basis) = Basis::new(&given, effort, field)? else { return Ok(None) };
    match basis.complete(given).and_then(|()| basis.minimise()) {
        Ok(()) => Ok(Some(basis.elements.into_iter().map(|monic| (monic.leading, monic.residue.member)).collect())),
        Err(Failure::Halt(halt)) => Err(halt),
        Err(Failure::GaveUp) => Ok(None),
    }
}

/// The place of a monomial in the degree reverse lexicographic order.
pub(super) fn rank(monomial: &Monomial) -> impl Ord + use<> {
    let mut exponents = *monomial.exponents();
    exponents.reverse();
    (monomial.degree(), Reverse(exponents))
}

/// The sum of an element of the ideal and a polynomial that is kept beside it.
#[derive(Clone)]
struct Residue<M> {
    member: M,
    beside: Poly,
}

/// A residue with the leading coefficient 1.
struct Monic<M> {
    leading: Monomial,
    /// The exponent of the homogenising variable in the leading term.
    excess: u32,
    residue: Residue<M>,
}

impl<M> Monic<M> {
    fn reduces(&self, monomial: &Monomial, degree: u32) -> bool {
        self.leading.divides(monomial) && monomial.degree() + self.excess <= degree
    }
}

/// Two elements of a basis whose leading terms are yet to be cancelled against each other.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    degree: u32,
    lcm: Monomial,
    members: [usize; 2],
}

struct Basis<'a, M> {
    elements: Vec<Monic<M>>,
    zero: M,
    /// The work that may still be done.
    effort: usize,
    field: &'a Field,
}

impl<'a, M: Member> Basis<'a, M> {
    /// An empty basis for members like `given`, if there are any.
    fn new(given: &[M], effort: usize, field: &'a Field) -> Result<Option<Self>, Halt> {
        let zero = given.first().map(|first| first.plus(&Monomial::ONE, &field.integer(-1), first, field));
        Ok(zero.transpose()?.map(|zero| Self { elements: Vec::new(), zero, effort, field }))
    }

    fn plus(&self, sum: &Residue<M>, m: &Monomial, c: &Scalar, other: &Residue<M>) -> Result<Residue<M>, Halt> {
        let member = sum.member.plus(m, c, &other.member, self.field)?;
        Ok(Residue { member, beside: sum.beside.plus(m, c, &other.beside, self.field)? })
    }

    fn times(&self, m: &Monomial, c: &Scalar, residue: &Residue<M>) -> Result<Residue<M>, Halt> {
        self.plus(&Residue { member: self.zero.clone(), beside: Poly::ZERO }, m, c, residue)
    }

    /// Cancels each term that leads one of `rows`, or that the basis reduces within the homogeneous `degree`. The rest is made
    /// monic; the error is the member of a residue whose sum is zero.
    fn reduce(
        &mut self,
        mut residue: Residue<M>,
        degree: u32,
        rows: &[Monic<M>],
    ) -> Result<Result<Monic<M>, M>, Failure> {
        loop {
            let sum = residue.member.poly().add(&residue.beside, self.field);
            let reducers = sum.terms().iter().filter_map(|(m, c)| {
                let divisor = self.elements.iter().rfind(|element| element.reduces(m, degree));
                Some((m, c, divisor.or_else(|| rows.iter().find(|row| row.leading == *m))?))
            });
            let Some((m, c, reducer)) = reducers.max_by_key(|(m, ..)| rank(m)) else {
                let leading = sum.terms().iter().max_by_key(|(m, _)| rank(m));
                let Some((leading, c)) = leading else { return Ok(Err(residue.member)) };
                let inverse = self.field.inverse(c)?.ok_or(Failure::GaveUp)?;
                let residue = self.times(&Monomial::ONE, &inverse, &residue)?;
                return Ok(Ok(Monic { leading: *leading, excess: degree - leading.degree(), residue }));
            };
            let work = sum.weight() + c.weight().saturating_mul(reducer.residue.member.poly().weight());
            self.effort = self.effort.checked_sub(work).ok_or(Failure::GaveUp)?;
            let cofactor = m.over(&reducer.leading).unwrap_or_default();
            residue = self.plus(&residue, &cofactor, &self.field.neg(c), &reducer.residue)?;
        }
    }

    /// Buchberger's algorithm with his two criteria, as if the polynomials were homogenised: a fall in degree makes the
    /// coefficients swell.
    fn complete(&mut self, mut given: Vec<M>) -> Result<(), Failure> {
        given.sort_by_key(|member| Reverse((member.poly().degree_bound(), member.poly().weight())));
        let mut pairs: BTreeSet<Pair> = BTreeSet::new();
        loop {
            let lowest = pairs.first().map_or(u32::MAX, |pair| pair.degree);
            let (degree, residue) = match given.pop_if(|member| member.poly().degree_bound() <= lowest) {
                Some(member) => (member.poly().degree_bound(), Residue { member, beside: Poly::ZERO }),
                None => {
                    let Some(Pair { degree, lcm, members: [i, j] }) = pairs.pop_first() else { return Ok(()) };
                    let is_link = |k: usize| {
                        self.elements[k].reduces(&lcm, degree)
                            && [i, j].iter().all(|&end| !pairs.contains(&self.pair(end, k)))
                    };
                    if (0..self.elements.len()).any(|k| k != i && k != j && is_link(k)) {
                        continue;
                    }
                    let [f, g] = [i, j]
                        .map(|k| (lcm.over(&self.elements[k].leading).unwrap_or_default(), &self.elements[k].residue));
                    (degree, self.plus(&self.times(&f.0, &Scalar::ONE, f.1)?, &g.0, &self.field.integer(-1), g.1)?)
                }
            };
            let Ok(new) = self.reduce(residue, degree, &[])? else { continue };
            let (last, lead) = (self.elements.len(), (new.leading, new.excess));
            self.elements.push(new);
            if lead.0 == Monomial::ONE {
                return Ok(());
            }
            let overlaps = |old: &Monic<M>| old.leading.gcd(&lead.0) != Monomial::ONE || old.excess.min(lead.1) > 0;
            pairs.extend((0..last).filter(|&i| overlaps(&self.elements[i])).map(|i| self.pair(i, last)));
        }
    }

    fn pair(&self, i: usize, j: usize) -> Pair {
        let (f, g) = (&self.elements[i], &self.elements[j]);
        let lcm = f.leading.lcm(&g.leading);
        Pair { degree: lcm.degree() + f.excess.max(g.excess), lcm, members: [i.min(j), i.max(j)] }
    }

    /// Makes a complete basis the reduced one of the ideal itself, whose coefficients are as short as its zeros allow.
    fn minimise(&mut self) -> Result<(), Failure> {
        let mut all = std::mem::take(&mut self.elements);
        all.sort_by_key(|element| (rank(&element.leading), element.residue.member.poly().weight()));
        for element in all {
            if !self.elements.iter().any(|kept| kept.leading.divides(&element.leading)) {
                let reduced = self.reduce(element.residue, u32::MAX, &[])?;
                self.elements.extend(reduced.ok().map(|monic| Monic { excess: 0, ..monic }));
            }
        }
        Ok(())
    }

    /// The first linear relation between the powers of `var` modulo the complete basis, if that has finitely many zeros.
    fn relation(&mut self, var: Var) -> Result<M, Failure> {
        let leading = || self.elements.iter().map(|element| &element.leading);
        let is_confined = |var: Var| leading().any(|m| m[var] == m.degree());
        let monomials = self.elements.iter().flat_map(|element| element.residue.member.poly().support());
        if !monomials.flat_map(Monomial::variables).chain([var]).all(is_confined) {
            return Err(Failure::GaveUp);
        }
        self.minimise()?;
        let (mut rows, mut next) = (Vec::new(), Residue { member: self.zero.clone(), beside: Poly::one() });
        loop {
            let row = match self.reduce(next, u32::MAX, &rows)? {
                Ok(row) => row,
                Err(relation) => return Ok(relation),
            };
            next = self.times(&Monomial::power(var, 1), &Scalar::ONE, &row.residue)?;
            rows.push(row);
        }
    }
}
