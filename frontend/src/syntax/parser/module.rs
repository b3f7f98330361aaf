//! `include`, `import` and `export`.

use foldhash::HashMap;

use super::{Dependency, DependencyKind, Parse, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::syntax::ast::{
    Export, ExportName, Expr, ExprKind, Ident, Import, ImportBinding, Name, Specifier, Stmt,
    StmtKind,
};
use crate::syntax::lexer::TokenKind;

impl Parser<'_> {
    /// A statement at the top level of a file.
    pub(super) fn module_item(&mut self) -> Parse<Stmt> {
        match self.token.text {
            "import" if !matches!(self.peek().text, "(" | ".") => self.spanned(Self::import),
            "export" => self.spanned(|parser| parser.export().map(StmtKind::Export)),
            _ => self.list_item(),
        }
    }

    /// `import(…)` or `import.meta`
    pub(super) fn import_expression(&mut self) -> Parse<ExprKind> {
        let is_after_new = self.text(self.previous) == "new";
        let start = self.bump().span;
        if self.eat(".") {
            self.expect("meta")?;
            self.uses.import_meta = true;
            return Ok(ExprKind::ImportMeta);
        }
        if !self.at("(") {
            return Err(self.error(start, "`import` stands only at the top level of a file"));
        }
        let args = self.bracketed("(", ")", |parser| parser.comma_list(")", Self::assignment))?;
        let ([first] | [first, _], false) = (&args[..], is_after_new) else {
            let title = "`import(…)` takes a path, perhaps options, and no `new`";
            return Err(self.error(self.span_from(start), title));
        };
        let path = literal_text(first).map(|path| {
            self.uses.dynamic_import = true;
            self.depend_on(DependencyKind::DynamicImport, Specifier { path, span: first.span }).path
        });
        if path.is_none() {
            let title = "`import(…)` of a computed path is not supported";
            self.report(
                Diagnostic::warning(first.span, title)
                    .with_label("this is rejected if it is reached")
                    .with_hint(
                        "every file is found when compiling, so write its path as a literal",
                    ),
            );
        }
        Ok(ExprKind::Import { path, args })
    }

    pub(super) fn at_include(&self) -> bool {
        let next = self.peek();
        let is_file = super::name::is_name(&next) || matches!(next.kind, TokenKind::String(_));
        self.has_additions() && is_file && !next.starts_line
    }

    pub(super) fn include(&mut self) -> Parse<StmtKind> {
        self.bump();
        let ExportName { name: path, span } = self.export_name()?;
        if matches!(self.token.text, "." | "/" | "-") {
            let hint = "put a path in quotes: `include \"dir/file.ajs\";`";
            return Err(self.error_with_hint(self.token.span, "this is not a plain name", hint));
        }
        self.semicolon()?;
        Ok(StmtKind::Include(self.depend_on(DependencyKind::Include, Specifier { path, span })))
    }

    fn depend_on(&mut self, kind: DependencyKind, specifier: Specifier) -> Specifier {
        self.dependencies.push(Dependency { kind, specifier: specifier.clone() });
        specifier
    }

    /// The quoted path that ends an `import` or `export`, and the statement's end.
    fn module_path(&mut self) -> Parse<Specifier> {
        if !matches!(self.token.kind, TokenKind::String(_)) {
            return Err(self.expected("a path in quotes"));
        }
        let ExportName { name: path, span } = self.export_name()?;
        // The extension tells a JSON file, so `with {type: "json"}` adds nothing.
        self.after("with", Self::primary)?;
        self.semicolon()?;
        Ok(self.depend_on(DependencyKind::Import, Specifier { path, span }))
    }

    /// A word or a string.
    fn export_name(&mut self) -> Parse<ExportName> {
        if let TokenKind::String(text) = &self.token.kind {
            return Ok(ExportName { name: text.to_string().into(), span: self.bump().span });
        }
        let Ident { name, span, .. } = self.word()?;
        Ok(ExportName { name, span })
    }

    fn import(&mut self) -> Parse<StmtKind> {
        self.bump();
        let mut bindings = Vec::new();
        if !matches!(self.token.kind, TokenKind::String(_)) {
            if self.token.word().is_some() {
                let local = self.binding_name()?;
                let imported = Some(ExportName { name: "default".into(), span: local.span });
                bindings.push(ImportBinding { imported, local });
            }
            if bindings.is_empty() || self.eat(",") {
                bindings.extend(self.named_imports()?);
            }
            self.expect("from")?;
        }
        Ok(StmtKind::Import(Import { bindings, from: self.module_path()? }))
    }

    fn named_imports(&mut self) -> Parse<Vec<ImportBinding>> {
        if self.eat("*") {
            self.expect("as")?;
            return Ok(vec![ImportBinding { imported: None, local: self.binding_name()? }]);
        }
        let pairs = self.renamings()?.into_iter();
        let bindings = pairs.map(|(imported, local)| {
            let local = self.variable(local);
            self.check_writable(&local);
            ImportBinding { imported: Some(imported), local }
        });
        Ok(bindings.collect())
    }

    /// `{a, b as c}`
    fn renamings(&mut self) -> Parse<Vec<(ExportName, ExportName)>> {
        self.bracketed("{", "}", |parser| {
            parser.comma_list("}", |parser| {
                let name = parser.export_name()?;
                let alias = parser.after("as", Self::export_name)?;
                Ok((name.clone(), alias.unwrap_or(name)))
            })
        })
    }

    fn variable(&mut self, ExportName { name, span }: ExportName) -> Ident {
        if self.text(span).starts_with(['"', '\'']) {
            self.error(span, "a variable's name has no quotes");
        }
        let variable = self.ident(name, span);
        self.check_name(&variable);
        variable
    }

    fn export(&mut self) -> Parse<Export> {
        self.bump();
        if self.eat("*") {
            let alias = self.after("as", Self::export_name)?;
            self.expect("from")?;
            return Ok(Export::All { alias, from: self.module_path()? });
        }
        if self.at("{") {
            let names = self.renamings()?;
            if self.eat("from") {
                return Ok(Export::From { names, from: self.module_path()? });
            }
            self.semicolon()?;
            let names = names.into_iter().map(|(local, alias)| (self.variable(local), alias));
            return Ok(Export::Names(names.collect()));
        }
        if self.eat("default") {
            let local = self.ident("default", self.previous);
            if self.at_function() || self.at("class") {
                let declaration = self.spanned(|parser| parser.named_declaration(Some(local)))?;
                return Ok(Export::DefaultDeclaration(Box::new(declaration)));
            }
            let value = self.assignment()?;
            self.semicolon()?;
            return Ok(Export::DefaultValue { local, value });
        }
        if self.declaration_kind().is_none() && !self.at_function() && !self.at("class") {
            return Err(self.expected("a declaration, `default` or `{names}`"));
        }
        Ok(Export::Declaration(Box::new(self.list_item()?)))
    }

    pub(super) fn check_exports(&mut self, body: &[Stmt]) {
        let mut seen = HashMap::default();
        for statement in body {
            let StmtKind::Export(export) = &statement.kind else { continue };
            for (name, span) in exported_names(export, statement.span) {
                if let Some(first) = seen.insert(name.clone(), span) {
                    let error = Diagnostic::error(span, format!("`{name}` is exported twice"));
                    self.report(error.with_secondary(first, "first exported here"));
                }
            }
        }
    }
}

fn literal_text(expr: &Expr) -> Option<Name> {
    let text = match &expr.kind {
        ExprKind::String(text) => text,
        ExprKind::Template(template) if template.substitutions.is_empty() => {
            template.parts.first()?.cooked.as_ref()?
        }
        _ => return None,
    };
    Some(text.to_string().into())
}

fn exported_names(export: &Export, whole: Span) -> Vec<(Name, Span)> {
    let pair = |name: &ExportName| (name.name.clone(), name.span);
    match export {
        Export::DefaultDeclaration(_) | Export::DefaultValue { .. } => {
            vec![("default".into(), Span { end: whole.start + "export".len() as u32, ..whole })]
        }
        Export::Names(names) => names.iter().map(|(_, name)| pair(name)).collect(),
        Export::From { names, .. } => names.iter().map(|(_, name)| pair(name)).collect(),
        Export::All { alias, .. } => alias.iter().map(pair).collect(),
        Export::Declaration(statement) => {
            let mut names = Vec::new();
            let mut add = |name: &Ident| names.push((name.name.clone(), name.span));
            match &statement.kind {
                StmtKind::Function(function) => function.name.iter().for_each(add),
                StmtKind::Class(class) => class.name.iter().for_each(add),
                StmtKind::Declare(declaration) => {
                    for declarator in &declaration.declarators {
                        declarator.target.for_each_name(&mut add);
                    }
                }
                _ => {}
            }
            names
        }
    }
}
