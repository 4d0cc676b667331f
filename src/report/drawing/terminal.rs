//! The graph in characters.

use super::abridge::{in_bands, without_equal_arms, without_long_rows};
use super::skeleton::Skeleton;
use crate::resolution::graph::{Curve, Graph};
use std::collections::BTreeMap;

/// In a drawing that is wider or higher than this, the inner curves of a row of equal ones are left out, and then equal arms.
const ROOM: (usize, usize) = (100, 30);
/// The columns between two labels.
const GAP: usize = 2;
/// More branches than this get one arrow and their number.
const ARROWS: usize = 5;

/// The graph as lines of text: `E2(-3)` is the second curve, with self-intersection −3. A genus that is not 0 follows, as in
/// `E1(-1,g=1)`, and for a plane curve N and ν do, as in `E3(-1;6,5)`. Empty for the empty graph.
pub fn text(graph: &Graph) -> String {
    let labels: Vec<String> = graph.curves.iter().enumerate().map(|(position, curve)| label(position, curve)).collect();
    let draw = |(graph, labels): (Graph, Vec<String>)| Sketch::new(&graph, labels).draw();
    let fits = |(lines, _): &Drawing| lines.len() <= ROOM.1 && lines.iter().all(|line| line.len() <= ROOM.0);
    let mut drawing = draw((graph.clone(), labels.clone()));
    if !fits(&drawing) {
        drawing = draw(without_long_rows(graph, &labels));
    }
    if !fits(&drawing) {
        let (fewer, labels) = without_equal_arms(graph, &labels);
        drawing = draw(without_long_rows(&fewer, &labels));
    }
    let (lines, remarks) = drawing;
    in_bands(&lines, ROOM.0).into_iter().chain(remarks).map(|line| line + "\n").collect()
}

fn label(position: usize, curve: &Curve) -> String {
    let genus = if curve.genus > 0 { format!(",g={}", curve.genus) } else { String::new() };
    let numbers = curve.embedded.map_or(String::new(), |embedded| format!(";{},{}", embedded.order, embedded.nu));
    format!("E{}({}{genus}{numbers})", position + 1, curve.self_intersection)
}

/// The lines of a picture, and the remarks below it.
type Drawing = (Vec<Vec<char>>, Vec<String>);

/// Characters by row and column.
#[derive(Default)]
struct Canvas(BTreeMap<isize, Vec<char>>);

impl Canvas {
    fn put(&mut self, row: isize, column: usize, text: impl IntoIterator<Item = char>) {
        let line = self.0.entry(row).or_default();
        for (column, c) in (column..).zip(text) {
            line.resize(line.len().max(column + 1), ' ');
            line[column] = c;
        }
    }

    fn rule(&mut self, row: isize, from: usize, to: usize) {
        self.put(row, from, (from..=to).map(|_| '─'));
    }

    fn label(&mut self, row: isize, middle: usize, label: &str) {
        self.put(row, middle - label.chars().count() / 2, label.chars());
    }
}

/// What hangs from a curve.
#[derive(Clone, Copy)]
enum Item {
    Curve(usize),
    /// An arrow for so many branches.
    Arrow(usize),
}

struct Sketch<'a> {
    graph: &'a Graph,
    labels: Vec<String>,
    skeleton: Skeleton,
    /// For each curve, the columns that it takes with all that hangs from it.
    widths: Vec<usize>,
}

impl<'a> Sketch<'a> {
    fn new(graph: &'a Graph, labels: Vec<String>) -> Self {
        let skeleton = Skeleton::new(graph);
        let widths = skeleton.fold(|curve, below: &[usize]| {
            let arrows = arrows(&graph.curves[curve]).into_iter().map(|count| arrow(count, 1).chars().count());
            span(below.iter().copied().chain(arrows)).max(labels[curve].chars().count())
        });
        Self { graph, labels, skeleton, widths }
    }

    fn items(&self, curve: usize) -> Vec<Item> {
        let curves = self.skeleton.children[curve].iter().map(|&child| Item::Curve(child));
        curves.chain(arrows(&self.graph.curves[curve]).into_iter().map(Item::Arrow)).collect()
    }

    fn width(&self, item: Item) -> usize {
        match item {
            Item::Curve(curve) => self.widths[curve],
            Item::Arrow(count) => arrow(count, 1).chars().count(),
        }
    }

    fn draw(&self) -> Drawing {
        let Skeleton { core, is_cycle, others, apart, .. } = &self.skeleton;
        let mut canvas = Canvas::default();
        if *is_cycle {
            let (top, bottom) = core.split_at(core.len().div_ceil(2));
            let bottom: Vec<usize> = bottom.iter().rev().copied().collect();
            let rows = [(0, top), (2, &bottom[..])].map(|(row, curves)| {
                let sides = |&curve: &usize| {
                    let items = self.items(curve);
                    (curve, if row == 0 { [items, Vec::new()] } else { [Vec::new(), items] })
                };
                (row, curves.iter().map(sides).collect::<Vec<_>>())
            });
            let width = |(_, row): &(isize, Vec<_>)| self.middles(row).1;
            let widest = rows.iter().map(width).max().unwrap_or(0);
            for row in &rows {
                canvas.rule(row.0, 0, widest + 2 * GAP + 1);
                self.row(&mut canvas, row.0, GAP + 1 + (widest - width(row)) / 2, &row.1);
            }
            for (row, [left, right]) in (0..).zip([['┌', '┐'], ['│', '│'], ['└', '┘']]) {
                canvas.put(row, 0, [left]);
                canvas.put(row, widest + 2 * GAP + 1, [right]);
            }
        } else if !core.is_empty() {
            let sides = |&curve: &usize| {
                // Arrows point up. Without any, half of the arms do, so that a star has them all round.
                let (mut below, curves) = (self.items(curve), self.skeleton.children[curve].len());
                let above = below.split_off(if below.len() > curves { curves } else { curves.div_ceil(2) });
                (curve, [above, below])
            };
            self.row(&mut canvas, 0, 0, &core.iter().map(sides).collect::<Vec<_>>());
        }
        let mut remarks: Vec<String> = apart.iter().map(|&curve| self.labels[curve].clone()).collect();
        let name = |curve: usize| self.labels[curve].split('(').next().unwrap_or_default();
        let crossing = |same: &[[usize; 2]]| {
            let times = if same.len() > 1 { format!(" ({} more)", same.len()) } else { String::new() };
            format!("{}─{}{times}", name(same[0][0]), name(same[0][1]))
        };
        let crossings: Vec<String> = others.chunk_by(|a, b| a == b).map(crossing).collect();
        remarks.extend(crossings.chunks(6).map(|crossings| format!("and the crossings {}", crossings.join(", "))));
        (canvas.0.into_values().collect(), remarks)
    }

    /// The middle column of each curve in a row, given what hangs above and below it, and the width of the row.
    fn middles(&self, row: &[(usize, [Vec<Item>; 2])]) -> (Vec<usize>, usize) {
        // The first free column above the row, below it and in it.
        let (mut free, mut middles) = ([0; 3], Vec::new());
        for (curve, sides) in row {
            let [above, below] = sides.each_ref().map(|items| span(items.iter().map(|&item| self.width(item))));
            let widths = [above, below, self.labels[*curve].chars().count()];
            let lanes = || (0..3).filter(|&lane| widths[lane] > 0);
            let middle = lanes().map(|lane| free[lane] + widths[lane] / 2).max().unwrap_or(0);
            lanes().for_each(|lane| free[lane] = middle + widths[lane].div_ceil(2) + GAP);
            middles.push(middle);
        }
        (middles, free.into_iter().max().unwrap_or(0).saturating_sub(GAP))
    }

    fn row(&self, canvas: &mut Canvas, row: isize, left: usize, curves: &[(usize, [Vec<Item>; 2])]) {
        let middles: Vec<usize> = self.middles(curves).0.into_iter().map(|middle| left + middle).collect();
        canvas.rule(row, middles[0], middles[middles.len() - 1]);
        for ((curve, [above, below]), middle) in curves.iter().zip(middles) {
            canvas.label(row, middle, &self.labels[*curve]);
            self.hang(canvas, (row, middle), above.clone(), -1);
            self.hang(canvas, (row, middle), below.clone(), 1);
        }
    }

    /// Draws `items` and their trees from a label, downwards for the `step` 1 and upwards for −1.
    fn hang(&self, canvas: &mut Canvas, from: (isize, usize), items: Vec<Item>, step: isize) {
        let mut pending = vec![(from, items)];
        while let Some(((row, middle), items)) = pending.pop() {
            let mut left = middle - span(items.iter().map(|&item| self.width(item))) / 2;
            let mut columns = Vec::new();
            let is_lone_arrow = matches!(items[..], [Item::Arrow(_)]);
            for item in items {
                let place = (row + if is_lone_arrow { step } else { 2 * step }, left + self.width(item) / 2);
                match item {
                    Item::Arrow(count) => canvas.label(place.0, place.1, &arrow(count, step)),
                    Item::Curve(curve) => {
                        canvas.label(place.0, place.1, &self.labels[curve]);
                        pending.push((place, self.items(curve)));
                    }
                }
                columns.push(place.1);
                left += self.width(item) + GAP;
            }
            let (Some(&first), Some(&last), false) = (columns.first(), columns.last(), is_lone_arrow) else { continue };
            let (first, last) = (first.min(middle), last.max(middle));
            let fork = (first..=last).map(|column| {
                let (parent, child) = (column == middle, columns.contains(&column));
                let (up, down) = if step > 0 { (parent, child) } else { (child, parent) };
                junction([up, down, column > first, column < last])
            });
            canvas.put(row + step, first, fork);
        }
    }
}

/// The columns that things of these widths take side by side.
fn span(widths: impl Iterator<Item = usize>) -> usize {
    widths.map(|width| width + GAP).sum::<usize>().saturating_sub(GAP)
}

/// For each arrow at a curve, the branches that it stands for.
fn arrows(curve: &Curve) -> Vec<usize> {
    if curve.branches() > ARROWS { vec![curve.branches()] } else { vec![1; curve.branches()] }
}

/// An arrow, in the middle of its text.
fn arrow(count: usize, step: isize) -> String {
    let times = if count > 1 { format!("×{count}") } else { String::new() };
    format!("{}{}{times}", " ".repeat(times.chars().count()), if step > 0 { '↓' } else { '↑' })
}

/// The character with lines that go up, down, left and right.
fn junction(lines: [bool; 4]) -> char {
    match lines {
        [true, true, true, true] => '┼',
        [true, true, true, false] => '┤',
        [true, true, false, true] => '├',
        [true, false, true, true] => '┴',
        [true, false, true, false] => '┘',
        [true, false, false, true] => '└',
        [false, true, true, true] => '┬',
        [false, true, true, false] => '┐',
        [false, true, false, true] => '┌',
        [false, false, ..] => '─',
        [_, _, false, false] => '│',
    }
}
