//! Recomputing a chart from its parent (`docs/singular.md`, "What is compared").

use super::charts::Origin;
use super::finding::{Checked, Fault};
use super::ideal::Ideal;
use super::polynomial::Polynomial;
use super::space::{Ring, Space};
use crate::algebra::Halt;
use crate::solver::charts::Source;

/// What the variables of a chart are as functions on its parent. Singular says that by their names.
pub fn sources(ring: Ring, parent: Ring) -> Checked<Vec<Source>> {
    let source = |name: &str| {
        let (letter, index) = name.strip_suffix(')')?.split_once('(')?;
        match (letter, index.parse::<usize>().ok()?) {
            ("x", k) if (1..=parent.chart.vars.len()).contains(&k) => Some(Source::Variable(k - 1)),
            ("y", j) if j < parent.chart.generators.len() => Some(Source::Quotient(j)),
            _ => None,
        }
    };
    let (variables, generators) = (parent.chart.vars.len(), parent.chart.generators.len());
    let unknown = |name: &str| {
        let known = format!("x(k) for k from 1 to {variables}, y(j) for j from 0 and below {generators}");
        let message = "a variable stands for no variable of the parent, and for no generator of its centre";
        Fault::wrong(message, [("stored", name.to_owned()), ("possible", known)])
    };
    ring.chart.vars.iter().map(|name| source(name).ok_or_else(|| unknown(name))).collect()
}

/// The stored map from a chart to its parent.
struct Projection<'a> {
    ring: Ring<'a>,
    images: &'a [Polynomial],
}

impl Projection<'_> {
    fn pull(&self, polys: &[Polynomial]) -> Result<Vec<Polynomial>, Halt> {
        polys.iter().map(|poly| poly.substituted(self.images, self.ring.field)).collect()
    }

    /// The strict transform of a subvariety of the parent, which is `ideal` there.
    fn strict(&self, ideal: &Ideal, ambient: &Ideal, equation: &Polynomial) -> Result<Ideal, Halt> {
        let field = self.ring.field;
        ambient.saturated(&self.pull(&ideal.generators(field))?, equation, field)
    }

    /// The ideal of the chart: all relations between its variables, if they are the functions that `sources` names.
    /// `centre` holds the images of the centre's generators, and `equation` that of the new divisor.
    fn ambient(
        &self,
        parent: &Space,
        sources: &[Source],
        centre: &[Polynomial],
        equation: &Polynomial,
    ) -> Checked<Ideal> {
        let Ring { chart, field } = self.ring;
        let mut relations = self.pull(&parent.ambient.generators(field))?;
        let mut sides = Vec::new();
        for (var, source) in sources.iter().enumerate() {
            let (image, meant) = match *source {
                Source::Variable(k) => (&self.images[k], Polynomial::variable(var)),
                Source::Quotient(j) => (&centre[j], equation.mul(&Polynomial::variable(var), field)?),
            };
            relations.push(image.clone().sub(&meant, field)?);
            sides.push((source, image, meant));
        }
        let ambient = Ideal::default().saturated(&relations, equation, field)?;
        let dimension = ambient.codimension(field)?.map(|codimension| chart.vars.len() - codimension);
        if dimension == Some(parent.ring.chart.root_map.len()) {
            return Ok(ambient);
        }
        let stored = Ideal::default().plus(&chart.ambient, field)?;
        for (source, image, meant) in sides {
            if !stored.contains(&image.clone().sub(&meant, field)?, field)? {
                let function = match *source {
                    Source::Variable(k) => format!("variable {}", parent.ring.chart.vars[k]),
                    Source::Quotient(j) => format!("generator {}", parent.ring.show(&parent.ring.chart.generators[j])),
                };
                let what = format!("the image of the parent's {function} under the map to the parent");
                return Err(Fault::mismatch(&what, self.ring.show(image), self.ring.show(&meant)));
            }
        }
        let found = dimension.map_or_else(|| "empty".to_owned(), |dimension| dimension.to_string());
        let what = "the dimension that the map to the parent allows the chart";
        Err(Fault::mismatch(what, found, parent.ring.chart.root_map.len()))
    }
}

/// Compares the chart of `ring` with the chart of the blowup of `parent` that it claims to be.
pub fn recompute<'a>(ring: Ring<'a>, origin: &Origin, sources: &[Source], parent: &Space) -> Checked<Space<'a>> {
    let (Ring { chart, field }, before) = (ring, parent.ring.chart);
    if origin.last_map.len() != before.vars.len() {
        return Err(Fault::mismatch("the length of the map to the parent", origin.last_map.len(), before.vars.len()));
    }
    let projection = Projection { ring, images: &origin.last_map };
    let centre = projection.pull(&before.generators)?;
    let Some(equation) = centre.get(origin.divisor) else {
        let values =
            [("stored", origin.divisor.to_string()), ("generators", parent.ring.show_list(&before.generators))];
        return Err(Fault::wrong(
            "`thisChart`, which counts from 0, names no generator of the parent's centre",
            values,
        ));
    };
    let ambient = projection.ambient(parent, sources, &centre, equation)?;
    let ambient = ring.same_ideal("the ambient space", &chart.ambient, &Ideal::default(), ambient)?;
    let exceptional = ambient.plus(std::slice::from_ref(equation), field)?;
    if !centre.iter().try_fold(true, |all, poly| exceptional.contains(poly, field).map(|is| all && is))? {
        let values = [("centre", ring.show_list(&centre)), ("generator", ring.show(equation))];
        return Err(Fault::wrong(
            "the pullback of the parent's centre is not generated by the chart's generator",
            values,
        ));
    }
    let strict = projection.strict(&parent.strict, &ambient, equation)?;
    let strict = ring.same_ideal("the strict transform", &chart.strict, &ambient, strict)?;
    ring.same_divisor_count(parent.divisors.len() + 1)?;
    let older = parent.divisors.iter().map(|divisor| projection.strict(divisor, &ambient, equation));
    let mut divisors = Vec::new();
    for (recomputed, stored) in older.chain([Ok(exceptional)]).zip(&chart.divisors) {
        divisors.push(ring.same_ideal(&format!("divisor {}", divisors.len() + 1), stored, &ambient, recomputed?)?);
    }
    ring.same_root_map(&ambient, &projection.pull(&before.root_map)?)?;
    Ok(Space { ring, ambient, strict, divisors })
}

/// A generator of the centre whose chart has a point of the strict transform, on the new divisor, that lies in none of the
/// charts of the generators `kept`.
pub fn uncovered(space: &Space, kept: &[usize]) -> Result<Option<usize>, Halt> {
    let Ring { chart, field } = space.ring;
    let quotient = |j: usize| Polynomial::variable(chart.vars.len() + j);
    for (i, equation) in chart.generators.iter().enumerate().filter(|(i, _)| !kept.contains(i)) {
        let others = chart.generators.iter().enumerate().filter(|(j, _)| *j != i);
        let graph = others.map(|(j, generator)| quotient(j).mul(equation, field)?.sub(generator, field));
        let strict = space.strict.saturated(&graph.collect::<Result<Vec<_>, _>>()?, equation, field)?;
        let outside: Vec<Polynomial> = kept.iter().map(|&j| quotient(j)).chain([equation.clone()]).collect();
        if !strict.plus(&outside, field)?.is_whole() {
            return Ok(Some(i));
        }
    }
    Ok(None)
}
