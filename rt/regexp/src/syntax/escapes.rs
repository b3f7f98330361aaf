//! What follows a `\`. Each function is given the place of that `\`.

use super::classes::Class;
use super::parser::Parser;
use super::{Assertion, Flags, Node, Reference, Result};
use crate::unicode::{self, CharSet, DIGITS, SPACES, WORD};

/// What may be escaped under the flags `u` and `v`.
const SIGNS: &str = "^$\\.*+?()[]{}|/";
const MEANINGLESS: &str = "this escape has no meaning under the flags `u` and `v`";

impl Parser<'_> {
    /// Outside a class.
    pub(super) fn atom_escape(&mut self, start: usize) -> Result<Node> {
        let (column, folding) = (self.cursor.column(start), self.flags.folding());
        if let Some(letter) = self.cursor.eat_if(|letter| matches!(letter, 'b' | 'B')) {
            let boundary = Assertion::WordBoundary { is_negated: letter == 'B', folding };
            return Ok(Node::Assertion(boundary, column));
        }
        if (self.is_strict() || self.groups.has_names) && self.cursor.eat("k") {
            return Ok(Node::Backreference(self.named_reference(start)?, folding, column));
        }
        if matches!(self.cursor.peek(), Some('1'..='9')) {
            match self.cursor.attempt(|cursor| self.groups.numbered(cursor.number(10, usize::MAX)?))
            {
                Some(group) => {
                    return Ok(Node::Backreference(Reference::Number(group), folding, column));
                }
                None if self.is_strict() => return self.fail(start, "no group has this number"),
                None => {}
            }
        }
        match self.class_escape(start)? {
            Some(class) => Ok(self.class_node(class)),
            None => self.character_escape(start).map(|code| self.letter(code)),
        }
    }

    /// `\d`, `\p{…}` and their kin, closed under the current folding.
    pub(super) fn class_escape(&mut self, start: usize) -> Result<Option<Class>> {
        let letters = if self.is_strict() { "dDsSwWpP" } else { "dDsSwW" };
        let Some(letter) = self.cursor.eat_if(|&letter| letters.contains(letter)) else {
            return Ok(None);
        };
        let expression = if matches!(letter, 'p' | 'P') {
            self.property_expression(start)?
        } else {
            String::new()
        };
        let key = (letter, expression, self.flags.folding());
        if let Some(class) = self.escapes.get(&key) {
            return Ok(Some(class.clone()));
        }
        let class = self.named_class(letter, &key.1, start)?;
        self.escapes.insert(key, class.clone());
        Ok(Some(class))
    }

    fn named_class(&self, letter: char, expression: &str, start: usize) -> Result<Class> {
        let (folding, last) = (self.flags.folding(), self.flags.last_character());
        let class = match letter.to_ascii_lowercase() {
            'd' => CharSet::of(DIGITS).into(),
            's' => CharSet::of(SPACES).into(),
            'w' => CharSet::of(WORD).into(),
            _ => self.property(expression, start)?,
        };
        match letter {
            'a'..='z' => Ok(class.folded(folding)),
            // Under `u` it matches whatever has a case without the property.
            'P' if self.flags.has(Flags::UNICODE) => {
                Ok(folding.close(class.set.complement(last)).into())
            }
            _ => self.complement(class.folded(folding), start),
        }
    }

    /// What stands between the braces of `\p{…}`.
    fn property_expression(&mut self, start: usize) -> Result<String> {
        let is_opened = self.cursor.eat("{");
        let next = || self.cursor.eat_if(|&c| c.is_ascii_alphanumeric() || matches!(c, '_' | '='));
        let expression: String = std::iter::from_fn(next).collect();
        if !is_opened || !self.cursor.eat("}") {
            return self.fail(start, "a property is written as in `\\p{L}` or `\\p{Script=Greek}`");
        }
        Ok(expression)
    }

    fn property(&self, expression: &str, start: usize) -> Result<Class> {
        let Some((set, strings)) = unicode::property(expression) else {
            return self.fail(start, "there is no such Unicode property");
        };
        if !strings.is_empty() && !self.flags.has(Flags::UNICODE_SETS) {
            return self.fail(start, "a property of strings needs the flag `v`");
        }
        Ok(Class {
            set,
            may_have_strings: !strings.is_empty(),
            strings: strings.into_iter().collect(),
        })
    }

    /// One character, inside a class.
    pub(super) fn member_escape(&mut self, start: usize) -> Result<u32> {
        let is_control = |next: char| next.is_ascii_digit() || next == '_';
        if self.cursor.eat("b") {
            Ok(8)
        } else if self.cursor.eat("-") {
            Ok('-'.into())
        } else if !self.is_strict()
            && let Some(next) = self.cursor.peek_at(1).filter(|&next| is_control(next))
            && self.cursor.eat("c")
        {
            self.cursor.at += 1;
            Ok(u32::from(next) % 32)
        } else {
            self.character_escape(start)
        }
    }

    fn character_escape(&mut self, start: usize) -> Result<u32> {
        let is_strict = self.is_strict();
        let cursor = &mut self.cursor;
        let code = cursor.character().ok_or(cursor.error(start, "`\\` escapes nothing"))?;
        let letter = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        let meaning = match letter {
            't' => Some(9),
            'n' => Some(10),
            'v' => Some(11),
            'f' => Some(12),
            'r' => Some(13),
            'c' if let Some(next) = cursor.eat_if(char::is_ascii_alphabetic) => {
                Some(u32::from(next) % 32)
            }
            'c' if !is_strict => {
                cursor.at -= 1;
                Some('\\'.into())
            }
            '0' if !cursor.peek().is_some_and(|next| next.is_ascii_digit()) => Some(0),
            '0'..='7' if !is_strict => {
                cursor.at -= 1;
                cursor.number(8, if letter < '4' { 3 } else { 2 })
            }
            'x' => cursor.hexadecimal(2),
            'u' if is_strict => cursor.code_point_escape(),
            'u' => cursor.hexadecimal(4),
            'k' if self.groups.has_names => return self.fail(start, "a class cannot hold `\\k`"),
            _ => SIGNS.contains(letter).then_some(code),
        };
        meaning.or((!is_strict).then_some(code)).ok_or(cursor.error(start, MEANINGLESS))
    }
}
