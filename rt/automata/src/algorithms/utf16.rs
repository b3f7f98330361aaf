//! Operands of which one reads UTF-16 units, and the other code points.
//!
//! The second is made to read units too. Every sequence of those is a string, so the operations on
//! languages, complements included, then agree with `accepts`.

use std::ops::RangeInclusive;

use crate::model::{
    Alphabet, Automaton, Builder, ClassId, FIRST_CHARACTER, FIRST_OTHER, Key, Label, Names, Span,
    StateId,
};
use crate::util::{HashMap, Result};

type Keys = RangeInclusive<Key>;

const HIGH: Keys = FIRST_CHARACTER + 0xD800..=FIRST_CHARACTER + 0xDBFF;
const LOW: Keys = FIRST_CHARACTER + 0xDC00..=FIRST_CHARACTER + 0xDFFF;
const ASTRAL: Keys = FIRST_CHARACTER + 0x1_0000..=FIRST_OTHER - 1;

/// The two units of a code point beyond U+FFFF.
pub(crate) fn surrogates(code: u32) -> Option<[u32; 2]> {
    code.checked_sub(0x1_0000).map(|rest| [0xD800 + (rest >> 10), 0xDC00 + (rest & 0x3FF)])
}

impl Alphabet {
    fn reads_units(&self) -> bool {
        self.has_key_in(*HIGH.start()..=*LOW.end()) && !self.has_key_in(ASTRAL)
    }

    /// Whether it has characters that `partner` would read as two.
    pub(crate) fn needs_units_beside(&self, partner: &Self) -> bool {
        self.has_key_in(ASTRAL) && partner.reads_units()
    }
}

impl Automaton {
    /// Both automata, reading characters in the same way.
    pub(crate) fn in_one_encoding(&self, other: &Self) -> Result<[Self; 2]> {
        let beside = |side: &Self, partner: &Self| {
            let changes = side.alphabet.needs_units_beside(&partner.alphabet);
            if changes { side.over_units() } else { Ok(side.clone()) }
        };
        Ok([beside(self, other)?, beside(other, self)?])
    }

    /// Its states are numbers, and the old ones keep theirs.
    fn over_units(&self) -> Result<Self> {
        let mut builder = Builder::default();
        let classes = (0..self.alphabet.class_count()).map(ClassId::at);
        let labels: Vec<_> =
            classes.map(|class| Labels::of(&self.alphabet, class, &mut builder)).collect();
        let mut places: Vec<Place> = self.graph.states().map(Place::At).collect();
        let mut numbers = HashMap::default();
        let mut source = StateId(0);
        while let Some(&place) = places.get(source.index()) {
            let mut add = |label: Label, target: Place| {
                let target = match target {
                    Place::At(state) => state,
                    _ => *numbers.entry(target).or_insert_with(|| {
                        places.push(target);
                        StateId::at(places.len() - 1)
                    }),
                };
                builder.transition(source, label, target);
            };
            let (state, is_after_high) = match place {
                Place::Within(low, state) => {
                    add(low, Place::At(state));
                    source.0 += 1;
                    continue;
                }
                Place::At(state) => (state, false),
                Place::AfterHigh(state) => (state, true),
            };
            for edge in self.graph.edges(state) {
                let (at, after_high) = (Place::At(edge.target), Place::AfterHigh(edge.target));
                let Some(Labels { plain, high, low, pairs }) = labels.get(edge.class.index())
                else {
                    add(Label::EPSILON, if is_after_high { after_high } else { at });
                    continue;
                };
                plain
                    .iter()
                    .chain(low.iter().filter(|_| !is_after_high))
                    .for_each(|&it| add(it, at));
                high.iter().for_each(|&high| add(high, after_high));
                pairs.iter().for_each(|&[high, low]| add(high, Place::Within(low, edge.target)));
            }
            if self.graph.is_final(state) {
                builder.set_final(source);
            }
            source.0 += 1;
        }
        self.graph.initial.iter().for_each(|&state| builder.set_initial(state));
        if self.alphabet.has_loose_digits() {
            builder.loosen_digits();
        }
        builder.build(places.len(), Names::default())
    }
}

/// A state of the automaton over units.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    At(StateId),
    /// A lone high surrogate has led there. No lone low one can follow, since the two would be a pair.
    AfterHigh(StateId),
    /// This second half of a pair leads there.
    Within(Label, StateId),
}

/// What reads the symbols of one class.
struct Labels {
    plain: Vec<Label>,
    high: Option<Label>,
    low: Option<Label>,
    pairs: Vec<[Label; 2]>,
}

impl Labels {
    fn of(alphabet: &Alphabet, class: ClassId, builder: &mut Builder) -> Self {
        let within = |bounds: Keys| -> Vec<Keys> {
            let cut = |span: &Span| span.first.max(*bounds.start())..=span.last.min(*bounds.end());
            alphabet.spans_of(class).iter().map(cut).filter(|keys| !keys.is_empty()).collect()
        };
        let others = within(FIRST_OTHER..=Key::MAX).into_iter().flatten();
        let mut plain: Vec<_> = others.map(|key| builder.symbol(alphabet.symbol(key))).collect();
        let mut label = |keys: Vec<Keys>| (!keys.is_empty()).then(|| builder.symbol_set(keys));
        let single_units = [0..=HIGH.start() - 1, LOW.end() + 1..=ASTRAL.start() - 1];
        plain.extend(label(single_units.into_iter().flat_map(within).collect()));
        let (high, low) = (label(within(HIGH)), label(within(LOW)));
        let halves = within(ASTRAL).into_iter().flat_map(rectangles);
        let pairs = halves.map(|pair| pair.map(|keys| builder.symbol_set(vec![keys]))).collect();
        Self { plain, high, low, pairs }
    }
}

/// Up to three ranges of high surrogates, each with the low ones that follow them in `astral`.
fn rectangles(astral: Keys) -> Vec<[Keys; 2]> {
    let units = |key: &Key| {
        let halves = surrogates((key - FIRST_CHARACTER) as u32).unwrap_or_default();
        halves.map(|unit| FIRST_CHARACTER + Key::from(unit))
    };
    let ([first_high, first_low], [last_high, last_low]) =
        (units(astral.start()), units(astral.end()));
    if first_high == last_high {
        return vec![[first_high..=first_high, first_low..=last_low]];
    }
    let mut all = vec![
        [first_high..=first_high, first_low..=*LOW.end()],
        [first_high + 1..=last_high - 1, LOW],
        [last_high..=last_high, *LOW.start()..=last_low],
    ];
    all.retain(|[high, _]| !high.is_empty());
    all
}
