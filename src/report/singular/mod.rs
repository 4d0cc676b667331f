//! The Singular script: the certificate as data, then the checker `replay.sing`.
//!
//! Nothing is computed here, so the script owes nothing to our arithmetic. No text of the certificate becomes code:
//! variables are written `x(i)`, and the k-th name in scope `n(k)`. A name that the rules forbid is written `stray`,
//! which the checker fails.

use super::outline::Outline;
use crate::certificate::{Certificate, Change, Child, Coordinate, Expr, Goal, Name, Node, Problem, Root};
use num_traits::{One, Signed};
use std::collections::BTreeSet;

/// The highest level or exponent written. Singular's `int` wraps at 2³¹.
const MAX_EXPONENT: u32 = 100_000_000;

/// The highest characteristic in which Singular computes radicals and greatest common divisors.
const MAX_FACTORING: u32 = 1 << 29;

/// Why a certificate cannot be exported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The problem states nothing that could be checked.
    #[error("the problem is malformed: {0}")]
    Problem(&'static str),
    /// A level or an exponent is too large for the other system.
    #[error("Singular cannot hold a level or an exponent above {MAX_EXPONENT}")]
    TooLarge,
}

/// A script for Singular that replays the geometry layer. Its last line of output is `VERIFIED`, or names the node that fails.
///
/// A wrong certificate is exported like any other, and its script fails.
pub fn singular(certificate: &Certificate) -> Result<String, ExportError> {
    let problem = &certificate.problem;
    check_problem(problem)?;
    let mut writer = Writer { vars: &problem.vars, scope: Vec::new(), most_names: 1 };
    let stated = writer.problem(problem)?;
    let outline = Outline::new(certificate);
    let nodes = writer.nodes(certificate, &outline)?;
    let legend: Vec<_> = problem.vars.iter().zip(1..).map(|(var, i)| format!("x({i}) = {}", comment(var))).collect();
    let levels: Vec<_> = problem.generators.iter().map(|generator| generator.level.to_string()).collect();
    Ok(format!(
        include_str!("head.sing"),
        hash = certificate.hash(),
        legend = legend.join(", "),
        characteristic = problem.characteristic,
        dimension = problem.vars.len(),
        series = series_needed(certificate, &outline),
        names = writer.most_names,
        levels = levels.join(", "),
        strict = u8::from(problem.goal.has_strict_transform()),
        crossings = u8::from(problem.goal == Goal::Embedded),
        warning = singular_warning(problem).map(|warning| format!("// {warning}\n")).unwrap_or_default(),
        everywhere = u8::from(problem.everywhere),
        stated = stated,
        nodes = nodes,
    ) + include_str!("replay.sing"))
}

/// Why Singular may stop with an error on the script of a sound certificate for this problem, if it may.
pub fn singular_warning(problem: &Problem) -> Option<&'static str> {
    (problem.characteristic > MAX_FACTORING).then_some(
        "Singular cannot factor in a characteristic above 2^29, so this script may stop with an error and give no verdict.",
    )
}

fn check_problem(problem: &Problem) -> Result<(), ExportError> {
    let distinct = |names: &[Name]| names.iter().collect::<BTreeSet<_>>().len() == names.len();
    let levels = || problem.generators.iter().map(|generator| generator.level);
    let point_fits = problem.at.is_empty() || (problem.at.len() == problem.vars.len() && !problem.everywhere);
    let faults = [
        (problem.characteristic >= 1 << 31, "the characteristic is not below 2^31"),
        (problem.vars.is_empty() || !distinct(&problem.vars), "the variables are missing or repeated"),
        (levels().min().unwrap_or(0) == 0, "there is no generator, or one of level 0"),
        (!problem.boundary.iter().all(|var| problem.vars.contains(var)), "the boundary names an unknown variable"),
        (!distinct(&problem.boundary), "the boundary repeats a variable"),
        (!point_fits, "the point does not fit"),
        (
            problem.goal.has_strict_transform() && !levels().eq([1]),
            "the goals `embedded` and `smooth` take one generator, of level 1",
        ),
    ];
    match faults.iter().find(|(holds, _)| *holds) {
        Some((_, fault)) => Err(ExportError::Problem(fault)),
        None if levels().any(|level| level > MAX_EXPONENT) => Err(ExportError::TooLarge),
        None => Ok(()),
    }
}

/// How many old coordinates the checker may have to keep at once. It undoes z ↦ az + b by itself.
fn series_needed(certificate: &Certificate, outline: &Outline<'_>) -> usize {
    let kept = |change: &Change| {
        let linear = |(var, image): (&Name, &Expr)| {
            image.terms().flat_map(|(powers, _)| powers).all(|(name, exponent)| name != var || *exponent == 1)
        };
        if change.len() == 1 && change.iter().all(linear) { 0 } else { change.len() }
    };
    let mut totals: Vec<usize> = Vec::new();
    for point in outline.points() {
        let above = point.parent.map_or(0, |parent| totals[parent]);
        totals.push(above + certificate.nodes[point.node].changes.iter().map(kept).sum::<usize>());
    }
    totals.into_iter().max().unwrap_or(0) + 1
}

/// `text` with nothing that could end a comment.
fn comment(text: &str) -> String {
    let safe = |c: char| c.is_ascii_alphanumeric() || "_()".contains(c);
    text.chars().map(|c| if safe(c) { c.to_string() } else { format!("<U+{:04X}>", u32::from(c)) }).collect()
}

fn list(items: impl IntoIterator<Item = Result<String, ExportError>>) -> Result<String, ExportError> {
    Ok(format!("list({})", items.into_iter().collect::<Result<Vec<_>, _>>()?.join(", ")))
}

/// Writes the parts of a certificate, keeping track of the names in scope.
struct Writer<'a> {
    vars: &'a [Name],
    scope: Vec<&'a Name>,
    most_names: usize,
}

impl<'a> Writer<'a> {
    /// The position of a variable, from 1; −1 if there is none.
    fn index(&self, var: &Name) -> String {
        self.vars.iter().position(|known| known == var).map_or("-1".into(), |i| (i + 1).to_string())
    }

    fn symbol(&self, name: &Name) -> String {
        let var = self.vars.iter().position(|known| known == name).map(|i| format!("x({})", i + 1));
        let bound = || self.scope.iter().position(|known| *known == name).map(|k| format!("n({})", k + 1));
        var.or_else(bound).unwrap_or_else(|| "stray".into())
    }

    fn poly(&self, expr: &Expr) -> Result<String, ExportError> {
        let mut text = String::new();
        for (powers, coefficient) in expr.terms_for_display() {
            if powers.iter().map(|(_, exponent)| u64::from(*exponent)).sum::<u64>() > u64::from(MAX_EXPONENT) {
                return Err(ExportError::TooLarge);
            }
            let mut factors = Vec::new();
            let size = coefficient.abs();
            if !size.is_integer() {
                factors.push(format!("number({})/number({})", size.numer(), size.denom()));
            } else if !size.is_one() || powers.is_empty() {
                factors.push(size.to_string());
            }
            factors.extend(powers.iter().map(|(name, exponent)| match exponent {
                1 => self.symbol(name),
                _ => format!("{}^{exponent}", self.symbol(name)),
            }));
            text += if coefficient.is_negative() { "-" } else { "+" };
            text += &factors.join("*");
        }
        Ok(format!("poly({})", if expr.is_zero() { "0" } else { text.trim_start_matches('+') }))
    }

    /// Binds a name, and writes it with the polynomial that confines it.
    fn bind(&mut self, name: &'a Name, poly: &Expr) -> Result<String, ExportError> {
        let fresh = !self.vars.contains(name) && !self.scope.contains(&name);
        self.scope.push(name);
        self.most_names = self.most_names.max(self.scope.len());
        Ok(format!("{}, {}", if fresh { self.symbol(name) } else { "stray".into() }, self.poly(poly)?))
    }

    fn roots(&mut self, roots: &'a [Root]) -> Result<String, ExportError> {
        list(roots.iter().map(|root| Ok(format!("list({})", self.bind(&root.name, &root.root_of)?))))
    }

    fn problem(&mut self, problem: &'a Problem) -> Result<String, ExportError> {
        let field = self.roots(problem.field.as_slice())?;
        let generators: Result<Vec<_>, _> = problem.generators.iter().map(|g| self.poly(&g.poly)).collect();
        let boundary = list(problem.boundary.iter().map(|var| Ok(self.index(var))))?;
        let at = list(problem.at.iter().zip(1..).map(|(c, i)| Ok(format!("list({i}, \"value\", {})", self.poly(c)?))))?;
        Ok(format!("{}, {field}, ideal({}), {boundary}, {at}", problem.characteristic, generators?.join(", ")))
    }

    /// The coordinates of a child, in the order in which they bind their names.
    fn coordinates(&mut self, child: &'a Child) -> Result<String, ExportError> {
        let mut at: Vec<_> = child.at.iter().collect();
        at.sort_by_key(|(var, _)| self.vars.iter().position(|known| known == *var));
        list(at.into_iter().map(|(var, coordinate)| {
            let (kind, data) = match coordinate {
                Coordinate::Value(value) => ("value", self.poly(value)?),
                Coordinate::Root(root) => ("root", self.bind(&root.name, &root.root_of)?),
                Coordinate::Family { name, except } => ("family", self.bind(name, except)?),
            };
            Ok(format!("list({}, \"{kind}\", {data})", self.index(var)))
        }))
    }

    /// Writes a node, and leaves its adjoined roots in scope.
    fn node(&mut self, node: &'a Node, count: usize) -> Result<String, ExportError> {
        let roots = self.roots(&node.adjoin)?;
        let changes = list(node.changes.iter().map(|change| {
            list(change.iter().map(|(var, image)| Ok(format!("list({}, {})", self.index(var), self.poly(image)?))))
        }))?;
        let centre = match &node.centre {
            Some(centre) => list(centre.iter().map(|var| Ok(self.index(var))))?,
            None if node.endgame => "\"endgame\"".into(),
            None => "\"none\"".into(),
        };
        let bound = self.scope.len();
        let children = list(node.children.iter().map(|child| {
            let chart = child.chart.as_ref().map_or("0".into(), |var| self.index(var));
            let target = child.node.map_or("-1".into(), |target| target.min(count).to_string());
            let at = self.coordinates(child)?;
            self.scope.truncate(bound);
            let run = list(child.run.iter().map(|(var, count)| match count {
                0..=MAX_EXPONENT => Ok(format!("list({}, {count})", self.index(var))),
                _ => Err(ExportError::TooLarge),
            }))?;
            Ok(format!("list({chart}, {target}, {at}, {run})"))
        }))?;
        Ok(format!("list({roots}, {changes}, {centre}, {children})"))
    }

    /// One assignment for each node. A node that the root does not reach is left empty: the rule `tree` fails anyway.
    fn nodes(&mut self, certificate: &'a Certificate, outline: &Outline<'a>) -> Result<String, ExportError> {
        let count = certificate.nodes.len();
        let mut written = vec!["list()".to_owned(); count];
        let mut bound: Vec<usize> = Vec::new();
        for point in outline.points() {
            if let (Some(parent), Some(child)) = (point.parent, point.step) {
                self.scope.truncate(bound[parent]);
                self.coordinates(child)?;
            }
            written[point.node] = self.node(&certificate.nodes[point.node], count)?;
            bound.push(self.scope.len());
        }
        // The last comes first, so that Singular allocates the list once.
        Ok(written.iter().enumerate().rev().map(|(k, node)| format!("  N[{k}+1] = {node};\n")).collect())
    }
}
