//! The verdict of an import, for people and for programs. Both keep what the certificate proves apart from what was compared.

use super::check::Import;
use super::finding::Finding;
use crate::prove::Proof;
use crate::report;
use crate::verifier::Verdict;
use serde_json::{Value, json};

const FORMAT: &str = "blowcert-import/1";
/// The findings that the text lists.
const LISTED: usize = 10;

fn finding_text(finding: &Finding) -> String {
    let title = match finding.verdict {
        Verdict::Rejected => "Wrong",
        Verdict::Undecided => "Undecided",
        _ => "Missing",
    };
    let values = finding.values.iter().map(|(label, value)| (label.as_str(), value));
    let rows = [("cause", &finding.message)].into_iter().chain(values);
    let rows: String = rows.map(|(label, value)| format!("  {:<12}{value}\n", format!("{label}:"))).collect();
    format!("\n{title} in chart {}\n{rows}", finding.chart)
}

impl Import {
    fn comparison(&self) -> String {
        let count = match (self.compared, self.charts) {
            (1, 1) => "The one chart".to_owned(),
            (compared, charts) if compared == charts => format!("All {charts} charts"),
            (compared, charts) => format!("{compared} of {charts} charts"),
        };
        if self.compared == 0 {
            return "No chart passed.".to_owned();
        }
        format!(
            "{count} passed: the ambient space, strict transform, divisors and map to the root are those that the parent \
             gives, and each centre is permissible."
        )
    }

    /// The verdict alone on the first line, then what was compared, and then the verdict of the certificate.
    pub fn text(&self) -> String {
        let mut text = format!("{}\n\nCompared by import, outside the certificate\n", self.verdict());
        text += &format!("Charts:   {}\n", self.comparison());
        if !self.approximate.is_empty() {
            let numbers: Vec<String> = self.approximate.iter().map(ToString::to_string).collect();
            let charts = if numbers.len() == 1 { "chart" } else { "charts" };
            text += &format!(
                "Centres:  In {charts} {} the centre was matched with the certificate's by the first terms of power series \
                 only. The certificate's proof is exact.\n",
                numbers.join(", ")
            );
        }
        text.extend(self.findings.iter().take(LISTED).map(finding_text));
        if self.findings.len() > LISTED {
            text += &format!("\nThere are {} more findings; --json lists them.\n", self.findings.len() - LISTED);
        }
        match &self.proof {
            None => {
                text + &format!(
                    "\nThere is no certificate, and nothing is proved of {}.\n",
                    self.problem.generators[0].poly
                )
            }
            Some(Proof { certificate, outcome }) => {
                text + "\nThe certificate, with Singular's centres: " + &report::verdict_text(certificate, outcome)
            }
        }
    }

    /// The verdict as one JSON object on one line. `docs/singular.md` lists its keys.
    pub fn json(&self) -> String {
        let finding = |Finding { chart, verdict, message, values }: &Finding| {
            let values: serde_json::Map<_, _> =
                values.iter().map(|(label, value)| (label.clone(), json!(value))).collect();
            json!({ "chart": chart, "verdict": verdict.to_string(), "message": message, "values": values })
        };
        let findings: Vec<Value> = self.findings.iter().map(finding).collect();
        let comparison = json!({ "charts": self.charts, "passed": self.compared, "findings": findings, "approximate": self.approximate });
        let certificate = self.proof.as_ref().map(|proof| report::verdict_json(&proof.certificate, &proof.outcome));
        let certificate = certificate.as_deref().map_or("null", str::trim_end);
        format!(
            r#"{{"format":"{FORMAT}","verdict":"{}","comparison":{comparison},"certificate":{certificate}}}"#,
            self.verdict()
        ) + "\n"
    }
}
