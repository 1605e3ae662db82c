//! Opens the zip archives that .xlsx and .docx files and REDCap's instruments are, within a limit on their unpacked size.

use std::io::{self, Cursor, Read};

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;

use crate::storage::text_file::{decode, size};

const LARGEST_UNPACKED: u64 = 64 << 20;
const MOST_PARTS: usize = 2000;
const DAMAGED: &str = "the file is damaged or protected by a password";

pub(super) struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    /// None where the bytes are no archive, and may be text.
    pub fn open(bytes: &'a [u8]) -> Result<Option<Self>> {
        ensure!(
            !bytes.starts_with(b"\xd0\xcf\x11\xe0"),
            "this is an old .xls or .doc file, or has a password; save it as .xlsx or .docx without one"
        );
        ensure!(!bytes.starts_with(b"%PDF"), "a PDF cannot be read; open it in a word processor, or copy its text");
        if !bytes.starts_with(b"PK\x03\x04") {
            return Ok(None);
        }
        let mut zip = ZipArchive::new(Cursor::new(bytes)).context(DAMAGED)?;
        ensure!(zip.len() <= MOST_PARTS, "the file has more than {MOST_PARTS} parts");
        // The sizes that an archive states can be false, so its parts are really unpacked.
        let mut room = LARGEST_UNPACKED;
        for index in 0..zip.len() {
            let mut part = zip.by_index(index).context(DAMAGED)?.take(room + 1);
            let left = room.checked_sub(io::copy(&mut part, &mut io::sink()).context(DAMAGED)?);
            room =
                left.with_context(|| format!("unpacked, it is larger than the limit of {}", size(LARGEST_UNPACKED)))?;
        }
        Ok(Some(Self(zip)))
    }

    pub fn names(&self) -> Vec<String> {
        self.0.file_names().flatten().map(|name| name.to_string()).collect()
    }

    /// The text of one part, where the archive has it.
    pub fn part(&mut self, name: &str) -> Result<Option<String>> {
        let Ok(mut part) = self.0.by_name(name) else { return Ok(None) };
        let mut bytes = Vec::new();
        part.read_to_end(&mut bytes).context(DAMAGED)?;
        decode(&bytes).map(Some)
    }
}
