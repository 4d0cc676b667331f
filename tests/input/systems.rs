//! The spellings of each system.

use super::{mean, read};

const CUSP: &str = "0 | x,y | y^2-x^3";
const CYLINDER: &str = "0 | x,y,z | y^2-x^3";
const KANGAROO: &str = "2 | x,y,z | z^2+x^7+x*y^4";
const PAIR: &str = "0 | x,y | y^2, x^3";
const UMBRELLA: &str = "0 | x_1,x_2,x_3 | x_1^2-x_2*x_3^2";
const OVER_F4: &str = "2 | x,y | y^2+a*x^3 | a^2+a+1";

#[test]
fn labels_are_no_variables_and_equations_stay() {
    mean(&[
        (
            CUSP,
            &[
                "f = y^2-x^3",
                "F=y^2-x^3",
                "f(x,y) = y^2-x^3",
                "g_1 = y^2-x^3",
                "f = y^2-x^3 = 0",
                "y^2 = x^3",
                "y2 = x3",
            ],
        ),
        (
            CUSP,
            &[
                "V(y^2-x^3)",
                "Z(y^2-x^3)",
                "C = Curve(y^2-x^3)",
                "C: y^2 = x^3",
                "X = V(y^2-x^3)",
                "\"y^2-x^3\"",
                "y^2-x^3.",
            ],
        ),
        (
            CUSP,
            &[
                "f¦=¦y^2¦-x^3",
                "y^2¦+¦-x^3",
                "poly¦f=y2-x3",
                "f = y^2\n  - x^3",
                "g = x^3; f = y^2-g",
                "n = 3; f = y^2-x^n",
            ],
        ),
        (
            CUSP,
            &[
                "f = y^2; f = f - x^3",
                "cusp := y^2-x^3",
                "eq = y^2-x^3 ⚑ --vars x,y",
                "f(x) = x^3; y^2 = f(x) ⚑ --vars x,y",
            ],
        ),
        (CYLINDER, &["f(x,y,z) = y^2-x^3", "f(x,y) = y^2-x^3 ⚑ --vars x,y,z"]),
        ("0 | x,y | y-x^3", &["y = x^3", "y=x3"]),
        ("0 | x,y,z | x*y-z^2", &["xy = z^2", "x(y) = z^2"]),
        ("0 | u,v,w | u*v-w^3", &["uv = w^3"]),
        ("0 | X,Y | Y-X^3", &["Y = X^3"]),
        ("0 | f,x | f-x^3", &["f = x^3 ⚑ --vars f,x", "f == x^3"]),
        ("0 | f,x | f-f^2-x^3", &["f = f^2+x^3"]),
        ("0 | x,y,z | y-x^3, z-x*y", &["y = x^3; z = x*y", "y = x^3, z = x*y"]),
        (
            PAIR,
            &["ideal(y^2,x^3)", "(y^2, x^3)", "[y^2,x^3]", "V(y^2, x^3)", "y^2 = 0 and x^3 = 0", "f1 = y^2\nf2 = x^3"],
        ),
        ("0 | x,y | y^2, 2*x^3", &["y^2,2*x^3", "'y^2' '2*x^3'"]),
        ("0 | x,y,z | (x*z+y^2)*(x*z+y^2+x^2)+z^5", &["I=(xz+y2)*(xz+y2+x2)+z5;"]),
    ]);
}

#[test]
fn singular() {
    mean(&[
        (
            CUSP,
            &[
                "poly f=y2-x3;",
                "ideal i = y2-x3;",
                "_[1]=-x3+y2",
                "> poly f = y2\n. -x3;\n> f;\n-x3+y2",
                "poly f = y2-x3; // 2 branches? no",
            ],
        ),
        (
            CYLINDER,
            &[
                "LIB \"resolve.lib\";\nring R = 0, (x,y,z), ds; /* the\nring */\nideal I = y2-x3;\nlist L = resolve(I);\nquit;",
            ],
        ),
        (
            KANGAROO,
            &[
                "ring r=2,(x,y,z),dp; poly f=z2+x7+xy4;",
                "ring r = (ZZ/2),(x,y,z),(dp(2),ds); z2+x7+xy4",
                "ring r=ZZ/2[x,y,z]; z2+x7+xy4",
            ],
        ),
        (
            KANGAROO,
            &[
                "// coefficients: ZZ/2\n// number of vars : 3\n//        block   1 : ordering dp\n//                  : names    x y z\nx7+xy4+z2",
            ],
        ),
        (KANGAROO, &["ring r=2,(x,y,z),dp; poly f=z2+x7+xy4; ⚑ --char 2", "ring r=(4,a),(x,y,z),dp; z2+x7+xy4"]),
        ("32003 | x,y,z | y^2-x^3", &["ring r; poly f=y2-x3;"]),
        ("0 | y,x | y^2-x^3", &["ring r=0,(y,x),lp; poly f=y2-x3;"]),
        (PAIR, &["ideal I = y2,\n x3;", "I[1]=y2\nI[2]=x3", "poly f=y2; poly g=x3; ideal I=f,g;", "_[1]=y2\n_[2]=x3"]),
        (
            "0 | x(1),x(2),x(3) | x(1)^2-x(2)^3",
            &["ring r=0,(x(1..3)),dp; poly f=x(1)^2-x(2)^3;", "ring r=0,x(1..3),dp; x(1)^2-x(2)^3"],
        ),
        (
            "0 | x_1_1,x_1_2 | x_1_1^2-x_1_2^3",
            &["x(1)(1)^2-x(1)(2)^3", "x[1,1]^2-x[1,2]^3", "x_{1,1}^2-x_{1,2}^3", "x_(1,1)^2-x_(1,2)^3"],
        ),
        (OVER_F4, &["ring r=(2,a),(x,y),dp; minpoly=a2+a+1; poly f=y2+(a)*x3;"]),
        ("0 | a,b,e | a^2+b^2+2*e^3", &["ring r=0,(a,b,e),dp; a2+b2+2e3"]),
    ]);
}

#[test]
fn macaulay2() {
    mean(&[
        (
            CUSP,
            &["I = ideal(y^2-x^3) -- the cusp", "-- a cusp\nf = y^2-x^3", "-* a\ncusp *- y^2-x^3", "y^2+x^3--x^3*(-2)"],
        ),
        (
            CUSP,
            &[
                "        3    2\no2 = - x  + y\n\no2 : R",
                "i1 : R = QQ[x,y]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : f = y^2-x^3\n\n        3    2\no2 = - x  + y\n\no2 : R",
            ],
        ),
        (
            CYLINDER,
            &[
                "R = QQ[x..z]\nI = ideal(y^2-x^3)",
                "R = QQ[x,y,z]/(y^2-x^3)",
                "R = QQ[x,y,z, MonomialOrder => Lex]; f = y^2-x^3; I = ideal f",
            ],
        ),
        (
            KANGAROO,
            &[
                "R = ZZ/2[x,y,z]; f = z^2+x^7+x*y^4",
                "kk = ZZ/2\nS = kk[x,y,z]\nideal\"z2+x7+xy4\"",
                "R = GF(4)[x,y,z]; z^2+x^7+x*y^4",
            ],
        ),
        (KANGAROO, &["needsPackage \"Resolution\"\nR = (ZZ/2)[x,y,z]/ideal(z^2+x^7+x*y^4)"]),
        (
            PAIR,
            &[
                "ideal {y^2, x^3}",
                "I = ideal\"y2,x3\"",
                "monomialIdeal(y^2,x^3)",
                "             2   3\no3 = ideal (y , x )\n\no3 : Ideal of R",
                "matrix {{y^2, x^3}}",
            ],
        ),
        (UMBRELLA, &["R = QQ[x_1..x_3]; x_1^2-x_2*x_3^2", "      2      2\no4 = x  - x x\n      1    2 3"]),
        ("0 | x,y | x^2*y/2+y^13", &["      13   1 2\no5 = y   + -x y\n           2"]),
        (OVER_F4, &["K = toField(ZZ/2[a]/(a^2+a+1)); R = K[x,y]; y^2+a*x^3"]),
    ]);
}

#[test]
fn magma() {
    mean(&[
        (
            CUSP,
            &[
                "Q := Rationals();\nA<x,y> := AffineSpace(Q,2);\nC := Curve(A, y^2-x^3);",
                "Curve over Rational Field defined by\n-x^3 + y^2",
            ],
        ),
        ("0 | x,y,z | x^3+y^3+z^5+x*y*z", &["f := x^3+y^3+z^5+x*y*z;", "> f := x^3+y^3+\n> z^5+x*y*z;"]),
        (
            KANGAROO,
            &[
                "P<x,y,z> := PolynomialRing(GF(2), 3, \"grevlex\");\nf := P!(z^2+x^7+x*y^4);",
                "A<x,y,z>:=AffineSpace(FiniteField(2,3),3); S:=Scheme(A,[z^2+x^7+x*y^4]);",
            ],
        ),
        (
            KANGAROO,
            &[
                "Ideal of Polynomial ring of rank 3 over GF(2)\nOrder: Lexicographical\nVariables: x, y, z\nBasis:\n[\n    x^7 + x*y^4 + z^2\n]",
            ],
        ),
        (
            PAIR,
            &[
                "I := ideal<P | y^2, x^3>;",
                "P<x,y> := PolynomialRing(RationalField(), 2); I := ideal< P | [y^2, x^3] >;",
            ],
        ),
        (UMBRELLA, &["$.1^2 - $.2*$.3^2", "P<[x]> := PolynomialRing(Rationals(), 3); x[1]^2-x[2]*x[3]^2;"]),
        (
            "0 | x,y | y^2+i*x^3 | i^2+1",
            &[
                "R<t> := PolynomialRing(Rationals()); K<i> := NumberField(t^2+1); P<x,y> := PolynomialRing(K,2); y^2+i*x^3;",
                "K<i> := QuadraticField(-1); y^2+i*x^3",
            ],
        ),
    ]);
}

#[test]
fn sage_and_sympy() {
    mean(&[
        (
            CUSP,
            &[
                "sage: R.<x,y> = QQ[]\nsage: f = y^2-x^3; f\n-x^3 + y^2",
                "x, y = var('x y')\nf = y**2 - x**3  # the cusp",
                "Affine Plane Curve over Rational Field defined by -x^3 + y^2",
            ],
        ),
        (
            CUSP,
            &[
                "from sympy import *\nx, y = symbols(\"x, y\")\nf = expand(y**2 - x**3)",
                "A.<x,y> = AffineSpace(QQ, 2)\nC = A.curve([y^2-x^3])",
                "sage: f\n-x^3 + y^2",
            ],
        ),
        (CUSP, &["Eq(y**2, x**3)", "Poly(-x**3 + y**2, x, y, domain='ZZ')"]),
        (CYLINDER, &["R = PolynomialRing(QQ, 'x,y,z'); x,y,z = R.gens(); f = y^2-x^3", "var('x,y,z'); y^2 == x^3"]),
        (
            KANGAROO,
            &[
                "R.<x,y,z> = PolynomialRing(GF(2), order='lex'); I = R.ideal(z^2+x^7+x*y^4)",
                "R.<x,y,z> = GF(2)[]; z^2+x^7+x*y^4",
                "R = GF(2)['x,y,z']; R('z^2+x^7+x*y^4')",
            ],
        ),
        (
            KANGAROO,
            &[
                "Ideal (x^7 + x*y^4 + z^2) of Multivariate Polynomial Ring in x, y, z over Finite Field of size 2",
                "Poly(x**7 + x*y**4 + z**2, x, y, z, modulus=2)",
            ],
        ),
        (
            KANGAROO,
            &[
                "Closed subscheme of Affine Space of dimension 3 over Finite Field of size 2 defined by:\n  x^7 + x*y^4 + z^2",
            ],
        ),
        (
            PAIR,
            &[
                "Ideal (y^2, x^3) of Multivariate Polynomial Ring in x, y over Rational Field",
                "I = R.ideal([y^2, x^3])",
                "R.<x,y> = QQ[]; I = (y^2, x^3)*R",
            ],
        ),
        ("0 | x0,x1,x2 | x0^2-x1^3", &["R = PolynomialRing(QQ, 3, 'x'); x0^2-x1^3"]),
        (
            OVER_F4,
            &[
                "K.<a> = GF(4, modulus=x^2+x+1); R.<x,y> = K[]; y^2+a*x^3",
                "K.<a> = GF(2^2); R.<x,y> = K[]; y^2+a*x^3 ⚑ --field a^2+a+1",
            ],
        ),
        (
            "0 | x,y | y^2+a*x^3 | a^2-2",
            &[
                "Ideal (a*x^3 + y^2) of Multivariate Polynomial Ring in x, y over Number Field in a with defining polynomial x^2 - 2",
            ],
        ),
        (
            "0 | x,z | z^2+x^3/1000",
            &["z^2+1e-3*x^3", "z^2+1.0E-03x^3", "z^2+.001*x^3", "z^2+0.1*^-2 x^3", "z^2+0.00001e2*x^3"],
        ),
        ("0 | x,z | z^2+2500*x^3", &["z^2+2.5e3*x^3", "z^2+2.50000e+03*x^3"]),
    ]);
}

#[test]
fn oscar() {
    mean(&[
        (
            "0 | x,y,z | z^2+x^3+y^5/2",
            &["z^2+x^3+1//2*y^5", "z^2 + x^3 + 1 // 2 * y^5", "z^2+x^3+(1//2)y^5 // E8", "z^2+x^3+y^5//2"],
        ),
        (
            KANGAROO,
            &[
                "using Oscar\nR, (x,y,z) = polynomial_ring(GF(2), [:x,:y,:z]);\nI = ideal(R, [z^2+x^7+x*y^4])",
                "R,(x,y,z) = GF(2)[\"x\",\"y\",\"z\"]; #= a =# z^2+x^7+x*y^4",
            ],
        ),
        (
            CUSP,
            &[
                "julia> R, (x, y) = polynomial_ring(QQ, [\"x\", \"y\"])\n(Multivariate polynomial ring in 2 variables over QQ, QQMPolyRingElem[x, y])\n\njulia> f = y^2-x^3\n-x^3 + y^2",
            ],
        ),
        (
            PAIR,
            &[
                "Ideal generated by\n  y^2\n  x^3",
                "ideal(R, [y^2, x^3])",
                "2-element Vector{QQMPolyRingElem}:\n y^2\n x^3",
            ],
        ),
        ("0 | x,y | y^2, -x^3+y", &["Ideal generated by\n  y^2\n  -x^3 + y"]),
        (
            UMBRELLA,
            &[
                "x[1]^2-x[2]*x[3]^2",
                "R, x = polynomial_ring(QQ, :x => 1:3); x[1]^2-x[2]*x[3]^2",
                "x[1]^2-x[2]*x[3]^2 ⚑ --vars x[1],x[2],x[3]",
            ],
        ),
        ("0 | x1,x2 | x1^2-x2^3", &["x[1]^2-x_2^3 ⚑ --vars x1,x2"]),
    ]);
}

#[test]
fn maple_and_mathematica() {
    mean(&[
        (
            CUSP,
            &[
                "restart: with(algcurves):\nf := y^2-x^3:",
                "f := (x,y) -> y^2-x^3;",
                "> f := y^2-x^3;\n             3    2\n      f := -x  + y",
            ],
        ),
        (
            CUSP,
            &[
                "f[x_, y_] := y^2 - x^3",
                "In[1]:= f = y^2 - x^3 (* cusp *)\n\nOut[1]= -x^3 + y^2",
                "Expand[y^2 - x x x] == 0",
                "y^2 - x^3 // Expand",
            ],
        ),
        (
            KANGAROO,
            &[
                "z^2+x^7+x*y^4 mod 2",
                "PolynomialIdeal(z^2+x^7+x*y^4, characteristic = 2)",
                "Factor[z^2+x^7+x y^4, Modulus -> 2]",
            ],
        ),
        (PAIR, &["J := <y^2, x^3>;", "{y^2 == 0, x^3 == 0}", "y^2 == 0 && x^3 == 0", "eqs = {y^2, x^3};"]),
        (
            UMBRELLA,
            &[
                "Subscript[x, 1]^2 - Subscript[x, 2] Subscript[x, 3]^2",
                "x[[1]]^2 - x[[2]] x[[3]]^2",
                "x__1^2-x__2*x__3^2",
            ],
        ),
        ("0 | Gamma,mu | mu^2+Gamma^3", &[r"\[Mu]^2 + \[CapitalGamma]^3"]),
    ]);
}

#[test]
fn latex() {
    mean(&[
        (
            CUSP,
            &[
                r"$f(x,y) = y^2 - x^3$,",
                r"\[ C \colon y^2 = x^3. \]",
                r"\mathbb{V}(y^2-x^3)",
                r"\{ y^2 = x^3 \} \subset \mathbb{A}^2",
                r"\left\{ (x,y) \in \mathbb{C}^2 \mid y^2 = x^3 \right\}",
            ],
        ),
        (
            CUSP,
            &[
                "\\begin{align*} % the cusp\n f &\\coloneqq y^2 \\\\\n &\\quad - x^3 \\label{eq:1}\n\\end{align*}",
                r"{y}^{2}\;-\Bigl(\mathit{x}\Bigr)^3",
                r"y^2-x^3 \in k[x,y]",
            ],
        ),
        (
            KANGAROO,
            &[
                r"z^2+x^7+xy^4 \in \mathbb{F}_2[x,y,z]",
                r"z^2+x^7+xy^4 \pmod{2}",
                "z²+x⁷+xy⁴ ∈ 𝔽₄[x,y,z]",
                r"\mathbb F_{2}[[x,y,z]]/(z^2+x^7+xy^4)",
            ],
        ),
        (PAIR, &[r"I = \langle y^2, x^3 \rangle", "⟨y², x³⟩", r"y^2 = 0, \\ x^3 = 0"]),
        (UMBRELLA, &[r"x^2_1 - x_2x^{2}_{3}", r"{x_{{1}}}^{2}-x_{{2}}{x_{{3}}}^{2}"]),
        (
            "0 | x,y | x^2/4+y^3",
            &[
                r"\frac14 x^2+y^3",
                r"\frac{1}4x^2+y^3",
                r"\tfrac 1{4}x^2+y^3",
                r"\frac{x^2}4+y^3",
                r"\frac x4 x+y^3",
                r"\frac{3}{12}x^2+y^3",
            ],
        ),
        ("0 | mu,x | x^2+mu^3", &[r"x^2+\mu^3", r"x^2+\mu^3 ⚑ --vars \mu,x", r"x^2+mu^2\mu", "x^2+μ^3 ⚑ --vars mu,x"]),
        ("0 | m,mu,u | mu^2+m*u", &[r"\mu^2+m u"]),
        ("0 | phi,xi_1,xi_2 | phi^2+xi_1*xi_2", &[r"\varphi^2+\xi_1\xi_{2}"]),
    ]);
}

#[test]
fn every_greek_letter_is_one_variable() {
    let names = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi psi \
                 omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell";
    for name in names.split(' ') {
        let problem = read(&format!("z^2+\\{name}^3")).unwrap().problem;
        assert_eq!(problem.generators[0].poly.to_string(), format!("{name}^3+z^2"));
    }
}

#[test]
fn levels_points_and_boundaries_go_with_a_paste() {
    let problem = read("f := x[1]^3:2; ideal(x[2]^4, x[2]^5:3):4 ⚑ --at (1/2,-1) --boundary x[2]").unwrap().problem;
    assert_eq!(problem.generators.iter().map(|generator| generator.level).collect::<Vec<_>>(), [2, 4, 3]);
    assert_eq!(problem.at.iter().map(ToString::to_string).collect::<Vec<_>>(), ["1/2", "-1"]);
    assert_eq!(problem.boundary, ["x_2"]);
}
