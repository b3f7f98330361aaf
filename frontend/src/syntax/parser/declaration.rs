//! `var`, `let`, `const` and typed declarations.

use super::name::is_name;
use super::overloading::takes_copy;
use super::{Parse, Parser};
use crate::syntax::ast::{Declaration, DeclarationKind, Declarator, Pattern, TypeKind};

impl Parser<'_> {
    /// The kind of the declaration that comes next, if one does.
    pub(super) fn declaration_kind(&self) -> Option<DeclarationKind> {
        match self.token.text {
            "var" => Some(DeclarationKind::Var),
            "const" => Some(DeclarationKind::Const),
            "let" => (!self.at_let_expression()).then_some(DeclarationKind::Let),
            _ => self.at_typed_declaration().then_some(DeclarationKind::Let),
        }
    }

    /// Tells `name : Type` from a label.
    fn at_typed_declaration(&self) -> bool {
        if !self.has_additions() || !is_name(&self.token) {
            return false;
        }
        let colon = self.peek();
        if colon.text != ":" {
            return false;
        }
        let ty = self.token_after(colon.span);
        let after = self.token_after(ty.span);
        let is_class = is_name(&ty)
            && ty.text != "foreach"
            && (after.starts_line || !matches!(after.text, "(" | "." | ":" | "++" | "--"));
        !ty.starts_line && (is_class || TypeKind::built_in(ty.text).is_some())
    }

    /// Reads a declaration whose initial values may be missing, as in the head of a loop.
    pub(super) fn open_declaration(&mut self, kind: DeclarationKind) -> Parse<Declaration> {
        if !is_name(&self.token) {
            self.bump();
        }
        let mut declarators = vec![self.declarator(kind)?];
        while self.eat(",") {
            declarators.push(self.declarator(kind)?);
        }
        Ok(Declaration { kind, declarators })
    }

    pub(super) fn declaration(&mut self, kind: DeclarationKind) -> Parse<Declaration> {
        let declaration = self.open_declaration(kind)?;
        self.semicolon()?;
        self.check_initial_values(kind, &declaration.declarators);
        Ok(declaration)
    }

    pub(super) fn check_initial_values(&mut self, kind: DeclarationKind, all: &[Declarator]) {
        for declarator in all.iter().filter(|declarator| declarator.init.is_none()) {
            let title = match declarator.target {
                Pattern::Ident(_) if kind != DeclarationKind::Const => continue,
                Pattern::Ident(_) => "a constant needs a value",
                _ => "a pattern needs a value to take apart",
            };
            self.error_with_hint(declarator.target.span(), title, "add `= value`");
        }
    }

    pub(super) fn declarator(&mut self, kind: DeclarationKind) -> Parse<Declarator> {
        let target = self.binding_pattern()?;
        let ty = self.annotation()?;
        if let Some(ty) = &ty {
            if !matches!(target, Pattern::Ident(_)) {
                self.error(ty.span, "only a single name can be declared with a type");
            } else if kind == DeclarationKind::Var {
                let hint = "drop the `var`: `name : Type` declares by itself";
                self.error_with_hint(ty.span, "`var` takes no type", hint);
            }
        }
        let init = self.stored_value(ty.is_none() && takes_copy(&target))?;
        Ok(Declarator { target, ty, init })
    }

    pub(super) fn at_let_expression(&self) -> bool {
        self.has_additions() && self.at("let") && self.peek().text == "("
    }

    /// `let (x = 1, y = 2)`
    pub(super) fn let_head(&mut self) -> Parse<Vec<Declarator>> {
        self.bump();
        let bindings = self.bracketed("(", ")", |parser| {
            parser.comma_list(")", |parser| parser.declarator(DeclarationKind::Let))
        })?;
        self.check_initial_values(DeclarationKind::Let, &bindings);
        Ok(bindings)
    }
}
