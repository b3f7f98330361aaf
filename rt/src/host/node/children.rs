//! `%children`: the call under `child_process`.

use std::process::{Command, Stdio};
use std::time::Duration;

use super::arguments::{FAILURE, bytes, integer, list, new_bytes, number, text, then};
use crate::sys::children::{self, Ended, Limits};
use crate::sys::descriptors;
use crate::sys::error_names::Answer;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(NODE_CHILDREN_GLOBALS);

static CHILDREN: Class = Class::new("children").methods(members!(NODE_CHILDREN));

/// The fields of an object that `child_process.js` has made.
#[derive(Clone, Copy)]
struct Plan(Object);

impl Plan {
    fn field(self, name: &str) -> Value {
        self.0.peek(name.into()).unwrap_or(Value::UNDEFINED)
    }

    fn texts(self, name: &str) -> Completion<Vec<String>> {
        list(self.field(name))?.iter().map(text).collect()
    }

    fn command(self) -> Completion<Command> {
        let mut command = Command::new(text(self.field("file"))?);
        children::set_name(&mut command, &text(self.field("argv0"))?);
        for argument in self.texts("args")? {
            match self.field("isVerbatim").to_boolean() {
                true => children::add_verbatim(&mut command, &argument),
                false => _ = command.arg(argument),
            }
        }
        if let Some(folder) = self.field("cwd").defined() {
            command.current_dir(text(folder)?);
        }
        command.env_clear().envs(self.texts("names")?.iter().zip(self.texts("values")?));
        Ok(command)
    }

    /// Each is a descriptor, `"pipe"` or `"ignore"`.
    fn stream(self, index: usize) -> Completion<Answer<Stdio>> {
        let wish = list(self.field("stdio"))?.get(index).unwrap_or(Value::UNDEFINED);
        Ok(match wish.as_string() {
            Some(word) if word == "pipe" => Ok(Stdio::piped()),
            Some(_) => Ok(Stdio::null()),
            None => descriptors::find(integer(wish)?)
                .and_then(|open| Ok(open.file()?.try_clone()?.into())),
        })
    }

    fn limits(self) -> Completion<Limits> {
        let milliseconds = integer(self.field("timeout"))?;
        Ok(Limits {
            time: (milliseconds > 0).then(|| Duration::from_millis(milliseconds)),
            bytes: number(self.field("maxBuffer"))? as usize,
            signal: integer(self.field("killSignal"))?,
        })
    }
}

fn run(call: &Call, cx: &mut Context) -> Completion {
    super::arguments::require_processes()?;
    let plan = Plan(call.argument(0).require_object("The plan")?);
    let (mut command, limits) = (plan.command()?, plan.limits()?);
    let input = bytes(plan.field("input"), cx)?.to_vec();
    let (from, to, errors) = (plan.stream(0)?, plan.stream(1)?, plan.stream(2)?);
    let start = || children::run(command.stdin(from?).stdout(to?).stderr(errors?), input, &limits);
    then(start(), |Ended { id, status, signal, outputs, excess }| {
        let or_null = |number: Option<i32>| number.map_or(Value::NULL, Value::from);
        let result = List::from_slice(&[id.into(), or_null(status), or_null(signal)]);
        for output in outputs {
            result.push(new_bytes(call.argument(1), &output, cx)?);
        }
        result.push(excess.map(|why| FAILURE.set(why)).is_some().into());
        Ok(result.into())
    })
}
