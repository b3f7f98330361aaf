//! The syntax of textbooks: `(a+b)*·c`.

use std::str::Chars;

use super::construction::{Construction, FREE, Step, remark};
use super::signs::Sign;
use crate::literal::{Literal, Scanner, quoted};
use crate::model::{Automaton, Builder};
use crate::util::{Error, HashMap, Result};

/// How a pattern writes `symbol`. One that is no character is printed between `⟨` and `⟩`.
pub(super) fn spelling(symbol: &Literal) -> String {
    let text = symbol.as_string().unwrap_or_else(|| symbol.to_string());
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (Some(only), None) if Sign::of(only) != Sign::Letter || only.is_whitespace() => {
            format!("\\{only}")
        }
        (Some(only), None) if !only.is_control() => text,
        _ if symbol.as_string().is_some() && text.contains('⟩') => format!("⟨{}⟩", quoted(&text)),
        _ => format!("⟨{symbol}⟩"),
    }
}

fn begins_operand(rest: &Chars<'_>) -> bool {
    rest.as_str().trim_start().chars().next().is_some_and(|next| {
        matches!(Sign::of(next), Sign::Letter | Sign::Open | Sign::EmptyWord | Sign::EmptyLanguage)
    })
}

impl Automaton {
    /// `+` or `|` is union, `.` or `·` or nothing is concatenation, and spaces are ignored.
    pub fn from_regex(pattern: &str) -> Result<Self> {
        Self::from_regex_with_warning(pattern).map(|(automaton, _)| automaton)
    }

    /// The same, with a warning on the first sign that is read as a letter but may not be one.
    pub fn from_regex_with_warning(pattern: &str) -> Result<(Self, Option<String>)> {
        let at = |offset, text: &str| remark(pattern, pattern[..offset].chars().count() + 1, text);
        let fault = |offset, cause: &str| Error::Regex(at(offset, cause));
        let (mut construction, mut builder) = (Construction::new(), Builder::default());
        let (mut labels, mut brackets, mut warning) = (HashMap::default(), Vec::new(), None);
        // The operator that still lacks its right operand.
        let mut pending = None;
        let mut rest = pattern.trim_start().chars();
        // Among other capitals it is one of them.
        let is_u_doubtful = pattern.bytes().all(|byte| byte == b'U' || !byte.is_ascii_uppercase());
        while let Some(character) = rest.next() {
            let offset = pattern.len() - rest.as_str().len() - character.len_utf8();
            let fail = |cause: &str| fault(offset, cause);
            let follows_operand = construction.has_item() && pending.take().is_none();
            let (mut sign, mut symbol) = (Sign::of(character), None);
            if character == 'U' && follows_operand && is_u_doubtful && begins_operand(&rest) {
                sign = Sign::TYPED_UNION;
            }
            match sign {
                Sign::Union | Sign::Concat | Sign::Star | Sign::Plus | Sign::Exponent(_)
                    if !follows_operand =>
                {
                    return Err(fail(&format!("`{character}` has no operand before it")));
                }
                Sign::Close if brackets.pop().is_none() => return Err(fail("`)` closes nothing")),
                Sign::Close if !follows_operand => {
                    return Err(fail("an operand is missing before `)`"));
                }
                Sign::Union => construction.alternative(),
                Sign::Concat => {}
                Sign::Star => construction.repeat(0, None)?,
                Sign::Plus => construction.repeat(1, None)?,
                Sign::Exponent(digit) => {
                    let count = exponent(digit, &mut rest);
                    construction.repeat(count, Some(count))?;
                }
                Sign::Open => {
                    brackets.push(offset);
                    construction.open();
                }
                Sign::Close => construction.close(),
                Sign::EmptyWord => construction.item(Some(FREE)),
                Sign::EmptyLanguage => construction.item(None),
                Sign::Escape => match rest.next().ok_or_else(|| fail("`\\` escapes nothing"))? {
                    'e' => construction.item(Some(FREE)),
                    escaped => symbol = Some(Literal::untyped(escaped.into())),
                },
                Sign::Quote => {
                    let (value, after) = bracketed(rest.as_str()).map_err(|cause| fail(&cause))?;
                    (symbol, rest) = (Some(value), after.chars());
                }
                Sign::Letter | Sign::Doubtful(_) => {
                    symbol = Some(Literal::untyped(character.into()))
                }
            }
            if let (Sign::Doubtful(advice), None) = (sign, &warning) {
                let read = format!("`{character}` is read as a letter");
                let escape = format!("write \"\\\\{character}\" if it is one");
                warning = Some(at(offset, &format!("{read} ({escape}); {advice}")));
            }
            if let Some(symbol) = symbol {
                let label = *labels.entry(symbol).or_insert_with_key(|s| builder.symbol(s.clone()));
                construction.item(Some(Step::Read(label)));
            }
            pending = matches!(sign, Sign::Union | Sign::Concat).then_some((offset, character));
            rest = rest.as_str().trim_start().chars();
        }
        match (pending, brackets.pop()) {
            (Some((offset, '+')), _) => Err(fault(
                offset,
                "`+` is union and needs an operand after it; one or more a is `aa*`",
            )),
            (Some((offset, operator)), _) => {
                Err(fault(offset, &format!("`{operator}` has no operand after it")))
            }
            (None, Some(offset)) => Err(fault(offset, "`(` is not closed")),
            (None, None) => Ok((construction.build(builder)?, warning)),
        }
    }
}

/// The raised number that starts with the digit `first` and goes on in `rest`.
fn exponent(first: u8, rest: &mut Chars<'_>) -> usize {
    let mut count = usize::from(first);
    while let Some(Sign::Exponent(digit)) = rest.clone().next().map(Sign::of) {
        count = count.saturating_mul(10).saturating_add(digit.into());
        rest.next();
    }
    count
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
