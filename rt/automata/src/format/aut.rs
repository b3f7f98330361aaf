//! Aldebaran's transition systems: `des (initial, transitions, states)`, then `(from, label, to)`.

use super::collector::Collector;
use super::cursor::{Cursor, Lines};
use super::labels::symbol_of;
use super::warning::Warning;
use crate::model::{Automaton, Label, Names, StateId};
use crate::util::{Error, Result, excerpt};

/// A header may count this many more states than the file has bytes.
const MAX_UNMENTIONED_STATES: usize = 1 << 20;

pub(super) fn is_aut(text: &str) -> bool {
    text.trim_start().strip_prefix("des").is_some_and(|rest| rest.trim_start().starts_with('('))
}

/// The three parts of `(a, b, c)`, of which only the second may have commas.
fn triple(line: &str) -> Option<(u32, &str, u32)> {
    let (first, rest) = line.trim().strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
    let (middle, last) = rest.rsplit_once(',')?;
    Some((first.trim().parse().ok()?, middle.trim(), last.trim().parse().ok()?))
}

fn header(line: &str) -> Option<(u32, u64, u32)> {
    let (initial, transitions, states) = triple(line.trim().strip_prefix("des")?)?;
    Some((initial, transitions.parse().ok()?, states))
}

struct Reader {
    /// Only for the symbols, since the states have their numbers already.
    collector: Collector,
    state_count: u32,
    transition_count: usize,
}

pub(super) fn read(text: &str, warnings: &mut Vec<Warning>) -> Result<Automaton> {
    let mut lines = Lines::new(text);
    let (first, first_number) = lines.find(|(line, _)| !line.trim().is_empty()).unwrap_or(("", 1));
    let in_header =
        |cause: &str| Error::malformed(first_number, format!("{} {cause}", excerpt(first)));
    let (initial, promised, state_count) = header(first)
        .ok_or_else(|| in_header("is no header `des (initial state, transitions, states)`"))?;
    if initial >= state_count {
        return Err(in_header("has an initial state that is not among its states"));
    }
    if state_count as usize > text.len() + MAX_UNMENTIONED_STATES {
        return Err(in_header("counts far more states than the file can mention"));
    }
    let mut reader = Reader { collector: Collector::default(), state_count, transition_count: 0 };
    while let Some((line, number)) = lines.read_plain(|it| reader.plain_transition(it)).next() {
        if !line.trim().is_empty() {
            let fault = |cause| Error::malformed(number, format!("{} {cause}", excerpt(line)));
            reader.transition(line).map_err(fault)?;
        }
    }
    let found = reader.transition_count as u64;
    let mismatch = format!("counts {promised} transitions, but the file has {found}");
    if found < promised {
        return Err(in_header(&mismatch));
    } else if found > promised {
        warnings.push(Warning { line: first_number, text: format!("the header {mismatch}") });
    }
    let mut builder = reader.collector.builder;
    builder.set_initial(StateId(initial));
    (0..state_count).for_each(|state| builder.set_final(StateId(state)));
    builder.loosen_digits();
    builder.build(state_count as usize, Names::default())
}

impl Reader {
    #[inline(always)]
    fn plain_transition(&mut self, cursor: &mut Cursor) -> Option<()> {
        let source = cursor.eat("(")?.number()?;
        let label = match cursor.eat(",")?.skip_blanks().attempt(Cursor::quoted) {
            Some(label) => self.collector.known_label(label)?,
            None => self.collector.short_label(cursor.word()?)?,
        };
        let target = cursor.eat(",")?.skip_blanks().number()?;
        cursor.eat(")\n")?;
        self.add(source, label, target)
    }

    fn transition(&mut self, line: &str) -> std::result::Result<(), String> {
        let (source, label, target) = triple(line).ok_or("is no transition `(from, label, to)`")?;
        let label = match label.strip_prefix('"') {
            Some(rest) => rest.strip_suffix('"').ok_or("has a label without its closing \"")?,
            None if label.is_empty() => return Err("has no label".into()),
            None => label,
        };
        let (label, last) = (self.collector.spelt_label(label, symbol_of), self.state_count - 1);
        self.add(source, label, target).ok_or_else(|| format!("has a state outside 0 to {last}"))
    }

    #[inline(always)]
    fn add(&mut self, source: u32, label: Label, target: u32) -> Option<()> {
        (source.max(target) < self.state_count).then(|| {
            self.collector.builder.transition(StateId(source), label, StateId(target));
            self.transition_count += 1;
        })
    }
}
