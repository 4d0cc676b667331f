//! Views of trees whose records are not all kept at once.

use crate::fixtures::{bush, chain, explained, geometry};
use crate::says;
use blowcert::certificate::Certificate;
use blowcert::report::{View, dot, html, latex, node_text, tree_text};
use blowcert::verifier::{Options, verify};
use std::fmt::{self, Write};

fn text(write: impl FnOnce(&mut dyn Write) -> fmt::Result) -> String {
    let mut text = String::new();
    write(&mut text).unwrap();
    text
}

#[test]
fn a_view_that_computes_a_few_points_at_a_time_says_the_same() {
    let e8 = Certificate::from_json(include_str!("../../certs/e8-char2.json")).unwrap();
    for (certificate, geometry_only) in [(chain(200), false), (bush(200), true), (e8, false)] {
        let mut options = Options::default();
        options.geometry_only = geometry_only;
        let (outcome, whole) = (
            verify(&certificate, &options),
            if geometry_only { geometry(&certificate) } else { explained(&certificate) },
        );
        assert!(outcome.points.is_empty() && whole.points.len() == certificate.nodes.len());
        let (view, last) = (View::new(&certificate, &outcome, &options), certificate.nodes.len() - 1);
        assert_eq!(text(|out| view.tree(out)), tree_text(&certificate, &whole));
        assert_eq!(text(|out| view.html(out)), html(&certificate, &whole));
        assert_eq!(text(|out| view.latex(out)), latex(&certificate, &whole));
        assert_eq!(text(|out| view.dot(out)), dot(&certificate, &whole));
        assert_eq!(view.node(last), node_text(&certificate, &whole, last));
    }
}

/// A binary tree has 2047 nodes above depth 11.
#[test]
fn the_page_of_a_large_tree_says_what_it_leaves_out_and_keeps_the_wrong_step() {
    let mut large = bush(3000);
    large.nodes[2999].centre = Some(vec!["x".into()]);
    let page = html(&large, &geometry(&large));
    says(
        &page,
        &[
            "<a href='#node-2999'>",
            "3000 nodes",
            "shows 2500 and leaves out 500, none of them above depth 11",
            "\"id\":2999,",
        ],
    );
    assert_eq!(page.matches("\"id\":").count(), 2500);
    assert!(!html(&bush(100), &geometry(&bush(100))).contains("id=overview"));
}
