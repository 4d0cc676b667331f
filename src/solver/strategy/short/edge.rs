//! Edges of the Newton polyhedron whose terms have a repeated factor v + c·m, for a coordinate v and a monomial m. Taking that
//! factor for v removes a corner. This normalises a tangent cone, completes a power and cleans a p-th power.

use super::game::Board;
use super::polyhedron::contains;
use crate::algebra::{Field, Monomial, Poly, Scalar, UniPoly, Var};
use crate::solver::roots::peel;
use crate::solver::series::Jet;
use crate::solver::stop::Attempt;

/// Longer edges are left to the blowups.
const LONGEST: u32 = 256;

/// Which factors of one equation are worth a change. A factor that several equations share always is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Factors {
    Repeated,
    /// Those of order 1 in a coefficient. Two sheets of a hypersurface may meet along one, or a family may run along it.
    Simple,
}

/// A segment from `corner`, on which `pivot` takes the place of `monomial` so many times.
#[derive(Clone, Copy)]
pub struct Edge {
    pub corner: Monomial,
    pub pivot: Var,
    pub monomial: Monomial,
    length: u32,
}

/// The segments between corners of `board` whose pivot is no divisor.
pub fn edges(board: &Board) -> impl Iterator<Item = Edge> {
    let pairs = board.corners.iter().flat_map(|corner| board.corners.iter().map(move |end| (*corner, *end)));
    pairs.filter_map(|(corner, end)| {
        let common = corner.gcd(&end);
        let (power, rest) = (end.over(&common)?, corner.over(&common)?);
        let (pivot, length) = (power.variables().next()?, power.degree());
        let is_edge = power[pivot] == length && length <= LONGEST && rest.exponents().iter().all(|e| e % length == 0);
        let monomial = Monomial::new(rest.exponents().map(|e| e / length));
        (is_edge && !board.divisors.contains(pivot)).then_some(Edge { corner, pivot, monomial, length })
    })
}

impl Edge {
    /// The terms of `f` on the edge, as a polynomial in pivot/monomial.
    fn terms(&self, f: &Poly) -> UniPoly {
        let next = |m: &Monomial| Some(m.over(&self.monomial)?.with(self.pivot, m[self.pivot] + 1));
        let monomials = std::iter::successors(Some(self.corner), next).take(self.length as usize + 1);
        UniPoly::new(monomials.map(|m| f.coefficient(&m)).collect())
    }

    /// The factor, if the equations have one over the field that is `wanted`.
    pub fn factor(&self, equations: &[(Jet, u32)], wanted: Factors, field: &Field) -> Attempt<Option<Poly>> {
        let mut common = self.terms(equations[0].0.poly());
        let mut is_found = equations.len() > 1 || wanted == Factors::Simple;
        if wanted == Factors::Simple && self.length > 1 {
            return Ok(None);
        }
        let terms = common.coefficients().iter().filter(|c| !c.is_identically_zero()).count();
        if !is_found && terms < 3 && self.length.checked_rem(field.characteristic()) != Some(0) {
            return Ok(None);
        }
        for (jet, _) in &equations[1..] {
            common = common.gcd(&self.terms(jet.poly()), field)?;
        }
        // The roots of the highest multiplicity remain.
        while common.degree_bound() > 1 {
            let repeated = common.gcd(&common.derivative(field), field)?;
            if repeated.degree_bound() == 0 {
                break;
            }
            is_found = true;
            if std::mem::replace(&mut common, repeated).degree_bound() == common.degree_bound() {
                break;
            }
        }
        let factors = if is_found && common.degree_bound() > 0 { peel(&common, field)? } else { Vec::new() };
        let mut constants = factors.iter().filter(|f| f.degree_bound() == 1).map(|f| &f.coefficients()[0]);
        let binomial = |c: &Scalar| Poly::variable(self.pivot).add(&Poly::term(self.monomial, c.clone()), field);
        Ok(constants.find(|c| !c.is_identically_zero()).map(binomial))
    }

    /// Whether the change to the factor brings no term outside the polyhedron.
    pub fn shrinks(&self, board: &Board) -> bool {
        board.corners.iter().filter(|m| m[self.pivot] > 0).all(|m| {
            let power = m[self.pivot].checked_mul(self.monomial.degree()).filter(|&degree| degree < 1 << 28);
            let image =
                || Monomial::new(self.monomial.exponents().map(|e| e * m[self.pivot])).times(&m.with(self.pivot, 0));
            power.is_some() && contains(&board.corners, &image())
        })
    }
}
