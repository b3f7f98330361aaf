//! Functions, arrows and methods.

use super::context::{Allows, Awaiting, Ends, Lookahead};
use super::name::is_name;
use super::{Goal, Parse, Parser};
use crate::base::source::Span;
use crate::syntax::ast::{
    Expr, ExprKind, Function, FunctionKind, Ident, Mode, Param, Pattern, Stmt, StmtKind,
};
use crate::syntax::lexer::TokenKind;

/// What precedes a function's name and parameters.
#[derive(Clone, Copy, Debug)]
pub(super) struct Head {
    pub kind: FunctionKind,
    pub is_generator: bool,
    pub is_async: bool,
    pub start: Span,
}

impl Head {
    pub fn new(kind: FunctionKind, start: Span) -> Self {
        Self { kind, is_generator: false, is_async: false, start }
    }

    /// Whether a word or `*` has shown that a method follows.
    pub fn is_marked(self) -> bool {
        self.kind != FunctionKind::Method || self.is_generator || self.is_async
    }

    fn takes_await_as_name(self, goal: Goal) -> bool {
        goal == Goal::Script && !self.is_async
    }

    /// What its parameters allow.
    fn allows(self, outer: Allows, goal: Goal) -> Allows {
        let fresh = Allows { returning: true, ..Allows::default() };
        if self.kind == FunctionKind::Arrow {
            return Allows {
                await_as_name: outer.await_as_name && !self.is_async,
                arguments: outer.arguments,
                new_target: outer.new_target,
                super_member: outer.super_member,
                super_call: outer.super_call,
                ..fresh
            };
        }
        Allows {
            await_as_name: self.takes_await_as_name(goal),
            arguments: self.kind != FunctionKind::Initializer,
            new_target: true,
            super_member: self.kind != FunctionKind::Plain,
            super_call: self.kind == FunctionKind::DerivedConstructor,
            ..fresh
        }
    }
}

impl Parser<'_> {
    pub(super) fn at_function(&self) -> bool {
        self.at("function")
            || (self.at("async") && {
                let next = self.peek();
                next.text == "function" && !next.starts_line
            })
    }

    /// `function name(…) {…}`, where the name may be missing.
    pub(super) fn plain_function(&mut self) -> Parse<Function> {
        self.function_with_keyword(false)
    }

    pub(super) fn function_with_keyword(&mut self, is_declaration: bool) -> Parse<Function> {
        let mut head = Head::new(FunctionKind::Plain, self.token.span);
        head.is_async = self.eat("async");
        self.expect("function")?;
        head.is_generator = self.eat("*");
        let may_be_await = match is_declaration {
            true => self.context.allows.await_as_name,
            false => head.takes_await_as_name(self.goal),
        };
        let name = self.within(
            |context| context.allows.await_as_name = may_be_await,
            |parser| {
                (!parser.at("(") && !parser.at("{")).then(|| parser.binding_name()).transpose()
            },
        )?;
        self.function(head, name)
    }

    /// Reads an arrow function if one comes next.
    pub(super) fn arrow(&mut self) -> Parse<Option<Expr>> {
        if !self.at_arrow() {
            return Ok(None);
        }
        let mut head = Head::new(FunctionKind::Arrow, self.token.span);
        head.is_async = self.at("async") && self.peek().text != "=>";
        if head.is_async {
            self.bump();
        }
        let function = self.function(head, None)?;
        Ok(Some(self.finish(head.start, ExprKind::Function(Box::new(function)))))
    }

    fn at_arrow(&mut self) -> bool {
        if !self.at("(") && !is_name(&self.token) {
            return false;
        }
        let next = self.peek();
        let may_be_arrow = match self.token.text {
            "(" => is_name(&next) || matches!(next.text, ")" | "[" | "{" | "..."),
            _ if next.text == "=>" => return !next.starts_line,
            "async" => !next.starts_line && (next.text == "(" || is_name(&next)),
            _ => false,
        };
        may_be_arrow
            && self.looks_like(Lookahead::Arrow, |parser| {
                parser.eat("async");
                let (params, _) = parser.parameters()?;
                if !parser.context.ends.at_colon || params.iter().any(|param| param.ty.is_some()) {
                    parser.annotation()?;
                }
                Ok(parser.at("=>") && !parser.token.starts_line)
            })
    }

    pub(super) fn within_function<T>(
        &mut self,
        head: Head,
        read: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (first_label, goal) = (self.labels.len(), self.goal);
        self.within(
            |context| {
                context.allows = head.allows(context.allows, goal);
                context.first_label = first_label;
            },
            read,
        )
    }

    /// Reads from the parameters to the end of the body.
    pub(super) fn function(&mut self, head: Head, name: Option<Ident>) -> Parse<Function> {
        self.within_function(head, |parser| {
            let mut function = parser.bare_function(head, name);
            let omits_parameters = parser.is_overloading() && parser.at("{");
            if head.kind != FunctionKind::Arrow && !parser.at("(") && !omits_parameters {
                return Err(parser.expected("`(`"));
            }
            let start = parser.token.span;
            if !omits_parameters {
                (function.params, function.rest) = parser.parameters()?;
            }
            parser.check_accessor(&function, parser.span_from(start));
            function.result = parser.annotation()?;
            if head.kind == FunctionKind::Arrow {
                parser.expect("=>")?;
            }
            parser.context.allows.yielding = head.is_generator;
            parser.context.allows.awaiting = head.is_async.then_some(Awaiting::Function);
            parser.context.allows.await_as_name = head.takes_await_as_name(parser.goal);
            parser.function_body(&mut function)?;
            function.span = parser.span_from(head.start);
            Ok(function)
        })
    }

    /// A function with no parameters and no body yet.
    pub(super) fn bare_function(&mut self, head: Head, name: Option<Ident>) -> Function {
        Function {
            id: self.ids.fresh(),
            kind: head.kind,
            name,
            is_generator: head.is_generator,
            is_async: head.is_async,
            params: Vec::new(),
            rest: None,
            result: None,
            body: Vec::new(),
            says_strict: self.context.says_strict,
            span: head.start,
        }
    }

    /// A list in parentheses, or the lone name before `=>`.
    pub(super) fn parameters(&mut self) -> Parse<(Vec<Param>, Option<Param>)> {
        if !self.at("(") {
            let target = Pattern::Ident(self.binding_name()?);
            return Ok((vec![Param { target, ty: None, default: None }], None));
        }
        self.bracketed("(", ")", |parser| {
            let plain = |parser: &mut Self| {
                let param = parser.parameter()?;
                Ok(Param { default: parser.after("=", Self::assignment)?, ..param })
            };
            parser.list_with_rest(")", plain, Self::parameter)
        })
    }

    fn parameter(&mut self) -> Parse<Param> {
        Ok(Param { target: self.binding_pattern()?, ty: self.annotation()?, default: None })
    }

    fn check_accessor(&mut self, function: &Function, parameters: Span) {
        let title = match (function.kind, function.params.len(), &function.rest) {
            (FunctionKind::Getter, 0, None) | (FunctionKind::Setter, 1, None) => return,
            (FunctionKind::Getter, ..) => "a getter takes no parameter",
            (FunctionKind::Setter, ..) => "a setter takes exactly one parameter",
            _ => return,
        };
        self.error(parameters, title);
    }

    pub(super) fn function_body(&mut self, function: &mut Function) -> Parse<()> {
        let may_be_expression = function.kind == FunctionKind::Arrow
            || (function.kind == FunctionKind::Plain && self.has_additions());
        if may_be_expression && !self.at("{") {
            function.body = self.returned_expression()?;
            return Ok(());
        }
        let open = self.expect("{")?;
        self.context.ends = Ends::STATEMENT;
        let is_simple =
            |param: &Param| param.default.is_none() && matches!(param.target, Pattern::Ident(_));
        if let Some(span) = self.directives()
            && (function.rest.is_some() || !function.params.iter().all(is_simple))
        {
            let title = "`\"use strict\"` cannot follow defaults, patterns or `...` parameters";
            self.error_with_hint(span, title, "remove it, or move it to the top of the file");
        }
        function.says_strict = self.context.says_strict;
        function.body = self.list_until(&["}"], Self::list_item);
        self.close_block(open)
    }

    pub(super) fn returned_expression(&mut self) -> Parse<Vec<Stmt>> {
        let value = self.assignment()?;
        Ok(vec![Stmt { span: value.span, kind: StmtKind::Return(Some(value)) }])
    }

    /// Applies the directives that open a file or a function, without taking them, and tells
    /// where `"use strict"` is.
    pub(super) fn directives(&mut self) -> Option<Span> {
        let (mut use_strict, mut mode) = (None, None);
        let mut token = self.token.clone();
        while matches!(token.kind, TokenKind::String(_)) {
            let next = self.token_after(token.span);
            let continues = (next.kind == TokenKind::Punctuation
                && !matches!(next.text, "{" | "!" | "~" | "++" | "--"))
                || matches!(next.text, "in" | "instanceof");
            if !matches!(next.text, ";" | "}" | "") && (continues || !next.starts_line) {
                break;
            }
            match token.text.get(1..token.text.len() - 1) {
                Some("use strict") => {
                    self.context.says_strict = true;
                    use_strict = Some(token.span);
                }
                Some(directive @ ("use checked" | "use overloading")) if self.has_additions() => {
                    let wanted =
                        if directive == "use checked" { Mode::Checked } else { Mode::Overloading };
                    if mode.replace(wanted).is_some_and(|earlier| earlier != wanted) {
                        let title = "a file or function has only one operator mode";
                        let hint = "an inner function can have the other";
                        self.error_with_hint(token.span, title, hint);
                    }
                    self.context.mode = wanted;
                }
                _ => {}
            }
            token = if next.text == ";" { self.token_after(next.span) } else { next };
        }
        use_strict
    }
}
