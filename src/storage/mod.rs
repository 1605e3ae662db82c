//! Where a station's data lies: the encrypted database, the data folder with its backups, and the clinic's server.

pub mod data_folder;
pub mod files;
pub mod instruments;
pub mod sharing;
pub mod store;
pub mod text_file;
