//! From a certificate to JSON.

use crate::certificate::json::shapes::{self, Changes, Characteristic, Comment, Entries, Text};
use crate::certificate::json::wire;
use crate::certificate::{Algorithm, Certificate, Child, Coordinate, Expr, Goal, Name, Node, Problem, Root};
use std::collections::BTreeMap;

impl Certificate {
    /// The JSON form, with one node on each line.
    pub fn to_json(&self) -> String {
        let (version, problem) = (self.format_version(), self.problem.to_json());
        let mut text = format!("{{\"format\":\"blowcert/{version}\",\n \"problem\":{problem},\n \"nodes\":[");
        for (index, each) in self.nodes.iter().enumerate() {
            text += if index == 0 { "\n  " } else { ",\n  " };
            text += &line(&node(each));
        }
        text + "\n]}\n"
    }
}

impl Problem {
    /// The problem as it stands in the JSON form, on one line.
    pub fn to_json(&self) -> String {
        line(&wire::Problem {
            _comment: Comment::None,
            char: Characteristic(self.characteristic),
            field: self.field.as_ref().map(root),
            vars: self.vars.clone(),
            goal: match self.goal {
                Goal::Order => wire::Goal::Order,
                Goal::Embedded => wire::Goal::Embedded,
                Goal::Smooth => wire::Goal::Smooth,
            },
            algorithm: match self.algorithm {
                Algorithm::New => wire::Algorithm::New,
                Algorithm::Classic => wire::Algorithm::Classic,
                Algorithm::Short => wire::Algorithm::Short,
                Algorithm::External => wire::Algorithm::External,
            },
            boundary: self.boundary.clone(),
            generators: self
                .generators
                .iter()
                .map(|g| wire::Generator { _comment: Comment::None, poly: poly(&g.poly), level: g.level })
                .collect(),
            at: self.at.iter().map(poly).collect(),
            everywhere: self.everywhere,
        })
    }
}

impl Child {
    /// The child as it stands in the JSON form, on one line.
    pub fn to_json(&self) -> String {
        line(&child(self))
    }
}

fn line(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("every key is a string")
}

fn poly(expr: &Expr) -> Text {
    Text(expr.to_string())
}

fn entries<A, B>(map: &BTreeMap<Name, A>, write: fn(&A) -> B) -> Entries<B> {
    Entries(map.iter().map(|(key, value)| (key.clone(), write(value))).collect())
}

fn root(root: &Root) -> wire::Root {
    wire::Root { name: root.name.clone(), root_of: poly(&root.root_of) }
}

fn node(node: &Node) -> wire::Node {
    wire::Node {
        _comment: Comment::None,
        inv: node.inv.as_ref().map(ToString::to_string),
        adjoin: node.adjoin.iter().map(root).collect(),
        change: Changes(node.changes.iter().map(|change| entries(change, poly)).collect()),
        centre: node.centre.clone(),
        center: None,
        open: node.open.clone(),
        endgame: node.endgame,
        children: node.children.iter().map(child).collect(),
    }
}

fn child(child: &Child) -> wire::Child {
    wire::Child {
        _comment: Comment::None,
        chart: child.chart.clone(),
        at: entries(&child.at, coordinate),
        run: entries(&child.run, u32::clone),
        node: child.node,
    }
}

fn coordinate(coordinate: &Coordinate) -> shapes::Coordinate {
    let (name, root_of, except) = match coordinate {
        Coordinate::Value(value) => return shapes::Coordinate::Value(poly(value)),
        Coordinate::Root(root) => (&root.name, Some(&root.root_of), None),
        Coordinate::Family { name, except } => (name, None, Some(except).filter(|except| **except != Expr::one())),
    };
    shapes::Coordinate::Named(shapes::Named {
        name: name.clone(),
        root_of: root_of.map(poly),
        except: except.map(poly),
    })
}
