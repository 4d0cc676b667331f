//! What cannot be a polynomial is refused by name.

use super::{all, read};
use blowcert::input::Input;

#[test]
fn an_error_names_and_underlines_its_cause() {
    let cases = [
        ("z^2+x^3+O(x^4)", "`O` stands for unknown terms", "O"),
        (r"z^2+x^3+\mathcal{O}\left(x^4\right)", "`O` stands for unknown terms", r"\mathcal{O}"),
        ("z^2+x^3+O[x]^4", "`O` stands for unknown terms", "O"),
        ("z^2+x^3+O(5)", "`O` stands for unknown terms", "O(5)"),
        (r"z^2+x^3+\cdots", "left out", r"\cdots"),
        ("z^2+x^3+...", "left out", "..."),
        ("z^2+x^3+h.o.t.", "no meaning", "."),
        ("y^2-Sqrt[2] x^3", "`Sqrt` cannot", "Sqrt[2]"),
        (r"y^2-\sqrt{2}x^3", "--field", r"\sqrt"),
        ("y^2-Pi x^3", "`Pi` cannot", "Pi"),
        ("y^2-exp(x) ⚑ --vars e,p,x,y", "`exp` cannot", "exp"),
        ("y^2-Infinity", "`Infinity` cannot", "Infinity"),
        ("y^2 = f(x)", "`f` is a function", "f"),
        ("y^2+x*g(x,y)", "`g` is a function", "g"),
        ("poly f=y2-x3; ideal J=jacob(f);", "`jacob` is a function", "jacob"),
        ("poly f=y2-x3; std(f);", "`std` is a function", "std"),
        ("Power[x,2]+y", "`Power` is a function", "Power"),
        ("f = y^2-x^3; f.degree()", "`degree` is a function", "degree"),
        ("ideal(x)+ideal(y)", "`ideal` cannot", "ideal"),
        ("I = ideal(x); J = ideal(y); I+J", "is an ideal", "I"),
        ("f(x,y) = x^2+y^3; f(y,x)", "cannot be evaluated", "f"),
        ("x[i]^2+y^3", "index or a factor", "x"),
        ("x (1)^2+y^3", "index or a factor", "x"),
        ("x'^2+y^3", "no meaning", "'"),
        ("x^2//y", "denominator", "y"),
        ("x^2 < y", "no meaning", "<"),
        ("x^2+0,5*y", "ambiguous", ","),
        ("f = y^2\n-x^3+y", "ambiguous", "-"),
        ("f =", "nothing follows", "f ="),
        ("p := 2; f := x^2+y^3", "--char", "p"),
        ("x^2 /* y", "not closed", "/*"),
        ("f(x,y) = x^2+a*y^3", "unknown variable `a`", "a"),
        (r"x^2+\mu^3 ⚑ --vars m,u,x", "unknown variable `mu`", r"\mu"),
        ("ring r=(0,t),(x,y),dp; y2+t*x3", "no minimal polynomial", "t"),
        ("K.<a> = GF(4); y^2+a*x^3", "no minimal polynomial", "a"),
        ("R.<x,y> = PolynomialRing(Qp(5)); x^2+y^3", "--char", "PolynomialRing"),
        ("ring r=0,(x,y),dp; qring q=std(x2);", "quotient ring", "qring"),
        ("R = QQ[x,y]; f = x^2\nS = ZZ/2[x,y]", "second ring", "S = ZZ/2[x,y]"),
        ("ring r=0,(x,y),dp; poly f=2x^3+y5;", "Singular raises all of `2x`", "2x"),
        ("poly f=xy^3+y^5;", "Singular raises all of `xy`", "xy"),
        ("x^2+Mod(1,2)*y^3", "`Mod` is a function", "Mod(1,2)"),
        ("x^2+Binomial[4,2] y^3", "`Binomial` is a function", "Binomial[4,2]"),
        ("x^2+y^3 with p=2", "`with` is no part", "with"),
        (r"A_2 & x^2+y^3 \\", "gap is ambiguous", "&"),
        (r"x^2+y^3 \quad z^2", "gap is ambiguous", r"\quad"),
        ("$x^2+y^3$ $z^2$", "gap is ambiguous", "$"),
        ("x^2+y^3\tz^2", "gap is ambiguous", "\t"),
        ("ideal I=x2,y3; I[4]=z;", "cannot be set", "I[4]"),
        (r"\{(x,y) \in X : x^2+y^3=0\}", "--char", r"\in X"),
        ("x^2+y^3 mod p", "--char", "mod p"),
    ];
    all(cases, |(typed, cause, culprit)| match read(typed) {
        Ok(reading) => Some(format!("{typed:?} gives {}", super::summary(&reading.problem))),
        Err(error) => {
            let underlined = error.place().map(|place| &place.excerpt[place.span.clone()]);
            (!error.message().contains(cause) || underlined != Some(culprit))
                .then(|| format!("{typed:?}: {error} at {underlined:?}"))
        }
    });
}

#[test]
fn text_and_flags_must_agree() {
    let cases = [
        ("ring r=2,(x,y),dp; y2+x3 ⚑ --char 3", "characteristic 2, and --char gives 3"),
        ("ring r=2,(x,y),dp; y2+x3 ⚑ --char 0", "characteristic 2, and --char gives 0"),
        ("R = QQ[x,y]; y^2+x^3 ⚑ --char 2", "characteristic 0, and --char gives 2"),
        ("R = ZZ/4[x,y]; y^2+x^3", "characteristic 4"),
        ("ring r=(0,a),(x,y),dp; minpoly=a2+1; y2+x3 ⚑ --field a^2+2", "--field gives"),
        (r"V(y^2-x^3) \subset \mathbb{A}^3", "3 variables"),
        ("a = 2; f = a*y^2+ax^3", "label and a variable"),
        ("ring r=0,(x,y),dp;", "no generator"),
        (r"x^2+y^3 \in \mathbb{F}_p[x,y]", "give that with --char"),
        ("R.<x,y> = QQ[]; S.<x,y> = GF(2)[]; R(x^2+y^3)", "two characteristics"),
        ("R.<x,y> = QQ[]; S.<x,y> = GF(2)[]; R.ideal(x^2+y^3)", "two characteristics"),
        (
            "Ideal (x^2 + y^3) of Multivariate Polynomial Ring in x, y over Ring of integers modulo 4",
            "characteristic 4",
        ),
        ("x^2+y^3 ⚑ --field F_2", "no minimal polynomial"),
        ("x^2+y^3 ⚑ --field Z/2", "no minimal polynomial"),
        ("x^2+i*y^3 ⚑ --field i", "no minimal polynomial"),
        ("x^2+y^3 ⚑ --at 1,,2", "missing"),
    ];
    all(cases, |(typed, cause)| {
        let result = read(typed).map(|reading| super::summary(&reading.problem));
        (!result.as_ref().is_err_and(|error| error.message().contains(cause))).then(|| format!("{typed:?}: {result:?}"))
    });
}

#[test]
fn an_error_has_the_name_and_the_line_of_its_file() {
    let mut input = Input::default();
    input.push("x^2\n+y^3");
    input.push_file("list.txt", "# two\r\nz^2\r\nz^?");
    let error = input.read(&Default::default()).unwrap_err();
    assert!(error.message().starts_with("list.txt: "), "{error}");
    assert_eq!(error.place().unwrap().line, 3);
}
