//! How much text the cells of an `.xls` workbook hold.
//!
//! Many cells can refer to one long string, and `calamine` copies it for each while it opens the
//! file. The layout of the records is in Microsoft's [MS-XLS], under SST and LabelSst.

use std::io::{Cursor, Read};

const STRING_TABLE: u16 = 0x00FC;
const CONTINUATION: u16 = 0x003C;
const STRING_CELL: u16 = 0x00FD;

/// The characters in all cells that refer to the table. Damage ends the count, and is left for
/// `calamine` to report.
pub(super) fn characters(file: &[u8]) -> u64 {
    let stream = workbook_stream(file).unwrap_or_default();
    let mut from_table = records(&stream).skip_while(|&(kind, _)| kind != STRING_TABLE);
    let record = from_table.next().and_then(|(_, body)| body.get(8..)).unwrap_or_default();
    let more = from_table.map_while(|(kind, body)| (kind == CONTINUATION).then_some(body));
    let mut table = Table { record, more };
    let lengths: Vec<u16> = std::iter::from_fn(|| table.pass_string()).collect();
    let cells = records(&stream).filter(|&(kind, _)| kind == STRING_CELL);
    let length = |body: &[u8]| lengths.get(u32::from_le_bytes(*body.last_chunk()?) as usize);
    cells.filter_map(|(_, body)| length(body)).map(|&length| u64::from(length)).sum()
}

fn workbook_stream(file: &[u8]) -> std::io::Result<Vec<u8>> {
    // Opened by reference, as calamine does it, so that the two share their code.
    let (mut cursor, mut bytes) = (Cursor::new(file), Vec::new());
    let mut container = cfb::CompoundFile::open(&mut cursor)?;
    let name = if container.is_stream("Workbook") { "Workbook" } else { "Book" };
    container.open_stream(name)?.take(file.len() as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Each record's kind and body.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let &[a, b, c, d] = stream.split_off(..4)? else { return None };
        Some((u16::from_le_bytes([a, b]), stream.split_off(..u16::from_le_bytes([c, d]).into())?))
    })
}

/// What is left of the string table, which runs on over several records.
struct Table<'a, More> {
    record: &'a [u8],
    more: More,
}

impl<'a, More: Iterator<Item = &'a [u8]>> Table<'a, More> {
    fn byte(&mut self) -> Option<u8> {
        while self.record.is_empty() {
            self.record = self.more.next()?;
        }
        self.record.split_off_first().copied()
    }

    fn number(&mut self, bytes: u32) -> Option<u64> {
        (0..bytes).try_fold(0, |sum, at| Some(sum | u64::from(self.byte()?) << (8 * at)))
    }

    /// Gives the string's number of characters.
    fn pass_string(&mut self) -> Option<u16> {
        let (length, mut flags) = (self.number(2)?, self.byte()?);
        let style_runs = self.number(if flags & 8 == 0 { 0 } else { 2 })?;
        let phonetic_bytes = self.number(if flags & 4 == 0 { 0 } else { 4 })?;
        for _ in 0..length {
            // A record that goes on with a string says anew how wide its characters are.
            if self.record.is_empty() {
                flags = self.byte()?;
            }
            self.number(1 + u32::from(flags & 1))?;
        }
        (0..4 * style_runs + phonetic_bytes).try_for_each(|_| self.byte().map(drop))?;
        Some(length as u16)
    }
}
