//! Going back to an earlier choice, and the frames of runs that make that possible.

use super::program::{Instruction, Pc};
use super::stack::{Frame, Stack};
use crate::subject::{Subject, Unit};

/// What a failure costs in fuel, besides one for each unit that will be read again.
pub const FAILURE: i64 = 8;

/// Takes up the latest choice that is still open, and pays for the way back to it.
#[inline(always)]
pub fn go_back<U: Unit>(
    instructions: &[Instruction],
    stack: &mut Stack,
    subject: Subject<U>,
    (start, mut at): (usize, usize),
    fuel: &mut i64,
) -> Option<(Pc, usize)> {
    let run_at = |pc: Pc| match &instructions[pc.0 as usize] {
        Instruction::Run(run) => run,
        _ => unreachable!("only runs push such frames"),
    };
    let return_to = |place: usize, at: &mut usize, fuel: &mut i64| {
        *fuel -= FAILURE + std::mem::replace(at, place).abs_diff(place) as i64;
    };
    while let Some(frame) = stack.frames.pop() {
        match frame {
            Frame::Restore(register, value) => stack.registers[register.0 as usize] = value,
            Frame::Resume { pc, at: place } | Frame::Lookaround { pc, at: place } => {
                return_to(place as usize, &mut at, fuel);
                return Some((pc, at));
            }
            Frame::GiveBack { pc, at: place, floor } => {
                return_to(place as usize, &mut at, fuel);
                let end = run_at(pc).last_end(subject, floor as usize, at - 1);
                if end_greedily(stack, pc, &mut at, floor as usize, end, fuel) {
                    return Some((pc.next(), at));
                }
            }
            Frame::TakeMore { pc, at: place, left } => {
                return_to(place as usize, &mut at, fuel);
                let taken = run_at(pc).take_one(subject, at).ok_or(at);
                let end = taken.and_then(|after| run_at(pc).first_end(subject, after, left - 1));
                if end_lazily(stack, pc, &mut at, end) {
                    return Some((pc.next(), at));
                }
            }
        }
    }
    return_to(start, &mut at, fuel);
    None
}

/// Fails at `reached`, so that the way there is paid for.
#[inline(always)]
pub fn stop_at(at: &mut usize, reached: usize) -> bool {
    *at = reached;
    false
}

#[inline(always)]
pub fn end_greedily(
    stack: &mut Stack,
    pc: Pc,
    at: &mut usize,
    floor: usize,
    end: Option<usize>,
    fuel: &mut i64,
) -> bool {
    let Some(end) = end else { return false };
    if end > floor {
        stack.frames.push(Frame::GiveBack { pc, at: end as u32, floor: floor as u32 });
    }
    *fuel -= (std::mem::replace(at, end) - end) as i64;
    true
}

#[inline(always)]
pub fn end_lazily(
    stack: &mut Stack,
    pc: Pc,
    at: &mut usize,
    end: Result<(usize, u32), usize>,
) -> bool {
    let (end, left) = match end {
        Ok(found) => found,
        Err(reached) => return stop_at(at, reached),
    };
    if left > 0 {
        stack.frames.push(Frame::TakeMore { pc, at: end as u32, left });
    }
    *at = end;
    true
}
