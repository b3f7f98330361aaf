//! The reader. Plain transitions between short, known words take a path of their own.

use std::borrow::Cow;

use super::NAMES_KEY;
use super::formula::Formulas;
use super::tokens::{short_word, words};
use crate::bits::StateSet;
use crate::format::word_map::WordMap;
use crate::format::{MAX_WARNINGS, Warning, excerpt, line_at};
use crate::lists::Lists;
use crate::{Automaton, Builder, Error, Label, Literal, Names, Result, StateId};

type Parsed<T> = std::result::Result<T, String>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Explicit,
    Bits,
}

/// What `%Initial` or `%Final` says: these states, or all but some.
#[derive(Default)]
struct Selection {
    listed: Vec<StateId>,
    all_but: Option<StateSet>,
}

#[derive(Default)]
struct Reader {
    kind: Option<Kind>,
    builder: Builder,
    states: WordMap<StateId>,
    tokens: Lists<u8>,
    true_names: Vec<Literal>,
    labels: WordMap<Label>,
    formulas: Formulas,
    initial: Option<Selection>,
    finals: Option<Selection>,
    /// Of the latest line.
    unknown_key: Option<String>,
}

pub(in crate::format) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let mut reader = Reader::default();
    reader.builder.reserve(text.len() / 12);
    let mut offset = 0;
    while offset < text.len() {
        if reader.kind == Some(Kind::Explicit) {
            offset += reader.plain_transitions(&text.as_bytes()[offset..]);
        }
        let (line, length) = logical_line(&text[offset..]);
        reader.line(line.trim_ascii()).map_err(|c| Error::malformed(line_at(text, offset), c))?;
        if let Some(key) = reader.unknown_key.take().filter(|_| warnings.len() < MAX_WARNINGS) {
            let warning = format!("the key {key} is unknown, so its line is ignored");
            warnings.push(Warning { line: line_at(text, offset), text: warning });
        }
        offset += length;
    }
    reader.finish(text, warnings)
}

/// The first line, joined with those that a `\` at its end continues it with, and their length.
fn logical_line(text: &str) -> (Cow<'_, str>, usize) {
    let (mut joined, mut length) = (String::new(), 0);
    while length < text.len() {
        let rest = &text[length..];
        let line = memchr::memchr(b'\n', rest.as_bytes()).map_or(rest, |end| &rest[..=end]);
        length += line.len();
        match line.trim_ascii_end().strip_suffix('\\') {
            Some(start) if !line.starts_with('#') => joined.extend([start, " "]),
            _ if joined.is_empty() => return (Cow::Borrowed(line), length),
            _ => return (Cow::Owned(joined + line), length),
        }
    }
    (Cow::Owned(joined), length)
}

impl Reader {
    /// Reads lines for as long as they are plain, and returns their length.
    fn plain_transitions(&mut self, text: &[u8]) -> usize {
        let mut done = 0;
        while let Some(length) = self.plain_transition(&text[done..]) {
            done += length;
        }
        done
    }

    #[inline(always)]
    fn plain_transition(&mut self, line: &[u8]) -> Option<usize> {
        let mut at = 0;
        let mut word = |end: u8| {
            let (word, length) = short_word(line.get(at..)?)?;
            at += length + 1;
            (line[at - 1] == end).then_some(word)
        };
        let (source, symbol, target) = (word(b' ')?, word(b' ')?, word(b'\n')?);
        if matches!(line[0], b'#' | b'%' | b'@') || line[at - 2] == b'\\' {
            return None;
        }
        let label = self.labels.get_short(symbol)?;
        let (source, target) = (self.short_state(source)?, self.short_state(target)?);
        self.builder.transition(source, label, target);
        Some(at)
    }

    #[inline(always)]
    fn short_state(&mut self, word: u64) -> Option<StateId> {
        self.states.get_short(word).or_else(|| {
            let bytes = word.to_le_bytes();
            self.unfamiliar_state(str::from_utf8(&bytes).ok()?.trim_end_matches('\0')).ok()
        })
    }

    #[inline]
    fn state(&mut self, word: &str) -> Parsed<StateId> {
        self.states.get(word).map_or_else(|| self.unfamiliar_state(word), Ok)
    }

    fn unfamiliar_state(&mut self, word: &str) -> Parsed<StateId> {
        // Two spellings of one name, such as ε and λ, are one state.
        let is_plain = word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let respelt = (!is_plain || word.is_empty()).then(|| Literal::from_token(word).to_token());
        let word = respelt.as_deref().unwrap_or(word);
        let next = StateId::at(self.tokens.len());
        let state = self.states.get_or_insert(word, || next);
        if state == next {
            self.tokens.extend(word.bytes());
            self.tokens.close().map_err(|limit| limit.to_string())?;
        }
        Ok(state)
    }

    fn label(&mut self, word: &str) -> Label {
        self.labels.get_or_insert(word, || self.builder.symbol(Literal::from_token(word)))
    }

    fn line(&mut self, line: &str) -> Parsed<()> {
        match (line.bytes().next(), self.kind) {
            (None | Some(b'#'), _) => Ok(()),
            (Some(b'@'), None) => self.heading(line),
            (Some(b'@'), Some(_)) => Err("a second automaton starts here: a file holds one".into()),
            (_, None) => Err(format!("expected `@NFA-explicit`, found {}", excerpt(line))),
            (Some(b'%'), _) => self.key(line),
            (_, Some(Kind::Explicit)) => self.explicit_transition(line),
            (_, Some(Kind::Bits)) => self.bits_transition(line),
        }
    }

    fn heading(&mut self, line: &str) -> Parsed<()> {
        self.kind = Some(match line {
            "@NFA" | "@DFA" | "@NFA-explicit" | "@DFA-explicit" => Kind::Explicit,
            "@NFA-bits" | "@DFA-bits" => Kind::Bits,
            _ => {
                let known = "@NFA, @NFA-explicit and @NFA-bits";
                return Err(format!("{} is not supported, only {known}", excerpt(line)));
            }
        });
        Ok(())
    }

    fn key(&mut self, line: &str) -> Parsed<()> {
        let words = words(line)?;
        let (key, values) = (words[0].0.as_ref(), &words[1..]);
        let mut texts = values.iter().map(|(word, _)| word.as_ref());
        let is_explicit = self.kind == Some(Kind::Explicit);
        match key {
            "%Initial" => self.initial = Some(self.selection(values, |r| &mut r.initial)?),
            "%Final" => self.finals = Some(self.selection(values, |r| &mut r.finals)?),
            "%States" | "%States-enum" => texts.try_for_each(|word| self.state(word).map(drop))?,
            "%Alphabet" | "%Alphabet-enum" if is_explicit => texts.for_each(|w| _ = self.label(w)),
            "%Epsilon" if is_explicit => {
                for word in texts {
                    let label = self.labels.get_or_insert(word, || Label::EPSILON);
                    self.builder.make_epsilon(label);
                }
            }
            "%Epsilon" => return Err("%Epsilon is not supported in @NFA-bits".into()),
            NAMES_KEY => self.true_names.extend(texts.map(Literal::from_token)),
            _ if ["%Alphabet", "%States", "%Name"].iter().any(|known| key.starts_with(known)) => {}
            _ => self.unknown_key = Some(excerpt(key)),
        }
        Ok(())
    }

    /// Adds a list of states, a disjunction of states or a conjunction of negated ones to `earlier`.
    fn selection(
        &mut self,
        words: &[(Cow<'_, str>, bool)],
        earlier: fn(&mut Self) -> &mut Option<Selection>,
    ) -> Parsed<Selection> {
        let mut selection = earlier(self).take().unwrap_or_default();
        let (mut negated, mut has_and) = (false, false);
        for (word, is_quoted) in words {
            if *is_quoted {
                selection.listed.push(self.state(word)?);
                continue;
            }
            for piece in word.split_inclusive(['&', '|', '!', '(', ')']) {
                match piece.trim_end_matches(['&', '|', '!', '(', ')']) {
                    "" | "\\false" => {}
                    "\\true" => _ = selection.all_but.get_or_insert_default(),
                    name if std::mem::take(&mut negated) => {
                        selection.all_but.get_or_insert_default().insert(self.state(name)?);
                    }
                    name => selection.listed.push(self.state(name)?),
                }
                if negated && piece.ends_with('(') {
                    return Err("a negated bracket is not supported in a formula of states".into());
                }
                negated ^= piece.ends_with('!');
                has_and |= piece.ends_with('&');
            }
        }
        if has_and && selection.listed.len() > 1 {
            return Err("a conjunction of states needs an alternating automaton".into());
        }
        if has_and && !selection.listed.is_empty() {
            selection.all_but = None;
        }
        Ok(selection)
    }

    fn explicit_transition(&mut self, line: &str) -> Parsed<()> {
        let [(source, _), (symbol, is_quoted), (target, _)] = &words(line)?[..] else {
            return Err(format!("{} is no transition `from symbol to`", excerpt(line)));
        };
        let is_epsilon = symbol == "()" && !is_quoted;
        let label = if is_epsilon { Label::EPSILON } else { self.label(symbol) };
        let (source, target) = (self.state(source)?, self.state(target)?);
        self.builder.transition(source, label, target);
        Ok(())
    }

    fn bits_transition(&mut self, line: &str) -> Parsed<()> {
        let is_blank = |byte: u8| byte.is_ascii_whitespace();
        let ends = line.bytes().position(is_blank).zip(line.bytes().rposition(is_blank));
        let is_name = |word: &str| !word.bytes().any(|byte| b"&|!()".contains(&byte));
        let Some((first, last)) = ends.filter(|&(a, b)| a < b && is_name(&line[b + 1..])) else {
            return Err(format!("{} is no transition `from formula to`", excerpt(line)));
        };
        let label = self.formulas.label(line[first..last].trim_ascii(), &mut self.builder)?;
        let source = self.state(line[..first].trim_matches('"'))?;
        let target = self.state(line[last + 1..].trim_matches('"'))?;
        self.builder.transition(source, label, target);
        Ok(())
    }

    fn finish(mut self, text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
        let last_line = || line_at(text, text.trim_end().len());
        let fault = |cause| Error::malformed(last_line(), cause);
        let count = self.tokens.len();
        // Mata itself leaves out a key that would list no state.
        if self.initial.is_none() && !text.starts_with("@NFA-explicit\n%Alphabet-auto\n") {
            return Err(fault("the file ends without %Initial"));
        }
        if self.initial.is_none() || self.finals.is_none() {
            let key = if self.initial.is_none() { "%Initial" } else { "%Final" };
            let text = format!("the file ends without {key}, so no word is accepted");
            warnings.push(Warning { line: last_line(), text });
        }
        let states = |selection: Option<Selection>| selection.unwrap_or_default().states(count);
        states(self.initial).for_each(|state| self.builder.set_initial(state));
        states(self.finals).for_each(|state| self.builder.set_final(state));
        if self.kind == Some(Kind::Bits) {
            self.formulas.define_labels(&mut self.builder)?;
        }
        if self.true_names.is_empty() {
            return self.builder.build(count, Names::tokens(self.tokens));
        }
        let mut distinct = self.true_names.clone();
        distinct.sort();
        distinct.dedup();
        if distinct.len() != count || self.true_names.len() != count {
            return Err(fault("%State-names does not give each state a name of its own"));
        }
        self.builder.build(count, Names::literals(self.true_names))
    }
}

impl Selection {
    fn states(self, count: usize) -> impl Iterator<Item = StateId> {
        let rest = self.all_but.into_iter().flat_map(move |excluded| {
            (0..count).map(StateId::at).filter(move |&state| !excluded.contains(state))
        });
        self.listed.into_iter().chain(rest)
    }
}
