//! `process` and `performance`, as far as programs written for Node commonly use them.

use std::cell::Cell;
use std::time::{Duration, Instant};

use super::bytes::bytes_of;
use super::event_loop;
use crate::alloc::memory;
use crate::sys::output;
use crate::vm::prelude::*;

static GLOBALS: &[PropertySpec] = members!(PROCESS_GLOBALS);

static START: Global<Cell<Option<Instant>>> = Global::cell(None);

pub fn link() {
    START.set(Some(Instant::now()));
    crate::vm::global_object::register(GLOBALS);
}

static PROCESS: Class = Class::new("process").methods(members!(PROCESS));

static STDOUT: Class = Class::new("stdout").methods(members!(STDOUT));

static STDERR: Class = Class::new("stderr").methods(members!(STDERR));

static PERFORMANCE: Class = Class::new("performance").methods(members!(PERFORMANCE));

fn is_terminal() -> Value {
    output::is_terminal().into()
}

/// `write(data, encoding?, callback?)`
fn write(call: &Call, stream: fn(&[u8]), cx: &mut Context) -> Completion {
    stream(&bytes_of(call.argument(0), call.argument(1), cx)?);
    if let Some(&callback) = call.rest(1).iter().take(2).find(|it| it.is_callable()) {
        event_loop::next_tick(callback, &[Value::NULL], cx);
    }
    Ok(Value::TRUE)
}

fn elapsed() -> Duration {
    START.get().map_or(Duration::ZERO, |start| start.elapsed())
}

fn uptime(_: &Call, _: &mut Context) -> Completion {
    Ok(elapsed().as_secs_f64().into())
}

fn milliseconds(_: &Call, _: &mut Context) -> Completion {
    Ok((elapsed().as_secs_f64() * 1e3).into())
}

fn nanoseconds(_: &Call, _: &mut Context) -> Completion {
    Ok(BigInt::from_i64(elapsed().as_nanos() as i64).into())
}

/// A module compares `argv[1]` with its `import.meta` to learn whether it is the program.
static SCRIPT: Singleton<JsString> = Singleton::unset();

pub fn start_as_module(path: Value) {
    event_loop::STARTS_IN_MICROTASK.set(true);
    path.as_string().map(|path| SCRIPT.set(path));
}

/// The program's name stands twice, where Node has its own and the script's.
fn argv() -> Value {
    let arguments = super::arguments();
    let all = arguments.first().into_iter().chain(&arguments);
    let list: List = all.map(|argument| Value::from(&*argument.to_string_lossy())).collect();
    SCRIPT.get().filter(|_| !list.is_empty()).inspect(|&path| list.set_at(1, path.into()));
    list.into()
}

fn environment() -> Value {
    let object = Object::plain();
    for (name, value) in std::env::vars_os() {
        let value = (*value.to_string_lossy()).into();
        object.put_property((*name.to_string_lossy()).into(), Property::plain(value));
    }
    object.into()
}

fn platform() -> Value {
    match std::env::consts::OS {
        _ if cfg!(target_os = "wasi") => "wasi".into(),
        "macos" => "darwin".into(),
        "windows" => "win32".into(),
        other => other.into(),
    }
}

fn exit(call: &Call, cx: &mut Context) -> Completion {
    if call.argument(0).defined().is_some() {
        set_exit_code(call, cx)?;
    }
    event_loop::announce_exit(cx)?;
    output::exit(super::STATUS.get())
}

fn next_tick(call: &Call, cx: &mut Context) -> Completion {
    event_loop::next_tick(event_loop::require_callback(call.argument(0))?, call.rest(1), cx);
    Ok(Value::UNDEFINED)
}

fn exit_code(_: &Call, _: &mut Context) -> Completion {
    Ok(super::STATUS.get().into())
}

fn set_exit_code(call: &Call, cx: &mut Context) -> Completion {
    super::STATUS.set(call.argument(0).to_int32(cx)?);
    Ok(Value::UNDEFINED)
}

fn memory_usage(_: &Call, _: &mut Context) -> Completion {
    let bytes = memory::in_use().into();
    Ok(Object::from_entries(&[
        (key!("rss"), bytes),
        (key!("heapTotal"), bytes),
        (key!("heapUsed"), bytes),
    ])
    .into())
}

fn hrtime_function() -> Value {
    let [hrtime, bigint] = members!(HRTIME);
    let function = Object::builtin(hrtime, Value::UNDEFINED);
    bigint.install(function);
    function.into()
}

/// `[seconds, nanoseconds]`, since an earlier such pair if one is given.
fn hrtime(call: &Call, cx: &mut Context) -> Completion {
    const BILLION: i64 = 1_000_000_000;
    let mut time = elapsed().as_nanos() as i64;
    if let Some(earlier) = call.argument(0).defined() {
        let earlier = earlier.require_object("The earlier time")?;
        let (seconds, nanoseconds) =
            (earlier.get_index(0, cx)?.to_i64(cx)?, earlier.get_index(1, cx)?.to_i64(cx)?);
        time = time.saturating_sub(seconds.saturating_mul(BILLION)).saturating_sub(nanoseconds);
    }
    Ok(List::from_slice(&[time.div_euclid(BILLION).into(), time.rem_euclid(BILLION).into()]).into())
}
