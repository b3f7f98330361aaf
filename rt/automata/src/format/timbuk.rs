//! Word automata in Timbuk's format for trees: `x -> p` makes `p` initial, and `a(p) -> q` reads `a`.

use super::collector::Collector;
use super::cursor::Cursor;
use super::labels::symbol_of;
use super::warning::{Warning, line_at};
use crate::literal::Literal;
use crate::model::{Automaton, Label};
use crate::util::{Error, HashMap, Result, excerpt};

type Parsed<T> = std::result::Result<T, String>;

struct Tokens<'a> {
    cursor: Cursor<'a>,
    /// Where the latest token starts.
    start: usize,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Self {
        Self { cursor: Cursor::new(text), start: 0 }
    }

    /// A name, `(`, `)`, `,` or `->`. At the end of the text it is empty.
    fn next(&mut self) -> &'a str {
        while self.cursor.skip_space().eat("#").is_some() {
            self.cursor.line();
        }
        let bytes = self.cursor.bytes();
        let mark_length = |at: usize| match bytes[at..] {
            [b'-', b'>', ..] => Some(2),
            [byte, ..] => (b"(),".contains(&byte) || byte.is_ascii_whitespace()).then_some(1),
            [] => Some(0),
        };
        let name_length = || (1..bytes.len()).find(|&at| mark_length(at).is_some());
        if !bytes.is_empty() {
            self.start = self.cursor.offset();
        }
        self.cursor.take(mark_length(0).or_else(name_length).unwrap_or(bytes.len()))
    }

    fn peek(&self) -> &'a str {
        Self { ..*self }.next()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek() == token && self.next() == token
    }

    fn expect(&mut self, wanted: &str) -> Parsed<()> {
        let found = self.next();
        if found == wanted { Ok(()) } else { Err(unexpected(&format!("`{wanted}`"), found)) }
    }

    fn name(&mut self, wanted: &str) -> Parsed<&'a str> {
        match self.next() {
            found @ ("" | "(" | ")" | "," | "->") => Err(unexpected(wanted, found)),
            name => Ok(name),
        }
    }

    /// The next name of a list that ends at `keyword`.
    fn name_before(&mut self, keyword: &str) -> Parsed<Option<&'a str>> {
        self.eat(",");
        Ok(Some(self.name(&format!("`{keyword}`"))?).filter(|&name| name != keyword))
    }
}

fn unexpected(wanted: &str, found: &str) -> String {
    match found {
        "" => format!("expected {wanted}, but the text ends"),
        _ => format!("expected {wanted}, found {}", excerpt(found)),
    }
}

pub(super) fn is_timbuk(text: &str) -> bool {
    let has_line = |start| text.lines().any(|line| line.trim_start().starts_with(start));
    let mut tokens = Tokens::new(text);
    match tokens.next() {
        "Ops" => tokens.next().contains(':') || has_line("Automaton"),
        "Automaton" => has_line("Final States"),
        _ => false,
    }
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    collector: Collector,
    constants: HashMap<&'a str, ()>,
    first_constant: Option<&'a str>,
    /// Where a rule first has a constant other than that.
    other_constant: Option<usize>,
}

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let (collector, constants, first_constant, other_constant) = Default::default();
    let tokens = Tokens::new(text);
    let mut reader = Reader { tokens, collector, constants, first_constant, other_constant };
    let read = reader.declarations().and_then(|()| reader.rules());
    let last_line = || line_at(text, reader.tokens.start);
    read.map_err(|cause| Error::malformed(last_line(), cause))?;
    if reader.first_constant.is_none() {
        let text = "no rule like `x -> q` makes a state initial, so no word is accepted".into();
        warnings.push(Warning { line: last_line(), text });
    }
    if let Some(at) = reader.other_constant {
        let warning =
            "symbols without arguments only mark initial states, so they are not told apart";
        warnings.push(Warning { line: line_at(text, at), text: warning.into() });
    }
    reader.collector.builder.loosen_digits();
    reader.collector.finish()
}

impl<'a> Reader<'a> {
    fn declarations(&mut self) -> Parsed<()> {
        if self.tokens.eat("Ops") {
            while let Some(declaration) = self.tokens.name_before("Automaton")? {
                self.declare_symbol(declaration)?;
            }
        } else {
            self.tokens.expect("Automaton")?;
        }
        while self.tokens.name_before("States")?.is_some() {}
        // A state may be declared with its arity.
        let without_arity = |name: &'a str| name.strip_suffix(":0").unwrap_or(name);
        while let Some(name) = self.tokens.name_before("Final")? {
            self.collector.token_state(without_arity(name));
        }
        self.tokens.expect("States")?;
        while let Some(name) = self.tokens.name_before("Transitions")? {
            let state = self.collector.token_state(without_arity(name));
            self.collector.builder.set_final(state);
        }
        Ok(())
    }

    /// Reads `name:arity`, which may have spaces round its colon.
    fn declare_symbol(&mut self, first: &'a str) -> Parsed<()> {
        let parts = first.rsplit_once(':');
        let (name, arity) = parts
            .or_else(|| Some((first, self.tokens.next().strip_prefix(':')?)))
            .ok_or_else(|| format!("{} lacks its arity, as in `a:1`", excerpt(first)))?;
        let arity = if arity.is_empty() { self.tokens.next() } else { arity };
        match arity.parse::<u32>().map_err(|_| unexpected("an arity", arity))? {
            0 => _ = self.constants.insert(name, ()),
            1 => _ = self.label(name),
            _ => {}
        }
        Ok(())
    }

    fn label(&mut self, symbol: &str) -> Label {
        self.collector.spelt_label(symbol, symbol_of)
    }

    fn rules(&mut self) -> Parsed<()> {
        loop {
            while self.tokens.cursor.attempt(|it| plain_rule(it, &mut self.collector)).is_some() {}
            if self.tokens.peek().is_empty() {
                return Ok(());
            }
            self.rule()?;
        }
    }

    fn rule(&mut self) -> Parsed<()> {
        let symbol = self.tokens.name("a rule like `a(p) -> q`")?;
        let mut source = None;
        if self.tokens.eat("(") {
            if !self.tokens.eat(")") {
                source = Some(self.collector.token_state(self.tokens.name("a state")?));
                if self.tokens.eat(",") {
                    return Err(format!(
                        "this is a tree automaton, since {} has several arguments; only word \
                         automata are read",
                        excerpt(symbol)
                    ));
                }
                self.tokens.expect(")")?;
            }
        } else if symbol == "Automaton" && self.tokens.peek() != "->" {
            return Err("a second automaton starts here: a file holds one".into());
        } else if !self.constants.contains_key(symbol)
            && self.collector.has_state(&Literal::from_token(symbol))
        {
            return self.finish_epsilon_rule(symbol);
        }
        self.tokens.expect("->")?;
        let target = self.collector.token_state(self.tokens.name("a state")?);
        if let Some(source) = source {
            let label = self.label(symbol);
            self.collector.builder.transition(source, label, target);
            return Ok(());
        }
        self.collector.builder.set_initial(target);
        if *self.first_constant.get_or_insert(symbol) != symbol {
            self.other_constant.get_or_insert(self.tokens.start);
        }
        Ok(())
    }

    /// Reads the rest of `p -> q`.
    fn finish_epsilon_rule(&mut self, source: &str) -> Parsed<()> {
        self.tokens.expect("->")?;
        let source = self.collector.token_state(source);
        let target = self.collector.token_state(self.tokens.name("a state")?);
        self.collector.builder.transition(source, Label::EPSILON, target);
        Ok(())
    }
}

#[inline(always)]
fn plain_rule(cursor: &mut Cursor, collector: &mut Collector) -> Option<()> {
    let symbol = cursor.skip_space().word()?;
    let source = cursor.eat("(")?.word()?;
    let target = cursor.eat(")")?.skip_blanks().eat("->")?.skip_blanks().word()?;
    cursor.eat("\n")?;
    collector.short_label(symbol).map(|label| collector.short_transition(source, label, target))
}
