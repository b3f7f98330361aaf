//! The console's counters and stopwatches, which go by their labels.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use super::{print, text_of};
use crate::host::warn;
use crate::sys::global::{FastMap, fast_map};
use crate::vm::prelude::*;

static COUNTS: Global<RefCell<FastMap<String, usize>>> = Global::ref_cell(fast_map());
static STARTS: Global<RefCell<FastMap<String, Instant>>> = Global::ref_cell(fast_map());

fn label(call: &Call, cx: &mut Context) -> Completion<String> {
    let given = call.argument(0).defined();
    Ok(given.map_or(Ok(text!("default")), |it| it.to_js_string(cx))?.to_string())
}

fn complain(problem: &str, label: &str, call: &Call) -> Completion {
    warn(&format!("{problem} '{label}' for console.{}()", call.name()));
    Ok(Value::UNDEFINED)
}

pub fn count(call: &Call, cx: &mut Context) -> Completion {
    let label = label(call, cx)?;
    let count = *COUNTS.borrow_mut().entry(label.clone()).and_modify(|it| *it += 1).or_insert(1);
    print(format!("{label}: {count}"))
}

pub fn count_reset(call: &Call, cx: &mut Context) -> Completion {
    let label = label(call, cx)?;
    let count = COUNTS.borrow_mut().remove(&label);
    count.map_or_else(|| complain("No such label", &label, call), |_| Ok(Value::UNDEFINED))
}

pub fn time(call: &Call, cx: &mut Context) -> Completion {
    let label = label(call, cx)?;
    if STARTS.borrow().contains_key(&label) {
        return complain("There is already a label", &label, call);
    }
    STARTS.borrow_mut().insert(label, Instant::now());
    Ok(Value::UNDEFINED)
}

pub fn time_log(call: &Call, cx: &mut Context) -> Completion {
    let label = label(call, cx)?;
    let Some(elapsed) = STARTS.borrow().get(&label).map(Instant::elapsed) else {
        return complain("No such label", &label, call);
    };
    let mut text = format!("{label}: {}", duration(elapsed));
    for &value in call.rest(1) {
        text += &format!(" {}", text_of(&[value], cx)?);
    }
    print(text)
}

pub fn time_end(call: &Call, cx: &mut Context) -> Completion {
    let label = label(call, cx)?;
    let start = STARTS.borrow_mut().remove(&label);
    match start {
        Some(start) => print(format!("{label}: {}", duration(start.elapsed()))),
        None => complain("No such label", &label, call),
    }
}

pub fn duration(time: Duration) -> String {
    let (seconds, millis, micros) = (time.as_secs(), time.subsec_millis(), time.subsec_micros());
    let (hours, minutes, seconds) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
    match (hours, minutes, seconds) {
        (0, 0, 0) => format!("{millis}.{:03}ms", micros % 1000),
        (0, 0, _) => format!("{seconds}.{millis:03}s"),
        (0, ..) => format!("{minutes}:{seconds:02}.{millis:03} (m:ss.mmm)"),
        _ => format!("{hours}:{minutes:02}:{seconds:02}.{millis:03} (h:mm:ss.mmm)"),
    }
}
