//! Statements other than loops and declarations of variables.

use super::context::{Ends, Lookahead};
use super::name::is_name;
use super::{Parse, Parser};
use crate::base::diagnostic::{Diagnostic, closest};
use crate::base::source::Span;
use crate::syntax::ast::{
    Block, Catch, DeclarationKind, ExprKind, Ident, Name, Stmt, StmtKind, SwitchCase,
};

pub(super) struct Label {
    name: Name,
    is_loop: bool,
}

impl Parser<'_> {
    /// A statement of a block, which may declare.
    pub(super) fn list_item(&mut self) -> Parse<Stmt> {
        self.spanned(Self::statement_kind)
    }

    /// The body of an `if`, a loop or a label.
    pub(super) fn statement(&mut self) -> Parse<Stmt> {
        let start = self.token.span;
        let statement = self.list_item()?;
        let declares = match &statement.kind {
            StmtKind::Declare(declaration) => declaration.kind != DeclarationKind::Var,
            kind => matches!(kind, StmtKind::Function(_) | StmtKind::Class(_)),
        };
        if declares {
            let title = "a declaration cannot stand alone here";
            self.error_with_hint(start, title, "put it in a block: `{ … }`");
        }
        Ok(statement)
    }

    pub(super) fn spanned(
        &mut self,
        read: impl FnOnce(&mut Self) -> Parse<StmtKind>,
    ) -> Parse<Stmt> {
        let start = self.token.span;
        let kind = self.nested(read)?;
        Ok(Stmt { kind, span: self.span_from(start) })
    }

    fn statement_kind(&mut self) -> Parse<StmtKind> {
        if let Some(kind) = self.declaration_kind() {
            return self.declaration(kind).map(StmtKind::Declare);
        }
        if self.at_loop() {
            return self.loop_statement();
        }
        if self.at_function() || self.at("class") {
            return self.named_declaration(None);
        }
        if self.at("{") && !self.at_set_statement() {
            return self.block().map(StmtKind::Block);
        }
        let span = self.token.span;
        match self.token.text {
            ";" => self.semicolon().map(|()| StmtKind::Empty),
            "debugger" => {
                self.bump();
                self.semicolon().map(|()| StmtKind::Empty)
            }
            "if" => self.if_statement(),
            "switch" => self.switch_statement(),
            "try" => self.try_statement(),
            "break" | "continue" => self.jump(),
            "return" => self.return_statement(),
            "throw" => self.throw_statement(),
            "let" => {
                let bindings = self.let_head()?;
                let (id, body) = (self.ids.fresh(), Box::new(self.statement()?));
                Ok(StmtKind::Let { id, bindings, body })
            }
            "..." if self.is_overloading() => self.unpack_statement(),
            "include" if self.at_include() => self.include(),
            "with" => Err(self.error(span, "strict mode has no `with` statement")),
            "export" => Err(self.error(span, "`export` stands only at the top level of a file")),
            "using" | "await" if self.at_using() => {
                Err(self.unsupported(span, "a `using` declaration", "use `try` and `finally`"))
            }
            _ if is_name(&self.token) && self.peek().text == ":" => self.labelled(),
            _ => self.expression_statement(),
        }
    }

    /// `using name =`, perhaps after `await`.
    fn at_using(&self) -> bool {
        let word = if self.at("await") { self.peek() } else { self.token.clone() };
        let name = self.token_after(word.span);
        word.text == "using"
            && is_name(&name)
            && !name.starts_line
            && self.token_after(name.span).text == "="
    }

    /// A function or class statement. Without a name of its own it takes `fallback`.
    pub(super) fn named_declaration(&mut self, fallback: Option<Ident>) -> Parse<StmtKind> {
        let start = self.token.span;
        let named = |parser: &mut Self, name: &mut Option<Ident>| {
            *name = name.take().or(fallback);
            match name {
                Some(_) => Ok(()),
                None => Err(parser.error(start, "this declaration needs a name")),
            }
        };
        if self.at("class") {
            let mut class = self.class()?;
            named(self, &mut class.name)?;
            return Ok(StmtKind::Class(Box::new(class)));
        }
        let mut function = self.function_with_keyword(true)?;
        named(self, &mut function.name)?;
        if self.text(self.previous) != "}" {
            self.semicolon()?;
        }
        Ok(StmtKind::Function(Box::new(function)))
    }

    fn expression_statement(&mut self) -> Parse<StmtKind> {
        let value = self.expression()?;
        if !self.at_statement_end()
            && let ExprKind::Call { callee, .. } = &value.kind
            && let ExprKind::Ident(name) = &callee.kind
            && (self.at("{") || name.name.eq_ignore_ascii_case("foreach"))
        {
            return Err(self.misspelt_head(name));
        }
        self.semicolon()?;
        Ok(StmtKind::Expr(value))
    }

    /// Whether the braces that start a statement are a set that something is done with.
    fn at_set_statement(&mut self) -> bool {
        self.has_additions()
            && self.looks_like(Lookahead::SetStatement, |parser| {
                if matches!(parser.peek().text, "let" | "function" | "class") {
                    return Ok(false);
                }
                let is_set = !matches!(parser.primary()?.kind, ExprKind::Object(_));
                let is_used =
                    matches!(parser.token.text, "." | "==" | "!=") || parser.set_infix().is_some();
                Ok(is_set && is_used && !parser.token.starts_line && !parser.at_call_of_word())
            })
    }

    /// In `if (a) { f() } n++`, the `n` is no operator.
    fn at_call_of_word(&self) -> bool {
        let next = self.peek();
        let touches = next.span.start == self.token.span.end && matches!(next.text, "(" | "[");
        let is_postfix =
            matches!(next.text, "++" | "--" | "." | ";" | ":") || next.text.ends_with('=');
        self.token.word().is_some() && (touches || is_postfix)
    }

    pub(super) fn block(&mut self) -> Parse<Block> {
        let open = self.expect("{")?;
        let body = self.within(
            |context| context.ends = Ends::STATEMENT,
            |parser| parser.list_until(&["}"], Self::list_item),
        );
        self.close_block(open)?;
        Ok(Block { id: self.ids.fresh(), body, span: self.span_from(open) })
    }

    pub(super) fn close_block(&mut self, open: Span) -> Parse<()> {
        if self.misaligned_block.is_none()
            && self.at("}")
            && self.token.starts_line
            && self.indentation(self.token.span) < self.indentation(open)
        {
            self.misaligned_block = Some(open);
        }
        self.expect("}").map(drop)
    }

    /// Reads a chain of `else if` in a loop, since generated code makes long ones.
    fn if_statement(&mut self) -> Parse<StmtKind> {
        let mut branches = Vec::new();
        let mut otherwise = loop {
            let start = self.bump().span;
            branches.push((start, self.parenthesized()?, Box::new(self.statement()?)));
            if !self.eat("else") {
                break None;
            }
            if !self.at("if") {
                break Some(Box::new(self.statement()?));
            }
        };
        for (start, test, then) in branches.into_iter().rev() {
            self.link()?;
            let kind = StmtKind::If { test, then, otherwise };
            otherwise = Some(Box::new(Stmt { kind, span: self.span_from(start) }));
        }
        Ok(otherwise.map_or(StmtKind::Empty, |whole| whole.kind))
    }

    fn switch_statement(&mut self) -> Parse<StmtKind> {
        self.bump();
        let subject = self.parenthesized()?;
        let open = self.expect("{")?;
        let mut default = None;
        let cases = self.within(
            |context| context.allows.breaking = true,
            |parser| parser.list_until(&["}"], |parser| parser.switch_case(&mut default)),
        );
        self.close_block(open)?;
        Ok(StmtKind::Switch { id: self.ids.fresh(), subject, cases })
    }

    fn switch_case(&mut self, default: &mut Option<Span>) -> Parse<SwitchCase> {
        let test = if self.eat("default") {
            if let Some(first) = default.replace(self.previous) {
                let error = Diagnostic::error(self.previous, "a `switch` has only one `default`");
                self.report(error.with_secondary(first, "the first is here"));
            }
            Ok(None)
        } else {
            self.expect("case").and_then(|_| {
                self.within(|context| context.ends.at_colon = true, Self::expression).map(Some)
            })
        };
        let test = test.and_then(|test| self.expect(":").map(|_| test));
        if test.is_err() {
            while !self.at_statement_end() {
                self.bump();
            }
        }
        let body = self.list_until(&["case", "default", "}"], Self::list_item);
        Ok(SwitchCase { test: test.unwrap_or(None), body })
    }

    fn try_statement(&mut self) -> Parse<StmtKind> {
        self.bump();
        let body = self.block()?;
        let catch = self.after("catch", |parser| {
            let param = parser.at("(").then(|| parser.bracketed("(", ")", Self::binding_pattern));
            let param = param.transpose()?;
            Ok(Box::new(Catch { id: parser.ids.fresh(), param, body: parser.block()? }))
        })?;
        let finally = self.after("finally", Self::block)?;
        if catch.is_none() && finally.is_none() {
            return Err(self.expected("`catch` or `finally`"));
        }
        Ok(StmtKind::Try { body, catch, finally })
    }

    fn return_statement(&mut self) -> Parse<StmtKind> {
        let span = self.bump().span;
        if !self.context.allows.returning {
            self.misplaced(span, "this `return` is outside any function");
        }
        let value = (!self.at_statement_end()).then(|| self.expression()).transpose()?;
        self.semicolon()?;
        Ok(StmtKind::Return(value))
    }

    fn throw_statement(&mut self) -> Parse<StmtKind> {
        let span = self.bump().span;
        if self.token.starts_line {
            self.error(span, "the value must start on the same line as `throw`");
        }
        let value = self.expression()?;
        self.semicolon()?;
        Ok(StmtKind::Throw(value))
    }

    fn labelled(&mut self) -> Parse<StmtKind> {
        let label = self.name()?;
        self.bump();
        if self.visible_labels().iter().any(|outer| outer.name == label.name) {
            self.error(label.span, format!("the label `{}` is already in use", label.name));
        }
        let mut first = self.token.clone();
        while is_name(&first) && self.token_after(first.span).text == ":" {
            first = self.token_after(self.token_after(first.span).span);
        }
        let is_loop = matches!(first.text, "while" | "do" | "for" | "foreach");
        self.labels.push(Label { name: label.name.clone(), is_loop });
        let body = self.statement();
        self.labels.pop();
        let body = Box::new(body?);
        self.check_label_is_no_declaration(&label, &body);
        Ok(StmtKind::Labelled { label, body })
    }

    /// `n : 5` and a type on the next line are valid labels, and never meant as such.
    fn check_label_is_no_declaration(&mut self, label: &Ident, body: &Stmt) {
        if self.has_additions() && matches!(body.kind, StmtKind::Expr(_)) {
            let name = &label.name;
            let warning = Diagnostic::warning(label.span, format!("`{name}` is only a label here"));
            self.report(warning.with_hint(format!(
                "declare with `{name} : Type = value` on one line; \
                 an object after `=>` needs parentheses"
            )));
        }
    }

    fn visible_labels(&self) -> &[Label] {
        &self.labels[self.context.first_label..]
    }

    fn jump(&mut self) -> Parse<StmtKind> {
        let keyword = self.bump();
        let is_break = keyword.text == "break";
        let label = (!self.at_statement_end()).then(|| self.name()).transpose()?;
        match &label {
            Some(label) => self.check_jump_target(label, is_break),
            None if is_break && !self.context.allows.breaking => {
                self.misplaced(keyword.span, "`break` stands only in a loop or a `switch`");
            }
            None if !is_break && !self.context.allows.continuing => {
                self.misplaced(keyword.span, "`continue` stands only in a loop");
            }
            None => {}
        }
        self.semicolon()?;
        Ok(if is_break { StmtKind::Break(label) } else { StmtKind::Continue(label) })
    }

    fn check_jump_target(&mut self, Ident { name, span, .. }: &Ident, is_break: bool) {
        let labels = self.visible_labels();
        match labels.iter().rfind(|label| label.name == *name) {
            Some(label) if is_break || label.is_loop => {}
            Some(_) => self.misplaced(*span, format!("`{name}` does not label a loop")),
            None if self.context.is_orphan => {}
            None => {
                let mut error =
                    Diagnostic::error(*span, format!("there is no label `{name}` around here"));
                error.hint = closest(name, labels.iter().map(|label| &*label.name))
                    .map(|meant| format!("did you mean `{meant}`?"));
                self.report(error);
            }
        }
    }
}
