//! The rule `endgame`, as far as it needs no invariant.

use crate::algebra::Monomial;
use crate::verifier::Rule;
use crate::verifier::local::Precision;
use crate::verifier::place::Place;
use crate::verifier::stop::Checked;

/// A generator that is a unit times a monomial in the boundary divisors and one further coordinate.
pub struct Endgame {
    pub divisors: Monomial,
    /// The exponent of the further coordinate.
    pub residual: u32,
}

/// The one generator is a unit times a monomial, if need be with a factor of order 1 for a coordinate.
pub fn endgame(place: &Place) -> Checked<Endgame> {
    let (setting, field, boundary) = (place.setting, &place.field, place.frame.boundary());
    Rule::Endgame.demands(!setting.has_strict_transform(), || "an endgame needs the goal `order`")?;
    Rule::Endgame.demands(setting.generators.len() == 1, || "an endgame needs a problem with one generator")?;
    Precision::default().climb(|precision| {
        let (generator, mut divisors) = (&place.equations(precision)?[0], Monomial::ONE);
        for &var in boundary.iter() {
            divisors = divisors.with(var, generator.order_along(&[var], field)?);
        }
        let residual = generator.order(field)? - divisors.degree();
        let mut is_monomial = residual == 0;
        if residual == 1 {
            let form = generator.lowest_form(field)?;
            let transversal = form.terms().iter().filter(|(m, _)| m.degree_in(&boundary) < m.degree());
            is_monomial = !field.all_zero(transversal.map(|(_, c)| c))?;
        }
        for var in (0..setting.dimension()).filter(|var| residual > 1 && !boundary.contains(var)) {
            is_monomial = is_monomial || generator.order_along(&[var], field)? == residual;
        }
        Rule::Endgame.demands(is_monomial, || match residual {
            1 => "apart from its boundary divisors, the generator has no normal crossings with the boundary".into(),
            _ => format!(
                "apart from its boundary divisors, the generator has order {residual} and is no power of a coordinate"
            ),
        })?;
        Ok(Endgame { divisors, residual })
    })
}
