//! Resolves Hauser's kangaroo, and checks the certificate as a reader who has only its bytes would.

use blowcert::certificate::{Certificate, Problem, ProblemSpec};
use blowcert::{prove, verifier};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut spec = ProblemSpec::default();
    spec.characteristic = 2;
    let problem = Problem::parse(&["z^2+x^7+x*y^4"], &spec)?;
    let bytes = prove::solve(&problem, &Default::default())?.certificate.to_binary();

    let certificate = Certificate::from_bytes(&bytes)?;
    let outcome = verifier::verify(&certificate, &Default::default());
    println!("{} {}", outcome.verdict(), certificate.hash());
    for (index, node) in certificate.nodes.iter().enumerate() {
        if let (Some(value), Some(centre)) = (&node.inv, &node.centre) {
            println!("node {index}: {value}, blow up {} = 0", centre.join(" = "));
        }
    }
    Ok(())
}
