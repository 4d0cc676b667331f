//! The hypotheses of the lemma on endgames (`spec/invariants.md`, "Endgames").

use super::Weave;
use super::leading::sigma;
use crate::algebra::Ratio;
use crate::certificate::{NewUnit, Strand, WeakOrder};
use crate::verifier::Rule;
use crate::verifier::geometry::Endgame;
use crate::verifier::place::Place;
use crate::verifier::stop::Checked;

/// The weave at a singular endgame is the one that its exponents determine.
pub fn endgame(&Endgame { divisors, residual }: &Endgame, weave: &Weave, place: &Place) -> Checked {
    let level = place.setting.generators[0].1;
    Rule::Endgame.demands(residual < level, || "the weak order of an endgame must be below 1")?;
    let unit = |codimension: usize, order: u32| NewUnit {
        sigma: sigma(place.setting.dimension() - codimension, std::iter::empty(), place.field.characteristic()),
        weak_order: WeakOrder::Finite(Ratio::new(order.into(), level.into())),
        aged: 0,
    };
    let strand = Strand::New(std::iter::once(unit(0, residual)).chain((residual > 0).then(|| unit(1, 0))).collect());
    let has_exponents = weave.stages.iter().zip([level, level - residual]).all(|(stage, level)| {
        stage.young.iter().all(|young| young.mu == Ratio::new(divisors[young.var].into(), level.into()))
    });
    Rule::Endgame.demands(
        weave.strand == strand && has_exponents,
        || "the weave is not in the monomial case of inv_new that the exponents determine",
    )
}
