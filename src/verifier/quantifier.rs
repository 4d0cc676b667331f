//! Checking a claim for every value of a name (`spec/geometry.md`, "Sets of points").

use super::Rule;
use super::findings::Findings;
use super::geometry::{Coordinates, Values, new_name, root_polynomial};
use super::observer::Entry;
use super::stop::Checked;
use crate::algebra::{Field, Scalar, UniPoly, Var};
use crate::certificate::{Name, Root, Scope};

/// The names in scope, at some of their values.
#[derive(Clone)]
pub struct Members {
    pub scope: Scope,
    /// Whether each family is at its general member.
    pub general: bool,
}

type Visit<'a> = &'a dyn Fn(&Members, &Scalar) -> Checked<Findings>;

impl Members {
    pub fn field(&self) -> &Field {
        self.scope.field()
    }

    /// Runs `check` with each of `roots` adjoined in turn. `rule` demands that they have positive degree.
    pub fn adjoining(
        &self,
        roots: &[Root],
        rule: Rule,
        vars: &[Name],
        check: &dyn Fn(&Self) -> Checked<Findings>,
    ) -> Checked<Findings> {
        let Some((Root { name, root_of }, later)) = roots.split_first() else { return check(self) };
        new_name(name, vars, &self.scope)?;
        let poly = self.scope.univariate(root_of, name)?;
        root_polynomial(rule, name, &poly, self.field())?;
        self.at_roots(name, &poly, &|members, _| super::with_stack(|| members.adjoining(later, rule, vars, check)))
    }

    /// Runs `check` at every point whose remaining coordinates take these values. In `point` they are 0.
    pub fn at_points(
        &self,
        coordinates: &[(Var, Values)],
        point: &Coordinates,
        check: &dyn Fn(&Self, &Coordinates) -> Checked<Findings>,
    ) -> Checked<Findings> {
        let Some(((var, values), later)) = coordinates.split_first() else { return check(self, point) };
        if matches!(values, Values::One(value) if value.is_identically_zero()) {
            return self.at_points(later, point, check);
        }
        let poly = values.at(*var, point, self.field())?;
        let visit = |members: &Self, value: &Scalar| {
            let mut point = point.clone();
            point[*var] = value.clone();
            members.at_points(later, &point, check)
        };
        match values {
            Values::One(_) => visit(self, poly.coefficients().first().unwrap_or(&Scalar::ZERO)),
            Values::Roots(name, _) => {
                root_polynomial(Rule::Names, name, &poly, self.field())?;
                self.at_roots(name, &poly, &visit)
            }
            Values::Family(name, _) => self.in_family(name, &poly, &visit),
        }
    }

    fn at_roots(&self, name: &Name, poly: &UniPoly, visit: Visit) -> Checked<Findings> {
        let mut runs = self.runs_at_roots(name, poly, self.general, visit)?;
        if runs.len() == 1 {
            return Ok(runs.remove(0).1);
        }
        let mut findings = Findings::default();
        self.append_runs(&mut findings, name, runs);
        Ok(findings)
    }

    fn in_family(&self, name: &Name, except: &UniPoly, visit: Visit) -> Checked<Findings> {
        let field = self.field();
        let proper = !field.all_zero(except.coefficients())?;
        Rule::Names.demands(proper, || format!("the exceptions of the family {name} are the roots of zero"))?;
        let generic = field.at_parameter(|field, parameter| {
            visit(&Self { scope: self.scope.bind(name, field, parameter), general: self.general }, parameter)
        })?;
        let mut findings = generic.value.enclosed(|| Entry::General);
        for special in generic.special {
            if findings.is_final() {
                break;
            }
            let members = special.without_roots_of(except, field)?;
            self.append_runs(&mut findings, name, self.runs_at_roots(name, &members, false, visit)?);
        }
        Ok(findings)
    }

    fn runs_at_roots(
        &self,
        name: &Name,
        poly: &UniPoly,
        general: bool,
        visit: Visit,
    ) -> Checked<Vec<(UniPoly, Findings)>> {
        let visit =
            |field: &Field, root: &Scalar| visit(&Self { scope: self.scope.bind(name, field, root), general }, root);
        let runs = self.field().each_root(poly, visit)?.into_iter();
        Ok(runs.map(|(factor, found)| (factor.clone(), found.enclosed(|| Entry::Roots(factor)))).collect())
    }

    fn append_runs(&self, findings: &mut Findings, name: &Name, runs: Vec<(UniPoly, Findings)>) {
        for (factor, found) in runs {
            findings.append_special(found, || Ok(format!("{} = 0", self.scope.write_univariate(&factor, name)?)));
        }
    }
}
