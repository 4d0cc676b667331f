//! Why the charts give no centre at a point.

use crate::algebra::{Poly, Scalar};
use crate::certificate::{Name, Scope};
use crate::solver::stop::Attempt;
use std::fmt;

/// A point of a chart.
#[derive(Clone)]
pub struct Place {
    /// The position of the chart, from 0.
    pub chart: usize,
    /// The coordinates, and what the names in them stand for.
    pub point: String,
}

impl Place {
    pub fn new(chart: usize, vars: &[Name], values: &[Scalar], scope: &Scope) -> Attempt<Self> {
        let (field, mut parts) = (scope.field(), Vec::new());
        for (name, value) in vars.iter().zip(values) {
            let equation = Poly::variable(0).sub(&Poly::constant(value.clone()), field);
            parts.push(match scope.write_scalar(value) {
                Some(value) => format!("{name} = {value}"),
                None => format!("{} = 0", scope.write_multiple(&equation, std::slice::from_ref(name))?),
            });
        }
        let mut point = format!("({})", parts.join(", "));
        for height in 1..=values.iter().map(Scalar::height).max().unwrap_or(0) {
            // The names come latest first, and the earliest with this value is the one that opened the step.
            let name = scope.names().filter(|name| scope.lookup(name) == Some(&field.generator(height))).last();
            let (Some(name), lead) = (name, if height == 1 { " with" } else { " and" }) else { continue };
            point += &match field.modulus(height) {
                Some(modulus) => format!("{lead} {} = 0", scope.write_univariate(modulus, name)?),
                None => format!("{lead} a general {name}"),
            };
        }
        Ok(Self { chart, point })
    }
}

/// Charts are numbered from 1 in words.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the point {} of chart {}", self.point, self.chart + 1)
    }
}

/// Why a chart has no centre for a point.
#[derive(Clone, Copy)]
pub enum Lack {
    /// The chart is final.
    Final,
    /// The chart says nothing of a centre.
    Centre,
    /// The point lies in a chart of the blowup that is not listed.
    Chart,
}

/// What leaves a node open, although the goal is unmet there.
#[derive(Clone)]
pub enum Obstacle {
    NoCentre {
        place: Place,
        lack: Lack,
    },
    /// One point in two charts, each with the equations of its centre in the frame.
    Disagreement([(Place, String); 2]),
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoCentre { place, lack: Lack::Final } => {
                write!(f, "the goal is unmet at {place}, and that chart is final")
            }
            Self::NoCentre { place, lack: Lack::Centre } => {
                write!(f, "the goal is unmet at {place}, and that chart has no centre")
            }
            Self::NoCentre { place, lack: Lack::Chart } => {
                write!(f, "the goal is unmet at a point over {place}, and no chart of that chart's blowup holds it")
            }
            Self::Disagreement([(first, _), (second, _)]) => {
                write!(f, "two charts disagree about the centre at {first}, which is {second}")
            }
        }
    }
}
