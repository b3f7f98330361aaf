//! The digits of each input, and the symbols that a transition reads.

use crate::literal::Literal;
use crate::util::{excerpt, sort_by};

/// The most digits, in all symbols together, that an alphabet or one transition is unfolded to.
const MAX_DIGITS: usize = 1 << 20;

/// Number systems that come with Walnut, and how many digits they have.
const NAMED_SYSTEMS: [(&str, Digit); 3] = [("fib", 2), ("trib", 2), ("pell", 3)];

type Digit = i32;

enum Track {
    /// Sorted.
    Digits(Vec<Digit>),
    /// From 0 to below this.
    Base(Digit),
    /// A number system that another file defines.
    Unknown,
}

pub(super) struct Tracks(Vec<Track>);

fn number_system(name: &str) -> Option<Track> {
    let base = name.strip_prefix("msd").or_else(|| name.strip_prefix("lsd"))?;
    let base = base.trim_start_matches('_').trim_start_matches("neg_");
    let named = || NAMED_SYSTEMS.iter().find(|system| system.0 == base).map(|system| system.1);
    let count = if base.is_empty() { Some(2) } else { base.parse().ok().or_else(named) };
    Some(
        count
            .filter(|base| (1..=MAX_DIGITS as Digit).contains(base))
            .map_or(Track::Unknown, Track::Base),
    )
}

impl Tracks {
    /// Reads a line like `msd_2 {-1, 0, 1}`.
    pub fn parse(line: &str) -> Option<Self> {
        let (mut tracks, mut rest) = (Vec::new(), line.trim());
        while !rest.is_empty() {
            let (track, after) = if let Some(inside) = rest.strip_prefix('{') {
                let (list, after) = inside.split_once('}')?;
                let digits = list.split(',').map(|digit| digit.trim().parse().ok());
                let mut digits: Vec<Digit> = digits.collect::<Option<_>>()?;
                sort_by(&mut digits, Digit::cmp);
                digits.dedup();
                (Track::Digits(digits), after)
            } else {
                let (name, after) =
                    rest.split_at(rest.find([' ', '\t', '{']).unwrap_or(rest.len()));
                (number_system(name)?, after)
            };
            tracks.push(track);
            rest = after.trim_start();
        }
        Some(Self(tracks))
    }

    /// Every symbol, unless they are unknown or too many.
    pub fn alphabet(&self) -> Vec<Literal> {
        self.symbols(&"* ".repeat(self.0.len())).unwrap_or_default()
    }

    /// What an input like `0 * 1` reads: digits for one track, and lists of digits for more.
    pub fn symbols(&self, input: &str) -> Result<Vec<Literal>, String> {
        let words: Vec<&str> = input.split_whitespace().collect();
        if words.len() != self.0.len() {
            return Err(format!("needs a digit for each of the {} inputs", self.0.len()));
        }
        let (mut choices, mut count) = (Vec::new(), 1);
        for (word, track) in words.iter().zip(&self.0) {
            let digits = track.digits(word)?;
            count = digits.len().saturating_mul(count);
            if count.saturating_mul(words.len()) > MAX_DIGITS {
                return Err("stands for too many symbols".into());
            }
            choices.push(digits);
        }
        let symbol = |mut index: usize| {
            let mut digits = choices.iter().map(|digits| {
                let digit = digits[index % digits.len()];
                index /= digits.len();
                Literal::number(digit.into())
            });
            match choices.len() {
                1 => digits.next(),
                _ => Some(Literal::List(digits.collect())),
            }
        };
        Ok((0..count).filter_map(symbol).collect())
    }
}

impl Track {
    fn digits(&self, word: &str) -> Result<Vec<Digit>, String> {
        match (self, word.parse()) {
            (Self::Digits(all), _) if word == "*" => Ok(all.clone()),
            (&Self::Base(base), _) if word == "*" => Ok((0..base).collect()),
            (Self::Unknown, _) if word == "*" => Err("has a `*` for a number system whose digits \
                are not known here; list them in its place, as in {0, 1}"
                .into()),
            (Self::Digits(all), Ok(digit)) if all.binary_search(&digit).is_ok() => Ok(vec![digit]),
            (&Self::Base(base), Ok(digit)) if (0..base).contains(&digit) => Ok(vec![digit]),
            (Self::Unknown, Ok(digit)) => Ok(vec![digit]),
            _ => Err(format!("has {}, which is no digit of its input", excerpt(word))),
        }
    }
}
