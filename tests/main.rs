//! Tests that use the real `sayso` program from outside.
//!
//! Those marked `#[ignore]` read other people's forms and questionnaires from `../shared`.
//! `.ci/run` includes them, and there a missing file is a failure.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod administration;
mod analyse;
mod browser;
mod caseload;
mod commands;
mod commands_folder;
mod demo;
mod doctor;
mod exports;
mod follow_ups;
mod imports;
mod instruments;
mod layers;
mod manual;
mod mistakes;
mod no_reading;
mod own_files;
mod patients;
// Tests start in the order of their names, and the longest must not be among the last.
mod power;
mod promises;
mod reports;
mod scoring;
mod sending;
mod settings;
mod sharing;
mod sheets;
mod speech;
mod support;
mod touch;
mod updates;
mod voice_models;
mod voices;
mod web;
mod window;
mod window_day;
mod window_desk;
mod window_door;
mod window_keys;
mod window_speech;
mod window_voices;
mod wording;
