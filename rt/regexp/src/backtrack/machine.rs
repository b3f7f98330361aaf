//! Runs the instructions.

use super::program::{Instruction, Pc, Program};
use super::retreat::{FAILURE, end_greedily, end_lazily, go_back, stop_at};
use super::runs::{Greed, span};
use super::stack::{Frame, Stack};
use crate::hir::{Choice, Pattern, Peek};
use crate::prefilter::Prefilter;
use crate::subject::{Captures, Subject, UNSET, Unit, holds};
use crate::unfinished::MustStop;

/// With fuel that is not refilled, a stack of this many frames also ends the search.
const MOST_FRAMES: usize = 1 << 21;

/// How much work a search may throw away. All else that it does is linear in the text it passes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fuel(pub i64);

impl Fuel {
    /// Enough for about a millisecond.
    pub const REFILL: Self = Self(1 << 20);
}

pub enum Outcome {
    Match,
    NoMatch,
    /// No match starts before this place.
    OutOfFuel(usize),
}

pub struct Backtracker {
    program: Program,
    stack: Stack,
    slot_count: usize,
    pub fuel: Fuel,
    /// If there is one, the fuel is refilled until this says to stop.
    pub refills_until: Option<MustStop>,
}

impl Backtracker {
    pub fn new(pattern: &Pattern) -> Self {
        let program = Program::new(pattern);
        let stack = Stack::new(program.register_count);
        Self { program, stack, slot_count: pattern.slot_count, fuel: Fuel(0), refills_until: None }
    }

    /// The number of instructions.
    pub fn size(&self) -> usize {
        self.program.instructions.len()
    }

    /// Those of the last match. The other engines leave theirs here too.
    #[inline(always)]
    pub fn slots(&mut self) -> &mut [u32] {
        &mut self.stack.registers[..self.slot_count]
    }

    /// The first match from `start` on.
    pub fn search<U: Unit>(
        &mut self,
        subject: Subject<U>,
        mut start: usize,
        prefilter: &Prefilter,
    ) -> Outcome {
        let mut candidates = prefilter.candidates(subject.units);
        while let Some(candidate) = candidates.next(start) {
            if subject.pair_around(candidate).is_none() {
                match self.attempt(subject, candidate) {
                    Outcome::NoMatch => {}
                    outcome => return outcome,
                }
            }
            start = candidate + 1;
        }
        Outcome::NoMatch
    }

    /// The match at `start`.
    #[inline(always)]
    pub fn attempt<U: Unit>(&mut self, subject: Subject<U>, start: usize) -> Outcome {
        if self.slot_count > 2 {
            self.slots().fill(UNSET);
        }
        let outcome = self.run(subject, start);
        self.stack.clear();
        outcome
    }

    #[inline(never)]
    fn run<U: Unit>(&mut self, subject: Subject<U>, start: usize) -> Outcome {
        let Self { program, stack, fuel: Fuel(fuel), refills_until, .. } = self;
        let (instructions, units) = (&program.instructions[..], subject.units);
        let (mut pc, mut at) = (Pc::ENTRY, start);
        loop {
            // Each arm says whether it succeeds, unless it jumps.
            let succeeds = match &instructions[pc.0 as usize] {
                Instruction::Fail => false,
                Instruction::Match => {
                    stack.registers[..2].copy_from_slice(&[start as u32, at as u32]);
                    return Outcome::Match;
                }
                &Instruction::Unit(wanted) => advance(&mut at, |at| {
                    ((*units.get(at)?).into() == u32::from(wanted)).then_some(at + 1)
                }),
                Instruction::Text(text) => advance(&mut at, |at| {
                    let mut pairs = units.get(at..at + text.len())?.iter().zip(text);
                    pairs.all(|(&a, &b)| a.into() == u32::from(b)).then_some(at + text.len())
                }),
                Instruction::Set(set) => advance(&mut at, |at| {
                    subject.next(at).and_then(|(code, after)| set.contains(code).then_some(after))
                }),
                Instruction::SetBackward(set) => advance(&mut at, |at| {
                    subject.previous(at).and_then(|(code, to)| set.contains(code).then_some(to))
                }),
                Instruction::Star(set) => {
                    at = span(set, subject, at);
                    true
                }
                Instruction::Plus(set) => {
                    advance(&mut at, |at| Some(span(set, subject, at)).filter(|&end| end > at))
                }
                Instruction::Run(run) => match run.take_required(subject, at) {
                    Err(reached) => stop_at(&mut at, reached),
                    Ok(floor) if run.greed == Greed::Lazy => {
                        end_lazily(stack, pc, &mut at, run.first_end(subject, floor, run.extra))
                    }
                    Ok(floor) => {
                        at = run.take_all(subject, floor);
                        run.greed == Greed::Possessive || {
                            let end = run.last_end(subject, floor, at);
                            end_greedily(stack, pc, &mut at, floor, end, fuel)
                        }
                    }
                },
                Instruction::Fork(ways) => {
                    let ([first, second], peek) = (&**ways, Peek::at(units, at));
                    match (first.guard.contains(peek), second.guard.contains(peek)) {
                        (true, false) => pc = first.target,
                        (true, true) => {
                            if stack.frames.len() >= MOST_FRAMES && refills_until.is_none() {
                                return Outcome::OutOfFuel(start);
                            }
                            stack.frames.push(Frame::Resume { pc: second.target, at: at as u32 });
                            pc = first.target;
                        }
                        (false, true) => (pc, *fuel) = (second.target, *fuel - 1),
                        (false, false) => pc = Pc::FAIL,
                    }
                    if is_spent(fuel, refills_until) {
                        return Outcome::OutOfFuel(start);
                    }
                    continue;
                }
                Instruction::Switch(targets) => {
                    pc = targets[Peek::at(units, at).index()];
                    continue;
                }
                &Instruction::Jump(target) => {
                    pc = target;
                    continue;
                }
                &Instruction::Save(register) => {
                    stack.set(register, at as u32);
                    true
                }
                Instruction::Clear(slots) => {
                    stack.unset(slots.clone());
                    true
                }
                Instruction::Assert(kind) => holds(*kind, subject.before(at), subject.after(at)),
                Instruction::Adjacent(look, set) => {
                    let neighbour = subject.step(at, look.direction);
                    neighbour.is_some_and(|(code, _)| set.contains(code)) != look.is_negated
                }
                &Instruction::LookStart(on_failure) => {
                    stack.frames.push(Frame::Lookaround { pc: on_failure, at: at as u32 });
                    true
                }
                Instruction::LookEnd { is_negated } => {
                    at = stack.close_lookaround();
                    !is_negated
                }
                Instruction::Backreference(reference) => {
                    advance(&mut at, |at| reference.read(subject, at, Captures(&stack.registers)))
                }
                &Instruction::ResetCount(count) => {
                    stack.set(count, 0);
                    true
                }
                Instruction::CheckCount(counted, exit) => {
                    pc = match counted.repetition.choice(stack.get(counted.count)) {
                        Choice::Required => pc.next().next(),
                        Choice::Optional => pc.next(),
                        Choice::Exit => *exit,
                    };
                    continue;
                }
                &Instruction::Increment(count) => {
                    stack.set(count, stack.get(count) + 1);
                    true
                }
                Instruction::CheckProgress(counted, began) => {
                    let (count, repetition) = (stack.get(counted.count), &counted.repetition);
                    let is_empty = stack.get(*began) as usize == at;
                    if is_empty && count <= repetition.min {
                        stack.set(counted.count, repetition.after_empty(count, units.len() as u32));
                        *fuel -= FAILURE;
                        if is_spent(fuel, refills_until) {
                            return Outcome::OutOfFuel(start);
                        }
                    }
                    !is_empty || count <= repetition.min
                }
            };
            if succeeds {
                pc = pc.next();
                continue;
            }
            let resumed = go_back(instructions, stack, subject, (start, at), fuel);
            match resumed {
                _ if is_spent(fuel, refills_until) => return Outcome::OutOfFuel(start),
                Some(resumed) => (pc, at) = resumed,
                None => return Outcome::NoMatch,
            }
        }
    }
}

#[inline(always)]
fn is_spent(fuel: &mut i64, refills_until: &Option<MustStop>) -> bool {
    if *fuel < 0 && refills_until.is_some_and(|must_stop| !must_stop()) {
        *fuel = Fuel::REFILL.0;
    }
    *fuel < 0
}

/// Moves `at` to where `read` ends, if it succeeds.
#[inline(always)]
fn advance(at: &mut usize, read: impl FnOnce(usize) -> Option<usize>) -> bool {
    read(*at).map(|end| *at = end).is_some()
}
