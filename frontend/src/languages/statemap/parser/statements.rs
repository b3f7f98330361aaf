//! Statements.

use super::*;
use crate::languages::statemap::syntax::{Expr, Stmt, Target};

impl Parser<'_> {
    /// Adds one statement, or one for each item of a list such as `int a, b = 2;`.
    pub(super) fn statement(&mut self, body: &mut Vec<Stmt>) -> Parse<()> {
        let start = self.peek(0).span;
        let starts_with_word = self.peek(0).kind == TokenKind::Word;
        let kind = if self.peek(1).text == "<-" {
            self.transition()?
        } else if self.is_at_word("return") {
            self.bump();
            StmtKind::Return((!self.is_at(";")).then(|| self.expr()).transpose()?)
        } else if self.is_at_target() || (starts_with_word && self.peek(1).text == ":") {
            let first = self.target(None)?;
            if !self.take(":") {
                return self.stores(start, first, body);
            }
            self.lock_step(first)?
        } else if ["if", "else", "while", "for"].iter().any(|word| self.is_at(word))
            && self.has_brace_before_semicolon()
        {
            let error =
                Diagnostic::error(start, format!("StateMap has no `{}`", self.peek(0).text));
            return Err(self.report(error.with_hint("branch and loop with `node <- condition;`")));
        } else if starts_with_word && self.peek(1).kind == TokenKind::Word {
            return Err(self.unknown_type());
        } else {
            StmtKind::Expr(self.expr()?)
        };
        body.push(Stmt { kind, span: start.to(self.previous) });
        self.semicolon()
    }

    fn has_brace_before_semicolon(&self) -> bool {
        const FARTHEST: usize = 200;
        let mut texts = self.tokens[self.at..].iter().take(FARTHEST).map(|token| token.text);
        texts.find(|text| ["{", "}", ";"].contains(text)) == Some("{")
    }

    /// A missing `;` is reported, but does not hide the statement after it.
    fn semicolon(&mut self) -> Parse<()> {
        if self.take(";") {
            return Ok(());
        }
        let starts_statement = self.is_at("}")
            || self.is_at_target()
            || self.is_at_word("return")
            || (self.peek(0).kind == TokenKind::Word
                && matches!(self.peek(1).text, "<-" | "(" | "."));
        if !starts_statement {
            let hint = self.is_at("=").then_some("`==` compares, and `=` assigns to a variable");
            return Err(self.expected("`;`", hint));
        }
        let end = Span { start: self.previous.end, ..self.previous };
        self.report(Diagnostic::error(end, "this statement lacks its `;`"));
        Ok(())
    }

    fn transition(&mut self) -> Parse<StmtKind> {
        let to = self.node_name()?;
        self.bump();
        let condition = (!self.take("*")).then(|| self.expr()).transpose()?;
        Ok(StmtKind::Transition { to, condition })
    }

    fn is_at_target(&self) -> bool {
        self.is_at_type() || (self.peek(0).kind == TokenKind::Word && self.peek(1).text == "=")
    }

    /// A name without a type is declared too if it has an `inherited` one.
    fn target(&mut self, inherited: Option<Type>) -> Parse<Target> {
        let ty = if self.is_at_type() { Some(self.ty()?) } else { inherited };
        let name = self.new_name()?;
        Ok(match ty {
            Some(ty) => Target::New(Variable { ty, name }),
            None => Target::Existing(name),
        })
    }

    fn stores(&mut self, mut start: Span, mut target: Target, body: &mut Vec<Stmt>) -> Parse<()> {
        loop {
            let ty = match &target {
                Target::New(variable) => Some(variable.ty.clone()),
                Target::Existing(_) => None,
            };
            let has_value = ty.is_none() || self.is_at("=");
            let value =
                has_value.then(|| self.expect("=").and_then(|_| self.expr())).transpose()?;
            body.push(Stmt { kind: StmtKind::Store(target, value), span: start.to(self.previous) });
            if !self.take(",") {
                return self.semicolon();
            }
            start = self.peek(0).span;
            target = self.target(ty)?;
        }
    }

    fn lock_step(&mut self, map: Target) -> Parse<StmtKind> {
        let mut runs = vec![self.run()?];
        while self.take(",") {
            runs.push(self.run()?);
        }
        Ok(StmtKind::LockStep { map, runs })
    }

    fn run(&mut self) -> Parse<(Option<Target>, Expr)> {
        let mut target = None;
        if self.is_at_target() {
            target = Some(self.target(None)?);
            self.expect("=")?;
        }
        Ok((target, self.expr()?))
    }
}
