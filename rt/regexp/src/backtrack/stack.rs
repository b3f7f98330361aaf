//! The registers, and the choices to go back to. They lie on the heap, so no text is too long.

use std::ops::Range;

use super::program::{Pc, Register};
use crate::subject::UNSET;

/// A stack with room for more frames than this is not kept for the next search.
const MOST_KEPT: usize = 1 << 12;

#[derive(Clone, Copy)]
pub enum Frame {
    /// The other side of a fork.
    Resume {
        pc: Pc,
        at: u32,
    },
    /// The greedy run at `pc` ended at `at`, and may end as early as `floor`.
    GiveBack {
        pc: Pc,
        at: u32,
        floor: u32,
    },
    /// The lazy run at `pc` ended at `at`, and may take `left` more characters.
    TakeMore {
        pc: Pc,
        at: u32,
        left: u32,
    },
    /// A lookaround began at `at`. If its body fails, matching goes on at `pc`.
    Lookaround {
        pc: Pc,
        at: u32,
    },
    Restore(Register, u32),
}

pub struct Stack {
    pub frames: Vec<Frame>,
    pub registers: Vec<u32>,
}

impl Stack {
    pub fn new(register_count: usize) -> Self {
        Self { frames: Vec::new(), registers: vec![UNSET; register_count] }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        if self.frames.capacity() > MOST_KEPT {
            self.frames = Vec::new();
        }
        self.frames.clear();
    }

    #[inline(always)]
    pub fn get(&self, register: Register) -> u32 {
        self.registers[register.0 as usize]
    }

    #[inline(always)]
    pub fn set(&mut self, register: Register, value: u32) {
        let old = std::mem::replace(&mut self.registers[register.0 as usize], value);
        // With no choice to go back to, the old value is never needed.
        if !self.frames.is_empty() {
            self.frames.push(Frame::Restore(register, old));
        }
    }

    pub fn unset(&mut self, slots: Range<u32>) {
        for register in slots.map(Register) {
            if self.get(register) != UNSET {
                self.set(register, UNSET);
            }
        }
    }

    /// Ends the innermost lookaround, whose body has matched: its choices go, and what it has
    /// captured stays. Returns where it began.
    pub fn close_lookaround(&mut self) -> usize {
        let mut frames = self.frames.iter().enumerate().rev();
        let start = frames.find_map(|(index, frame)| match *frame {
            Frame::Lookaround { at, .. } => Some((index, at)),
            _ => None,
        });
        let (index, at) = start.expect("a lookaround ends after it starts");
        self.frames
            .extract_if(index.., |frame| !matches!(frame, Frame::Restore(..)))
            .for_each(drop);
        at as usize
    }
}
