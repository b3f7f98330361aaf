//! `Function`.

use ajs_abi::layout::FunctionKind;

use crate::vm::object::{Builtin, Role};
use crate::vm::operators::ordinary_has_instance;
use crate::vm::prelude::*;

pub static FUNCTION: Class = Class::new("Function")
    .statics(members!(FUNCTION_STATICS))
    .prototype_from(|parent| Object::bare_builtin(&NOTHING, Value::UNDEFINED, Some(parent)))
    .methods(METHODS)
    .finish(add_forbidden_properties);

static METHODS: &[PropertySpec] = members!(FUNCTION_PROTOTYPE);

/// A function that does nothing.
pub static NOTHING: PropertySpec = method("", 0, super::do_nothing);

/// The standard's %ThrowTypeError%.
pub fn thrower() -> Value {
    static THROW: PropertySpec = method("", 0, |_, _| {
        Err(type_error("'caller', 'callee' and 'arguments' cannot be used in strict mode"))
    });
    static THROWER: Singleton<Object> = Singleton::unset();
    let create = || {
        let function = Object::builtin(&THROW, Value::UNDEFINED);
        function.put(key!("length"), Value::ZERO, Attributes::NONE);
        function.put(key!("name"), JsString::empty().into(), Attributes::NONE);
        function.prevent_extensions();
        function
    };
    THROWER.get_or_init(create).into()
}

fn add_forbidden_properties() {
    for key in [key!("arguments"), key!("caller")] {
        for role in [Role::Getter, Role::Setter] {
            FUNCTION.prototype().put_accessor(key, role, thrower(), Attributes::CONFIGURABLE);
        }
    }
}

pub(super) fn refuse_source(call: &Call, _: &mut Context) -> Completion {
    let class = call.name();
    Err(type_error(format!(
        "{class}(…) is not supported by ajsc, which compiles no code at run time"
    )))
}

fn has_instance(call: &Call, cx: &mut Context) -> Completion {
    ordinary_has_instance(call.this, call.argument(0), cx).map(Value::from)
}

#[inline]
pub fn is_default_has_instance(function: Value) -> bool {
    function.as_native::<Builtin>().is_some_and(|builtin| std::ptr::eq(builtin.member, &METHODS[0]))
}

fn call(call: &Call, cx: &mut Context) -> Completion {
    call.this.call(call.argument(0), call.rest(1), cx)
}

fn apply(call: &Call, cx: &mut Context) -> Completion {
    let function = call.this.require_callable()?;
    if call.argument(1).is_nullish() {
        return function.call(call.argument(0), &[], cx);
    }
    let arguments = call.argument(1).to_argument_list(cx)?;
    function.call(call.argument(0), &arguments, cx)
}

fn bind(call: &Call, cx: &mut Context) -> Completion {
    let target = call.this.require_callable()?.to_object()?;
    let bound = target.bind(call.argument(0), call.rest(1), cx)?;
    let has_length = target.has_own_property(key!("length"), cx)?;
    let own_length = has_length.then(|| target.get(key!("length"), cx)).transpose()?;
    let length =
        own_length.filter(|length| length.is_number()).map_or(Ok(0.0), |it| it.to_integer(cx))?;
    bound.put(
        key!("length"),
        (length - call.rest(1).len() as f64).max(0.0).into(),
        Attributes::CONFIGURABLE,
    );
    let name = target.get(key!("name"), cx)?.as_string().unwrap_or_else(JsString::empty);
    bound.put(key!("name"), text!("bound ").concat(name)?.into(), Attributes::CONFIGURABLE);
    Ok(bound.into())
}

/// A program holds no source text, so every function shows as the standard lets native ones.
fn to_string(call: &Call, _: &mut Context) -> Completion {
    let function = call.this.require_callable()?.to_object()?;
    let is_word = |name: &String| {
        name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte))
            && !name.starts_with(|c: char| c.is_ascii_digit())
    };
    let name = function.name().map(|name| name.to_string()).filter(is_word).unwrap_or_default();
    Ok(format!("function {name}() {{ [native code] }}").into())
}

pub fn is_class(function: Object) -> bool {
    matches!(
        function.function_kind(),
        Some(FunctionKind::BaseConstructor | FunctionKind::DerivedConstructor)
    )
}
