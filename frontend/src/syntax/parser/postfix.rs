//! Members, calls, `new` and `super`.

use super::{Dependency, DependencyKind, Parse, Parser};
use crate::syntax::ast::{Element, Expr, ExprKind, MemberKey, Specifier};

/// Whether a chain takes argument lists, or leaves the first to the `new` before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Calls {
    Taken,
    Left,
}

impl Parser<'_> {
    pub(super) fn postfix(&mut self) -> Parse<Expr> {
        self.member_chain(Calls::Taken)
    }

    fn member_chain(&mut self, calls: Calls) -> Parse<Expr> {
        let start = self.token.span;
        let mut expr = match self.token.text {
            "new" => self.new_expression()?,
            "super" => self.super_expression(calls)?,
            _ => self.primary()?,
        };
        let mut is_optional_chain = false;
        loop {
            let optional = self.eat("?.");
            is_optional_chain |= optional;
            if optional && calls == Calls::Left {
                return Err(self.error(self.previous, "`?.` cannot follow `new`"));
            }
            let kind = if self.at("(") && calls == Calls::Taken {
                let args = self.arguments()?;
                self.note_require(&expr, &args);
                ExprKind::Call { callee: Box::new(expr), args, optional }
            } else if self.at("`") {
                if is_optional_chain {
                    self.error(self.token.span, "a tagged template cannot follow `?.`");
                }
                ExprKind::TaggedTemplate { tag: Box::new(expr), template: self.template(true)? }
            } else if !optional && self.at("[") && self.is_overloading() {
                self.overloaded_read(expr)?
            } else if optional || self.at("[") || self.at(".") {
                let key = if optional && !self.at("[") { self.dotted_key()? } else { self.key()? };
                ExprKind::Member { object: Box::new(expr), key, optional }
            } else {
                break;
            };
            self.link()?;
            expr = self.finish(start, kind);
        }
        if is_optional_chain {
            expr = self.finish(start, ExprKind::OptionalChain(Box::new(expr)));
        }
        Ok(expr)
    }

    /// `.name` or `[value]`
    fn key(&mut self) -> Parse<MemberKey> {
        if self.eat(".") {
            return self.dotted_key();
        }
        Ok(MemberKey::Computed(Box::new(self.bracketed("[", "]", Self::expression)?)))
    }

    fn dotted_key(&mut self) -> Parse<MemberKey> {
        match self.private_use() {
            Some(name) => Ok(MemberKey::Private(name)),
            None => Ok(MemberKey::Name(self.word()?)),
        }
    }

    fn arguments(&mut self) -> Parse<Vec<Element>> {
        self.bracketed("(", ")", |parser| parser.comma_list(")", Self::element))
    }

    pub(super) fn element(&mut self) -> Parse<Element> {
        let spread = self.eat("...");
        Ok(Element { value: self.assignment()?, spread })
    }

    fn new_expression(&mut self) -> Parse<Expr> {
        let start = self.bump().span;
        if self.eat(".") {
            self.expect("target")?;
            if !self.context.allows.new_target {
                self.misplaced(self.span_from(start), "`new.target` stands only in a function");
            }
            return Ok(self.finish(start, ExprKind::NewTarget));
        }
        let callee = Box::new(self.nested(|parser| parser.member_chain(Calls::Left))?);
        let args = if self.at("(") { self.arguments()? } else { Vec::new() };
        Ok(self.finish(start, ExprKind::New { callee, args }))
    }

    fn super_expression(&mut self, calls: Calls) -> Parse<Expr> {
        let start = self.bump().span;
        if self.at("(") && calls == Calls::Taken {
            if !self.context.allows.super_call {
                let title = "`super(…)` stands only in the constructor of a class with `extends`";
                self.misplaced(start, title);
            }
            let args = self.arguments()?;
            self.calls_super = true;
            return Ok(self.finish(start, ExprKind::SuperCall(args)));
        }
        if !self.at(".") && !self.at("[") {
            return Err(self.expected("a member or a call after `super`"));
        }
        if !self.context.allows.super_member {
            self.misplaced(start, "`super` stands only in a method");
        }
        match self.key()? {
            MemberKey::Private(name) => {
                Err(self.error(name.span, "`super` has no private members"))
            }
            key => Ok(self.finish(start, ExprKind::SuperMember(key))),
        }
    }

    fn note_require(&mut self, callee: &Expr, args: &[Element]) {
        if let ExprKind::Ident(callee) = &callee.kind
            && &*callee.name == "require"
            && let [Element { value, spread: false }] = args
            && let ExprKind::String(path) = &value.kind
        {
            let specifier = Specifier { path: path.to_string().into(), span: value.span };
            self.dependencies.push(Dependency { kind: DependencyKind::Require, specifier });
        }
    }
}
