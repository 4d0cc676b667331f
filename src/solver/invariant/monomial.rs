//! The tails and centres of the monomial case (§3.4, §4.4, §5).

use super::cleaning::{self, Bad};
use super::{Boundary, Locus};
use crate::algebra::Ratio;
use crate::certificate::{Tail, Year};
use crate::solver::filtration::Young;
use crate::solver::series::{Leading, Ring, VarSet};
use crate::solver::stop::{Attempt, Stop};
use std::cmp::Reverse;

const NO_MONOMIAL: Stop = Stop::Imprecise("the monomial of the monomial case");

/// The tail and the centre; `None` in the cases that the paper leaves unsolved.
pub fn tail(leading: &[Leading], young: &[Young], boundary: &Boundary, ring: Ring) -> Attempt<Option<(Tail, Locus)>> {
    Ok(match leading {
        [_, ..] if leading.len() + 1 == ring.dimension => {
            Some((Tail::Mu(young.first().ok_or(NO_MONOMIAL)?.mu), Locus::point(ring)))
        }
        [linear @ .., h]
            if leading.len() + 2 == ring.dimension
                && linear.iter().all(|u| u.level == 1)
                && (h.level > 1 || linear.is_empty()) =>
        {
            Some(configuration(linear, h, young, boundary, ring)?)
        }
        _ if leading.iter().all(|h| h.level == 1) => {
            let (tail, divisors) = gamma(young, boundary)?;
            Some((tail, Locus { divisors, leading: leading.to_vec() }))
        }
        _ => None,
    })
}

/// Γ, and the divisors that attain it.
pub fn gamma(young: &[Young], boundary: &Boundary) -> Attempt<(Tail, VarSet)> {
    let subsets = (1..1u32 << young.len()).map(|mask| {
        let chosen = || young.iter().enumerate().filter(move |(i, _)| mask >> i & 1 == 1).map(|(_, divisor)| divisor);
        let mut years: Vec<Year> = chosen().map(|divisor| boundary.year_of(divisor.var)).collect();
        years.sort_unstable();
        let sum: Ratio = chosen().map(|divisor| divisor.mu).sum();
        (Reverse(years.len()), sum, years, chosen().map(|divisor| divisor.var).collect::<VarSet>())
    });
    let (_, sum, years, divisors) = subsets.filter(|(_, sum, ..)| *sum >= Ratio::ONE).max().ok_or(NO_MONOMIAL)?;
    Ok((Tail::Gamma { sum, years }, divisors))
}

/// `inv_MON` and its centre, for the leading generator `h` on the threefold that the `linear` ones cut out.
fn configuration(
    linear: &[Leading],
    h: &Leading,
    young: &[Young],
    boundary: &Boundary,
    ring: Ring,
) -> Attempt<(Tail, Locus)> {
    let threefold = VarSet::first(ring.dimension).minus(linear.iter().map(|u| u.pivot).collect());
    let judged = young.iter().map(|divisor| Ok((*divisor, cleaning::judge(h, *divisor, threefold, ring)?)));
    let judged: Vec<(Young, Option<Bad>)> = judged.collect::<Attempt<_>>()?;
    let zero = Ratio::ZERO;
    let entries = match judged[..] {
        [(x, None)] => vec![zero, zero, x.mu],
        [(x, None), (y, None)] => vec![zero, zero, x.mu.min(y.mu), x.mu.max(y.mu)],
        [(x, Some(bad))] => vec![bad.rho, zero, x.mu],
        [(x, Some(bad)), (_, None)] | [(_, None), (x, Some(bad))] => vec![bad.rho.min(x.mu), bad.rho.max(x.mu)],
        [(_, Some(x)), (_, Some(y))] => vec![x.rho.min(y.rho), x.rho.max(y.rho)],
        _ => return Err(NO_MONOMIAL),
    };
    let singular = judged.iter().filter(|(divisor, bad)| bad.map_or(divisor.mu, |bad| bad.slope) >= Ratio::ONE);
    let centre =
        match singular.map(|(divisor, _)| divisor).max_by_key(|divisor| (divisor.mu, boundary.year_of(divisor.var))) {
            Some(divisor) => {
                let divisors = VarSet::EMPTY.with(divisor.var);
                let curve = Leading::new(h.jet.restricted(divisors), h.level, h.pivot, ring)?;
                Locus { divisors, leading: linear.iter().cloned().chain([curve]).collect() }
            }
            None => Locus::point(ring),
        };
    Ok((Tail::Mon(entries), centre))
}
