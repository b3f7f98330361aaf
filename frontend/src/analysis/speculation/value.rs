//! The speculation on one value: its type, and a few of its possible allocation sites.

use crate::ir::{FuncId, Hints, SpeculatedType, StringId, ValueId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    Function(FuncId),
    /// The `prototype` of that constructor.
    Prototype(FuncId),
    Instance(FuncId),
    /// An object literal, or a private name.
    Literal(FuncId, ValueId),
    /// A list, set or other built-in container.
    Container(FuncId, ValueId),
    /// A transition function that gives sets.
    Transitions,
    /// A built-in global.
    Global(StringId),
}

const MAX_ORIGINS: usize = 6;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Speculation {
    pub ty: SpeculatedType,
    pub hints: Hints,
    pub(super) origins: [Option<Origin>; MAX_ORIGINS],
    /// It has more origins than are kept.
    pub is_megamorphic: bool,
}

impl Speculation {
    pub fn made(ty: SpeculatedType, origin: Origin) -> Self {
        let mut speculation = Self::from(ty);
        speculation.origins[0] = Some(origin);
        speculation
    }

    pub fn with(self, hints: Hints) -> Self {
        Self { hints: self.hints | hints, ..self }
    }

    pub fn without(self, hints: Hints) -> Self {
        Self { hints: self.hints - hints, ..self }
    }

    /// A class is no good guess for what may be an object of the program's as well.
    pub fn final_hints(self) -> Hints {
        let is_container = self.origins().all(|it| matches!(it, Origin::Container(..)));
        if is_container { self.hints } else { self.hints - Hints::CLASSES }
    }

    pub fn origins(self) -> impl Iterator<Item = Origin> {
        self.origins.into_iter().map_while(|origin| origin)
    }

    pub fn functions(self) -> impl Iterator<Item = FuncId> {
        self.origins().filter_map(|origin| match origin {
            Origin::Function(id) => Some(id),
            _ => None,
        })
    }

    /// Says whether that added anything.
    pub fn join(&mut self, other: Self) -> bool {
        let mut changed = !self.ty.contains(other.ty)
            || other.is_megamorphic && !self.is_megamorphic
            || !self.hints.contains(other.hints);
        self.hints |= other.hints;
        self.ty |= other.ty;
        self.is_megamorphic |= other.is_megamorphic;
        for origin in other.origins() {
            changed |= match self.origins.iter_mut().find(|slot| slot.is_none_or(|o| o == origin)) {
                Some(slot) => slot.replace(origin).is_none(),
                None => !std::mem::replace(&mut self.is_megamorphic, true),
            };
        }
        changed
    }
}

impl From<SpeculatedType> for Speculation {
    fn from(ty: SpeculatedType) -> Self {
        Self { ty, ..Self::default() }
    }
}

impl FromIterator<Speculation> for Speculation {
    fn from_iter<Items: IntoIterator<Item = Self>>(speculations: Items) -> Self {
        let mut all = Self::default();
        for speculation in speculations {
            all.join(speculation);
        }
        all
    }
}
