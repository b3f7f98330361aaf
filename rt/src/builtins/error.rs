//! `Error` and its subclasses.

use super::do_nothing;
use crate::vm::error::ErrorState;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(ERROR_GLOBALS);

pub static ERROR: Class =
    Class::new("Error").statics(members!(ERROR_STATICS)).methods(members!(ERROR_PROTOTYPE));

pub static AGGREGATE_ERROR: Class = Class::new("AggregateError")
    .extends(&ERROR)
    .statics(members!(AGGREGATE_ERROR_STATICS))
    .methods(members!(AGGREGATE_ERROR_PROTOTYPE));

macro_rules! subclass {
    ($class:ident $name:literal) => {
        pub static $class: Class = {
            use self::$class as CLASS;
            Class::new($name)
                .extends(&ERROR)
                .statics(members!(NATIVE_ERROR_STATICS))
                .methods(members!(NATIVE_ERROR_PROTOTYPE))
        };
    };
}

// Only the link unit of `withLimits` refers to it.
subclass!(LIMIT_ERROR "LimitError");

macro_rules! subclasses {
    ($($class:ident $name:literal,)*) => {
        $(subclass!($class $name);)*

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

fn name_of(class: &Class) -> Value {
    class.name().into()
}

fn construct(call: &Call, class: &'static Class, cx: &mut Context) -> Completion {
    create(class, call, call.arguments, cx).map(Value::from)
}

/// `arguments` are the message and the options.
fn create(
    class: &'static Class,
    call: &Call,
    arguments: &[Value],
    cx: &mut Context,
) -> Completion<Object> {
    let error =
        Gc::inheriting(class, class.prototype_for(call.new_target, cx)?, ErrorState::default())
            .object();
    if let Some(message) = arguments.first().and_then(|message| message.defined()) {
        error.put(key!("message"), message.to_js_string(cx)?.into(), Attributes::HIDDEN);
    }
    if let Some(options) = arguments.get(1).and_then(|options| options.as_object())
        && let Some(cause) = options.get_if_present(key!("cause"), cx)?
    {
        error.put(key!("cause"), cause, Attributes::HIDDEN);
    }
    Ok(error)
}

fn construct_aggregate(call: &Call, cx: &mut Context) -> Completion {
    let error = create(&AGGREGATE_ERROR, call, call.rest(1), cx)?;
    error.put(
        key!("errors"),
        Iter::open(call.argument(0), cx)?.to_list(cx)?.into(),
        Attributes::HIDDEN,
    );
    Ok(error.into())
}

/// `name: message`.
#[cold]
pub fn summary(error: Object, cx: &mut Context) -> Completion<JsString> {
    let mut field =
        |key, default| error.get(key, cx)?.defined().map_or(Ok(default), |it| it.to_js_string(cx));
    let (name, message) =
        (field(key!("name"), text!("Error"))?, field(key!("message"), JsString::empty())?);
    let separator =
        if name.is_empty() || message.is_empty() { JsString::empty() } else { text!(": ") };
    JsString::joined(&[name, separator, message])
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    summary(call.this.require_object("An error")?, cx).map(Value::from)
}

fn stack(call: &Call, cx: &mut Context) -> Completion {
    let target = call.this.as_object().and_then(Object::behind_proxies);
    let Some(error) = target.and_then(Object::as_native::<ErrorState>) else {
        return Ok(Value::UNDEFINED);
    };
    let calls = error.state(cx).backtrace.borrow().calls();
    JsString::joined(&[summary(error.object(), cx)?, JsString::new(&calls)]).map(Value::from)
}

fn set_stack(call: &Call, cx: &mut Context) -> Completion {
    let descriptor = Descriptor::data(call.argument(0), Attributes::HIDDEN);
    call.this
        .require_object("An error")?
        .define_or_throw(key!("stack"), &descriptor, cx)
        .map(Value::from)
}
