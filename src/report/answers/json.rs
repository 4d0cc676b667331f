//! The answers as JSON. `docs/answers.md` lists the keys.

use super::{formulas, rows};
use crate::resolution::surface::Surface;
use crate::resolution::{Answer, Answers, Located};
use serde_json::{Map, Value, json};

/// Keys with their values, and the reason for each that is `null`.
#[derive(Default)]
struct Object {
    values: Map<String, Value>,
    absent: Map<String, Value>,
}

impl Object {
    fn add<T>(&mut self, key: &str, answer: &Answer<T>, value: impl FnOnce(&T) -> Value) {
        self.absent.extend(answer.as_ref().err().map(|absent| (key.to_owned(), absent.to_string().into())));
        self.values.insert(key.to_owned(), answer.as_ref().map_or(Value::Null, value));
    }
}

/// The keys of the answers to a problem in this many variables.
pub fn object(answers: &Answers, dimension: usize) -> Map<String, Value> {
    let mut object = Object::default();
    object.add("multiplicity", &answers.multiplicity, |order| json!(order));
    object.add("pairs", &answers.pairs, |pairs| {
        pairs.iter().map(|pair| json!({ "N": pair.order, "nu": pair.nu, "discrepancy": pair.discrepancy() })).collect()
    });
    object.add("lct", &answers.lct, |lct| lct.to_string().into());
    object.add("zeta", &answers.zeta, |zeta| formulas::zeta(zeta).to_string().into());
    object.add("poles", &answers.zeta, |zeta| {
        zeta.poles.iter().map(|pole| json!({ "at": pole.at.to_string(), "order": pole.order })).collect()
    });
    object.add("monodromy_zeta", &answers.monodromy_zeta, |zeta| formulas::monodromy_zeta(zeta).to_string().into());
    object.add("isolated", &answers.isolated, |isolated| json!(isolated));
    object.add("milnor", &answers.milnor, |milnor| json!(milnor));
    object.add("characteristic_polynomial", &answers.characteristic_polynomial, |polynomial| {
        formulas::characteristic_polynomial(polynomial).to_string().into()
    });
    object.add("eigenvalues", &answers.characteristic_polynomial, |polynomial| {
        polynomial.cyclotomic.iter().map(|(order, count)| json!({ "order": order, "multiplicity": count })).collect()
    });
    object.add("branches", &answers.curve, |curve| {
        let each = curve.branches.iter();
        each.map(|b| json!({ "multiplicities": b.multiplicities, "power": b.power, "curve": b.curve })).collect()
    });
    let delta = answers.curve.as_ref().map_err(Clone::clone).and_then(|curve| curve.delta.clone());
    object.add("delta", &delta, |delta| json!(delta));
    let surface =
        answers.surface.as_ref().map_err(Clone::clone).map(|surface| serde_json::to_value(surface).unwrap_or_default());
    Surface::KEYS.into_iter().for_each(|key| object.add(key, &surface, |surface| surface[key].clone()));
    if surface.is_ok() {
        let reasons = [
            ("type", Some("the graph is no Dynkin diagram, no cycle of rational curves and no elliptic curve".into())),
            (
                "intersection_matrix",
                Some(format!("there are more than {} curves; `graph` has its entries", Surface::MATRIX)),
            ),
            ("geometric_genus", answers.milnor.as_ref().err().map(ToString::to_string)),
        ];
        let missing = reasons.into_iter().filter(|(key, _)| object.values[*key].is_null());
        object.absent.extend(missing.map(|(key, reason)| (key.to_owned(), reason.into())));
    }
    if dimension == 2 {
        object.absent.remove("graph");
        object.add("graph", &answers.curve, |curve| json!(curve.graph));
    }
    object.add("points", &answers.points, |points| points.iter().map(|located| point(located, dimension)).collect());
    object.values.insert("absent".into(), object.absent.into());
    object.values
}

fn point(point: &Located, dimension: usize) -> Value {
    let mut object = object(&point.answers, dimension);
    object.remove("points");
    object["absent"].as_object_mut().map(|absent| absent.remove("points"));
    object.extend([("at".into(), rows::located(point).to_string().into()), ("count".into(), json!(point.count))]);
    object.into()
}
