//! `process` and `performance`, as far as programs written for Node commonly use them.

use std::cell::Cell;
use std::time::{Duration, Instant};

use super::bytes::bytes_of;
use crate::alloc::memory;
use crate::sys::output;
use crate::vm::prelude::*;

static GLOBALS: &[Member] =
    &[computed("process", || PROCESS.value()), computed("performance", || PERFORMANCE.value())];

static START: Global<Cell<Option<Instant>>> = Global::cell(None);

#[unsafe(no_mangle)]
extern "C" fn ajs_link_process() {
    START.set(Some(Instant::now()));
    crate::vm::global_object::register(GLOBALS);
}

static PROCESS: Class = Class::new("process").methods(&[
    computed("argv", argv),
    computed("env", environment),
    computed("platform", platform),
    computed("stdout", || STDOUT.value()),
    computed("stderr", || STDERR.value()),
    computed("hrtime", hrtime_function),
    method("exit", 1, exit),
    getter("exitCode", |_| Ok(super::STATUS.get().into())),
    setter("exitCode", set_exit_code),
    method("memoryUsage", 0, memory_usage),
    method("uptime", 0, |_| Ok(elapsed().as_secs_f64().into())),
]);

static STDOUT: Class = Class::new("stdout").methods(&[
    computed("isTTY", || output::is_terminal().into()),
    method("write", 1, |call| write(call, output::write)),
]);

static STDERR: Class = Class::new("stderr")
    .methods(&[method("write", 1, |call| write(call, output::write_error_bytes))]);

static PERFORMANCE: Class = Class::new("performance")
    .methods(&[method("now", 0, |_| Ok((elapsed().as_secs_f64() * 1e3).into()))]);

/// `write(data, encoding?, callback?)`
fn write(call: &Call, stream: fn(&[u8])) -> Completion {
    stream(&bytes_of(call.argument(0), call.argument(1))?);
    if let Some(&callback) = call.rest(1).iter().take(2).find(|it| it.is_callable()) {
        super::call_later(callback);
    }
    Ok(Value::TRUE)
}

fn elapsed() -> Duration {
    START.get().map_or(Duration::ZERO, |start| start.elapsed())
}

/// The program's name stands twice, where Node has its own and the script's.
fn argv() -> Value {
    let arguments = super::arguments();
    let all = arguments.first().into_iter().chain(&arguments);
    all.map(|argument| Value::from(&*argument.to_string_lossy())).collect::<List>().into()
}

fn environment() -> Value {
    let object = Object::plain();
    for (name, value) in std::env::vars_os() {
        object.put(
            (*name.to_string_lossy()).into(),
            (*value.to_string_lossy()).into(),
            Attributes::DEFAULT,
        );
    }
    object.into()
}

fn platform() -> Value {
    match std::env::consts::OS {
        "macos" => "darwin".into(),
        "windows" => "win32".into(),
        other => other.into(),
    }
}

fn exit(call: &Call) -> Completion {
    output::exit(call.argument(0).defined().map_or(Ok(super::STATUS.get()), Value::to_int32)?)
}

fn set_exit_code(call: &Call) -> Completion {
    super::STATUS.set(call.argument(0).to_int32()?);
    Ok(Value::UNDEFINED)
}

fn memory_usage(_: &Call) -> Completion {
    let bytes = memory::in_use().into();
    Ok(Object::from_entries(&[
        (key!("rss"), bytes),
        (key!("heapTotal"), bytes),
        (key!("heapUsed"), bytes),
    ])
    .into())
}

fn hrtime_function() -> Value {
    static HRTIME: Member = method("hrtime", 1, hrtime);
    static BIGINT: Member =
        method("bigint", 0, |_| Ok(BigInt::from_i64(elapsed().as_nanos() as i64).into()));
    let function = Object::builtin(&HRTIME, Value::UNDEFINED);
    if crate::vm::bigint::is_linked() {
        BIGINT.install(function, None);
    }
    function.into()
}

/// `[seconds, nanoseconds]`, since an earlier such pair if one is given.
fn hrtime(call: &Call) -> Completion {
    const BILLION: i64 = 1_000_000_000;
    let mut time = elapsed().as_nanos() as i64;
    if let Some(earlier) = call.argument(0).defined() {
        let earlier = earlier.require_object("The earlier time")?;
        let (seconds, nanoseconds) =
            (earlier.get_index(0)?.to_i64()?, earlier.get_index(1)?.to_i64()?);
        time = time.saturating_sub(seconds.saturating_mul(BILLION)).saturating_sub(nanoseconds);
    }
    Ok(List::from_slice(&[time.div_euclid(BILLION).into(), time.rem_euclid(BILLION).into()]).into())
}
