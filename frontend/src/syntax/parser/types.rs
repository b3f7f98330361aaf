//! The types of typed declarations, parameters and results.

use super::name::is_name;
use super::{Parse, Parser};
use crate::syntax::ast::{Type, TypeKind};

impl Parser<'_> {
    /// Reads `: Type` if it comes next.
    pub(super) fn annotation(&mut self) -> Parse<Option<Type>> {
        if !self.at(":") {
            return Ok(None);
        }
        let colon = self.bump().span;
        if !self.has_additions() {
            let hint = "typed declarations need a file named `.ajs`";
            return Err(self.error_with_hint(colon, "JavaScript has no types", hint));
        }
        self.ty().map(Some)
    }

    pub(super) fn ty(&mut self) -> Parse<Type> {
        let start = self.token.span;
        let mut kind = match TypeKind::built_in(self.token.text) {
            Some(kind) => {
                self.bump();
                kind
            }
            None if is_name(&self.token) => TypeKind::Class(self.name()?),
            None => return Err(self.expected("a type")),
        };
        if let TypeKind::Set(member) | TypeKind::List(member) = &mut kind
            && self.at_member_type()
        {
            self.bump();
            *member = Some(Box::new(self.nested(Self::ty)?));
        }
        let written = self.text(self.span_from(start));
        let hint = match self.token.text {
            "<" => format!("write `{written} of {}`", self.peek().text),
            "[" if self.peek().text == "]" => format!("write `List of {written}`"),
            _ => return Ok(Type { kind, span: self.span_from(start) }),
        };
        Err(self.error_with_hint(self.token.span, "a type has no brackets", hint))
    }

    /// In `for (s : Set of family)`, the `of` is the loop's.
    fn at_member_type(&self) -> bool {
        if !self.token.text.eq_ignore_ascii_case("of") || self.token.starts_line {
            return false;
        }
        let next = self.peek();
        let after = self.token_after(next.span).text;
        !self.context.ends.at_in || matches!(after, "of" | "in" | "=" | ";" | ",")
    }
}
