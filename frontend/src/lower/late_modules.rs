//! A program that awaits at a top level or has an `import(…)`. Each of its modules is a function, and
//! the runtime decides when to call it: see [`RuntimeCall::NewModule`].

use super::functions::Header;
use super::generators::Coroutine;
use super::*;
use crate::resolve::{Storage, View};
use crate::syntax::ast::{File, FileKind};

impl<'a> Lowerer<'a> {
    pub(super) fn run_late_modules(&mut self) {
        let (files, names) = (&self.tree.files, self.names);
        let has_record = |file: &&File| match file.kind {
            FileKind::Script | FileKind::EsModule => true,
            FileKind::CommonJs => names.files[&file.id].is_imported,
            FileKind::Included => false,
        };
        for file in files.iter().filter(has_record) {
            let record = self.hidden_global("record");
            self.records.insert(file.id, record);
        }
        for file in files {
            match file.kind {
                FileKind::Included => self.open_file(file, |_| true),
                // A cycle may use what other files can see of it before it has started.
                FileKind::Script | FileKind::EsModule => self.open_file(file, is_shared),
                FileKind::CommonJs => {
                    self.switch_file(file);
                    self.build_loader(file);
                }
            }
        }
        files.iter().filter(has_record).for_each(|file| self.make_record(file));
        for file in files.iter().filter(has_record) {
            for &imported in &file.imports {
                let args = [file.id, imported].map(|it| self.record_of(it));
                self.call_runtime(RuntimeCall::AddDependency, &args);
            }
        }
        for file in files.iter().filter(|file| file.kind == FileKind::Included) {
            self.switch_file(file);
            file.imports.iter().for_each(|&imported| self.require_late_module(imported));
            self.set_including(true);
            self.run_file(file);
        }
        self.set_including(self.tree.is_library);
        let main = self.record_of(self.tree.entry);
        self.code.position = PositionId::FIRST;
        self.call_runtime(RuntimeCall::RunMainModule, &[main]);
    }

    fn make_record(&mut self, file: &'a File) {
        self.switch_file(file);
        let info = &self.names.files[&file.id];
        let header = Header::helper(Some(info.function), self.frame.name, file.span);
        let top_level = |this: &mut Self| {
            this.enter_part(info.scope, |storage| !is_shared(storage));
            this.bind_own_host_names(file);
            this.run_file(file);
        };
        let awaits = file.uses.top_level_await.is_some();
        let body = match file.kind {
            FileKind::CommonJs => self.closure(Header { source: None, ..header }, |this| {
                this.import_commonjs(file);
                this.return_nothing();
            }),
            _ if awaits => self.stepping_closure(header, Coroutine::Async, |this| {
                top_level(this);
                this.return_nothing();
            }),
            _ => self.closure(header, |this| {
                this.code.function.is_loader = true;
                top_level(this);
                this.return_nothing();
            }),
        };
        let args = [body, self.boolean(awaits)];
        let record = self.call_runtime(RuntimeCall::NewModule, &args);
        self.code.emit(Op::StoreGlobal(self.records[&file.id]), &[record]);
    }

    fn return_nothing(&mut self) {
        let nothing = self.undefined();
        self.code.ret(nothing);
    }

    fn record_of(&mut self, file: FileId) -> ValueId {
        self.code.emit(Op::LoadGlobal(self.records[&file]), &[])
    }

    /// Runs a module now, unless the program's order is fixed, and so it has run.
    pub(super) fn require_late_module(&mut self, file: FileId) {
        if self.records.contains_key(&file) {
            let record = self.record_of(file);
            self.call_runtime(RuntimeCall::RequireModule, &[record]);
        }
    }

    /// `import(path)`, where `None` is a computed one.
    pub(super) fn import_later(&mut self, path: Option<&str>) -> ValueId {
        let Some(&file) = path.and_then(|path| self.file.modules.get(path)) else {
            let promise = self.code.new_local();
            let fail = |this: &mut Self| match path {
                Some(path) => _ = this.throw_missing_module(path, "ERR_MODULE_NOT_FOUND"),
                None => _ = this.throw_error("TypeError", "import(…) needs a literal path"),
            };
            self.rejecting_errors(fail, |this, rejected| this.code.store(promise, rejected));
            return self.code.load(promise);
        };
        let info = &self.names.files[&file];
        let own = info.namespace.as_ref().map(|&(variable, _)| variable);
        let namespace = own.unwrap_or_else(|| info.views[&View::Namespace]);
        let position = self.code.position;
        let reader = self.closure(Header::helper(None, self.frame.name, self.file.span), |this| {
            let value = this.load_checked(namespace);
            this.code.ret(value);
        });
        self.code.position = position;
        let args = [self.record_of(file), reader];
        self.call_runtime(RuntimeCall::ImportModule, &args)
    }
}

fn is_shared(storage: Storage) -> bool {
    storage == Storage::Global
}
