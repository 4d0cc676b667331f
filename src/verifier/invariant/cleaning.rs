//! Cleaning a leading generator along a divisor (§5.2; `spec/exactness.md`, "Cleaning").

use super::stage::Young;
use crate::algebra::{Monomial, Poly, Ratio, Var};
use crate::verifier::local::{Element, Rewriting, Ring, Series};
use crate::verifier::stop::{Checked, Stop};

/// A young divisor after cleaning.
#[derive(Clone, Copy)]
pub struct Cleaned {
    pub young: Young,
    /// H.
    pub slope: Ratio,
    /// ρ, if the divisor is bad.
    pub rho: Option<Ratio>,
}

impl Cleaned {
    pub fn good(young: Young) -> Self {
        Self { young, slope: young.mu, rho: None }
    }
}

/// Cleans the leading generator `h` with pivot `z` along a young divisor, and leaves it cleaned.
pub fn clean(h: &mut Element, z: Var, young: Young, ring: Ring) -> Checked<Cleaned> {
    let (x, q) = (young.var, h.level);
    let per_level = |n: u32| Ratio::new(n.into(), q.into());
    let (mut reached, mut attempts) = (0, 0);
    loop {
        let series = h.expand(ring)?;
        // A unit times the Weierstrass coefficient a_q.
        let constant = series.at_zero(z);
        let r = constant.order_bound_along(&[x]);
        if constant.is_zero() || per_level(r) >= young.mu {
            return Ok(Cleaned::good(young));
        }
        let initial = constant.without(|m| m[x] > r);
        initial.attains_order(ring.field)?;
        let n = initial.order_bound() - r;
        if r % q != 0 || n % q != 0 {
            return Ok(Cleaned { young, slope: per_level(r), rho: Some(per_level(n)) });
        }
        // One change suffices for each r if the terms are all known.
        (reached, attempts) = if r > reached { (r, 0) } else { (reached, attempts + 1) };
        if attempts > ring.precision.rounds() {
            return Err(Stop::Imprecise("whether a divisor is good"));
        }
        *h = without_powers(&series, q, x, z, r, ring)?;
    }
}

/// The series in the coordinate z′ whose q-th power is made of the q-th powers among the terms of least weight, where x weighs q
/// and z weighs r.
fn without_powers(series: &Series, q: u32, x: Var, z: Var, r: u32, ring: Ring) -> Checked<Element> {
    let field = ring.field;
    let weight = |m: &Monomial| u64::from(m[x]) * u64::from(q) + u64::from(m[z]) * u64::from(r);
    let root = |m: &Monomial| {
        let is_power = m.exponents().iter().all(|exponent| exponent % q == 0);
        (is_power && weight(m) == u64::from(r) * u64::from(q)).then(|| Monomial::new(m.exponents().map(|e| e / q)))
    };
    let coordinate: Poly = series.known().map_monomials(root, field)?;
    // Frobenius on the coefficients changes no invariant, and spares their q-th roots. It fixes the prime field.
    let twisted = if coordinate.terms().iter().all(|(_, c)| c.height() == 0) {
        series.clone()
    } else {
        Series::new(series.known().map_powers(q, field)?, series.error().clone())
    };
    let element = Element::new(twisted, q, field)?.ok_or(Stop::Unexpected("a leading generator is not zero"))?;
    Rewriting::new(&[(z, coordinate)], ring)?.apply(element, ring)
}
