//! Pictures of the monomial case: the divisors through the point, and the Newton polygon.

use crate::certificate::WeakOrder;
use crate::report::escape::markup;
use crate::report::notation::real;
use crate::report::spot::Spot;
use crate::verifier::{DivisorRecord, MonomialRecord, PointRecord};
use std::f64::consts::PI;

/// The pictures for a point; nothing unless it is in the monomial case.
pub fn figures(spot: &Spot<'_>) -> String {
    let in_case = |record: &&PointRecord| record.unsolved || spot.recomputed().is_some_and(|inv| inv.tail.is_some());
    let Some(record) = spot.record.filter(in_case) else { return String::new() };
    let polygon =
        record.monomial.as_ref().map_or_else(|| monomial_polygon(record), |case| Some(coefficient_polygon(case)));
    format!(
        "<div class=figures>{}{}</div>",
        divisors(spot, record),
        polygon.map(|polygon| polygon.draw()).unwrap_or_default()
    )
}

fn figure(class: &str, drawing: &str, caption: &str) -> String {
    format!(
        "<figure class={class}><svg viewBox='0 0 280 220' role=img>{drawing}</svg><figcaption>{caption}</figcaption></figure>"
    )
}

fn text(class: &str, (x, y): (f64, f64), content: &str) -> String {
    format!("<text class='{class}' x={x:.0} y={y:.0}>{}</text>", markup(content))
}

fn segment(class: &str, (x1, y1): (f64, f64), (x2, y2): (f64, f64)) -> String {
    format!("<path class='{class}' d='M{x1:.0} {y1:.0}L{x2:.0} {y2:.0}'/>")
}

/// The kind of a divisor in the last stage, and its numbers.
fn standing(record: &PointRecord, divisor: &DivisorRecord) -> (&'static str, String) {
    let mut cleaned = record.monomial.iter().flat_map(|case| &case.young);
    let mut young = record.stages.last().into_iter().flat_map(|stage| &stage.young);
    match (cleaned.find(|young| young.divisor == *divisor), young.find(|(young, _)| young == divisor)) {
        (Some(young), _) => match young.rho {
            Some(rho) => ("bad", format!("μ={} H={} ρ={rho}", young.mu, young.slope)),
            None => ("good", format!("μ=H={}", young.mu)),
        },
        (None, Some((_, mu))) => ("young", format!("μ={mu}")),
        (None, None) => ("aged", String::new()),
    }
}

/// Each divisor as a line through the point.
fn divisors(spot: &Spot<'_>, record: &PointRecord) -> String {
    let (x, y, count) = (140.0, 110.0, record.divisors.len() as f64);
    let mut drawing = String::new();
    for (divisor, index) in record.divisors.iter().zip(0_u32..) {
        let (sin, cos) = (PI * (f64::from(index) + 0.5) / count).sin_cos();
        let (kind, numbers) = standing(record, divisor);
        let thick = if spot.node.centre.iter().flatten().any(|var| *var == divisor.var) { " thick" } else { "" };
        drawing +=
            &segment(&format!("{kind}{thick}"), (x - 100.0 * cos, y - 72.0 * sin), (x + 100.0 * cos, y + 72.0 * sin));
        // With more than two lines, the labels take turns above and below.
        let side = if count > 2.0 && index % 2 == 1 { 1.0 } else { -1.0 };
        let (left, top) = (x + side * 100.0 * cos, y + side * (72.0 * sin + 18.0) - 3.0);
        drawing += &text(&format!("mid {kind}"), (left, top), &format!("{} = 0, {kind}", divisor.var));
        drawing += &text("mid", (left, top + 14.0), &numbers);
    }
    drawing += &format!("<circle cx={x} cy={y} r=5 class=point></circle>");
    figure("divisors", &drawing, "The divisors through the point. The thick ones contain the centre.")
}

struct Polygon<'a> {
    axes: [&'a str; 2],
    support: Vec<[f64; 2]>,
    /// The exponents of the monomial, where the support is that of something else.
    monomial: Option<[f64; 2]>,
    caption: String,
}

fn coefficient_polygon(case: &MonomialRecord) -> Polygon<'_> {
    let mu =
        |axis: &String| case.young.iter().find(|young| young.divisor.var == *axis).map_or(0.0, |young| real(young.mu));
    let q = case.level;
    let subject = match case.support[..] {
        [] => "No term of <i>a<sub>q</sub></i> is recorded after cleaning",
        _ if case.truncated => "Newton polygon of the first terms of <i>a<sub>q</sub></i> after cleaning",
        _ => "Newton polygon of <i>a<sub>q</sub></i> after cleaning",
    };
    Polygon {
        axes: case.axes.each_ref().map(String::as_str),
        support: case.support.iter().map(|exponents| exponents.map(f64::from)).collect(),
        monomial: Some(case.axes.each_ref().map(|axis| f64::from(q) * mu(axis))),
        caption: format!("{subject}, <i>q</i> = {q}. The dashed corner is the monomial, at <i>qμ</i>."),
    }
}

/// The polygon of the monomial itself, if it has at most two factors.
fn monomial_polygon(record: &PointRecord) -> Option<Polygon<'_>> {
    let finite = |mu: &WeakOrder| if let WeakOrder::Finite(mu) = mu { Some(real(*mu)) } else { None };
    let (axes, corner) = match &record.stages.last()?.young[..] {
        [(x, mu)] => ([x.var.as_str(), ""], [finite(mu)?, 0.0]),
        [(x, mu_x), (y, mu_y)] => ([x.var.as_str(), y.var.as_str()], [finite(mu_x)?, finite(mu_y)?]),
        _ => return None,
    };
    Some(Polygon {
        axes,
        support: vec![corner],
        monomial: None,
        caption: "Newton polygon of the monomial, at level 1.".into(),
    })
}

/// The vertices of the convex hull of the quadrants at these points, from left to right.
fn vertices(support: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let mut sorted = support.to_vec();
    sorted.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut hull: Vec<[f64; 2]> = Vec::new();
    for c in sorted {
        if hull.last().is_some_and(|last| last[1] <= c[1]) {
            continue;
        }
        while matches!(hull[..], [.., a, b] if (b[0] - a[0]) * (c[1] - a[1]) <= (b[1] - a[1]) * (c[0] - a[0])) {
            hull.pop();
        }
        hull.push(c);
    }
    hull
}

impl Polygon<'_> {
    fn draw(&self) -> String {
        let hull = vertices(&self.support);
        let extent = [0, 1].map(|axis| {
            let far = hull.iter().chain(&self.monomial).map(|point| point[axis]).fold(2.0, f64::max);
            (far * 1.15).floor() + 2.0
        });
        let place = |[a, b]: [f64; 2]| (36.0 + 226.0 * a / extent[0], 196.0 - 180.0 * b / extent[1]);
        let trace = |points: &[[f64; 2]]| {
            let ends =
                points.first().zip(points.last()).map(|(first, last)| ([first[0], extent[1]], [extent[0], last[1]]));
            let all = ends.iter().flat_map(|(start, end)| [start].into_iter().chain(points).chain([end]));
            all.map(|point| place(*point)).map(|(x, y)| format!("{x:.1},{y:.1} ")).collect::<String>()
        };
        let mut drawing = self.grid(extent, place);
        if !hull.is_empty() {
            let (right, top) = place(extent);
            drawing += &format!("<polygon class=region points='{}{right},{top}'/>", trace(&hull));
            drawing += &format!("<polyline class=hull points='{}'/>", trace(&hull));
        }
        drawing.extend(self.monomial.map(|corner| format!("<polyline class=corner points='{}'/>", trace(&[corner]))));
        for (x, y) in self.support.iter().filter(|[a, b]| *a <= extent[0] && *b <= extent[1]).map(|point| place(*point))
        {
            drawing += &format!("<circle cx={x:.1} cy={y:.1} r=3.5 class=point></circle>");
        }
        figure("polygon", &drawing, &self.caption)
    }

    /// The axes, with at most nine ticks each.
    fn grid(&self, extent: [f64; 2], place: impl Fn([f64; 2]) -> (f64, f64)) -> String {
        let mut drawing = String::new();
        for axis in [0, 1] {
            let at = |along: f64, across: f64| place(if axis == 0 { [along, across] } else { [across, along] });
            let stride = (extent[axis] / 8.0).ceil();
            for tick in (0..9).map(|n| f64::from(n) * stride).take_while(|tick| *tick < extent[axis]) {
                let (x, y) = at(tick, 0.0);
                drawing += &segment(if tick == 0.0 { "axis" } else { "grid" }, (x, y), at(tick, extent[1 - axis]));
                let (class, spot) = if axis == 0 { ("mid", (x, y + 15.0)) } else { ("end", (x - 6.0, y + 4.0)) };
                drawing += &text(class, spot, &tick.to_string());
            }
            let (x, y) = at(extent[axis], 0.0);
            drawing += &text("mid var", if axis == 0 { (x + 8.0, y + 4.0) } else { (x, y - 6.0) }, self.axes[axis]);
        }
        drawing
    }
}

#[cfg(test)]
mod tests {
    use super::vertices;

    #[test]
    fn the_hull_drops_points_inside_and_on_edges() {
        let support = [[7.0, 0.0], [1.0, 4.0], [4.0, 2.0], [1.0, 6.0], [5.0, 3.0], [0.0, 9.0], [9.0, 0.0]];
        assert_eq!(vertices(&support), [[0.0, 9.0], [1.0, 4.0], [7.0, 0.0]]);
    }
}
