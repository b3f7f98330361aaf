//! `%system`: the calls under `process` and `os`, and those that all modules share.

use std::io::{self, IsTerminal};
use std::num::NonZero;
use std::path::PathBuf;

use super::arguments::{FAILURE, answer, done, integer, path_value, require_processes, text};
use crate::sys::descriptors::{self, Open};
use crate::sys::{machine, os, output};
use crate::vm::global_object;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(NODE_SYSTEM_GLOBALS);

static SYSTEM: Class = Class::new("system").methods(members!(NODE_SYSTEM));

fn failure(_: &Call, _: &mut Context) -> Completion {
    Ok(List::from_slice(&[FAILURE.get().name().into(), FAILURE.get().0.into()]).into())
}

fn define_global(call: &Call, cx: &mut Context) -> Completion {
    let key = call.argument(0).to_key(cx)?;
    global_object::with_global(key).put(key, call.argument(1), Attributes::HIDDEN);
    Ok(Value::UNDEFINED)
}

fn path_of(_: &Call, ask: fn() -> io::Result<PathBuf>, _: &mut Context) -> Completion {
    answer(ask().map(path_value))
}

fn change_folder(call: &Call, _: &mut Context) -> Completion {
    done(std::env::set_current_dir(text(call.argument(0))?))
}

fn processor_name(_: &Call, _: &mut Context) -> Completion {
    Ok(match std::env::consts::ARCH {
        "x86_64" => "x64".into(),
        "aarch64" => "arm64".into(),
        other => other.into(),
    })
}

fn processor_count(_: &Call, _: &mut Context) -> Completion {
    Ok(std::thread::available_parallelism().map_or(1, NonZero::get).into())
}

fn physical_memory(_: &Call, _: &mut Context) -> Completion {
    Ok(os::physical_memory().into())
}

fn list_of(items: Option<impl IntoIterator<Item: Into<Value>>>) -> Completion {
    Ok(items.map_or(Value::UNDEFINED, |it| it.into_iter().map(Into::into).collect::<List>().into()))
}

fn processor_times(_: &Call, _: &mut Context) -> Completion {
    list_of(Some(machine::processor_times()))
}

fn system_names(_: &Call, _: &mut Context) -> Completion {
    list_of(machine::names())
}

fn setting(call: &Call, _: &mut Context) -> Completion {
    let content = os::read_setting(&[text(call.argument(0))?.as_bytes()]);
    Ok((*String::from_utf8_lossy(&content)).into())
}

fn process_ids(_: &Call, _: &mut Context) -> Completion {
    list_of(Some(
        std::iter::once(machine::process_id()).chain(machine::ids().into_iter().flatten()),
    ))
}

fn creation_mask(call: &Call, _: &mut Context) -> Completion {
    Ok(machine::creation_mask(call.argument(0).defined().map(integer).transpose()?).into())
}

fn signal_numbers(_: &Call, _: &mut Context) -> Completion {
    let numbers = Object::plain();
    for &(name, number) in machine::SIGNALS {
        numbers.put_property(name.into(), Property::plain(number.into()));
    }
    Ok(numbers.into())
}

fn send_signal(call: &Call, _: &mut Context) -> Completion {
    require_processes()?;
    // The signal may be for this process.
    output::flush();
    done(machine::send_signal(integer(call.argument(0))?, integer(call.argument(1))?))
}

fn is_terminal(call: &Call, _: &mut Context) -> Completion {
    Ok(Value::from(match descriptors::find(integer(call.argument(0))?) {
        Ok(Open::Input) => io::stdin().is_terminal(),
        Ok(Open::Output) => io::stdout().is_terminal(),
        Ok(Open::Errors) => io::stderr().is_terminal(),
        Ok(Open::File(file)) => file.is_terminal(),
        Err(_) => false,
    }))
}

fn terminal_size(call: &Call, _: &mut Context) -> Completion {
    list_of(machine::terminal_size(integer(call.argument(0))?))
}
