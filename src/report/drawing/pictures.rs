//! The graph for browsers, LaTeX and Graphviz. A circle holds the self-intersection, and its caption the name, a genus that is not 0 in
//! square brackets, and for a plane curve (N, ν).

use super::plan::{Edge, Place, Plan};
use super::point::{Point, direction, towards};
use crate::resolution::graph::{Curve, Graph};
use std::f64::consts::PI;

/// The length of an edge in pixels, centimetres and inches.
const PIXELS: f64 = 72.0;
const CENTIMETRES: f64 = 1.7;
const INCHES: f64 = 1.0;
/// The width and height in centimetres past which a TikZ picture is scaled down.
const PAGE: f64 = 11.5;
/// The radius of a circle, and the height and width of a character of a caption, in edges.
const RADIUS: f64 = 0.21;
const LETTER: [f64; 2] = [0.09, 0.19];

/// What follows the name of a curve, in lines.
fn remarks(curve: &Curve) -> Vec<String> {
    let genus = (curve.genus > 0).then(|| format!("[{}]", curve.genus));
    genus.into_iter().chain(curve.embedded.map(|embedded| format!("({},{})", embedded.order, embedded.nu))).collect()
}

/// The middle of a caption with these lines, and half its width and height.
fn caption(place: &Place, lines: &[String]) -> (Point, Point) {
    let longest = lines.iter().map(String::len).max().unwrap_or(0);
    let half = [longest as f64 * LETTER[0] / 2.0, lines.len() as f64 * LETTER[1] / 2.0];
    let reach = half[0] * place.free.cos().abs() + half[1] * place.free.sin().abs();
    // Between close edges it moves out until it fits.
    let across = half[0] * place.free.sin().abs() + half[1] * place.free.cos().abs();
    let distance = f64::max(RADIUS + 0.04 + reach, across / (place.room.min(PI) / 2.0).sin().max(0.02));
    (towards(place.at, place.free, distance), half)
}

fn lines(position: usize, curve: &Curve) -> Vec<String> {
    [format!("E{}", position + 1)].into_iter().chain(remarks(curve)).collect()
}

/// The corners of a box around everything.
fn bounds(graph: &Graph, plan: &Plan) -> [Point; 2] {
    let mut boxes: Vec<(Point, Point)> = vec![(plan.curves.first().map_or([0.0; 2], |place| place.at), [0.0; 2])];
    for (position, (curve, place)) in graph.curves.iter().zip(&plan.curves).enumerate() {
        boxes.extend([(place.at, [RADIUS; 2]), caption(place, &lines(position, curve))]);
        boxes.extend(place.arrows.iter().map(|&tip| (tip, [0.0; 2])));
    }
    boxes.extend(plan.edges.iter().filter_map(|edge| Some((edge.bend?, [0.0; 2]))));
    [-1.0, 1.0].map(|side: f64| {
        let far = |axis: usize| boxes.iter().map(|(at, half)| side * at[axis] + half[axis]).fold(f64::MIN, f64::max);
        [0, 1].map(|axis| side * (far(axis) + 0.1))
    })
}

/// An `<svg>` element for an HTML page. It needs no style sheet, and takes its colour from the text around it.
pub fn svg(graph: &Graph) -> String {
    let plan = Plan::new(graph);
    let [low, high] = bounds(graph, &plan);
    let pixels = |point: Point| [0, 1].map(|axis| (point[axis] - low[axis]) * PIXELS);
    let pair = |point: Point| format!("{:.1} {:.1}", pixels(point)[0], pixels(point)[1]);
    let rim = |curve: usize, to: Point| towards(plan.curves[curve].at, direction(plan.curves[curve].at, to), RADIUS);
    let text = |point: Point, size: u32, content: &str| {
        let [x, y] = pixels(point);
        format!("<text x='{x:.1}' y='{y:.1}' dy='.35em' font-size='{size}'>{content}</text>")
    };
    let (mut strokes, mut texts) = (String::new(), String::new());
    for &Edge { ends: [a, b], bend } in &plan.edges {
        let (from, to) = (rim(a, bend.unwrap_or(plan.curves[b].at)), rim(b, bend.unwrap_or(plan.curves[a].at)));
        let way = bend.map_or("L".to_owned(), |bend| format!("Q{} ", pair(bend)));
        strokes += &format!("<path d='M{}{way}{}'/>", pair(from), pair(to));
    }
    for (position, (curve, place)) in graph.curves.iter().zip(&plan.curves).enumerate() {
        let [x, y] = pixels(place.at);
        strokes += &format!("<circle cx='{x:.1}' cy='{y:.1}' r='{:.1}'/>", RADIUS * PIXELS);
        for &tip in &place.arrows {
            let [left, right] = [-0.4, 0.4].map(|turn| pair(towards(tip, direction(tip, place.at) + turn, 0.13)));
            strokes +=
                &format!("<path d='M{}L{tip}M{left}L{tip}L{right}'/>", pair(rim(position, tip)), tip = pair(tip));
        }
        let square = curve.self_intersection.to_string();
        texts += &text(place.at, if square.len() > 3 { 10 } else { 13 }, &square.replace('-', "−"));
        let lines = lines(position, curve);
        let ([x, y], half) = caption(place, &lines);
        for (n, line) in lines.iter().enumerate() {
            texts += &text([x, y - half[1] + (n as f64 + 0.5) * LETTER[1]], 11, line);
        }
    }
    let [width, height] = pixels(high);
    format!(
        "<svg viewBox='0 0 {width:.0} {height:.0}' width='{width:.0}' style='max-width:100%' role='img' \
         aria-label='The dual graph'><g fill='none' stroke='currentColor' stroke-width='1.4'>{strokes}</g>\
         <g fill='currentColor' text-anchor='middle' font-family='sans-serif'>{texts}</g></svg>"
    )
}

/// A `tikzpicture`, which needs the package `tikz` and no library.
pub fn tikz(graph: &Graph) -> String {
    let plan = Plan::new(graph);
    let [low, high] = bounds(graph, &plan);
    let scale = (PAGE / CENTIMETRES / f64::max(high[0] - low[0], high[1] - low[1])).min(1.0);
    let pair = |[x, y]: Point| format!("({:.2},{:.2})", (x - low[0]) * CENTIMETRES, (high[1] - y) * CENTIMETRES);
    let mut text = format!(
        "\\begin{{tikzpicture}}[scale={scale:.3}, transform shape,\n    \
         curve/.style={{circle, draw, inner sep=0pt, minimum size={:.2}cm, font=\\small}},\n    \
         caption/.style={{align=center, font=\\scriptsize}}]\n",
        2.0 * RADIUS * CENTIMETRES
    );
    for (position, (curve, place)) in graph.curves.iter().zip(&plan.curves).enumerate() {
        let (number, middle) = (position + 1, caption(place, &lines(position, curve)).0);
        let remarks: String = remarks(curve).iter().map(|remark| format!("\\\\${remark}$")).collect();
        text += &format!("  \\node[curve] (E{number}) at {} {{${}$}};\n", pair(place.at), curve.self_intersection);
        text += &format!("  \\node[caption] at {} {{$E_{{{number}}}${remarks}}};\n", pair(middle));
        text.extend(place.arrows.iter().map(|&tip| format!("  \\draw[-latex] (E{number}) -- {};\n", pair(tip))));
    }
    for &Edge { ends: [a, b], bend } in &plan.edges {
        // The control points of a cubic lie two thirds of the way to that of a parabola.
        let control =
            |curve: usize, bend: Point| pair([0, 1].map(|i| (plan.curves[curve].at[i] + 2.0 * bend[i]) / 3.0));
        let way = bend
            .map_or("--".to_owned(), |bend| format!(".. controls {} and {} ..", control(a, bend), control(b, bend)));
        text += &format!("  \\draw (E{}) {way} (E{});\n", a + 1, b + 1);
    }
    text + "\\end{tikzpicture}\n"
}

/// The graph in Graphviz's DOT language, with the places of the other drawings.
pub fn dot(graph: &Graph) -> String {
    let plan = Plan::new(graph);
    let at = |[x, y]: Point| format!("pos=\"{:.2},{:.2}!\"", x * INCHES, 0.0 - y * INCHES);
    let mut text =
        "graph resolution {\n  layout=neato;\n  node [shape=circle, width=0.6, fixedsize=true, fontsize=10];\n"
            .to_owned();
    for (position, (curve, place)) in graph.curves.iter().zip(&plan.curves).enumerate() {
        let (name, square) = (format!("E{}", position + 1), curve.self_intersection);
        let remarks: String = remarks(curve).iter().map(|remark| format!("\\n{remark}")).collect();
        text += &format!("  {name} [label=\"{name}\\n{square}{remarks}\", {}];\n", at(place.at));
        for (n, &tip) in place.arrows.iter().enumerate() {
            text += &format!("  {name}_{n} [shape=point, style=invis, width=0, {}];\n", at(tip));
            text += &format!("  {name} -- {name}_{n} [dir=forward];\n");
        }
    }
    text.extend(graph.edges.iter().map(|[a, b]| format!("  E{} -- E{};\n", a + 1, b + 1)));
    text + "}\n"
}
