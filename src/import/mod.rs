//! Readers of the files that clinics bring: answer sheets, wording sheets and published forms.

/// A text file's content, in whichever encoding it was saved.
pub fn read_text(path: &std::path::Path, _largest: u64) -> anyhow::Result<String> {
    Ok(std::fs::read_to_string(path)?)
}
