//! What a file can learn of where it lay when it was compiled: `import.meta` and `__filename`.

use std::path::Path;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::places::Key;
use super::*;
use crate::syntax::ast::{File, FileKind};

#[rustfmt::skip]
const ESCAPED_IN_URLS: &AsciiSet = &CONTROLS
    .add(b' ').add(b'"').add(b'#').add(b'%').add(b'<').add(b'>').add(b'?').add(b'\\').add(b'`')
    .add(b'{').add(b'}');

pub(super) fn file_name(file: &File) -> String {
    shown(&file.location)
}

pub(super) fn folder_name(file: &File) -> String {
    shown(file.location.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new(".")))
}

/// Without the prefix that Windows gives a canonical path.
fn shown(path: &Path) -> String {
    path.to_string_lossy().trim_start_matches(r"\\?\").to_owned()
}

fn url(file: &File) -> String {
    let path = file_name(file).replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED_IN_URLS))
}

impl Lowerer<'_> {
    /// Belongs at the start, where the present file is the program's own.
    pub(super) fn announce_module(&mut self) {
        if self.file.kind == FileKind::EsModule && !self.tree.is_library {
            let path = match self.file.uses.import_meta {
                true => self.string(&file_name(self.file)),
                false => self.undefined(),
            };
            self.call_runtime(RuntimeCall::StartAsModule, &[path]);
        }
    }

    pub(super) fn import_meta(&mut self) -> ValueId {
        let file = self.file;
        let global =
            self.metas.get(&file.id).copied().unwrap_or_else(|| self.hidden_global("meta"));
        self.metas.insert(file.id, global);
        self.cached(global, |this| {
            let properties = [
                ("dirname", this.string(&folder_name(file))),
                ("filename", this.string(&file_name(file))),
                ("main", this.boolean(file.id == this.tree.entry)),
                ("url", this.string(&url(file))),
            ];
            let meta = this.bare_object();
            for (name, value) in properties {
                let key = Key::Name(this.intern(name));
                this.define(meta, key, value);
            }
            this.code.emit(Op::StoreGlobal(global), &[meta]);
        })
    }
}
