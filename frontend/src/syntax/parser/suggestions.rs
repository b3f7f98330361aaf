//! The message for a token that does not fit, with a guess at what was meant.

use super::cursor::closer;
use super::operator::{set_operator_words, set_word};
use super::{Failed, Parser};
use crate::base::diagnostic::{Diagnostic, closest};
use crate::base::source::Span;
use crate::syntax::ast::{Ident, TypeKind};
use crate::syntax::lexer::{Token, TokenKind};

const STATEMENT_WORDS: [&str; 13] = [
    "function", "return", "foreach", "while", "const", "class", "include", "throw", "switch",
    "let", "else", "for", "new",
];

impl Parser<'_> {
    /// Reports that the next token is not `wanted`.
    pub(super) fn expected(&mut self, wanted: &str) -> Failed {
        if self.is_looking_ahead || self.token.kind == TokenKind::Invalid {
            return Failed;
        }
        let found = match self.token.kind {
            TokenKind::End => "the end of the file".to_owned(),
            TokenKind::String(_) => "a string".to_owned(),
            _ if self.at("`") => "a template".to_owned(),
            _ => format!("`{}`", self.token.text),
        };
        let is_at_end = self.token.kind == TokenKind::End;
        let span = if is_at_end { self.previous } else { self.token.span };
        let mut error = Diagnostic::error(span, format!("expected {wanted}, found {found}"));
        error.hint = self.likely_slip(wanted);
        if let Some(&(open, mut at)) = self.open_brackets.last()
            && error.hint.is_none()
            && wanted.contains(closer(open))
        {
            if is_at_end && open == "{" {
                at = self.misaligned_block.unwrap_or(at);
            }
            error = error.with_secondary(at, format!("this `{open}` is still open"));
        }
        self.report(error);
        Failed
    }

    fn likely_slip(&self, wanted: &str) -> Option<String> {
        let (previous, next) = (self.text(self.previous), self.token.text);
        let after_operand = wanted.starts_with('`');
        if !self.has_additions() {
            let is_addition = (after_operand && set_word(next).is_some())
                || previous == "include"
                || (wanted == "`;`" && next == ":");
            return is_addition.then(|| "AutomatonJS syntax needs a file named `.ajs`".to_owned());
        }
        let before = self.lexer.source()[..self.previous.start as usize].trim_end();
        let hint = match (previous, next) {
            _ if before.ends_with("foreach") && previous != "(" => "write `foreach (x in S)`",
            (_, "and") if after_operand => "write `&&`",
            (_, "or") if after_operand => "write `||`",
            (_, "mod") if after_operand => "write `%`",
            (_, "not") if after_operand => "write `!`, as in `x !belongsTo S`",
            ("not", _) if after_operand => "write `!` for `not`",
            (_, "intersection" | "intersect") if after_operand => "did you mean `inter`?",
            (_, "subset" | "subseteq" | "includedIn") if after_operand => {
                "did you mean `subsetOf`?"
            }
            (_, "difference" | "diff" | "without") if after_operand => "did you mean `minus`?",
            ("def" | "fun" | "fn" | "func", _) if after_operand => {
                "a function starts with `function`"
            }
            ("if" | "while" | "for" | "foreach", _) if after_operand => {
                "the head goes in parentheses, as in `if (x > 0)` and `foreach (x in S)`"
            }
            ("then", _) if after_operand => "an `if` has no `then`",
            (_, "|") if !after_operand => "the size of a set is `S.card()`",
            _ if previous.ends_with('.') && next.starts_with('.') => {
                "a range is written `{1, ..., 5}`"
            }
            (":", "=") => "`=` assigns, and `name : Type = value` declares",
            ("<", ">") => "write `!=`",
            ("-", ">") => "a short function is written `x => x + 1`",
            (_, "else") => "this `else` has no `if`: look for a missing `{ }` or a stray `;`",
            _ if after_operand => return self.misspelling(previous, next),
            _ => return None,
        };
        Some(hint.to_owned())
    }

    /// Two words side by side: one may be a keyword or an operator with a letter wrong.
    fn misspelling(&self, previous: &str, next: &str) -> Option<String> {
        let is_word = self.token.kind == TokenKind::Word;
        if is_word && TypeKind::built_in(previous).is_some() && self.peek().text != "(" {
            return Some(format!("the type follows the name: `{next} : {previous}`"));
        }
        let operator =
            closest(next, set_operator_words()).filter(|_| is_word && !self.token.starts_line);
        let meant = operator.or_else(|| closest(previous, STATEMENT_WORDS))?;
        Some(format!("did you mean `{meant}`?"))
    }

    /// `int n = 3` is valid: it intersects a variable named `int` with 3.
    pub(super) fn check_type_before_name(&mut self, first: Span, operator: &Token) {
        let (ty, name) = (self.text(first), operator.text);
        if matches!(
            ty,
            "int" | "float" | "bool" | "Integer" | "Number" | "String" | "Set" | "Automaton"
        ) {
            let title = format!("`{name} =` is a set operator here, and declares nothing");
            let warning = Diagnostic::warning(first.to(operator.span), title);
            self.report(warning.with_hint(format!("the type follows the name: `{name} : {ty}`")));
        }
    }

    /// Reports `word (…) {`, where `word` is not the keyword that it looks like.
    pub(super) fn misspelt_head(&mut self, callee: &Ident) -> Failed {
        let hint = match (&*callee.name, closest(&callee.name, STATEMENT_WORDS)) {
            ("elseif" | "elif" | "elsif", _) => "write `else if`".to_owned(),
            ("foreach", _) if self.has_additions() => "write `foreach (x in S)`".to_owned(),
            ("foreach", _) => "AutomatonJS syntax needs a file named `.ajs`".to_owned(),
            (_, Some(meant)) => format!("did you mean `{meant}`?"),
            (name, None) => format!("to define a function, write `function {name}(…)`"),
        };
        self.error_with_hint(callee.span, format!("`{}` is not a keyword", callee.name), hint)
    }
}
