//! Names, and the words that cannot be names.

use super::{Parse, Parser};
use crate::base::source::Span;
use crate::syntax::ast::{Ident, Name};
use crate::syntax::lexer::{Token, TokenKind};

#[rustfmt::skip]
pub(super) fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "break" | "case" | "catch" | "class" | "const" | "continue" | "debugger" | "default"
            | "delete" | "do" | "else" | "enum" | "export" | "extends" | "false" | "finally"
            | "for" | "function" | "if" | "import" | "in" | "instanceof" | "let" | "new" | "null"
            | "return" | "super" | "switch" | "this" | "throw" | "true" | "try" | "typeof" | "var"
            | "void" | "while" | "with" | "yield"
    )
}

/// Words that strict mode keeps for itself, though they start nothing.
fn is_reserved(word: &str) -> bool {
    matches!(
        word,
        "implements" | "interface" | "package" | "private" | "protected" | "public" | "static"
    )
}

/// Whether the token is a word that starts no construct of its own.
pub(super) fn is_name(token: &Token) -> bool {
    token.word().is_some() && !is_keyword(token.text)
}

impl Parser<'_> {
    pub(super) fn ident(&mut self, name: impl Into<Name>, span: Span) -> Ident {
        Ident { id: self.ids.fresh(), name: name.into(), span }
    }

    /// Any word, as after a dot.
    pub(super) fn word(&mut self) -> Parse<Ident> {
        let Some(name) = self.token.word().map(Name::from) else {
            return Err(self.expected("a name"));
        };
        let span = self.bump().span;
        Ok(self.ident(name, span))
    }

    /// A label, or a variable that is read.
    pub(super) fn name(&mut self) -> Parse<Ident> {
        if is_keyword(self.token.text) && (self.token.starts_line || self.is_looking_ahead) {
            return Err(self.expected("a name"));
        }
        let name = self.word()?;
        self.check_name(&name);
        Ok(name)
    }

    /// A variable that is declared.
    pub(super) fn binding_name(&mut self) -> Parse<Ident> {
        let name = self.name()?;
        self.check_writable(&name);
        Ok(name)
    }

    pub(super) fn check_name(&mut self, Ident { name, span, .. }: &Ident) {
        let allows = self.context.allows;
        if is_keyword(name) || is_reserved(name) || (&**name == "await" && !allows.await_as_name) {
            let title = format!("`{name}` is a reserved word");
            self.error_with_hint(*span, title, "choose another name");
        } else if &**name == "arguments" && !allows.arguments {
            self.error(*span, "a class field or static block has no `arguments`");
        }
    }

    pub(super) fn check_writable(&mut self, Ident { name, span, .. }: &Ident) {
        if matches!(&**name, "eval" | "arguments")
            || (self.has_additions() && &**name == "emptySet")
        {
            let title = format!("`{name}` cannot be declared or assigned to");
            self.error_with_hint(*span, title, "choose another name");
        }
    }

    /// Takes `#name` if it comes next.
    pub(super) fn private_name(&mut self) -> Option<Ident> {
        let TokenKind::Private(name) = self.token.kind.clone() else { return None };
        let span = self.bump().span;
        Some(self.ident(name, span))
    }

    /// Takes a `#name` that some class around it must declare.
    pub(super) fn private_use(&mut self) -> Option<Ident> {
        let name = self.private_name()?;
        if !self.context.is_orphan {
            self.private_uses.push(name.clone());
        }
        Some(name)
    }
}
