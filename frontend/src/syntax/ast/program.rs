//! A whole program: every file that its entry reaches.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::{Name, NodeId, NodeIds, Stmt};
use crate::base::source::{FileId, Span};

#[derive(Clone, Debug)]
pub struct Program {
    /// In run order: each file comes after those it includes, imports or requires, unless they
    /// form a cycle. The entry is the last.
    pub files: Vec<File>,
    pub entry: FileId,
    /// For passes that add nodes, or size a side table.
    pub node_ids: NodeIds,
    /// Whether a host calls the entry's exported functions once the top level has run.
    pub is_library: bool,
}

impl Program {
    pub fn file(&self, id: FileId) -> Option<&File> {
        self.files.iter().find(|file| file.id == id)
    }

    /// Whether the order of its modules is known only as it runs.
    pub fn has_late_modules(&self) -> bool {
        self.files
            .iter()
            .any(|file| file.uses.top_level_await.is_some() || file.uses.dynamic_import)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    AutomatonJs,
    JavaScript,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// The entry, unless it has `import` or `export`. It shares its top-level names with the
    /// included files.
    Script,
    /// Reached by `include`.
    Included,
    /// Has `import` or `export`, or in JavaScript another of the [`ModuleUses`]. It is not included.
    EsModule,
    /// Any other file that is required or imported. It runs when that first happens, rather than
    /// at its place in [`Program::files`]. A JSON file is `module.exports = JSON.parse(text)`.
    CommonJs,
}

/// What a file has of the things that only modules can do.
#[derive(Clone, Copy, Debug, Default)]
pub struct ModuleUses {
    /// The first `await` outside any function.
    pub top_level_await: Option<Span>,
    /// An `import(…)` with a literal path.
    pub dynamic_import: bool,
    pub import_meta: bool,
}

#[derive(Clone, Debug)]
pub struct File {
    pub id: FileId,
    /// Its absolute path.
    pub location: PathBuf,
    /// The top-level scope.
    pub scope: NodeId,
    pub dialect: Dialect,
    pub kind: FileKind,
    /// Whether it comes with ajsc, as Node's modules do.
    pub is_built_in: bool,
    /// Whether it says `"use strict"` or is plain JavaScript. All code is strict, but only here
    /// is assigning to an undeclared name an error.
    pub says_strict: bool,
    pub body: Vec<Stmt>,
    /// What its `include` statements name, in order.
    pub includes: Vec<FileId>,
    /// The same for its `import` and `export … from` statements.
    pub imports: Vec<FileId>,
    pub uses: ModuleUses,
    /// The file for each path of an `import`, an `export … from` or a `require("…")`. A path
    /// that `require` names and that was not found is absent and has drawn a warning: that call
    /// throws when it is reached, as libraries that probe for a module expect.
    pub modules: BTreeMap<Name, FileId>,
    pub span: Span,
}
