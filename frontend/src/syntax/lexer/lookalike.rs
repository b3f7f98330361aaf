//! Characters that come with text pasted from a textbook. Each is an error, and then reads as
//! what it stands for, so that it causes no second error.

use super::{Lexer, TokenKind, is_line_end, is_name_start};
use crate::base::diagnostic::Diagnostic;

const SYMBOLS: [(&str, &str); 24] = [
    ("∪⋃", "union"),
    ("∩⋂", "inter"),
    ("∖\\", "minus"),
    ("△∆⊕⊖", "symDiff"),
    ("∈∊", "belongsTo"),
    ("∉", "!belongsTo"),
    ("∋", "contains"),
    ("∌", "!contains"),
    ("⊆⊂", "subsetOf"),
    ("⊈⊄", "!subsetOf"),
    ("∅⌀", "emptySet"),
    ("×", "cross"),
    ("≠", "!="),
    ("≤⩽", "<="),
    ("≥⩾", ">="),
    ("−–—", "-"),
    ("∗⋅", "*"),
    ("÷", "/"),
    ("∧", "&&"),
    ("∨", "||"),
    ("¬", "!"),
    ("⇒→↦", "=>"),
    ("←≔", "="),
    ("…⋯", "..."),
];

const DOUBLE_QUOTES: &str = "“”„«»\"";
const SINGLE_QUOTES: &str = "‘’‚´′'";

impl Lexer<'_> {
    /// Reads a character that starts no token, and gives the token that it stands for.
    pub(super) fn lookalike(&mut self, c: char) -> (TokenKind, Option<&'static str>) {
        let start = self.at;
        self.at += c.len_utf8();
        if let Some(quotes) = [DOUBLE_QUOTES, SINGLE_QUOTES].iter().find(|all| all.contains(c)) {
            let text = self.skip_while(|c| !quotes.contains(c) && !is_line_end(c));
            let is_closed = self.peek().is_some_and(|c| !is_line_end(c));
            let mut hint = "use straight quotes".to_owned();
            if is_closed {
                self.next_char();
                hint = format!("{hint}: `\"{text}\"`");
            }
            let error = Diagnostic::error(self.span_from(start), "these quotes are curly");
            self.errors.push(error.with_hint(hint));
            let kind = if is_closed { TokenKind::String(text.into()) } else { TokenKind::Invalid };
            return (kind, None);
        }
        let is_invisible = c.is_control() || c.escape_debug().len() > 2;
        let shown = if is_invisible { format!("U+{:04X}", c as u32) } else { format!("`{c}`") };
        let error =
            Diagnostic::error(self.span_from(start), format!("unexpected character {shown}"));
        let Some(&(_, spelling)) = SYMBOLS.iter().find(|(symbols, _)| symbols.contains(c)) else {
            self.errors.push(match c {
                '\0' => error.with_hint("this does not look like a text file"),
                _ if is_invisible => {
                    error.with_hint("it is invisible: delete it, or retype the line")
                }
                _ => error,
            });
            return (TokenKind::Invalid, None);
        };
        let also = if c == '×' { " (or `*` between numbers)" } else { "" };
        self.errors.push(error.with_hint(format!("write `{spelling}`{also}")));
        match spelling.strip_prefix('!').unwrap_or(spelling) {
            word if word.starts_with(is_name_start) => (TokenKind::Word, Some(word)),
            _ => (TokenKind::Punctuation, Some(spelling)),
        }
    }
}
