//! The paper's algorithm, for as long as `short` makes no progress.
//!
//! What stalls a play is mostly one bent centre, whose equations the algorithm finds. So `short` tries again at each point after
//! it. Every play still ends: it is a part of one of the algorithm's, and then one of `short` that has ended.

use crate::certificate::Algorithm;
use crate::solver::invariant::History;
use crate::solver::search::{Point, Site, Strategy, Tree};
use crate::solver::stop::Attempt;
use crate::solver::strategy::paper::Paper;

/// The subtree at a point, or `None` if the play stalls.
pub type Trial = fn(&Site, &Point) -> Attempt<Option<Tree>>;

#[derive(Clone, Copy)]
struct Relay<'a> {
    paper: Paper<'a>,
    trial: Trial,
    /// The blowups after which the algorithm goes on alone.
    left: u32,
}

/// The subtree when the algorithm starts at this point, with the present boundary. The `trial` is made after each of its first
/// `blowups`.
pub fn take_over(site: &Site, point: &Point, trial: Trial, blowups: u32) -> Attempt<Tree> {
    let history = History::new(Algorithm::New, site.ring().field.characteristic());
    Relay { paper: Paper::start(&history), trial, left: blowups }.play(site, point.clone().afresh())
}

impl Relay<'_> {
    fn play(&self, site: &Site, point: Point) -> Attempt<Tree> {
        let Some(left) = self.left.checked_sub(1) else { return self.paper.play(site, point, true) };
        let position = self.paper.position(site, point)?;
        position.settle(|position| position.prescribe(site, &Relay { paper: position.paper(), left, ..*self }))
    }
}

impl Strategy for Relay<'_> {
    fn grow(&self, site: &Site) -> Attempt<Tree> {
        let point = self.paper.point(site)?;
        (self.trial)(site, &point)?.map_or_else(|| self.play(site, point), Ok)
    }
}
