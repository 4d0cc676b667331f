//! Scripts that change their mind, and numbers that a function makes.

use super::mean;

#[test]
fn the_ring_is_the_one_in_use() {
    mean(&[
        (
            "0 | x,y | x^2+y^3",
            &[
                "R = QQ[x,y]; S = ZZ/2[x,y]; use R; f = x^2+y^3",
                "ring r=0,(x,y),dp; ring s=2,(x,y),dp; setring r; poly f=x2+y3;",
                "R = PolynomialRing(QQ, 'x,y'); S = PolynomialRing(GF(2), 'x,y'); R.inject_variables(); x^2+y^3",
            ],
        ),
        (
            "3 | x,y | x^2+y^3",
            &[
                "p = 3; R.<x,y> = GF(p)[]; f = x^2+y^3",
                "p = 3; R = ZZ/p[x,y]; f = x^2+y^p",
                "int p=3; ring r=p,(x,y),dp; poly f=x2+y^p;",
                r"\{(x,y) \in \mathbb{F}_3^2 : x^2+y^3=0\}",
                r"x^2+y^3 \in \mathbb{F}_p[x,y] ⚑ --char 3",
            ],
        ),
    ]);
}

#[test]
fn a_label_may_be_zero_and_an_ideal_may_be_filled() {
    mean(&[
        ("0 | x,y | x^2+y^4", &["t = 0; f = x^2+t*y^3+y^4", "list L = resolve(ideal(x2+y4));"]),
        (
            "0 | x,y | x^2, y^3",
            &[
                "ring r=0,(x,y),dp; ideal I; I[1]=x2; I[2]=y3;",
                "ring r=0,(x,y),dp; ideal I=x4,y3; I[1]=x2;",
                "> ring r=0,(x,y),dp;\n> ideal I=x2,y3;\n> I;\nI[1]=x2\nI[2]=y3",
            ],
        ),
    ]);
}

#[test]
fn a_fraction_is_no_variable_with_indices() {
    mean(&[(
        "0 | x,y | x^2-y^3/2",
        &["x**2-Rational(1, 2)*y**3", "x^2+Rational[-1,2] y^3", "x^2-QQ(1,2)*y^3", "x^2-ZZ(1)/Integer(2)*y^3"],
    )]);
}
