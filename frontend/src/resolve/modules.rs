//! Linking `import` to `export`. An imported name is the exporter's variable itself.

use std::collections::BTreeSet;

use super::*;
use crate::base::diagnostic::closest;
use crate::syntax::ast::{Export, ExportName, File, FileKind, Ident, Specifier, StmtKind};

/// What a file's `import` and `export` statements say.
#[derive(Default)]
pub(super) struct Interface<'a> {
    exports: HashMap<Name, Origin<'a>>,
    imports: HashMap<Name, Origin<'a>>,
    /// From `export * from`.
    stars: Vec<&'a File>,
}

#[derive(Clone, Copy)]
enum Origin<'a> {
    Local(&'a Ident),
    Export(&'a File, &'a ExportName),
    /// With the name that it is given.
    Namespace(&'a File, Span),
}

type Seen = HashSet<(FileId, Name)>;

impl<'a> Resolver<'a> {
    pub(super) fn link_modules(&mut self) {
        let files = &self.program.files;
        let mut origins = Vec::new();
        for file in files {
            let interface = self.read_interface(file, &mut origins);
            self.interfaces.insert(file.id, interface);
        }
        for (file, local, origin) in origins {
            let found = self.follow(file, origin, &mut Seen::default());
            match (found, local, origin) {
                (Some(variable), Some(local), _) => self.in_file(file, |this| {
                    this.add_name(local, Declared { variable, is_import: true });
                    this.bind(local, variable, Role::ReadOnly);
                }),
                (Some(variable), None, Origin::Local(ident))
                    if self.out.binding(ident).is_none() =>
                {
                    self.bind(ident, variable, Role::ReadOnly);
                }
                (Some(_), None, _) => {}
                (None, ..) => self.report_unlinked(file, origin),
            }
        }
    }

    /// Adds to `origins` everything that must be found, with the name that it is imported as.
    fn read_interface(
        &mut self,
        file: &'a File,
        origins: &mut Vec<(&'a File, Option<&'a Ident>, Origin<'a>)>,
    ) -> Interface<'a> {
        let mut interface = Interface::default();
        let mut exports: Vec<(Name, Origin<'a>)> = Vec::new();
        for stmt in &file.body {
            let mut export = |name: &ExportName, it| exports.push((name.name.clone(), it));
            match &stmt.kind {
                StmtKind::Import(import) => {
                    let Some(from) = self.imported_file(file, &import.from) else { continue };
                    for it in &import.bindings {
                        let named = it.imported.as_ref().map(|name| Origin::Export(from, name));
                        let origin = named.unwrap_or(Origin::Namespace(from, it.local.span));
                        interface.imports.insert(it.local.name.clone(), origin);
                        origins.push((file, Some(&it.local), origin));
                    }
                }
                StmtKind::Export(Export::Declaration(inner)) => {
                    for_each_declared(&inner.kind, &mut |ident| {
                        exports.push((ident.name.clone(), Origin::Local(ident)));
                    });
                }
                StmtKind::Export(Export::DefaultDeclaration(inner)) => {
                    for_each_declared(&inner.kind, &mut |ident| {
                        exports.push(("default".into(), Origin::Local(ident)));
                    });
                }
                StmtKind::Export(Export::DefaultValue { local, .. }) => {
                    exports.push(("default".into(), Origin::Local(local)));
                }
                StmtKind::Export(Export::Names(names)) => {
                    names.iter().for_each(|(local, name)| export(name, Origin::Local(local)));
                }
                StmtKind::Export(Export::From { names, from }) => {
                    let Some(from) = self.imported_file(file, from) else { continue };
                    names.iter().for_each(|(old, new)| export(new, Origin::Export(from, old)));
                }
                StmtKind::Export(Export::All { alias, from: specifier }) => {
                    let Some(from) = self.imported_file(file, specifier) else { continue };
                    match alias {
                        Some(alias) => export(alias, Origin::Namespace(from, alias.span)),
                        None if from.kind != FileKind::CommonJs => interface.stars.push(from),
                        None => self.report(
                            Diagnostic::error(specifier.span, "`export *` needs an ES module")
                                .with_hint("list the names, as in `export {a, b} from …`"),
                        ),
                    }
                }
                _ => {}
            }
        }
        for (name, origin) in exports {
            origins.push((file, None, origin));
            interface.exports.insert(name, origin);
        }
        interface
    }

    fn imported_file(&mut self, file: &File, from: &Specifier) -> Option<&'a File> {
        let imported = self.program.file(*file.modules.get(&from.path)?)?;
        self.file_info(imported.id).is_imported = true;
        Some(imported)
    }

    fn follow(&mut self, file: &'a File, origin: Origin<'a>, seen: &mut Seen) -> Option<VarId> {
        match origin {
            Origin::Local(ident) => match self.interfaces[&file.id].imports.get(&ident.name) {
                Some(&import) => self.follow(file, import, seen),
                None => {
                    let scope = &self.out.scopes[self.out.files[&file.id].scope];
                    scope.names.get(&ident.name).map(|declared| declared.variable)
                }
            },
            Origin::Export(from, name) => self.find_export(from, &name.name, seen),
            Origin::Namespace(from, _) => Some(self.namespace(from)),
        }
    }

    fn find_export(&mut self, file: &'a File, name: &Name, seen: &mut Seen) -> Option<VarId> {
        let is_default = &**name == "default";
        if file.kind == FileKind::CommonJs {
            let view = if is_default { View::Default } else { View::Named(name.clone()) };
            return Some(self.view(file, view, name));
        }
        if !seen.insert((file.id, name.clone())) {
            return None;
        }
        let interface = &self.interfaces[&file.id];
        if let Some(&origin) = interface.exports.get(name) {
            return self.follow(file, origin, seen);
        }
        let stars = if is_default { Vec::new() } else { interface.stars.clone() };
        let mut found = stars.into_iter().filter_map(|from| self.find_export(from, name, seen));
        let first = found.next()?;
        found.all(|other| other == first).then_some(first)
    }

    fn view(&mut self, file: &File, view: View, name: &str) -> VarId {
        if let Some(&variable) = self.out.files[&file.id].views.get(&view) {
            return variable;
        }
        let root = self.out.functions[FunctionId::MAIN].head;
        let variable = self.new_variable(root, name.into(), file.span, VariableKind::Const);
        self.out.variables[variable].is_exposed = self.has_late_modules;
        self.file_info(file.id).views.insert(view, variable);
        variable
    }

    pub(super) fn namespace(&mut self, file: &'a File) -> VarId {
        if file.kind == FileKind::CommonJs {
            return self.view(file, View::Namespace, "*");
        }
        if let Some((variable, _)) = self.out.files[&file.id].namespace {
            return variable;
        }
        let variable = self.new_given(self.out.functions[FunctionId::MAIN].head, "*", file.span);
        self.file_info(file.id).namespace = Some((variable, Vec::new()));
        let mut members = Vec::new();
        for name in self.exported_names(file) {
            if let Some(member) = self.find_export(file, &name, &mut Seen::default()) {
                self.out.variables[member].is_exposed = true;
                members.push((name, member));
            }
        }
        self.file_info(file.id).namespace = Some((variable, members));
        variable
    }

    /// Each name that a file exports, with where it does so, and its variable.
    pub(super) fn exports_of(&mut self, file: &'a File) -> Vec<(Name, Span, VarId)> {
        let names = self.exported_names(file).into_iter();
        let found = |name: Name| {
            let variable = self.find_export(file, &name, &mut Seen::default())?;
            let span = match self.interfaces[&file.id].exports.get(&name) {
                Some(Origin::Local(ident)) => ident.span,
                Some(Origin::Export(_, name)) => name.span,
                Some(&Origin::Namespace(_, span)) => span,
                None => self.out.variables[variable].span,
            };
            Some((name, span, variable))
        };
        names.filter_map(found).collect()
    }

    fn exported_names(&self, file: &'a File) -> BTreeSet<Name> {
        let mut names = BTreeSet::new();
        let mut seen = HashSet::default();
        let mut pending = vec![file];
        while let Some(file) = pending.pop() {
            if seen.insert(file.id) {
                names.extend(self.interfaces[&file.id].exports.keys().cloned());
                pending.extend(&self.interfaces[&file.id].stars);
            }
        }
        names
    }

    fn report_unlinked(&mut self, file: &File, origin: Origin<'a>) {
        match origin {
            Origin::Local(ident)
                if !self.interfaces[&file.id].imports.contains_key(&ident.name) =>
            {
                let title = format!("`{}` is exported, but not declared", ident.name);
                self.report(Diagnostic::error(ident.span, title));
            }
            Origin::Export(from, ExportName { name, span }) => {
                let names = self.exported_names(from);
                let error = Diagnostic::error(*span, format!("that module exports no `{name}`"));
                self.report(match closest(name, names.iter().map(|name| &**name)) {
                    _ if names.contains(name) && &**name != "default" => {
                        error.with_hint("its re-exports of that name are ambiguous or circular")
                    }
                    Some(close) => error.with_hint(format!("did you mean `{close}`?")),
                    None => error,
                });
            }
            Origin::Local(_) | Origin::Namespace(..) => {}
        }
    }
}

fn for_each_declared<'a>(stmt: &'a StmtKind, visit: &mut impl FnMut(&'a Ident)) {
    match stmt {
        StmtKind::Declare(declaration) => {
            declaration.declarators.iter().for_each(|it| it.target.for_each_name(visit));
        }
        StmtKind::Function(function) => function.name.iter().for_each(visit),
        StmtKind::Class(class) => class.name.iter().for_each(visit),
        _ => {}
    }
}
