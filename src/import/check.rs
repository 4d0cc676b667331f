//! From the charts to a verdict.

use super::charts::Charts;
use super::compare::{Comparison, compare};
use super::error::Error;
use super::finding::Finding;
use super::space::Ring;
use crate::algebra::{Budget, Field};
use crate::certificate::{Algorithm, Goal, NodeIndex, Problem, ProblemSpec, ReadLimits};
use crate::prove::{self, Proof};
use crate::solver::charts::{Follower, Obstacle};
use crate::solver::{self, Options};
use crate::verifier::Verdict;
use std::collections::BTreeSet;

/// The points above which the centres are followed. The default is every closed point.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// The coordinates of the one point, as in [`ProblemSpec::at`]; none for every point.
    pub at: Vec<String>,
    /// The minimal polynomial of a name that the coordinates use, such as `a^2+1`.
    pub field: Option<String>,
    /// Bounds on these polynomials and on the equation.
    pub limits: ReadLimits,
}

/// What is known of a result of Singular.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// The problem that the first chart states.
    pub problem: Problem,
    /// The number of charts in the file.
    pub charts: usize,
    /// How many of them agree with their parents, and are final or have no centre or a permissible one.
    pub compared: usize,
    /// What is wrong with the charts, or is missing. No certificate rests on these findings, or on their absence.
    pub findings: Vec<Finding>,
    /// The numbers of the charts whose centres were matched with the certificate's, at some point, by the first terms of
    /// power series alone.
    pub approximate: Vec<usize>,
    /// The certificate with Singular's centres. There is none if a finding rejects the charts, or is undecided.
    pub proof: Option<Proof>,
}

impl Import {
    /// The gravest among the verdicts of the findings and of the certificate.
    pub fn verdict(&self) -> Verdict {
        let proved = self.proof.as_ref().map_or(Verdict::Incomplete, |proof| proof.outcome.verdict());
        let is_found = |verdict: &Verdict| proved == *verdict || self.findings.iter().any(|f| f.verdict == *verdict);
        [Verdict::Rejected, Verdict::Undecided, Verdict::Incomplete].into_iter().find(is_found).unwrap_or(proved)
    }
}

/// Compares each chart with its parent, follows the centres above `region`, and verifies the certificate.
pub fn check(charts: &Charts, region: &Region, options: &Options) -> Result<Import, Error> {
    let spec = ProblemSpec {
        characteristic: charts.characteristic,
        vars: charts.vars().to_vec(),
        goal: Goal::Embedded,
        algorithm: Algorithm::External,
        everywhere: region.at.is_empty(),
        at: region.at.clone(),
        field: region.field.clone(),
        limits: region.limits.clone(),
        ..ProblemSpec::default()
    };
    let problem = Problem::parse(&[charts.equation.to_string()], &spec)?;
    let budget = Budget::new(options.limits.clone(), options.deadline, options.cancel.clone());
    let field = Field::prime(charts.characteristic, budget).expect("the reader has checked the characteristic");
    let Comparison { compared, findings, atlas } = compare(charts, &field);
    let mut import =
        Import { problem, charts: charts.count(), compared, findings, approximate: Vec::new(), proof: None };
    let Some(atlas) = atlas else { return Ok(import) };
    let follower = Follower::new(&import.problem, &atlas);
    let proof = prove::settle(solver::following(&follower, options), options)?;
    let nodes = &proof.certificate.nodes;
    let mut obstacles = nodes.iter().filter_map(|node| follower.obstacle(node));
    if let Some(obstacle) = obstacles.find(|obstacle| matches!(obstacle, Obstacle::Disagreement(_))) {
        import.findings = vec![finding(&obstacle, charts, &field)];
        return Ok(import);
    }
    // The solver may be mistaken that the goal is unmet, so the verifier has to confirm it.
    let gaps: BTreeSet<NodeIndex> = proof.outcome.gaps.iter().map(|gap| gap.node).collect();
    let confirmed = gaps.into_iter().filter_map(|node| follower.obstacle(&nodes[node]));
    import.findings.splice(..0, confirmed.map(|obstacle| finding(&obstacle, charts, &field)));
    import.findings.dedup();
    import.approximate = follower.approximate().into_iter().map(|chart| chart + 1).collect();
    import.proof = Some(proof);
    Ok(import)
}

fn finding(obstacle: &Obstacle, charts: &Charts, field: &Field) -> Finding {
    match obstacle {
        Obstacle::NoCentre { place, .. } => Finding::new(place.chart, Verdict::Incomplete, obstacle),
        Obstacle::Disagreement(sides) => {
            let values = sides.iter().map(|(place, local)| {
                let chart = &charts.list[place.chart];
                let stored = Ring { chart, field }.show_list(&chart.generators);
                (format!("chart {}", place.chart + 1), format!("{stored}, or {local} in common local coordinates"))
            });
            Finding { values: values.collect(), ..Finding::new(sides[0].0.chart, Verdict::Rejected, obstacle) }
        }
    }
}
