//! The JSON form as types. Their comments are the descriptions in the schema.

use super::shapes::{Changes, Characteristic, Comment, Coordinate, Entries, Text};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A problem with a tree of blowups: a whole proof, or a trace of some plays.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a certificate: an object with `format`, `problem` and `nodes`")]
#[schemars(title = "blowcert certificate")]
pub struct Certificate {
    /// Where an editor finds this schema. It is no part of the proof.
    #[serde(rename = "$schema")]
    pub _schema: Option<String>,
    /// The version of the format.
    pub format: Format,
    pub problem: Problem,
    /// The tree, as a flat list. Node 0 is the root.
    pub nodes: Vec<Node>,
    /// A remark. It is no part of the proof or of the hash.
    #[serde(rename = "comment", default, skip_serializing)]
    #[schemars(!skip_serializing)]
    pub _comment: Comment,
}

#[derive(Deserialize, JsonSchema)]
pub enum Format {
    #[serde(rename = "blowcert/1")]
    First,
    #[serde(rename = "blowcert/2")]
    Second,
    #[serde(rename = "blowcert/3")]
    Third,
    #[serde(rename = "blowcert/4")]
    Fourth,
}

/// What is to be resolved, and where.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a problem")]
pub struct Problem {
    /// The characteristic: 0 or a prime below 2^31.
    pub char: Characteristic,
    /// A generator of the field of coefficients over the prime field.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<Root>,
    /// The coordinates of affine space.
    pub vars: Vec<String>,
    #[serde(default)]
    pub goal: Goal,
    #[serde(default, skip_serializing_if = "is_default")]
    pub algorithm: Algorithm,
    /// The variables whose hyperplanes are boundary divisors from the start.
    #[serde(default)]
    pub boundary: Vec<String>,
    pub generators: Vec<Generator>,
    /// The coordinates of the point. The default is the origin.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub at: Vec<Text>,
    /// Whether every closed point is a starting point. Node 0 then lists the singular ones as its children.
    #[serde(default, skip_serializing_if = "is_default")]
    pub everywhere: bool,
    /// A remark. It is no part of the proof or of the hash.
    #[serde(rename = "comment", default, skip_serializing)]
    #[schemars(!skip_serializing)]
    pub _comment: Comment,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// When a play is won. `smooth` needs `blowcert/4`.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Goal {
    #[default]
    Order,
    Embedded,
    Smooth,
}

/// Whose centres and invariants the certificate follows. `short` and `external` claim the geometry alone, and need `blowcert/4`.
#[derive(Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Algorithm {
    #[default]
    New,
    Classic,
    Short,
    External,
}

/// A polynomial, and the order below which it is to be brought.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a generator: an object with `poly` and `level`")]
pub struct Generator {
    pub poly: Text,
    pub level: u32,
    /// A remark. It is no part of the proof or of the hash.
    #[serde(rename = "comment", default, skip_serializing)]
    #[schemars(!skip_serializing)]
    pub _comment: Comment,
}

/// A name for every root of a polynomial in that name.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a root: an object with `name` and `root_of`")]
pub struct Root {
    pub name: String,
    pub root_of: Text,
}

/// A set of points, and the blowup made at them.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a node")]
pub struct Node {
    /// The value claimed for the invariant, such as `([2],3/2,0)([0],inf,0)`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inv: Option<String>,
    /// Roots that the change and the subtree may use.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub adjoin: Vec<Root>,
    /// New coordinates as polynomials in the current ones, before the blowup; or a list of such changes, applied in turn.
    #[serde(default, skip_serializing_if = "Changes::is_empty")]
    pub change: Changes,
    /// The coordinates that vanish on the centre. A node without a centre is open, or an endgame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub centre: Option<Vec<String>>,
    /// Another spelling of `centre`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub center: Option<Vec<String>>,
    /// Why the node is open.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub open: Option<String>,
    /// From `blowcert/3` on: the generator is a monomial here, from which every play ends by a rule on the exponents.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub endgame: bool,
    /// The points of the fibre.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Child>,
    /// A remark. It is no part of the proof or of the hash.
    #[serde(rename = "comment", default, skip_serializing)]
    #[schemars(!skip_serializing)]
    pub _comment: Comment,
}

/// A set of points of a fibre.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a child: an object with `chart`, `at` and `node`")]
pub struct Child {
    /// The coordinate v that becomes the new divisor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chart: Option<String>,
    /// The value c for each other coordinate u of the centre, which is replaced by v*(u + c). The default is 0.
    #[serde(default, skip_serializing_if = "Entries::is_empty")]
    pub at: Entries<Coordinate>,
    /// From `blowcert/2` on: boundary divisors that are blown up at these points before the node, each so many times.
    #[serde(default, skip_serializing_if = "Entries::is_empty")]
    pub run: Entries<u32>,
    /// The position of the node for these points. Without it, the child claims that the goal is met there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub node: Option<usize>,
    /// A remark. It is no part of the proof or of the hash.
    #[serde(rename = "comment", default, skip_serializing)]
    #[schemars(!skip_serializing)]
    pub _comment: Comment,
}
