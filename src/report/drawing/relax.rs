//! Laying out a graph with several cycles.

use super::point::{Point, direction, towards};
use super::skeleton::breadth_first;

/// A graph is relaxed for so many rounds, from at most so many starts, and looking at so many pairs of curves.
const ROUNDS: usize = 150;
const TRIES: usize = 24;
const WORK: usize = 10_000_000;
/// The least distance of a curve from another, and from an edge that is not its own.
const APART: f64 = 0.8;
const CLEAR: f64 = 0.36;

/// Moves the curves until their distances in the plane are near those in the graph. That can end in a tangle, so it is tried also with
/// the curves on a spiral in several orders, and the best result is kept.
pub fn relax(neighbours: &[Vec<usize>], points: &mut Vec<Point>) {
    let distances = |start: usize| {
        let ((order, parents), mut row) = (breadth_first(neighbours, &[start]), vec![0.0; neighbours.len()]);
        order.into_iter().for_each(|curve| row[curve] = parents[curve].map_or(0.0, |parent| row[parent] + 1.5));
        row
    };
    let distances: Vec<Vec<f64>> = (0..points.len()).map(distances).collect();
    let spiral =
        |turn: usize| (0..distances.len()).map(|n| towards([0.0; 2], (n * turn) as f64, (n as f64).sqrt())).collect();
    let tries = (WORK / (ROUNDS * points.len() * points.len())).min(TRIES);
    let starts = [points.clone()].into_iter().chain((1..).map(spiral)).take(tries);
    let results = starts.map(|start| {
        let (stress, mut points) = majorised(&distances, start);
        let is_clear = (0..ROUNDS).any(|_| !make_way(neighbours, &mut points));
        (!is_clear, stress, points)
    });
    if let Some((.., best)) = results.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))) {
        *points = best;
    }
}

/// The stress and the points after stress majorisation.
fn majorised(distances: &[Vec<f64>], mut points: Vec<Point>) -> (f64, Vec<Point>) {
    let mut stress = 0.0;
    for _ in 0..ROUNDS {
        stress = 0.0;
        for (curve, row) in distances.iter().enumerate() {
            let (mut sum, mut total) = ([0.0; 2], 0.0);
            for (other, &distance) in points.iter().zip(row).filter(|(_, distance)| **distance > 0.0) {
                let offset = [0, 1].map(|axis| points[curve][axis] - other[axis]);
                let (ratio, weight) = (offset[0].hypot(offset[1]).max(1e-9) / distance, distance.powi(-2));
                sum = [0, 1].map(|axis| sum[axis] + weight * (other[axis] + offset[axis] / ratio));
                (total, stress) = (total + weight, stress + (ratio - 1.0).powi(2));
            }
            points[curve] = sum.map(|sum| sum / total);
        }
    }
    (stress, points)
}

/// Moves each curve away from the other curves and the edges that it is too near to, since it would seem to meet them. Says whether any has moved.
fn make_way(neighbours: &[Vec<usize>], points: &mut [Point]) -> bool {
    let mut has_moved = false;
    for curve in 0..points.len() {
        let others = (0..neighbours.len()).filter(|&a| a != curve);
        let edges = others
            .clone()
            .flat_map(|a| neighbours[a].iter().filter(move |&&b| a < b && b != curve).map(move |&b| (a, b)));
        for (a, b) in others.map(|a| (a, a)).chain(edges) {
            let (near, least) = (nearest(points[curve], points[a], points[b]), if a == b { APART } else { CLEAR });
            if (points[curve][0] - near[0]).hypot(points[curve][1] - near[1]) < least {
                points[curve] = towards(near, direction(near, points[curve]), least + 0.05);
                has_moved = true;
            }
        }
    }
    has_moved
}

/// The point of the segment from `a` to `b` that is nearest to `point`.
fn nearest(point: Point, a: Point, b: Point) -> Point {
    let along = |to: Point| (to[0] - a[0]) * (b[0] - a[0]) + (to[1] - a[1]) * (b[1] - a[1]);
    let share = (along(point) / along(b).max(1e-9)).clamp(0.0, 1.0);
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}
