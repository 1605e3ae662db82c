//! Sayso's screens, generated from the `.slint` files. This crate is a part of the `sayso`
//! program and has no interface of its own.

#![doc(hidden)]

slint::include_modules!();
