//! Reading an [`Expr`] in a tower of fields.

use super::{Expr, Name};
use crate::algebra::{Field, Halt, Interrupt, MAX_VARIABLES, Monomial, Poly, Scalar, Split, UniPoly};
use std::sync::Arc;

/// Why an [`Expr`] has no value.
#[derive(Clone, Debug)]
pub enum ScopeError {
    /// It uses a name that is not in scope.
    Unknown(Name),
    /// The characteristic divides a denominator.
    Denominator,
    /// Arithmetic stopped.
    Halt(Halt),
}

impl From<Halt> for ScopeError {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

impl Interrupt for ScopeError {
    fn as_split(&self) -> Option<&Split> {
        match self {
            Self::Halt(halt) => halt.as_split(),
            _ => None,
        }
    }
}

/// A field with the names of its roots and parameters. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Scope {
    field: Field,
    bindings: Option<Arc<Binding>>,
}

#[derive(Debug)]
struct Binding {
    name: Name,
    value: Scalar,
    /// The step of the tower that this name generates, if it opened one.
    height: Option<usize>,
    outer: Option<Arc<Binding>>,
}

impl Drop for Binding {
    /// Unlinks a long chain one binding at a time, where the default would recurse.
    fn drop(&mut self) {
        let mut next = self.outer.take();
        while let Some(mut binding) = next.and_then(Arc::into_inner) {
            next = binding.outer.take();
        }
    }
}

impl Scope {
    /// A prime field, with no names.
    pub fn new(field: Field) -> Self {
        Self { field, bindings: None }
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The scope with one more name. `field` is this scope's own, or the extension of it that `value` generates.
    pub fn bind(&self, name: &str, field: &Field, value: &Scalar) -> Self {
        let height = (field.height() > self.field.height()).then_some(field.height());
        let binding = Binding { name: name.to_owned(), value: value.clone(), height, outer: self.bindings.clone() };
        Self { field: field.clone(), bindings: Some(Arc::new(binding)) }
    }

    fn bindings(&self) -> impl Iterator<Item = &Binding> {
        std::iter::successors(self.bindings.as_deref(), |binding| binding.outer.as_deref())
    }

    /// The names, the latest first.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.bindings().map(|binding| &binding.name)
    }

    /// The value of a name.
    pub fn lookup(&self, name: &str) -> Option<&Scalar> {
        self.bindings().find(|binding| binding.name == name).map(|binding| &binding.value)
    }

    /// `expr` as a polynomial in `vars`, of which there are at most [`MAX_VARIABLES`].
    pub fn poly(&self, expr: &Expr, vars: &[Name]) -> Result<Poly, ScopeError> {
        let field = &self.field;
        let mut terms = Vec::new();
        for (powers, coefficient) in expr.terms() {
            let degree = powers.iter().map(|(_, exponent)| u64::from(*exponent)).sum();
            field.budget().admit(degree, 0).map_err(Halt::from)?;
            let mut value = field.rational(coefficient).ok_or(ScopeError::Denominator)?;
            let mut monomial = Monomial::ONE;
            for (name, exponent) in powers {
                if let Some(var) = vars.iter().take(MAX_VARIABLES).position(|var| var == name) {
                    monomial = monomial.with(var, *exponent);
                } else {
                    let base = self.lookup(name).ok_or_else(|| ScopeError::Unknown(name.clone()))?;
                    let power = field.pow(base, (*exponent).into())?;
                    field.budget().charge(value.weight().saturating_mul(power.weight())).map_err(Halt::from)?;
                    value = field.mul(&value, &power);
                }
            }
            terms.push((monomial, value));
        }
        Ok(Poly::from_terms(terms, field)?)
    }

    /// `expr` as a scalar.
    pub fn scalar(&self, expr: &Expr) -> Result<Scalar, ScopeError> {
        Ok(self.poly(expr, &[])?.coefficient(&Monomial::ONE))
    }

    /// `expr` as a polynomial in `name`.
    pub fn univariate(&self, expr: &Expr, name: &Name) -> Result<UniPoly, ScopeError> {
        Ok(self.poly(expr, std::slice::from_ref(name))?.on_axis(0, &self.field)?)
    }

    /// The name and the value of the root or parameter at a step of the tower.
    pub(crate) fn generator(&self, height: usize) -> (&Name, &Scalar) {
        let binding = self.bindings().find(|binding| binding.height == Some(height));
        binding.map(|binding| (&binding.name, &binding.value)).expect("each step of the tower has a name")
    }
}
