//! Pike's simulation: all threads go through the subject together, each with its captures. It is
//! the slowest engine, and takes linear time on every regular pattern.

use super::{Nfa, Place, Precision, Step};
use crate::hir::Pattern;
use crate::subject::{Anchoring, Subject, Unit};
use crate::syntax::Direction;
use crate::unfinished::{MustStop, Unfinished};

/// How many words of threads are moved between two questions whether to stop.
const WORK_PER_QUESTION: usize = 1 << 16;

pub struct Simulation(Nfa);

impl Simulation {
    pub fn new(pattern: &Pattern) -> Self {
        Self(Nfa::new(pattern, Direction::Forward, Precision::Exact))
    }

    /// Whether there is a match. If so, `slots` has its captures.
    pub fn search<U: Unit>(
        &self,
        subject: Subject<U>,
        start: usize,
        anchoring: Anchoring,
        slots: &mut [u32],
        must_stop: MustStop,
    ) -> Result<bool, Unfinished> {
        let (mut step, mut threads) = (Step::new(&self.0, slots.len()), Vec::new());
        let (mut at, mut has_matched, mut may_start) = (start, false, true);
        let mut work = 0;
        while may_start || !threads.is_empty() {
            work += 1 + threads.len();
            if work > WORK_PER_QUESTION {
                work = 0;
                if must_stop() {
                    return Err(Unfinished::Stopped);
                }
            }
            let next = subject.next(at);
            let place = Place {
                before: subject.before(at),
                after: subject.after(at),
                code: next.map(|(code, _)| code),
                position: at as u32,
                reach: (subject.len() - start) as u32,
            };
            step.take(&self.0, &threads, may_start, place)?;
            if step.has_matched {
                slots.copy_from_slice(&step.matched[self.0.counter_count..]);
                (slots[1], has_matched) = (place.position, true);
            }
            std::mem::swap(&mut threads, &mut step.threads);
            may_start = anchoring == Anchoring::Unanchored && !has_matched;
            let Some((_, after)) = next else { break };
            at = after;
        }
        Ok(has_matched)
    }
}
