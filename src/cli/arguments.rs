//! The commands and their help.

use super::settings::Settings;
use super::{answers, archive, check};
#[cfg(feature = "solver")]
use super::{batch, import, resolve, solve};
use clap::{Parser, Subcommand};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  blowcert resolve \"x^3+y^4+z^5\" -o proof.json
  blowcert solve \"z^2+x^7+x*y^4\" --char 2 -o kangaroo.json
  blowcert verify kangaroo.json
  blowcert show kangaroo.json

Exit status:
  0  VERIFIED    every step is right and every point is covered
  1  REJECTED    a step is wrong
  2              bad usage or an unreadable file
  3  INCOMPLETE  every step is right, but some points are not covered
  4  UNDECIDED   a limit was reached, or a zero test could not be proved

A file may be `-`, for standard input or output.";

/// Resolution of singularities that comes with a proof.
#[derive(Parser)]
#[command(name = "blowcert", version, after_help = EXAMPLES, max_term_width = 120)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Subcommand)]
pub enum Command {
    /// Resolve a singularity, verify the result and print the answers: threshold, zeta functions, Milnor number, graph
    #[cfg(feature = "solver")]
    #[command(after_help = "Examples:
  blowcert resolve \"x^3+y^4+z^5\" -o proof.json
  blowcert resolve \"y^2+x^5\" --char 2 --json
  blowcert resolve \"x*y^4*z^6\" \"x^5*y\" \"y^7*z\" \"x^8*z^8\"
  blowcert resolve \"x^2+y^2+z^2+x*y*z-4\" --everywhere")]
    Resolve(resolve::Resolve),
    /// Verify a certificate and print the answers that follow from it
    #[command(after_help = "Example:\n  blowcert describe proof.json")]
    Describe(answers::Describe),
    /// Resolve a singularity, verify the result and write the certificate
    #[cfg(feature = "solver")]
    #[command(after_help = "Examples:
  blowcert solve \"z^2+x^7+x*y^4\" --char 2 -o kangaroo.json
  blowcert solve \"z^2+x^3+y^5\" --goal embedded -o e8.bcert
  blowcert solve \"y^2-x*z\" \"x^3-y*z\" \"z^2-x^2*y\" --level 1
  blowcert solve \"z^2+x^3+a*y^5\" --char 2 --field \"a^2+a+1\"
  blowcert solve \"x^2-y^2*z\" --everywhere --level 2")]
    Solve(solve::Solve),
    /// Check a certificate or a trace, and say what it proves
    #[command(after_help = "Examples:
  blowcert verify kangaroo.json
  blowcert verify --geometry --json trace.json")]
    Verify(check::Verify),
    /// Fill in the invariants of a trace, and finish its open branches
    #[cfg(feature = "solver")]
    #[command(after_help = "Example:\n  blowcert complete trace.json -o proof.json")]
    Complete(solve::Complete),
    /// Check a result of Singular's `resolve`, and write a certificate with its centres
    #[cfg(feature = "solver")]
    #[command(after_help = "Example:
  blowcert import --library > blowcert.lib
  # in Singular:  LIB \"blowcert.lib\";  list L = resolve(I);  writeResolution(L, \"charts.json\");
  blowcert import charts.json -o proof.json")]
    Import(import::Arguments),
    /// Print the tree of a certificate or its charts, or explain one point
    #[command(
        after_help = "Examples:\n  blowcert show kangaroo.json\n  blowcert show kangaroo.json --node 3\n  blowcert show kangaroo.json --charts"
    )]
    Show {
        #[command(flatten)]
        source: check::Source,
        /// Give the chart of this node, and explain it in the paper's terms
        #[arg(long, value_name = "N")]
        node: Option<usize>,
        /// Write each blowup with all its standard charts
        #[arg(long, conflicts_with = "node")]
        charts: bool,
    },
    /// Write a self-contained HTML page
    #[command(after_help = "Example:\n  blowcert report kangaroo.json -o kangaroo.html")]
    Report {
        #[command(flatten)]
        source: check::Source,
        /// Where to write
        #[arg(short, long, value_name = "FILE", default_value = "-")]
        output: PathBuf,
    },
    /// Write a Singular script, a LaTeX table, or a drawing of the tree or the graph
    #[command(
        after_help = "Example:\n  blowcert export kangaroo.json --to singular -o kangaroo.sing && Singular -q kangaroo.sing"
    )]
    Export {
        #[command(flatten)]
        source: check::Source,
        /// The format
        #[arg(long)]
        to: check::Format,
        /// Where to write
        #[arg(short, long, value_name = "FILE", default_value = "-")]
        output: PathBuf,
    },
    /// Print the SHA-256 that names a certificate in either form
    #[command(after_help = "Example:\n  blowcert hash kangaroo.json")]
    Hash {
        /// The certificate
        file: PathBuf,
    },
    /// Write a certificate in the other form
    #[command(after_help = "Example:\n  blowcert convert kangaroo.json -o kangaroo.bcert")]
    Convert {
        /// The certificate
        file: PathBuf,
        /// Where to write: JSON for `.json` and `-`, and otherwise the binary form
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
    },
    /// Keep proofs in a folder, named by their hashes
    #[command(after_help = "Examples:
  blowcert archive add kangaroo.json --dir proofs
  blowcert archive list --char 2 --dir proofs
  blowcert archive get 3fa9 -o kangaroo.json --dir proofs
  blowcert archive check --dir proofs")]
    Archive(archive::Arguments),
    /// Solve a table of problems into an archive
    #[cfg(feature = "solver")]
    #[command(after_help = "Examples:
  blowcert batch problems.tsv --dir proofs --timeout 10
  parallel blowcert batch problems.tsv --dir proofs --shard {}/8 ::: 1 2 3 4 5 6 7 8")]
    Batch(batch::Arguments),
    /// Print the JSON Schema of a certificate
    Schema,
    /// Print completions for a shell
    #[command(after_help = "Example:\n  source <(blowcert completions bash)")]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}
