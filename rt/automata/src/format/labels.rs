//! The labels of formats whose tools know symbols only as strings.

use super::warning::Warning;
use crate::literal::{Literal, is_bare, quoted};
use crate::util::{HashMap, sort_by};

/// How other formats spell the empty word. Here they are letters.
const LOOKALIKES: [&str; 3] = ["ε", "λ", "\\e"];

/// The symbol that a label stands for, unless the file says more about it.
pub(super) fn symbol_of(label: &str) -> Literal {
    match Literal::from_token(label) {
        Literal::Epsilon => Literal::text(label),
        symbol => symbol,
    }
}

/// The same, where quotes are no part of a string.
pub(super) fn quoted_or_symbol_of(label: &str) -> Literal {
    let string = label.starts_with('"').then(|| Literal::parse(label).ok()).flatten();
    string.unwrap_or_else(|| symbol_of(label))
}

pub(super) fn looks_like_epsilon(label: &str) -> bool {
    LOOKALIKES.contains(&label)
}

/// Whether a file has a label that its author probably meant as the empty word.
#[derive(Clone, Copy, Default)]
pub(super) enum Lookalike {
    #[default]
    Unseen,
    /// The label, and where it first came up.
    Alone(&'static str, usize),
    /// The file has more Greek, or another spelling of the empty word.
    Letters,
}

impl Lookalike {
    pub fn note(&mut self, label: &str, place: usize) {
        let lookalike = LOOKALIKES.into_iter().find(|&known| known == label);
        let is_greek = label.starts_with(|first| ('\u{370}'..='\u{3ff}').contains(&first));
        *self = match (*self, lookalike) {
            (Self::Unseen, Some(word)) => Self::Alone(word, place),
            (Self::Alone(word, _), _) if word == label => return,
            _ if is_greek => Self::Letters,
            _ => return,
        }
    }

    /// `remedy` says how the format spells the empty word, and `line` where a place is.
    pub fn warning(self, remedy: &str, line: impl Fn(usize) -> usize) -> Option<Warning> {
        let Self::Alone(label, place) = self else { return None };
        let text = [label, " is read as a letter; for the empty word, ", remedy].concat();
        Some(Warning { line: line(place), text })
    }
}

/// Gives each symbol a label of its own. A string's is its characters, unless the tool cannot take
/// those or another symbol prints so, as `1` does beside `"1"`. Then it has quotes.
pub(super) struct Labels {
    in_quotes: HashMap<String, ()>,
}

impl Labels {
    pub fn new<I>(symbols: impl Fn() -> I, tool_takes: impl Fn(&str) -> bool) -> Self
    where
        I: Iterator<Item = Literal>,
    {
        let is_usable =
            |text: &str| !text.is_empty() && !text.contains(char::is_control) && tool_takes(text);
        let strings = symbols().filter_map(|symbol| symbol.as_string());
        let mut doubtful: Vec<_> = strings.filter(|it| !is_bare(it) || !is_usable(it)).collect();
        let (mut taken, mut in_quotes) = (HashMap::default(), HashMap::default());
        if !doubtful.is_empty() {
            let others = symbols().filter(|symbol| symbol.as_string().is_none());
            taken.extend(others.map(|symbol| (symbol.to_string(), ())));
        }
        // A string in quotes can take the label of a longer one only.
        sort_by(&mut doubtful, |a, b| a.len().cmp(&b.len()));
        for text in doubtful {
            if !is_usable(&text) || taken.contains_key(&text) {
                taken.insert(quoted(&text), ());
                in_quotes.insert(text, ());
            }
        }
        Self { in_quotes }
    }

    pub fn of(&self, symbol: &Literal) -> String {
        match symbol.as_string() {
            Some(text) if self.in_quotes.contains_key(&text) => quoted(&text),
            Some(text) => text,
            None => symbol.to_string(),
        }
    }
}
