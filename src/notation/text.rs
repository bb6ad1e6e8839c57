//! Turns the bytes of a user's file into text, whatever editor or shell saved it.

use crate::error::{Result, refuse};

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
    Utf32(fn([u8; 4]) -> u32),
}

/// The encoding that a byte-order mark declares, or that the zero bytes of an ASCII first
/// character betray.
fn encoding(bytes: &[u8]) -> Encoding {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => Encoding::Utf32(u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => Encoding::Utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Encoding::Utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Encoding::Utf16(u16::from_be_bytes),
        _ => Encoding::Utf8,
    }
}

/// The text without byte-order marks, and with `\n` for each line end, be it `\r`, `\r\n` or `\r\r\n`.
fn tidy(chars: impl Iterator<Item = char>) -> String {
    let (mut text, mut returns) = (String::new(), 0usize);
    for c in chars.filter(|&c| c != '\u{FEFF}') {
        // One mark stands for a run of bad bytes, each of which would grow threefold.
        if c == char::REPLACEMENT_CHARACTER && text.ends_with(c) {
            continue;
        }
        if c == '\n' {
            text.truncate(text.len() - returns.min(2));
        }
        returns = if c == '\r' { returns + 1 } else { 0 };
        text.push(if c == '\r' { '\n' } else { c });
    }
    text
}

/// Decodes UTF-8, UTF-16 or UTF-32, drops byte-order marks and ends every line with `\n`.
///
/// Bytes that are no character (from a legacy code page, say) become U+FFFD, so they do no harm in
/// a comment and are never mistaken for anything elsewhere. A binary file is refused.
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    const INVALID: char = char::REPLACEMENT_CHARACTER;
    let mut text = match encoding(bytes) {
        Encoding::Utf8 => match str::from_utf8(bytes) {
            Ok(text) if !text.contains(['\r', '\u{FEFF}']) => text.to_owned(),
            _ => tidy(
                bytes
                    .utf8_chunks()
                    .flat_map(|chunk| chunk.valid().chars().chain((!chunk.invalid().is_empty()).then_some(INVALID))),
            ),
        },
        Encoding::Utf16(unit) => {
            let (units, rest) = bytes.as_chunks();
            let chars = char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.unwrap_or(INVALID));
            tidy(chars.chain(rest.first().map(|_| INVALID)))
        }
        Encoding::Utf32(unit) => {
            let (units, rest) = bytes.as_chunks();
            let chars = units.iter().copied().map(unit).map(|c| char::from_u32(c).unwrap_or(INVALID));
            tidy(chars.chain(rest.first().map(|_| INVALID)))
        }
    };
    // DOS programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1A}').len());
    if let Some(at) = text.find('\0') {
        let line = 1 + text[..at].matches('\n').count();
        refuse!("line {line} has a zero byte, so this is not a text file; save it as UTF-8 text");
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for mark in ["", "\u{FEFF}"] {
            let saved = format!("{mark}1 \u{2212}2\r\n# \u{1D53D}\r3\n");
            let utf16 = || saved.encode_utf16();
            let utf32 = || saved.chars().map(u32::from);
            let files: [Vec<u8>; 5] = [
                saved.as_bytes().to_vec(),
                utf16().flat_map(u16::to_le_bytes).collect(),
                utf16().flat_map(u16::to_be_bytes).collect(),
                utf32().flat_map(u32::to_le_bytes).collect(),
                utf32().flat_map(u32::to_be_bytes).collect(),
            ];
            for file in files {
                assert_eq!(decode(&file).unwrap(), "1 \u{2212}2\n# \u{1D53D}\n3\n");
            }
        }
    }

    #[test]
    fn bytes_that_are_no_character_stay_visible() {
        assert_eq!(decode(b"# caf\xE9\n").unwrap(), "# caf\u{FFFD}\n");
        assert_eq!(decode(b"\xFF\xFE1\x002").unwrap(), "1\u{FFFD}");
    }

    #[test]
    fn a_binary_file_is_refused() {
        let error = decode(b"SQLite format 3\0\x10").unwrap_err();
        assert!(error.to_string().contains("not a text file"));
    }
}
