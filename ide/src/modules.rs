//! The modules that come with the compiler.

use std::path::PathBuf;

use ajs_frontend::loader::SearchPath;

/// The modules of `rt/lib`.
const LIBRARY: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// Those of `rt/lib/node`.
const NODE_MODULES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/node_modules.rs"));

pub fn search_path(include_folders: &[PathBuf]) -> SearchPath<'_> {
    SearchPath { include_folders, library: LIBRARY, node_modules: NODE_MODULES }
}
