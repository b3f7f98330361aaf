//! Function objects, compiled and built-in, and their own properties.

use std::cell::Cell;

use ajs_abi::layout::FunctionKind;

use super::named::Naming;
use super::shape::Family;
use super::{Callable, Code, FunctionFields, NativeFn, ObjectCell, ShapeId};
use crate::vm::class::Body;
use crate::vm::gc::{self, Header};
use crate::vm::prelude::*;
use crate::vm::program;
use crate::vm::realm::{Intrinsics, Realm};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Method,
    Getter,
    Setter,
    Constructor,
}

/// [`ajs_abi::layout::FunctionObject`]. Any other state of `Kind::NativeFunction` starts alike.
#[repr(C)]
struct FunctionCell {
    object: ObjectCell,
    code: Wide<Code>,
    info: u32,
    instance_shape: Cell<ShapeId>,
}

#[repr(C)]
#[derive(Trace)]
pub struct Builtin {
    function: FunctionFields,
    run: Cell<NativeFn>,
    pub member: &'static PropertySpec,
    pub data: Value,
}

native!(callable Builtin = Builtin);
native!(flat Builtin);

impl Builtin {
    fn new(member: &'static PropertySpec, data: Value) -> Self {
        let run = Cell::new(match member.body {
            Body::Function(_, run) | Body::Next(run, _) => run,
            _ => run_from_slot,
        });
        Self { function: FunctionFields::new::<Self>(), run, member, data }
    }
}

impl Callable for Builtin {
    #[inline]
    fn run(call: &Call, cx: &mut Context) -> Completion {
        let Some(builtin) = call.callee.as_native::<Self>() else { unreachable!() };
        gc::poll(cx);
        check_stack()?;
        builtin.run.get()(call, cx)
    }
}

/// The first call of a [`Body::Optional`], whose object may be older than its link unit's call.
fn run_from_slot(call: &Call, cx: &mut Context) -> Completion {
    let Some(builtin) = call.callee.as_native::<Builtin>() else { unreachable!() };
    let Body::Optional(_, slot) = builtin.member.body else { unreachable!() };
    let Some(run) = slot.get() else { panic!("{} is not linked", builtin.member.name) };
    builtin.run.set(run);
    run(call, cx)
}

static UNFINISHED: SingletonShape = SingletonShape::unset();
/// By the kind of generator function, the class that its generators inherit from.
static GENERATOR_CLASSES: [Hook<&Class>; FunctionKind::ALL.len()] = [const { Hook::unset() }; _];

fn unfinished_shape() -> ShapeId {
    UNFINISHED.get_or_init(|| {
        ShapeId::root(Some(Realm::FUNCTION.prototype()), Family::UnfinishedFunction)
    })
}

fn set_closure_shape(kind: FunctionKind, shape: ShapeId) {
    program::shared().closure_headers[kind as usize]
        .set(Header::new(Kind::Closure, 0, 0, shape.bits()).into_word());
}

pub(super) fn initialize() {
    FunctionKind::ALL.into_iter().for_each(|kind| set_closure_shape(kind, unfinished_shape()));
}

impl Object {
    /// Says what the functions of a kind inherit from, and their generators, before any is made.
    pub fn register_functions(
        kind: FunctionKind,
        functions: &'static Class,
        generators: Option<&'static Class>,
    ) {
        generators.inspect(|class| GENERATOR_CLASSES[kind as usize].set(class));
        let shape = ShapeId::root(Some(functions.prototype()), Family::UnfinishedFunction);
        set_closure_shape(kind, Permanent::from(shape).get());
    }

    /// A function object for a method, getter or setter. It can read `data` with [`Call::data`].
    pub fn builtin(member: &'static PropertySpec, data: Value) -> Self {
        Self::builtin_with_shape(member, data, unfinished_shape())
    }

    /// The same, but with no properties, not even a name.
    pub fn bare_builtin(
        member: &'static PropertySpec,
        data: Value,
        prototype: Option<Self>,
    ) -> Self {
        Self::builtin_with_shape(member, data, ShapeId::empty(prototype))
    }

    fn builtin_with_shape(member: &'static PropertySpec, data: Value, shape: ShapeId) -> Self {
        let builtin = Builtin::new(member, data);
        // SAFETY: both callers give an empty shape.
        unsafe { Gc::with_shape(shape, builtin) }.object()
    }

    /// # Safety
    /// `code` must be the compiled function of the row `info`, and `captures` what it expects.
    pub unsafe fn closure(code: Code, info: u32, captures: &[Value]) -> Self {
        let row = program::tables().function(info);
        let header = Header::from_shared(&program::shared().closure_headers[row.kind as usize]);
        let cell = FunctionCell {
            object: ObjectCell::new(header),
            code: Wide::new(code),
            info,
            instance_shape: Cell::new(ShapeId::NONE),
        };
        // SAFETY: it is the cell of a closure, with room for the captures.
        unsafe {
            let cell = gc::allocate(cell, 8 * captures.len().max(row.value_count as usize));
            (gc::address_after(cell) as *mut Value)
                .copy_from_nonoverlapping(captures.as_ptr(), captures.len());
            Self(&cell.object)
        }
    }

    #[inline]
    pub fn is_callable(self) -> bool {
        self.kind() >= Kind::Closure
    }

    #[inline]
    fn function(&self) -> Option<&FunctionCell> {
        // SAFETY: every callable starts as a `FunctionCell`.
        self.is_callable().then(|| unsafe { &*(self.address() as *const FunctionCell) })
    }

    #[inline]
    pub(super) fn code(self) -> Option<Code> {
        self.function().map(|function| *function.code)
    }

    /// The kind of a compiled function.
    #[inline]
    pub fn function_kind(self) -> Option<FunctionKind> {
        let function = self.function().filter(|_| self.kind() == Kind::Closure)?;
        Some(program::tables().function(function.info).kind)
    }

    #[inline]
    pub fn is_constructor(self) -> bool {
        match self.function_kind() {
            Some(kind) => kind.is_constructor(),
            None if let Some(proxy) = self.as_proxy() => proxy.is_constructor,
            None => self.as_native::<Builtin>().is_some_and(|builtin| {
                matches!(builtin.member.body, Body::Function(Role::Constructor, _))
            }),
        }
    }

    #[inline]
    pub(crate) fn instance_shape(self) -> ShapeId {
        self.function().map_or(ShapeId::NONE, |function| function.instance_shape.get())
    }

    /// The function's `prototype`, if making an instance has shown it to be an object.
    #[inline]
    pub fn known_instance_prototype(self) -> Option<Self> {
        // `Object.prototype` also stands in for one that is no object.
        self.instance_shape()
            .get()
            .prototype
            .get()
            .filter(|&found| found != Realm::OBJECT.prototype())
    }

    /// For a closure, its function's row.
    pub(super) fn function_row(self) -> Option<u32> {
        self.function().filter(|_| self.kind() == Kind::Closure).map(|function| function.info)
    }

    pub(crate) fn forget_instance_shape(self) {
        self.function().inspect(|function| function.instance_shape.set(ShapeId::NONE));
    }

    /// The `this` for constructing with this function as `new.target`.
    #[inline]
    pub fn new_instance(self, capacity: usize, cx: &mut Context) -> Completion<Self> {
        let shape = match self.instance_shape() {
            ShapeId::NONE
                if let Some(made) =
                    self.function_row().and_then(|it| self.new_static_instance(it)) =>
            {
                return Ok(made);
            }
            ShapeId::NONE => self.find_instance_shape(cx)?,
            shape => shape,
        };
        Ok(Self::with_shape(shape, capacity.max(shape.get().expected_slots.get().into())))
    }

    fn find_instance_shape(self, cx: &mut Context) -> Completion<ShapeId> {
        let shape = Realm::OBJECT.shape_inheriting(Realm::OBJECT.prototype_for(self.into(), cx)?);
        let is_fixed = |slot: super::shape::Slot| {
            !slot.attributes.allows_plain_write()
                && !slot.attributes.has(Attributes::CONFIGURABLE)
                && !slot.attributes.has(Attributes::ACCESSOR)
        };
        if self.kind() == Kind::Closure && self.find_slot(key!("prototype")).is_some_and(is_fixed) {
            self.function().inspect(|function| function.instance_shape.set(shape));
        }
        Ok(shape)
    }

    /// Makes the function's own properties if `key` is one of them.
    #[cold]
    pub(super) fn finish_function_for(self, key: Key) {
        if [key!("length"), key!("name"), key!("prototype")].contains(&key) {
            self.finish_function();
        }
    }

    #[inline]
    pub(super) fn finish_function(self) {
        if self.is_callable() && self.shape().get().family.get() == Family::UnfinishedFunction {
            self.make_function_properties();
        }
    }

    #[cold]
    fn make_function_properties(self) {
        self.set_shape(ShapeId::empty(self.prototype()));
        let (length, name) = match (self.as_native::<Builtin>(), self.function()) {
            (Some(builtin), _) => {
                let role = match builtin.member.body {
                    Body::Function(role, _) | Body::Optional(role, _) => role,
                    _ => Role::Method,
                };
                (builtin.member.length.into(), role.function_name(builtin.member.key()))
            }
            (None, Some(function)) => {
                let row = program::tables().function(function.info);
                (row.length, program::string(row.name))
            }
            (None, None) => return,
        };
        self.add_named(key!("length"), length.into(), Attributes::CONFIGURABLE, Naming::Fixed);
        self.add_named(key!("name"), name.into(), Attributes::CONFIGURABLE, Naming::Fixed);
        let prototype = match self.function_kind() {
            Some(FunctionKind::Plain) => {
                let prototype = Self::plain();
                prototype.put(key!("constructor"), self.into(), Attributes::HIDDEN);
                prototype
            }
            Some(kind) if let Some(generators) = GENERATOR_CLASSES[kind as usize].get() => {
                Self::with_prototype(Some(generators.prototype()))
            }
            _ => return,
        };
        self.put(
            key!("prototype"),
            prototype.into(),
            Attributes::WRITABLE.with(Attributes::PROTECTED),
        );
    }
}

impl Role {
    /// The `name` of a function that is defined under `key`.
    pub fn function_name(self, key: Key) -> JsString {
        let mut name = StringBuilder::new();
        name.push_str(match self {
            Self::Getter => "get ",
            Self::Setter => "set ",
            Self::Method | Self::Constructor => "",
        });
        match key.as_symbol().map(|symbol| (symbol.is_private(), symbol.description())) {
            Some((false, Some(description))) => {
                name.push_str("[");
                name.push(description);
                name.push_str("]");
            }
            Some((_, description)) => name.push(description.unwrap_or_else(JsString::empty)),
            None => name.push(key.to_value().as_string().unwrap_or_else(JsString::empty)),
        }
        JsString::from_units(name.units())
    }
}
