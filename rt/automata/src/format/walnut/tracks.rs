//! The digits of each input, and the symbols that a transition reads.

use crate::literal::Literal;
use crate::util::excerpt;

/// The most symbols that a whole alphabet, or the `*` of one transition, is unfolded to.
const MAX_SYMBOLS: usize = 1 << 16;

/// Number systems that come with Walnut, and how many digits they have.
const NAMED_SYSTEMS: [(&str, usize); 3] = [("fib", 2), ("trib", 2), ("pell", 3)];

type Digit = i32;

enum Track {
    /// Sorted.
    Digits(Vec<Digit>),
    /// A number system that another file defines.
    Unknown,
}

pub(super) struct Tracks(Vec<Track>);

fn number_system(name: &str) -> Option<Track> {
    let base = name.strip_prefix("msd").or_else(|| name.strip_prefix("lsd"))?;
    let base = base.trim_start_matches('_').trim_start_matches("neg_");
    let named = || NAMED_SYSTEMS.iter().find(|system| system.0 == base).map(|system| system.1);
    let count = if base.is_empty() { Some(2) } else { base.parse().ok().or_else(named) };
    Some(match count {
        Some(count @ ..=MAX_SYMBOLS) => Track::Digits((0..count as Digit).collect()),
        _ => Track::Unknown,
    })
}

impl Tracks {
    /// Reads a line like `msd_2 {-1, 0, 1}`.
    pub fn parse(line: &str) -> Option<Self> {
        let (mut tracks, mut rest, mut digit_count) = (Vec::new(), line.trim(), 0);
        while !rest.is_empty() {
            let (track, after) = if let Some(inside) = rest.strip_prefix('{') {
                let (list, after) = inside.split_once('}')?;
                let digits = list.split(',').map(|digit| digit.trim().parse().ok());
                let mut digits: Vec<Digit> = digits.collect::<Option<_>>()?;
                digits.sort_unstable();
                digits.dedup();
                (Track::Digits(digits), after)
            } else {
                let (name, after) =
                    rest.split_at(rest.find([' ', '\t', '{']).unwrap_or(rest.len()));
                (number_system(name)?, after)
            };
            digit_count += if let Track::Digits(digits) = &track { digits.len() } else { 0 };
            tracks.push(if digit_count > 16 * MAX_SYMBOLS { Track::Unknown } else { track });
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
        let choices = words.iter().zip(&self.0).map(|(word, track)| track.digits(word));
        let choices = choices.collect::<Result<Vec<_>, _>>()?;
        let count = choices.iter().fold(1, |count, digits| digits.len().saturating_mul(count));
        if count > MAX_SYMBOLS || count * choices.len() > 64 * MAX_SYMBOLS {
            return Err(format!("stands for more than {MAX_SYMBOLS} symbols"));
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
            (Self::Unknown, _) if word == "*" => Err("has a `*` for a number system whose digits \
                are not known here; list them in its place, as in {0, 1}"
                .into()),
            (Self::Digits(all), Ok(digit)) if all.binary_search(&digit).is_ok() => Ok(vec![digit]),
            (Self::Unknown, Ok(digit)) => Ok(vec![digit]),
            _ => Err(format!("has {}, which is no digit of its input", excerpt(word))),
        }
    }
}
