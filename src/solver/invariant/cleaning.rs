//! Cleaning along a young divisor, and whether it is good or bad (§5.2).
//!
//! Only the generator modulo x^(qμ) matters, where x is the divisor. Its coefficients are series in the third variable y, and
//! are cut at a horizon once they are not polynomials.

use crate::algebra::{Monomial, Poly, Ratio, Scalar, Var};
use crate::solver::factor::{KnownRoots, power_root};
use crate::solver::filtration::Young;
use crate::solver::series::{Leading, Ring, VarSet, normal_form};
use crate::solver::stop::{Attempt, Stop};

/// H and ρ of a bad divisor.
#[derive(Clone, Copy, Debug)]
pub struct Bad {
    pub slope: Ratio,
    pub rho: Ratio,
}

struct Cleaning<'a> {
    h: Poly,
    q: u32,
    /// The divisor, the third variable and the pivot.
    x: Var,
    y: Var,
    z: Var,
    /// The least exponent of x that is at least qμ.
    ceiling: u32,
    /// The exponent of y from which terms are unknown.
    horizon: u32,
    ring: Ring<'a>,
}

/// `None` if the divisor is good. `h` is a series in the three variables of `threefold`.
pub fn judge(h: &Leading, divisor: Young, threefold: VarSet, ring: Ring) -> Attempt<Option<Bad>> {
    let (q, x, z) = (h.level, divisor.var, h.pivot);
    if q == 1 {
        return Ok(None);
    }
    let ceiling = u32::try_from((divisor.mu * i128::from(q)).ceil().to_integer()).unwrap_or(u32::MAX);
    let y = threefold.without(x).without(z).iter().next().ok_or(Stop::Imprecise("a leading generator"))?;
    let mut cleaning =
        Cleaning { h: h.jet.poly().filter(|m| m[x] < ceiling), q, x, y, z, ceiling, horizon: u32::MAX, ring };
    let hidden = h.jet.error().filter(|error| error.factor[x] < ceiling && error.factor[z] == 0);
    let bad = cleaning.run()?;
    if let Some(error) = hidden {
        // The first term that is no q-th power must come well before the error, or else there seems to be none.
        let seen = |bad: &Bad| (bad.slope + bad.rho) * i128::from(q) < Ratio::from(i128::from(error.order()));
        let long = error.factor[y] + error.depth > ring.degrees / 2;
        if !long
            && !bad
                .as_ref()
                .is_some_and(|bad| seen(bad) || bad.slope * i128::from(q) < Ratio::from(i128::from(error.factor[x])))
        {
            return Err(Stop::Imprecise("whether a divisor is good or bad"));
        }
    }
    if hidden.is_some() || cleaning.horizon < u32::MAX {
        ring.guess();
    }
    Ok(bad)
}

impl Cleaning<'_> {
    fn run(&mut self) -> Attempt<Option<Bad>> {
        let (x, y, z, q, field) = (self.x, self.y, self.z, self.q, self.ring.field);
        while let Some(r) = self.h.support().filter(|m| m[z] == 0).map(|m| m[x]).min() {
            let in_layer = |m: &Monomial| m[z] == 0 && m[x] == r;
            let lowest = self.h.support().filter(|m| in_layer(m)).map(|m| m[y]).min().unwrap_or(0);
            // A unit does not change the lowest term, so most divisors need no Weierstrass form.
            let layer =
                if r % q != 0 || lowest % q != 0 { self.h.filter(in_layer) } else { self.weierstrass_layer(r)? };
            if let Some((monomial, coefficient)) = layer.terms().iter().find(|(m, _)| r % q != 0 || m[y] % q != 0) {
                field.is_zero(coefficient)?;
                let per_level = |n: u32| Ratio::new(n.into(), q.into());
                return Ok(Some(Bad { slope: per_level(r), rho: per_level(monomial[y]) }));
            }
            self.clean(r, &layer)?;
        }
        Ok(None)
    }

    /// x^r·g(y), the initial form of the Weierstrass coefficient a_q along the divisor.
    fn weierstrass_layer(&mut self, r: u32) -> Attempt<Poly> {
        let (x, y, z, q, ring) = (self.x, self.y, self.z, self.q, self.ring);
        // For r > 0 the generator is a unit times z^q on the divisor, and only that unit's value at z = 0 matters.
        let relevant = |m: &Monomial| if r == 0 { m[x] == 0 } else { (m[x], m[z]) == (0, q) || (m[x], m[z]) == (r, 0) };
        let model = self.h.filter(relevant);
        let lift = Monomial::power(x, if r == 0 { 0 } else { q });
        let divisor = model.map_monomials(|m| Some(if m[z] == 0 { m.times(&lift) } else { *m }), ring.field)?;
        let long = ring.longer(2 * q.min(8));
        let power = normal_form(
            &Poly::term(Monomial::power(z, q), Scalar::ONE).into(),
            &[Leading::new(divisor.into(), q, z, ring)?],
            long,
        )?;
        if let Some(error) = power.error() {
            self.horizon = self.horizon.min(error.order() - lift[x] - r);
        }
        let known = power.restricted(VarSet::EMPTY.with(z)).poly().quotient_by(&lift);
        Ok(known.filter(|m| m[y] < self.horizon).neg(ring.field))
    }

    /// Removes the layer of x^r, which is a q-th power, by a change of z.
    fn clean(&mut self, r: u32, layer: &Poly) -> Attempt<()> {
        let (x, y, z, q, field) = (self.x, self.y, self.z, self.q, self.ring.field);
        let root = match power_root(layer, q, &KnownRoots::new(), field)? {
            Ok(root) => root,
            Err(_) => {
                // The Frobenius twist of the surface has the same invariants, and its coefficients have their roots.
                self.h = self.h.map_powers(q, field)?;
                layer.map_monomials(|m| Some(Monomial::new(m.exponents().map(|e| e / q))), field)?
            }
        };
        let value = Poly::variable(z).sub(&root, field);

        let mut cleaned = Poly::ZERO;
        // This and all later changes put at least x^(r/q) for z.
        let weight = |m: &Monomial| u64::from(m[x]) + u64::from(m[z]) * u64::from(r / q);
        let wide = |m: &Monomial| weight(m) < self.ceiling.into() && m[y] < self.horizon;
        let coefficients = self.h.filter(wide).coefficients_in(z);
        for power in (0..=coefficients.keys().last().copied().unwrap_or(0)).rev() {
            cleaned = cleaned
                .mul_where(&value, u32::MAX, wide, field)?
                .add(coefficients.get(&power).unwrap_or(&Poly::ZERO), field);
        }
        // What is left of the layer comes from the terms of the root that were cut.
        let left_over = |m: &Monomial| (m[z] == 0 && m[x] <= r) || (m[x] == 0 && m[z] < q);
        // Those terms reach further layers through the powers of z that are no q-th powers.
        let polluted = self.horizon < u32::MAX && self.h.support().any(|m| m[z] % q != 0);
        self.h = cleaned.filter(|m| !left_over(m) && wide(m) && !(polluted && m[y] >= self.horizon / q));
        Ok(())
    }
}
