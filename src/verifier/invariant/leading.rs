//! The leading generator system of a saturation, found from initial forms (§4.2, Proposition 1).

use crate::algebra::{Monomial, Poly, Var};
use crate::certificate::Sigma;
use crate::verifier::local::{Basis, Element, Ring};
use crate::verifier::stop::{Checked, Stop};

/// A leading generator, as a derivative of a generator.
pub struct Derivative {
    pub of: usize,
    pub by: Monomial,
    pub level: u32,
}

impl Derivative {
    pub fn element(&self, generators: &[Element], ring: Ring) -> Checked<Element> {
        let generator = &generators[self.of];
        if self.by == Monomial::ONE {
            return Ok(generator.clone());
        }
        let element = Element::new(generator.expand(ring)?.hasse(&self.by, ring.field)?, self.level, ring.field)?;
        element.ok_or(Stop::Unexpected("a leading generator is not zero"))
    }
}

/// Whether the order of an element of a stage may be its level. Only such elements have a part in the leading algebra.
pub fn is_tight(element: &Element, ring: Ring) -> Checked<bool> {
    if !element.is_singular(ring.field)? {
        return Err(Stop::Unexpected("every stage is singular at the point"));
    }
    Ok(element.order_bound() == element.level)
}

/// Leading generators of the saturation of `generators`, in `dimension` variables, by increasing level. Simple ones are preferred.
///
/// The forms of degree q in the leading algebra are spanned by derivatives of initial forms and by products of lower forms, so a
/// derivative is a new leading generator if it is not in the ideal of those found before.
pub fn leading_generators(generators: &[Element], dimension: usize, ring: Ring) -> Checked<Vec<Derivative>> {
    let mut tight: Vec<(usize, Option<Poly>)> = Vec::new();
    for (index, generator) in generators.iter().enumerate() {
        if is_tight(generator, ring)? {
            tight.push((index, None));
        }
    }
    tight.sort_by_key(|&(index, _)| {
        let generator = &generators[index];
        (!generator.factors.is_empty(), generator.level, !generator.is_exact(), terms_above(generator, &Monomial::ONE))
    });
    let variable =
        |index: usize| Some(&generators[index]).filter(|e| e.level == 1 && e.factors.is_empty()).map(|e| e.monomial);
    if tight.iter().all(|&(index, _)| variable(index).is_some()) {
        tight.sort_by_key(|&(index, _)| variable(index));
        tight.dedup_by_key(|(index, _)| variable(*index));
        return Ok(tight
            .iter()
            .take(dimension)
            .map(|&(of, _)| Derivative { of, by: Monomial::ONE, level: 1 })
            .collect());
    }
    let (mut basis, mut found) = (Basis::default(), Vec::new());
    let highest = tight.iter().map(|&(index, _)| generators[index].level).max().unwrap_or(0);
    let levels = std::iter::successors(Some(1u32), |level| level.checked_mul(ring.field.characteristic()));
    for level in levels.take_while(|level| (1..=highest).contains(level)) {
        for (of, form) in tight.iter_mut().filter(|(index, _)| generators[*index].level >= level) {
            let form = match form {
                Some(form) => form,
                None => form.insert(generators[*of].lowest_form(ring.field)?),
            };
            let mut operators = operators(form, level, ring)?;
            operators.sort_by_cached_key(|by| terms_above(&generators[*of], by));
            for by in operators {
                let derivative = if by == Monomial::ONE { form.clone() } else { form.hasse(&by, ring.field)? };
                if basis.insert(derivative.into(), level, &[], ring)? {
                    found.push(Derivative { of: *of, by, level });
                    if found.len() == dimension {
                        return Ok(found);
                    }
                }
            }
        }
    }
    Ok(found)
}

/// About how many terms a derivative of the element has.
fn terms_above(element: &Element, by: &Monomial) -> usize {
    let known = element.factors.iter().flat_map(|(factor, _)| factor.known().support());
    known.filter(|m| by.divides(&m.times(&element.monomial))).count()
}

/// The derivatives that may take `form` to a form of degree `degree` that is not zero.
fn operators(form: &Poly, degree: u32, ring: Ring) -> Checked<Vec<Monomial>> {
    if form.degree_bound() == degree {
        return Ok(vec![Monomial::ONE]);
    }
    let mut operators = Vec::new();
    for monomial in form.support() {
        let mut partial = vec![(*monomial, degree)];
        let mut later = monomial.degree();
        for var in monomial.variables() {
            later -= monomial[var];
            partial = keeping(&partial, var, later, ring)?;
        }
        operators.extend(partial.into_iter().map(|(by, _)| by));
    }
    operators.sort_unstable();
    operators.dedup();
    Ok(operators)
}

/// The ways to leave a power of `var` undifferentiated, when the later variables can make up a degree of `later`.
fn keeping(partial: &[(Monomial, u32)], var: Var, later: u32, ring: Ring) -> Checked<Vec<(Monomial, u32)>> {
    let mut ways = Vec::new();
    for (by, wanted) in partial {
        let range = wanted.saturating_sub(later)..=by[var].min(*wanted);
        ring.field.budget().charge(range.size_hint().0)?;
        let survives =
            |kept: &u32| ring.field.characteristic() == 0 || !ring.field.binomial(by[var], *kept).is_identically_zero();
        ways.extend(range.filter(survives).map(|kept| (by.with(var, by[var] - kept), wanted - kept)));
        ring.field.budget().admit(0, ways.len())?;
    }
    Ok(ways)
}

/// σ, for a subvariety of this dimension and leading generators of these levels on it.
pub fn sigma(dimension: usize, levels: impl Iterator<Item = u32> + Clone, characteristic: u32) -> Sigma {
    let highest = levels.clone().max().unwrap_or(1);
    let bounds = std::iter::successors(Some(1u32), |bound| bound.checked_mul(characteristic));
    let entry = |bound| dimension - levels.clone().filter(|&level| level <= bound).count();
    let entries = bounds.take_while(|bound| (1..=highest).contains(bound)).map(entry);
    Sigma::new(entries.map(|entry| u32::try_from(entry).unwrap_or(u32::MAX)).collect())
}
