//! What a certificate says. `spec/geometry.md` gives its meaning; nothing here checks it.

use super::{Expr, Invariant};
use std::collections::BTreeMap;

/// The name of a variable, a root or a parameter.
pub type Name = String;

/// A position in [`Certificate::nodes`].
pub type NodeIndex = usize;

/// New coordinates as polynomials in the current ones. Coordinates that are not listed stay.
pub type Change = BTreeMap<Name, Expr>;

/// A problem with a tree of blowups: a whole proof, or a trace of some plays.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate {
    /// What is to be resolved.
    pub problem: Problem,
    /// The tree, as a flat list with the root first.
    pub nodes: Vec<Node>,
}

impl Certificate {
    /// The certificate with these parts.
    pub fn new(problem: Problem, nodes: Vec<Node>) -> Self {
        Self { problem, nodes }
    }

    /// The least version of the format that holds this certificate: 4 if its goal or algorithm needs that, else 3 if it has
    /// an endgame, 2 if a run, and 1 otherwise.
    pub fn format_version(&self) -> u32 {
        if self.problem.goal == Goal::Smooth || !self.problem.algorithm.has_invariant() {
            return 4;
        }
        let has_run = |node: &Node| node.children.iter().any(|child| !child.run.is_empty());
        self.nodes.iter().map(|node| if node.endgame { 3 } else { 1 + u32::from(has_run(node)) }).max().unwrap_or(1)
    }

    /// The variables and every name that is bound anywhere, with repetitions.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        let coordinates = self.nodes.iter().flat_map(|node| &node.children).flat_map(|child| child.at.values());
        let bound = coordinates.filter_map(|coordinate| match coordinate {
            Coordinate::Value(_) => None,
            Coordinate::Root(Root { name, .. }) | Coordinate::Family { name, .. } => Some(name),
        });
        let roots = self.problem.field.iter().chain(self.nodes.iter().flat_map(|node| &node.adjoin));
        self.problem.vars.iter().chain(roots.map(|root| &root.name)).chain(bound)
    }
}

/// When a play is won.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// Some generator's order is below its level.
    #[default]
    Order,
    /// The strict transform is smooth and has normal crossings with the boundary.
    Embedded,
    /// The strict transform is smooth.
    Smooth,
}

impl Goal {
    /// Whether the goal speaks of the strict transform of one equation, and not of orders.
    pub fn has_strict_transform(self) -> bool {
        self != Self::Order
    }
}

/// The name in the JSON form and on the command line.
impl std::fmt::Display for Goal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Order => "order",
            Self::Embedded => "embedded",
            Self::Smooth => "smooth",
        })
    }
}

/// Whose centres and invariants a certificate follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Kawanoue and Matsuki's, with `inv_new` (§4 and §5).
    #[default]
    New,
    /// The classical one of characteristic 0, with `inv_classic` (§3).
    Classic,
    /// Centres chosen for a small tree. The certificate claims the geometry alone.
    Short,
    /// Centres chosen elsewhere, such as by another program. The certificate claims the geometry alone.
    External,
}

impl Algorithm {
    /// Whether its certificates claim the invariant layer too.
    pub fn has_invariant(self) -> bool {
        matches!(self, Self::New | Self::Classic)
    }
}

/// The name in the JSON form and on the command line.
impl std::fmt::Display for Algorithm {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::New => "new",
            Self::Classic => "classic",
            Self::Short => "short",
            Self::External => "external",
        })
    }
}

/// What is to be resolved, and where.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// 0 or a prime.
    pub characteristic: u32,
    /// A generator of the field of coefficients over the prime field.
    pub field: Option<Root>,
    /// The coordinates of affine space.
    pub vars: Vec<Name>,
    /// When a play is won.
    pub goal: Goal,
    /// Whose centres are taken.
    pub algorithm: Algorithm,
    /// The variables whose hyperplanes are boundary divisors from the start.
    pub boundary: Vec<Name>,
    /// The generators of the filtration.
    pub generators: Vec<Generator>,
    /// The coordinates of the point; empty for the origin.
    pub at: Vec<Expr>,
    /// Whether every closed point is a starting point. Node 0 then lists them as its children.
    pub everywhere: bool,
}

impl Problem {
    /// The goal `order` at the origin, over the prime field and without boundary.
    pub fn new(characteristic: u32, vars: Vec<Name>, generators: Vec<Generator>) -> Self {
        Self { characteristic, vars, generators, ..Self::default() }
    }
}

/// A polynomial with its level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generator {
    /// The polynomial.
    pub poly: Expr,
    /// The order below which it is to be brought.
    pub level: u32,
}

/// A name for every root of a polynomial in that name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    /// The name.
    pub name: Name,
    /// The polynomial.
    pub root_of: Expr,
}

/// A set of points, and the blowup made at them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// The value claimed for the invariant.
    pub inv: Option<Invariant>,
    /// Roots that the changes and the subtree may use.
    pub adjoin: Vec<Root>,
    /// Changes of coordinates, applied in turn before the blowup.
    pub changes: Vec<Change>,
    /// The coordinates that vanish on the centre; `None` for an open node and for an endgame.
    pub centre: Option<Vec<Name>>,
    /// Why the node is open.
    pub open: Option<String>,
    /// Claims that the generator is a monomial here, from which every play ends by a rule on the exponents.
    pub endgame: bool,
    /// The points of the fibre.
    pub children: Vec<Child>,
}

/// A set of points of a fibre.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Child {
    /// The coordinate that becomes the new divisor; `None` for a starting point of an `everywhere` certificate.
    pub chart: Option<Name>,
    /// The other coordinates of the points; 0 where missing. They bind their names in the order of the problem's variables.
    pub at: BTreeMap<Name, Coordinate>,
    /// Boundary divisors that are blown up at these points before the node, each so many times.
    pub run: BTreeMap<Name, u32>,
    /// The node for these points; `None` claims that the goal is met there.
    pub node: Option<NodeIndex>,
}

impl Child {
    /// The number of blowups in the run.
    pub fn run_length(&self) -> u64 {
        self.run.values().copied().map(u64::from).sum()
    }
}

/// The values that one coordinate of a child takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Coordinate {
    /// One value, a polynomial in the names bound so far.
    Value(Expr),
    /// Every root of a polynomial.
    Root(Root),
    /// Every element of the algebraic closure, with finitely many exceptions.
    Family {
        /// The name of the parameter.
        name: Name,
        /// The polynomial whose roots are left out; 1 if there is none.
        except: Expr,
    },
}
