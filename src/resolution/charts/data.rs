//! What is said of a chart. Formulas are displayed as Singular and other systems read them.

use super::stop::Absent;
use crate::certificate::{Change, Expr, Name, NodeIndex, Root};
use std::collections::BTreeMap;
use std::fmt;

/// For each node, one case; or several, if the roots in scope behave differently.
pub type Cases<T> = BTreeMap<NodeIndex, Vec<Case<T>>>;

/// What holds for some values of the names in scope.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case<T> {
    /// The names that are confined to a factor of their polynomial. Other roots take all their values.
    pub roots: Vec<Root>,
    /// The names of families. Each may have to avoid finitely many values.
    pub parameters: Vec<Name>,
    /// What holds there.
    pub value: T,
}

/// The point of a node, in the coordinates after its changes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chart {
    /// From the original coordinates to the node's. It is a single [`Leg::Map`] if every change on the way could be inverted.
    pub map: Result<Vec<Leg>, Absent>,
    /// One for each generator.
    pub transforms: Result<Vec<Transform>, Absent>,
    /// The determinant of the derivatives of the original coordinates by the node's.
    pub jacobian: Result<Exceptional, Absent>,
}

/// The way from one system of coordinates to a later one. Both have the names of the problem's variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Leg {
    /// The earlier coordinates, in order, as functions of the later ones.
    Map(Vec<Product>),
    /// The later coordinates as functions of the earlier ones: a change of which no rational inverse was found.
    Change {
        /// The node that makes it.
        node: NodeIndex,
        /// The change, as in the certificate.
        change: Change,
    },
}

/// The blowup at a node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Blowup {
    /// Before it, one for each generator.
    pub transforms: Result<Vec<Transform>, Absent>,
    /// One for each coordinate of the centre; none if the node has no centre.
    pub charts: Vec<StandardChart>,
}

/// The chart of a blowup in which one coordinate of the centre generates its ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StandardChart {
    /// That coordinate. It defines the new exceptional divisor.
    pub var: Name,
    /// The node's coordinates, in order, as functions of the chart's.
    pub substitution: Vec<Product>,
    /// One for each generator.
    pub transforms: Result<Vec<Transform>, Absent>,
}

/// The total transform of a generator, as a product.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transform {
    /// The factor that is exceptional or a unit.
    pub exceptional: Exceptional,
    /// The strict transform: no exceptional divisor through the point divides it.
    pub strict: Expr,
}

/// A unit at the point times a monomial in the exceptional divisors through it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exceptional {
    /// The monomial, in the order of the problem's variables.
    pub monomial: Vec<(Name, u32)>,
    /// The unit; `None` if it is not known, and the product is then given up to a unit.
    pub unit: Option<Product>,
}

/// A rational function, as polynomials with their exponents. A negative one belongs to a unit at the point.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Product(pub Vec<(Expr, i64)>);

impl Exceptional {
    /// The monomial times the unit, as far as that is known. A number comes first.
    pub fn product(&self) -> Product {
        let monomial = self.monomial.iter().map(|(var, exponent)| (Expr::symbol(var), i64::from(*exponent)));
        let (numbers, others): (Vec<_>, Vec<_>) =
            self.unit.iter().flat_map(|unit| unit.0.clone()).partition(|(factor, _)| factor.names().is_empty());
        Product(numbers.into_iter().chain(monomial).chain(others).collect())
    }
}

impl fmt::Display for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |(factor, exponent): &(Expr, i64), is_first: bool| {
            let is_symbol = factor.names().first().is_some_and(|name| *factor == Expr::symbol(name));
            let text = factor.to_string();
            let is_term = factor.terms().len() <= 1 && (is_first || !text.starts_with('-'));
            let stands = is_symbol || *exponent == 1 && (is_term || self.0.len() == 1);
            let base = if stands { text } else { format!("({text})") };
            if exponent.abs() == 1 { base } else { format!("{base}^{}", exponent.abs()) }
        };
        let above = self.0.iter().filter(|(_, exponent)| *exponent > 0).enumerate();
        let above: Vec<_> = above.map(|(index, factor)| power(factor, index == 0)).collect();
        match &above[..] {
            [] => f.write_str("1")?,
            [sign, rest @ ..] if sign == "-1" && !rest.is_empty() => write!(f, "-{}", rest.join("*"))?,
            all => f.write_str(&all.join("*"))?,
        }
        self.0
            .iter()
            .filter(|(_, exponent)| *exponent < 0)
            .try_for_each(|factor| write!(f, "/{}", power(factor, false)))
    }
}

/// Without the unit, if that is not known.
impl fmt::Display for Exceptional {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.product().fmt(f)
    }
}

/// Without the unit, if that is not known.
impl fmt::Display for Transform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut product = self.exceptional.product();
        product.0.extend((self.strict != Expr::one()).then(|| (self.strict.clone(), 1)));
        product.fmt(f)
    }
}
