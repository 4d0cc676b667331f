//! Whether the parts of a problem fit together, and the levels that it takes by default.

use crate::algebra::{Budget, Field, Halt, Limits, MAX_VARIABLES};
use crate::certificate::{
    Generator, Name, Problem, ProblemSpec, ReadError, ReadLimits, Root, Scope, ScopeError, quoted,
};

/// The level for `everywhere` if none is given: the points of order 2 or more are the singular points of a hypersurface.
const EVERYWHERE_LEVEL: u32 = 2;
/// Units of [`Limits::work`] that take about as long as one of [`ReadLimits::expansion`].
const WORK_PER_EXPANSION: u64 = 30;

impl Problem {
    pub(super) fn check_shape(&self) -> Result<(), ReadError> {
        let (vars, count, list) = (&self.vars, self.vars.len(), quoted(&self.vars.join(",")));
        let repeated = |names: &[Name]| (1..names.len()).find(|&i| names[..i].contains(&names[i]));
        let fault = if self.generators.is_empty() {
            "there is no generator".to_owned()
        } else if count == 0 {
            "no variable occurs; name the variables with --vars".to_owned()
        } else if count > MAX_VARIABLES {
            format!("there are {count} variables, {list}, and at most {MAX_VARIABLES} are possible (--vars)")
        } else if let Some(index) = repeated(vars) {
            format!("--vars: the variable `{}` is listed twice", vars[index])
        } else if let Some(root) = self.field.as_ref().filter(|root| vars.contains(&root.name)) {
            format!("--field: `{}` is a variable, and cannot also generate the field", root.name)
        } else if let Some(name) = self.boundary.iter().find(|name| !vars.contains(name)) {
            format!("--boundary: unknown variable {}: the variables are {list} (--vars)", quoted(name))
        } else if let Some(index) = repeated(&self.boundary) {
            format!("--boundary: the variable `{}` is listed twice", self.boundary[index])
        } else if !self.at.is_empty() && self.everywhere {
            "--at and --everywhere exclude each other".to_owned()
        } else if !self.at.is_empty() && self.at.len() != count {
            format!("--at: the point has {} coordinates, and the variables are {list} (--vars)", self.at.len())
        } else if self.goal.has_strict_transform() && self.generators.len() > 1 {
            format!("the goal `{}` takes one generator; --level 1 principalises an ideal", self.goal)
        } else {
            return Ok(());
        };
        Err(ReadError::new(fault))
    }

    pub(super) fn set_levels(&mut self, own: &[Option<u32>], spec: &ProblemSpec) -> Result<(), ReadError> {
        let common = match spec.level {
            Some(level) => level,
            None if self.goal.has_strict_transform() || own.iter().all(Option::is_some) => 1,
            None if self.everywhere => EVERYWHERE_LEVEL,
            None => {
                let orders = self.orders(&spec.limits)?;
                orders
                    .into_iter()
                    .zip(own)
                    .filter(|(_, own)| own.is_none())
                    .map(|(order, _)| order)
                    .min()
                    .unwrap_or(1)
                    .max(1)
            }
        };
        self.generators.iter_mut().zip(own).for_each(|(generator, own)| generator.level = own.unwrap_or(common));
        match self.generators.iter().map(|generator| generator.level).min() {
            Some(0) => Err(ReadError::new("a level is at least 1")),
            Some(2..) if self.goal.has_strict_transform() => {
                Err(ReadError::new(format!("the goal `{}` has level 1", self.goal)))
            }
            _ => Ok(()),
        }
    }

    /// The order of each generator at the problem's point.
    pub fn orders(&self, limits: &ReadLimits) -> Result<Vec<u32>, ReadError> {
        let work = limits.expansion.saturating_mul(WORK_PER_EXPANSION);
        let budget = Budget::new(Limits { work, degree: limits.degree, ..Limits::default() }, None, None);
        let prime = Field::prime(self.characteristic, budget)
            .ok_or_else(|| ReadError::new("the characteristic is no prime"))?;
        let scope = Scope::new(prime);
        let mut runs = match &self.field {
            None => self.orders_in(&scope).map(|orders| vec![orders]),
            Some(Root { name, root_of }) => scope.univariate(root_of, name).and_then(|poly| {
                let runs =
                    scope.field().each_root(&poly, |field, root| self.orders_in(&scope.bind(name, field, root)))?;
                Ok(runs.into_iter().map(|(_, orders)| orders).collect())
            }),
        }
        .map_err(|error| match error {
            ScopeError::Halt(Halt::Limit(_)) => ReadError::limit(
                "the work to find the order at the point passes the limit (--max-expansion); give --level",
            ),
            _ => ReadError::new("a polynomial of the problem has an unknown name or a denominator that is zero"),
        })?;
        let orders = runs.pop().filter(|_| runs.is_empty());
        let orders = orders.ok_or_else(|| ReadError::new("--field: the polynomial is not irreducible"))?;
        orders.into_iter().collect::<Option<_>>().ok_or_else(|| ReadError::new("a generator is zero over this field"))
    }

    fn orders_in(&self, scope: &Scope) -> Result<Vec<Option<u32>>, ScopeError> {
        let order = |generator: &Generator| {
            let mut poly = scope.poly(&generator.poly, &self.vars)?;
            for (var, coordinate) in self.at.iter().take(MAX_VARIABLES).enumerate() {
                poly = poly.shift(var, &scope.scalar(coordinate)?, scope.field())?;
            }
            Ok(poly.order(scope.field())?)
        };
        self.generators.iter().map(order).collect()
    }
}
