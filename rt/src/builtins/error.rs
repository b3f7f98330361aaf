//! `Error` and its subclasses.

use crate::vm::error::ErrorState;
use crate::vm::prelude::*;

const NO_MESSAGE: Member = computed("message", || JsString::empty().into());

pub static ERROR: Class = Class::new("Error")
    .constructor(1, |call| construct(&ERROR, call, call.arguments).map(Value::from))
    // Libraries written for Node call this without testing for it.
    .statics(&[method("captureStackTrace", 2, |_| Ok(Value::UNDEFINED))])
    .methods(&[
        computed("name", || "Error".into()),
        NO_MESSAGE,
        method("toString", 0, |call| {
            summary(call.this.require_object("An error")?).map(Value::from)
        }),
        getter("stack", stack),
        setter("stack", set_stack),
    ]);

pub static AGGREGATE_ERROR: Class = Class::new("AggregateError")
    .extends(&ERROR)
    .constructor(2, construct_aggregate)
    .methods(&[computed("name", || "AggregateError".into()), NO_MESSAGE]);

macro_rules! subclasses {
    ($($class:ident $name:literal,)*) => {
        $(pub static $class: Class = Class::new($name)
            .extends(&ERROR)
            .constructor(1, |call| construct(&$class, call, call.arguments).map(Value::from))
            .methods(&[computed("name", || $name.into()), NO_MESSAGE]);)*

        pub(super) static GLOBALS: &[Member] = &[
            computed("Error", || ERROR.value()),
            computed("AggregateError", || AGGREGATE_ERROR.value()),
            $(computed($name, || $class.value()),)*
        ];

        pub fn class_named(name: JsString) -> &'static Class {
            [$(&$class),*].into_iter().find(|class| name == class.name()).unwrap_or(&ERROR)
        }
    };
}

subclasses! {
    EVAL_ERROR "EvalError",
    RANGE_ERROR "RangeError",
    REFERENCE_ERROR "ReferenceError",
    SYNTAX_ERROR "SyntaxError",
    TYPE_ERROR "TypeError",
    URI_ERROR "URIError",
}

/// `arguments` are the message and the options.
fn construct(class: &'static Class, call: &Call, arguments: &[Value]) -> Completion<Object> {
    let error =
        Gc::with_shape(Kind::Native, class.shape_for(call.new_target)?, ErrorState::default())
            .object();
    if let Some(message) = arguments.first().and_then(|message| message.defined()) {
        error.put(key!("message"), message.to_js_string()?.into(), Attributes::HIDDEN);
    }
    if let Some(options) = arguments.get(1).and_then(|options| options.as_object())
        && options.has(key!("cause"))
    {
        error.put(key!("cause"), options.get(key!("cause"))?, Attributes::HIDDEN);
    }
    Ok(error)
}

fn construct_aggregate(call: &Call) -> Completion {
    let error = construct(&AGGREGATE_ERROR, call, call.rest(1))?;
    error.put(key!("errors"), Iter::open(call.argument(0))?.to_list()?.into(), Attributes::HIDDEN);
    Ok(error.into())
}

/// `name: message`.
pub fn summary(error: Object) -> Completion<JsString> {
    let field = |key, default| error.get(key)?.defined().map_or(Ok(default), Value::to_js_string);
    let (name, message) =
        (field(key!("name"), text!("Error"))?, field(key!("message"), JsString::empty())?);
    let separator =
        if name.is_empty() || message.is_empty() { JsString::empty() } else { text!(": ") };
    JsString::concat_all([name, separator, message].into_iter())
}

fn stack(call: &Call) -> Completion {
    let Some(error) = call.this.as_native::<ErrorState>() else { return Ok(Value::UNDEFINED) };
    let calls = error.backtrace.borrow().calls();
    summary(error.object())?.concat(JsString::new(&calls)).map(Value::from)
}

fn set_stack(call: &Call) -> Completion {
    let descriptor = Descriptor::data(call.argument(0), Attributes::HIDDEN);
    call.this
        .require_object("An error")?
        .define_or_throw(key!("stack"), &descriptor)
        .map(Value::from)
}
