//! Gives [`ajs_abi::static_shapes`] their meaning, and upholds what compiled code assumes of them.
//!
//! An object gets one only when it is made, with room for all its fields, or from the shape before
//! in its class. Whatever else happens to it gives it an ordinary shape, and spoils no other object.

use std::cell::{Cell, RefCell};

use ajs_abi::static_shapes::{Class, Layout, Method, Role};

use super::{Attributes, Key, Object, ShapeId, key, shape};
use crate::sys::global::{FastMap, Global, Hook, fast_map};
use crate::vm::program;
use crate::vm::realm::{Intrinsics, Realm};
use crate::vm::value::Value;

static LAYOUTS: Global<Cell<&[Layout]>> = Global::cell(&[]);
/// Each class by its constructor's row.
static CLASSES: Global<RefCell<FastMap<u32, &Layout>>> = Global::new(RefCell::new(fast_map()));
/// The classes that have instances.
static BOUND: Global<RefCell<Vec<(&Layout, &Class)>>> = Global::new(RefCell::new(Vec::new()));
/// Whether the protectors have been cleared, and may be worth setting again.
static ARE_DOUBTED: Global<Cell<bool>> = Global::cell(false);
static NEW_INSTANCE: Hook<fn(Object, u32) -> Option<Object>> = Hook::unset();
static CHECK_CLASSES: Hook<fn()> = Hook::unset();

fn key_at(string: u32) -> Key {
    Key::from_name(program::string(string).into())
}

fn shape_at(layout: &Layout, index: usize) -> ShapeId {
    ShapeId::from_bits(layout.shapes[index])
}

/// It must come before any other shape is made.
pub(super) fn reserve() {
    LAYOUTS.set(program::tables().layouts().leak());
    shape::reserve_static(LAYOUTS.get().iter().map(|layout| layout.shapes.len()).sum());
}

/// It needs the program's strings.
pub(crate) fn bind_literals() {
    for layout in LAYOUTS.get().iter().filter(|layout| layout.class.is_none()) {
        shape_at(layout, 0).bind_like(literal(layout.fields.iter().map(|&it| key_at(it))));
    }
}

pub(crate) fn link_classes() {
    for layout in LAYOUTS.get() {
        if let Some(class) = &layout.class {
            CLASSES.borrow_mut().insert(class.function, layout);
        }
    }
    NEW_INSTANCE.set(Object::new_instance_of_class);
    CHECK_CLASSES.set(check_classes);
}

fn literal(keys: impl Iterator<Item = Key>) -> ShapeId {
    keys.fold(Realm::OBJECT.instance_shape(), |shape, key| shape.with(key, Attributes::DEFAULT))
}

impl ShapeId {
    /// The shape of an object literal. The object must have its values inline.
    pub fn of_literal(names: &[Value]) -> Self {
        let keys = || names.iter().map(|&name| Key::from_name(name));
        let has_them = |layout: &&Layout| {
            layout.class.is_none() && layout.fields.iter().map(|&it| key_at(it)).eq(keys())
        };
        LAYOUTS.get().iter().find(has_them).map_or_else(|| literal(keys()), |it| shape_at(it, 0))
    }
}

impl Object {
    /// An empty object of a class's first shape, if this function, which is of that row, is the
    /// one constructor that has them.
    #[inline]
    pub(super) fn new_static_instance(self, function: u32) -> Option<Self> {
        NEW_INSTANCE.get()?(self, function)
    }

    fn new_instance_of_class(self, function: u32) -> Option<Self> {
        let layout = *CLASSES.borrow().get(&function)?;
        let (class, prototype) = (layout.class.as_ref()?, self.own_prototype_property()?);
        let (constructor, empty) = (program::global(class.constructor), shape_at(layout, 0));
        if constructor.get().is_hole() {
            constructor.set(self.into());
            let fields = layout.fields.iter().zip(&layout.shapes[1..]);
            empty.bind_chain(
                prototype,
                fields.map(|(&name, &id)| (key_at(name), ShapeId::from_bits(id))),
            );
            BOUND.borrow_mut().push((layout, class));
            doubt();
        }
        reconsider();
        let is_bound =
            constructor.get() == self.into() && empty.get().prototype.get() == Some(prototype);
        is_bound.then(|| Self::with_shape(empty, layout.fields.len()))
    }

    fn own_prototype_property(self) -> Option<Self> {
        self.own_property(key!("prototype"))
            .filter(|it| it.accessors().is_none())?
            .value
            .as_object()
    }

    /// Makes a change of the property's value clear the protectors.
    fn protect(self, key: Key) {
        if self.find_slot(key).is_some_and(|slot| !slot.attributes.has(Attributes::PROTECTED)) {
            let protected = |other, old: Attributes| {
                if other == key { old.with(Attributes::PROTECTED) } else { old }
            };
            self.change_attributes(protected, Some(key));
        }
    }
}

/// To be called when a prototype that is relied on, or a protected property, changes.
pub(crate) fn doubt() {
    if !ARE_DOUBTED.replace(true) {
        BOUND
            .borrow()
            .iter()
            .for_each(|(_, class)| program::global(class.protector).set(false.into()));
    }
}

/// Sets the protectors of the classes that are intact. Generic code comes here on its way back
/// from a guard on one.
#[inline]
pub fn reconsider() {
    if ARE_DOUBTED.get() {
        end_doubt();
    }
}

#[cold]
#[inline(never)]
fn end_doubt() {
    CHECK_CLASSES.get().inspect(|check| check());
    ARE_DOUBTED.set(false);
}

#[cold]
fn check_classes() {
    let bound = BOUND.borrow().clone();
    let broken: Vec<u32> = bound
        .iter()
        .filter(|(layout, class)| !is_intact(layout, class))
        .map(|it| it.1.protector)
        .collect();
    for (layout, class) in bound {
        // Protecting a method has ended the reliance on its holder.
        prototypes(layout).for_each(Object::rely_on);
        program::global(class.protector).set((!broken.contains(&class.protector)).into());
    }
}

fn prototypes(layout: &Layout) -> impl Iterator<Item = Object> {
    std::iter::successors(shape_at(layout, 0).get().prototype.get(), |it| it.prototype())
}

fn is_intact(layout: &Layout, class: &Class) -> bool {
    let is_assignable = |&name: &u32| {
        let key = key_at(name);
        prototypes(layout).all(|holder| !holder.bars_assignment(key))
    };
    let constructor = program::global(class.constructor).get().as_object();
    constructor.and_then(Object::own_prototype_property) == prototypes(layout).next()
        && layout.fields.iter().all(is_assignable)
        && class.methods.iter().all(|method| is_inherited(layout, method).is_some())
}

fn is_inherited(layout: &Layout, method: &Method) -> Option<()> {
    let key = key_at(method.name);
    let (holder, property) = prototypes(layout).find_map(|it| Some((it, it.own_property(key)?)))?;
    let found = match (method.role, property.accessors()) {
        (Role::Method, None) => property.value,
        (Role::Getter, Some((function, _))) | (Role::Setter, Some((_, function))) => function,
        _ => return None,
    };
    let closure = program::global(method.closure);
    let is_expected = found.as_object()?.function_row()? == method.function;
    (is_expected && (closure.get().is_hole() || closure.get() == found)).then(|| {
        closure.set(found);
        holder.protect(key);
    })
}
