use super::fails;
use blowcert::certificate::{Goal, Problem, ProblemSpec, ReadError};

fn parse_with(generators: &[&str], adjust: impl FnOnce(&mut ProblemSpec)) -> Result<Problem, ReadError> {
    let mut spec = ProblemSpec::default();
    adjust(&mut spec);
    Problem::parse(generators, &spec)
}

fn list(names: &str) -> Vec<String> {
    names.split_terminator(',').map(String::from).collect()
}

fn parse(p: u32, vars: &str, text: &str) -> Result<Problem, ReadError> {
    parse_with(&[text], |spec| (spec.characteristic, spec.vars) = (p, list(vars)))
}

#[test]
fn one_polynomial_has_many_spellings() {
    let spellings = [
        "z^2+x^3+2*y^5",
        "z**2 + x**3 + 2*y**5",
        "z2+x3+2y5",
        "z²+x³+2y⁵",
        "z^{2}+x^{3}+2y^{5}",
        "z^2+x^3 = -2*y^5",
        "z^2+x^3 = −2·y^5",
        "z^2+x^3+2 y^5",
        r"$z^2 + \left(x\right)^{3} + \frac{4}{2} \cdot y^5 = 0$",
        "(z+x)(z-x) + x^2*(1+x) - -2.0y^(5)",
        "\u{feff}z^2\u{a0}+ x^3 +\n2×y^5 == 0",
    ];
    for (text, vars) in spellings.iter().flat_map(|text| [(text, ""), (text, "x,y,z")]) {
        let problem = parse(0, vars, text).unwrap();
        assert_eq!(problem.generators[0].poly.to_string(), "2*y^5+x^3+z^2", "{text}");
        assert_eq!((problem.vars, problem.generators[0].level), (list("x,y,z"), 2), "{text}");
    }
}

#[test]
fn operators_bind_as_in_print() {
    let cases = [
        (0, "-x^2+y", "-x^2+y"),
        (0, "xy^2", "x*y^2"),
        (0, "x2y3", "x^2*y^3"),
        (0, "(x2+y3)^2", "y^6+2*x^2*y^3+x^4"),
        (0, "1/2x-y/3/2", "1/2*x-1/6*y"),
        (0, "x*-y+0.25x", "-x*y+1/4*x"),
        (0, "2^3x+(x+1)^0", "8*x+1"),
        (0, "x^10+x^{11}+x¹²", "x^12+x^11+x^10"),
        (0, "123456789012345678901234567890x", "123456789012345678901234567890*x"),
        (5, "x/2-y+5z", "3*x+4*y"),
        (2, "(x+y)^1024", "x^1024+y^1024"),
        (2147483647, "-x", "2147483646*x"),
    ];
    for (p, text, expected) in cases {
        assert_eq!(parse(p, "", text).unwrap().generators[0].poly.to_string(), expected, "{text}");
    }
}

#[test]
fn names_are_found_and_sorted() {
    let cases = [
        ("x1^2+x2^3+x10^5", "x1,x2,x10"),
        ("x1*x2+x3*x4", "x1,x2,x3,x4"),
        ("x1x2+z^2", "x1,x2,z"),
        ("x_1^2+x_{2}^3+x₃²", "x_1,x_2,x_3"),
        ("x_1x_2+x_3^2", "x_1,x_2,x_3"),
        ("x(1)^2+x(2)*x(3)", "x(1),x(2),x(3)"),
        (r"\alpha^2+beta^3+γ", "alpha,beta,γ"),
        ("uvw+v2", "u,v,w"),
    ];
    for (text, vars) in cases {
        assert_eq!(parse(0, "", text).unwrap().vars, list(vars), "{text}");
    }
    assert_eq!(parse(0, "x2,x3", "x2+x3").unwrap().generators[0].poly.to_string(), "x2+x3");
    assert_eq!(parse(0, "x", "x2+x3").unwrap().generators[0].poly.to_string(), "x^3+x^2");
    assert_eq!(parse(0, "foo,bar", "foo2+foobar").unwrap().generators[0].poly.to_string(), "bar*foo+foo^2");
}

#[test]
fn an_error_points_at_its_cause() {
    let cases = [
        (0, "", "x2+x3", "--vars", "x2"),
        (0, "", "z^2+x3+y5", "--vars", "x3"),
        (0, "", "z2+x1+y3", "--vars", "z2"),
        (0, "", "foo^2", "--vars", "foo"),
        (0, "x,y,xy,z", "xyz", "--vars", "xyz"),
        (0, "x,y", "x^2+w^3", "unknown variable `w`", "w"),
        (0, "x,y", "x1^2+y", "unknown variable `x1`", "x1"),
        (0, "x1,x2", "x1+x12", "unknown variable `x12`", "x12"),
        (0, "", "x^2+*y", "should stand here", "*"),
        (0, "", "x^2+", "missing at the end", ""),
        (0, "", "(x+y", "not closed", "("),
        (0, "", "(x+y]", "not closed", "("),
        (0, "", "x+y)", "closes none", ")"),
        (0, "", "x^-1", "whole number", "-"),
        (0, "", "x^(1/2)", "whole number", "/"),
        (0, "", "x^2^3", "brackets", "^"),
        (0, "", "x 2", "operator is missing", "2"),
        (0, "", "x=y=z", "should end", "="),
        (0, "", "x+1.2.3", "no number", "1.2.3"),
        (0, "", "x?", "no meaning", "?"),
        (0, "", "x+sqrt(2)", "--field", "sqrt(2)"),
        (0, "", "x/(y+1)", "denominator", "(y+1)"),
        (0, "", "x/0", "is zero", "0"),
        (3, "", "x+y/6", "divisible by the characteristic 3", "6"),
        (5, "", "x+0.1", "divisible by the characteristic 5", "0.1"),
        (2, "", "2x", "zero polynomial", "2x"),
        (0, "", "x:0", "level", "0"),
    ];
    for (p, vars, text, cause, culprit) in cases {
        let error = fails(parse(p, vars, text), cause);
        let place = error.place().unwrap();
        assert_eq!(&place.excerpt[place.span.clone()], culprit, "{text}");
        assert!(!error.is_limit());
    }
}

#[test]
fn the_default_level_is_the_least_order_at_the_point() {
    let levels = |generators: &[&str], adjust: fn(&mut ProblemSpec)| -> Vec<u32> {
        parse_with(generators, adjust).unwrap().generators.iter().map(|generator| generator.level).collect()
    };
    assert_eq!(levels(&["x^3", "y^4+z^5"], |_| ()), [3, 3]);
    assert_eq!(levels(&["x^3:2", "y^4+z^5"], |_| ()), [2, 4]);
    assert_eq!(levels(&["x^3:2", "y^4"], |spec| spec.level = Some(3)), [2, 3]);
    assert_eq!(levels(&["1+x^2"], |_| ()), [1]);
    assert_eq!(levels(&["(x-1)^3+y^4"], |spec| spec.at = list("1,0")), [3]);
    assert_eq!(levels(&["(x^2-2)^2+y^3"], |spec| (spec.field, spec.at) = (Some("a^2-2".into()), list("a,0"))), [2]);
    assert_eq!(levels(&["x^3+y^4"], |spec| spec.goal = Goal::Embedded), [1]);
    assert_eq!(levels(&["x^3+y^4"], |spec| spec.everywhere = true), [2]);
}

#[test]
fn a_malformed_problem_is_refused() {
    type Adjust = fn(&mut ProblemSpec);
    let cases: [(&[&str], Adjust, &str); 15] = [
        (&["x"], |spec| spec.characteristic = 6, "characteristic 6"),
        (&["x"], |spec| spec.characteristic = 1, "characteristic 1"),
        (&["x"], |spec| spec.characteristic = 2147483659, "below 2^31"),
        (&[], |_| (), "no generator"),
        (&["7"], |_| (), "no variable"),
        (&["a+b+c+d+e+f+g+h"], |_| (), "at most 7"),
        (&["x"], |spec| spec.vars = list("x,x"), "twice"),
        (&["x"], |spec| spec.vars = list("x,2y"), "no name"),
        (&["x"], |spec| spec.boundary = list("y"), "unknown variable `y`"),
        (&["x+y"], |spec| spec.at = list("1"), "1 coordinates"),
        (&["x"], |spec| spec.level = Some(0), "at least 1"),
        (&["x"], |spec| spec.field = Some("a*b".into()), "one name"),
        (&["(a^2-2)*x"], |spec| spec.field = Some("a^2-2".into()), "zero"),
        (&["(a-1)*x+x^2"], |spec| spec.field = Some("a^2-1".into()), "not irreducible"),
        (&["x^2:2"], |spec| spec.goal = Goal::Embedded, "level 1"),
    ];
    for (generators, adjust, cause) in cases {
        fails(parse_with(generators, adjust), cause);
    }
}
