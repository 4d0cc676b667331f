//! Singular checks the charts: that the map undoes the certificate's steps, and that the transforms and the Jacobian are its own.

use crate::fixtures::{geometry, winding};
use crate::{run_singular, shipped};
use blowcert::certificate::{Certificate, Change, Child, Coordinate, Expr, Name, NodeIndex, Root};
use blowcert::resolution::charts::{Atlas, Case, Chart, Leg, Product};
use blowcert::verifier::Verdict;
use rayon::prelude::*;
use std::collections::BTreeSet;

/// The nodes of a certificate that are checked, about.
const NODES: usize = 12;

/// Rational functions are numbers of the ring `FIELD`. In `RING` the same symbols are variables, and `ROOTS` holds their relations.
const PROCEDURES: &str = r#"
LIB "primdec.lib";
proc same(number A, number B, string WHAT)
{
  string TOP = string(numerator(A - B));
  setring RING;
  execute("poly REST = " + TOP + ";");
  if (reduce(REST, ROOTS) == 0) { print("agrees"); } else { print("DIFFERS: " + WHAT); }
  setring FIELD;
}
proc derivative(number A, int K)
{
  string TOP, BOTTOM = string(numerator(A)), string(denominator(A));
  setring RING;
  execute("poly P, Q = " + TOP + ", " + BOTTOM + ";");
  string RESULT = "number(" + string(diff(P, var(K))*Q - P*diff(Q, var(K))) + ")/number(" + string(Q) + ")^2";
  setring FIELD;
  execute("number B = " + RESULT + ";");
  return(B);
}
proc jacobianOf(list C)
{
  matrix M[size(C)][size(C)];
  int I, K;
  for (I = 1; I <= size(C); I++) { for (K = 1; K <= size(C); K++) { M[I, K] = derivative(C[I], K); } }
  return(number(det(M)));
}
"#;

/// A polynomial at the point whose coordinates are in the list `C`.
fn at_c(expr: &Expr, vars: &[Name]) -> String {
    let symbol =
        |name: &Name| vars.iter().position(|var| var == name).map_or(name.clone(), |i| format!("C[{}]", i + 1));
    let terms = expr.terms().map(|(powers, c)| {
        let factors: String = powers.iter().map(|(name, n)| format!("*{}^{n}", symbol(name))).collect();
        format!("+number({})/number({}){factors}", c.numer(), c.denom())
    });
    format!("(number(0){})", terms.collect::<String>())
}

fn assign(values: impl Iterator<Item = String>) -> String {
    format!("C = list({});\n", values.map(|value| format!("number({value})")).collect::<Vec<_>>().join(", "))
}

/// From the root down, each node with the child that names it.
fn way(certificate: &Certificate, node: NodeIndex) -> Vec<(NodeIndex, Option<&Child>)> {
    let parent = |node| {
        let mut nodes = certificate.nodes.iter().enumerate();
        nodes.find_map(|(index, above)| Some((index, above.children.iter().find(|child| child.node == Some(node))?)))
    };
    let Some((above, child)) = parent(node) else { return vec![(node, None)] };
    [way(certificate, above), vec![(node, Some(child))]].concat()
}

/// Commands that take the coordinates `C` to those at the point of a child.
fn step(child: &Child, centre: &[Name], vars: &[Name]) -> String {
    let chart = child.chart.as_ref().map(|chart| vars.iter().position(|var| var == chart).unwrap());
    assign(vars.iter().enumerate().map(|(i, var)| {
        let value = match child.at.get(var) {
            None => "0".into(),
            Some(Coordinate::Value(value)) => at_c(value, &[]),
            Some(Coordinate::Root(Root { name, .. }) | Coordinate::Family { name, .. }) => name.clone(),
        };
        let over = chart.filter(|&chart| chart != i && centre.contains(var)).map(|chart| format!("/C[{}]", chart + 1));
        format!("C[{}]{}-{value}", i + 1, over.unwrap_or_default())
    }))
}

/// Commands that check one chart, and the relations of its roots.
fn checks(certificate: &Certificate, node: NodeIndex, case: &Case<Chart>) -> (String, Vec<Expr>) {
    let (problem, vars, legs) = (&certificate.problem, &certificate.problem.vars, case.value.map.as_ref().unwrap());
    let start = |leg: Option<&Leg>| match leg {
        Some(Leg::Map(images)) => assign(images.iter().map(Product::to_string)),
        other => panic!("{other:?} is no map"),
    };
    let is_identity: String = vars.iter().zip(1..).map(|(var, i)| format!("same(C[{i}], {var}, \"map\");\n")).collect();
    let mut later = legs.iter().peekable();
    let mut text = start(later.next());
    if legs.len() == 1 {
        text += &format!("same(jacobianOf(C), {}, \"Jacobian\");\n", case.value.jacobian.as_ref().unwrap());
        for (generator, transform) in problem.generators.iter().zip(case.value.transforms.as_ref().unwrap()) {
            text += &format!("same({}, {transform}, \"transform\");\n", at_c(&generator.poly, vars));
        }
    }
    problem.at.iter().zip(1..).for_each(|(c, i)| text += &format!("C[{i}] = C[{i}]-{};\n", at_c(c, &[])));
    let (mut roots, mut centre): (Vec<&Root>, &[Name]) = (problem.field.iter().chain(&case.roots).collect(), &[]);
    for (index, child) in way(certificate, node) {
        let coordinates = child.iter().flat_map(|child| child.at.values());
        roots.extend(coordinates.filter_map(|c| if let Coordinate::Root(root) = c { Some(root) } else { None }));
        roots.extend(&certificate.nodes[index].adjoin);
        text.extend(child.map(|child| step(child, centre, vars)));
        for change in &certificate.nodes[index].changes {
            let image = |change: &Change, var: &Name| at_c(change.get(var).unwrap_or(&Expr::symbol(var)), vars);
            text += &match later.next_if_eq(&&Leg::Change { node: index, change: change.clone() }) {
                Some(_) => is_identity.clone() + &start(later.next()),
                None => assign(vars.iter().map(|var| image(change, var))),
            };
        }
        centre = certificate.nodes[index].centre.as_deref().unwrap_or_default();
    }
    assert_eq!(later.next(), None);
    (text + &is_identity, roots.into_iter().map(|root| root.root_of.clone()).collect())
}

/// The script for some nodes of a certificate.
fn script(certificate: &Certificate) -> String {
    let (outcome, problem) = (geometry(certificate), &certificate.problem);
    assert!(matches!(outcome.verdict(), Verdict::Verified | Verdict::Incomplete), "{outcome:?}");
    let names: BTreeSet<_> = certificate.names().filter(|name| !problem.vars.contains(name)).collect();
    let symbols = problem.vars.iter().chain(names).cloned().collect::<Vec<_>>().join(", ");
    let p = problem.characteristic;
    let mut text = format!(
        "{PROCEDURES}ring RING = {p}, ({symbols}), dp; short = 0; ideal ROOTS;\nring FIELD = ({p}, {symbols}), DUMMY, dp; short = 0; list C;\n"
    );
    let count = certificate.nodes.len();
    let nodes = (0..count).rev().step_by(count.div_ceil(NODES)).collect();
    for (node, cases) in Atlas::new(certificate, &outcome, &Default::default()).charts(&nodes, 5000).unwrap() {
        for (commands, roots) in cases.iter().map(|case| checks(certificate, node, case)) {
            let roots: String = roots.iter().map(|root| format!(", {root}")).collect();
            text += &format!("setring RING; ROOTS = std(radical(ideal(0{roots}))); setring FIELD;\n{commands}");
        }
    }
    text + "quit;\n"
}

#[test]
#[ignore = "needs Singular"]
fn singular_confirms_the_charts() {
    let traces = winding().into_iter().enumerate().map(|(index, trace)| (format!("trace {index}"), trace));
    traces.chain(shipped()).collect::<Vec<_>>().par_iter().for_each(|(name, certificate)| {
        let script = script(certificate);
        let expected = script.lines().filter(|line| line.starts_with("same(")).count();
        assert!(
            expected > 0 && run_singular(&script) == "agrees\n".repeat(expected),
            "{name}: {}\n{script}",
            run_singular(&script)
        );
    });
}

#[test]
#[ignore = "needs Singular"]
fn singular_notices_a_wrong_chart() {
    let script = script(&winding()[1]);
    for (right, wrong, what) in [
        ("jacobianOf(C), ", "jacobianOf(C), -", "Jacobian"),
        (", \"transform", "+x^9, \"transform", "transform"),
        ("]-0", "]-1", "map"),
    ] {
        assert!(run_singular(&script.replace(right, wrong)).contains(&format!("DIFFERS: {what}")), "{what}");
    }
}
