//! Patterns: those that declare are read as such, those that assign are converted from literals.

use super::object::key_of;
use super::{Parse, Parser};
use crate::base::source::Span;
use crate::syntax::ast::{
    Element, Expr, ExprKind, Pattern, PatternElement, PatternProperty, Property, PropertyKey,
};

impl Parser<'_> {
    pub(super) fn binding_pattern(&mut self) -> Parse<Pattern> {
        let start = self.token.span;
        if self.at("[") {
            let (elements, rest) = self.bracketed("[", "]", |parser| {
                parser.list_with_rest("]", Self::array_binding, Self::binding_pattern)
            })?;
            Ok(Pattern::Array { elements, rest: rest.map(Box::new), span: self.span_from(start) })
        } else if self.at("{") {
            let (properties, rest) = self.bracketed("{", "}", |parser| {
                parser.list_with_rest("}", Self::property_binding, Self::binding_name)
            })?;
            let rest = rest.map(|name| Box::new(Pattern::Ident(name)));
            Ok(Pattern::Object { properties, rest, span: self.span_from(start) })
        } else {
            Ok(Pattern::Ident(self.binding_name()?))
        }
    }

    /// Items separated by commas, then perhaps `...rest`, up to `close`, which is left.
    pub(super) fn list_with_rest<T, R>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parse<T>,
        rest: impl FnOnce(&mut Self) -> Parse<R>,
    ) -> Parse<(Vec<T>, Option<R>)> {
        self.nested(|parser| {
            let mut items = Vec::new();
            while !parser.at(close) && !parser.at("...") {
                items.push(item(parser)?);
                parser.comma_unless(close)?;
            }
            let rest = parser.after("...", rest)?;
            if rest.is_some() && parser.at(",") {
                return Err(parser.rest_is_not_last(parser.token.span));
            }
            Ok((items, rest))
        })
    }

    fn rest_is_not_last(&mut self, comma: Span) -> super::Failed {
        self.error(comma, "nothing can follow the `...` that takes the rest")
    }

    fn array_binding(&mut self) -> Parse<Option<PatternElement>> {
        (!self.at(",")).then(|| self.binding_element()).transpose()
    }

    fn binding_element(&mut self) -> Parse<PatternElement> {
        let target = self.binding_pattern()?;
        Ok(PatternElement { target, default: self.after("=", Self::assignment)? })
    }

    fn property_binding(&mut self) -> Parse<PatternProperty> {
        if self.token.word().is_some() && self.peek().text != ":" {
            let name = self.binding_name()?;
            let (key, default) = (key_of(&name), self.after("=", Self::assignment)?);
            let value = PatternElement { target: Pattern::Ident(name), default };
            return Ok(PatternProperty { key, value });
        }
        let key = self.property_key()?;
        self.expect(":")?;
        Ok(PatternProperty { key, value: self.binding_element()? })
    }

    /// Checks the target of `+=` or `++`.
    pub(super) fn check_simple_target(&mut self, target: &Expr) -> bool {
        let hint = match &target.kind {
            ExprKind::Ident(name) => {
                self.check_writable(name);
                return true;
            }
            ExprKind::Member { .. } | ExprKind::SuperMember(_) => return true,
            ExprKind::Call { .. } if self.has_additions() => {
                "to compare, write `==`; to set a mapping's value, write `f(key, value)`"
            }
            ExprKind::OptionalChain(_) => "`?.` only reads",
            _ => "only a variable or a property can be; to compare, write `==`",
        };
        self.error_with_hint(target.span, "this cannot be assigned to", hint);
        false
    }

    pub(super) fn assignment_pattern(&mut self, target: Expr) -> Parse<Pattern> {
        let span = target.span;
        match target.kind {
            ExprKind::Array(elements) if !target.parenthesized => {
                self.array_pattern(elements, span)
            }
            ExprKind::Object(properties) if !target.parenthesized => {
                self.object_pattern(properties, span)
            }
            ExprKind::Set(members) if !target.parenthesized => {
                let properties = members.into_iter().map(|member| self.element_as_property(member));
                let properties = properties.collect::<Parse<_>>()?;
                self.object_pattern(properties, span)
            }
            _ => self.simple_pattern(target),
        }
    }

    fn simple_pattern(&mut self, target: Expr) -> Parse<Pattern> {
        if !self.check_simple_target(&target) {
            return Err(super::Failed);
        }
        Ok(match target.kind {
            ExprKind::Ident(name) => Pattern::Ident(name),
            _ => Pattern::Member(Box::new(target)),
        })
    }

    fn array_pattern(&mut self, literal: Vec<Option<Element>>, span: Span) -> Parse<Pattern> {
        let (mut elements, mut rest) = (Vec::new(), None);
        for element in literal {
            match element {
                None => elements.push(None),
                Some(Element { value, spread: true }) => {
                    self.check_rest_is_last(&value)?;
                    rest = Some(Box::new(self.assignment_pattern(value)?));
                }
                Some(Element { value, .. }) => elements.push(Some(self.pattern_element(value)?)),
            }
        }
        Ok(Pattern::Array { elements, rest, span })
    }

    fn object_pattern(&mut self, literal: Vec<Property>, span: Span) -> Parse<Pattern> {
        let (mut properties, mut rest) = (Vec::new(), None);
        for property in literal {
            let (key, value) = match property {
                Property::Value { key, value } => (key, value),
                Property::Prototype { key_span, value } => {
                    (PropertyKey::String("__proto__".into(), key_span), value)
                }
                Property::Spread(value) => {
                    self.check_rest_is_last(&value)?;
                    rest = Some(Box::new(self.simple_pattern(value)?));
                    continue;
                }
                Property::Method { key, .. } => {
                    return Err(self.error(key.span(), "a method cannot be assigned to"));
                }
            };
            self.unless_pattern.remove(&key.span().start);
            properties.push(PatternProperty { key, value: self.pattern_element(value)? });
        }
        Ok(Pattern::Object { properties, rest, span })
    }

    fn pattern_element(&mut self, element: Expr) -> Parse<PatternElement> {
        match element.kind {
            ExprKind::Assign { target, value } if !element.parenthesized => {
                Ok(PatternElement { target: *target, default: Some(*value) })
            }
            _ => Ok(PatternElement { target: self.assignment_pattern(element)?, default: None }),
        }
    }

    /// The tree does not record a trailing comma, so this looks at the text.
    fn check_rest_is_last(&mut self, rest: &Expr) -> Parse<()> {
        let mut next = self.token_after(rest.span);
        while next.text == ")" {
            next = self.token_after(next.span);
        }
        if next.text == "," { Err(self.rest_is_not_last(next.span)) } else { Ok(()) }
    }
}
