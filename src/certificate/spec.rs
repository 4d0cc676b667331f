//! A problem from text, as on the command line.

use super::error::quoted;
use super::limits::Meter;
use super::parse::{self, Names, Unknown};
use super::{Algorithm, Expr, Generator, Goal, Name, Problem, ReadError, ReadLimits, Root, Scope, ScopeError};
use crate::algebra::{Budget, Field, Halt, Limits, MAX_VARIABLES, is_prime};

/// The level for `everywhere` if none is given: the points of order 2 or more are the singular points of a hypersurface.
const EVERYWHERE_LEVEL: u32 = 2;
/// Units of [`Limits::work`] that take about as long as one of [`ReadLimits::expansion`].
const WORK_PER_EXPANSION: u64 = 30;

/// All of a problem but its generators. The default is the goal `order` at the origin, over Q.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProblemSpec {
    /// 0 or a prime below 2³¹.
    pub characteristic: u32,
    /// The minimal polynomial of a generator of the field, such as `a^2+a+1`.
    pub field: Option<String>,
    /// The variables. If there are none, those that occur are taken, sorted.
    pub vars: Vec<Name>,
    /// The variables whose hyperplanes are boundary divisors.
    pub boundary: Vec<Name>,
    /// The coordinates of the point; none for the origin.
    pub at: Vec<String>,
    /// The level of each generator that has none of its own. The default is the least of their orders at the point, but 1 for
    /// the goal `embedded` and 2 with `everywhere`.
    pub level: Option<u32>,
    /// When a play is won.
    pub goal: Goal,
    /// Whose centres are taken.
    pub algorithm: Algorithm,
    /// Whether every closed point is a starting point.
    pub everywhere: bool,
    /// Bounds on the polynomials.
    pub limits: ReadLimits,
}

impl Problem {
    /// The problem with these generators, each a polynomial or `POLYNOMIAL:LEVEL`.
    ///
    /// ```
    /// use blowcert::certificate::{Problem, ProblemSpec};
    ///
    /// let problem = Problem::parse(&["z² + x³ = −2y⁵"], &ProblemSpec::default())?;
    /// assert_eq!(problem.vars, ["x", "y", "z"]);
    /// assert_eq!(problem.generators[0].poly.to_string(), "2*y^5+x^3+z^2");
    /// assert_eq!(problem.generators[0].level, 2);
    /// # Ok::<(), blowcert::certificate::ReadError>(())
    /// ```
    pub fn parse(generators: &[impl AsRef<str>], spec: &ProblemSpec) -> Result<Self, ReadError> {
        let &ProblemSpec { characteristic: p, goal, algorithm, everywhere, .. } = spec;
        if p != 0 && !(p < 1 << 31 && is_prime(p)) {
            let advice = "it must be 0 or a prime below 2^31; for F_q give its prime and --field";
            return Err(ReadError::new(format!("the characteristic {p} is not allowed: {advice}")));
        }
        let meter = &mut Meter::new(&spec.limits);
        let field = spec.field.as_ref().map(|text| field(text, p, meter).map_err(|error| error.within("--field")));
        let field = field.transpose()?;
        let constants: Vec<Name> = field.iter().map(|root| root.name.clone()).collect();
        let typed = generators.iter().map(|text| split_level(text.as_ref())).collect::<Result<Vec<_>, _>>()?;
        let (texts, levels): (Vec<&str>, Vec<Option<u32>>) = typed.into_iter().unzip();
        let vars = if spec.vars.is_empty() { parse::guess_names(&texts, &constants)? } else { spec.vars.clone() };
        let names = Names::new(vars.iter().chain(&constants), Unknown::Refuse)?;
        let generators = texts.iter().map(|text| generator(text, &names, p, meter)).collect::<Result<_, _>>()?;
        let constants = Names::new(&constants, Unknown::Refuse)?;
        let at = spec.at.iter().map(|text| parse::polynomial(text, &constants, p, meter));
        let at = at.collect::<Result<_, _>>().map_err(|error| error.within("--at"))?;
        let boundary = spec.boundary.clone();
        let mut problem =
            Self { characteristic: p, field, vars, goal, algorithm, boundary, generators, at, everywhere };
        problem.check_shape()?;
        if problem.at.iter().all(Expr::is_zero) {
            problem.at.clear();
        }
        problem.set_levels(&levels, spec)?;
        Ok(problem)
    }

    fn check_shape(&self) -> Result<(), ReadError> {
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

    fn set_levels(&mut self, own: &[Option<u32>], spec: &ProblemSpec) -> Result<(), ReadError> {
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

fn field(text: &str, characteristic: u32, meter: &mut Meter<'_>) -> Result<Root, ReadError> {
    let names = parse::guess_names(&[text], &[])?;
    let root_of = parse::polynomial(text, &Names::new(&names, Unknown::Refuse)?, characteristic, meter)?;
    match &names[..] {
        [name] if !root_of.names().is_empty() => Ok(Root { name: name.clone(), root_of }),
        _ => Err(ReadError::new("give a minimal polynomial in one name, such as `a^2+a+1`").at(text, 0..text.len())),
    }
}

/// The generator that `text` spells, at level 1.
fn generator(text: &str, names: &Names, characteristic: u32, meter: &mut Meter<'_>) -> Result<Generator, ReadError> {
    let poly = parse::polynomial(text, names, characteristic, meter)?;
    if poly.is_zero() {
        let message = format!("this is the zero polynomial in characteristic {characteristic}");
        return Err(ReadError::new(message).at(text, 0..text.len()));
    }
    Ok(Generator { poly, level: 1 })
}

fn split_level(text: &str) -> Result<(&str, Option<u32>), ReadError> {
    let Some((poly, level)) = text.rsplit_once(':') else { return Ok((text, None)) };
    match level.trim().parse() {
        Ok(level @ 1..) => Ok((poly, Some(level))),
        _ => Err(ReadError::new("a level is a whole number, at least 1").at(text, poly.len() + 1..text.len())),
    }
}
