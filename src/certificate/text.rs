//! Text files as editors and shells save them.

use super::ReadError;
use std::borrow::Cow;

/// The text of a file in UTF-8 or UTF-16, without its byte-order mark.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let text = decode_text_lossy(bytes);
    match text.find(char::REPLACEMENT_CHARACTER).filter(|_| std::str::from_utf8(bytes).is_err()) {
        None => Ok(text),
        Some(at) => Err(ReadError::new("this is no text in UTF-8 or UTF-16; save it as UTF-8").at(&text, at..at + 3)),
    }
}

/// [`decode_text`] with U+FFFD in place of what cannot be decoded.
pub fn decode_text_lossy(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Without a mark, the first character shows UTF-16: no text of ours has a zero byte in UTF-8.
        [1..=0xff, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0xff, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
