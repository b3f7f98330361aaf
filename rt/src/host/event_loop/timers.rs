//! `setTimeout`, `setInterval` and `setImmediate`, and the objects that they give.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::turns::{TIMERS, Timers, run_callback};
use crate::vm::prelude::*;

static GLOBALS: &[PropertySpec] = members!(TIMER_GLOBALS);

static TIMEOUT: Class = Class::new("Timeout").methods(members!(TIMEOUT_PROTOTYPE));

/// Node takes any delay outside these for the first.
const DELAYS_IN_MILLISECONDS: std::ops::RangeInclusive<f64> = 1.0..=i32::MAX as f64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Schedule {
    Once,
    Repeated,
    Immediate,
}

/// A place in a queue: the time that is waited for, then the order of arrival.
type Ticket = (Instant, u64);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Waiting(Ticket),
    Fired,
    Cleared,
}

#[derive(Trace)]
struct Timer {
    id: u64,
    schedule: Schedule,
    delay: Duration,
    callback: Value,
    arguments: List,
    status: Cell<Status>,
    keeps_alive: Cell<bool>,
}

native!(Timer = Timer);

type Queue = Root<BTreeMap<Ticket, Gc<Timer>>>;

static DELAYED: Queue = Root::new(BTreeMap::new());
static IMMEDIATES: Queue = Root::new(BTreeMap::new());
static ARRIVALS: Global<Cell<u64>> = Global::cell(0);
/// How many of the waiting ones keep the program alive.
static AWAITED: Global<Cell<usize>> = Global::cell(0);
static HAS_TURNED: Global<Cell<bool>> = Global::cell(false);

pub fn link() {
    crate::vm::global_object::register(GLOBALS);
    let are_awaited = || AWAITED.get() > 0;
    TIMERS.set(Timers { run_due, run_immediates, are_awaited, until_next });
    super::link();
}

fn next_arrival() -> u64 {
    ARRIVALS.update(|count| count + 1);
    ARRIVALS.get()
}

impl Gc<Timer> {
    /// Makes a change, and keeps the queues and the count in step with it.
    fn change(self, status: Status, keeps_alive: bool, cx: &Context) {
        let queue = if self.schedule == Schedule::Immediate { &IMMEDIATES } else { &DELAYED };
        if let Status::Waiting(ticket) = self.status.replace(status) {
            queue.borrow_mut(cx).remove(&ticket);
            AWAITED.update(|count| count - usize::from(self.keeps_alive.get()));
        }
        self.keeps_alive.set(keeps_alive);
        if let Status::Waiting(ticket) = status {
            queue.borrow_mut(cx).insert(ticket, self);
            AWAITED.update(|count| count + usize::from(keeps_alive));
        }
    }

    fn set_status(self, status: Status, cx: &Context) {
        self.change(status, self.keeps_alive.get(), cx);
    }

    fn start(self, cx: &Context) {
        self.set_status(Status::Waiting((Instant::now() + self.delay, next_arrival())), cx);
    }
}

fn first_ticket(queue: &'static Queue, cx: &Context) -> Option<(Ticket, Gc<Timer>)> {
    queue.borrow_mut(cx).first_key_value().map(|(&ticket, &timer)| (ticket, timer))
}

/// Runs those that were due at `now`, and so none that these callbacks add.
fn run_queue(queue: &'static Queue, now: Instant, cx: &mut Context) -> Completion<()> {
    let last = (now, ARRIVALS.get());
    while let Some((_, timer)) = first_ticket(queue, cx).filter(|&(ticket, _)| ticket <= last) {
        match timer.schedule {
            Schedule::Repeated => timer.start(cx),
            Schedule::Once | Schedule::Immediate => timer.set_status(Status::Fired, cx),
        }
        run_callback(timer.callback, timer.into(), timer.arguments, cx)?;
    }
    Ok(())
}

fn run_due(cx: &mut Context) -> Completion<()> {
    // Node's first turn comes too late for an immediate to overtake `setTimeout(f, 0)`.
    let shortest = Duration::from_millis(1);
    let is_first = !HAS_TURNED.replace(true);
    if is_first && first_ticket(&DELAYED, cx).is_some_and(|(_, timer)| timer.delay == shortest) {
        std::thread::sleep(shortest);
    }
    run_queue(&DELAYED, Instant::now(), cx)
}

fn run_immediates(cx: &mut Context) -> Completion<()> {
    run_queue(&IMMEDIATES, Instant::now(), cx)
}

fn until_next(cx: &Context) -> Option<Duration> {
    let ((due, _), _) = first_ticket(&IMMEDIATES, cx).or_else(|| first_ticket(&DELAYED, cx))?;
    Some(due.saturating_duration_since(Instant::now()))
}

fn set(call: &Call, schedule: Schedule, cx: &mut Context) -> Completion {
    let callback = super::require_callback(call.argument(0))?;
    let (milliseconds, arguments) = match schedule {
        Schedule::Immediate => (0.0, call.rest(1)),
        Schedule::Once | Schedule::Repeated => {
            let wanted = call.argument(1).to_number(cx)?;
            (if DELAYS_IN_MILLISECONDS.contains(&wanted) { wanted } else { 1.0 }, call.rest(2))
        }
    };
    let timer = Timer {
        id: next_arrival(),
        schedule,
        delay: Duration::from_millis(milliseconds as u64),
        callback,
        arguments: List::from_slice(arguments),
        status: Cell::new(Status::Fired),
        keeps_alive: Cell::new(true),
    };
    let timer = Gc::new(&TIMEOUT, timer);
    timer.start(cx);
    Ok(timer.into())
}

/// Takes a timer, or the number that it converts to.
fn clear(call: &Call, cx: &mut Context) -> Completion {
    let given = call.argument(0);
    let timer = match given.is_number() || given.as_string().is_some() {
        true => {
            let id = given.to_number(cx)?;
            DELAYED.borrow_mut(cx).values().copied().find(|timer| timer.id as f64 == id)
        }
        false => given.as_native::<Timer>(),
    };
    timer.inspect(|timer| timer.set_status(Status::Cleared, cx));
    Ok(Value::UNDEFINED)
}

fn close(call: &Call, cx: &mut Context) -> Completion {
    call.this_native::<Timer>()?.set_status(Status::Cleared, cx);
    Ok(call.this)
}

fn refresh(call: &Call, cx: &mut Context) -> Completion {
    let timer = call.this_native::<Timer>()?;
    if timer.status.get() != Status::Cleared {
        timer.start(cx);
    }
    Ok(call.this)
}

fn keep_alive(call: &Call, keeps_alive: bool, cx: &mut Context) -> Completion {
    let timer = call.this_native::<Timer>()?;
    timer.change(timer.status.get(), keeps_alive, cx);
    Ok(call.this)
}

fn has_ref(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<Timer>()?.keeps_alive.get().into())
}

fn id(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<Timer>()?.id.into())
}
