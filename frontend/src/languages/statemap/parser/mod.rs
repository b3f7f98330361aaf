//! Parses StateMap by recursive descent. After a fault it goes on with the next statement.

mod expressions;
mod names;
mod statements;

use super::lexer::{Token, TokenKind, tokenize};
use super::syntax::{Dfa, MAIN, Node, StmtKind, Variable, Word};
use super::types::Type;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{FileId, Span};
use crate::syntax::parser::{MAX_ERRORS, MAX_NESTING};

/// The DFAs are whole only if no diagnostic is an error.
pub fn parse(text: &str, file: FileId) -> (Vec<Dfa>, Vec<Diagnostic>) {
    let (tokens, diagnostics) = tokenize(text, file);
    let previous = Span::new(file, 0, 0);
    let mut parser = Parser { tokens, at: 0, previous, nesting: 0, errors: Vec::new() };
    let mut dfas = Vec::new();
    while !parser.is_at_end() {
        let first = parser.at;
        match parser.dfa() {
            Ok(dfa) => dfas.push(dfa),
            Err(Failed) => parser.skip_to_dfa(first),
        }
    }
    (dfas, [diagnostics, parser.errors].concat())
}

/// The construct could not be read, and that has been reported.
struct Failed;

type Parse<T> = Result<T, Failed>;

struct Parser<'s> {
    tokens: Vec<Token<'s>>,
    /// The next token to take.
    at: usize,
    /// The last token taken.
    previous: Span,
    nesting: u32,
    errors: Vec<Diagnostic>,
}

/// Tokens.
impl<'s> Parser<'s> {
    fn peek(&self, ahead: usize) -> &Token<'s> {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    fn is_at(&self, text: &str) -> bool {
        self.peek(0).text == text
    }

    fn is_at_end(&self) -> bool {
        self.peek(0).kind == TokenKind::End
    }

    fn bump(&mut self) -> Span {
        self.previous = self.peek(0).span;
        self.at += usize::from(!self.is_at_end());
        self.previous
    }

    fn word(&mut self) -> Word {
        Word { text: self.peek(0).text.into(), span: self.bump() }
    }

    fn take(&mut self, text: &str) -> bool {
        self.is_at(text).then(|| self.bump()).is_some()
    }

    fn expect(&mut self, text: &str) -> Parse<Span> {
        match self.take(text) {
            true => Ok(self.previous),
            false => Err(self.expected(&format!("`{text}`"), None)),
        }
    }

    /// The items up to a `)`, after its `(`.
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut items = Vec::new();
        while !self.take(")") {
            items.push(item(self)?);
            if !self.take(",") && !self.is_at(")") {
                return Err(self.expected("`,` or `)`", None));
            }
        }
        Ok(items)
    }
}

/// Faults.
impl Parser<'_> {
    fn report(&mut self, error: Diagnostic) -> Failed {
        let is_repeat = self.errors.last().is_some_and(|it| it.primary.span == error.primary.span);
        if !is_repeat && self.errors.len() <= MAX_ERRORS {
            self.errors.push(error);
        }
        Failed
    }

    fn expected(&mut self, what: &str, hint: Option<&str>) -> Failed {
        let Token { kind, text, span } = self.peek(0);
        let found = match kind {
            TokenKind::Invalid => return Failed,
            TokenKind::End => "the end of the file".to_owned(),
            TokenKind::String(_) => "a string".to_owned(),
            _ => format!("`{text}`"),
        };
        let span = if self.is_at_end() { self.previous } else { *span };
        let error = Diagnostic::error(span, format!("expected {what}, but found {found}"));
        self.report(Diagnostic { hint: hint.map(String::from), ..error })
    }

    fn too_deep(&mut self, span: Span) -> Failed {
        let title = format!("nesting is too deep: the limit is {MAX_NESTING} levels");
        self.report(Diagnostic::error(span, title).with_hint("keep a part of it in a variable"))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        if self.nesting >= MAX_NESTING {
            return Err(self.too_deep(self.previous));
        }
        self.nesting += 1;
        let result = parse(self);
        self.nesting -= 1;
        result
    }

    /// Goes to the heading of a DFA after the token `first`.
    fn skip_to_dfa(&mut self, first: usize) {
        self.at = first;
        while !self.is_at_end() && !["{", "}", ";"].iter().any(|text| self.take(text)) {
            self.bump();
        }
        let mut start = self.at;
        while !self.is_at_end() {
            if self.is_at("DFA") {
                self.at = start;
                return;
            }
            let ends_something = ["{", "}", ";"].contains(&self.peek(0).text);
            self.bump();
            if ends_something {
                start = self.at;
            }
        }
    }

    /// Goes past the next `;` or block, or up to the `}` that ends the present block.
    fn skip_statement(&mut self) {
        let mut depth = 0;
        while !(self.is_at_end() || self.is_at("DFA") || (depth == 0 && self.is_at("}"))) {
            let text = self.peek(0).text;
            depth += i32::from(text == "{") - i32::from(text == "}");
            self.bump();
            if depth == 0 && matches!(text, ";" | "}") {
                return;
            }
        }
    }
}

/// DFAs and nodes.
impl Parser<'_> {
    fn dfa(&mut self) -> Parse<Dfa> {
        const SHAPE: &str = "a program is a series of `TYPE DFA name(parameters) { … }`";
        let result = self.is_at_type().then(|| self.result_type()).transpose()?;
        if !self.take("DFA") {
            return Err(self.expected("`DFA`", Some(SHAPE)));
        }
        let name = self.dfa_name()?;
        if result.is_none() && &*name.text != MAIN {
            let error = Diagnostic::error(name.span, format!("`{}` has no type", name.text));
            self.report(error.with_hint("write the type of its result, or `void`, before `DFA`"));
        }
        self.expect("(")?;
        let params = self.list(|this| Ok(Variable { ty: this.ty()?, name: this.new_name()? }))?;
        let result = result.unwrap_or(Type::Void);
        let mut dfa = Dfa { name, result, params, setup: Vec::new(), nodes: Vec::new() };
        self.block(|this| this.member(&mut dfa))?;
        Ok(dfa)
    }

    /// Reads `{`, any number of items, and `}`.
    fn block(&mut self, mut item: impl FnMut(&mut Self) -> Parse<()>) -> Parse<()> {
        let opening = self.expect("{")?;
        while !self.take("}") {
            if self.is_at_end() || self.is_at("DFA") || self.peek(1).text == "DFA" {
                // A comment that never ends has hidden the `}`.
                let is_cut_off = self.tokens[self.at - 1].text.starts_with("/*");
                let error = Diagnostic::error(opening, "this `{` is never closed");
                return Err(if is_cut_off { Failed } else { self.report(error) });
            }
            if item(self).is_err() {
                self.skip_statement();
            }
        }
        Ok(())
    }

    fn member(&mut self, dfa: &mut Dfa) -> Parse<()> {
        if self.peek(1).text == "{" {
            let (name, mut body) = (self.node_name()?, Vec::new());
            self.block(|this| this.statement(&mut body))?;
            dfa.nodes.push(Node { name, body, closing_brace: self.previous });
            return Ok(());
        }
        let outside = |span| {
            Diagnostic::error(span, "only declarations and assignments can stand outside a node")
                .with_hint("a node is written `name { … }`, and has no parameters")
        };
        if self.peek(1).text == "(" {
            return Err(self.report(outside(self.peek(0).span)));
        }
        let first = dfa.setup.len();
        self.statement(&mut dfa.setup)?;
        for stmt in dfa.setup[first..].iter().filter(|it| !matches!(it.kind, StmtKind::Store(..))) {
            self.report(outside(stmt.span));
        }
        Ok(())
    }
}
