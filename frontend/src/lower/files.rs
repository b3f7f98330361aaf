//! The top levels of files: the program itself, included files and modules.

use super::control::OnReturn;
use super::functions::Header;
use super::places::Key;
use super::*;
use crate::loader::Language;
use crate::resolve::{HostName, Storage, View};
use crate::syntax::ast::{File, FileKind};

/// What runs a CommonJS module once, and gives its exports.
#[derive(Clone, Copy)]
pub(super) struct Loader {
    function: FuncId,
    /// Holds the `module` of the file that calls it.
    parent: ir::GlobalId,
}

impl<'a> Lowerer<'a> {
    pub(super) fn main(&mut self) {
        let files = &self.tree.files;
        let is_commonjs = |file: &&File| file.kind == FileKind::CommonJs;
        for file in files.iter().filter(is_commonjs) {
            let loader = Loader { function: self.reserve(), parent: self.hidden_global("parent") };
            self.loaders.insert(file.id, loader);
        }
        self.make_modules();
        self.announce_module();
        self.enter(self.names.functions[FunctionId::MAIN].head);
        if self.tree.has_late_modules() {
            self.run_late_modules();
        } else {
            self.run_in_order();
        }
        let result =
            if self.tree.is_library { self.exported_functions() } else { self.undefined() };
        self.code.ret(result);
    }

    fn run_in_order(&mut self) {
        let files = &self.tree.files;
        // Files can use each other's functions in a cycle, so every scope is entered first.
        for file in files.iter().filter(|file| file.kind != FileKind::CommonJs) {
            self.open_file(file, |_| true);
            self.bind_own_host_names(file);
        }
        let mut is_including = false;
        for file in files {
            self.switch_file(file);
            if file.kind == FileKind::CommonJs {
                self.build_loader(file);
                self.import_commonjs(file);
                continue;
            }
            // A library has no command line, so `run` does as little there as in an included file.
            let is_included = self.tree.is_library || file.kind == FileKind::Included;
            if std::mem::replace(&mut is_including, is_included) != is_included {
                self.set_including(is_included);
            }
            self.run_file(file);
        }
    }

    pub(super) fn set_including(&mut self, is_including: bool) {
        let flag = self.boolean(is_including);
        self.call_runtime(RuntimeCall::SetIncluding, &[flag]);
    }

    /// Makes its namespace, and its functions and variables whose storage `is_wanted`.
    pub(super) fn open_file(&mut self, file: &'a File, is_wanted: fn(Storage) -> bool) {
        self.switch_file(file);
        self.enter_part(self.names.files[&file.id].scope, is_wanted);
        self.make_namespace(file);
    }

    pub(super) fn bind_own_host_names(&mut self, file: &File) {
        if let Some(&global) = self.modules.get(&file.id) {
            let module = self.code.emit(Op::LoadGlobal(global), &[]);
            self.bind_host_names(file, module);
        }
    }

    /// A CommonJS file's is made when it is loaded. An included file's parent is the program.
    fn make_modules(&mut self) {
        let files = &self.tree.files;
        if files.iter().all(|file| self.names.files[&file.id].host_names.is_empty()) {
            return;
        }
        let no_parent = self.code.constant(Constant::Null);
        let program = self.new_module(no_parent);
        for file in files {
            let global = self.hidden_global("module");
            self.modules.insert(file.id, global);
            if file.kind != FileKind::CommonJs {
                let module =
                    if file.id == self.tree.entry { program } else { self.new_module(program) };
                self.code.emit(Op::StoreGlobal(global), &[module]);
            }
        }
    }

    pub(super) fn switch_file(&mut self, file: &'a File) {
        self.file = file;
        self.frame.says_strict = file.says_strict;
        self.at(Span::new(file.id, 0, 0));
    }

    pub(super) fn run_file(&mut self, file: &'a File) {
        let end = self.code.new_block();
        let is_program = file.id == self.tree.entry && !self.tree.is_library;
        let prints =
            is_program && Language::of(self.sources.file(file.id).path()) != Language::JavaScript;
        self.frame.on_return = if prints { OnReturn::Print } else { OnReturn::JumpTo(end) };
        self.statements(self.names.files[&file.id].scope, &file.body);
        self.code.fall_into(end);
    }

    pub(super) fn build_loader(&mut self, file: &'a File) {
        let info = &self.names.files[&file.id];
        let header = Header::helper(Some(info.function), self.frame.name, file.span);
        let global = self.hidden_global("loaded");
        let loader = self.loaders[&file.id];
        self.build(loader.function, header, |this| {
            this.code.function.is_loader = true;
            let module = this.cached(global, |this| {
                let parent = this.code.emit(Op::LoadGlobal(loader.parent), &[]);
                let module = this.new_module(parent);
                for &holder in [global].iter().chain(this.modules.get(&file.id)) {
                    this.code.emit(Op::StoreGlobal(holder), &[module]);
                }
                let exports = this.get_named(module, "exports");
                this.bind_implicits(exports);
                this.bind_host_names(file, module);
                this.enter(info.scope);
                // A module that throws is forgotten, so that the next `require` tries again.
                this.catching(
                    |this, _| this.run_file(file),
                    |this, error| {
                        let hole = this.hole();
                        this.code.emit(Op::StoreGlobal(global), &[hole]);
                        this.code.throw(error);
                    },
                );
            });
            let exports = this.get_named(module, "exports");
            this.code.ret(exports);
        });
    }

    fn new_module(&mut self, parent: ValueId) -> ValueId {
        let exports = self.call_runtime(RuntimeCall::ObjectLiteral, &[]);
        let args = [self.string("exports"), self.string("parent"), exports, parent];
        self.call_runtime(RuntimeCall::ObjectLiteral, &args)
    }

    fn bind_host_names(&mut self, file: &File, module: ValueId) {
        for &(name, variable) in &self.names.files[&file.id].host_names {
            let value = match name {
                HostName::Module => module,
                HostName::Exports => self.get_named(module, "exports"),
                HostName::Require => self.require_function(file, module),
                HostName::FileName => self.string(&locations::file_name(file)),
                HostName::DirName => self.string(&locations::folder_name(file)),
            };
            self.initialize(variable, value);
        }
    }

    /// `require` as a value, which can load nothing.
    fn require_function(&mut self, file: &File, module: ValueId) -> ValueId {
        let header = Header::helper(None, self.intern("require"), file.span);
        let function = self.closure(header, |this| {
            this.throw_error("Error", "require needs a literal path, as in require(\"./file\")");
        });
        if file.id == self.tree.entry {
            let main = Key::Name(self.intern("main"));
            self.define(function, main, module);
        }
        function
    }

    /// `require(path)`
    pub(super) fn required_module(&mut self, path: &str) -> ValueId {
        let Some(file) = self.file.modules.get(path) else {
            return self.throw_missing_module(path, "MODULE_NOT_FOUND");
        };
        match self.names.files[file].namespace {
            Some((namespace, _)) => {
                self.require_late_module(*file);
                self.load(namespace)
            }
            None => {
                let parent = match self.modules.get(&self.file.id) {
                    Some(&own) => self.code.emit(Op::LoadGlobal(own), &[]),
                    None => self.undefined(),
                };
                self.run_loader(*file, parent)
            }
        }
    }

    /// Libraries tell an optional module's absence from other errors by Node's `code`.
    pub(super) fn throw_missing_module(&mut self, path: &str, code: &str) -> ValueId {
        self.catching(
            |this, _| _ = this.throw_error("Error", &format!("Cannot find module '{path}'")),
            |this, error| {
                let (key, code) = (Key::Name(this.intern("code")), this.string(code));
                this.define(error, key, code);
                this.code.throw(error);
            },
        );
        self.undefined()
    }

    fn run_loader(&mut self, file: FileId, parent: ValueId) -> ValueId {
        self.code.emit(Op::StoreGlobal(self.loaders[&file].parent), &[parent]);
        let loader = self.code.emit(Op::Closure(self.loaders[&file].function), &[]);
        let this = self.undefined();
        self.call_value(loader, this, "require", &[])
    }

    pub(super) fn import_commonjs(&mut self, file: &File) {
        let info = &self.names.files[&file.id];
        if !info.is_imported {
            return;
        }
        // As in Node, a file that `import` loads has no parent.
        let parent = self.undefined();
        let exports = self.run_loader(file.id, parent);
        for (view, &variable) in &info.views {
            let value = match view {
                View::Default => exports,
                View::Named(name) => {
                    let name = self.string(name);
                    self.call_runtime(RuntimeCall::GetElement, &[exports, name])
                }
                View::Namespace => {
                    let namespace = self.bare_object();
                    self.call_runtime(RuntimeCall::CopyProperties, &[namespace, exports]);
                    let default = Key::Name(self.intern("default"));
                    self.define(namespace, default, exports);
                    namespace
                }
            };
            self.initialize(variable, value);
        }
    }

    pub(super) fn bare_object(&mut self) -> ValueId {
        let args = [
            self.call_runtime(RuntimeCall::ObjectLiteral, &[]),
            self.code.constant(Constant::Null),
        ];
        self.call_runtime(RuntimeCall::SetLiteralPrototype, &args);
        args[0]
    }

    /// A namespace shows its module's variables as they change, so it has a getter for each.
    fn make_namespace(&mut self, file: &File) {
        let Some((variable, members)) = &self.names.files[&file.id].namespace else { return };
        let namespace = self.bare_object();
        for (name, member) in members {
            let name = self.intern(name);
            let getter = self.closure(Header::helper(None, name, file.span), |this| {
                let value = this.load_checked(*member);
                this.code.ret(value);
            });
            let role = self.number(functions::role_of(ast::FunctionKind::Getter));
            let args = [namespace, self.interned(name), getter, role, self.boolean(true)];
            self.call_runtime(RuntimeCall::DefineMethod, &args);
        }
        self.call_runtime(RuntimeCall::SealNamespace, &[namespace]);
        self.initialize(*variable, namespace);
    }
}
