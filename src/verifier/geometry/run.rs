//! The rule `run`, as far as it needs no invariant.

use crate::algebra::Monomial;
use crate::certificate::{Child, Year};
use crate::verifier::Rule;
use crate::verifier::local::Precision;
use crate::verifier::place::{Frame, Place};
use crate::verifier::stop::{Checked, Stop};

/// No run ends in a later year, which leaves room for the nodes below it.
const LAST_YEAR: Year = 1 << 31;

/// A run that has passed the rule.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub first: &'a Place<'a>,
    /// How often each divisor is blown up.
    pub counts: Monomial,
    /// The frame at the end. Unless the invariant layer sets it, the divisors are taken in the order of the variables.
    pub frame: Frame,
    /// The precision that the rule needed.
    pub precision: Precision,
}

/// The divisors in the run of `child` pass through its point `first`, and divide each generator often enough.
pub fn run<'a>(child: &Child, first: &'a Place<'a>, precision: Precision) -> Checked<Run<'a>> {
    Rule::Run.demands(child.chart.is_some(), || "a starting point has a run")?;
    Rule::Run.demands(!first.setting.has_strict_transform(), || "a run needs the goal `order`")?;
    let mut counts = Monomial::ONE;
    for (name, &count) in &child.run {
        let divisor = first.setting.var(name).filter(|&var| first.frame.divisors[var].is_some());
        let var = divisor.ok_or_else(|| Rule::Run.fails(format!("{name} is no boundary divisor through the point")))?;
        Rule::Run.demands(count > 0, || format!("the count of {name} is 0"))?;
        for (index, generator) in first.equations(precision)?.iter().enumerate() {
            let needed = u64::from(count) * u64::from(generator.level);
            if u64::from(generator.order_bound_along(&[var])) < needed {
                let (number, order) = (index + 1, generator.order_along(&[var], &first.field)?);
                let message = format!("generator {number} has order {order} along {name}, and the run needs {needed}");
                return Err(Rule::Run.fails(message));
            }
        }
        counts = counts.with(var, count);
    }
    let mut frame = first.frame;
    if frame.year.saturating_add(counts.degree()) > LAST_YEAR {
        return Err(Stop::Unsupported("a play has more than 2^31 blowups".into()));
    }
    for var in counts.variables() {
        frame.year += counts[var];
        frame.divisors[var] = Some(frame.year);
    }
    Ok(Run { first, counts, frame, precision })
}
