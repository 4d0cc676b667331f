//! The point of the search, as each chart that holds it sees it.
//!
//! A chart blows up one centre for all its points. If that misses our point, the blowup is an isomorphism there, and the
//! point moves on to the charts above without a step of the search.

use super::atlas::{Atlas, Centre, Source};
use super::germs::{Germ, Germs};
use super::literal::Inverse;
use super::obstacle::{Lack, Obstacle, Place};
use crate::algebra::Monomial;
use crate::certificate::Scope;
use crate::solver::series::{Blowup, Jet, Ring};
use crate::solver::stop::Attempt;

/// A chart that holds the point.
#[derive(Clone)]
pub struct Sight {
    pub chart: usize,
    /// The chart's variables, and then the generators of its centre, as functions in the frame.
    germs: Germs,
    variables: usize,
}

impl Sight {
    /// The first chart, at the origin.
    pub fn root(dimension: usize) -> Self {
        Self { chart: 0, germs: Germs::frame(dimension), variables: dimension }
    }

    fn generators(&self) -> &[Germ] {
        &self.germs.list[self.variables..]
    }

    /// The equations of the chart's centre.
    pub fn equations(&self) -> impl Iterator<Item = &Jet> {
        self.generators().iter().map(|germ| &germ.body)
    }

    pub fn is_exact(&self) -> bool {
        self.germs.is_exact()
    }

    pub fn changed(&self, inverse: &Inverse, ring: Ring) -> Attempt<Self> {
        Ok(Self { germs: self.germs.changed(inverse, ring)?, ..*self })
    }

    pub fn place(&self, atlas: &Atlas, scope: &Scope, ring: Ring) -> Attempt<Place> {
        let values = self.germs.list[..self.variables].iter().map(|germ| self.germs.value(germ, ring));
        Place::new(self.chart, &atlas[self.chart].vars, &values.collect::<Attempt<Vec<_>>>()?, scope)
    }

    /// The charts of this chart's blowup that hold the point. The generators have no common zero there.
    fn above(&self, atlas: &Atlas, ring: Ring) -> Attempt<Vec<Self>> {
        let mut sights = Vec::new();
        for &chart in &atlas[self.chart].children {
            let generator = &self.generators()[atlas[chart].divisor];
            if ring.field.is_zero(&generator.residue()?)? {
                continue;
            }
            let mut germs = self.germs.clone();
            let inverse = germs.invert(generator.clone(), ring)?;
            let list = atlas[chart].sources.iter().map(|source| match *source {
                Source::Variable(k) => Ok(self.germs.list[k].clone()),
                Source::Quotient(j) => germs.times(&self.generators()[j], &inverse, ring),
            });
            let list: Vec<Germ> = list.collect::<Attempt<_>>()?;
            sights.push(Self { chart, variables: list.len(), germs: germs.replaced(list) });
        }
        Ok(sights)
    }
}

/// Where the point is found in the charts.
#[derive(Default)]
pub struct Sights {
    /// The charts whose centres pass through the point.
    pub centred: Vec<Sight>,
    /// The charts that hold the point and lead no further.
    ended: Vec<(Sight, Lack)>,
}

impl Sights {
    /// The sights at a point of `blowup`, from those at the point below it. Without a chart that is a starting point.
    pub fn at(below: &[Sight], blowup: Blowup, atlas: &Atlas, ring: Ring) -> Attempt<Self> {
        let (mut sights, mut pending) = (Self::default(), Vec::new());
        for sight in below {
            let mut sight = Sight { germs: sight.germs.pulled_back(blowup, ring)?, ..*sight };
            let Some(divisor) = blowup.chart else {
                pending.push(sight);
                continue;
            };
            for generator in &mut sight.germs.list[sight.variables..] {
                generator.body = generator.body.over(&Monomial::power(divisor, 1))?;
            }
            pending.extend(sights.pass(sight, atlas, ring)?);
        }
        while let Some(mut sight) = pending.pop() {
            ring.field.budget().check()?;
            let generators = match &atlas[sight.chart].centre {
                Centre::Given { generators, .. } => generators,
                centre => {
                    sights
                        .ended
                        .push((sight, if matches!(centre, Centre::Final) { Lack::Final } else { Lack::Centre }));
                    continue;
                }
            };
            for generator in generators {
                sight.germs.list.push(sight.germs.evaluate(generator, ring)?);
            }
            let residues = sight.generators().iter().map(Germ::residue).collect::<Attempt<Vec<_>>>()?;
            if ring.field.all_zero(&residues)? {
                sights.centred.push(sight);
            } else {
                pending.extend(sights.pass(sight, atlas, ring)?);
            }
        }
        sights.centred.sort_by_key(|sight| sight.chart);
        Ok(sights)
    }

    /// The sights above `sight`, which has ended if there is none.
    fn pass(&mut self, sight: Sight, atlas: &Atlas, ring: Ring) -> Attempt<Vec<Sight>> {
        let above = sight.above(atlas, ring)?;
        self.ended.extend(above.is_empty().then_some((sight, Lack::Chart)));
        Ok(above)
    }

    /// Why the point cannot be blown up: no chart has a centre for it, or one claims that it needs none.
    pub fn obstacle(&self, atlas: &Atlas, scope: &Scope, ring: Ring) -> Attempt<Option<Obstacle>> {
        let blocking = self.ended.iter().filter(|(_, lack)| self.centred.is_empty() || matches!(lack, Lack::Final));
        let Some((sight, lack)) = blocking.min_by_key(|(sight, _)| sight.chart) else { return Ok(None) };
        Ok(Some(Obstacle::NoCentre { place: sight.place(atlas, scope, ring)?, lack: *lack }))
    }
}
