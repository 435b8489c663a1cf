//! From bytes to text.
//!
//! The code pages come from `yore`: `encoding_rs` would bring its East Asian tables into the page.

use std::borrow::Cow;

use yore::code_pages::{
    CP874, CP1250, CP1251, CP1252, CP1253, CP1254, CP1255, CP1256, CP1257, CP1258,
};

use super::{Encoding, Remark, Setting};

/// How files begin that are mistaken for point files.
const OTHER_FORMATS: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "a workbook or a zip archive"),
    (b"\xD0\xCF\x11\xE0", "an Excel workbook"),
    (b"\x93NUMPY", "a NumPy array"),
    (b"\x1F\x8B", "compressed"),
    (b"%PDF-", "a PDF document"),
    (b"MATLAB 5", "a MATLAB workspace"),
    (b"\xFF\xFE\0\0", "UTF-32 text"),
];

pub(super) fn decode<'a>(
    bytes: &'a [u8],
    encoding: Option<Encoding>,
    notes: &mut Vec<Remark>,
) -> Result<Cow<'a, str>, Remark> {
    if let Some((_, format)) = OTHER_FORMATS.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Remark::new(format!("the file is {format}: save it as CSV in UTF-8")));
    }
    let text = if let Some(encoding) = encoding {
        decode_as(bytes, encoding)
    } else if let Some(encoding) = guess_utf16(bytes) {
        notes.push(Remark::about(Setting::Encoding, format!("read the text as {encoding}")));
        decode_as(bytes, encoding)
    } else if let Ok(text) = str::from_utf8(bytes) {
        text.into()
    } else {
        let encoding = guess_code_page(bytes);
        let message =
            format!("the text is not UTF-8: read it as {encoding}, which affects names only");
        notes.push(Remark::about(Setting::Encoding, message));
        decode_as(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes), encoding)
    };
    if text.contains('\0') {
        return Err(Remark::about(
            Setting::Encoding,
            "the file is not text: it has zero bytes in it",
        ));
    }
    Ok(text)
}

/// By the byte-order mark or, without one, by the zero half of each ASCII character.
fn guess_utf16(bytes: &[u8]) -> Option<Encoding> {
    let pairs = bytes[..bytes.len().min(1000)].as_chunks::<2>().0;
    let is_ascii_in = |half: usize| {
        2 * pairs.iter().filter(|pair| pair[half] != 0 && pair[1 - half] == 0).count() > pairs.len()
    };
    match bytes {
        [0xFF, 0xFE, ..] => Some(Encoding::Utf16Le),
        [0xFE, 0xFF, ..] => Some(Encoding::Utf16Be),
        _ if is_ascii_in(0) => Some(Encoding::Utf16Le),
        _ if is_ascii_in(1) => Some(Encoding::Utf16Be),
        _ => None,
    }
}

/// Western words have a few high bytes among ASCII letters, and Cyrillic ones have nothing else.
fn guess_code_page(bytes: &[u8]) -> Encoding {
    let has_high_word =
        bytes.windows(4).take(10_000).any(|run| run.iter().all(|&byte| byte >= 0xC0));
    if has_high_word { Encoding::Windows1251 } else { Encoding::Windows1252 }
}

fn decode_as(bytes: &[u8], encoding: Encoding) -> Cow<'_, str> {
    match encoding {
        Encoding::Utf8 => String::from_utf8_lossy(bytes),
        Encoding::Utf16Le => utf16(bytes, u16::from_le_bytes),
        Encoding::Utf16Be => utf16(bytes, u16::from_be_bytes),
        Encoding::Windows874 => CP874.decode_lossy(bytes),
        Encoding::Windows1250 => CP1250.decode(bytes),
        Encoding::Windows1251 => CP1251.decode(bytes),
        Encoding::Windows1252 => CP1252.decode(bytes),
        Encoding::Windows1253 => CP1253.decode_lossy(bytes),
        Encoding::Windows1254 => CP1254.decode(bytes),
        Encoding::Windows1255 => CP1255.decode_lossy(bytes),
        Encoding::Windows1256 => CP1256.decode(bytes),
        Encoding::Windows1257 => CP1257.decode_lossy(bytes),
        Encoding::Windows1258 => CP1258.decode(bytes),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let (pairs, half) = bytes.as_chunks();
    // A half character shows that the file was cut, so it must not vanish from the last number.
    let cut = half.iter().map(|_| char::REPLACEMENT_CHARACTER);
    char::decode_utf16(pairs.iter().copied().map(unit))
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .chain(cut)
        .collect()
}
