//! Solves and verifies many problems, and prints those that are not `VERIFIED` and the totals. This measures the shares in
//! `docs/figures.md`.

mod arguments;
mod attempt;
mod clock;
mod random;
mod rows;

use arguments::Arguments;
use attempt::Attempt;
use blowcert::certificate::{Algorithm, Certificate, Goal, Problem, ProblemSpec};
use blowcert::solver;
use clap::Parser;
use clock::Clock;
use random::Random;
use rows::Row;
use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::time::{Duration, Instant};

/// As in the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

type Fallible<T> = Result<T, Box<dyn Error>>;

#[derive(Default)]
struct Totals {
    verdicts: BTreeMap<String, usize>,
    nodes: usize,
    solving: Duration,
    time: Duration,
    slowest: Duration,
}

fn rows(arguments: &Arguments) -> Fallible<Vec<Row>> {
    let mut random = Random(arguments.seed);
    let mut rows = arguments.table.as_deref().map(rows::read_table).transpose()?.unwrap_or_default();
    rows.extend((0..arguments.random.unwrap_or(0)).map(|_| random.surface()));
    rows.extend((0..arguments.changed.unwrap_or(0)).flat_map(|_| random.changed()));
    while rows.len() < arguments.four_variables.unwrap_or(0) {
        let row = random.threefold();
        let mut options = solver::Options::default();
        options.max_nodes = 0;
        let problem = Problem::parse(&[&row.generators], &spec(&row, Goal::Embedded, Algorithm::New))?;
        if !matches!(solver::solve(&problem, &options), Err(solver::Error::NotReduced(_))) {
            rows.push(row);
        }
    }
    Ok(if arguments.dense { rows.into_iter().map(|row| random.dense(row)).collect() } else { rows })
}

fn is_chosen(number: usize, row: &Row, arguments: &Arguments) -> bool {
    (row.label.contains(&arguments.only) || row.generators.contains(&arguments.only))
        && arguments.characteristic.is_none_or(|p| p == row.characteristic)
        && (arguments.rows.is_empty() || arguments.rows.contains(&number))
        && number.is_multiple_of(arguments.every as usize)
        && (arguments.goal().unwrap_or(row.goal) == Goal::Order || !row.is_not_reduced)
        && (arguments.algorithm() != Algorithm::Classic || row.characteristic == 0)
}

fn spec(row: &Row, goal: Goal, algorithm: Algorithm) -> ProblemSpec {
    let mut spec = ProblemSpec::default();
    (spec.characteristic, spec.goal, spec.algorithm) = (row.characteristic, goal, algorithm);
    spec.vars = row.vars.split(',').map(String::from).collect();
    spec.level = if goal == Goal::Order { row.level } else { Some(1) };
    spec
}

fn problem(generators: &str, row: &Row, arguments: &Arguments) -> Fallible<Problem> {
    let mut spec = spec(row, arguments.goal().unwrap_or(row.goal), arguments.algorithm());
    spec.everywhere = arguments.everywhere;
    if spec.goal == Goal::Order {
        spec.level = arguments.level.or(spec.level).filter(|_| !arguments.default_level);
    }
    Ok(Problem::parse(&generators.split(';').collect::<Vec<_>>(), &spec)?)
}

fn values(certificate: &Certificate) -> BTreeSet<String> {
    certificate.nodes.iter().filter_map(|node| Some(node.inv.as_ref()?.to_string())).collect()
}

/// A verdict and its cause, if the finished `certificate` is not what the row and the arguments expect.
fn surprise(
    certificate: &Certificate,
    row: &Row,
    arguments: &Arguments,
    clock: Clock,
) -> Fallible<Option<[String; 2]>> {
    let solved = |problem: &Problem| Attempt::new(problem, false, arguments, clock).ok().filter(Attempt::is_done);
    let given = &certificate.problem;
    let root = certificate.nodes.first().and_then(|node| node.inv.as_ref()).map(ToString::to_string);
    let is_as_in_row = (given.goal, given.algorithm) == (row.goal, Algorithm::New)
        && !(given.everywhere || arguments.level.is_some() || arguments.default_level);
    if let Some(expected) = row.root_value.as_ref().filter(|value| is_as_in_row && root.as_ref() != Some(value)) {
        return Ok(Some(["DIFFERS".to_owned(), format!("{root:?} for {expected}")]));
    }
    if let Some(generators) = row.normal_form.as_ref().filter(|_| root.is_some())
        && let Some(normal) = solved(&problem(generators, row, arguments)?)
        && let Some(value) = values(certificate).symmetric_difference(&values(&normal.certificate)).next()
    {
        return Ok(Some(["DIFFERS".to_owned(), format!("only one of this and {generators} has {value}")]));
    }
    let mut paper = given.clone();
    paper.algorithm = Algorithm::New;
    let size = arguments.against_paper.then(|| solved(&paper)).flatten().map(|paper| paper.certificate.nodes.len());
    let smaller = size.filter(|&size| size < certificate.nodes.len());
    Ok(smaller.map(|size| ["LARGER".to_owned(), format!("the paper's tree has {size} nodes")]))
}

fn main() -> Fallible<()> {
    let arguments = Arguments::parse();
    let clock = if arguments.cpu { Clock::Processor } else { Clock::Wall(Instant::now()) };
    let mut totals = Totals::default();
    for (number, row) in (1..).zip(rows(&arguments)?).filter(|(number, row)| is_chosen(*number, row, &arguments)) {
        let problem = problem(&row.generators, &row, &arguments)?;
        let mut attempt = match Attempt::new(&problem, !arguments.no_verify, &arguments, clock) {
            Err(solver::Error::NotReduced(_)) if arguments.table.is_none() => continue,
            attempt => attempt.unwrap_or_else(|error| Attempt::refused(&problem, &error)),
        };
        if attempt.is_done()
            && let Some(surprise) = surprise(&attempt.certificate, &row, &arguments, clock)?
        {
            [attempt.verdict, attempt.cause] = surprise;
        }
        let Attempt { certificate, verdict, cause, solving, time } = &attempt;
        let nodes = certificate.nodes.len();
        if !attempt.is_done() || time.as_secs_f64() > arguments.slow {
            let aim = match problem.goal {
                Goal::Order => format!("--level {}", problem.generators[0].level),
                goal => format!("--goal {goal:?}").to_lowercase(),
            };
            let (generators, p) = (row.generators.replace(';', "\" \""), row.characteristic);
            println!(
                "{number}\t{verdict}\t\"{generators}\" --char {p} {aim}\t{nodes} nodes\t{time:.2?} (solver {solving:.2?})\t{cause}"
            );
            if let Some(folder) = &arguments.keep {
                std::fs::write(folder.join(format!("{number}.json")), certificate.to_json())?;
            }
        }
        *totals.verdicts.entry(verdict.clone()).or_default() += 1;
        (totals.nodes, totals.slowest) = (totals.nodes + nodes, totals.slowest.max(*time));
        (totals.solving, totals.time) = (totals.solving + *solving, totals.time + *time);
    }
    let Totals { verdicts, nodes, solving, time, slowest } = totals;
    let verifying = time.saturating_sub(solving);
    println!(
        "{verdicts:?}: {nodes} nodes, solving {solving:.2?}, verifying {verifying:.2?}, slowest problem {slowest:.2?}"
    );
    Ok(())
}
