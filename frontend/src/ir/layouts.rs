//! The program's static shapes: see [`ajs_abi::static_shapes`].

use ajs_abi::static_shapes::{FIRST_STATIC_SHAPE, Role};
use foldhash::{HashMap, HashSet};

use super::{FuncId, GlobalId, IndexVec, LayoutId, LayoutSetId, StringId};

#[derive(Clone, Debug, Default)]
pub struct Layouts {
    /// What a constructor, or a class's field initializer, does to `this`.
    pub initializers: HashMap<FuncId, Initializer>,
    pub all: IndexVec<LayoutId, Layout>,
    /// The shapes that code other than a constructor's assignments can meet, each with how many
    /// fields it has. They have the first ids. Subclasses follow their class.
    pub visible: Vec<(LayoutId, usize)>,
    pub sets: IndexVec<LayoutSetId, Vec<LayoutId>>,
    /// The layouts that have a field or a method of each name.
    pub by_name: HashMap<StringId, Vec<LayoutId>>,
    /// The names that objects without a static shape have too.
    pub dynamic_names: HashSet<StringId>,
}

#[derive(Clone, Debug, Default)]
pub struct Initializer {
    pub fields: Vec<StringId>,
    /// How many of them it has assigned when it first does anything else with the object.
    pub first_use: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub fields: Vec<StringId>,
    /// The id of the shape with so many fields. A literal has only the last.
    pub shapes: Vec<Option<u32>>,
    /// The last shape of its last subclass, or its own.
    pub last_descendant: u32,
    pub class: Option<StaticClass>,
}

#[derive(Clone, Debug)]
pub struct StaticClass {
    pub function: FuncId,
    pub constructor: GlobalId,
    pub protector: GlobalId,
    pub methods: Vec<Method>,
    /// The fields that a subclass's constructor assigns as if they were new.
    pub reassigned: Vec<StringId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Method {
    pub name: StringId,
    pub role: Role,
    pub function: FuncId,
    pub closure: GlobalId,
}

/// The static shapes that a value probably has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SpeculatedLayouts {
    #[default]
    None,
    OneOf(LayoutSetId),
    /// One of these, or else something without a static shape.
    Partly(LayoutSetId),
    /// Too many to list.
    Many,
    /// Nothing is known of where it comes from.
    Unknown,
}

impl Layouts {
    pub fn visible_shape(&self, id: u32) -> (&Layout, usize) {
        let (layout, count) = self.visible[(id - FIRST_STATIC_SHAPE) as usize];
        (&self.all[layout], count)
    }

    pub fn is_visible(&self, id: u32) -> bool {
        ((id - FIRST_STATIC_SHAPE) as usize) < self.visible.len()
    }
}

impl Layout {
    pub fn shape(&self, count: usize) -> u32 {
        self.shapes[count].expect("a literal is made with all its fields")
    }

    pub fn slot(&self, name: StringId) -> Option<usize> {
        self.fields.iter().position(|&field| field == name)
    }
}
