//! The top levels of files, and the names that `include` and CommonJS give them.

use ajs_abi::builtins::Owner;

use super::functions::Receiver;
use super::*;
use crate::syntax::ast::{Dialect, Element, Expr, ExprKind, File, FileKind, Ident};

/// The path, if this call is `require("path")`.
pub fn required_path(callee: &Expr, args: &[Element]) -> Option<String> {
    let (ExprKind::Ident(ident), [Element { value, spread: false }]) = (&callee.kind, args) else {
        return None;
    };
    match &value.kind {
        ExprKind::String(path) if &*ident.name == "require" => Some(path.to_string()),
        _ => None,
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn walk_files(&mut self) {
        let files = &self.program.files;
        files.iter().for_each(|file| self.nested(|this| this.open_file(file)));
        for file in files {
            self.file_info(file.id).included = self.included_scopes(file);
            self.in_file(file, |this| this.declare_body(&file.body));
        }
        self.link_modules();
        files.iter().for_each(|file| self.in_file(file, Self::bind_scope_types));
        files.iter().for_each(|file| self.in_file(file, |this| this.walk_file(file)));
    }

    fn open_file(&mut self, file: &'a File) {
        let receiver = match file.kind {
            FileKind::CommonJs => Some(Receiver::Own),
            FileKind::Included => None,
            _ => self.has_late_modules.then_some(Receiver::Inherited),
        };
        if let Some(receiver) = receiver {
            let function = self.open_function(receiver, true);
            self.out.functions[function].runs_from = 0;
        }
        let cannot_wait = match file.kind {
            FileKind::Included => Some(("an included file", "make it a module, and `import` it")),
            _ if self.program.is_library => Some(("a library", "await in an `async` function")),
            _ => None,
        };
        if let Some((span, (what, hint))) = file.uses.top_level_await.zip(cannot_wait) {
            let title = format!("the top level of {what} cannot `await`");
            self.report(Diagnostic::error(span, title).with_hint(hint));
        }
        let info = FileInfo {
            scope: self.open_scope(Some(file.scope)),
            function: self.here.function,
            host_names: Vec::new(),
            namespace: None,
            is_imported: false,
            views: Default::default(),
            included: Vec::new(),
            returns_at: NEVER,
        };
        self.out.files.insert(file.id, info);
    }

    pub(super) fn file_info(&mut self, file: FileId) -> &mut FileInfo {
        self.out.files.get_mut(&file).expect("every file is opened before any is walked")
    }

    pub(super) fn in_file(&mut self, file: &'a File, walk: impl FnOnce(&mut Self)) {
        let FileInfo { scope, function, .. } = self.out.files[&file.id];
        self.nested(|this| {
            this.here =
                Context { file, scope, function, says_strict: file.says_strict, ..this.here };
            walk(this);
        });
    }

    /// Whether the walk is in no function of a file that is not a CommonJS module.
    pub(super) fn is_at_top_level(&self) -> bool {
        let file = self.here.file;
        file.kind != FileKind::CommonJs && self.here.function == self.out.files[&file.id].function
    }

    fn walk_file(&mut self, file: &'a File) {
        self.statements(&file.body);
        let end = self.tick();
        let info = &self.out.files[&file.id];
        for &view in info.views.values() {
            self.out.variables[view].initialized_at = (end, 0);
        }
        // A `return` ends only this file, and later files may use what it did not declare.
        if file.id != self.program.entry {
            for &id in &self.out.scopes[info.scope].variables {
                let variable = &mut self.out.variables[id];
                if variable.initialized_at.0 > info.returns_at {
                    variable.certain_until = end;
                }
            }
        }
    }

    fn included_scopes(&self, file: &File) -> Vec<ScopeId> {
        let mut scopes = Vec::new();
        let mut seen = HashSet::from_iter([file.id]);
        let mut pending = file.includes.clone();
        while let Some(id) = pending.pop() {
            if seen.insert(id)
                && let Some(included) = self.program.file(id)
            {
                scopes.push(self.out.files[&id].scope);
                pending.extend(&included.includes);
            }
        }
        scopes
    }

    /// An included file also sees the program and the other included files, but their names hide
    /// neither its own nor the built-ins, so a library works whatever the program declares.
    pub(super) fn shared_variable(&self, name: &str) -> Option<VarId> {
        if self.here.file.kind != FileKind::Included || Owner::Global.find(name).is_some() {
            return None;
        }
        (self.program.files.iter().rev())
            .filter(|file| matches!(file.kind, FileKind::Script | FileKind::Included))
            .find_map(|file| self.out.scopes[self.out.files[&file.id].scope].names.get(name))
            .map(|declared| declared.variable)
    }

    pub(super) fn host_variable(&mut self, ident: &Ident) -> Option<VarId> {
        let file = self.here.file;
        let is_commonjs = file.kind == FileKind::CommonJs
            || (file.kind == FileKind::Script && file.dialect == Dialect::JavaScript);
        let which = match &*ident.name {
            _ if !is_commonjs => return None,
            "module" => HostName::Module,
            "exports" => HostName::Exports,
            "require" => HostName::Require,
            "__filename" => HostName::FileName,
            "__dirname" => HostName::DirName,
            _ => return None,
        };
        let info = &self.out.files[&file.id];
        if let Some(&(_, variable)) = info.host_names.iter().find(|(name, _)| *name == which) {
            return Some(variable);
        }
        let variable = self.new_given(info.scope, &ident.name, ident.span);
        self.file_info(file.id).host_names.push((which, variable));
        Some(variable)
    }

    pub(super) fn require(&mut self, path: &str) {
        if let Some(file) = self.here.file.modules.get(path).and_then(|&id| self.program.file(id))
            && file.kind != FileKind::CommonJs
        {
            let namespace = self.namespace(file);
            self.read_hidden(namespace);
        }
    }

    /// `import(path)`
    pub(super) fn import_later(&mut self, path: &str) {
        if let Some(file) = self.here.file.modules.get(path).and_then(|&id| self.program.file(id)) {
            self.file_info(file.id).is_imported = true;
            let namespace = self.namespace(file);
            self.out.variables[namespace].is_exposed = true;
        }
    }
}
