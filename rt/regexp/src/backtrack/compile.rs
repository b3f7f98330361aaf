//! From the tree to instructions.

use std::rc::Rc;

use super::analysis::{forced_branch, sure_starts};
use super::backreference::Backreference;
use super::program::{Instruction, Loop, Pc, Program, Register, Way};
use super::runs::Run;
use crate::hir::{Emptiness, Hir, Kind, Pattern, Peek, PeekSet, Repetition, Set};
use crate::syntax::{Direction, Lookaround, SetId};

/// What is known of the rest of the match.
#[derive(Clone, Copy)]
struct Follow {
    peeks: PeekSet,
    /// Whether it succeeds on any text, so that nothing before it is tried again.
    is_sure: bool,
}

impl Follow {
    const END: Self = Self { peeks: PeekSet::ANY, is_sure: true };
}

struct Compiler<'a> {
    sets: &'a [Rc<Set>],
    program: Program,
    direction: Direction,
}

impl Program {
    pub fn new(pattern: &Pattern) -> Self {
        let program =
            Self { instructions: vec![Instruction::Fail], register_count: pattern.slot_count };
        let mut compiler = Compiler { sets: &pattern.sets, program, direction: Direction::Forward };
        compiler.compile(&pattern.root, Follow::END);
        compiler.emit(Instruction::Match);
        compiler.program.shorten_jumps();
        compiler.program
    }

    /// A jump to a jump or to the end does at once what that does.
    fn shorten_jumps(&mut self) {
        for place in (0..self.instructions.len()).rev() {
            let Instruction::Jump(target) = self.instructions[place] else { continue };
            match self.instructions[target.0 as usize] {
                Instruction::Jump(further) => self.instructions[place] = Instruction::Jump(further),
                Instruction::Match => self.instructions[place] = Instruction::Match,
                _ => {}
            }
        }
    }
}

impl Compiler<'_> {
    fn here(&self) -> Pc {
        Pc(self.program.instructions.len() as u32)
    }

    fn emit(&mut self, instruction: Instruction) {
        self.program.instructions.push(instruction);
    }

    /// Leaves room for an instruction whose targets are not known yet.
    fn reserve(&mut self) -> Pc {
        let place = self.here();
        self.emit(Instruction::Fail);
        place
    }

    fn fill(&mut self, place: Pc, instruction: Instruction) {
        self.program.instructions[place.0 as usize] = instruction;
    }

    fn register(&mut self) -> Register {
        self.program.register_count += 1;
        Register(self.program.register_count as u32 - 1)
    }

    fn set(&self, id: SetId) -> Rc<Set> {
        self.sets[id.index()].clone()
    }

    /// What `hir` and then `follow` can start with. The facts say nothing of going backward.
    fn guard(&self, hir: &Hir, follow: PeekSet) -> PeekSet {
        if self.direction == Direction::Forward { hir.facts.peeks(follow) } else { PeekSet::ANY }
    }

    fn compile(&mut self, hir: &Hir, follow: Follow) {
        match &hir.kind {
            Kind::Text(text) => self.text(text),
            Kind::Concat(parts) => self.concat(parts, follow),
            Kind::Alternation(branches) => self.alternation(branches, follow, None),
            Kind::Capture(group, body) => {
                let mut slots = [group.slot(), group.slot() + 1];
                if self.direction == Direction::Backward {
                    slots.reverse();
                }
                self.emit(Instruction::Save(Register(slots[0])));
                self.compile(body, follow);
                self.emit(Instruction::Save(Register(slots[1])));
            }
            Kind::Repeat(body, repetition) => match body.as_set() {
                Some(set) if self.direction == Direction::Forward => {
                    let run = Run::new(self.set(set), repetition, follow.peeks, follow.is_sure);
                    self.emit(match repetition.min {
                        0 if run.is_span() => Instruction::Star(self.set(set)),
                        1 if run.is_span() => Instruction::Plus(self.set(set)),
                        _ => Instruction::Run(run.into()),
                    });
                }
                _ => self.repeat(body, *repetition, follow),
            },
            Kind::Assertion(assertion) => self.emit(Instruction::Assert(*assertion)),
            Kind::Lookaround(look, body) => self.lookaround(*look, body),
            Kind::Backreference(groups, folding) => {
                let (groups, folding, direction) = (groups.clone(), *folding, self.direction);
                let reference = Backreference { groups, folding, direction };
                self.emit(Instruction::Backreference(reference.into()));
            }
        }
    }

    fn text(&mut self, mut text: &[SetId]) {
        if self.direction == Direction::Backward {
            text.iter().rev().for_each(|&set| self.emit(Instruction::SetBackward(self.set(set))));
            return;
        }
        while let Some(&first) = text.first() {
            let units: Vec<_> = text.iter().map_while(|s| self.sets[s.index()].as_unit()).collect();
            text = &text[units.len().max(1)..];
            self.emit(match *units {
                [] => Instruction::Set(self.set(first)),
                [unit] => Instruction::Unit(unit),
                _ => Instruction::Text(units.into()),
            });
        }
    }

    fn concat(&mut self, parts: &[Hir], mut follow: Follow) {
        let mut last_first: Vec<&Hir> = parts.iter().collect();
        if self.direction == Direction::Forward {
            last_first.reverse();
        }
        let mut follows = Vec::with_capacity(parts.len());
        for part in &last_first {
            follows.push(follow);
            follow.peeks = self.guard(part, follow.peeks);
            follow.is_sure &= part.facts.emptiness >= Emptiness::Always;
        }
        last_first.into_iter().zip(follows).rev().for_each(|(part, then)| self.compile(part, then));
    }

    /// A chain of forks, and before it a switch that skips those that cannot apply. The branch
    /// `repeated` is a set, and takes all the characters of it that come.
    fn alternation(&mut self, branches: &[Hir], follow: Follow, repeated: Option<usize>) {
        let guards: Vec<_> = branches.iter().map(|one| self.guard(one, follow.peeks)).collect();
        let mut later = vec![PeekSet::NONE; branches.len()];
        (1..branches.len()).rev().for_each(|index| later[index - 1] = later[index] | guards[index]);
        let switch = (branches.len() > 2).then(|| self.reserve());
        let (mut targets, mut taken) = (Box::new([Pc::FAIL; Peek::COUNT]), PeekSet::NONE);
        let mut jumps = Vec::new();
        for (index, branch) in branches.iter().enumerate() {
            let fork = (index + 1 < branches.len()).then(|| self.reserve());
            let body = Way { guard: guards[index], target: self.here() };
            if follow.is_sure && self.direction == Direction::Forward {
                later[index] = later[index].without(sure_starts(branch));
            }
            for peek in body.guard.without(taken).iter().take_while(|_| switch.is_some()) {
                targets[peek.index()] =
                    fork.filter(|_| later[index].contains(peek)).unwrap_or(body.target);
            }
            taken = taken | body.guard;
            match branch.as_set().filter(|_| repeated == Some(index)) {
                Some(set) => self.emit(Instruction::Plus(self.set(set))),
                None => self.compile(branch, follow),
            }
            if let Some(fork) = fork {
                jumps.push(self.reserve());
                let rest = Way { guard: later[index], target: self.here() };
                self.fill(fork, Instruction::Fork([body, rest].into()));
            }
        }
        jumps.into_iter().for_each(|jump| self.fill(jump, Instruction::Jump(self.here())));
        switch.inspect(|&switch| self.fill(switch, Instruction::Switch(targets)));
    }

    fn repeat(&mut self, body: &Hir, repetition: Repetition, follow: Follow) {
        let is_plain = !repetition.needs_counter() && !body.facts.is_nullable();
        let again =
            if repetition.max > 1 { self.guard(body, PeekSet::NONE) } else { PeekSet::NONE };
        let inner = Follow { peeks: follow.peeks | again, is_sure: follow.is_sure && is_plain };
        // An optional iteration cannot be empty, so what follows it is no part of its guard.
        let guard = self.guard(body, PeekSet::NONE);
        let fork = |iterate, exit| {
            let mut ways =
                [Way { guard, target: iterate }, Way { guard: follow.peeks, target: exit }];
            if !repetition.is_greedy {
                ways.reverse();
            }
            Instruction::Fork(ways.into())
        };
        if is_plain {
            let entry = (repetition.min == 0).then(|| self.reserve());
            let start = self.here();
            match &body.kind {
                Kind::Alternation(branches)
                    if self.direction == Direction::Forward
                        && let Some(index) = forced_branch(body, repetition, follow.peeks) =>
                {
                    self.alternation(branches, inner, Some(index));
                }
                _ => self.iteration(body, repetition, inner),
            }
            if repetition.max > 1 {
                self.emit(fork(start, self.here().next()));
            }
            entry.inspect(|&entry| self.fill(entry, fork(start, self.here())));
            return;
        }
        let counted = Loop { repetition, count: self.register() };
        let began = body.facts.is_nullable().then(|| self.register());
        self.emit(Instruction::ResetCount(counted.count));
        let (head, choice, start) = (self.reserve(), self.reserve(), self.here());
        self.emit(Instruction::Increment(counted.count));
        began.inspect(|&began| self.emit(Instruction::Save(began)));
        self.iteration(body, repetition, inner);
        began.inspect(|&began| self.emit(Instruction::CheckProgress(counted.into(), began)));
        self.emit(Instruction::Jump(head));
        self.fill(head, Instruction::CheckCount(counted.into(), self.here()));
        self.fill(choice, fork(start, self.here()));
    }

    fn iteration(&mut self, body: &Hir, repetition: Repetition, follow: Follow) {
        if repetition.max > 1 && !body.facts.slots.is_empty() {
            self.emit(Instruction::Clear(body.facts.slots.clone()));
        }
        self.compile(body, follow);
    }

    fn lookaround(&mut self, look: Lookaround, body: &Hir) {
        if let Some(set) = body.as_set() {
            return self.emit(Instruction::Adjacent(look, self.set(set)));
        }
        let (start, outer) = (self.reserve(), self.direction);
        self.direction = look.direction;
        self.compile(body, Follow::END);
        self.direction = outer;
        self.emit(Instruction::LookEnd { is_negated: look.is_negated });
        let on_failure = if look.is_negated { self.here() } else { Pc::FAIL };
        self.fill(start, Instruction::LookStart(on_failure));
    }
}
