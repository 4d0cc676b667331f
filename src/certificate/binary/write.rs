//! From a certificate to its bytes.

use super::{CONFIGURATION, MAGIC};
use crate::certificate::invariant::notation;
use crate::certificate::{Algorithm, Certificate, Child, Coordinate, Expr, Goal, Node, Problem, Root};
use num_traits::Signed;

impl Certificate {
    /// The binary form.
    pub fn to_binary(&self) -> Vec<u8> {
        let mut writer = Writer { bytes: MAGIC.to_vec(), version: self.format_version() };
        writer.put(writer.version);
        writer.problem(&self.problem);
        writer.list(&self.nodes, Writer::node);
        writer.bytes
    }
}

struct Writer {
    bytes: Vec<u8>,
    version: u32,
}

impl Writer {
    fn put<T: bincode::Encode>(&mut self, value: T) {
        bincode::encode_into_std_write(value, &mut self.bytes, CONFIGURATION).expect("a vector takes any bytes");
    }

    /// A list. An option is a list of at most one entry, as in bincode.
    fn list<I: IntoIterator<IntoIter: ExactSizeIterator>>(&mut self, items: I, write: impl Fn(&mut Self, I::Item)) {
        let items = items.into_iter();
        self.put(items.len());
        items.for_each(|item| write(self, item));
    }

    fn poly(&mut self, expr: &Expr) {
        self.list(expr.terms(), |writer, (powers, coefficient)| {
            let [numerator, denominator] =
                [coefficient.numer(), coefficient.denom()].map(|n| n.magnitude().to_bytes_le());
            writer.put((powers, coefficient.is_negative(), numerator, denominator));
        });
    }

    fn root(&mut self, root: &Root) {
        self.put(&root.name);
        self.poly(&root.root_of);
    }

    fn problem(&mut self, problem: &Problem) {
        self.put(problem.characteristic);
        self.list(&problem.field, Self::root);
        self.put(&problem.vars);
        self.put::<u32>(match problem.goal {
            Goal::Order => 0,
            Goal::Embedded => 1,
            Goal::Smooth => 2,
        });
        self.put::<u32>(match problem.algorithm {
            Algorithm::New => 0,
            Algorithm::Classic => 1,
            Algorithm::Short => 2,
            Algorithm::External => 3,
        });
        self.put(&problem.boundary);
        self.list(&problem.generators, |writer, generator| {
            writer.poly(&generator.poly);
            writer.put(generator.level);
        });
        self.list(&problem.at, Self::poly);
        self.put(problem.everywhere);
    }

    fn node(&mut self, node: &Node) {
        self.put(node.inv.as_ref().map(notation));
        self.list(&node.adjoin, Self::root);
        self.list(&node.changes, |writer, change| {
            writer.list(change, |writer, (var, value)| {
                writer.put(var);
                writer.poly(value);
            });
        });
        self.put((&node.centre, &node.open));
        if self.version > 2 {
            self.put(node.endgame);
        }
        self.list(&node.children, Self::child);
    }

    fn child(&mut self, child: &Child) {
        self.put(&child.chart);
        self.list(&child.at, |writer, (var, coordinate)| {
            let (kind, name, poly) = match coordinate {
                Coordinate::Value(value) => (0_u32, None, value),
                Coordinate::Root(root) => (1, Some(&root.name), &root.root_of),
                Coordinate::Family { name, except } => (2, Some(name), except),
            };
            writer.put((var, kind));
            name.into_iter().for_each(|name| writer.put(name));
            writer.poly(poly);
        });
        if self.version > 1 {
            self.list(&child.run, Self::put);
        }
        self.put(child.node);
    }
}
