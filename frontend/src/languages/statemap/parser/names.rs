//! Names, keywords and types.

use super::*;
use crate::base::diagnostic::closest;
use crate::languages::statemap::syntax::START;

/// Besides the names of types, these are keywords in any letter case.
const KEYWORDS: [&str; 5] = ["stack", MAIN, "return", "true", "false"];

pub(super) fn is_keyword(word: &str) -> bool {
    Type::named(word).is_some()
        || KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
        || ["DFA", "EOS", START].contains(&word)
}

impl Parser<'_> {
    /// Whether the next token is this word, in any letter case.
    pub(super) fn is_at_word(&self, word: &str) -> bool {
        self.peek(0).text.eq_ignore_ascii_case(word)
    }

    fn name(&mut self, of: &str, is_reserved: impl Fn(&str) -> bool) -> Parse<Word> {
        if self.peek(0).kind != TokenKind::Word {
            return Err(self.expected(&format!("the name of {of}"), None));
        }
        let word = self.word();
        if is_reserved(&word.text) {
            let title = format!("`{}` is a keyword, so it cannot name {of}", word.text);
            self.report(Diagnostic::error(word.span, title));
        }
        Ok(word)
    }

    pub(super) fn new_name(&mut self) -> Parse<Word> {
        self.name("a variable", is_keyword)
    }

    pub(super) fn dfa_name(&mut self) -> Parse<Word> {
        match self.is_at_word(MAIN) {
            true => Ok(Word { text: MAIN.into(), span: self.bump() }),
            false => self.name("a DFA", is_keyword),
        }
    }

    /// A node's name is never mistaken for anything else, so `String` or `true` can be one.
    pub(super) fn node_name(&mut self) -> Parse<Word> {
        self.name("a node", |word| {
            let is_usual_spelling = word == "DFA" || !word.contains(char::is_uppercase);
            is_keyword(word) && is_usual_spelling && ![START, "true", "false"].contains(&word)
        })
    }

    /// `map` is no keyword.
    pub(super) fn is_at_type(&self) -> bool {
        Type::named(self.peek(0).text).is_some()
            || self.is_at_word("stack")
            || (self.is_at_word("map") && self.peek(1).text == "<")
    }

    pub(super) fn ty(&mut self) -> Parse<Type> {
        let ty = self.result_type()?;
        if ty == Type::Void {
            let error = Diagnostic::error(self.previous, "only a DFA can have the type `void`");
            self.report(error);
        }
        Ok(ty)
    }

    pub(super) fn result_type(&mut self) -> Parse<Type> {
        if let Some(ty) = Type::named(self.peek(0).text) {
            self.bump();
            return Ok(ty);
        }
        let is_map = self.is_at_word("map");
        if !is_map && !self.is_at_word("stack") {
            return Err(self.unknown_type());
        }
        self.bump();
        if !self.take("<") {
            let hint = "say what it holds, as in `stack<int>` or `map<string, int>`";
            return Err(self.expected("`<`", Some(hint)));
        }
        let start = self.peek(0).span;
        let first = self.nested(Self::ty)?;
        let ty = if is_map {
            if first.is_collection() {
                let title = format!("the key of a map cannot be {}", first.described());
                self.report(Diagnostic::error(start.to(self.previous), title));
            }
            self.expect(",")?;
            Type::Map(first.into(), self.nested(Self::ty)?.into())
        } else {
            Type::Stack(first.into())
        };
        self.expect(">")?;
        Ok(ty)
    }

    pub(super) fn unknown_type(&mut self) -> Failed {
        let names = Type::NAMES.map(|(name, _)| name).into_iter().chain(["stack", "map"]);
        let hint = match closest(self.peek(0).text, names) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "the types are `int`, `float`, `double`, `boolean`, `char`, `string`, \
                     `stack<T>` and `map<K, V>`"
                .to_owned(),
        };
        self.expected("a type", Some(&hint))
    }
}
