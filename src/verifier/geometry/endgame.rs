//! The rule `endgame`, as far as it needs no invariant.

use crate::algebra::Monomial;
use crate::verifier::Rule;
use crate::verifier::local::Precision;
use crate::verifier::place::Place;
use crate::verifier::stop::Checked;

/// The one generator is a unit times a monomial, which is returned.
pub fn endgame(place: &Place) -> Checked<Monomial> {
    let setting = place.setting;
    Rule::Endgame.demands(!setting.is_embedded(), || "an endgame needs the goal `order`")?;
    Rule::Endgame.demands(setting.generators.len() == 1, || "an endgame needs a problem with one generator")?;
    Precision::default().climb(|precision| {
        let generator = &place.equations(precision)?[0];
        let mut monomial = Monomial::ONE;
        for var in 0..setting.dimension() {
            monomial = monomial.with(var, generator.order_along(&[var], &place.field)?);
        }
        let (order, degree) = (generator.order(&place.field)?, monomial.degree());
        Rule::Endgame.demands(order == degree, || {
            format!("the generator is no monomial: its order is {order}, and its monomial factor has degree {degree}")
        })?;
        Ok(monomial)
    })
}
