//! The hypotheses of the lemma on endgames (`spec/invariants.md`, "Endgames").

use super::Weave;
use super::leading::sigma;
use crate::algebra::{Monomial, Ratio};
use crate::certificate::{NewUnit, Strand, WeakOrder};
use crate::verifier::Rule;
use crate::verifier::place::Place;
use crate::verifier::stop::Checked;

/// The weave at a singular point, where the generator is `monomial`, is the one that its exponents determine.
pub fn endgame(monomial: &Monomial, weave: &Weave, place: &Place) -> Checked {
    let (level, boundary) = (place.setting.generators[0].1, place.frame.boundary());
    let others = monomial.variables().filter(|var| !boundary.contains(var)).count();
    let residual = monomial.degree() - monomial.degree_in(&boundary);
    Rule::Endgame.demands(
        others <= 1 && residual < level,
        || "apart from the boundary, the monomial is no power of one coordinate with an exponent below the level",
    )?;
    let unit = |codimension: usize, order: u32| NewUnit {
        sigma: sigma(place.setting.dimension() - codimension, std::iter::empty(), place.field.characteristic()),
        weak_order: WeakOrder::Finite(Ratio::new(order.into(), level.into())),
        aged: 0,
    };
    let strand = Strand::New(std::iter::once(unit(0, residual)).chain((residual > 0).then(|| unit(1, 0))).collect());
    let has_exponents = weave.stages.iter().zip([level, level - residual]).all(|(stage, level)| {
        stage.young.iter().all(|young| young.mu == Ratio::new(monomial[young.var].into(), level.into()))
    });
    Rule::Endgame.demands(
        weave.strand == strand && has_exponents,
        || "the weave is not in the monomial case of inv_new that the exponents determine",
    )
}
