//! From JSON to a certificate.

use super::shapes::{self, Entries, Text};
use super::wire;
use crate::certificate::limits::Meter;
use crate::certificate::parse::{self, Names, Unknown};
use crate::certificate::{
    Algorithm, Certificate, Child, Coordinate, Expr, Generator, Goal, Name, Node, Problem, ReadError, ReadLimits, Root,
};
use std::collections::BTreeMap;

type Read<T> = Result<T, ReadError>;

pub fn read(text: &str, limits: &ReadLimits) -> Read<Certificate> {
    limits.admit_file(text.len())?;
    admit_shape(text, limits)?;
    let file: wire::Certificate = serde_json::from_str(text).map_err(|error| located(&error, text))?;
    limits.admit_nodes(file.nodes.len())?;
    let names = Names::new(bound_names(&file), Unknown::Keep)?;
    let mut reader = Reader { names, characteristic: file.problem.char.0, meter: Meter::new(limits) };
    let problem = reader.problem(file.problem).map_err(|error| error.within("problem"))?;
    let node = |(index, node)| reader.node(node).map_err(|error| error.within(format_args!("node {index}")));
    let certificate = Certificate::new(problem, file.nodes.into_iter().enumerate().map(node).collect::<Read<_>>()?);
    match (file.format, certificate.format_version()) {
        (wire::Format::First, 2) => Err(ReadError::new("the key `run` needs the format `blowcert/2`")),
        (wire::Format::First | wire::Format::Second, 3) => {
            Err(ReadError::new("the key `endgame` needs the format `blowcert/3`"))
        }
        (wire::Format::First | wire::Format::Second | wire::Format::Third, 4) => Err(ReadError::new(
            "the goal `smooth` and the algorithms `short` and `external` need the format `blowcert/4`",
        )),
        _ => Ok(certificate),
    }
}

/// Counts before anything is built, since `{},` takes three bytes here and far more in memory.
fn admit_shape(text: &str, limits: &ReadLimits) -> Read<()> {
    let (mut bytes, mut in_string) = (text.bytes(), false);
    let (mut depth, mut entries, mut in_top_lists) = (0_usize, 0_usize, 0_usize);
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'{' | b'[' => {
                in_top_lists += usize::from(depth == 2 && byte == b'{');
                (depth, entries) = (depth + 1, entries + 1);
            }
            b'}' | b']' => depth = depth.saturating_sub(1),
            b',' => entries += 1,
            _ => {}
        }
    }
    // The problem's `field` lies as deep as a node.
    limits.admit_nodes(in_top_lists.saturating_sub(1)).and_then(|()| limits.admit_entries(entries))
}

fn located(error: &serde_json::Error, text: &str) -> ReadError {
    let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let end = line_start + error.column();
    let mut message = error.to_string().replace(" field `", " key `");
    if message.contains("expected one of `blowcert/1`") {
        message += "; a later version of blowcert may read it";
    } else if text.trim().is_empty() {
        return ReadError::new("the file is empty");
    }
    let cut = message.char_indices().nth(400).map_or(message.len(), |(at, _)| at);
    ReadError::new(&message[..cut]).at(text, end.saturating_sub(1)..end)
}

fn bound_names(file: &wire::Certificate) -> impl Iterator<Item = &Name> {
    let coordinates = file.nodes.iter().flat_map(|node| &node.children).flat_map(|child| &child.at.0);
    let named = coordinates.filter_map(|(_, coordinate)| match coordinate {
        shapes::Coordinate::Value(_) => None,
        shapes::Coordinate::Named(named) => Some(&named.name),
    });
    let roots = file.problem.field.iter().chain(file.nodes.iter().flat_map(|node| &node.adjoin));
    file.problem.vars.iter().chain(roots.map(|root| &root.name)).chain(named)
}

struct Reader<'a> {
    names: Names,
    characteristic: u32,
    meter: Meter<'a>,
}

impl Reader<'_> {
    fn poly(&mut self, text: Text) -> Read<Expr> {
        parse::polynomial(&text.0, &self.names, self.characteristic, &mut self.meter)
    }

    fn each<A, B>(&mut self, items: Vec<A>, read: fn(&mut Self, A) -> Read<B>) -> Read<Vec<B>> {
        items.into_iter().map(|item| read(self, item)).collect()
    }

    fn entries<A, B>(&mut self, entries: Entries<A>, read: fn(&mut Self, A) -> Read<B>) -> Read<BTreeMap<Name, B>> {
        entries.0.into_iter().map(|(key, value)| Ok((key, read(self, value)?))).collect()
    }

    fn root(&mut self, root: wire::Root) -> Read<Root> {
        Ok(Root { name: root.name, root_of: self.poly(root.root_of)? })
    }

    fn problem(&mut self, problem: wire::Problem) -> Read<Problem> {
        Ok(Problem {
            characteristic: problem.char.0,
            field: problem.field.map(|root| self.root(root)).transpose()?,
            vars: problem.vars,
            goal: match problem.goal {
                wire::Goal::Order => Goal::Order,
                wire::Goal::Embedded => Goal::Embedded,
                wire::Goal::Smooth => Goal::Smooth,
            },
            algorithm: match problem.algorithm {
                wire::Algorithm::New => Algorithm::New,
                wire::Algorithm::Classic => Algorithm::Classic,
                wire::Algorithm::Short => Algorithm::Short,
                wire::Algorithm::External => Algorithm::External,
            },
            boundary: problem.boundary,
            generators: self
                .each(problem.generators, |reader, g| Ok(Generator { poly: reader.poly(g.poly)?, level: g.level }))?,
            at: self.each(problem.at, Self::poly)?,
            everywhere: problem.everywhere,
        })
    }

    fn node(&mut self, node: wire::Node) -> Read<Node> {
        if node.centre.is_some() && node.center.is_some() {
            return Err(ReadError::new("duplicate key `centre`: `center` is another spelling of it"));
        }
        Ok(Node {
            inv: node.inv.map(|text| text.parse()).transpose()?,
            adjoin: self.each(node.adjoin, Self::root)?,
            changes: self.each(node.change.0, |reader, change| reader.entries(change, Self::poly))?,
            centre: node.centre.or(node.center),
            open: node.open,
            endgame: node.endgame,
            children: self.each(node.children, Self::child)?,
        })
    }

    fn child(&mut self, child: wire::Child) -> Read<Child> {
        let run = child.run.0.into_iter().collect();
        Ok(Child { chart: child.chart, at: self.entries(child.at, Self::coordinate)?, run, node: child.node })
    }

    fn coordinate(&mut self, coordinate: shapes::Coordinate) -> Read<Coordinate> {
        Ok(match coordinate {
            shapes::Coordinate::Value(text) => Coordinate::Value(self.poly(text)?),
            shapes::Coordinate::Named(shapes::Named { name, root_of: Some(root_of), .. }) => {
                Coordinate::Root(self.root(wire::Root { name, root_of })?)
            }
            shapes::Coordinate::Named(shapes::Named { name, except, .. }) => {
                Coordinate::Family { name, except: except.map_or(Ok(Expr::one()), |text| self.poly(text))? }
            }
        })
    }
}
