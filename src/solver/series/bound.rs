//! The ideals in which errors lie: a monomial times a power of the ideal of some variables.
//!
//! These take constant space, and blowups map them to their own kind. That matters because exponents grow quickly down the
//! tree, where an error known only by its order would soon cover every term.

use crate::algebra::{MAX_VARIABLES, Monomial, Var};

/// A set of variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct VarSet(u8);

impl VarSet {
    pub const EMPTY: Self = Self(0);

    /// The first `count` variables.
    pub fn first(count: usize) -> Self {
        (0..count).collect()
    }

    pub fn contains(self, var: Var) -> bool {
        self.0 >> var & 1 == 1
    }

    pub fn with(self, var: Var) -> Self {
        Self(self.0 | 1 << var)
    }

    pub fn without(self, var: Var) -> Self {
        Self(self.0 & !(1 << var))
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn minus(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = Var> + Clone {
        (0..MAX_VARIABLES).filter(move |&var| self.contains(var))
    }

    /// The degree of `monomial` in these variables.
    pub fn degree_of(self, monomial: &Monomial) -> u32 {
        (0..MAX_VARIABLES).map(|var| if self.contains(var) { monomial[var] } else { 0 }).sum()
    }

    /// `monomial` with these variables set to 1.
    pub fn erase_from(self, monomial: &Monomial) -> Monomial {
        Monomial::new(std::array::from_fn(|var| if self.contains(var) { 0 } else { monomial[var] }))
    }
}

impl FromIterator<Var> for VarSet {
    fn from_iter<I: IntoIterator<Item = Var>>(vars: I) -> Self {
        vars.into_iter().fold(Self::EMPTY, Self::with)
    }
}

/// Exponents of a bound stop growing here, which only weakens it, so that they cannot overflow.
const EXPONENT_CAP: u32 = 1 << 24;

/// The ideal `factor` · (`vars`)^`depth`. Where an `Option<Bound>` is `None`, the ideal is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bound {
    pub factor: Monomial,
    pub vars: VarSet,
    pub depth: u32,
}

impl Bound {
    pub fn new(factor: Monomial, vars: VarSet, depth: u32) -> Self {
        let depth = depth.min(EXPONENT_CAP);
        match (vars.iter().next(), vars.len()) {
            (Some(var), 1) => Self::principal(factor.with(var, factor[var] + depth)),
            (Some(_), _) if depth > 0 => Self { vars, depth, ..Self::principal(factor) },
            _ => Self::principal(factor),
        }
    }

    pub fn principal(factor: Monomial) -> Self {
        let capped = factor.degree() > EXPONENT_CAP;
        let factor = if capped { Monomial::new(factor.exponents().map(|e| e.min(EXPONENT_CAP))) } else { factor };
        Self { factor, vars: VarSet::EMPTY, depth: 0 }
    }

    /// A bound that contains all of `monomials`.
    pub fn around<'a>(monomials: impl Iterator<Item = &'a Monomial>) -> Option<Self> {
        let (low, high, order) = monomials
            .map(|m| (*m, *m, m.degree()))
            .reduce(|(low, high, order), (m, _, degree)| (low.gcd(&m), high.lcm(&m), order.min(degree)))?;
        let vars = (0..MAX_VARIABLES).filter(|&var| low[var] != high[var]).collect();
        Some(Self::new(low, vars, order - low.degree()))
    }

    pub fn order(&self) -> u32 {
        self.factor.degree() + self.depth
    }

    /// The variables that occur in the generators.
    pub fn variables(&self) -> VarSet {
        self.vars.union(self.factor.variables().collect())
    }

    pub fn contains(&self, monomial: &Monomial) -> bool {
        monomial.over(&self.factor).is_some_and(|rest| self.vars.degree_of(&rest) >= self.depth)
    }

    /// A lower bound for the order along the subspace where `vars` vanish.
    pub fn order_along(&self, vars: VarSet) -> u32 {
        vars.degree_of(&self.factor) + if self.vars.minus(vars).is_empty() { self.depth } else { 0 }
    }

    pub fn lies_in(&self, other: &Self) -> bool {
        let rest = self.factor.over(&other.factor);
        rest.is_some_and(|factor| Self { factor, ..*self }.order_along(other.vars) >= other.depth)
    }

    /// A bound for the sum of the ideals.
    pub fn plus(self, other: Self) -> Self {
        if self.lies_in(&other) {
            return other;
        }
        if other.lies_in(&self) {
            return self;
        }
        let factor = self.factor.gcd(&other.factor);
        let differing: VarSet = (0..MAX_VARIABLES).filter(|&var| self.factor[var] != other.factor[var]).collect();
        let depth = self.order().min(other.order()) - factor.degree();
        Self::new(factor, differing.union(self.vars).union(other.vars), depth)
    }

    pub fn sum(a: Option<Self>, b: Option<Self>) -> Option<Self> {
        a.into_iter().chain(b).reduce(Self::plus)
    }

    /// A bound for the product of the ideals.
    pub fn times(self, other: Self) -> Self {
        Self::new(self.factor.times(&other.factor), self.vars.union(other.vars), self.depth + other.depth)
    }

    pub fn pow(self, n: u32) -> Self {
        let scale = |exponent: u32| exponent.saturating_mul(n).min(EXPONENT_CAP);
        Self::new(Monomial::new(self.factor.exponents().map(scale)), self.vars, scale(self.depth))
    }

    /// The ideal quotient by `monomial`, which also bounds the Hasse derivatives by it.
    pub fn colon(self, monomial: &Monomial) -> Self {
        let common = self.factor.gcd(monomial);
        let excess = self.vars.degree_of(monomial) - self.vars.degree_of(&common);
        let factor = self.factor.over(&common).unwrap_or(Monomial::ONE);
        Self::new(factor, self.vars, self.depth.saturating_sub(excess))
    }

    /// The image when `vars` are set to zero.
    pub fn restricted(self, vars: VarSet) -> Option<Self> {
        (self.order_along(vars) == 0).then(|| Self::new(self.factor, self.vars.minus(vars), self.depth))
    }

    /// A bound of the same order that is kept by every substitution for `moved` that lowers no order in `within`.
    pub fn loosened(self, moved: VarSet, within: VarSet) -> Self {
        if !self.variables().meets(moved) {
            return self;
        }
        let factor = moved.erase_from(&self.factor);
        Self::new(factor, self.vars.union(within), self.order() - factor.degree())
    }
}
