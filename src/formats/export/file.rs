//! Writes stored results to a file, one sitting at a time. The same results always give the same bytes.

use std::io::{BufWriter, Write};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result};

use super::fhir::{Bundle, Shape};
use super::rows::ExportColumns;
use super::workbook::ResultsBook;
use super::{CsvWriter, Dialect};
use crate::core::export::{Export, ExportFormat};
use crate::core::instrument::Edition;
use crate::core::record::Sitting;
use crate::storage::files;
use crate::storage::store::Store;

/// Writes the whole file or none of it, and says how many results it holds.
pub fn write_export(export: &Export, store: &Store, path: &Path) -> Result<usize> {
    let editions = store.editions_of(&export.filter())?;
    files::replace_with(path, |file| {
        // Rows wait beside the file, so that nothing unencrypted is left on the station's own disk.
        let scratch = file.path().parent().unwrap_or(Path::new(".")).to_owned();
        let written = export.stream(store, &editions, BufWriter::new(file.as_file_mut()), &scratch);
        written.with_context(|| format!("cannot write {}", path.display()))
    })
}

impl Export {
    fn stream(&self, store: &Store, editions: &[Edition], mut out: impl Write + Send, scratch: &Path) -> Result<usize> {
        let count = match self.format {
            ExportFormat::Csv => {
                let columns = ExportColumns::of(editions, self.names, true);
                let dialect = self.excel.map_or(Dialect::Marked, Dialect::Excel);
                let mut csv = CsvWriter::new(&mut out, dialect, &columns.names())?;
                let count = self.each(store, editions, |sitting, _| Ok(csv.row(&columns.row(sitting))?))?;
                csv.finish()?;
                count
            }
            ExportFormat::Xlsx => ResultsBook::write(&mut out, editions, self.names, scratch, |book| {
                self.each(store, editions, |sitting, _| book.add(sitting))
            })?,
            ExportFormat::Fhir => {
                let mut bundle =
                    Bundle::begin(&mut out, editions, if self.loadable { Shape::Loadable } else { Shape::Collection })?;
                let count = self.each(store, editions, |sitting, edition| bundle.add(sitting, edition))?;
                bundle.finish()?;
                count
            }
        };
        out.flush()?;
        Ok(count)
    }

    /// Hands over each sitting, with the place of its edition. No format ever sees a name that was not asked for.
    fn each(
        &self,
        store: &Store,
        editions: &[Edition],
        mut take: impl FnMut(&Sitting, usize) -> Result<()>,
    ) -> Result<usize> {
        let mut count = 0;
        store.each_sitting(&self.filter(), |mut sitting| {
            if !self.names {
                sitting.patient.details = sitting.patient.details.pseudonymous();
            }
            let same = editions.iter().position(|known| Arc::ptr_eq(&known.wording, &sitting.edition.wording));
            let edition = same.or_else(|| editions.iter().position(|known| *known == sitting.edition));
            count += 1;
            take(&sitting, edition.context("a result of another questionnaire came in meanwhile; export again")?)
        })?;
        Ok(count)
    }
}
