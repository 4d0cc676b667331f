//! The comparison of all charts, each after its parent.

use super::charts::{Chart, Charts, Origin};
use super::finding::{Checked, Fault, Finding};
use super::polynomial::Polynomial;
use super::space::{Ring, Space};
use super::{blowup, centre};
use crate::algebra::Field;
use crate::solver::charts::{self as followed, Atlas, Centre};
use crate::verifier::Verdict;
use std::collections::BTreeMap;

/// What the comparison has established.
pub struct Comparison {
    /// The charts that agree with their parents, and whose centres are permissible.
    pub compared: usize,
    /// What is missing, or else the one finding that ended the comparison.
    pub findings: Vec<Finding>,
    /// The centres, unless the comparison was ended.
    pub atlas: Option<Atlas>,
}

#[derive(Default)]
struct Walk<'a> {
    /// The charts so far, by their positions.
    spaces: BTreeMap<usize, Space<'a>>,
    /// Their positions by their paths. These find a parent also in a list from which charts were taken.
    paths: BTreeMap<&'a [[usize; 2]], usize>,
    atlas: Atlas,
    missing: Vec<Finding>,
    /// Whether some chart has shown that others were taken from the list.
    has_shrunk: bool,
}

pub fn compare(charts: &Charts, field: &Field) -> Comparison {
    let mut walk = Walk::default();
    let mut list = charts.list.iter().enumerate();
    let ended =
        list.try_for_each(|(index, chart)| walk.add(index, Ring { chart, field }).map_err(|fault| fault.at(index)));
    let ended = ended.and_then(|()| walk.find_unfinished());
    let compared = walk.spaces.len();
    walk.missing.sort_by_key(|finding| finding.chart);
    match ended {
        Ok(()) => Comparison { compared, findings: walk.missing, atlas: Some(walk.atlas) },
        Err(finding) => Comparison { compared, findings: vec![finding], atlas: None },
    }
}

fn for_solver(poly: &Polynomial) -> followed::Polynomial {
    poly.terms().map(|(monomial, coefficient)| (monomial.powers().collect(), coefficient.clone())).collect()
}

impl<'a> Walk<'a> {
    fn add(&mut self, index: usize, ring: Ring<'a>) -> Checked {
        let Chart { vars, origin, centre, generators, .. } = ring.chart;
        self.atlas.push(followed::Chart { vars: vars.clone(), ..followed::Chart::default() });
        let space = match origin {
            None => Space::root(ring)?,
            Some(origin) => {
                let Some(parent) = self.parent(index, origin)? else { return Ok(()) };
                let sources = blowup::sources(ring, self.spaces[&parent].ring)?;
                let space = blowup::recompute(ring, origin, &sources, &self.spaces[&parent])?;
                (self.atlas[index].divisor, self.atlas[index].sources) = (origin.divisor, sources);
                self.atlas[parent].children.push(index);
                space
            }
        };
        self.atlas[index].centre =
            match centre.as_ref().map(|stored| centre::codimension(&space, stored)).transpose()? {
                None => Centre::Missing,
                Some(None) => Centre::Final,
                Some(Some(codimension)) => {
                    Centre::Given { generators: generators.iter().map(for_solver).collect(), codimension }
                }
            };
        self.paths.insert(origin.as_ref().map_or(&[], |origin| &origin.path), index);
        self.spaces.insert(index, space);
        Ok(())
    }

    fn lacks(&mut self, index: usize, message: impl ToString) {
        self.missing.push(Finding::new(index, Verdict::Incomplete, message));
    }

    /// The position of the chart that `origin` leads to before its last step, if there is one.
    fn parent(&mut self, index: usize, origin: &Origin) -> Checked<Option<usize>> {
        let shown = || format!("{:?}", origin.path);
        if let Some(twin) = self.paths.get(&origin.path[..]) {
            return Err(Fault::wrong(format!("its path is that of chart {}", twin + 1), [("path", shown())]));
        }
        let step = origin.path.split_last().and_then(|(last, before)| Some((*last, *self.paths.get(before)?)));
        let Some((stored, parent)) = step else {
            self.lacks(index, format!("its path {} leads from no chart that was compared", shown()));
            return Ok(None);
        };
        if !matches!(self.atlas[parent].centre, Centre::Given { .. }) {
            let message = format!("its parent, chart {}, is final or has no centre", parent + 1);
            return Err(Fault::wrong(message, [("path", shown())]));
        }
        // Taking charts from the list lowers both numbers, and nothing raises them.
        let found = [parent + 1, self.atlas[parent].children.len() + 1];
        if stored[0] < found[0] || stored[1] < found[1] {
            return Err(Fault::mismatch("the last step of the path", format!("{stored:?}"), format!("{found:?}")));
        }
        if stored != found && !std::mem::replace(&mut self.has_shrunk, true) {
            let steps = format!("its path ends in {stored:?}, and its place in the list gives {found:?}");
            self.lacks(index, format!("charts before it are missing: {steps}"));
        }
        Ok(Some(parent))
    }

    /// Notes the charts without a centre, and those whose blowup has lost a chart.
    fn find_unfinished(&mut self) -> Result<(), Finding> {
        for (&index, space) in &self.spaces {
            let followed::Chart { centre, children, .. } = &self.atlas[index];
            let lack = match centre {
                Centre::Final => None,
                Centre::Missing => Some("it has no centre, and is not marked as final".to_owned()),
                Centre::Given { .. } if children.is_empty() => Some("the list has no chart of its blowup".to_owned()),
                Centre::Given { .. } => {
                    let kept: Vec<usize> = children.iter().map(|&child| self.atlas[child].divisor).collect();
                    blowup::uncovered(space, &kept).map_err(|halt| Fault::from(halt).at(index))?.map(|i| {
                        let generator = space.ring.show(&space.ring.chart.generators[i]);
                        format!(
                            "the charts of its blowup miss points of the strict transform on the new divisor, \
                             which lie in the chart of the generator {generator}"
                        )
                    })
                }
            };
            self.missing.extend(lack.map(|message| Finding::new(index, Verdict::Incomplete, message)));
        }
        Ok(())
    }
}
