//! NumPy's `.npy` arrays, as `numpy.lib.format` describes them.
//!
//! The header is one short dictionary, for which the `npyz` crate would bring twenty others.

use super::sheet::Sheet;
use super::size::{MAX_CELLS, too_many_cells};
use super::text::quoted;
use crate::error::Error;

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

pub(crate) struct Array {
    pub(crate) shape: Vec<usize>,
    /// The first axis varies fastest.
    pub(crate) is_fortran: bool,
    pub(crate) values: Vec<f64>,
}

pub(crate) fn read(bytes: &[u8]) -> Result<Array, Error> {
    let (length, rest) = match bytes.strip_prefix(MAGIC).ok_or_else(damaged)? {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return Err(damaged()),
    };
    let (header, data) = rest.split_at_checked(length as usize).ok_or_else(damaged)?;
    let header = String::from_utf8_lossy(header).replace(' ', "").replace('"', "'");
    let entry = |key: &str| Ok(header.split_once(&format!("'{key}':")).ok_or_else(damaged)?.1);
    let kind = entry("descr")?.strip_prefix('\'').ok_or_else(|| not_numbers("records"))?;
    let kind = kind.split('\'').next().unwrap_or("");
    let sizes = entry("shape")?.strip_prefix('(').and_then(|it| it.split_once(')'));
    let sizes = sizes.ok_or_else(damaged)?.0.split_terminator(',');
    let size = |size: &str| size.trim_end_matches('L').parse::<u64>().map_err(|_| damaged());
    let shape = sizes.map(size).collect::<Result<Vec<_>, _>>()?;
    if shape.iter().map(|&size| size.max(1) as f64).product::<f64>() > MAX_CELLS as f64 {
        return Err(too_many_cells());
    }
    let shape: Vec<usize> = shape.into_iter().map(|size| size as usize).collect();
    let is_fortran = entry("fortran_order")?.starts_with("True");
    Ok(Array { values: doubles(kind, data, shape.iter().product())?, shape, is_fortran })
}

/// The `kind` is a byte order, a letter and a size, such as `<f8`.
fn doubles(kind: &str, data: &[u8], count: usize) -> Result<Vec<f64>, Error> {
    let (letter, size) = match *kind.as_bytes() {
        [_, letter @ b'f', size @ (b'4' | b'8')]
        | [_, letter @ (b'i' | b'u' | b'b'), size @ (b'1' | b'2' | b'4' | b'8')] => {
            (letter, usize::from(size - b'0'))
        }
        [_, b'O', ..] => return Err(not_numbers("pickled objects")),
        _ => return Err(not_numbers(&format!("values of type {}", quoted(kind)))),
    };
    let double = |bytes: &[u8]| {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bytes = bytes.iter();
        let bits =
            if kind.starts_with('>') { bytes.fold(0, append) } else { bytes.rfold(0, append) };
        match (letter, 64 - 8 * size) {
            (b'f', 0) => f64::from_bits(bits),
            (b'f', _) => f32::from_bits(bits as u32).into(),
            (b'i', unused) => ((bits << unused) as i64 >> unused) as f64,
            _ => bits as f64,
        }
    };
    Ok(data.get(..count * size).ok_or_else(damaged)?.chunks_exact(size).map(double).collect())
}

fn not_numbers(content: &str) -> Error {
    Error::Input(format!("the array holds {content}: save it as a plain array of float64"))
}

fn damaged() -> Error {
    Error::Input("the NumPy array is damaged or cut short".into())
}

/// The runs as rows of doubles, with NaN for an empty cell.
pub(super) fn write(sheet: &Sheet) -> Result<Vec<u8>, Error> {
    let shape = (sheet.len(), sheet.width());
    let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': {shape:?}, }}");
    // The data starts at a multiple of 64 bytes.
    let header = format!("{header:117}\n");
    let mut file = [MAGIC, &[1, 0, header.len() as u8, 0], header.as_bytes()].concat();
    for (column, cell) in sheet.rows.iter().flat_map(|row| row.iter().enumerate()) {
        let x = cell.number.or(cell.is_empty().then_some(f64::NAN)).ok_or_else(|| {
            let (name, text) = (quoted(&sheet.label(column)), quoted(&cell.text));
            Error::Input(format!("an .npy file holds only numbers, but {name} has {text}"))
        })?;
        file.extend(x.to_le_bytes());
    }
    Ok(file)
}
