//! The drawings show every curve and crossing, in the shape of the graph.

use crate::shapes::{chain, cycle, dynkin, graph, one, star};
use blowcert::report::drawing::{dot, svg, text, tikz};
use blowcert::resolution::graph::{Embedded, Graph};

fn cusp() -> Graph {
    let mut graph = chain(&[-3, -1, -2]);
    for (curve, (order, nu, branches)) in graph.curves.iter_mut().zip([(2, 2, 0), (6, 5, 1), (3, 3, 0)]) {
        curve.embedded = Some(Embedded { order, nu, branches });
    }
    graph
}

fn samples() -> Vec<Graph> {
    let tetrahedron = graph(&[-4; 4], &[[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]);
    let forks = graph(&[-3; 10], &[[0, 1], [0, 2], [0, 3], [3, 4], [3, 5], [3, 6], [6, 7], [6, 8], [4, 9]]);
    let tailed = graph(&[-4; 7], &[[0, 1], [1, 2], [2, 0], [0, 3], [0, 4], [2, 5], [5, 6]]);
    let (triple, stars) = (graph(&[-5, -5], &[[0, 1]; 3]), star(-9, 2, &[[-2, -3]; 9]));
    vec![
        one(-1, 1),
        dynkin("A3"),
        dynkin("E8"),
        cycle(&[-3, -4]),
        cycle(&[-3; 7]),
        cusp(),
        tetrahedron,
        forks,
        tailed,
        triple,
        stars,
    ]
}

#[test]
fn a_chain_a_star_and_a_cycle_in_the_terminal() {
    let table: [(Graph, &[&str]); 6] = [
        (dynkin("A3"), &["E1(-2)──E2(-2)──E3(-2)"]),
        (dynkin("D4"), &["E2(-2)──E1(-2)──E3(-2)", "           │", "        E4(-2)"]),
        (
            star(-1, 2, &[[-5]; 5]),
            &[
                "          E6(-5)",
                "             │",
                "E2(-5)──E1(-1,g=2)──E3(-5)",
                "         ┌───┴───┐",
                "      E4(-5)  E5(-5)",
            ],
        ),
        (cycle(&[-2, -3, -4]), &["┌──E1(-2)──E2(-3)──┐", "│                  │", "└──────E3(-4)──────┘"]),
        (cusp(), &["                 ↑", "E1(-3;2,2)──E2(-1;6,5)──E3(-2;3,3)"]),
        (dynkin("A40"), &["E1(-2)──···──E40(-2)"]),
    ];
    for (graph, lines) in table {
        assert_eq!(text(&graph).lines().collect::<Vec<_>>(), lines);
    }
    assert_eq!(text(&Graph::default()), "");
}

#[test]
fn a_large_graph_fits_the_screen() {
    let fits = |text: &str| text.lines().count() <= 30 && text.lines().all(|line| line.chars().count() <= 100);
    let arms = text(&star(-1, 0, &[vec![vec![-21, -3]; 30], vec![vec![-21, -2]]].concat()));
    assert!(fits(&arms) && arms.contains("27 more like E2") && arms.contains("E63(-2)"), "{arms}");
    let squares: Vec<i64> = (0..40).map(|n| -2 - n % 3).collect();
    for (graph, lines) in [(chain(&squares), 1), (cycle(&squares), 2)] {
        let bands = text(&graph);
        assert!(fits(&bands) && (1..=40).all(|n| bands.contains(&format!("E{n}("))), "{bands}");
        assert_eq!(bands.matches('»').count(), 2 * lines * bands.matches("\n\n").count(), "{bands}");
    }
}

/// Five lines in the plane, with two curves in place of each crossing.
#[test]
fn no_edge_passes_through_another_curve() {
    let pairs = (0..5).flat_map(|a| (0..a).map(move |b| (a, b))).enumerate();
    let edges: Vec<_> =
        pairs.flat_map(|(n, (a, b))| [[a, 5 + 2 * n], [5 + 2 * n, 6 + 2 * n], [6 + 2 * n, b]]).collect();
    let middles = circles(&svg(&graph(&[-5; 25], &edges)));
    for (&[a, b], curve) in edges.iter().flat_map(|edge| (0..25).filter(|n| !edge.contains(n)).map(move |n| (edge, n)))
    {
        let along =
            |step: u32| [0, 1].map(|i| middles[a][i] + (middles[b][i] - middles[a][i]) * f64::from(step) / 50.0);
        assert!((0..=50).all(|step| distance(along(step), middles[curve]) > 20.0), "{a}, {b} and {curve}");
    }
}

/// The middles of the circles.
fn circles(svg: &str) -> Vec<[f64; 2]> {
    let middle = |circle: &str| [1, 3].map(|n| circle.split('\'').nth(n).unwrap().parse().unwrap());
    svg.split("<circle").skip(1).map(middle).collect()
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn nothing_is_lost_or_hidden() {
    for graph in samples() {
        let (curves, edges) = (graph.curves.len(), graph.edges.len());
        let lines = edges + graph.curves.iter().map(|curve| curve.branches()).sum::<usize>();
        assert!((1..=curves).all(|n| text(&graph).contains(&format!("E{n}("))), "{}", text(&graph));
        assert_eq!(svg(&graph).matches("<path").count(), lines);
        assert_eq!(
            (tikz(&graph).matches("\\node[curve]").count(), tikz(&graph).matches("\\draw").count()),
            (curves, lines)
        );
        assert_eq!(dot(&graph).matches(" -- ").count(), lines);
        let middles = circles(&svg(&graph));
        assert_eq!(middles.len(), curves);
        assert!((0..curves).all(|a| (0..a).all(|b| distance(middles[a], middles[b]) > 50.0)), "{}", text(&graph));
    }
}

#[test]
fn a_chain_a_star_and_a_cycle_in_the_plane() {
    let line = circles(&svg(&dynkin("A5")));
    assert!(line.windows(2).all(|pair| pair[0][0] < pair[1][0] && pair[0][1] == pair[1][1]));
    // The ends of a star and the curves of a cycle lie on a circle around their mean.
    for (graph, skipped) in [(star(-9, 0, &[[-2]; 5]), 1), (cycle(&[-3; 6]), 0)] {
        let ring = &circles(&svg(&graph))[skipped..];
        let mean = [0, 1].map(|axis| ring.iter().map(|point| point[axis]).sum::<f64>() / ring.len() as f64);
        assert!(ring.iter().all(|&point| (distance(point, mean) - distance(ring[0], mean)).abs() < 1.0));
    }
}
