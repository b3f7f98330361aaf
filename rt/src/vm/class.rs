//! How built-ins are declared: as static data, made into objects on first use.
//!
//! ```ignore
//! pub static COUNTER: Class = Class::new("Counter")
//!     .constructor(1, construct)
//!     .statics(&[constant("MAX", Value::int(9))])
//!     .methods(&[method("add", 1, add), getter("size", size), alias("@@iterator", "add")]);
//!
//! fn add(call: &Call) -> Completion { … }
//! ```
//!
//! A name that starts with `@@` is a well-known symbol. A class without a constructor is just its
//! prototype, which serves for namespaces such as `Math` and for the prototypes of iterators.
//! [`crate::vm::global_object::register`] gives the program a name for it.

use std::cell::{Cell, RefCell};

use ajs_abi::Intrinsic;
use ajs_abi::intrinsic::Owner;

use crate::vm::gc::keep_forever;
use crate::vm::iteration::{Stepper, next_result};
use crate::vm::object::{NativeFn, Role, ShapeId};
use crate::vm::prelude::*;
use crate::vm::program;
use crate::vm::realm::{Intrinsics, Realm};

/// A property of a built-in object.
#[derive(Clone, Copy)]
pub struct Member {
    pub name: &'static str,
    pub(crate) body: Body,
    pub(crate) length: u8,
    attributes: Attributes,
}

#[derive(Clone, Copy)]
pub(crate) enum Body {
    Function(Role, NativeFn),
    /// The `next` of a native iterator, which loops may bypass.
    Next(NativeFn, &'static Stepper),
    Constant(Value),
    Computed(fn() -> Value),
    Alias(&'static str),
    Text(&'static str),
}

const fn member(name: &'static str, length: u8, body: Body, attributes: Attributes) -> Member {
    Member { name, body, length, attributes }
}

pub const fn method(name: &'static str, length: u8, run: NativeFn) -> Member {
    member(name, length, Body::Function(Role::Method, run), Attributes::HIDDEN)
}

/// A function that can be constructed, and is no class.
pub(crate) const fn constructor(name: &'static str, run: NativeFn) -> Member {
    member(name, 0, Body::Function(Role::Constructor, run), Attributes::HIDDEN)
}

pub const fn getter(name: &'static str, run: NativeFn) -> Member {
    member(name, 0, Body::Function(Role::Getter, run), Attributes::CONFIGURABLE)
}

pub const fn setter(name: &'static str, run: NativeFn) -> Member {
    member(name, 1, Body::Function(Role::Setter, run), Attributes::CONFIGURABLE)
}

/// Neither writable nor configurable.
pub const fn constant(name: &'static str, value: Value) -> Member {
    member(name, 0, Body::Constant(value), Attributes::NONE)
}

/// A writable, configurable property whose value is made with its object.
pub const fn computed(name: &'static str, make: fn() -> Value) -> Member {
    member(name, 0, Body::Computed(make), Attributes::HIDDEN)
}

/// Another name for an earlier member.
pub const fn alias(name: &'static str, earlier: &'static str) -> Member {
    member(name, 0, Body::Alias(earlier), Attributes::HIDDEN)
}

pub const fn string_tag(tag: &'static str) -> Member {
    member("@@toStringTag", 0, Body::Text(tag), Attributes::CONFIGURABLE)
}

/// The `next` method of a native iterator.
pub const fn next_method<T: Step>() -> Member {
    method("next", 0, next_result::<T>).steps::<T>().watched()
}

impl Member {
    pub const fn attributes(mut self, attributes: Attributes) -> Self {
        self.attributes = attributes;
        self
    }

    /// Replacing or deleting this property turns [`Class::is_intact`] false.
    pub const fn watched(mut self) -> Self {
        self.attributes = self.attributes.with(Attributes::WATCHED);
        self
    }

    /// Says that a loop may call [`Step::step`] in place of this `next` method.
    pub const fn steps<T: Step>(mut self) -> Self {
        if let Body::Function(_, run) = self.body {
            self.body = Body::Next(run, const { &Stepper::of::<T>() });
        }
        self
    }

    pub(crate) fn key(&self) -> Key {
        key_of(self.name)
    }

    /// Defines this member on `object`. `owner` says which intrinsics it may be.
    pub fn install(&'static self, object: Object, owner: Option<Owner>) {
        let value = match self.body {
            Body::Function(role @ (Role::Getter | Role::Setter), _) => {
                let function = Object::builtin(self, Value::UNDEFINED).into();
                return object.put_accessor(self.key(), role, function, self.attributes);
            }
            Body::Function(..) | Body::Next(..) => Object::builtin(self, Value::UNDEFINED).into(),
            Body::Constant(value) => value,
            Body::Computed(make) => make(),
            Body::Alias(earlier) => {
                object.own_property(key_of(earlier)).map_or(Value::UNDEFINED, |found| found.value)
            }
            Body::Text(text) => text.into(),
        };
        let mut attributes = self.attributes;
        if let Some(intrinsic) = owner.and_then(|owner| Intrinsic::find(owner, self.name)) {
            attributes = attributes.with(Attributes::WATCHED);
            program::shared().originals[intrinsic as usize].set(keep_forever(value));
            program::shared().protectors[intrinsic as usize].set(value);
        }
        object.put(self.key(), value, attributes);
    }
}

fn key_of(name: &str) -> Key {
    let is_named = |symbol: &&WellKnown| Some(symbol.name()) == name.strip_prefix("@@");
    let symbol = if name.starts_with('@') { WellKnown::ALL.iter().find(is_named) } else { None };
    symbol.map_or_else(|| Key::from(name), |&symbol| symbol.into())
}

pub struct Class {
    constructor: Member,
    parent: Option<&'static Class>,
    statics: &'static [Member],
    methods: &'static [Member],
    intrinsics: Option<Owner>,
    new_prototype: Option<fn(Object) -> Object>,
    finish: Option<fn()>,
    state: Global<State>,
}

struct State {
    prototype: Cell<Option<Object>>,
    constructor: Cell<Option<Object>>,
    instance_shape: Cell<ShapeId>,
    is_patched: Cell<bool>,
}

static CREATED: Global<RefCell<Vec<&Class>>> = Global::ref_cell(Vec::new());

impl Class {
    pub const fn new(name: &'static str) -> Self {
        Self {
            constructor: constant(name, Value::UNDEFINED),
            parent: None,
            statics: &[],
            methods: &[],
            intrinsics: None,
            new_prototype: None,
            finish: None,
            state: Global::new(State {
                prototype: Cell::new(None),
                constructor: Cell::new(None),
                instance_shape: Cell::new(ShapeId::NONE),
                is_patched: Cell::new(false),
            }),
        }
    }

    /// `run` serves calls with and without `new`: see [`Call::new_target`].
    pub const fn constructor(mut self, length: u8, run: NativeFn) -> Self {
        self.constructor.body = Body::Function(Role::Constructor, run);
        self.constructor.length = length;
        self
    }

    pub const fn extends(mut self, parent: &'static Self) -> Self {
        self.parent = Some(parent);
        self
    }

    pub const fn statics(mut self, members: &'static [Member]) -> Self {
        self.statics = members;
        self
    }

    /// The members of the prototype.
    pub const fn methods(mut self, members: &'static [Member]) -> Self {
        self.methods = members;
        self
    }

    /// Publishes those of the methods that are intrinsics of this owner.
    pub const fn intrinsics(mut self, owner: Owner) -> Self {
        self.intrinsics = Some(owner);
        self
    }

    /// For a prototype that is no ordinary object. `make` is given the prototype's prototype.
    pub const fn prototype_from(mut self, make: fn(Object) -> Object) -> Self {
        self.new_prototype = Some(make);
        self
    }

    /// Runs once the class has been made, to add what its lists cannot say.
    pub const fn finish(mut self, finish: fn()) -> Self {
        self.finish = Some(finish);
        self
    }

    pub const fn name(&self) -> &'static str {
        self.constructor.name
    }

    #[inline]
    pub fn prototype(&'static self) -> Object {
        self.state.prototype.get().unwrap_or_else(|| self.create())
    }

    /// The constructor, or the prototype if there is none.
    pub fn value(&'static self) -> Value {
        let prototype = self.prototype();
        self.state.constructor.get().unwrap_or(prototype).into()
    }

    /// The shape of a new instance.
    #[inline]
    pub fn instance_shape(&'static self) -> ShapeId {
        if self.state.instance_shape.get() == ShapeId::NONE {
            self.create_instance_shape();
        }
        self.state.instance_shape.get()
    }

    /// Whether `shape` is that of a new instance. Unlike the above, it does not link the class.
    #[inline]
    pub fn is_shape_of_instance(&self, shape: ShapeId) -> bool {
        self.state.instance_shape.get() == shape
    }

    /// The standard's GetPrototypeFromConstructor. `new_target` may be `undefined`.
    pub fn prototype_for(&'static self, new_target: Value) -> Completion<Object> {
        match new_target.as_object() {
            Some(target) if Some(target) != self.state.constructor.get() => {
                Ok(target.get(key!("prototype"))?.as_object().unwrap_or_else(|| self.prototype()))
            }
            _ => Ok(self.prototype()),
        }
    }

    /// The shape of a new instance for `new_target`, which may be `undefined`.
    pub fn shape_for(&'static self, new_target: Value) -> Completion<ShapeId> {
        let prototype = self.prototype_for(new_target)?;
        Ok(if prototype == self.prototype() {
            self.instance_shape()
        } else {
            ShapeId::empty(Some(prototype))
        })
    }

    /// Whether all the [`Member::watched`] members are still the built-in ones.
    #[inline]
    pub fn is_intact(&self) -> bool {
        !self.state.is_patched.get()
    }

    /// Adds members to the prototype.
    pub fn add_methods(&'static self, members: &'static [Member]) {
        members.iter().for_each(|member| member.install(self.prototype(), self.intrinsics));
    }

    #[cold]
    fn create_instance_shape(&'static self) {
        self.state.instance_shape.set(ShapeId::empty(Some(self.prototype())).keep_forever());
    }

    #[cold]
    #[inline(never)]
    fn create(&'static self) -> Object {
        let is_root = std::ptr::eq(self, Realm::OBJECT);
        let parent = (!is_root).then(|| self.parent.unwrap_or(Realm::OBJECT).prototype());
        // Making the parent's methods may have made this class, as it does `Function`.
        if let Some(prototype) = self.state.prototype.get() {
            return prototype;
        }
        let prototype = match (self.new_prototype, parent) {
            (Some(make), Some(parent)) => make(parent),
            _ => Object::with_prototype(parent),
        };
        prototype.make_dictionary(self.methods.len() + 1);
        self.state.prototype.set(Some(keep_forever(prototype)));
        CREATED.borrow_mut().push(self);
        if matches!(self.constructor.body, Body::Function(..)) {
            self.create_constructor(prototype);
        }
        self.add_methods(self.methods);
        self.finish.inspect(|finish| finish());
        prototype
    }

    fn create_constructor(&'static self, prototype: Object) {
        let constructor = keep_forever(Object::builtin(&self.constructor, Value::UNDEFINED));
        self.state.constructor.set(Some(constructor));
        constructor.make_dictionary(self.statics.len() + 1);
        if let Some(parent) = self.parent.and_then(|parent| parent.state.constructor.get()) {
            constructor.set_prototype(Some(parent));
        }
        constructor.put(key!("prototype"), prototype.into(), Attributes::NONE);
        let watched = Attributes::HIDDEN.with(Attributes::WATCHED);
        prototype.put(key!("constructor"), constructor.into(), watched);
        self.statics.iter().for_each(|member| member.install(constructor, None));
    }
}

/// Notes that a watched property of `object`, which held `old`, is being changed or deleted.
#[cold]
pub(crate) fn watched_property_changes(object: Object, old: Value) {
    object.forget_instance_shape();
    if object.kind() == Kind::Closure {
        return;
    }
    program::shared().list_protector.set(0);
    for protector in program::shared().protectors.iter().filter(|it| it.get() == old) {
        protector.set(Value::ZERO);
    }
    for state in CREATED.borrow().iter().map(|class| &class.state) {
        if [state.prototype.get(), state.constructor.get()].contains(&Some(object)) {
            state.is_patched.set(true);
        }
    }
}
