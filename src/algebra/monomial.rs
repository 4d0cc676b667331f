//! Monomials in a fixed small number of variables.

/// The most variables that a polynomial can have.
pub const MAX_VARIABLES: usize = 7;

/// A variable, by its position: below [`MAX_VARIABLES`].
pub type Var = usize;

/// A monomial. The order is by total degree and then lexicographic, so the first term of a polynomial is an initial one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial {
    degree: u32,
    exponents: [u32; MAX_VARIABLES],
}

impl Monomial {
    /// 1.
    pub const ONE: Self = Self { degree: 0, exponents: [0; MAX_VARIABLES] };

    /// The monomial with these exponents.
    #[inline]
    pub fn new(exponents: [u32; MAX_VARIABLES]) -> Self {
        Self { degree: exponents.iter().sum(), exponents }
    }

    /// A power of one variable.
    #[inline]
    pub fn power(var: Var, exponent: u32) -> Self {
        Self::ONE.with(var, exponent)
    }

    /// The total degree.
    #[inline]
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// The total degree in some of the variables.
    #[inline]
    pub fn degree_in(&self, vars: &[Var]) -> u32 {
        vars.iter().map(|&var| self.exponents[var]).sum()
    }

    /// The exponents.
    #[inline]
    pub fn exponents(&self) -> &[u32; MAX_VARIABLES] {
        &self.exponents
    }

    /// The same monomial with one exponent replaced.
    #[inline]
    pub fn with(mut self, var: Var, exponent: u32) -> Self {
        self.degree = self.degree - self.exponents[var] + exponent;
        self.exponents[var] = exponent;
        self
    }

    /// The product.
    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        // No exponent exceeds the degree, whose sum is checked.
        let exponents = std::array::from_fn(|i| self.exponents[i].wrapping_add(other.exponents[i]));
        Self { degree: self.degree + other.degree, exponents }
    }

    /// Whether this divides `other`.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.exponents.iter().zip(&other.exponents).fold(true, |all, (a, b)| all & (a <= b))
    }

    /// The quotient, if `divisor` divides this.
    #[inline]
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| Self {
            degree: self.degree - divisor.degree,
            exponents: std::array::from_fn(|i| self.exponents[i].wrapping_sub(divisor.exponents[i])),
        })
    }

    /// The greatest common divisor.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        Self::new(std::array::from_fn(|i| self.exponents[i].min(other.exponents[i])))
    }

    /// The least common multiple.
    #[inline]
    pub fn lcm(&self, other: &Self) -> Self {
        Self::new(std::array::from_fn(|i| self.exponents[i].max(other.exponents[i])))
    }

    /// The variables that occur.
    pub fn variables(&self) -> impl Iterator<Item = Var> + '_ {
        (0..MAX_VARIABLES).filter(|&var| self.exponents[var] > 0)
    }
}

impl std::ops::Index<Var> for Monomial {
    type Output = u32;

    #[inline]
    fn index(&self, var: Var) -> &u32 {
        &self.exponents[var]
    }
}
