//! The syntax of textbooks: `(a+b)*·c`.

use super::{Construction, FREE, Step, fault};
use crate::literal::{Scanner, quoted};
use crate::{Automaton, HashMap, Literal, Result};

/// The characters that stand for themselves only after a `\`.
const SPECIAL: &str = "+|.·*()\\ελ∅ø⟨";

/// How a pattern writes `symbol`. One that is no character is printed between `⟨` and `⟩`.
pub(super) fn spelling(symbol: &Literal) -> String {
    let text = symbol.as_string().unwrap_or_else(|| symbol.to_string());
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (Some(only), None) if SPECIAL.contains(only) || only.is_whitespace() => format!("\\{only}"),
        (Some(only), None) if !only.is_control() => text,
        _ if symbol.as_string().is_some() && text.contains('⟩') => format!("⟨{}⟩", quoted(&text)),
        _ => format!("⟨{symbol}⟩"),
    }
}

impl Automaton {
    /// `+` or `|` is union, `.` or `·` or nothing is concatenation, and spaces are ignored.
    pub fn from_regex(pattern: &str) -> Result<Self> {
        let mut construction = Construction::new();
        let mut labels = HashMap::default();
        let mut brackets = Vec::new();
        // The operator that still lacks its right operand.
        let mut pending = None;
        let mut rest = pattern.trim_start().chars();
        while let Some(character) = rest.next() {
            let offset = pattern.len() - rest.as_str().len() - character.len_utf8();
            let fail = |cause: &str| fault(pattern, offset, cause);
            let follows_operand = construction.has_item() && pending.take().is_none();
            let mut symbol = None;
            match character {
                '+' | '|' | '.' | '·' | '*' if !follows_operand => {
                    return Err(fail(&format!("`{character}` has no operand before it")));
                }
                ')' if brackets.pop().is_none() => return Err(fail("`)` closes nothing")),
                ')' if !follows_operand => return Err(fail("an operand is missing before `)`")),
                '+' | '|' => construction.alternative(),
                '.' | '·' => {}
                '*' => construction.repeat(0, None)?,
                '(' => {
                    brackets.push(offset);
                    construction.open();
                }
                ')' => _ = construction.close(),
                'ε' | 'λ' => construction.item(Some(FREE)),
                '∅' | 'ø' => construction.item(None),
                '\\' => match rest.next().ok_or_else(|| fail("`\\` escapes nothing"))? {
                    'e' => construction.item(Some(FREE)),
                    escaped => symbol = Some(Literal::untyped(escaped.into())),
                },
                '⟨' => {
                    let (value, after) = bracketed(rest.as_str()).map_err(|cause| fail(&cause))?;
                    (symbol, rest) = (Some(value), after.chars());
                }
                _ => symbol = Some(Literal::untyped(character.into())),
            }
            if let Some(symbol) = symbol {
                let builder = &mut construction.builder;
                let label = *labels.entry(symbol).or_insert_with_key(|s| builder.symbol(s.clone()));
                construction.item(Some(Step::Read(label)));
            }
            pending = "+|.·".contains(character).then_some((offset, character));
            rest = rest.as_str().trim_start().chars();
        }
        match (pending, brackets.pop()) {
            (Some((offset, '+')), _) => {
                let cause = "`+` is union and needs an operand after it; one or more a is `aa*`";
                Err(fault(pattern, offset, cause))
            }
            (Some((offset, operator)), _) => {
                Err(fault(pattern, offset, &format!("`{operator}` has no operand after it")))
            }
            (None, Some(offset)) => Err(fault(pattern, offset, "`(` is not closed")),
            (None, None) => construction.finish(),
        }
    }
}

/// The printed value that `text` starts with, and what follows the `⟩` after it.
fn bracketed(text: &str) -> std::result::Result<(Literal, &str), String> {
    // A bare word would run on past the bracket, so only other values may hold one.
    let is_bare = !text.trim_start().starts_with(['"', '[', '{', '(']);
    let end = text.find('⟩').filter(|_| is_bare).unwrap_or(text.len());
    let mut scanner = Scanner::new(&text[..end]);
    let value = scanner.value()?;
    let after = &text[end - scanner.rest().len()..];
    Ok((value, after.strip_prefix('⟩').ok_or("`⟨` needs one symbol and then `⟩`")?))
}
