//! Source text to typed IR.
//!
//! The modules are listed in the order of their layers: each imports only from those above it.

pub mod base;

pub mod syntax;

pub mod languages;

pub mod ir;

pub mod resolve;

pub mod loader;

pub mod lints;

pub mod lower;

pub mod analysis;

pub mod passes;
