//! Exact equations of order 1 for a centre, from polynomials that vanish on it to a higher order.
//!
//! If f lies in the n-th power of the centre's ideal I, its derivatives lie in the power before. In characteristic p, write
//! f = Σ xᵉ·(f_e)ᵖ with exponents below p. If f lies in the ideal of the p-th powers of I, every f_e lies in I. Both steps lower the degree.

use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::solver::factor::{KnownRoots, common_divisor, gcd, power_root};
use crate::solver::filtration::leading_powers;
use crate::solver::stop::Attempt;
use std::collections::BTreeSet;

/// The most polynomials that are taken apart.
const TRIES: usize = 24;

/// Whether a polynomial seems to vanish on the centre.
pub type Test<'a> = dyn Fn(&Poly) -> Attempt<bool> + 'a;

/// The f_e for the power `q` of the characteristic, if the field has the roots of its coefficients.
pub fn component(f: &Poly, e: &Monomial, q: u32, field: &Field) -> Attempt<Option<Poly>> {
    Ok(power_root(&f.quotient_by(e), q, &KnownRoots::new(), field)?.ok())
}

fn components(f: &Poly, field: &Field) -> Attempt<Option<Vec<Poly>>> {
    let p = field.characteristic();
    if p == 0 || f.order_bound() < Some(p) {
        return Ok(None);
    }
    let classes: BTreeSet<Monomial> = f.support().map(|m| Monomial::new(m.exponents().map(|e| e % p))).collect();
    classes.iter().map(|e| component(f, e, p, field)).collect()
}

/// The greatest G without monomial factors for which `f` is Aᵖ + Gᵖ·X, if it has order 1.
pub fn critical_divisor(f: &Poly, field: &Field) -> Attempt<Option<Poly>> {
    let p = field.characteristic();
    let parts = components(&f.filter(|m| m.exponents().iter().any(|e| e % p != 0)), field)?;
    let divisor = common_divisor(parts.unwrap_or_default(), field)?;
    Ok(Some(divisor.quotient_by(&divisor.monomial_factor())).filter(|divisor| divisor.order_bound() == Some(1)))
}

/// The polynomials of the next step below `f` that vanish on the centre, shortest first.
fn below(f: &Poly, vanishes: &Test, field: &Field) -> Attempt<Vec<Poly>> {
    let vanishing = |polys: Vec<Poly>| {
        let kept = polys.into_iter().filter(|g| g.order_bound() > Some(0));
        kept.filter_map(|g| vanishes(&g).map(|does| does.then_some(g)).transpose()).collect::<Attempt<Vec<_>>>()
    };
    let parts = components(f, field)?.unwrap_or_default();
    let count = parts.len();
    let mut found = vanishing(parts)?;
    if found.is_empty() || found.len() < count {
        let vars = f.support().fold(Monomial::ONE, |top, m| top.lcm(m));
        let derivatives = vars.variables().map(|var| f.hasse(&Monomial::power(var, 1), field));
        found = vanishing(derivatives.collect::<Result<_, _>>()?)?;
    }
    found.sort_by_key(|g| (g.degree_bound(), g.terms().len()));
    Ok(found)
}

fn initial_form(f: &Poly) -> Poly {
    f.filter(|m| Some(m.degree()) == f.order_bound())
}

/// `polys` with those that have a common factor on the centre replaced by it.
fn common_factors(polys: Vec<Poly>, vanishes: &Test, field: &Field) -> Attempt<Vec<Poly>> {
    let mut factors: Vec<Poly> = Vec::new();
    'next: for f in polys {
        for factor in &mut factors {
            if gcd(&initial_form(factor), &initial_form(&f), field)?.degree_bound() == 0 {
                continue;
            }
            let common = gcd(factor, &f, field)?;
            if common.degree_bound() == factor.degree_bound() || (common.order_bound() > Some(0) && vanishes(&common)?)
            {
                *factor = common;
                continue 'next;
            }
        }
        factors.push(f);
    }
    Ok(factors)
}

/// Polynomials of order 1 that vanish on the centre as the `sources` do, until they are `enough`.
pub fn deflate(
    sources: Vec<Poly>,
    vanishes: &Test,
    enough: impl Fn(&[Poly]) -> Attempt<bool>,
    field: &Field,
) -> Attempt<Vec<Poly>> {
    let (mut found, mut pending) = (Vec::new(), Vec::new());
    let mut fresh = common_factors(sources, vanishes, field)?;
    for _ in 0..TRIES {
        for f in fresh.iter().map(|f| f.quotient_by(&f.monomial_factor())) {
            if f.order_bound() == Some(1) { found.push(f) } else { pending.push(f) }
        }
        pending.sort_by_key(|f| std::cmp::Reverse(f.terms().len()));
        let Some(f) = pending.pop() else { break };
        if enough(&found)? {
            break;
        }
        let mut next = below(&f, vanishes, field)?;
        // With one derivative alone, only `f` can show which of its factors are of no account.
        if let [only] = &mut next[..] {
            *only =
                Some(gcd(only, &f, field)?).filter(|g| g.order_bound() == only.order_bound()).unwrap_or(only.clone());
        }
        fresh = common_factors(next, vanishes, field)?;
    }
    Ok(found)
}

/// The hypersurface that follows `f` most closely along a centre, if its tangent cone is a power of a hyperplane in which `pivot`
/// occurs. The `others` are the other equations of the centre, each with a variable in which it has a linear term.
///
/// A derivative of `f` has the initial form z^q, for a power q of the characteristic. For q = 1 it has maximal contact. Otherwise this
/// is the root of its q-th powers, written in coordinates that include the others: the trace of Frobenius finds it without these.
pub fn closest(f: &Poly, pivot: Var, others: &[(Var, Poly)], field: &Field) -> Attempt<Option<Poly>> {
    let (order, p) = (f.order_bound().unwrap_or(0), field.characteristic());
    if order == 0 || f.coefficient(&Monomial::power(pivot, order)) == Scalar::ZERO {
        return Ok(None);
    }
    let q = leading_powers(&Monomial::power(pivot, order), p)[pivot];
    let (mut h, mut class) = (f.hasse(&Monomial::power(pivot, order - q), field)?, Monomial::ONE);
    if q == 1 {
        return Ok(Some(h));
    }
    for (var, other) in others {
        (h, class) = (h.mul(&other.pow(q - 1, field)?, field)?, class.with(*var, q - 1));
    }
    component(&h, &class, q, field)
}
