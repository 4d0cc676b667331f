//! Weaving `inv_classic` (§3.3).

use super::leading::leading_generators;
use super::stage::weak_order;
use super::weave::LastYear;
use super::{Stage, Weave, rational};
use crate::algebra::{Ratio, Var};
use crate::certificate::{ClassicUnit, Strand, WeakOrder};
use crate::verifier::local::{Basis, Element, Precision, Variety};
use crate::verifier::place::Place;
use crate::verifier::stop::{Checked, Stop};

pub fn weave(place: &Place, last_year: LastYear, precision: Precision) -> Checked<Weave> {
    let (ring, frame) = (place.ring(precision), &place.frame);
    let count = |n: usize| u32::try_from(n).unwrap_or(u32::MAX);
    let mut variety = Variety::new(ring);
    let (mut units, mut stages) = (Vec::new(), Vec::new());
    let (mut generators, mut divisors) = (place.generators(precision)?.into_owned(), frame.boundary());
    // Last year's stages from this one on, as long as the units before it are as last year.
    let mut history = last_year.stages;
    loop {
        let dimension = count(place.setting.dimension() - variety.codimension());
        let born = history.first().map_or(frame.year, |last| last.born);
        let young = match history.first() {
            Some(last) => last.young_after(last_year.centre, &frame.split(&divisors, born).0, frame)?,
            None => Vec::new(),
        };
        let weak_order = weak_order(&generators, &Basis::default(), &young, ring)?;
        let last = history.first().filter(|last| last.weak_order == weak_order);
        let companion_born = last.map_or(frame.year, |last| last.companion_born);
        let (contacts, higher, aged, companion) = Default::default();
        let mut stage =
            Stage { born, contacts, higher, generators, weak_order, young, aged, companion, companion_born };
        let value = match weak_order {
            WeakOrder::Finite(value) if value > Ratio::ZERO => value,
            _ => {
                units.push(ClassicUnit { dimension, weak_order, old: None });
                stages.push(stage);
                let coordinates = variety.coordinates(place.setting.dimension());
                return Ok(Weave { strand: Strand::Classic(units), stages, coordinates });
            }
        };
        (divisors, stage.aged) = frame.split(&divisors, companion_born);
        units.push(ClassicUnit { dimension, weak_order, old: Some(count(stage.aged.len())) });

        if let Some(last) = last {
            stage.contacts = variety.restrict_all(place.transform(&last.contacts, precision)?)?;
            stage.companion = variety.restrict_all(place.transform(&last.companion, precision)?)?;
        } else {
            stage.companion =
                rational::split_tight(rational::residual(&stage.generators, &stage.young, value, ring.field)?, ring)?;
            for contact in leading_generators(&stage.companion, 1, ring)? {
                stage.contacts.push(contact.element(&stage.companion, ring)?);
            }
            stage.companion.extend(rational::monomial_element(&stage.young, value, ring.field)?);
        }
        variety.cut(
            stage.contacts.first().ok_or(Stop::Unexpected("there is a hypersurface of maximal contact"))?,
            &divisors,
        )?;

        history = if last.is_some_and(|last| last.aged.len() == stage.aged.len()) { &history[1..] } else { &[] };
        generators = match history.first() {
            Some(next) => variety.restrict_all(place.transform(&next.generators, precision)?)?,
            None => {
                let old = stage.aged.iter().map(|&var| Element::variable(var));
                let modified: Vec<Element> = stage.companion.iter().cloned().chain(old).collect();
                let pivot: Vec<Var> = variety.pivots().last().into_iter().collect();
                rational::coefficients(&modified, &pivot, &variety, ring)?
            }
        };
        stages.push(stage);
    }
}
