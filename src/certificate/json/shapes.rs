//! JSON values of more than one shape. They are read by hand, so that an error within them keeps its key and its place.

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

/// A polynomial: a string, or an integer.
#[derive(Serialize)]
pub struct Text(pub String);

/// An object in which no key is repeated, sorted by key.
pub struct Entries<T>(pub Vec<(String, T)>);

/// One change, or a list of them.
#[derive(Default)]
pub struct Changes(pub Vec<Entries<Text>>);

/// One value, or a name for many.
#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
pub enum Coordinate {
    Value(Text),
    Named(Named),
}

/// With `root_of`, a name for each root of that polynomial. Otherwise a family: a name for every value but the roots of `except`.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(extend("not" = { "required": ["root_of", "except"] }))]
pub struct Named {
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub root_of: Option<Text>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub except: Option<Text>,
}

/// The characteristic: an integer, or its digits as a string.
#[derive(Clone, Copy, Serialize)]
pub struct Characteristic(pub u32);

/// A remark, which is read and dropped: a string, or a list of lines.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a comment is a string, or a list of strings")]
#[expect(dead_code, reason = "only the shape of a comment is checked")]
pub enum Comment {
    #[default]
    None,
    Line(String),
    Lines(Vec<String>),
}

impl<T> Entries<T> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl Changes {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The visitor that makes a `T`.
struct Shape<T>(PhantomData<T>);

impl<'de> Visitor<'de> for Shape<Coordinate> {
    type Value = Coordinate;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a polynomial in quotes, or an integer")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Coordinate, E> {
        Ok(Coordinate::Value(Text(text.to_owned())))
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Coordinate, E> {
        self.visit_str(&number.to_string())
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Coordinate, E> {
        self.visit_str(&number.to_string())
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Coordinate, A::Error> {
        match Named::deserialize(MapAccessDeserializer::new(map))? {
            Named { root_of: Some(_), except: Some(_), .. } => {
                Err(Error::custom("`root_of` and `except` exclude each other"))
            }
            named => Ok(Coordinate::Named(named)),
        }
    }
}

impl<'de> Deserialize<'de> for Coordinate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Shape::<Self>(PhantomData))
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Coordinate::deserialize(deserializer)? {
            Coordinate::Value(text) => Ok(text),
            Coordinate::Named(_) => Err(Error::custom("a polynomial in quotes should stand here")),
        }
    }
}

impl<'de> Deserialize<'de> for Characteristic {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = Text::deserialize(deserializer).ok().and_then(|digits| digits.0.trim().parse().ok());
        number.map(Self).ok_or_else(|| Error::custom("`char` should be a whole number: 0 or a prime below 2^31"))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Shape<Entries<T>> {
    type Value = Entries<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object whose keys are variables")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Entries<T>, A::Error> {
        let mut entries: Vec<(String, T)> =
            std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>()?;
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        entries.shrink_to_fit();
        match entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(Error::custom(format!("duplicate field `{}`", pair[0].0))),
            None => Ok(Entries(entries)),
        }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Entries<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Shape::<Self>(PhantomData))
    }
}

impl<'de> Visitor<'de> for Shape<Changes> {
    type Value = Changes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a change such as {"z": "z+x*y"}, or a list of changes"#)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Changes, A::Error> {
        Ok(Changes(vec![Entries::deserialize(MapAccessDeserializer::new(map))?]))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Changes, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(list)).map(Changes)
    }
}

impl<'de> Deserialize<'de> for Changes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Shape::<Self>(PhantomData))
    }
}

impl<T: Serialize> Serialize for Entries<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl Serialize for Changes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0[..] {
            [only] => only.serialize(serializer),
            all => all.serialize(serializer),
        }
    }
}

impl JsonSchema for Text {
    fn schema_name() -> Cow<'static, str> {
        "Polynomial".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "description": "A polynomial, such as `z^2+x*y`.", "type": ["string", "integer"] })
    }
}

impl JsonSchema for Characteristic {
    fn schema_name() -> Cow<'static, str> {
        "Characteristic".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": ["integer", "string"], "minimum": 0, "pattern": "^ *[0-9]+ *$" })
    }
}

impl<T: JsonSchema> JsonSchema for Entries<T> {
    fn schema_name() -> Cow<'static, str> {
        format!("{}ByVariable", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        BTreeMap::<String, T>::json_schema(generator)
    }
}

impl JsonSchema for Changes {
    fn schema_name() -> Cow<'static, str> {
        "Changes".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({ "anyOf": [generator.subschema_for::<Entries<Text>>(), generator.subschema_for::<Vec<Entries<Text>>>()] })
    }
}
