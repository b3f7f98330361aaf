//! Literals, names and parentheses.

use super::context::Ends;
use super::name::is_name;
use super::{Parse, Parser};
use crate::base::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Mode, Template};
use crate::syntax::lexer::TokenKind;

impl Parser<'_> {
    pub(super) fn primary(&mut self) -> Parse<Expr> {
        let start = self.token.span;
        let kind = match self.token.text {
            "(" => return Ok(Expr { parenthesized: true, ..self.parenthesized()? }),
            "[" => self.bracketed("[", "]", Self::list_literal)?,
            "{" => self.bracketed("{", "}", Self::brace_literal)?,
            "`" => ExprKind::Template(self.template(false)?),
            "/" | "/=" => self.regular_expression()?,
            "function" | "async" if self.at_function() => {
                ExprKind::Function(Box::new(self.plain_function()?))
            }
            "class" => ExprKind::Class(Box::new(self.nested(Self::class)?)),
            "let" if self.at_let_expression() => return self.let_expression(),
            "emptySet" if self.has_additions() => self.empty_set()?,
            "import" => self.import_expression()?,
            "@" => return Err(self.unsupported(start, "a decorator", "call the function instead")),
            _ if is_name(&self.token) => ExprKind::Ident(self.name()?),
            _ => self.simple_literal()?,
        };
        Ok(self.finish(start, kind))
    }

    fn simple_literal(&mut self) -> Parse<ExprKind> {
        if let Some(coefficient) = self.coefficient() {
            return Ok(ExprKind::Number(coefficient));
        }
        self.give_back_range_dot();
        let kind = match (&mut self.token.kind, self.token.text) {
            (TokenKind::Number(value), _) => ExprKind::Number(*value),
            (TokenKind::String(text), _) => ExprKind::String(std::mem::take(text)),
            (TokenKind::BigInt { digits, radix }, _) => {
                ExprKind::BigInt { digits: std::mem::take(digits), radix: *radix }
            }
            (_, "true") => ExprKind::Boolean(true),
            (_, "false") => ExprKind::Boolean(false),
            (_, "null") => ExprKind::Null,
            (_, "this") => ExprKind::This,
            _ => return Err(self.expected("an expression")),
        };
        self.bump();
        Ok(kind)
    }

    /// In a mode `0..10` is three tokens, where JavaScript reads `0.` and `.10`.
    fn give_back_range_dot(&mut self) {
        let end = self.token.span.end;
        if self.context.mode != Mode::Standard
            && matches!(self.token.kind, TokenKind::Number(_))
            && self.lexer.source().get(end as usize - 1..).is_some_and(|it| it.starts_with(".."))
        {
            self.token.span.end -= 1;
            self.lexer = self.lexer.from_offset(end - 1);
        }
    }

    fn empty_set(&mut self) -> Parse<ExprKind> {
        self.bump();
        if !self.at("(") {
            return Ok(ExprKind::EmptySet(None));
        }
        let member = |parser: &mut Self| (!parser.at(")")).then(|| parser.ty()).transpose();
        Ok(ExprKind::EmptySet(self.bracketed("(", ")", member)?))
    }

    /// Reads from a backquote, or from the `}` of a substitution, to the template's end.
    pub(super) fn template(&mut self, is_tagged: bool) -> Parse<Template> {
        let start = self.token.span;
        let mut template = Template { parts: Vec::new(), substitutions: Vec::new() };
        loop {
            let text = self.lexer.template_part();
            self.resume_after(self.token.span);
            let Some(text) = text else {
                let hint = "close it with a backquote";
                return Err(self.error_with_hint(start, "this template never ends", hint));
            };
            if let Some(error) = text.bad_escape.filter(|_| !is_tagged) {
                self.report(error);
            }
            template.parts.push(text.part);
            if text.is_last {
                return Ok(template);
            }
            self.open_brackets.push(("${", Span { start: self.previous.end - 2, ..self.previous }));
            let value = self.within(|context| context.ends = Ends::default(), Self::expression)?;
            template.substitutions.push(value);
            if !self.at("}") {
                return Err(self.expected("`}`"));
            }
            self.open_brackets.pop();
        }
    }

    pub(super) fn regular_expression(&mut self) -> Parse<ExprKind> {
        let start = self.token.span;
        if self.text(start) == self.token.text {
            self.lexer = self.lexer.from_offset(start.start + 1);
        }
        let literal = self.lexer.regular_expression();
        self.resume_after(start);
        let Some((pattern, flags)) = literal else {
            let title = "this regular expression never ends";
            return Err(self.error_with_hint(start, title, "close it with `/` on the same line"));
        };
        if !self.is_looking_ahead
            && let Err(why) = validate_regular_expression(pattern, flags)
        {
            self.error(self.previous, format!("invalid regular expression: {why}"));
        }
        Ok(ExprKind::RegExp { pattern: pattern.into(), flags: flags.into() })
    }
}

fn validate_regular_expression(pattern: &str, flags: &str) -> Result<(), String> {
    /// In a pattern this short the fault is seen at a glance.
    const SHORT: usize = 10;
    let source: Vec<u16> = pattern.encode_utf16().collect();
    match ajs_regexp::Syntax::parse(&source, ajs_regexp::Flags::parse(flags)?) {
        Ok(_) => Ok(()),
        Err(error) if source.len() <= SHORT => Err(error.cause.to_owned()),
        Err(error) => Err(error.to_string()),
    }
}
