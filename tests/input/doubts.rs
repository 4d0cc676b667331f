//! Where two readings are plausible, a note says which was taken and how to get the other.

use super::{all, fault, mean};

#[test]
fn a_doubt_is_told() {
    let cases = [
        ("x^2+i*y^3", "0 | i,x,y | x^2+i*y^3", "--field \"i^2+1\""),
        ("x^2+I y^3", "0 | I,x,y | x^2+I*y^3", "--field \"I^2+1\""),
        ("x^2+im*y^3", "0 | im,x,y | x^2+im*y^3", "--field \"im^2+1\""),
        (r"x^2+\pi y^3", "0 | pi,x,y | x^2+pi*y^3", "not as the number"),
        ("x^2+E y^3", "0 | E,x,y | x^2+E*y^3", "not as the number"),
        ("z^2¦+x^3¦ -y^5", "0 | x,y,z | z^2, x^3, -y^5", "--join"),
        ("2¦x^2+y^3", "0 | x,y | 2, x^2+y^3", "--join"),
        ("x^2+mu^3", "0 | m,u,x | x^2+m*u^3", "--vars"),
        ("x^2+mu*y^3", "0 | mu,x,y | x^2+mu*y^3", "--vars"),
        ("x^2+eps*y", "0 | e,p,s,x,y | x^2+e*p*s*y", "`eps` was read as a product"),
        ("x^2+2e-3*y^3", "0 | x,y | x^2+y^3/500", "--vars"),
        ("x_1^2+x1^3", "0 | x1,x_1 | x_1^2+x1^3", "two variables"),
        (r"\phi^2+\varphi^3", "0 | phi,varphi | phi^2+varphi^3", "two variables"),
        ("cusp = y^2-x^3", "0 | x,y | y^2-x^3", "`cusp` was read as a label"),
        ("E8 = z^2+x^3+y^5", "0 | x,y,z | z^2+x^3+y^5", "`E8` was read as a label"),
        ("p = y^2-x^3", "0 | x,y | y^2-x^3", "`p` was read as a label"),
        ("c = a^2+b^3", "0 | a,b,c | c-a^2-b^3", "`:=`"),
        ("ab = z^2", "0 | a,b,z | a*b-z^2", "`:=`"),
        ("y^2-x^3 = f", "0 | f,x,y | y^2-x^3-f", "on the left"),
        ("W(x^2+y^3)", "0 | W,x,y | W*x^2+W*y^3", "factor"),
        ("f = y^2; g = x^3", "0 | x,y | y^2, x^3", "one ideal"),
        ("f = y^2; g = x^3+y; ideal(g)", "0 | x,y | x^3+y", "`f` is no part"),
        ("f = y^2; f = x^3+y", "0 | x,y | x^3+y", "twice"),
        ("x^2+y^3 // 2 y", "0 | x,y | x^2+y^3", "comment"),
        ("x^3+x*y^3 // x", "0 | x,y | x^3+x*y^3", "comment"),
        ("x^2+y^3 (2)", "0 | x,y | x^2+2*y^3", "number of the equation"),
        ("D4", "0 | D | D^4", "give its equation"),
        ("x^2+y^3 ⚑ --field x^2+1", "0 | y | x^2+y^3 | x^2+1", "another name"),
        ("x^2+2j*y^3", "0 | j,x,y | x^2+2*j*y^3", "--field \"j^2+1\""),
        ("x^2+S(1)/2*y^3", "0 | S(1),x,y | x^2+S(1)*y^3/2", "one variable"),
        ("y^2+a_ix", "0 | a_ix,y | y^2+a_ix", "one variable"),
        ("x2*y3-x3*y2", "0 | x,y | x^2*y^3-x^3*y^2", "exponents"),
        ("𝑥^2+x^3", "0 | x,𝑥 | 𝑥^2+x^3", "two variables"),
        ("\u{445}^2+x^3", "0 | x,\u{445} | \u{445}^2+x^3", "two variables"),
        ("z^2+f, f = x^3", "0 | f,x,z | z^2+f, f-x^3", "before it is used"),
        ("x^2+a*y^3, a = 1", "0 | a,x,y | x^2+a*y^3, a-1", "before it is used"),
        ("R.<x,y> = QQ[]; x = x+y; f = x^2", "0 | x,y | -y, x^2", "substitution"),
        ("x(t) = t^2", "0 | t,x | x*t-t^2", "parametrisation"),
        ("f = x^2 + 45 x^8\n y^2 + z^2", "0 | x,y,z | x^2+45*x^8, y^2+z^2", "--join"),
        ("> poly f=x2+y3;\n> f;\ny3+x2\n> f*x;\nxy3+x3", "0 | x,y | x^2+y^3, x^3+x*y^3", "session"),
        ("Curve over GF(2^2) defined by\nx^2 + w*y^3", "2 | w,x,y | x^2+w*y^3", "generator of its field"),
        ("ideal I=x2+y3; ideal J=x; list L=resolve(I, 1);", "0 | x,y | x^2+y^3", "`J` is no part"),
        ("f, g = x^2, y^3", "0 | x,y | x^2, y^3", "one ideal"),
        ("f = x^2 -- y^3", "0 | x | x^2", "comment"),
        ("x^2 -- y^3", "0 | x,y | x^2+y^3", "two minus signs"),
        ("P<x,y,z> := ProjectiveSpace(Rationals(),2); Curve(P, z*y^2-x^3)", "0 | x,y,z | z*y^2-x^3", "cone"),
    ];
    all(cases, |(typed, meant, note)| fault(typed, meant, Some(note)));
}

#[test]
fn the_flag_gives_the_other_reading_without_a_note() {
    mean(&[
        ("0 | x,y | x^2+i*y^3 | i^2+1", &["x^2+i*y^3 ⚑ --field i^2+1", "x2+i*y3 ⚑ --field i2+1"]),
        ("0 | x,y | x^2+im*y^3 | im^2+1", &["x^2+im*y^3 ⚑ --field im^2+1"]),
        ("0 | i,x,y | x^2+i*y^3", &["x^2+i*y^3 ⚑ --vars i,x,y"]),
        ("0 | mu,x | x^2+mu^3", &["x^2+mu^3 ⚑ --vars mu,x"]),
        ("0 | e,x | x^2+2*e-3*x", &["x^2+2e-3*x ⚑ --vars e,x"]),
        ("0 | a,b | a^2+b^3", &["c := a^2+b^3", "c = a^2+b^3 ⚑ --vars a,b"]),
        ("0 | p,x,y | p-y^2+x^3", &["p == y^2-x^3", "p = y^2-x^3 ⚑ --vars p,x,y"]),
        ("0 | a,b,c,d,e | a*b*c+d*e", &["abc+de"]),
        ("0 | a,x,y,z | x*y*(x+y)+a*(z^2+x)+a*x*y", &["xy(x+y)+a(z^2+x)+axy"]),
    ]);
}
