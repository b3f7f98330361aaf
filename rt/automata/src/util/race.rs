//! Strategies for one problem, which take turns or run side by side until one has solved it.
//!
//! Each has a clock that counts what its turns have cost, in steps and not in time. A free thread
//! takes the strategy whose clock is the furthest behind.

use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::error::{Error, Result};
use super::progress::Progress;
use super::threads::with_helpers;
use super::tuning::{Threshold, handicap};

/// About the steps that one strategy takes before another has its turn.
pub(crate) const TURN: Threshold = Threshold::new(1 << 13, 8);
/// The unit of head starts that grow with the number of edges.
pub(crate) const EDGE_STEPS: Threshold = Threshold::new(1, 0);
/// What the strategies cost together before any thread is started: a few milliseconds.
const SOLO: Threshold = Threshold::new(1 << 20, 128);
/// A strategy keeps its thread, and so its cache, for a turn and this fraction of its clock.
const STINT: u64 = 64;
/// With two strategies running, a third waits if its clock is this far ahead of twice the slowest.
/// So on many cores the losers take little more memory than on two.
const LEAD: u64 = 1 << 27;

/// How a strategy's turn has ended.
pub(crate) enum Turn<T> {
    Won(T),
    /// With what the turn has cost: its steps, or more for a strategy that is unlikely to win.
    Paused(usize),
    Retired,
}

impl<T> Turn<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Turn<U> {
        match self {
            Self::Won(result) => Turn::Won(convert(result)),
            Self::Paused(cost) => Turn::Paused(cost),
            Self::Retired => Turn::Retired,
        }
    }
}

pub(crate) type Strategy<'a, T> = &'a mut (dyn FnMut(&Progress) -> Result<Turn<T>> + Send);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Winner {
    /// For strategies that all come to the same result.
    Earliest,
    /// The one that wins at the least cost, which is the same with any number of threads.
    Cheapest,
}

/// The result of the strategy that wins. At least one must never retire.
pub(crate) fn race<T: Send>(
    strategies: &mut [Strategy<'_, T>],
    winner: Winner,
    progress: &Progress,
) -> Result<T> {
    let results: Vec<_> = strategies.iter().map(|_| Mutex::new(None)).collect();
    let mut lanes: Vec<_> = std::iter::zip(strategies, &results)
        .map(|(strategy, result)| {
            move |progress: &Progress| Ok(strategy(progress)?.map(|won| *lock(result) = Some(won)))
        })
        .collect();
    let place = run(lanes.iter_mut().map(|lane| lane as _).collect(), winner, progress)?;
    Ok(lock(&results[place]).take().expect("the winner has left its result"))
}

/// The place of the winner. All that is long here exists once, whatever the results' type.
fn run(strategies: Vec<Strategy<'_, ()>>, winner: Winner, progress: &Progress) -> Result<usize> {
    let count = strategies.len();
    let lane = |(place, strategy)| Lane {
        clock: Clock { cost: handicap(place), place },
        idle: Some(strategy),
    };
    let lanes = strategies.into_iter().enumerate().map(lane).collect();
    let board = Mutex::new(Board { lanes, deadline: Clock::NEVER, outcome: None, states: 0 });
    let race = Race { board, changed: Condvar::new(), winner };
    race.work((SOLO.get() / count) as u64, Some(progress));
    if lock(&race.board).outcome.is_none() {
        let helpers = progress.threads().min(count) - 1;
        let lead = &mut |_: &_| race.work(u64::MAX, Some(progress));
        with_helpers(helpers, &|| race.work(u64::MAX, None), lead);
    }
    lock(&race.board).outcome.take().expect("some strategy never retires")
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Clock {
    cost: u64,
    /// Of two that have cost the same, the strategy that is listed first goes first.
    place: usize,
}

impl Clock {
    const START: Self = Self { cost: 0, place: 0 };
    const NEVER: Self = Self { cost: u64::MAX, place: 0 };
}

struct Lane<'a> {
    clock: Clock,
    /// The strategy, unless a thread has it.
    idle: Option<Strategy<'a, ()>>,
}

struct Board<'a> {
    lanes: Vec<Lane<'a>>,
    /// A strategy whose clock has come to this can no longer win.
    deadline: Clock,
    outcome: Option<Result<usize>>,
    /// The most states that a strategy has reported.
    states: usize,
}

impl Board<'_> {
    fn finish(&mut self, deadline: Clock, outcome: Result<usize>) {
        if deadline < self.deadline {
            (self.deadline, self.outcome) = (deadline, Some(outcome));
        }
    }
}

struct Race<'a> {
    board: Mutex<Board<'a>>,
    changed: Condvar,
    winner: Winner,
}

impl Race<'_> {
    /// Runs strategies until none can win, or all have cost `pause`.
    fn work(&self, pause: u64, caller: Option<&Progress>) {
        let report = |states| self.report(states, caller);
        let progress = Progress::new(&report);
        loop {
            let mut board = lock(&self.board);
            let mut end = board.deadline.min(Clock { cost: pause, place: 0 });
            let slowest = board.lanes.iter().map(|lane| lane.clock).min();
            let Some(slowest) = slowest.filter(|&clock| clock < end) else { return };
            if board.lanes.iter().filter(|lane| lane.idle.is_none()).count() >= 2 {
                end = end.min(Clock { cost: 2 * slowest.cost + LEAD, place: 0 });
            }
            let ready = board.lanes.iter_mut().filter(|it| it.idle.is_some() && it.clock < end);
            let next = ready.min_by_key(|lane| lane.clock);
            if let Some((clock, strategy)) = next.and_then(|it| Some((it.clock, it.idle.take()?))) {
                drop(board);
                self.stint(clock, strategy, &progress);
            } else {
                drop(self.changed.wait_timeout(board, Duration::from_millis(1)));
                _ = report(0);
            }
        }
    }

    fn report(&self, states: usize, caller: Option<&Progress>) -> ControlFlow<()> {
        let states = {
            let mut board = lock(&self.board);
            board.states = board.states.max(states);
            board.states
        };
        let is_stopped = caller.is_some_and(|caller| caller.report(states).is_err());
        let mut board = lock(&self.board);
        if is_stopped {
            board.finish(Clock::START, Err(Error::Stopped));
        }
        if board.deadline == Clock::START {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

impl<'a> Race<'a> {
    fn stint(&self, mut clock: Clock, strategy: Strategy<'a, ()>, progress: &Progress) {
        let end = clock.cost + clock.cost / STINT;
        let mut board = loop {
            let turn = strategy(progress);
            let mut board = lock(&self.board);
            let deadline = if self.winner == Winner::Cheapest { clock } else { Clock::START };
            match turn {
                Ok(Turn::Paused(cost)) => clock.cost += (cost as u64).max(1),
                Ok(Turn::Retired) => clock.cost = Clock::NEVER.cost,
                Ok(Turn::Won(())) => board.finish(deadline, Ok(clock.place)),
                Err(error) => board.finish(Clock::START, Err(error)),
            }
            if clock.cost > end || clock >= board.deadline {
                break board;
            }
        };
        board.lanes[clock.place] = Lane { clock, idle: Some(strategy) };
        if board.outcome.is_some() {
            self.changed.notify_all();
        }
    }
}
