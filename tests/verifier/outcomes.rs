//! What an outcome says besides the verdict.

use crate::values::play;
use crate::{both_layers, certificate, geometry, problem};
use blowcert::algebra::Ratio;
use blowcert::certificate::WeakOrder;
use blowcert::verifier::{Options, Verdict, verify};

#[test]
fn a_point_that_is_not_singular_is_resolved_already() {
    let resolved = |problem: &str, nodes| {
        let outcome = both_layers(&certificate(problem, nodes));
        assert_eq!(outcome.verdict(), Verdict::Verified);
        outcome.already_resolved
    };
    let cusp = problem(0, "xy", "y^2+x^3:2");
    assert!(resolved(&format!("{cusp},'at':['-1','1']"), "{}"));
    assert!(resolved(&format!("{},'everywhere':true", problem(0, "xy", "y^2+x:2")), "{}"));
    assert!(!resolved(&cusp, "{'centre':['x','y']}"));
    assert!(!both_layers(&certificate(&cusp, "{}")).already_resolved);
}

#[test]
fn a_rejection_gives_the_place_and_both_values() {
    let nodes = play(&[("", "([1],5/2,0)([0],inf,0)", "xy"), ("x", "([1],0,0) MU(2)", "xy")]);
    let spoiled = certificate(&problem(0, "xy", "y^2+x^5:2"), &nodes);
    let rejection = both_layers(&spoiled).rejection.expect("the value is wrong");
    assert_eq!((rejection.node, &rejection.path), (Some(1), &spoiled.nodes[0].children));
    assert_eq!(rejection.claimed.as_deref(), Some("([1],0,0) MU(2)"));
    assert_eq!(rejection.recomputed.as_deref(), Some("([1],0,0) MU(3/2)"));
    assert!(geometry(&spoiled).geometry_only);
}

#[test]
fn an_open_node_passes_on_its_reason() {
    let outcome = both_layers(&certificate(&problem(0, "xy", "y^2+x^3:2"), "{'open':'left for later'}"));
    assert!(
        matches!(&outcome.gaps[..], [gap] if gap.missing.is_empty() && gap.reason.as_deref() == Some("left for later"))
    );
}

#[test]
fn the_first_fault_is_named_on_any_number_of_threads() {
    // Two chains of 40 nodes, each with a wrong last centre.
    let chain = |first: usize| {
        let link = |next: usize| format!("{{'centre':['x','y'],'children':[{{'chart':'x','node':{next}}}]}},");
        (first + 1..first + 40).map(link).collect::<String>() + "{'centre':['x']}"
    };
    let root = "{'centre':['x','y'],'children':[{'chart':'x','node':41},{'chart':'x','node':1}]}";
    let twice = certificate(&problem(0, "xy", "y^2+x^101:2"), &format!("{root},{},{}", chain(1), chain(41)));
    for threads in [1, 4] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert_eq!(pool.install(|| both_layers(&twice)).rejection.and_then(|rejection| rejection.node), Some(80));
    }
}

#[test]
fn records_describe_each_point() {
    let nodes = play(&[("", "([3,2],4,0)([3,2,1],inf,0)", "xz"), ("x", "([3,2],0,0) MON(0,0,3)", "xz")]);
    let trace = certificate(&problem(2, "xyz", "z^2+x^5:2"), &nodes);
    assert!(both_layers(&trace).points.is_empty());
    let mut options = Options::default();
    options.explain = true;
    let point = &verify(&trace, &options).points[&1];
    assert_eq!((point.year, point.equations[0].to_string().as_str(), point.truncated), (1, "x^3+z^2", false));
    assert_eq!((point.divisors[0].var.as_str(), point.divisors[0].year), ("x", 1));
    assert_eq!(point.invariant, trace.nodes[1].inv);
    let [stage] = &point.stages[..] else { panic!("there is one stage") };
    assert_eq!((stage.born, stage.leading[0].1, stage.young[0].1), (0, 2, WeakOrder::Finite(3.into())));
    let monomial = point.monomial.as_ref().expect("the tail is MON");
    assert_eq!((monomial.configuration, monomial.level, &monomial.support[..]), (3, 2, &[[3, 0]][..]));
    assert_eq!((monomial.young[0].slope, monomial.young[0].rho), (Ratio::new(3, 2), Some(0.into())));
}
