//! The graph, as Graphviz reads it.

use crate::fixtures::{HOSTILE, explained, hostile, kangaroo};
use crate::output;
use blowcert::certificate::Certificate;
use blowcert::report;
use serde_json::Value;
use std::process::Command;

fn laid_out(certificate: &Certificate) -> Value {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, report::dot(certificate, &explained(certificate))).unwrap();
    serde_json::from_str(&output(Command::new("dot").arg("-Tjson").arg(file.path()))).unwrap()
}

#[test]
#[ignore = "needs Graphviz"]
fn the_graph_is_the_tree() {
    let graph = laid_out(&kangaroo());
    assert_eq!([&graph["objects"], &graph["edges"]].map(|list| list.as_array().unwrap().len()), [5, 4]);
}

#[test]
#[ignore = "needs Graphviz"]
fn names_are_drawn_as_they_are() {
    for text in HOSTILE {
        let graph = laid_out(&hostile(text));
        assert_eq!(graph["objects"].as_array().unwrap().len(), 2);
        let drawn = graph["objects"][0]["_ldraw_"].as_array().unwrap();
        let centre = format!("V({},y,z)", report::plain(text));
        assert!(drawn.iter().any(|operation| operation["text"] == centre), "{drawn:?}");
    }
}
