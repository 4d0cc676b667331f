//! The reader of Singular's charts, and the comparison and the search behind it.
#![no_main]

use blowcert::import::{self, Charts, Region};
use blowcert::solver::Options;
use std::time::{Duration, Instant};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(charts) = Charts::read(bytes, &blowcert_fuzz::limits()) else { return };
    let mut options = Options::default();
    (options.limits.work, options.deadline) = (2_000_000, Some(Instant::now() + Duration::from_secs(1)));
    if let Ok(import) = import::check(&charts, &Region::default(), &options) {
        let verdict = import.verdict().to_string();
        assert!(import.text().starts_with(&verdict) && import.json().contains(&verdict));
    }
});
