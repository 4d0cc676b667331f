//! Limits give `UNDECIDED`, and size alone gives no trouble.

use crate::{both_layers, certificate, problem};
use blowcert::certificate::{Certificate, Child, Node, ReadLimits};
use blowcert::verifier::{Options, Rule, Verdict, verify};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

/// The resolution of y² + x^(2n+1) by n blowups of points.
fn chain(n: usize) -> Certificate {
    let mut chain = certificate(&problem(0, "xy", &format!("y^2+x^{}:2", 2 * n + 1)), "");
    for index in 0..n {
        let mut node = Node::default();
        node.centre = Some(vec!["x".into(), "y".into()]);
        let mut child = Child::default();
        (child.chart, child.node) = (Some("x".into()), (index + 1 < n).then_some(index + 1));
        node.children.push(child);
        chain.nodes.push(node);
    }
    chain
}

#[test]
fn a_deep_chain_fits_on_a_small_stack() {
    let run = || {
        let mut deep = chain(20_000);
        assert_eq!(both_layers(&deep).verdict(), Verdict::Verified);
        deep.nodes[19_999].centre = Some(vec!["y".into()]);
        let rejection = both_layers(&deep).rejection.expect("the last centre is wrong");
        assert_eq!((rejection.rule, rejection.node, rejection.path.len()), (Rule::Permissible, Some(19_999), 19_999));
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn each_limit_leaves_the_verdict_undecided() {
    type Lowering = fn(&mut Options);
    let limits: [(Lowering, &str); 5] = [
        (|options| options.deadline = Some(Instant::now()), "--timeout"),
        (|options| options.cancel = Some(Arc::new(AtomicBool::new(true))), "interrupted"),
        (|options| options.limits.work = 10, "--max-work"),
        (|options| options.limits.degree = 10, "--max-degree"),
        (|options| options.limits.terms = 1, "--max-terms"),
    ];
    for (limit, reason) in limits {
        let mut options = Options::default();
        limit(&mut options);
        let outcome = verify(&chain(50), &options);
        assert_eq!(outcome.verdict(), Verdict::Undecided, "{reason}");
        assert!(matches!(&outcome.undecided[..], [only] if only.reason.contains(reason)), "{outcome:#?}");
    }
}

#[test]
fn huge_exponents_and_levels_end_without_a_panic() {
    let nodes = "{'centre':['x','y'],'children':[{'chart':'x','at':{'y':'1'},'node':1}]},{'centre':['x','y']}";
    let generators = ["x^90000*y^9000:1", "y^99999+x^100000:99999", "x^99991:99989 y^99971:99961", "x:4000000000"];
    for (characteristic, generators) in [0, 2].into_iter().flat_map(|p| generators.map(|generators| (p, generators))) {
        let mut options = Options::default();
        options.limits.work = 3_000_000;
        let outcome = verify(&certificate(&problem(characteristic, "xy", generators), nodes), &options);
        assert_ne!(outcome.verdict(), Verdict::Verified, "{generators}");
    }
}

#[test]
fn too_many_variables_are_a_limit() {
    let mut wide = chain(1);
    wide.problem.vars.extend("abcdef".chars().map(String::from));
    assert_eq!(both_layers(&wide).verdict(), Verdict::Undecided);
}

#[test]
fn a_fault_outranks_a_limit_elsewhere() {
    let heavy = "{'chart':'x','at':{'y':{'name':'a','root_of':'a^9-2'}}}";
    let nodes = format!("{{'centre':['x','y'],'children':[{heavy},{{'chart':'x'}}]}}");
    let mut options = Options::default();
    options.limits.tower_degree = 4;
    let outcome = verify(&certificate(&problem(0, "xy", "y^2+x^5:2"), &nodes), &options);
    assert_eq!((outcome.verdict(), outcome.undecided.len()), (Verdict::Rejected, 1));
}

#[test]
fn progress_counts_nodes() {
    let (mut options, count) = (Options::default(), Arc::new(AtomicUsize::new(0)));
    options.progress = Some(count.clone());
    verify(&chain(50), &options);
    assert_eq!(count.load(Relaxed), 50);
}

/// Each round blows up the point of yᴺ, and then the new divisor N − 1 times. So it takes N years.
#[test]
fn a_play_may_last_until_the_year_two_to_the_31() {
    const N: u32 = 1 << 27;
    let mut options = Options::default();
    let mut limits = ReadLimits::default();
    (options.geometry_only, options.limits.degree, limits.degree) = (true, 2 * N, N);
    for (rounds, verdict) in [(16, Verdict::Incomplete), (17, Verdict::Undecided)] {
        let child = |next| format!("{{'chart':'x','run':{{'x':{}}},'node':{next}}}", N - 1);
        let nodes: String =
            (1..=rounds).map(|next| format!("{{'centre':['x','y'],'children':[{}]}},", child(next))).collect();
        let problem = problem(2, "xy", &format!("y^{N}:1"));
        let json =
            format!("{{'format':'blowcert/2','problem':{{{problem}}},'nodes':[{nodes}{{}}]}}").replace('\'', "\"");
        let certificate = Certificate::read(json.as_bytes(), &limits).unwrap();
        assert_eq!(verify(&certificate, &options).verdict(), verdict);
    }
}
