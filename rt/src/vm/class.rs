//! Built-in classes: static data, made into objects on first use.
//!
//! ```ignore
//! pub static COUNTER: Class =
//!     Class::new("Counter").statics(members!(COUNTER_STATICS)).methods(members!(COUNTER_PROTOTYPE));
//! ```
//!
//! The members are sections of [`ajs_abi::builtins`]. A class without a constructor is just its
//! prototype, which serves for namespaces such as `Math` and for the prototypes of iterators.
//! [`crate::vm::global_object::register`] gives the program a name for it.

use std::cell::Cell;

use ajs_abi::Intrinsic;
use ajs_abi::builtins;

use crate::sys::global::GlobalVec;
use crate::vm::iteration::Stepper;
use crate::vm::object::static_shapes;
use crate::vm::object::{NativeFn, Role, ShapeId};
use crate::vm::prelude::*;
use crate::vm::program;
use crate::vm::realm::{Intrinsics, Realm};

/// A property of a built-in object.
#[derive(Clone, Copy)]
pub struct PropertySpec {
    pub name: &'static str,
    pub(crate) body: Body,
    pub(crate) length: u8,
    attributes: Attributes,
    intrinsic: Option<Intrinsic>,
}

#[derive(Clone, Copy)]
pub(crate) enum Body {
    Function(Role, NativeFn),
    /// A function whose code is linked only into programs that can call it.
    Optional(Role, &'static Slot),
    /// The `next` of a native iterator, which loops may bypass.
    Next(NativeFn, &'static Stepper),
    Constant(Permanent<Value>),
    Computed(fn() -> Value),
    Alias(&'static str),
    Text(&'static str),
}

/// Where a function's link unit puts its code.
pub(crate) type Slot = Global<Cell<Option<NativeFn>>>;

impl Body {
    /// A loop may call [`Step::step`] in place of this `next` method.
    pub const fn next<T: Step>(run: NativeFn) -> Self {
        Self::Next(run, const { &Stepper::of::<T>() })
    }
}

const fn member(
    name: &'static str,
    length: u8,
    body: Body,
    attributes: Attributes,
) -> PropertySpec {
    PropertySpec { name, body, length, attributes, intrinsic: None }
}

/// A function that is no property of a built-in, and so has no row.
pub const fn method(name: &'static str, length: u8, run: NativeFn) -> PropertySpec {
    member(name, length, Body::Function(Role::Method, run), Attributes::HIDDEN)
}

/// A function that can be constructed, and is no class.
pub(crate) const fn constructor(name: &'static str, run: NativeFn) -> PropertySpec {
    member(name, 0, Body::Function(Role::Constructor, run), Attributes::HIDDEN)
}

impl PropertySpec {
    /// See `members!`.
    pub(crate) const fn declared<const N: usize>(
        rows: &[builtins::Builtin],
        targets: [(Option<Body>, Option<&'static Slot>); N],
    ) -> [Self; N] {
        let mut members = [member("", 0, Body::Text(""), Attributes::NONE); N];
        let mut index = 0;
        while index < N {
            let body = match (rows[index].function_unit, targets[index]) {
                (Some(_), (Some(Body::Function(role, _)), Some(slot))) => {
                    Some(Body::Optional(role, slot))
                }
                (_, (body, _)) => body,
            };
            members[index] = Self::of_row(&rows[index], body);
            index += 1;
        }
        members
    }

    const fn of_row(row: &builtins::Builtin, body: Option<Body>) -> Self {
        let body = match (row.kind, body) {
            (builtins::Kind::Number(number), _) => {
                Body::Constant(Permanent::immediate(Value::number(number)))
            }
            (builtins::Kind::Text(text), _) => Body::Text(text),
            (builtins::Kind::Alias(earlier), _) => Body::Alias(earlier),
            (_, body) => body.expect("the row has no target"),
        };
        let mut attributes = match row.attributes {
            builtins::Attributes::Usual => Attributes::HIDDEN,
            builtins::Attributes::ReadOnly => Attributes::CONFIGURABLE,
            builtins::Attributes::Fixed => Attributes::NONE,
        };
        if row.is_protected {
            attributes = attributes.with(Attributes::PROTECTED);
        }
        Self { name: row.name, body, length: row.length, attributes, intrinsic: row.intrinsic }
    }

    pub(crate) fn key(&self) -> Key {
        key_of(self.name)
    }

    pub fn install(&'static self, object: Object) {
        let value = match self.body {
            Body::Function(role @ (Role::Getter | Role::Setter), _)
            | Body::Optional(role @ Role::Setter, _) => {
                let function = Object::builtin(self, Value::UNDEFINED).into();
                object.put_accessor(self.key(), role, function, self.attributes);
                return self
                    .publish(object.own_property(self.key()).map_or(function, |it| it.value));
            }
            Body::Function(..) | Body::Optional(..) | Body::Next(..) => {
                Object::builtin(self, Value::UNDEFINED).into()
            }
            Body::Constant(value) => value.get(),
            Body::Computed(make) => make(),
            Body::Alias(earlier) => {
                object.own_property(key_of(earlier)).map_or(Value::UNDEFINED, |found| found.value)
            }
            Body::Text(text) => text.into(),
        };
        self.publish(value);
        object.put(self.key(), value, self.attributes);
    }

    /// Tells compiled code that the intrinsic, if it is one, is there.
    fn publish(&self, value: Value) {
        if let Some(intrinsic) = self.intrinsic {
            program::shared().originals[intrinsic as usize].set(Permanent::new(value).get());
            program::shared().protectors[intrinsic as usize].set(value);
        }
    }
}

fn key_of(name: &str) -> Key {
    let is_named = |symbol: &&WellKnown| Some(symbol.name()) == name.strip_prefix("@@");
    let symbol = if name.starts_with('@') { WellKnown::ALL.iter().find(is_named) } else { None };
    symbol.map_or_else(|| Key::from(name), |&symbol| symbol.into())
}

pub struct Class {
    constructor: PropertySpec,
    parent: Option<&'static Class>,
    statics: &'static [PropertySpec],
    methods: &'static [PropertySpec],
    new_prototype: Option<fn(Object) -> Object>,
    finish: Option<fn()>,
    state: State,
}

struct State {
    prototype: Singleton<Object>,
    constructor: Singleton<Object>,
    instance_shape: SingletonShape,
    is_patched: Global<Cell<bool>>,
}

static CREATED: GlobalVec<&Class> = Global::ref_cell(Vec::new());
static ADDED_EARLY: GlobalVec<(&Class, &[PropertySpec])> = Global::ref_cell(Vec::new());

impl Class {
    pub const fn new(name: &'static str) -> Self {
        Self {
            constructor: member(
                name,
                0,
                Body::Constant(Permanent::immediate(Value::UNDEFINED)),
                Attributes::NONE,
            ),
            parent: None,
            statics: &[],
            methods: &[],
            new_prototype: None,
            finish: None,
            state: State {
                prototype: Singleton::unset(),
                constructor: Singleton::unset(),
                instance_shape: SingletonShape::unset(),
                is_patched: Global::cell(false),
            },
        }
    }

    pub const fn extends(mut self, parent: &'static Self) -> Self {
        self.parent = Some(parent);
        self
    }

    /// The constructor, then its members. It serves calls without `new` too: see
    /// [`Call::new_target`].
    pub const fn statics(mut self, members: &'static [PropertySpec]) -> Self {
        let [constructor, statics @ ..] = members else { panic!("there is no constructor") };
        assert!(matches!(constructor.body, Body::Function(Role::Constructor, _)));
        self.constructor = PropertySpec { name: self.constructor.name, ..*constructor };
        self.statics = statics;
        self
    }

    /// The members of the prototype.
    pub const fn methods(mut self, members: &'static [PropertySpec]) -> Self {
        self.methods = members;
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

    /// The class whose prototype this is.
    pub fn with_prototype(prototype: Object) -> Option<&'static Self> {
        CREATED.borrow().iter().copied().find(|it| it.state.prototype.get() == Some(prototype))
    }

    /// The constructor, or the prototype if there is none.
    pub fn value(&'static self) -> Value {
        let prototype = self.prototype();
        self.state.constructor.get().unwrap_or(prototype).into()
    }

    /// The shape of a new instance.
    #[inline]
    pub fn instance_shape(&'static self) -> ShapeId {
        self.state.instance_shape.get_or_init(|| ShapeId::empty(Some(self.prototype())))
    }

    pub fn has_method(&self, member: &PropertySpec) -> bool {
        self.methods.as_ptr_range().contains(&std::ptr::from_ref(member))
    }

    /// Whether `shape` is that of a new instance. Unlike the above, it does not link the class.
    #[inline]
    pub fn is_shape_of_instance(&self, shape: ShapeId) -> bool {
        self.state.instance_shape.get() == shape
    }

    /// The standard's GetPrototypeFromConstructor. `new_target` may be `undefined`.
    pub fn prototype_for(&'static self, new_target: Value, cx: &mut Context) -> Completion<Object> {
        match new_target.as_object() {
            Some(target) if Some(target) != self.state.constructor.get() => {
                let own = target.get(key!("prototype"), cx)?.as_object();
                own.map_or_else(|| target.target_for("construct").map(|_| self.prototype()), Ok)
            }
            _ => Ok(self.prototype()),
        }
    }

    /// The shape of a new instance of this class, or of the subclass that has `prototype`.
    #[inline]
    pub fn shape_inheriting(&'static self, prototype: Object) -> ShapeId {
        if prototype == self.prototype() {
            self.instance_shape()
        } else {
            ShapeId::empty(Some(prototype))
        }
    }

    /// Whether all the protected members are still the built-in ones.
    #[inline]
    pub fn is_intact(&self) -> bool {
        !self.state.is_patched.get()
    }

    /// Adds members to the prototype, now or when it is made.
    pub fn add_methods(&'static self, members: &'static [PropertySpec]) {
        match self.state.prototype.get() {
            Some(prototype) => members.iter().for_each(|member| member.install(prototype)),
            None => ADDED_EARLY.borrow_mut().push((self, members)),
        }
    }

    /// Adds members to the constructor.
    pub fn add_statics(&'static self, members: &'static [PropertySpec]) {
        let constructor = self.value().as_object().into_iter();
        constructor.for_each(|it| members.iter().for_each(|member| member.install(it)));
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
        self.state.prototype.set(prototype);
        CREATED.borrow_mut().push(self);
        if matches!(self.constructor.body, Body::Function(..)) {
            self.create_constructor(prototype);
        }
        self.add_methods(self.methods);
        let added = ADDED_EARLY.borrow().clone();
        for (_, members) in added.into_iter().filter(|&(class, _)| std::ptr::eq(class, self)) {
            self.add_methods(members);
        }
        self.finish.inspect(|finish| finish());
        prototype
    }

    fn create_constructor(&'static self, prototype: Object) {
        let constructor =
            self.state.constructor.set(Object::builtin(&self.constructor, Value::UNDEFINED));
        constructor.make_dictionary(self.statics.len() + 1);
        if let Some(parent) = self.parent.and_then(|parent| parent.state.constructor.get()) {
            constructor.set_prototype(Some(parent));
        }
        constructor.put(key!("prototype"), prototype.into(), Attributes::NONE);
        let protected = Attributes::HIDDEN.with(Attributes::PROTECTED);
        prototype.put(key!("constructor"), constructor.into(), protected);
        self.statics.iter().for_each(|member| member.install(constructor));
    }
}

/// Notes that a protected property of `object`, which held `old`, is being changed or deleted.
#[cold]
pub(crate) fn protected_property_changes(object: Object, old: Value) {
    object.forget_instance_shape();
    static_shapes::doubt();
    // A constructor's `prototype` and the program's own methods are no part of a built-in class.
    if object.kind() == Kind::Closure
        || old.as_object().is_some_and(|it| it.kind() == Kind::Closure)
    {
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
