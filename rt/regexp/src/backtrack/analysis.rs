//! Finds choices that need not be kept.

use crate::hir::{Emptiness, Hir, Kind, Peek, PeekSet, Repetition};

/// The units at which `hir` is sure to match, whatever comes after them.
pub fn sure_starts(hir: &Hir) -> PeekSet {
    let may_be_left_out = |part: &Hir| part.facts.emptiness >= Emptiness::Always;
    match &hir.kind {
        Kind::Text(text) if text.len() == 1 => {
            hir.facts.first.without(PeekSet::NONE.with(Peek::WIDE))
        }
        Kind::Concat(parts) if parts[1..].iter().all(may_be_left_out) => sure_starts(&parts[0]),
        Kind::Alternation(all) => {
            all.iter().fold(PeekSet::NONE, |sure, one| sure | sure_starts(one))
        }
        Kind::Capture(_, body) => sure_starts(body),
        Kind::Repeat(body, repetition) if repetition.min <= 1 => sure_starts(body),
        _ => PeekSet::NONE,
    }
}

/// In a loop such as that of `"(?:[^"\\]|\\.)*"`, a branch of one character that neither another
/// branch nor what follows the loop can take. It may as well be repeated on the spot.
pub fn forced_branch(body: &Hir, repetition: Repetition, follow: PeekSet) -> Option<usize> {
    let Kind::Alternation(branches) = &body.kind else { return None };
    let index = branches.iter().position(|branch| branch.as_set().is_some())?;
    let others = branches.iter().enumerate().filter(|&(other, _)| other != index);
    let rivals = others.fold(follow, |rivals, (_, other)| rivals | other.facts.first);
    let is_forced = rivals & branches[index].facts.first == PeekSet::NONE;
    (is_forced && repetition.max == Repetition::UNBOUNDED && body.facts.slots.is_empty())
        .then_some(index)
}
