//! The labels that the tools reserve, and the symbols that the others stand for.

use crate::format::labels::symbol_of;
use crate::literal::Literal;

/// The spellings of foma, OpenFst and HFST.
pub(super) const EPSILONS: [&str; 4] = ["@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@"];
pub(super) const TAB: &str = "@_TAB_@";
const SPACE: &str = "@_SPACE_@";
/// foma's "any other symbol", which has no meaning without its alphabet.
pub(super) const WILDCARDS: [&str; 2] = ["@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"];

/// The weight of an arc whose label is a string, whatever it looks like. The format has no
/// comments, but foma skips weights, OpenFst takes this for none, and neither prints it.
pub(super) const STRING_MARK: &str = "+0";

pub(super) fn is_reserved(label: &str) -> bool {
    EPSILONS.contains(&label) || WILDCARDS.contains(&label) || [TAB, SPACE].contains(&label)
}

/// Whether this is a flag diacritic, such as `@P.CASE.GEN@` or `@D.CASE@`.
pub(super) fn is_flag(label: &str) -> bool {
    let Some(inside) = label.strip_prefix('@').and_then(|rest| rest.strip_suffix('@')) else {
        return false;
    };
    let parts: Vec<&str> = inside.split('.').collect();
    !parts.contains(&"")
        && matches!(parts[..], ["U" | "P" | "N" | "E" | "R" | "D", _, _] | ["R" | "D" | "C", _])
}

pub(super) fn symbol(label: &str) -> Literal {
    match label {
        SPACE => Literal::text(" "),
        TAB => Literal::text("\t"),
        _ if EPSILONS.contains(&label) => Literal::Epsilon,
        _ if label.starts_with('"') && is_reserved(label.trim_matches('"')) => {
            Literal::text(label.trim_matches('"'))
        }
        _ => symbol_of(label),
    }
}

/// The symbol of an arc that has the [`STRING_MARK`].
pub(super) fn marked_symbol(label: &str) -> Literal {
    let unquoted = label.starts_with('"').then(|| Literal::parse(label).ok()).flatten();
    unquoted.unwrap_or_else(|| Literal::text(label))
}
