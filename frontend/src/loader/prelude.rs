//! The file that sets up Node's globals, and the members of `process`, for a program that uses them.

use crate::base::source::SourceMap;
use crate::resolve::provided::{Provision, may_need_provisions, provisions};
use crate::syntax::ast::Program;

/// It is empty for most programs.
pub fn text(program: &Program, sources: &SourceMap, exists: impl Fn(&str) -> bool) -> String {
    if !sources.files().any(|(_, file)| may_need_provisions(file.text())) {
        return String::new();
    }
    let line = |Provision { module, global }| match global {
        Some(name) => format!("$system.defineGlobal({name:?}, require({module:?}).{name});\n"),
        None => format!("require({module:?});\n"),
    };
    provisions(program).into_iter().filter(|it| exists(it.module)).map(line).collect()
}
