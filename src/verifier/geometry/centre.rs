//! The rules `centre`, `permissible` and `strict-centre`.

use super::Setting;
use crate::algebra::Var;
use crate::certificate::Name;
use crate::verifier::Rule;
use crate::verifier::local::Precision;
use crate::verifier::place::Place;
use crate::verifier::stop::Checked;
use crate::verifier::vars::Vars;

/// The centre lists distinct variables, at least one. Returns them in the problem's order.
pub fn centre(names: &[Name], setting: &Setting) -> Checked<Vars> {
    Rule::Centre.demands(!names.is_empty(), || "the centre lists no coordinate")?;
    let mut vars = Vars::default();
    for name in names {
        let var = setting.var(name).ok_or_else(|| Rule::Centre.fails(format!("{name} is not a variable")))?;
        Rule::Centre.demands(!vars.contains(&var), || format!("the centre lists {name} twice"))?;
        vars.push(var);
    }
    vars.sort_unstable();
    Ok(vars)
}

/// Each generator has order at least its level along the centre.
pub fn permissible(place: &Place, centre: &[Var], precision: Precision) -> Checked {
    for (index, generator) in place.generators(precision)?.iter().enumerate() {
        Rule::Permissible.demands(generator.is_singular_along(centre, &place.field)?, || {
            let (order, level) = (generator.order_bound_along(centre), generator.level);
            let centre = place.setting.subspace(centre);
            format!("generator {} has order {order} along {centre}, below its level {level}", index + 1)
        })?;
    }
    Ok(())
}

/// No component of the strict transform is blown away, unless it is a simple one and a boundary divisor. Returns the
/// multiplicity along the centre, or 0 for the goal `order`.
pub fn strict_centre(place: &Place, centre: &[Var], precision: Precision) -> Checked<u32> {
    if !place.setting.has_strict_transform() {
        return Ok(0);
    }
    let multiplicity = place.equations(precision)?[0].order_along(centre, &place.field)?;
    if let [var] = *centre {
        let allowed = u32::from(place.frame.divisors[var].is_some());
        Rule::StrictCentre.demands(multiplicity <= allowed, || {
            format!(
                "{} is a component of the strict transform, of multiplicity {multiplicity}",
                place.setting.subspace(centre)
            )
        })?;
    }
    Ok(multiplicity)
}

/// Whether the centre lies over the singular locus of the hypersurface, given that the centres above it do.
pub fn is_over_singular_locus(place: &Place, centre: &[Var], multiplicity: u32) -> bool {
    multiplicity > 1 || centre.iter().any(|&var| place.frame.divisors[var] > Some(0))
}
