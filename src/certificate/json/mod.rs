//! The JSON form.

mod read;
pub mod shapes;
pub mod wire;

pub(super) use read::read;

/// The JSON Schema of a certificate, made from the types that read one.
pub fn schema() -> String {
    format!("{:#}\n", schemars::schema_for!(wire::Certificate).as_value())
}
