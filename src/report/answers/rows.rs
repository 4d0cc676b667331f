//! The answers as labelled lines, for any format.

use super::formulas;
use crate::certificate::{Coordinate, Expr, Problem};
use crate::report::drawing::surface_rows;
use crate::report::line::{Atom, Line, phrase};
use crate::report::notation::{counted, equation, name, number, polynomial, root, tuple};
use crate::report::verdict::Rows;
use crate::resolution::graph::Graph;
use crate::resolution::{Absent, Answer, Answers, Branch, Divisor, Located, Pole};

/// The entries of a list that a row shows, at most. The JSON has them all.
const LISTED: usize = 8;
/// The greatest degree at which the characteristic polynomial is also multiplied out.
const EXPANDED: usize = 8;

/// The answers at a point, or at several that agree.
pub struct Section<'a> {
    pub rows: Rows,
    /// The graph to draw below them.
    pub graph: Option<&'a Graph>,
}

/// One section for a problem at a point. With `everywhere`, a heading and then one for each kind of point.
pub fn sections<'a>(problem: &Problem, answers: &'a Answers) -> Vec<Section<'a>> {
    let Ok(points) = &answers.points else {
        let whole = answers.points.as_ref().err().filter(|_| problem.everywhere);
        let none = |absent: &Absent| Section { rows: vec![("No answers", absent.to_string().into())], graph: None };
        return vec![whole.map_or_else(|| section(problem, answers, true), none)];
    };
    let mut kinds: Vec<(Section, Vec<&Located>)> = Vec::new();
    for point in points {
        let own = section(problem, &point.answers, false);
        match kinds.iter_mut().find(|(known, _)| (&known.rows, known.graph) == (&own.rows, own.graph)) {
            Some((_, alike)) => alike.push(point),
            None => kinds.push((own, vec![point])),
        }
    }
    let each = kinds.into_iter().map(|(section, points)| {
        let labels = std::iter::once("At").chain(std::iter::repeat(""));
        Section { rows: labels.zip(points.into_iter().map(located)).chain(section.rows).collect(), ..section }
    });
    [Section { rows: vec![("Points", heading(problem, points).into())], graph: None }].into_iter().chain(each).collect()
}

fn heading(problem: &Problem, points: &[Located]) -> String {
    let count = points.iter().map(|point| point.count).sum::<Option<usize>>();
    let many = |noun: &str| count.map_or_else(|| format!("infinitely many {noun}s"), |count| counted(count, noun));
    match &problem.generators[..] {
        [generator] if generator.level <= 2 => format!("the hypersurface has {}", many("singular point")),
        generators if generators.iter().all(|generator| generator.level == 1) => {
            format!("the ideal vanishes at {}", many("point"))
        }
        _ => format!("the goal is met from the start, except perhaps at {}", many("point")),
    }
}

/// The coordinates, then what the names in them stand for.
pub fn located(Located { at, count, .. }: &Located) -> Line {
    let mut conditions = Vec::new();
    let coordinates = at.iter().map(|coordinate| match coordinate {
        Coordinate::Value(value) => polynomial(value),
        Coordinate::Root(bound) => {
            conditions.push(root(bound));
            name(&bound.name)
        }
        Coordinate::Family { name: t, except } => {
            let is_any = *except == Expr::one();
            conditions.push(if is_any {
                phrase!["any ", name(t)]
            } else {
                phrase![polynomial(except), Atom::Infix('≠'), number(0)]
            });
            name(t)
        }
    });
    let point = tuple('(', coordinates, ')');
    let conditions = (!conditions.is_empty()).then(|| phrase![" with ", Line::join(conditions, " and ")]);
    phrase![point, conditions, count.filter(|count| *count > 1).map(|count| format!(": {count} points"))]
}

/// Rows in the making, with the values that are absent gathered by their reasons.
struct Table<'a> {
    rows: Rows,
    absent: Vec<(&'a Absent, Vec<&'static str>)>,
}

impl<'a> Table<'a> {
    /// The value, or a note that the one called `noun` is absent.
    fn get<T>(&mut self, noun: &'static str, answer: &'a Answer<T>) -> Option<&'a T> {
        if let Err(absent) = answer {
            match self.absent.iter_mut().find(|(known, _)| *known == absent) {
                Some((_, nouns)) => nouns.push(noun),
                None => self.absent.push((absent, vec![noun])),
            }
        }
        answer.as_ref().ok()
    }

    fn add<T>(
        &mut self,
        label: &'static str,
        noun: &'static str,
        answer: &'a Answer<T>,
        line: impl FnOnce(&T) -> Line,
    ) {
        let row = self.get(noun, answer).map(|value| (label, line(value)));
        self.rows.extend(row);
    }

    fn finish(mut self) -> Rows {
        let labels = std::iter::once("Not given").chain(std::iter::repeat(""));
        let lines = self.absent.iter().map(|(absent, nouns)| format!("{}: {absent}", nouns.join(", ")).into());
        self.rows.extend(labels.zip(lines));
        self.rows
    }
}

fn section<'a>(problem: &Problem, answers: &'a Answers, with_pairs: bool) -> Section<'a> {
    let mut table = Table { rows: Vec::new(), absent: Vec::new() };
    let applied = |f: &str, var: &str, value: Line| equation(phrase![name(f), tuple('(', [name(var)], ')')], value);
    table.add("Multiplicity", "multiplicity", &answers.multiplicity, |order| number(order));
    if with_pairs {
        table.add("Divisors", "divisors", &answers.pairs, |all| pairs(all));
    }
    table.add("Threshold", "threshold", &answers.lct, |lct| equation(Atom::Word("lct"), number(lct)));
    table.add("Zeta", "zeta function", &answers.zeta, |zeta| applied("Z", "s", formulas::zeta(zeta)));
    table.rows.extend(answers.zeta.iter().map(|zeta| ("Poles", Line::join(zeta.poles.iter().map(pole), ", "))));
    let mut graph = None;
    if problem.generators.len() == 1 {
        table.add("Monodromy", "monodromy", &answers.monodromy_zeta, |zeta| {
            applied("ζ", "t", formulas::monodromy_zeta(zeta))
        });
        table.rows.extend(answers.characteristic_polynomial.iter().map(|polynomial| {
            let (factored, expanded) =
                (formulas::characteristic_polynomial(polynomial), formulas::expanded(polynomial, EXPANDED));
            let value = expanded.filter(|_| polynomial.exponents.len() > 1).into_iter().fold(factored, equation);
            ("", phrase!["characteristic polynomial ", value])
        }));
        table.add("Milnor", "Milnor number", &answers.milnor, |milnor| equation(name("μ"), number(milnor)));
        if problem.vars.len() == 2
            && let Some(curve) = table.get("branches, δ, graph", &answers.curve)
        {
            table.add("Delta", "δ", &curve.delta, |delta| equation(name("δ"), number(delta)));
            table.rows.push(("Branches", branches(&curve.branches)));
            graph = Some(&curve.graph).filter(|graph| !graph.curves.is_empty());
        }
        if problem.vars.len() == 3
            && let Some(surface) = table.get("graph", &answers.surface)
        {
            table.rows.extend(surface_rows(surface));
            table.get("geometric genus", &answers.milnor);
            graph = Some(&surface.graph);
        }
    }
    Section { rows: table.finish(), graph }
}

/// The first entries, and how many more there are.
fn listed(entries: impl ExactSizeIterator<Item = Line>, separator: &str) -> Line {
    let more = entries.len().checked_sub(LISTED).filter(|more| *more > 0);
    Line::join(entries.take(LISTED), separator).and(more.map(|more| format!(" and {more} more")))
}

fn pairs(pairs: &[Divisor]) -> Line {
    let each = pairs.iter().map(|pair| tuple('(', [number(pair.order), number(pair.nu)], ')'));
    let discrepancy = phrase![name("ν"), Atom::Infix('-'), number(1)];
    phrase![equation(tuple('(', [name("N"), name("ν")], ')'), listed(each, " ")), "; discrepancy ", discrepancy]
}

fn pole(Pole { at, order }: &Pole) -> Line {
    phrase![number(at), (*order > 1).then(|| format!(" (order {order})"))]
}

fn branches(branches: &[Branch]) -> Line {
    let kinds: Vec<_> =
        branches.chunk_by(|a, b| (&a.multiplicities, a.power) == (&b.multiplicities, b.power)).collect();
    let each = kinds.iter().map(|alike| {
        let Branch { multiplicities, power, .. } = &alike[0];
        let shape = if multiplicities.len() == 1 {
            " smooth".into()
        } else {
            phrase![" with multiplicities ", sequence(multiplicities)]
        };
        phrase![number(alike.len()), shape, (*power > 1).then(|| format!(", taken {power} times"))]
    });
    listed(each, "; ")
}

/// A multiplicity sequence, in which an entry that comes more than three times is written once with the count.
fn sequence(multiplicities: &[u64]) -> Line {
    let runs = multiplicities.chunk_by(u64::eq).map(|run| match run.len() {
        ..=3 => Line::join(run.iter().map(number), Atom::Mark(',')),
        count => phrase![number(run[0]), format!(" ({count} times)")],
    });
    tuple('(', runs, ')')
}
