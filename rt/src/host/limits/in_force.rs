//! The limits of the calls of `withLimits` that have not returned, and the checks against them.

use std::cell::Cell;
use std::time::{Duration, Instant};

use ajs_abi::limits::MOST_STEPS_UNCHECKED;

use super::limit::{Cause, Limit, MemoryLimit, Usage};
use super::options::Options;
use crate::alloc::memory;
use crate::sys::global::GlobalVec;
use crate::vm::gc;
use crate::vm::limits::{Demand, check_after};
use crate::vm::prelude::*;

/// If checks come less often, the steps are slow ones, and the next check comes after just one.
const LONGEST_GAP: Duration = Duration::from_millis(2);
/// Collections that only find what a limit starts from take about one part in this of the time.
const TIME_PER_MEASUREMENT: u32 = 5;

/// The outermost is first.
static LIMITS: GlobalVec<Limit> = Global::ref_cell(Vec::new());
static LATEST_CAUSE: Global<Cell<Cause>> = Global::cell(Cause::Cap);
/// When the last check was, and the steps that it allowed.
static PACE: Global<Cell<Option<(Instant, i64)>>> = Global::cell(None);
static NEXT_MEASUREMENT: Global<Cell<Option<Instant>>> = Global::cell(None);

pub fn enter(options: Options, cx: &mut Context) {
    if let Some(bytes) = options.bytes {
        discount_garbage(MemoryLimit::tolerance(bytes), cx);
    }
    LIMITS.borrow_mut().push(Limit::starting_now(options));
    apply_changes();
}

/// Why the innermost limit has stopped its work, or does so now that it has ended. Without this
/// last check, the outcome would depend on where the one before happened to be.
pub fn verdict(cx: &mut Context) -> Option<Cause> {
    let earlier = LIMITS.borrow().last()?.cause();
    earlier.or_else(|| {
        let usage = measure(Demand::More(0, cx));
        LIMITS.borrow_mut().last_mut()?.judge(Instant::now(), usage)
    })
}

/// Ends the innermost limit, and gives back the memory of work that it has stopped.
pub fn leave(cx: &mut Context) {
    let limit = LIMITS.borrow_mut().pop();
    let is_overdrawn = |limit: &Limit| limit.memory.is_some() && memory::in_use() > memory::cap();
    if limit.is_some_and(|limit| limit.cause().is_some() || is_overdrawn(&limit)) {
        gc::collect(cx);
        gc::release_free_blocks();
    }
    apply_changes();
}

pub fn must_stop(demand: Demand) -> bool {
    if LIMITS.borrow().is_empty() {
        return false;
    }
    // Each of a million frames may ask as it is unwound.
    let demand = if is_any_over() { Demand::Own(0) } else { demand };
    let (usage, now) = (measure(demand), Instant::now());
    let cause = LIMITS.borrow_mut().iter_mut().find_map(|limit| limit.judge(now, usage));
    cause.inspect(|&cause| LATEST_CAUSE.set(cause));
    schedule_check(now);
    schedule_collection();
    cause.is_some()
}

pub fn latest_cause() -> Cause {
    LATEST_CAUSE.get()
}

/// Collects, unless garbage could hardly raise a limit that is counted from what is held now.
fn discount_garbage(tolerance: usize, cx: &mut Context) {
    let now = Instant::now();
    let is_recent = NEXT_MEASUREMENT.get().is_some_and(|next| now < next);
    let known = if is_recent { memory::held_after_collection() } else { 0 };
    if memory::held() > known + tolerance {
        gc::collect(cx);
        NEXT_MEASUREMENT.set(Some(now + now.elapsed() * TIME_PER_MEASUREMENT));
    }
}

fn apply_changes() {
    // A stale word on the stack can keep what stopped work has made, and that must not be fatal.
    memory::allow_overdraft(tightest_on_memory().is_some() || memory::in_use() > memory::cap());
    PACE.set(None);
    check_after(0);
    schedule_collection();
}

fn is_any_over() -> bool {
    LIMITS.borrow().iter().any(Limit::is_over)
}

fn tightest_on_memory() -> Option<MemoryLimit> {
    LIMITS.borrow().iter().filter_map(|limit| limit.memory).min_by_key(|limit| limit.ceiling)
}

/// Collects if only that can tell whether the demand fits.
fn measure(demand: Demand) -> Usage {
    let (bytes, cx) = match demand {
        Demand::More(bytes, cx) => (bytes, cx),
        Demand::Own(bytes) => return Usage::Own(bytes),
    };
    let (wanted, known) = (memory::held().saturating_add(bytes), memory::held_after_collection());
    // What the last collection found may have been dropped since.
    let is_unclear = |limit: MemoryLimit| {
        wanted > limit.ceiling
            && (wanted > known + limit.slack() || known.saturating_add(bytes) > limit.ceiling)
    };
    if tightest_on_memory().is_some_and(is_unclear) {
        gc::collect(cx);
    }
    Usage::Total(memory::held().min(memory::held_after_collection()).saturating_add(bytes))
}

fn schedule_check(now: Instant) {
    let steps = match PACE.get() {
        _ if is_any_over() => 0,
        Some((last, steps)) if now - last < LONGEST_GAP => MOST_STEPS_UNCHECKED.min(2 * steps + 1),
        _ => 0,
    };
    PACE.set(Some((now, steps)));
    check_after(steps);
}

/// A check follows each collection, so one at the ceiling notices even a single step that passes it.
fn schedule_collection() {
    if let Some(limit) = tightest_on_memory() {
        let due_at = limit.ceiling.max(memory::held_after_collection() + limit.slack());
        memory::collect_within(due_at.saturating_sub(memory::held()));
    }
}
