//! Making a drawing in characters fit the screen. A graph goes with a label for each curve.

use crate::resolution::graph::{Curve, Graph};
use std::collections::{BTreeMap, VecDeque};

/// Of many equal arms at one curve, so many are drawn.
const ARMS: usize = 3;
/// The columns of a band that are kept for its marks, and for labels that reach over its cuts.
const OVERHANG: usize = 20;

/// The graph in which one vertex of dots stands for the inner curves of each row of five or more that are alike and numbered in turn.
pub fn without_long_rows(graph: &Graph, labels: &[String]) -> (Graph, Vec<String>) {
    let neighbours = graph.neighbours();
    let data = |position: usize| {
        let curve = &graph.curves[position];
        (curve.self_intersection, curve.genus, curve.branches())
    };
    let is_inner = |position: usize| {
        let is_next = |&other: &usize| other.abs_diff(position) == 1 && data(other) == data(position);
        matches!(&neighbours[position][..], met @ [a, b] if a != b && met.iter().all(is_next)) && data(position).2 == 0
    };
    let positions: Vec<usize> = (0..graph.curves.len()).collect();
    let (mut curves, mut kept, mut images) = (Vec::new(), Vec::new(), Vec::new());
    for row in positions.chunk_by(|&a, &b| is_inner(a) && is_inner(b)) {
        for part in row.chunks(if row.len() < 3 { 1 } else { row.len() }) {
            images.extend(part.iter().map(|_| curves.len()));
            curves.push(graph.curves[part[0]].clone());
            kept.push(if part.len() == 1 { labels[part[0]].clone() } else { "···".to_owned() });
        }
    }
    let edges = graph.edges.iter().map(|edge| edge.map(|position| images[position])).filter(|[a, b]| a != b);
    (Graph::new(curves, edges), kept)
}

/// For each curve, the arms that hang from it, sorted by their shapes: the curves of equal arms stand in one list.
fn arms(graph: &Graph) -> Vec<BTreeMap<usize, Vec<usize>>> {
    let neighbours = graph.neighbours();
    let mut left: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    let mut ends: VecDeque<usize> = (0..left.len()).filter(|&curve| left[curve] == 1).collect();
    let (mut arms, mut shapes) = (vec![BTreeMap::<usize, Vec<usize>>::new(); left.len()], BTreeMap::new());
    while let Some(end) = ends.pop_front() {
        left[end] = 0;
        let Some(&parent) = neighbours[end].iter().find(|&&other| left[other] > 0) else { continue };
        let (Curve { self_intersection, genus, embedded, .. }, new) = (&graph.curves[end], shapes.len());
        let below: Vec<_> = arms[end].iter().map(|(&shape, equal)| (shape, equal.len())).collect();
        let shape = *shapes.entry((self_intersection, genus, embedded, below)).or_insert(new);
        arms[parent].entry(shape).or_default().push(end);
        left[parent] -= 1;
        ends.extend((left[parent] == 1).then_some(parent));
    }
    arms
}

/// The graph in which one vertex counts all but the first few of many equal arms.
pub fn without_equal_arms(graph: &Graph, labels: &[String]) -> (Graph, Vec<String>) {
    let (mut arms, mut labels, mut dropped) = (arms(graph), labels.to_vec(), Vec::new());
    let (mut curves, mut stays) = (graph.curves.clone(), vec![true; graph.curves.len()]);
    arms.iter_mut().flat_map(BTreeMap::values_mut).for_each(|equal| equal.sort_unstable());
    let below = |curve: usize| arms[curve].values().flatten().copied();
    for equal in arms.iter().flat_map(BTreeMap::values).filter(|equal| equal.len() > ARMS + 1) {
        labels[equal[ARMS]] = format!("{} more like E{}", equal.len() - ARMS, equal[0] + 1);
        curves[equal[ARMS]] = Curve::new(0, 0);
        dropped.extend(below(equal[ARMS]).chain(equal[ARMS + 1..].iter().copied()));
    }
    while let Some(curve) = dropped.pop() {
        if std::mem::replace(&mut stays[curve], false) {
            dropped.extend(below(curve));
        }
    }
    let order: Vec<usize> = (0..curves.len()).filter(|&curve| stays[curve]).collect();
    let edges =
        graph.edges.iter().filter_map(|[a, b]| Some([order.binary_search(a).ok()?, order.binary_search(b).ok()?]));
    let kept = order.iter().map(|&curve| curves[curve].clone()).collect();
    (Graph::new(kept, edges), order.iter().map(|&curve| labels[curve].clone()).collect())
}

/// The lines cut into bands of about this width, one below the other. A cut marks each line that it breaks.
pub fn in_bands(lines: &[Vec<char>], width: usize) -> Vec<String> {
    let whole = lines.iter().map(Vec::len).max().unwrap_or(0);
    let count = if whole <= width { 1 } else { whole.div_ceil(width - OVERHANG) };
    let band = |n: usize| {
        let cuts = |n: usize| lines.iter().map(move |line| cut(line, whole * n / count));
        let left = cuts(n).min().unwrap_or(0);
        let part = |(line, (from, to)): (&Vec<char>, (usize, usize))| {
            let is_broken = |at: usize| at > 0 && line.get(at - 1..=at).is_some_and(|pair| !pair.contains(&' '));
            let (mark, fill) = if is_broken(from) { ('»', '─') } else { (' ', ' ') };
            let lead = (n > 0).then_some(mark).into_iter().chain(std::iter::repeat_n(fill, from - left));
            let middle = line.iter().take(to).skip(from).copied();
            String::from_iter(lead.chain(middle).chain(is_broken(to).then_some('»'))).trim_end().to_owned()
        };
        lines.iter().zip(cuts(n).zip(cuts(n + 1))).map(part).filter(|line| !line.is_empty()).collect()
    };
    (0..count).map(band).collect::<Vec<Vec<String>>>().join(&String::new())
}

/// Where to cut a line near `column`. A label stays on the side of its middle, which is where its edges leave.
fn cut(line: &[char], column: usize) -> usize {
    let is_text = |at: usize| line.get(at).is_some_and(|c| !matches!(c, ' ' | '─'..='╿'));
    let is_label =
        |at: &usize| is_text(*at) || (*at > 0 && line.get(*at) == Some(&' ') && is_text(at - 1) && is_text(at + 1));
    let start = column - (0..column).rev().take_while(is_label).count();
    let end = column + (column..).take_while(is_label).count();
    if start + (end - start) / 2 < column { end } else { start }
}
