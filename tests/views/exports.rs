//! What the page and the exports contain.

use crate::fixtures::{certificate, chain, cusp, explained, kangaroo};
use crate::says;
use blowcert::certificate::Certificate;
use blowcert::report::{ExportError, View, dot, html, latex, singular};
use blowcert::resolution::describe;
use serde_json::json;

#[test]
fn the_table_has_a_row_for_each_node() {
    let table = latex(&kangaroo(), &explained(&kangaroo()));
    assert_eq!(table.matches("\\tabularnewline").count(), 5);
    says(
        &table,
        &[
            "\\mathbf{F}_{2}",
            "INCOMPLETE",
            "\\begin{tabular}",
            "$z^{2}+xy^{4}+x^{7}$",
            "([3,2],\\underline{2},0)",
            "\\end{tabular}",
        ],
    );
    says(
        &latex(&chain(30), &explained(&chain(30))),
        &["usepackage{longtable}", "\\begin{longtable}", "\\end{longtable}"],
    );
}

#[test]
fn indices_and_greek_letters_are_typeset() {
    let mut indexed = certificate(0, "x1^2-1/2*x2^3", 2, json!({ "vars": ["x1", "x2"] }), json!([{}]));
    indexed.problem.vars.push("ξ".into());
    let outcome = explained(&indexed);
    says(&latex(&indexed, &outcome), &["-\\frac{1}{2}x_{2}^{3}+x_{1}^{2}", "\\xi"]);
    says(&html(&indexed, &outcome), &["<msup><msub><mi>x</mi><mn>2</mn></msub><mn>3</mn></msup>"]);
}

#[test]
fn the_graph_has_the_steps_on_its_arrows() {
    says(
        &dot(&kangaroo(), &explained(&kangaroo())),
        &["digraph", "node 3, open, kangaroo", "n2 -> n3 [label=\"x at y=1\\l\"]"],
    );
}

#[test]
fn the_page_refers_to_nothing_outside_it() {
    let page = html(&kangaroo(), &explained(&kangaroo()));
    says(&page, &["default-src 'none'", ">INCOMPLETE<", &kangaroo().hash().to_string(), "Newton polygon"]);
    for reference in ["http:", "https:", "src=", "url(", "@import", "<link"] {
        assert!(!page.contains(reference), "{reference}");
    }
}

#[test]
fn the_script_says_what_it_does_not_check() {
    says(&singular(&chain(1)).unwrap(), &[&chain(1).hash().to_string(), "x(3) = z", "Does not check the invariants"]);
}

#[test]
fn a_problem_that_singular_cannot_state_is_refused() {
    let mut spoiled = chain(1);
    spoiled.problem.generators[0].level = u32::MAX;
    assert_eq!(singular(&spoiled), Err(ExportError::TooLarge));
    spoiled.problem.generators.clear();
    assert!(matches!(singular(&spoiled), Err(ExportError::Problem(_))));
}

#[test]
fn the_script_warns_of_a_characteristic_in_which_singular_cannot_factor() {
    let cone = |p| certificate(p, "x*y+z^2", 2, json!({}), json!([{ "centre": ["x", "y", "z"] }]));
    says(&singular(&cone(536_870_923)).unwrap(), &["// Singular cannot factor in a characteristic above 2^29"]);
    assert_eq!(blowcert::report::singular_warning(&cone(536_870_909).problem), None);
}

/// The page and the LaTeX, with the answers.
fn answered(certificate: &Certificate) -> [String; 2] {
    let options = Default::default();
    let described = describe(certificate, &options, &Default::default());
    let view = View::new(certificate, &described.outcome, &options).with_answers(&described.answers);
    let (mut page, mut table) = (String::new(), String::new());
    view.html(&mut page).and_then(|()| view.latex(&mut table)).unwrap();
    [page, table]
}

/// The cusp has the threshold 5/6, and its last divisor has (N, ν) = (6, 5).
#[test]
fn the_answers_and_the_graph_come_before_the_tree() {
    let [page, table] = answered(&cusp());
    says(
        &page,
        &["VERIFIED", "id=answers", "lct", "<mfrac><mn>5</mn><mn>6</mn></mfrac>", "<svg", ">(6,5)<", "id=\"tree\""],
    );
    says(
        &table,
        &[
            "usepackage{tikz}",
            "VERIFIED",
            "\\mathrm{lct}=\\frac{5}{6}",
            "\\begin{tikzpicture}",
            "node & from & equation & centre",
        ],
    );
    says(&table, &["Z(s)=\\displaystyle\\frac{4s+5}{(s+1)(6s+5)}"]);
    assert!(table.is_ascii() && !table.contains("U+"), "{table}");
}

#[test]
fn a_tree_that_is_not_verified_has_no_answers() {
    let mut open = cusp();
    open.nodes[2] = Default::default();
    for text in answered(&open) {
        assert!(
            text.contains("INCOMPLETE") && ["id=answers", "lct", "tikz"].iter().all(|part| !text.contains(part)),
            "{text}"
        );
    }
}
