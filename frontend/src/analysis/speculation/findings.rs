//! What speculation has found, for the passes that ask more than a value's type.

use std::collections::BTreeSet;

use ajs_abi::static_shapes::Role;
use foldhash::{HashMap, HashSet};

use super::value::{Origin, Speculation};
use crate::analysis::place::Place;
use crate::ir::{FuncId, IndexVec, SpeculatedType, StringId, ValueId};

/// Bounds the walk up a class hierarchy, which speculation can make cyclic.
const MAX_ANCESTORS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Location {
    Place(Place),
    Field(Origin, StringId),
    /// The function of a getter or a setter. What a getter gives counts as the field.
    Accessor(Origin, StringId, Role),
    /// Every field with this name.
    Named(StringId),
    /// The fields with this name of objects whose origin is unknown.
    Stray(StringId),
    Elements(Origin),
    /// The class that this one extends.
    Parent(FuncId),
}

#[derive(Default)]
pub struct Speculations {
    pub(super) values: IndexVec<FuncId, IndexVec<ValueId, Speculation>>,
    pub(super) locations: HashMap<Location, Speculation>,
    /// The fields that each constructor's instances are given.
    pub(super) fields: HashMap<FuncId, HashSet<StringId>>,
    pub(super) constructed: BTreeSet<FuncId>,
    pub(super) accessor_names: HashSet<StringId>,
}

impl Speculations {
    /// The functions that `value` is probably one of. Empty if there are too many.
    pub fn functions(&self, id: FuncId, value: ValueId) -> Vec<FuncId> {
        let speculation =
            self.values[id].get(value).filter(|speculation| !speculation.is_megamorphic);
        speculation.into_iter().flat_map(|speculation| speculation.functions()).collect()
    }

    /// How many fields an instance of the constructor `value` probably gets.
    pub fn field_count(&self, id: FuncId, value: ValueId) -> Option<usize> {
        let count = |class: FuncId| {
            let names = self.lineage(class).filter_map(|class| self.fields.get(&class)).flatten();
            names.collect::<HashSet<_>>().len()
        };
        self.values[id].get(value)?.functions().map(count).max()
    }

    /// All that the value probably comes from, unless that is too much.
    pub fn origins(&self, id: FuncId, value: ValueId) -> Option<Vec<Origin>> {
        (!self.values[id][value].is_megamorphic).then(|| self.known_origins(id, value).collect())
    }

    pub fn known_origins(
        &self,
        id: FuncId,
        value: ValueId,
    ) -> impl Iterator<Item = Origin> + use<> {
        self.values[id][value].origins()
    }

    /// The classes that are seen to have instances of their own.
    pub fn constructed(&self) -> Vec<FuncId> {
        self.constructed.iter().copied().collect()
    }

    pub fn is_accessor(&self, name: StringId) -> bool {
        self.accessor_names.contains(&name)
    }

    pub fn stored_names(&self) -> impl Iterator<Item = (Origin, StringId)> {
        self.locations.keys().filter_map(|location| match *location {
            Location::Field(origin, name) => Some((origin, name)),
            _ => None,
        })
    }

    /// What each class's own `prototype` has, sorted, with its function if that is always one.
    pub fn methods(&self) -> HashMap<FuncId, Vec<(StringId, Role, Option<FuncId>)>> {
        let mut methods = HashMap::<_, Vec<_>>::default();
        for (&location, found) in &self.locations {
            let (class, name, role) = match location {
                Location::Field(Origin::Prototype(class), name) => (class, name, Role::Method),
                Location::Accessor(Origin::Prototype(class), name, role) => (class, name, role),
                _ => continue,
            };
            let is_plain = found.ty == SpeculatedType::FUNCTION && found.origins().count() == 1;
            let is_result = role == Role::Method && self.is_accessor(name);
            let function = found.functions().next().filter(|_| is_plain && !is_result);
            methods.entry(class).or_default().push((name, role, function));
        }
        methods.values_mut().for_each(|own| own.sort_unstable());
        methods
    }

    /// The getters or setters that using this property of the value probably calls.
    pub fn accessors(&self, id: FuncId, value: ValueId, name: StringId, role: Role) -> Vec<FuncId> {
        let object =
            self.values[id].get(value).filter(|it| !it.is_megamorphic && self.is_accessor(name));
        object.into_iter().flat_map(|&it| self.members_of(it, name, role).functions()).collect()
    }

    /// The methods of this name that the value probably has.
    pub fn methods_of(&self, id: FuncId, value: ValueId, name: StringId) -> Vec<FuncId> {
        let object = self.values[id]
            .get(value)
            .filter(|it| !it.is_megamorphic && it.ty.is(SpeculatedType::OBJECT));
        object
            .into_iter()
            .flat_map(|&it| self.members_of(it, name, Role::Method).functions())
            .collect()
    }

    /// Nothing, unless each of the object's origins has one.
    pub(super) fn members_of(
        &self,
        object: Speculation,
        name: StringId,
        role: Role,
    ) -> Speculation {
        let location = |holder: Origin| match role {
            Role::Method => Location::Field(holder, name),
            _ => Location::Accessor(holder, name, role),
        };
        let has_it = |&holder: &Origin| {
            self.locations.contains_key(&Location::Field(holder, name))
                || self.locations.contains_key(&location(holder))
        };
        let member = |origin: Origin| {
            let holder = match origin {
                Origin::Instance(class) => {
                    self.lineage(class).map(Origin::Prototype).find(has_it)?
                }
                _ => origin,
            };
            self.locations.get(&location(holder)).copied()
        };
        object.origins().map(member).collect::<Option<_>>().unwrap_or_default()
    }

    /// The class, then the one that it extends, and so on.
    pub fn lineage(&self, class: FuncId) -> impl Iterator<Item = FuncId> {
        let parent = |class: &FuncId| self.at(Location::Parent(*class)).functions().next();
        std::iter::successors(Some(class), parent).take(MAX_ANCESTORS)
    }

    pub(super) fn at(&self, location: Location) -> Speculation {
        self.locations.get(&location).copied().unwrap_or_default()
    }
}
