//! The fibre of one blowup, cut into strata by the boundary and the strict transform.

use super::euler::{self, Euler};
use crate::algebra::{Field, Monomial, Poly, Var};
use crate::verifier::observer::{Checked, Parent};

/// What the census needs of a fibre.
pub struct Fibre {
    /// Whether the point that is blown up lies on the strict transform.
    pub is_over_strict: bool,
    /// The strata in which some part has χ ≠ 0.
    pub strata: Vec<Stratum>,
}

impl Fibre {
    /// `is_smooth` says that the strict transform is known to cut the fibre in a smooth hypersurface that crosses the boundary
    /// normally. `field` is that of the point.
    pub fn over(parent: &Parent, is_smooth: bool, field: &Field) -> Checked<Self> {
        let cone = cone(parent)?;
        let is_over_strict = parent.multiplicity > 0 || field.is_zero(&cone.coefficient(&Monomial::ONE))?;
        Ok(Self { is_over_strict, strata: strata(parent, &cone, is_smooth, field)? })
    }
}

/// The points of a fibre at which exactly these boundary coordinates of the centre vanish.
pub struct Stratum {
    pub zeros: Vec<Var>,
    /// χ of the part off the strict transform.
    pub off: Euler,
    /// χ of the part on it.
    pub on: Euler,
}

/// The equation of the strict transform on the fibre: a form in the coordinates of the centre, which is zero if the strict
/// transform holds the whole fibre, and 1 if the goal has no strict transform.
fn cone(&Parent { place, multiplicity, mut precision, .. }: &Parent) -> Checked<Poly> {
    if !place.setting.has_strict_transform() {
        return Ok(Poly::one());
    }
    precision.climb(|precision| {
        let strict = &place.equations(precision)?[0];
        if strict.order_bound() > multiplicity { Ok(Poly::ZERO) } else { strict.lowest_form(&place.field) }
    })
}

fn strata(parent: &Parent, cone: &Poly, is_smooth: bool, field: &Field) -> Checked<Vec<Stratum>> {
    let is_boundary = |var: &Var| parent.place.frame.divisors[*var].is_some();
    let boundary: Vec<Var> = parent.centre.iter().copied().filter(is_boundary).collect();
    let closure = |zeros: Vec<Var>| {
        let vars: Vec<Var> = parent.centre.iter().copied().filter(|var| !zeros.contains(var)).collect();
        let on = euler::projective(cone, &vars, is_smooth, field)?;
        Ok(Stratum { zeros, off: euler::count(vars.len()) - on, on })
    };
    let mut strata: Vec<Stratum> = euler::subsets(&boundary).map(closure).collect::<Checked<_>>()?;
    // From closures to strata, by taking away one divisor at a time.
    for bit in (0..boundary.len()).map(|position| 1 << position) {
        for set in (0..strata.len()).filter(|set| set & bit == 0) {
            strata[set].off -= strata[set | bit].off;
            strata[set].on -= strata[set | bit].on;
        }
    }
    strata.retain(|stratum| (stratum.off, stratum.on) != (0, 0));
    Ok(strata)
}
