//! A process for each call, and what those print, in the order of the calls.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use super::task::{Ending, Task};
use crate::sys::fork::{Brood, Channel, Child, MOST_CHILDREN, lead_own_group};
use crate::sys::{chance, output};
use crate::vm::limits;
use crate::vm::prelude::*;

/// How long `withLimits` may have to wait to be asked.
const LONGEST_WAIT: Duration = Duration::from_millis(50);

// The last byte of a report, after the length of its message.
const RETURNED: u8 = 0;
const THREW: u8 = 1;
const TIMED_OUT: u8 = 2;

/// A call that has started, and is not done with.
struct StartedCall {
    state: CallState,
    /// By [`Channel`], what has come and is not yet passed on.
    received: [Vec<u8>; Channel::ALL.len()],
}

enum CallState {
    Running { child: Child, deadline: Option<Instant> },
    Ended(Ending),
}

struct Batch<'a> {
    task: &'a Task,
    /// Those of the first calls, whose output has been printed.
    endings: Vec<Ending>,
    /// The calls after those. They are dropped, and so their processes killed, before the brood.
    jobs: VecDeque<StartedCall>,
    /// The indices of the calls that are running.
    running: Vec<usize>,
    /// How many calls count: those up to the first that is known to fail.
    count: usize,
    brood: Brood,
}

/// The endings up to the first failure.
pub fn run_all(task: &Task, cx: &mut Context) -> Completion<Vec<Ending>> {
    let (endings, jobs, running) = Default::default();
    let (count, brood) = (task.values.len(), Brood::new());
    let mut batch = Batch { task, endings, jobs, running, count, brood };
    while batch.endings.len() < batch.count {
        batch
            .start_more(cx)
            .and_then(|()| batch.wait())
            .map_err(|error| plain_error(format!("parallelMap cannot run a process: {error}")))?;
        batch.pass_on_output();
        if limits::is_out_of_time() {
            return Err(limits::stopped());
        }
    }
    Ok(batch.endings)
}

impl Batch<'_> {
    fn start_more(&mut self, cx: &mut Context) -> io::Result<()> {
        while self.running.len() < self.task.jobs.min(MOST_CHILDREN)
            && let index = self.endings.len() + self.jobs.len()
            && index < self.count
        {
            let child = match self.brood.fork(|channel| work(self.task, index, channel, cx)) {
                Ok(child) => child,
                // There may be room again once another has ended.
                Err(_) if !self.running.is_empty() => break,
                Err(error) => return Err(error),
            };
            let deadline = self.task.time.and_then(|time| Instant::now().checked_add(time));
            let state = CallState::Running { child, deadline };
            self.jobs.push_back(StartedCall { state, received: Default::default() });
            self.running.push(index);
        }
        Ok(())
    }

    /// Takes what the processes have written, and ends the calls that are done or late.
    fn wait(&mut self) -> io::Result<()> {
        let (first, now) = (self.endings.len(), Instant::now());
        let (mut children, mut patience) = (Vec::new(), LONGEST_WAIT);
        for &index in &self.running {
            if let CallState::Running { child, deadline } = &self.jobs[index - first].state {
                children.push(child);
                patience = deadline.map_or(patience, |it| patience.min(it.duration_since(now)));
            }
        }
        let ready = Child::wait_for_any(&children, patience)?;
        for (index, ready) in std::mem::take(&mut self.running).into_iter().zip(ready) {
            let Some(job) = self.jobs.get_mut(index - first) else { continue };
            job.advance(ready, now)?;
            match &job.state {
                CallState::Running { .. } => self.running.push(index),
                CallState::Ended(ending) if ending.is_failure() => {
                    self.count = index + 1;
                    self.jobs.truncate(self.count - first);
                }
                CallState::Ended(_) => {}
            }
        }
        Ok(())
    }

    fn pass_on_output(&mut self) {
        while let Some(job) = self.jobs.front_mut() {
            // How far a call has come when its time is up is chance, so it prints nothing.
            let may_print = match job.state {
                CallState::Running { .. } => self.task.time.is_none(),
                CallState::Ended(ref ending) => !matches!(ending, Ending::TimedOut),
            };
            if may_print {
                output::write(&std::mem::take(&mut job.received[Channel::Output as usize]));
                let errors = std::mem::take(&mut job.received[Channel::Errors as usize]);
                if !errors.is_empty() {
                    output::write_error_bytes(&errors);
                }
            }
            match self.jobs.pop_front_if(|job| matches!(job.state, CallState::Ended(_))) {
                Some(StartedCall { state: CallState::Ended(ending), .. }) => {
                    self.endings.push(ending)
                }
                _ => return,
            }
        }
    }
}

impl StartedCall {
    /// `ready` says which channels had something at a time after `now`.
    fn advance(&mut self, ready: [bool; Channel::ALL.len()], now: Instant) -> io::Result<()> {
        let CallState::Running { child, deadline } = &mut self.state else { return Ok(()) };
        for channel in Channel::ALL.into_iter().filter(|&channel| ready[channel as usize]) {
            child.read(channel, &mut self.received[channel as usize])?;
        }
        let report = Channel::Report as usize;
        if child.has_ended() {
            child.read_the_rest(&mut self.received)?;
            let status = child.reap();
            let ending = ending_in(std::mem::take(&mut self.received[report]));
            self.state =
                CallState::Ended(ending.unwrap_or_else(|| Ending::Crashed(status.to_string())));
        } else if !self.received[report].is_empty() {
            *deadline = None;
        } else if deadline.is_some_and(|deadline| now >= deadline) {
            self.state = CallState::Ended(Ending::TimedOut);
        }
        Ok(())
    }
}

/// What a call's process does.
fn work(task: &Task, index: usize, channel: &mut dyn Write, cx: &mut Context) {
    chance::diverge();
    if task.time.is_some() {
        lead_own_group();
    }
    let (mut report, kind) = match task.run(index, cx) {
        Ending::Returned(message) => (message, RETURNED),
        Ending::Threw(message) => (message, THREW),
        Ending::TimedOut | Ending::Crashed(_) => (Vec::new(), TIMED_OUT),
    };
    output::flush();
    report.extend(report.len().to_ne_bytes().into_iter().chain([kind]));
    _ = channel.write_all(&report);
}

/// `None` unless the report is whole.
fn ending_in(mut report: Vec<u8>) -> Option<Ending> {
    let kind = report.pop()?;
    let (message, length) = report.split_last_chunk()?;
    let length = Some(usize::from_ne_bytes(*length)).filter(|&length| length == message.len())?;
    report.truncate(length);
    Some(match kind {
        RETURNED => Ending::Returned(report),
        THREW => Ending::Threw(report),
        _ => Ending::TimedOut,
    })
}
