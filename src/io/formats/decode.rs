//! From bytes to text.

use std::borrow::Cow;

use crate::io::{Encoding, Remark, Setting};

/// How files begin that are mistaken for point files.
const OTHER_FORMATS: [(&[u8], &str); 10] = [
    (b"\x1F\x8B", "compressed"),
    (b"%PDF-", "a PDF document"),
    (b"MATLAB 5", "a MATLAB workspace"),
    (b"MATLAB 7", "a MATLAB workspace"),
    (b"\x89HDF", "in HDF5"),
    (b"PAR1\x15", "in Parquet"),
    (b"\x80\x04\x95", "a Python pickle"),
    (b"\x80\x05\x95", "a Python pickle"),
    (b"\x89PNG", "a picture"),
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

/// Half a character becomes U+FFFD, so that a cut does not vanish from the last number.
fn decode_as(bytes: &[u8], encoding: Encoding) -> Cow<'_, str> {
    let codec = encoding_rs::Encoding::for_label(encoding.name().as_bytes());
    codec.unwrap_or(encoding_rs::UTF_8).decode_without_bom_handling(bytes).0
}
