//! Bytes to text, for files as people save them.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// Without a byte-order mark. Line ends are as they were.
    pub text: String,
    /// Says so when the encoding had to be guessed.
    pub notice: Option<String>,
}

/// What Windows-1252 has at 0x80 to 0x9F. Elsewhere it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

const BINARY: &str = "This is a binary file, not program text.";

/// Reads UTF-8, UTF-16, UTF-32 with a byte-order mark, and Windows-1252. The error is one sentence for the user.
pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let (text, guess) = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => (utf32(rest, u32::from_le_bytes)?, None),
        [0, 0, 0xfe, 0xff, rest @ ..] => (utf32(rest, u32::from_be_bytes)?, None),
        [0xff, 0xfe, rest @ ..] => (utf16(rest, u16::from_le_bytes)?, None),
        [0xfe, 0xff, rest @ ..] => (utf16(rest, u16::from_be_bytes)?, None),
        _ if bytes.contains(&0) => (unmarked_utf16(bytes).ok_or(BINARY)?, Some("UTF-16")),
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            match std::str::from_utf8(bytes) {
                Ok(text) => (text.to_string(), None),
                Err(_) => (windows_1252(bytes), Some("Windows-1252")),
            }
        }
    };
    if is_binary(&text) {
        return Err(BINARY.to_string());
    }
    Ok(Decoded { text, notice: guess.map(|encoding| format!("This file is not UTF-8, and was read as {encoding}.")) })
}

/// A stray control character is left for the lexer to point at; many are no text.
fn is_binary(text: &str) -> bool {
    let is_control = |byte: &u8| (*byte < 0x20) & !(b'\t'..=b'\r').contains(byte) & !(0x1a..=0x1b).contains(byte);
    // Counts that fit a byte are added many at a time.
    let count_in = |bytes: &[u8]| usize::from(bytes.iter().map(|byte| u8::from(is_control(byte))).sum::<u8>());
    let controls: usize = text.as_bytes().chunks(128).map(count_in).sum();
    text.contains('\0') || text.starts_with("%PDF-") || (controls > 2 && controls * 32 > text.len())
}

fn units<const N: usize, U>(bytes: &[u8], unit: fn([u8; N]) -> U) -> Option<impl Iterator<Item = U>> {
    let (whole, rest) = bytes.as_chunks();
    rest.is_empty().then(|| whole.iter().copied().map(unit))
}

fn damaged(encoding: &str) -> String {
    format!("This file is marked as {encoding}, but is cut off or damaged.")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    units(bytes, unit)
        .and_then(|units| char::decode_utf16(units).map(Result::ok).collect())
        .ok_or_else(|| damaged("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, String> {
    units(bytes, unit).and_then(|units| units.map(char::from_u32).collect()).ok_or_else(|| damaged("UTF-32"))
}

/// A program is largely ASCII, so in UTF-16 many of its high bytes are zero and few of its low ones.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let zeros = |parity| bytes.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let is_lopsided = even.max(odd) * 8 >= bytes.len() && even.min(odd) * 8 <= even.max(odd);
    utf16(bytes, if odd > even { u16::from_le_bytes } else { u16::from_be_bytes }).ok().filter(|_| is_lopsided)
}

/// What is valid UTF-8 is kept, since a file that two editors have saved may hold both encodings.
fn windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        let special = |byte: u8| WINDOWS_1252.chars().nth(usize::from(byte.checked_sub(0x80)?));
        text.extend(chunk.invalid().iter().map(|byte| special(*byte).unwrap_or(char::from(*byte))));
    }
    text
}
