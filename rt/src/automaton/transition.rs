//! `Transition`: an ordinary object with a start state, a symbol and an end state.

use super::form::Form;
use super::registry::Id;
use crate::builtins::array::{Yields, new_iterator};
use crate::sets;
use crate::vm::object::ShapeId;
use crate::vm::prelude::*;

/// A start state, a symbol and an end state.
pub type Triple = [Value; 3];

pub static TRANSITION: Class = Class::new("Transition")
    .statics(members!(TRANSITION_STATICS))
    .methods(members!(TRANSITION_PROTOTYPE))
    .finish(|| sets::print_as_call(&TRANSITION));

fn receiver(call: &Call) -> Completion<Triple> {
    of(call.this).ok_or_else(|| call.wrong_receiver())
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    Ok(sets::printed(new(receiver(call)?), cx)?.into())
}

fn iterate_this(call: &Call, _: &mut Context) -> Completion {
    Ok(new_iterator(List::from_slice(&receiver(call)?).object(), Yields::Values))
}

fn keys() -> [Key; 3] {
    [key!("startState"), key!("symbol"), key!("endState")]
}

fn shape_with(root: ShapeId, attributes: Attributes) -> ShapeId {
    keys().into_iter().fold(root, |shape, key| shape.with(key, attributes))
}

fn with_attributes(triple: Triple, shape: &SingletonShape, attributes: Attributes) -> Value {
    let shape = shape.get_or_init(|| shape_with(TRANSITION.instance_shape(), attributes));
    Object::with_values(shape, &triple).into()
}

pub fn new(triple: Triple) -> Value {
    static SHAPE: SingletonShape = SingletonShape::unset();
    with_attributes(triple, &SHAPE, Attributes::DEFAULT)
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    let triple = [0, 1, 2].map(|index| call.argument(index));
    let root = TRANSITION.shape_inheriting(TRANSITION.prototype_for(call.new_target, cx)?);
    if root == TRANSITION.instance_shape() {
        return Ok(new(triple));
    }
    Ok(Object::with_values(shape_with(root, Attributes::DEFAULT), &triple).into())
}

/// The three properties of an object that has them.
pub fn of(value: Value) -> Option<Triple> {
    let object = value.as_object()?;
    let [start, symbol, end] = keys().map(|key| object.peek(key));
    Some([start?, symbol?, end?])
}

/// Takes a list of three too.
pub fn require(value: Value) -> Completion<Triple> {
    let listed = || {
        let list = value.as_dense_list().filter(|list| list.len() == 3)?;
        Some([0, 1, 2].map(|index| list.at(index)))
    };
    of(value).or_else(|| listed().filter(|triple| !triple.contains(&Value::HOLE))).ok_or_else(
        || {
            type_error(format!(
                "A transition is a start state, a symbol and an end state, or a Transition; not {}",
                describe(value)
            ))
        },
    )
}

/// One of an automaton's own. Its properties are read-only, since a change would not reach that.
pub fn own(form: &Form, source: Id, symbol: Value, target: Id) -> Value {
    static SHAPE: SingletonShape = SingletonShape::unset();
    let triple = [form.states().value(source), symbol, form.states().value(target)];
    with_attributes(triple, &SHAPE, Attributes::ENUMERABLE)
}
