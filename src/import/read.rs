//! Reading the file that `writeResolution` writes (`docs/singular.md`, "The file").

use super::charts::{Chart, Charts, Origin};
use super::error::Error;
use super::ideal::Ideal;
use super::parse::{Parser, quoted};
use super::polynomial::Polynomial;
use crate::algebra::{Budget, Field, Limits, MAX_VARIABLES};
use crate::certificate::{Name, ReadLimits, decode_text};
use serde::Deserialize;
use serde_json::error::Category;

const FORMAT: &str = "blowcert-charts/1";
const ADVICE: &str = "write it with writeResolution, from the library that `blowcert import --library` prints";
/// The most variables of a chart.
const MOST_VARIABLES: usize = 64;
/// The most bytes of a variable's name.
const LONGEST_NAME: usize = 64;
/// Units of [`Limits::work`] that take about as long as one of [`ReadLimits::expansion`].
const WORK_PER_EXPANSION: u64 = 30;

/// All that is read of a file whose layout is not known yet.
#[derive(Deserialize)]
struct Head {
    format: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: String,
    #[serde(rename = "char")]
    characteristic: u32,
    charts: Vec<Written>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Written {
    vars: Vec<Name>,
    #[serde(default)]
    path: Vec<[usize; 2]>,
    this_chart: Option<usize>,
    last_map: Option<Vec<String>>,
    ambient: Vec<String>,
    strict: Vec<String>,
    divisors: Vec<Vec<String>>,
    root_map: Vec<String>,
    centre: Option<Vec<String>>,
    generators: Option<Vec<String>>,
}

fn json<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(|error| match error.classify() {
        Category::Eof => Error::new(format!("the file is cut off: it ends early, in line {}", error.line())),
        _ => Error::new(format!("this is no file of charts: {}; {ADVICE}", quoted_error(&error))),
    })
}

/// The error, whose message may hold any amount of the file.
fn quoted_error(error: &serde_json::Error) -> String {
    let message = error.to_string();
    if message.len() <= 300 { message } else { format!("{} in line {}", quoted(&message), error.line()) }
}

impl Charts {
    /// Reads a file that `writeResolution` wrote. Only its form is checked, and that the first chart holds a hypersurface.
    pub fn read(bytes: &[u8], limits: &ReadLimits) -> Result<Self, Error> {
        limits.admit_file(bytes.len())?;
        let text = decode_text(bytes)?;
        match json::<Head>(&text)?.format {
            Some(format) if format == FORMAT => {}
            Some(format) if format.starts_with("blowcert/") => {
                return Err(Error::new("this is a certificate, and no file of charts; `blowcert verify` checks it"));
            }
            Some(format) => {
                let format = quoted(&format);
                return Err(Error::new(format!(
                    "the layout {format} is unknown, and only `{FORMAT}` is read; {ADVICE}"
                )));
            }
            None => return Err(Error::new(format!("this is no file of charts: it names no `format`; {ADVICE}"))),
        }
        // Each term and each entry of a list follows one of these, so their number bounds the memory.
        if text.bytes().filter(|byte| b"[,+-".contains(byte)).count() > limits.terms {
            return Err(Error::limit(format!("the file passes the limit of {} terms (--max-terms)", limits.terms)));
        }
        let File { characteristic, charts, .. } = json(&text)?;
        let work = limits.expansion.saturating_mul(WORK_PER_EXPANSION);
        let field = Field::prime(characteristic, Budget::new(Limits { work, ..Limits::default() }, None, None));
        let field = field.ok_or_else(|| Error::new("the characteristic is neither 0 nor a prime below 2^31"))?;
        let highest_degree = limits.degree.min(field.budget().limits().degree);
        let read = |(written, number): (Written, usize)| {
            written.read(number == 1, &field, highest_degree).map_err(|error| error.within(format!("chart {number}")))
        };
        let list = charts.into_iter().zip(1..).map(read).collect::<Result<Vec<_>, _>>()?;
        let root = list.first().ok_or_else(|| Error::new("the file has no chart"))?;
        Ok(Self { characteristic, equation: equation(root, &field)?.named(&root.vars, characteristic), list })
    }
}

/// The one generator of the first chart's ideal.
fn equation(root: &Chart, field: &Field) -> Result<Polynomial, Error> {
    if root.vars.len() > MAX_VARIABLES {
        return Err(Error::limit(format!("the equation has more than {MAX_VARIABLES} variables")));
    }
    let mut generators: Vec<Polynomial> = root.strict.iter().filter(|poly| !poly.is_zero()).cloned().collect();
    let stored = generators.len();
    if stored > 1 {
        let too_hard =
            |_| Error::limit("the work to see whether the ideal is principal passes the limit (--max-expansion)");
        generators = Ideal::default().plus(&generators, field).map_err(too_hard)?.generators(field);
    }
    let fault = match generators.pop() {
        Some(only) if generators.is_empty() && only.degree() > 0 => return Ok(only),
        None => "it is zero".to_owned(),
        Some(_) if generators.is_empty() => "it is the whole ring".to_owned(),
        Some(_) => format!("it has {stored} generators, and is not principal"),
    };
    Err(Error::new(format!("the ideal is no hypersurface: {fault}. Only a resolution of one equation can be imported")))
}

impl Written {
    fn read(self, is_first: bool, field: &Field, highest_degree: u32) -> Result<Chart, Error> {
        let vars = &self.vars;
        if vars.len() > MOST_VARIABLES {
            return Err(Error::limit(format!("it has more than {MOST_VARIABLES} variables")));
        }
        let is_name = |name: &Name| {
            let is_plain = name.bytes().all(|b| b.is_ascii_alphanumeric() || b"_@#'()-,".contains(&b));
            is_plain && name.len() <= LONGEST_NAME && name.starts_with(|c: char| !c.is_ascii_digit())
        };
        if let Some(k) = (0..vars.len()).find(|&k| !is_name(&vars[k]) || vars[..k].contains(&vars[k])) {
            return Err(Error::new(format!("the variable {} is no name, or is listed twice", quoted(&vars[k]))));
        }
        let parser = Parser { vars, field, highest_degree };
        let list = |key: &str, texts: &[String]| {
            let polys = texts.iter().map(|text| parser.polynomial(text)).collect::<Result<Vec<_>, _>>();
            polys.map_err(|error| error.within(format!("`{key}`")))
        };
        let origin = match (is_first, self.path.is_empty(), self.this_chart, &self.last_map) {
            (true, true, None, None) => None,
            (false, false, Some(divisor), Some(last_map)) => {
                Some(Origin { path: self.path, divisor, last_map: list("lastMap", last_map)? })
            }
            _ => {
                return Err(Error::new(
                    "the first chart has no `path`, `thisChart` or `lastMap`, and each other has all",
                ));
            }
        };
        let centre = self.centre.as_ref().map(|texts| list("centre", texts)).transpose()?;
        let generators = self.generators.as_ref().map(|texts| list("generators", texts)).transpose()?;
        Ok(Chart {
            origin,
            ambient: list("ambient", &self.ambient)?,
            strict: list("strict", &self.strict)?,
            divisors: self.divisors.iter().map(|texts| list("divisors", texts)).collect::<Result<_, _>>()?,
            root_map: list("rootMap", &self.root_map)?,
            generators: generators.or_else(|| centre.clone()).unwrap_or_default(),
            centre,
            vars: self.vars,
        })
    }
}
