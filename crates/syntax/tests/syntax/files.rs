use crate::shape;
use sizewise_syntax::{LineIndex, decode};

const TEXT: &str = "-- café – 𝔸\r\nlet x = a";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marked_encodings_give_the_text_without_a_notice() {
    let marked = format!("\u{feff}{TEXT}");
    let utf32 = marked.chars().flat_map(|c| (c as u32).to_le_bytes()).collect();
    for bytes in [
        TEXT.into(),
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf32,
    ] {
        let decoded = decode(&bytes).unwrap();
        assert_eq!((decoded.text.as_str(), decoded.notice), (TEXT, None));
    }
    assert_eq!(decode(b"").unwrap().text, "");
}

#[test]
fn guessed_encodings_are_named() {
    let cases = [
        (utf16(TEXT, u16::to_le_bytes), TEXT, "UTF-16"),
        (utf16(TEXT, u16::to_be_bytes), TEXT, "UTF-16"),
        (b"-- caf\xe9 \x96 \x80\x9f".to_vec(), "-- café – €Ÿ", "Windows-1252"),
        (b"-- caf\xe9\n\xe2\x86\x92".to_vec(), "-- café\n→", "Windows-1252"),
    ];
    for (bytes, text, encoding) in cases {
        let decoded = decode(&bytes).unwrap();
        assert_eq!(decoded.text, text);
        assert!(decoded.notice.unwrap().contains(encoding));
    }
}

#[test]
fn binary_and_damaged_files_are_refused() {
    for bytes in [
        &b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..],
        b"\0\0\0\0",
        b"%PDF-1.7\n",
        b"\x01\x02\x03\x04",
        b"a\0\x01\0\x02\0\x03\0",
    ] {
        assert!(decode(bytes).unwrap_err().contains("binary"));
    }
    assert!(decode(b"\xff\xfea\0b").unwrap_err().contains("cut off"));
}

#[test]
fn line_ends_and_spaces_change_nothing() {
    let clean = "-- a remark\nlet x : A =\nlet y = b\n";
    for (from, to) in
        [("\n", "\r\n"), ("\n", "\r"), (" ", "\t"), (" ", "\u{a0}"), (" ", "\u{200b} "), ("\nlet", "\n\u{feff}let")]
    {
        assert_eq!(shape::file(&clean.replace(from, to)), "let x : A = Error / let y = b");
    }
}

#[test]
fn positions_count_code_points() {
    let text = format!("\u{feff}a𝔸\r\n\r{}\n\nend", "é𝔸x".repeat(100));
    let lines = LineIndex::new(&text);
    let (mut line, mut column) = (1, 1);
    for (offset, c) in text.char_indices().skip(1).filter(|(offset, c)| *c != '\n' || !text[..*offset].ends_with('\r'))
    {
        assert_eq!(lines.position(&text, offset as u32), (line, column));
        assert_eq!(lines.offset(&text, line, column), offset as u32);
        (line, column) = if matches!(c, '\n' | '\r') { (line + 1, 1) } else { (line, column + 1) };
    }
    assert_eq!(lines.position(&text, u32::MAX), (5, 4));
}

#[test]
fn positions_outside_the_text_are_clamped() {
    let text = "ab\r\ncd";
    let lines = LineIndex::new(text);
    let offsets = [(0, 0), (1, 99), (2, u32::MAX), (99, 1)].map(|(line, column)| lines.offset(text, line, column));
    assert_eq!(offsets, [0, 2, 6, 6]);
    assert_eq!(LineIndex::new("").offset("", 1, 5), 0);
}
