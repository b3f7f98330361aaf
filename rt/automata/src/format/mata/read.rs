//! The reader. Plain transitions between short, known words take a path of their own.

use super::formula::Formulas;
use super::keys::{
    EMPTY_MOVE, IMPLIED_FINAL, IMPLIED_MOVE, REFUSED_HEADING, STATE_NAMES, SYMBOL_NAMES,
};
use super::states::{Selection, States};
use super::tokens::{logical_line, short_word, words};
use crate::format::labels::{Lookalike, symbol_of};
use crate::format::warning::{MAX_WARNINGS, Warning, line_at};
use crate::format::word_map::WordMap;
use crate::literal::Literal;
use crate::model::{Automaton, Builder, Label, Names, StateId, StateSet};
use crate::util::{Error, HashMap, Result, excerpt};

type Parsed<T> = std::result::Result<T, String>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Explicit,
    Bits,
}

#[derive(Default)]
struct Reader {
    kind: Option<Kind>,
    builder: Builder,
    states: States,
    true_names: Vec<Literal>,
    labels: WordMap<Label>,
    formulas: Formulas,
    initial: Option<Selection>,
    finals: Option<Selection>,
    /// What is in the file only for Mata, in place of ε-transitions.
    implied: HashMap<(StateId, Label, StateId), ()>,
    implied_finals: StateSet,
    lookalike: Lookalike,
    /// Where the latest line starts.
    offset: usize,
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
        reader.offset = offset;
        reader.line(line.trim_ascii()).map_err(|c| Error::malformed(line_at(text, offset), c))?;
        if let Some(key) = reader.unknown_key.take().filter(|_| warnings.len() < MAX_WARNINGS) {
            let warning = format!("the key {key} is unknown, so its line is ignored");
            warnings.push(Warning { line: line_at(text, offset), text: warning });
        }
        offset += length;
    }
    reader.finish(text, warnings)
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
        if matches!(line[0], b'%' | b'@') || line[at - 2] == b'\\' {
            return None;
        }
        let label = self.labels.get_short(symbol)?;
        let (source, target) = (self.states.short(source)?, self.states.short(target)?);
        self.builder.transition(source, label, target);
        Some(at)
    }

    fn label(&mut self, word: &str) -> Label {
        self.labels.get_or_insert(word, || {
            self.lookalike.note(word, self.offset);
            self.builder.symbol(symbol_of(word))
        })
    }

    fn line(&mut self, line: &str) -> Parsed<()> {
        match (line.bytes().next(), self.kind) {
            (None, _) => Ok(()),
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
            "@NFA" | "@DFA" | "@NFA-explicit" | "@DFA-explicit" | REFUSED_HEADING => Kind::Explicit,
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
            "%Initial" => self.initial.get_or_insert_default().add(values, &mut self.states)?,
            "%Final" => self.finals.get_or_insert_default().add(values, &mut self.states)?,
            "%States" | "%States-enum" | "%States-marked" => {
                texts.try_for_each(|word| self.states.named(word).map(drop))?
            }
            "%Alphabet" | "%Alphabet-enum" if is_explicit => texts.for_each(|w| _ = self.label(w)),
            "%Epsilon" if is_explicit => {
                self.lookalike = Lookalike::Letters;
                for word in texts {
                    let label = self.labels.get_or_insert(word, || Label::EPSILON);
                    self.builder.make_epsilon(label);
                }
            }
            "%Epsilon" => return Err("%Epsilon is not supported in @NFA-bits".into()),
            STATE_NAMES => self.true_names.extend(texts.map(Literal::from_token)),
            SYMBOL_NAMES | EMPTY_MOVE | IMPLIED_MOVE | IMPLIED_FINAL if is_explicit => {
                self.exact_form(key, &texts.collect::<Vec<_>>())?;
            }
            _ if ["%Alphabet", "%States", "%Name"].iter().any(|known| key.starts_with(known)) => {}
            _ => self.unknown_key = Some(excerpt(key)),
        }
        Ok(())
    }

    /// Reads a key that restores what Mata has no spelling for.
    fn exact_form(&mut self, key: &str, values: &[&str]) -> Parsed<()> {
        let needs = |what: &str| Err(format!("{key} needs {what}"));
        match (key, values) {
            (SYMBOL_NAMES, _) if values.len().is_multiple_of(2) => {
                for &[word, printed] in values.as_chunks().0 {
                    if self.labels.get(word).is_some() {
                        return Err(format!("{key} must come before any use of {}", excerpt(word)));
                    }
                    let symbol = Literal::parse(printed)?;
                    self.labels.get_or_insert(word, || self.builder.symbol(symbol));
                }
            }
            (EMPTY_MOVE, [source, target]) => {
                let (source, target) = (self.states.named(source)?, self.states.named(target)?);
                self.builder.transition(source, Label::EPSILON, target);
            }
            (IMPLIED_MOVE, [source, symbol, target]) => {
                let (source, target) = (self.states.named(source)?, self.states.named(target)?);
                let label = self.label(symbol);
                self.implied.insert((source, label, target), ());
            }
            (IMPLIED_FINAL, _) => {
                for name in values {
                    self.implied_finals.insert(self.states.named(name)?);
                }
            }
            (SYMBOL_NAMES, _) => return needs("pairs `label symbol`"),
            (EMPTY_MOVE, _) => return needs("`from to`"),
            _ => return needs("`from symbol to`"),
        }
        Ok(())
    }

    fn explicit_transition(&mut self, line: &str) -> Parsed<()> {
        let [(source, _), (symbol, is_quoted), (target, _)] = &words(line)?[..] else {
            let advice = "a word with a space or a # needs quotes";
            return Err(format!("{} is no transition `from symbol to`; {advice}", excerpt(line)));
        };
        let is_epsilon = symbol == "()" && !is_quoted;
        let label = if is_epsilon { Label::EPSILON } else { self.label(symbol) };
        let (source, target) = (self.states.named(source)?, self.states.named(target)?);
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
        let source = self.states.named(line[..first].trim_matches('"'))?;
        let target = self.states.named(line[last + 1..].trim_matches('"'))?;
        self.builder.transition(source, label, target);
        Ok(())
    }

    fn finish(mut self, text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
        let last_line = || line_at(text, text.trim_end().len());
        let fault = |cause| Error::malformed(last_line(), cause);
        let count = self.states.tokens.len();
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
        let finals = states(self.finals).filter(|&state| !self.implied_finals.contains(state));
        finals.for_each(|state| self.builder.set_final(state));
        if !self.implied.is_empty() {
            self.builder.retain_transitions(|transition| !self.implied.contains_key(transition));
        }
        warnings.extend(self.lookalike.warning("list it after %Epsilon", |at| line_at(text, at)));
        if self.kind == Some(Kind::Bits) {
            self.formulas.define_labels(&mut self.builder)?;
        }
        if self.true_names.is_empty() {
            return self.builder.build(count, Names::tokens(self.states.tokens));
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
