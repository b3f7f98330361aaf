//! `while`, `do`, `for` and `foreach`.

use super::context::{Context, Lookahead};
use super::{Parse, Parser};
use crate::syntax::ast::{
    DeclarationKind, Declarator, Expr, For, ForEach, ForEachKind, ForInit, ForTarget, Stmt,
    StmtKind,
};

/// What stands in the parentheses of a loop.
enum LoopHead {
    Counting { init: Option<ForInit>, test: Option<Expr>, update: Option<Expr> },
    Visiting { kind: ForEachKind, target: ForTarget, source: Expr },
}

impl Parser<'_> {
    pub(super) fn at_loop(&mut self) -> bool {
        matches!(self.token.text, "while" | "do" | "for") || self.at_foreach()
    }

    /// `foreach` is also a valid name for a function.
    fn at_foreach(&mut self) -> bool {
        self.has_additions()
            && self.at("foreach")
            && self.looks_like(Lookahead::Foreach, |parser| {
                parser.bump();
                parser.expect("(")?;
                parser.foreach_target()?;
                Ok(parser.at("in") || parser.at("of"))
            })
    }

    pub(super) fn loop_statement(&mut self) -> Parse<StmtKind> {
        let head = match self.bump().text {
            "while" => {
                let test = self.parenthesized()?;
                return Ok(StmtKind::While { test, body: Box::new(self.loop_body()?) });
            }
            "do" => {
                let body = Box::new(self.loop_body()?);
                self.expect("while")?;
                let test = self.parenthesized()?;
                self.eat(";");
                return Ok(StmtKind::DoWhile { body, test });
            }
            "for" if self.at("await") => self.awaiting_head()?,
            "for" => self.bracketed("(", ")", |parser| parser.for_head(ForEachKind::Values))?,
            _ => self.bracketed("(", ")", Self::foreach_head)?,
        };
        let (id, body) = (self.ids.fresh(), self.loop_body()?);
        Ok(match head {
            LoopHead::Counting { init, test, update } => {
                StmtKind::For(Box::new(For { id, init, test, update, body }))
            }
            LoopHead::Visiting { kind, target, source } => {
                StmtKind::ForEach(Box::new(ForEach { id, kind, target, source, body }))
            }
        })
    }

    fn loop_body(&mut self) -> Parse<Stmt> {
        self.fit_loops(1)?;
        let enter = |context: &mut Context| {
            (context.allows.breaking, context.allows.continuing) = (true, true);
            context.loops += 1;
        };
        self.within(enter, Self::statement)
    }

    fn foreach_head(&mut self) -> Parse<LoopHead> {
        let target = self.foreach_target()?;
        self.bump();
        Ok(LoopHead::Visiting { kind: ForEachKind::Members, target, source: self.expression()? })
    }

    fn foreach_target(&mut self) -> Parse<ForTarget> {
        let kind = match self.token.text {
            "const" => DeclarationKind::Const,
            "var" => DeclarationKind::Var,
            _ => DeclarationKind::Let,
        };
        if matches!(self.token.text, "let" | "const" | "var") {
            self.bump();
        }
        let declarator =
            self.within(|context| context.ends.at_in = true, |parser| parser.declarator(kind))?;
        Ok(self.loop_variable(kind, declarator))
    }

    fn loop_variable(&mut self, kind: DeclarationKind, declarator: Declarator) -> ForTarget {
        if let Some(init) = &declarator.init {
            self.error(init.span, "the loop gives this variable its values");
        }
        ForTarget::Declare(kind, declarator)
    }

    fn awaiting_head(&mut self) -> Parse<LoopHead> {
        self.take_await();
        let start = self.token.span;
        match self.bracketed("(", ")", |parser| parser.for_head(ForEachKind::AwaitedValues))? {
            head @ LoopHead::Visiting { kind: ForEachKind::AwaitedValues, .. } => Ok(head),
            _ => Err(self.error(self.span_from(start), "`for await` needs `of`")),
        }
    }

    /// `with_of` is the kind that `of` makes it.
    fn for_head(&mut self, with_of: ForEachKind) -> Parse<LoopHead> {
        let init = self.within(|context| context.ends.at_in = true, Self::for_init)?;
        let kind = match self.token.text {
            "in" => ForEachKind::Keys,
            "of" => with_of,
            _ => return self.counting_head(init),
        };
        let target = match init {
            Some(ForInit::Expr(target)) => {
                if kind == ForEachKind::Values && self.text(self.previous) == "async" {
                    let is_bare = target.span == self.previous;
                    is_bare.then(|| self.error(target.span, "write `(async)` before `of`"));
                }
                ForTarget::Assign(self.assignment_pattern(target)?)
            }
            Some(ForInit::Declare(mut declaration)) if declaration.declarators.len() == 1 => {
                self.loop_variable(declaration.kind, declaration.declarators.remove(0))
            }
            _ => return Err(self.error(self.previous, "this loop declares only one variable")),
        };
        self.bump();
        let source = if kind == ForEachKind::Keys { self.expression() } else { self.assignment() };
        Ok(LoopHead::Visiting { kind, target, source: source? })
    }

    fn for_init(&mut self) -> Parse<Option<ForInit>> {
        Ok(match self.declaration_kind() {
            Some(kind) => Some(ForInit::Declare(self.open_declaration(kind)?)),
            None => self.expression_unless(";")?.map(ForInit::Expr),
        })
    }

    fn counting_head(&mut self, init: Option<ForInit>) -> Parse<LoopHead> {
        self.expect(";")?;
        if let Some(ForInit::Declare(declaration)) = &init {
            self.check_initial_values(declaration.kind, &declaration.declarators);
        }
        let test = self.expression_unless(";")?;
        self.expect(";")?;
        Ok(LoopHead::Counting { init, test, update: self.expression_unless(")")? })
    }

    fn expression_unless(&mut self, end: &str) -> Parse<Option<Expr>> {
        (!self.at(end)).then(|| self.expression()).transpose()
    }
}
