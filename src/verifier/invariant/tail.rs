//! What follows from the last unit: the tail of the monomial case, and the centre (§3.4, §4.4, §5.1 to §5.4).

use super::cleaning::{Cleaned, clean};
use super::fraction;
use super::stage::{Young, basis};
use super::{Stage, Weave};
use crate::algebra::{Monomial, Ratio, Var};
use crate::certificate::{Invariant, Strand, Tail, WeakOrder};
use crate::verifier::local::{Element, Ring};
use crate::verifier::stop::{Checked, Stop};
use crate::verifier::vars::Vars;

/// The centre that the algorithm prescribes.
pub enum Prescribed {
    Point,
    /// Where these divisors meet the locus in which each leading generator has the order of its level.
    Leading(Vars),
    /// The paper leaves this monomial case unsolved.
    Unsolved,
}

/// The monomial case with τ = 1 on a threefold.
pub struct Configuration {
    pub number: u8,
    pub divisors: Vec<Cleaned>,
    /// The leading generator, cleaned, and its pivot.
    pub generator: Element,
    pub pivot: Var,
}

impl Configuration {
    /// The two coordinates on the threefold other than the pivot. At level 1 the threefold is the whole space.
    pub fn axes(&self, weave: &Weave) -> [Var; 2] {
        let coordinates = if self.generator.level == 1 { &[0, 1, 2] } else { &weave.coordinates[..] };
        let mut others = coordinates.iter().copied().filter(|&var| var != self.pivot);
        std::array::from_fn(|_| others.next().unwrap_or(self.pivot))
    }
}

pub struct Conclusion {
    pub value: Invariant,
    pub centre: Prescribed,
    pub configuration: Option<Configuration>,
}

pub fn conclusion(weave: &Weave, dimension: usize, ring: Ring) -> Checked<Conclusion> {
    let Stage { weak_order, young, higher, .. } = &weave.stages[weave.stages.len() - 1];
    let tau = weave.last_leading().count();
    let mut configuration = None;
    let with_gamma = || gamma(young).map(|(tail, divisors)| (Some(tail), Prescribed::Leading(divisors)));
    // The one leading generator on a threefold.
    let on_threefold = match &higher[..] {
        [generator] if tau + 2 == dimension => Some(generator),
        [] if tau == 1 && dimension == 3 => weave.last_leading().next(),
        _ => None,
    };
    let (tail, centre) = match (&young[..], on_threefold) {
        _ if *weak_order == WeakOrder::Infinite => (None, Prescribed::Leading(Vars::default())),
        _ if tau == 0 || matches!(weave.strand, Strand::Classic(_)) => with_gamma()?,
        ([only], _) if tau + 1 == dimension => (Some(Tail::Mu(only.mu)), Prescribed::Point),
        (_, Some(generator)) => {
            let (tail, centre, found) = mon(generator, young, ring)?;
            configuration = Some(found);
            (Some(tail), centre)
        }
        _ if higher.is_empty() => with_gamma()?,
        _ => (None, Prescribed::Unsolved),
    };
    Ok(Conclusion { value: Invariant { strand: weave.strand.clone(), tail }, centre, configuration })
}

/// Γ, and the divisors in Γ₃.
fn gamma(young: &[Young]) -> Checked<(Tail, Vars)> {
    let (mut divisors, mut years, mut sum) = (Vars::default(), Vec::new(), Ratio::ZERO);
    while sum.numer() < sum.denom() {
        // The fewest divisors with the greatest sum are those with the greatest μ; of equal ones, the later give the greater list.
        let others = young.iter().filter(|young| !divisors.contains(&young.var));
        let next = others.max_by(|a, b| fraction::compare(&a.mu, &b.mu).then(a.year.cmp(&b.year)));
        let next = next.ok_or(Stop::Unexpected("the monomial of a singular point has degree at least 1"))?;
        sum = fraction::sum([sum, next.mu])?;
        divisors.push(next.var);
        years.push(next.year);
    }
    years.sort_unstable();
    Ok((Tail::Gamma { sum, years }, divisors))
}

/// `inv_MON` with its centre.
fn mon(generator: &Element, young: &[Young], ring: Ring) -> Checked<(Tail, Prescribed, Configuration)> {
    let vars: Vars = young.iter().map(|young| young.var).collect();
    // At level 1 every divisor is good, and only the views ask for the pivot.
    let pivot = if generator.level == 1 {
        let form = generator.lowest_form(ring.field)?;
        form.support().flat_map(Monomial::variables).find(|var| !vars.contains(var))
    } else {
        basis(std::slice::from_ref(generator), &vars, ring)?.pivots().next()
    };
    let pivot = pivot.ok_or(Stop::Unexpected("the leading generators are transversal to the young divisors"))?;
    let mut cleaned = generator.clone();
    let mut divisors = Vec::new();
    for &young in young {
        divisors.push(if generator.level == 1 {
            Cleaned::good(young)
        } else {
            clean(&mut cleaned, pivot, young, ring)?
        });
    }
    let zero = Ratio::ZERO;
    let (number, entries) = match divisors.iter().map(|divisor| (divisor.rho, divisor.young.mu)).collect::<Vec<_>>()[..]
    {
        [(None, mu)] => (1, vec![zero, zero, mu]),
        [(None, a), (None, b)] => (2, vec![zero, zero, a.min(b), a.max(b)]),
        [(Some(rho), mu)] => (3, vec![rho, zero, mu]),
        [(Some(rho), mu), (None, _)] | [(None, _), (Some(rho), mu)] => (4, vec![rho.min(mu), rho.max(mu)]),
        [(Some(a), _), (Some(b), _)] => (5, vec![a.min(b), a.max(b)]),
        _ => return Err(Stop::Unexpected("the monomial case has one or two young divisors")),
    };
    let curves =
        divisors.iter().filter(|divisor| divisor.slope.numer() >= divisor.slope.denom()).map(|divisor| divisor.young);
    let centre = curves
        .max_by_key(|young| (young.mu, young.year))
        .map_or(Prescribed::Point, |young| Prescribed::Leading(Vars::from_iter([young.var])));
    Ok((Tail::Mon(entries), centre, Configuration { number, divisors, generator: cleaned, pivot }))
}
