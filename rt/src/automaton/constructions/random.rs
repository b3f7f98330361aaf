//! Random words and random automata.

use ajs_automata::{Literal, RandomModel, Seed};

use super::arguments::Argument;
use crate::automaton::from_dense;
use crate::automaton::library::{on_useful_part, words};
use crate::automaton::progress::with_progress;
use crate::sys::chance;
use crate::vm::prelude::*;

const OPTIONS: [&str; 6] =
    ["states", "alphabet", "density", "finalDensity", "deterministic", "seed"];
const DEFAULT_ALPHABET: [&str; 2] = ["a", "b"];
const DEFAULT_DENSITY: f64 = 2.0;
const DEFAULT_FINAL_DENSITY: f64 = 0.5;

/// Without one, the system gives a new one each time.
fn seed(argument: Argument) -> Completion<Seed> {
    let Some(given) = argument.given() else { return Ok(Seed(chance::seed())) };
    // Adding 0 makes -0 the same seed as 0.
    Ok(Seed((given.number("a finite number", f64::is_finite)? + 0.0).to_bits()))
}

pub fn word(call: &Call, cx: &mut Context) -> Completion {
    let length = Argument::at(call, 0, "a length").count_from(0)?;
    let seed = seed(Argument::at(call, 1, "a seed"))?;
    on_useful_part(call, cx, |a, progress| {
        a.random_word(length, seed, progress).map(words::or_null)
    })
}

pub fn automaton(call: &Call, cx: &mut Context) -> Completion {
    let options = options(call.argument(0))?;
    let option = |key: Key, role, cx: &mut Context| -> Completion<Argument> {
        Ok(Argument { value: options.get(key, cx)?, function: "Automaton.random", role })
    };
    let states = option(key!("states"), "a value for states", cx)?.count_from(1)?;
    let alphabet = match option(key!("alphabet"), "an alphabet", cx)?.given() {
        Some(given) => given.alphabet(cx)?,
        None => DEFAULT_ALPHABET.map(Literal::text).into(),
    };
    let density = match option(key!("density"), "a density", cx)?.given() {
        Some(given) => given.number("a number of 0 or more", |it| it >= 0.0)?,
        None => DEFAULT_DENSITY,
    };
    let final_density = match option(key!("finalDensity"), "a finalDensity", cx)?.given() {
        Some(given) => given.number("a number from 0 to 1", |it| (0.0..=1.0).contains(&it))?,
        None => DEFAULT_FINAL_DENSITY,
    };
    let is_deterministic = options.get(key!("deterministic"), cx)?.to_boolean();
    let seed = seed(option(key!("seed"), "a seed", cx)?)?;
    let model = RandomModel { states, alphabet, density, final_density, is_deterministic };
    Ok(from_dense(with_progress(call.name(), |progress| model.generate(seed, progress))?).into())
}

/// A misspelt option would silently leave its default in force.
fn options(given: Value) -> Completion<Object> {
    let Some(options) = given.as_object() else {
        let given = describe(given);
        return Err(type_error(format!(
            "Automaton.random needs options such as {{states: 10}}, not {given}"
        )));
    };
    let keys = options.enumerable_keys();
    match keys.iter().find(|&&key| OPTIONS.iter().all(|&name| key != Key::from(name))) {
        Some(unknown) => Err(type_error(format!(
            "Automaton.random has no option {unknown}; it takes {}",
            OPTIONS.join(", ")
        ))),
        None => Ok(options),
    }
}
