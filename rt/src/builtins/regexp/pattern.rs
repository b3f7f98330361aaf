//! A compiled pattern: `regress`, and the matching at one position that it lacks.

use std::cell::OnceCell;

use regress::{Match, Regex};

use super::flags::Flags;
use super::outline::Outline;
use crate::string::Units;

pub struct Pattern {
    code_points: Vec<u32>,
    pub flags: Flags,
    outline: Outline,
    searching: Regex,
    /// `(?:pattern)|()`, which never looks past its start: the last group tells a failure.
    attempting: OnceCell<Option<Regex>>,
    /// Scanners test one character at a time, so these answers are kept.
    starts_in_characters: [OnceCell<Option<u8>>; 256],
}

impl Pattern {
    pub fn compile(source: Units, flags: Flags) -> Result<Self, String> {
        let mut code_points: Vec<u32> = match flags.by_code_points() {
            true => source.code_points().collect(),
            false => source.iter().map(u32::from).collect(),
        };
        let mut searching = compile(&code_points, flags).map_err(|error| error.text)?;
        let outline = Outline::of(&code_points, flags);
        if let Some(spelt_out) = outline.spell_out_shared_names(&code_points) {
            code_points = spelt_out;
            searching = compile(&code_points, flags).map_err(|error| error.text)?;
        }
        let (attempting, starts_in_characters) = (OnceCell::new(), [const { OnceCell::new() }; _]);
        Ok(Self { code_points, flags, outline, searching, attempting, starts_in_characters })
    }

    /// Where the first match starts in a text of one character.
    pub fn start_in_character(&self, character: u8) -> Option<usize> {
        let search = || self.search(&[character.into()], 0).map(|found| found.start() as u8);
        self.starts_in_characters[usize::from(character)].get_or_init(search).map(usize::from)
    }

    /// The first match at or after `start`.
    pub fn search(&self, text: &[u16], start: usize) -> Option<Match> {
        match self.outline.is_anchored {
            true if start > 0 => None,
            true => self.attempt(text, 0),
            false => self.run(&self.searching, text, start),
        }
    }

    /// The match that starts at `start`.
    pub fn attempt(&self, text: &[u16], start: usize) -> Option<Match> {
        let Some(attempting) = self.attempting.get_or_init(|| self.compile_attempting()) else {
            return self.run(&self.searching, text, start).filter(|found| found.start() == start);
        };
        let mut found = self.run(attempting, text, start)?;
        found.captures.pop()?.is_none().then_some(found)
    }

    fn compile_attempting(&self) -> Option<Regex> {
        let ascii = |text: &str| text.bytes().map(u32::from).collect::<Vec<_>>();
        // One more group would turn this octal escape into a back reference.
        let escape = ascii(&format!("\\{}", self.outline.groups.len() + 1));
        if self.code_points.windows(escape.len()).any(|window| window == escape) {
            return None;
        }
        compile(&[&ascii("(?:"), &self.code_points[..], &ascii(")|()")].concat(), self.flags).ok()
    }

    fn run(&self, regex: &Regex, text: &[u16], start: usize) -> Option<Match> {
        match self.flags.by_code_points() {
            true => regex.find_from_utf16(text, start).next(),
            false => regex.find_from_ucs2(text, start).next(),
        }
    }
}

fn compile(code_points: &[u32], flags: Flags) -> Result<Regex, regress::Error> {
    let flags = regress::Flags {
        icase: flags.has(Flags::IGNORE_CASE),
        multiline: flags.has(Flags::MULTILINE),
        dot_all: flags.has(Flags::DOT_ALL),
        unicode: flags.by_code_points(),
        unicode_sets: flags.has(Flags::UNICODE_SETS),
        no_opt: false,
    };
    Regex::from_unicode(code_points.iter().copied(), flags)
}
