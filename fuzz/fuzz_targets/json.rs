//! The JSON decoder, and the verifier behind it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| blowcert_fuzz::exercise(bytes));
