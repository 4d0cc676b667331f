//! Graphs to compare with.

use blowcert::resolution::graph::{Curve, Graph};

fn rational(squares: impl IntoIterator<Item = i64>) -> Vec<Curve> {
    squares.into_iter().map(|square| Curve::new(square, 0)).collect()
}

pub fn graph(squares: &[i64], edges: &[[usize; 2]]) -> Graph {
    Graph::new(rational(squares.iter().copied()), edges.iter().copied())
}

pub fn chain(squares: &[i64]) -> Graph {
    Graph::new(rational(squares.iter().copied()), (1..squares.len()).map(|n| [n - 1, n]))
}

pub fn cycle(squares: &[i64]) -> Graph {
    Graph::new(rational(squares.iter().copied()), (0..squares.len()).map(|n| [n, (n + 1) % squares.len()]))
}

/// A curve with this self-intersection and genus, and chains of rational curves that lead away from it.
pub fn star(square: i64, genus: u64, arms: &[impl AsRef<[i64]>]) -> Graph {
    let (mut curves, mut edges) = (vec![Curve::new(square, genus)], Vec::new());
    for arm in arms {
        for (n, curve) in rational(arm.as_ref().iter().copied()).into_iter().enumerate() {
            edges.push([if n == 0 { 0 } else { curves.len() - 1 }, curves.len()]);
            curves.push(curve);
        }
    }
    Graph::new(curves, edges)
}

pub fn one(square: i64, genus: u64) -> Graph {
    Graph::new(vec![Curve::new(square, genus)], [])
}

/// The diagram called `A4`, `D5` or `E8`.
pub fn dynkin(name: &str) -> Graph {
    let (letter, rank) = name.split_at(1);
    let arms = |lengths: [usize; 3]| star(-2, 0, &lengths.map(|length| vec![-2; length]));
    match (letter, rank.parse::<usize>().unwrap()) {
        ("A", n) => chain(&vec![-2; n]),
        ("D", n) => arms([1, 1, n - 3]),
        (_, n) => arms([1, 2, n - 4]),
    }
}

/// The self-intersections, genera and crossings alone.
pub fn bare(graph: &Graph) -> Graph {
    let curves = graph.curves.iter().map(|curve| Curve::new(curve.self_intersection, curve.genus));
    Graph::new(curves.collect(), graph.edges.iter().copied())
}

#[track_caller]
pub fn assert_same(found: &Graph, expected: &Graph, subject: &str) {
    let draw = blowcert::report::drawing::text;
    assert!(bare(found).is_isomorphic(expected), "{subject} has\n{}and not\n{}", draw(found), draw(expected));
}

/// The sizes of the sets of conjugate curves.
pub fn orbits(graph: &Graph) -> Vec<usize> {
    assert!(graph.curves.iter().all(|curve| curve.orbit.is_some()));
    let mut sizes: Vec<usize> = graph.conjugates().iter().map(Vec::len).collect();
    sizes.sort_unstable();
    sizes
}
