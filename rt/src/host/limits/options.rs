//! The first argument of `withLimits`.

use std::time::Duration;

use crate::alloc::allowance::parse_size;
use crate::vm::prelude::*;

/// `None` is no limit.
#[derive(Clone, Copy)]
pub struct Options {
    pub time: Option<Duration>,
    pub bytes: Option<usize>,
}

impl Options {
    pub fn read(options: Value, cx: &mut Context) -> Completion<Self> {
        if options.kind() == Some(Kind::Set) {
            return Err(type_error(
                "withLimits needs an object first, and {seconds} is a set: write {seconds: seconds}",
            ));
        }
        let Some(options) = options.as_object().filter(|it| it.kind() == Kind::Object) else {
            return Err(type_error(format!(
                "withLimits needs options such as {{seconds: 10, memory: \"1G\"}} first, not {}",
                describe(options)
            )));
        };
        let is_unknown = |key: &&Key| ![key!("seconds"), key!("memory")].contains(key);
        if let Some(key) = options.enumerable_keys().iter().find(is_unknown) {
            return Err(type_error(format!(
                "withLimits has the options seconds and memory, but not {key}"
            )));
        }
        let time = options.get(key!("seconds"), cx)?.defined().map_or(Ok(None), time_of)?;
        let bytes = options.get(key!("memory"), cx)?.defined().map_or(Ok(None), bytes_of)?;
        Ok(Self { time, bytes })
    }
}

/// `None` is no limit.
pub fn time_of(seconds: Value) -> Completion<Option<Duration>> {
    let wanted = || format!("seconds must be a number of 0 or more, not {}", describe(seconds));
    match seconds.as_number() {
        Some(number) if number >= 0.0 => Ok(Duration::try_from_secs_f64(number).ok()),
        Some(_) => Err(range_error(wanted())),
        None => Err(type_error(wanted())),
    }
}

fn bytes_of(size: Value) -> Completion<Option<usize>> {
    let wanted = || {
        format!(
            "memory must be a positive number of bytes or a size such as \"200M\", not {}",
            describe(size)
        )
    };
    let bytes = match (size.as_number(), size.as_string()) {
        (Some(f64::INFINITY), _) => return Ok(None),
        (Some(number), _) => (number >= 1.0).then_some(number as usize),
        (_, Some(text)) => parse_size(&text.to_string()).map(|bytes| bytes as usize),
        _ => return Err(type_error(wanted())),
    };
    bytes.map(Some).ok_or_else(|| range_error(wanted()))
}
