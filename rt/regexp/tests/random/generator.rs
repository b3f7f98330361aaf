//! Makes a pattern and its subjects from a seed.

use ajs_regexp::Anchoring;
use fastrand::Rng;

use crate::node::Features;
use crate::themes::{FRAGMENTS, THEMES, Theme};

const SEARCHES_PER_PATTERN: usize = 4;

pub struct Case {
    pub source: Vec<u16>,
    pub flags: String,
    pub searches: Vec<Search>,
}

pub struct Search {
    pub subject: Vec<u16>,
    pub start: usize,
    pub anchoring: Anchoring,
}

struct Generator {
    random: Rng,
    theme: &'static Theme,
    flags: &'static str,
    features: Features,
    source: Vec<u16>,
    group_count: usize,
    named: Vec<usize>,
}

impl Case {
    pub fn random(seed: u64, features: Features) -> Self {
        let mut random = Rng::with_seed(seed);
        let theme = &THEMES[random.usize(..THEMES.len())];
        let flags = theme.flags[random.usize(..theme.flags.len())];
        let (source, named) = Default::default();
        let mut generator =
            Generator { random, theme, flags, features, source, group_count: 0, named };
        if generator.chance(8) {
            generator.jumble();
        } else {
            generator.disjunction(theme.depth);
        }
        let searches = (0..SEARCHES_PER_PATTERN).map(|_| generator.search()).collect();
        Self { source: generator.source, flags: generator.flags.into(), searches }
    }
}

impl Generator {
    fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn write(&mut self, text: &str) {
        self.source.extend(text.encode_utf16());
    }

    fn write_one_of(&mut self, choices: &str) {
        let choice = self.pick(&choices.split_whitespace().collect::<Vec<_>>());
        self.write(choice);
    }

    fn letter(&mut self) {
        let letter = self.pick(self.theme.letters);
        self.source.extend(letter);
    }

    /// Mostly malformed, to try the parser.
    fn jumble(&mut self) {
        self.flags = self.pick(&["", "", "u", "v"]);
        (0..self.random.usize(1..7)).for_each(|_| self.write_one_of(FRAGMENTS));
    }

    fn disjunction(&mut self, depth: usize) {
        let most = self.random.usize(1..=self.theme.width);
        for index in 0..self.random.usize(1..=most + usize::from(most > 1)) {
            self.write(if index == 0 { "" } else { "|" });
            let length = if self.chance(8) { 0 } else { self.random.usize(1..=self.theme.length) };
            (0..length).for_each(|_| self.term(depth));
        }
    }

    fn term(&mut self, depth: usize) {
        let theme = self.theme;
        if self.chance(theme.assertions) {
            return self.write_one_of(r"^ $ \b \B");
        } else if depth > 0 && self.chance(theme.irregular / 2) {
            self.write_one_of("(?= (?! (?<= (?<!");
            self.disjunction(depth - 1);
            return self.write(")");
        } else if self.group_count > 0 && self.chance(theme.irregular) {
            self.backreference();
        } else if depth > 0 && self.chance(theme.groups) {
            self.group(depth - 1);
        } else if self.chance(theme.classes) {
            self.class(2);
        } else if self.chance(30) {
            let before = self.source.len();
            self.write_one_of(theme.atoms);
            self.group_count += usize::from(self.source[before..] == [b'(', b')'].map(u16::from));
        } else {
            self.letter();
        }
        if self.chance(theme.quantifiers) {
            self.quantifier();
        }
    }

    fn backreference(&mut self) {
        // One more than there are so far may be a later group.
        let is_ahead = self.chance(10);
        let number = self.random.usize(1..=self.group_count + usize::from(is_ahead));
        match self.named.contains(&number) {
            true => self.write(&format!(r"\k<n{number}>")),
            false => self.write(&format!(r"(?:\{number})")),
        }
    }

    fn group(&mut self, depth: usize) {
        // Under `v`, V8 lets a group's `i` reach the classes after it.
        if self.features.is_recent && !self.flags.contains('v') && self.chance(6) {
            self.write_one_of("(?i: (?-i: (?m: (?s: (?s-m:");
        } else if self.chance(40) {
            self.write("(?:");
        } else if self.chance(15) {
            self.group_count += 1;
            let shares = self.features.is_recent && self.chance(25);
            let name = self.named.last().copied().filter(|_| shares).unwrap_or(self.group_count);
            self.named.push(name);
            self.write(&format!("(?<n{name}>"));
        } else {
            self.group_count += 1;
            self.write("(");
        }
        self.disjunction(depth);
        self.write(")");
    }

    fn quantifier(&mut self) {
        let most = if self.chance(8) { 14 } else { 3 };
        let (min, more) = (self.random.usize(..=most), self.random.usize(..=most));
        match self.random.u8(..10) {
            0..5 => self.write_one_of("* * + + ?"),
            5 => self.write(&format!("{{{min}}}")),
            6 => self.write(&format!("{{{min},}}")),
            _ => self.write(&format!("{{{min},{}}}", min + more)),
        }
        if self.chance(25) {
            self.write("?");
        }
    }

    fn class(&mut self, depth: usize) {
        let is_negated = self.chance(33);
        self.write(if is_negated { "[^" } else { "[" });
        // Under `iv`, V8 does not fold the operands, as the standard does. Node 20 gets the
        // complement of an operation wrong, and may crash on it.
        let has_operations = self.flags == "v" && (self.features.is_recent || !is_negated);
        let operator = if has_operations { self.pick(&["", "", "&&", "--"]) } else { "" };
        for index in 0..self.random.usize(1..4) {
            self.write(if index == 0 { "" } else { operator });
            match self.random.u8(..10) {
                0..2 if has_operations && depth > 0 => self.class(depth - 1),
                2 if has_operations => self.strings(),
                0..5 if operator.is_empty() => {
                    let mut ends = [self.pick(self.theme.letters), self.pick(self.theme.letters)];
                    ends.sort_by_key(|end| (end.len(), *end));
                    self.source.extend(ends.join(&u16::from(b'-')));
                }
                5..7 => self.write_one_of(self.theme.atoms),
                _ => self.letter(),
            }
        }
        self.write("]");
    }

    fn strings(&mut self) {
        for index in 0..self.random.usize(1..4) {
            self.write(if index == 0 { r"\q{" } else { "|" });
            (0..self.random.usize(..4)).for_each(|_| self.letter());
        }
        self.write("}");
    }

    /// Long subjects repeat short pieces, or hide a short text among letters that match less.
    fn search(&mut self) -> Search {
        let mut subject = Vec::new();
        let is_long = self.chance(12);
        for _ in 0..self.random.usize(1..4) {
            let length = self.random.usize(..5);
            let piece: Vec<_> = (0..length).flat_map(|_| self.pick(self.theme.letters)).collect();
            let times = if is_long { self.pick(&[1, 1, 3, 12]) } else { 1 };
            (0..times).for_each(|_| subject.extend(piece.iter().copied()));
            if is_long && self.chance(40) {
                subject.resize(subject.len() + self.random.usize(..150), b'x'.into());
            }
        }
        let start = if self.chance(70) { 0 } else { self.random.usize(..=subject.len() + 1) };
        let anchoring = if self.chance(20) { Anchoring::Anchored } else { Anchoring::Unanchored };
        Search { subject, start, anchoring }
    }
}
