//! The polynomial parser. What it reads is printed and read again as itself.
#![no_main]

use blowcert::certificate::{Problem, ProblemSpec};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for (characteristic, vars) in [(0, ""), (3, ""), (2, "x y z"), (0, "x x1 xy")] {
        let mut spec = ProblemSpec::default();
        (spec.characteristic, spec.limits) = (characteristic, blowcert_fuzz::limits());
        spec.vars = vars.split_whitespace().map(String::from).collect();
        let Ok(problem) = Problem::parse(&[text], &spec) else { continue };
        let generator = &problem.generators[0];
        (spec.vars, spec.limits) = (problem.vars.clone(), Default::default());
        assert_eq!(Problem::parse(&[format!("{}:{}", generator.poly, generator.level)], &spec).as_ref(), Ok(&problem));
    }
});
