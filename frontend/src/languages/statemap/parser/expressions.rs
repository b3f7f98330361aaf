//! Expressions.

use super::names::is_keyword;
use super::*;
use crate::languages::statemap::syntax::{Expr, ExprKind, Operator};
use crate::syntax::ast::{BinaryOp, LogicalOp};

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Any,
    Or,
    And,
    Not,
    Equality,
    Order,
    Sum,
    Product,
}

fn operator(symbol: &str) -> Option<(Level, Operator)> {
    use Operator::{Arithmetic, Equality, Logical, Order};
    Some(match symbol {
        "||" => (Level::Or, Logical(LogicalOp::Or)),
        "&&" => (Level::And, Logical(LogicalOp::And)),
        "==" => (Level::Equality, Equality(BinaryOp::StrictEq)),
        "!=" => (Level::Equality, Equality(BinaryOp::StrictNe)),
        "<" | "<-" => (Level::Order, Order(BinaryOp::Lt)),
        "<=" => (Level::Order, Order(BinaryOp::Le)),
        ">" => (Level::Order, Order(BinaryOp::Gt)),
        ">=" => (Level::Order, Order(BinaryOp::Ge)),
        "+" => (Level::Sum, Arithmetic(BinaryOp::Add)),
        "-" => (Level::Sum, Arithmetic(BinaryOp::Sub)),
        "*" => (Level::Product, Arithmetic(BinaryOp::Mul)),
        "/" => (Level::Product, Arithmetic(BinaryOp::Div)),
        "%" => (Level::Product, Arithmetic(BinaryOp::Rem)),
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn expr(&mut self) -> Parse<Expr> {
        self.tighter_than(Level::Any)
    }

    /// Makes an expression that starts at `start`, and ends with the last token taken.
    fn finish(&mut self, start: Span, kind: ExprKind) -> Parse<Expr> {
        let tallest = |exprs: &[Expr]| exprs.iter().map(|it| it.height).max().unwrap_or(0);
        let height = 1 + match &kind {
            ExprKind::Negate(operand) | ExprKind::Not(operand) => operand.height,
            ExprKind::Binary { left, right, .. } => left.height.max(right.height),
            ExprKind::Call(_, args) => tallest(args),
            ExprKind::Method(object, _, args) => object.height.max(tallest(args)),
            _ => 0,
        };
        if height > MAX_NESTING {
            return Err(self.too_deep(self.previous));
        }
        Ok(Expr { kind, span: start.to(self.previous), height })
    }

    fn tighter_than(&mut self, floor: Level) -> Parse<Expr> {
        self.nested(|this| {
            let start = this.peek(0).span;
            let mut left = this.unary(floor)?;
            while let Some((level, op)) = operator(this.peek(0).text).filter(|it| it.0 > floor) {
                let symbol = this.symbol();
                let right = Box::new(this.tighter_than(level)?);
                left =
                    this.finish(start, ExprKind::Binary { op, symbol, left: left.into(), right })?;
            }
            Ok(left)
        })
    }

    /// Of the `<-` in `x<-1`, it takes only the `<`.
    fn symbol(&mut self) -> Word {
        if !self.is_at("<-") {
            return self.word();
        }
        let token = &mut self.tokens[self.at];
        let span = Span { end: token.span.start + 1, ..token.span };
        (token.text, token.span.start) = ("-", span.end);
        Word { text: "<".into(), span }
    }

    fn unary(&mut self, floor: Level) -> Parse<Expr> {
        let start = self.peek(0).span;
        let kind = if self.take("!") {
            ExprKind::Not(self.tighter_than(floor.max(Level::Not))?.into())
        } else if !self.take("-") {
            return self.methods();
        } else if self.peek(0).kind == TokenKind::Int {
            self.int("-")
        } else {
            ExprKind::Negate(self.tighter_than(Level::Product)?.into())
        };
        self.finish(start, kind)
    }

    fn methods(&mut self) -> Parse<Expr> {
        let start = self.peek(0).span;
        let mut object = self.primary()?;
        while self.take(".") {
            if self.peek(0).kind != TokenKind::Word {
                return Err(self.expected("the name of a method", None));
            }
            let name = self.word();
            if !self.take("(") {
                let error = Diagnostic::error(name.span, "a method is called with parentheses");
                return Err(self.report(error.with_hint(format!("write `{}()`", name.text))));
            }
            let args = self.list(Self::expr)?;
            object = self.finish(start, ExprKind::Method(object.into(), name, args))?;
        }
        Ok(object)
    }

    fn primary(&mut self) -> Parse<Expr> {
        let Token { kind, text, span } = self.peek(0).clone();
        let is_call = self.peek(1).text == "(";
        let kind = match kind {
            TokenKind::Int => self.int(""),
            TokenKind::Float(number) => self.constant(ExprKind::Float(number)),
            TokenKind::Char(c) => self.constant(ExprKind::Char(c)),
            TokenKind::String(text) => self.constant(ExprKind::String(text)),
            _ if self.is_at_word("true") => self.constant(ExprKind::Boolean(true)),
            _ if self.is_at_word("false") => self.constant(ExprKind::Boolean(false)),
            _ if self.take("EOS") => ExprKind::Eos,
            TokenKind::Word if is_call && (self.is_at_word(MAIN) || !is_keyword(text)) => {
                let name = self.dfa_name()?;
                self.bump();
                ExprKind::Call(name, self.list(Self::expr)?)
            }
            TokenKind::Word if !is_keyword(text) => ExprKind::Variable(self.word()),
            _ if self.take("(") => {
                let inner = self.expr()?;
                return Ok(Expr { span: span.to(self.expect(")")?), ..inner });
            }
            _ => {
                let hint = (text == "+").then_some("StateMap has no `+` sign, and no `++`");
                return Err(self.expected("a value", hint));
            }
        };
        self.finish(span, kind)
    }

    fn constant(&mut self, kind: ExprKind) -> ExprKind {
        self.bump();
        kind
    }

    fn int(&mut self, sign: &str) -> ExprKind {
        let digits = self.word();
        ExprKind::Int(format!("{sign}{}", digits.text).parse().unwrap_or_else(|_| {
            let error = Diagnostic::error(digits.span, "this does not fit the 32 bits of an `int`");
            self.report(error.with_hint("add `.0` to make it a `float`"));
            0
        }))
    }
}
