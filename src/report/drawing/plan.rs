//! Where the curves of a graph go in the plane. An edge has about length 1, and y points down.

use super::point::{Point, direction, towards};
use super::relax::relax;
use super::skeleton::{Skeleton, breadth_first};
use crate::resolution::graph::{Curve, Graph};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// The length of an arrow, from the middle of its curve.
const ARROW: f64 = 0.75;

pub struct Plan {
    pub curves: Vec<Place>,
    pub edges: Vec<Edge>,
}

pub struct Place {
    pub at: Point,
    /// The direction in which there is room for a caption, and the angle of that room.
    pub free: f64,
    pub room: f64,
    /// The tips of its arrows.
    pub arrows: Vec<Point>,
}

pub struct Edge {
    pub ends: [usize; 2],
    /// The control point of the parabola, unless the edge is straight.
    pub bend: Option<Point>,
}

impl Plan {
    pub fn new(graph: &Graph) -> Self {
        let (mut skeleton, neighbours) = (Skeleton::new(graph), graph.neighbours());
        let mut forks = (0..neighbours.len()).filter(|&curve| neighbours[curve].len() > 2);
        let mut points = vec![[0.0; 2]; neighbours.len()];
        match (forks.next(), forks.next()) {
            _ if skeleton.is_cycle => ring(&skeleton, &mut points),
            (Some(centre), None) if neighbours[centre].len() > 3 => {
                let (order, parents) = breadth_first(&neighbours, &[centre]);
                skeleton.children.iter_mut().for_each(Vec::clear);
                for (curve, parent) in order.into_iter().filter_map(|curve| Some((curve, parents[curve]?))) {
                    skeleton.children[parent].push(curve);
                }
                skeleton.core = vec![centre];
                ring(&skeleton, &mut points);
            }
            _ => comb(&skeleton, &mut points),
        }
        if !skeleton.others.is_empty() && skeleton.apart.is_empty() {
            relax(&neighbours, &mut points);
        }
        let top = points.iter().map(|point| point[1]).fold(0.0, f64::min);
        skeleton.apart.iter().enumerate().for_each(|(n, &curve)| points[curve] = [n as f64, top - 2.0]);
        let edges: Vec<Edge> = graph.edges.chunk_by(|a, b| a == b).flat_map(|same| bundle(same, &points)).collect();
        let mut taken = vec![Vec::new(); points.len()];
        for &Edge { ends: [a, b], bend } in &edges {
            taken[a].push(direction(points[a], bend.unwrap_or(points[b])));
            taken[b].push(direction(points[b], bend.unwrap_or(points[a])));
        }
        let place = |((curve, at), mut taken): ((&Curve, Point), Vec<f64>)| {
            let (middle, width) = widest_gap(&taken, -FRAC_PI_2);
            let count = curve.branches() as f64;
            let step = (width / (count + 1.0)).min(PI / 4.0);
            let angles = (0..curve.branches()).map(|n| middle + (n as f64 - (count - 1.0) / 2.0) * step);
            let arrows = angles.clone().map(|angle| towards(at, angle, ARROW)).collect();
            taken.extend(angles);
            let (free, room) = widest_gap(&taken, -FRAC_PI_2);
            Place { at, free, room, arrows }
        };
        Self { curves: graph.curves.iter().zip(points).zip(taken).map(place).collect(), edges }
    }
}

/// The edges between two curves, side by side.
fn bundle(same: &[[usize; 2]], points: &[Point]) -> Vec<Edge> {
    let (ends, count) = (same[0], same.len() as f64);
    let [from, to] = ends.map(|curve| points[curve]);
    let (middle, across) = ([0, 1].map(|axis| (from[axis] + to[axis]) / 2.0), direction(from, to) + FRAC_PI_2);
    let bend = |n: usize| towards(middle, across, (n as f64 - (count - 1.0) / 2.0) * 1.8 / count);
    (0..same.len()).map(|n| Edge { ends, bend: (2 * n + 1 != same.len()).then(|| bend(n)) }).collect()
}

/// The direction with the most room between `taken`, and that room. `preferred` wins if it has a right angle to each side.
fn widest_gap(taken: &[f64], preferred: f64) -> (f64, f64) {
    let mut turns: Vec<f64> = taken.iter().map(|angle| (angle - preferred).rem_euclid(TAU)).collect();
    turns.sort_by(f64::total_cmp);
    let (Some(&first), Some(&last)) = (turns.first(), turns.last()) else { return (preferred, TAU) };
    if first.min(TAU - last) > FRAC_PI_2 - 0.01 {
        return (preferred, 2.0 * first.min(TAU - last));
    }
    let gaps = turns.windows(2).map(|pair| (pair[0], pair[1]));
    let wider = |a: (f64, f64), b: (f64, f64)| if b.1 - b.0 > a.1 - a.0 + 0.01 { b } else { a };
    let (from, to) = gaps.fold((last, first + TAU), wider);
    (preferred + (from + to) / 2.0, to - from)
}

/// For each curve, the ends of the tree that hangs from it.
fn ends(skeleton: &Skeleton) -> Vec<f64> {
    skeleton.fold(|_, below: &[f64]| below.iter().sum::<f64>().max(1.0))
}

/// The path from left to right, with the trees below it.
fn comb(skeleton: &Skeleton, points: &mut [Point]) {
    let (widths, mut x, mut free) = (ends(skeleton), -1.0, f64::MIN);
    for &curve in &skeleton.core {
        x += 1.0;
        if !skeleton.children[curve].is_empty() {
            x = f64::max(x, free + widths[curve] / 2.0);
            free = x + widths[curve] / 2.0 + 0.5;
        }
        let mut pending = vec![(curve, [x, 0.0])];
        while let Some((curve, [x, y])) = pending.pop() {
            points[curve] = [x, y];
            let mut left = x - widths[curve] / 2.0;
            for &child in &skeleton.children[curve] {
                pending.push((child, [left + widths[child] / 2.0, y + 1.0]));
                left += widths[child];
            }
        }
    }
}

/// The core on a circle, or in the middle if it is one curve, with each tree in a wedge of its own.
fn ring(skeleton: &Skeleton, points: &mut [Point]) {
    let (widths, count) = (ends(skeleton), skeleton.core.len() as f64);
    let radius = if skeleton.is_cycle { 0.7 / (PI / count).sin() } else { 0.0 };
    for (n, &curve) in skeleton.core.iter().enumerate() {
        let wedge = if skeleton.is_cycle { (TAU / count).min(1.6) } else { TAU };
        let start = if skeleton.is_cycle && count > 2.0 { -FRAC_PI_2 } else { PI };
        // A star's first arm points to the left.
        let turn = if skeleton.is_cycle { 0.0 } else { PI - PI / widths[curve] };
        let mut pending = vec![(curve, radius, start + turn + TAU * n as f64 / count, wedge)];
        while let Some((curve, radius, angle, wedge)) = pending.pop() {
            points[curve] = towards([0.0; 2], angle, radius);
            let (mut from, share) = (angle - wedge / 2.0, wedge / widths[curve]);
            let outer = (radius + 1.0).max(if widths[curve] > 1.0 { 1.2 / share } else { 0.0 });
            for &child in &skeleton.children[curve] {
                pending.push((child, outer, from + share * widths[child] / 2.0, share * widths[child]));
                from += share * widths[child];
            }
        }
    }
}
