//! Object literals, and the keys and method heads that classes share with them.

use super::context::Lookahead;
use super::function::Head;
use super::{Parse, Parser};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::syntax::ast::{
    Element, Expr, ExprKind, FunctionKind, Ident, Pattern, Property, PropertyKey,
};
use crate::syntax::lexer::{Token, TokenKind};

fn starts_key(token: &Token) -> bool {
    token.text == "["
        || !matches!(token.kind, TokenKind::Punctuation | TokenKind::Invalid | TokenKind::End)
}

pub(super) fn key_of(name: &Ident) -> PropertyKey {
    PropertyKey::String((*name.name).into(), name.span)
}

impl Parser<'_> {
    /// Whether a `key: value`, a method or an accessor comes next, and so no member of a set.
    pub(super) fn at_property(&mut self) -> bool {
        if !starts_key(&self.token) {
            return self.at("*");
        }
        match self.peek().text {
            "," | "}" | "." => false,
            ":" => true,
            // `{function (x) {…}}` could be either, and JavaScript's reading holds.
            _ => self.looks_like(Lookahead::Property, |parser| {
                let head = parser.method_head();
                parser.property_key()?;
                if !parser.at(":") {
                    parser.within_function(head, Self::parameters)?;
                }
                Ok(parser.at(":") || parser.at("{"))
            }),
        }
    }

    /// Reads the rest of an object, whose first entries were read as if it were a set.
    pub(super) fn object_literal(&mut self, first: Vec<Element>) -> Parse<ExprKind> {
        let mut properties = Vec::new();
        for element in first {
            properties.push(self.element_as_property(element)?);
        }
        properties.extend(self.comma_list("}", Self::property)?);
        let prototypes = properties.iter().filter_map(|property| match property {
            Property::Prototype { key_span, .. } => Some(*key_span),
            _ => None,
        });
        for span in prototypes.skip(1) {
            self.error_unless_pattern(span, "`__proto__` is given twice");
        }
        Ok(ExprKind::Object(properties))
    }

    pub(super) fn element_as_property(&mut self, element: Element) -> Parse<Property> {
        let Element { value, spread } = element;
        let key = match &value.kind {
            _ if spread => return Ok(Property::Spread(value)),
            _ if value.parenthesized => None,
            ExprKind::Ident(name) => Some(key_of(name)),
            ExprKind::Assign { target, .. } => match &**target {
                Pattern::Ident(name) => {
                    self.error_unless_pattern(name.span, "a property is written `key: value`");
                    Some(key_of(name))
                }
                _ => None,
            },
            _ => None,
        };
        let Some(key) = key else {
            let hint = "braces hold either a set's members or an object's `key: value` pairs";
            return Err(self.error_with_hint(value.span, "this entry has no key", hint));
        };
        Ok(Property::Value { key, value })
    }

    fn error_unless_pattern(&mut self, span: Span, title: &str) {
        if !self.is_looking_ahead {
            self.unless_pattern.insert(span.start, Diagnostic::error(span, title));
        }
    }

    fn property(&mut self) -> Parse<Property> {
        if self.eat("...") {
            return Ok(Property::Spread(self.assignment()?));
        }
        if self.token.word().is_some() && matches!(self.peek().text, "," | "}" | "=") {
            let name = self.name()?;
            let span = name.span;
            let kind = match self.after("=", Self::assignment)? {
                Some(default) => {
                    self.check_writable(&name);
                    ExprKind::Assign { target: Pattern::Ident(name).into(), value: default.into() }
                }
                None => ExprKind::Ident(name),
            };
            let value: Expr = self.finish(span, kind);
            return self.element_as_property(Element { value, spread: false });
        }
        let head = self.method_head();
        let key = self.property_key()?;
        if self.at("(") || head.is_marked() {
            return Ok(Property::Method { key, function: Box::new(self.function(head, None)?) });
        }
        if !self.at(":") && !self.has_additions() && (self.at(",") || self.at("}")) {
            let hint = "a set literal needs a file named `.ajs`";
            return Err(self.error_with_hint(key.span(), "this key has no value", hint));
        }
        self.expect(":")?;
        let value = self.assignment()?;
        if key.is("__proto__") {
            return Ok(Property::Prototype { key_span: key.span(), value });
        }
        Ok(Property::Value { key, value })
    }

    /// Takes the `get`, `set`, `async` or `*` before a key.
    pub(super) fn method_head(&mut self) -> Head {
        let mut head = Head::new(FunctionKind::Method, self.token.span);
        if matches!(self.token.text, "get" | "set") && starts_key(&self.peek()) {
            let is_getter = self.bump().text == "get";
            head.kind = if is_getter { FunctionKind::Getter } else { FunctionKind::Setter };
            return head;
        }
        if self.at("async") {
            let next = self.peek();
            head.is_async = !next.starts_line && (starts_key(&next) || next.text == "*");
        }
        if head.is_async {
            self.bump();
        }
        head.is_generator = self.eat("*");
        head
    }

    /// Any key but a private one.
    pub(super) fn property_key(&mut self) -> Parse<PropertyKey> {
        let span = self.token.span;
        let key = match &self.token.kind {
            TokenKind::String(text) => PropertyKey::String(text.clone(), span),
            TokenKind::Number(value) => PropertyKey::Number(*value, span),
            TokenKind::BigInt { digits, radix } => {
                PropertyKey::String(in_decimal(digits, *radix).as_str().into(), span)
            }
            _ if self.at("[") => {
                let key = self.bracketed("[", "]", Self::assignment)?;
                return Ok(PropertyKey::Computed(Box::new(key)));
            }
            _ => match self.token.word() {
                Some(word) => PropertyKey::String(word.into(), span),
                None => return Err(self.expected("a property name")),
            },
        };
        self.bump();
        Ok(key)
    }
}

fn in_decimal(digits: &str, radix: u32) -> String {
    if radix == 10 {
        return digits.to_owned();
    }
    let mut lowest_first = vec![0];
    for mut carry in digits.chars().filter_map(|digit| digit.to_digit(radix)) {
        for digit in &mut lowest_first {
            carry += *digit * radix;
            (*digit, carry) = (carry % 10, carry / 10);
        }
        while carry > 0 {
            lowest_first.push(carry % 10);
            carry /= 10;
        }
    }
    lowest_first.iter().rev().filter_map(|&digit| char::from_digit(digit, 10)).collect()
}
