//! Parsing, printing and freeing handles.

use ajs_abi::library::{Crossing, Service};

use super::arguments::Arguments;
use super::result::ResultPlace;
use crate::automaton::{self, AutomatonState};
use crate::sets;
use crate::vm::prelude::*;

/// It reads the arguments that [`Service::signature`] lists.
pub fn serve(
    service: Service,
    arguments: &mut Arguments,
    place: &ResultPlace,
    cx: &mut Context,
) -> Completion<()> {
    match service {
        Service::Parse => {
            let text = arguments.value(Crossing::String, cx)?.to_js_string(cx)?;
            place.set(sets::read_printed(text, Value::UNDEFINED, cx)?, cx)
        }
        Service::ParseAutomaton => place.set(automaton::from_text(arguments.text()?.into())?, cx),
        Service::Print => match arguments.value(Crossing::Handle, cx)? {
            value if value.as_native::<AutomatonState>().is_some() => {
                print_automaton(value, "text", place, cx)
            }
            value => place.set(sets::printed(value, cx)?.into(), cx),
        },
        Service::PrintAutomaton => {
            let value = arguments.value(Crossing::Handle, cx)?;
            print_automaton(value, arguments.text()?, place, cx)
        }
        Service::Free => match arguments.handle() {
            Some(handle) => handle.free(cx).ok_or_else(|| arguments.dead_handle()),
            None => Ok(()),
        },
    }
}

fn print_automaton(
    value: Value,
    format: &str,
    place: &ResultPlace,
    cx: &mut Context,
) -> Completion<()> {
    let wrong = || type_error(format!("Argument 1 is {}, not an automaton", describe(value)));
    let automaton = value.as_native::<AutomatonState>().ok_or_else(wrong)?;
    place.set_text(&automaton::text_in_named_format(&automaton, format, cx)?);
    Ok(())
}
