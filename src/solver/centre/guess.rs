//! Testing a centre that short series have suggested. A wrong one is cheap to expose, and dear to straighten.

use super::Coordinates;
use super::relation::Graph;
use crate::algebra::{Field, Poly};
use crate::finder::residues::{mapped, modular};
use crate::solver::series::{Leading, Ring, VarSet, reduce};
use crate::solver::stop::{Attempt, Stop};

const OFF_THE_LOCUS: &str = "a centre within the singular locus";

/// The zeros of `equations` and of the coordinates `zero`, on which the `generators` should vanish.
pub struct Guess {
    pub equations: Coordinates,
    pub zero: VarSet,
    pub generators: Vec<Poly>,
}

impl Guess {
    /// The centre as a graph, unless long series show a generator that does not vanish on it.
    pub fn tested<'a>(&self, ring: Ring<'a>) -> Attempt<Graph<'a>> {
        if ring.field.characteristic() > 0 || self.generators.is_empty() {
            return self.long_graph(ring);
        }
        // Over Q the later terms swell, so they are looked at modulo a prime. Any other failure there is the prime's.
        if let Some(field) = modular(ring.field)
            && let Some(image) = self.image(&field)?
            && let Err(stop @ Stop::Imprecise(OFF_THE_LOCUS)) = image.long_graph(ring.over(&field))
        {
            return Err(stop);
        }
        self.graph(ring, 1)
    }

    fn image(&self, field: &Field) -> Attempt<Option<Self>> {
        let mut image = Self { equations: Vec::new(), zero: self.zero, generators: Vec::new() };
        for (pivot, f) in &self.equations {
            let Some(f) = mapped(f, Some, field)? else { return Ok(None) };
            image.equations.push((*pivot, f));
        }
        for f in &self.generators {
            image.generators.extend(mapped(f, Some, field)?);
        }
        Ok(Some(image))
    }

    /// Most wrong guesses show early, where the terms cost little.
    fn long_graph<'a>(&self, ring: Ring<'a>) -> Attempt<Graph<'a>> {
        if !self.generators.is_empty() {
            self.graph(ring, 2)?;
        }
        self.graph(ring, 4)
    }

    /// The graph from series that are `times` as long as usual.
    fn graph<'a>(&self, ring: Ring<'a>, times: u32) -> Attempt<Graph<'a>> {
        let mut system = Vec::new();
        for (pivot, f) in &self.equations {
            system.push(Leading::new(reduce(&f.clone().into(), &system, ring.longer(times))?, 1, *pivot, ring)?);
        }
        let graph = Graph::new(&system, self.zero, ring)?;
        for f in &self.generators {
            if !graph.lies_in(f.clone())? {
                return Err(Stop::Imprecise(OFF_THE_LOCUS));
            }
        }
        Ok(graph)
    }
}
