//! The binary decoder, and the verifier behind it.
#![no_main]

const MAGIC: &[u8] = b"BLOWCERT\0";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    blowcert_fuzz::exercise(&[MAGIC, bytes.strip_prefix(MAGIC).unwrap_or(bytes)].concat());
});
