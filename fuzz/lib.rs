//! What the fuzz targets demand of any input.

use blowcert::certificate::{Certificate, ReadLimits};
use blowcert::verifier::{self, Options};
use std::time::{Duration, Instant};

/// Limits that keep one run short.
pub fn limits() -> ReadLimits {
    let mut limits = ReadLimits::default();
    (limits.expansion, limits.degree) = (20_000, 1000);
    limits
}

/// What can be read is written and read again as itself, in both forms, and the verifier gives it a verdict.
pub fn exercise(bytes: &[u8]) {
    let Ok(certificate) = Certificate::read(bytes, &limits()) else { return };
    for written in [certificate.to_binary(), certificate.to_json().into_bytes()] {
        assert_eq!(Certificate::from_bytes(&written).as_ref(), Ok(&certificate));
    }
    let mut options = Options::default();
    (options.limits.work, options.deadline) = (200_000, Some(Instant::now() + Duration::from_secs(1)));
    blowcert::report::verdict_text(&certificate, &verifier::verify(&certificate, &options));
}
