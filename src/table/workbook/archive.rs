//! Zip archives, and the limits on what they unpack to.

use std::io::{Cursor, Read, copy, sink};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::error::Error;
use crate::limits::MAX_FILE_BYTES;
use crate::table::size::{MAX_CELLS, too_many_cells};
use crate::table::text::quoted;

pub(crate) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// The archive and the names of its entries.
pub(crate) fn open(bytes: &[u8]) -> Result<(Archive<'_>, Vec<String>), Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_unpacked_size(&mut archive)?;
    let names = archive.file_names().flatten().map(String::from).collect();
    Ok((archive, names))
}

pub(super) fn damaged(cause: impl ToString) -> Error {
    let cause = quoted(&cause.to_string());
    Error::Input(format!("the workbook or archive is damaged or cut short: {cause}"))
}

pub(super) fn too_large() -> Error {
    let limit = MAX_FILE_BYTES / 1_000_000;
    Error::Input(format!("the file unpacks to more than the limit of {limit} MB"))
}

/// Unpacks everything into nothing, since the sizes that an archive declares can be false.
fn check_unpacked_size(archive: &mut Archive) -> Result<(), Error> {
    let mut room = MAX_FILE_BYTES as u64;
    for at in 0..archive.len() {
        let mut entry = archive.by_index(at).map_err(damaged)?.take(room + 1);
        let size = copy(&mut entry, &mut sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

pub(crate) fn unpacked(archive: &mut Archive, name: &str) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    archive.by_name(name).map_err(damaged)?.read_to_end(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}

/// An `.ods` sheet can repeat a cell a billion times in a few bytes, and `calamine` makes each copy.
pub(super) fn check_repeats(xml: &[u8]) -> Result<(), Error> {
    let repeats = |tag: &BytesStart, key| {
        let count = tag.try_get_attribute(key).ok().flatten().and_then(|it| it.value.parse().ok());
        f64::from(count.unwrap_or(1u32))
    };
    let mut reader = quick_xml::Reader::from_reader(xml);
    // The rows and columns passed, the repeats of the last of each, and the filled part's extent.
    let (mut passed, mut copies, mut extent) = ([0.0; 2], [1.0; 2], [0.0f64; 2]);
    let (mut cells, mut bytes) = (0.0, 0.0);
    loop {
        let length = match reader.read_event().map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => match tag.name().into_inner() {
                "table:table" => {
                    cells += extent[0] * extent[1];
                    (passed, extent) = ([0.0; 2], [0.0; 2]);
                    0.0
                }
                "table:table-row" => {
                    copies[0] = repeats(&tag, "table:number-rows-repeated");
                    passed = [passed[0] + copies[0], 0.0];
                    0.0
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    copies[1] = repeats(&tag, "table:number-columns-repeated");
                    passed[1] += copies[1];
                    let is_value = |key: &str| key.starts_with("office:") || key == "table:formula";
                    let values = tag.attributes().flatten().filter(|it| is_value(it.key.0));
                    values.map(|it| it.value.len() as f64 + 1.0).sum()
                }
                "text:s" => repeats(&tag, "text:c"),
                _ => 0.0,
            },
            Event::Text(text) if !text.trim().is_empty() => text.len() as f64,
            Event::Eof => return Ok(()),
            _ => 0.0,
        };
        if length > 0.0 {
            extent = [passed[0], extent[1].max(passed[1])];
            bytes += length * copies[0] * copies[1];
        }
        if cells + extent[0] * extent[1] > MAX_CELLS as f64 {
            return Err(too_many_cells());
        } else if bytes > MAX_FILE_BYTES as f64 {
            return Err(too_large());
        }
    }
}
