//! Classes.

use foldhash::HashMap;

use super::context::Ends;
use super::function::Head;
use super::{Parse, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::syntax::ast::{Class, ClassMember, Function, FunctionKind, Name, PropertyKey};

/// A method's kind, and whether it is static.
type Method = (FunctionKind, bool);

impl Parser<'_> {
    /// The name may be missing.
    pub(super) fn class(&mut self) -> Parse<Class> {
        let start = self.expect("class")?;
        let is_named = !self.at("{") && !self.at("extends");
        let name = is_named.then(|| self.binding_name()).transpose()?;
        let extends = self.after("extends", Self::postfix)?;
        let (id, constructor, members) = (self.ids.fresh(), None, Vec::new());
        let mut class =
            Class { id, name, extends, constructor, members, mode: self.context.mode, span: start };
        let outer_uses = self.private_uses.len();
        let open = self.expect("{")?;
        self.within(
            |context| context.ends = Ends::STATEMENT,
            |parser| parser.list_until(&["}"], |parser| parser.class_member(&mut class)),
        );
        self.resolve_private_names(&class, outer_uses);
        self.close_block(open)?;
        class.span = self.span_from(start);
        Ok(class)
    }

    fn class_member(&mut self, class: &mut Class) -> Parse<()> {
        if self.eat(";") || (self.is_overloading() && self.eat(",")) {
            return Ok(());
        }
        let is_static = self.at("static") && !matches!(self.peek().text, "(" | "=" | ";" | "}");
        if is_static {
            self.bump();
        }
        if is_static && self.at("{") {
            class.members.push(ClassMember::StaticBlock(self.static_block()?));
            return Ok(());
        }
        let mut head = self.method_head();
        let key = match self.private_name() {
            Some(name) => PropertyKey::Private(name),
            None => self.property_key()?,
        };
        if self.is_overloading() && self.at(":") && !matches!(key, PropertyKey::Private(_)) {
            return self.class_property(class, key, is_static);
        }
        let is_method = self.at("(") || head.is_marked();
        self.check_member_name(&key, is_static, is_method, head);
        if !is_method {
            let init = self.field_value()?;
            class.members.push(ClassMember::Field { key, is_static, init });
        } else if key.is("constructor") && !is_static {
            head.kind = match class.extends {
                Some(_) => FunctionKind::DerivedConstructor,
                None => FunctionKind::Constructor,
            };
            if let Some(first) = class.constructor.replace(self.function(head, None)?) {
                let error = Diagnostic::error(key.span(), "a class has only one constructor");
                let first = Span { end: first.span.start + 1, ..first.span };
                self.report(error.with_secondary(first, "the first is here"));
            }
        } else {
            let function = self.function(head, None)?;
            class.members.push(ClassMember::Method { key, is_static, function });
        }
        Ok(())
    }

    fn check_member_name(
        &mut self,
        key: &PropertyKey,
        is_static: bool,
        is_method: bool,
        head: Head,
    ) {
        let title = match key {
            PropertyKey::Private(name) if &*name.name == "constructor" => {
                "a private member cannot be named `#constructor`"
            }
            _ if is_static && key.is("prototype") => "a static member cannot be named `prototype`",
            _ if key.is("constructor") && !is_method => "a field cannot be named `constructor`",
            _ if key.is("constructor") && !is_static && head.is_marked() => {
                "the constructor must be a plain method"
            }
            _ => return,
        };
        self.error(key.span(), title);
    }

    fn field_value(&mut self) -> Parse<Option<Function>> {
        if self.at(":") {
            let hint = "write `name = value`; only variables, parameters and results have types";
            return Err(self.error_with_hint(self.token.span, "a field has no `:`", hint));
        }
        let init = self.after("=", |parser| {
            parser.initializer(|parser, function| {
                function.body = parser.returned_expression()?;
                Ok(())
            })
        })?;
        self.semicolon()?;
        Ok(init)
    }

    fn static_block(&mut self) -> Parse<Function> {
        self.initializer(|parser, function| {
            parser.context.allows.returning = false;
            parser.context.allows.await_as_name = false;
            parser.function_body(function)
        })
    }

    pub(super) fn initializer(
        &mut self,
        body: impl FnOnce(&mut Self, &mut Function) -> Parse<()>,
    ) -> Parse<Function> {
        let head = Head::new(FunctionKind::Initializer, self.token.span);
        let mut function = self.bare_function(head, None);
        self.within_function(head, |parser| body(parser, &mut function))?;
        function.span = self.span_from(head.start);
        Ok(function)
    }

    /// Checks the class's private names for repeats, and settles the uses made inside it.
    fn resolve_private_names(&mut self, class: &Class, outer_uses: usize) {
        // For each name: where it is declared, and the accessor that may still join it.
        let mut declared: HashMap<&Name, (Span, Option<Method>)> = HashMap::default();
        for member in &class.members {
            let (name, this) = match member {
                ClassMember::Method { key: PropertyKey::Private(name), is_static, function } => {
                    (name, Some((function.kind, *is_static)))
                }
                ClassMember::Field { key: PropertyKey::Private(name), .. } => (name, None),
                _ => continue,
            };
            let twin = match this.filter(|_| !declared.contains_key(&name.name)) {
                Some((FunctionKind::Getter, is_static)) => Some((FunctionKind::Setter, is_static)),
                Some((FunctionKind::Setter, is_static)) => Some((FunctionKind::Getter, is_static)),
                _ => None,
            };
            if let Some((first, allowed)) = declared.insert(&name.name, (name.span, twin))
                && (allowed.is_none() || allowed != this)
            {
                let error =
                    Diagnostic::error(name.span, format!("`#{}` is declared twice", name.name));
                self.report(error.with_secondary(first, "first declared here"));
            }
        }
        let inner_uses = self.private_uses.split_off(outer_uses);
        let unsettled = inner_uses.into_iter().filter(|name| !declared.contains_key(&name.name));
        self.private_uses.extend(unsettled);
    }
}
