//! The binary form, which `spec/format.md` defines byte by byte. No other module uses bincode.
//!
//! bincode encodes the integers and strings. Lists are read here, one entry at a time, so that a length which a file only claims
//! allocates nothing.

mod read;
mod write;

pub(super) use read::read;

use bincode::config::{Configuration, standard};

/// The zero byte makes git and other tools treat the file as binary.
const MAGIC: &[u8] = b"BLOWCERT\0";
const CONFIGURATION: Configuration = standard();

pub(super) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}
