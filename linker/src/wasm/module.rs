//! The functions and data of several objects, and their references to each other.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use crate::system_names;

/// The index of the one global.
pub const STACK_POINTER: u32 = 0;

#[derive(Default, Serialize, Deserialize)]
pub struct Module<'a> {
    pub types: Vec<Signature>,
    #[serde(borrow)]
    pub functions: Vec<Function<'a>>,
    pub segments: Vec<Segment<'a>>,
    /// Each with an offset, if it is in a segment.
    pub definitions: BTreeMap<&'a str, (Referent<'a>, i32)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum NumberType {
    I32,
    I64,
    F32,
    F64,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Signature {
    pub params: Vec<NumberType>,
    pub result: Option<NumberType>,
}

#[derive(Serialize, Deserialize)]
pub struct Function<'a> {
    pub name: &'a str,
    pub signature: TypeId,
    /// The module and the name that the host knows it by. Such a function has no body.
    pub import: Option<[&'a str; 2]>,
    #[serde(borrow)]
    pub body: Piece<'a>,
    /// Whether the collector may run during a call of it that returns. `None` until its own locals
    /// are shown to the collector.
    pub collects: Option<bool>,
}

#[derive(Serialize, Deserialize)]
pub struct Segment<'a> {
    pub align: u32,
    #[serde(borrow)]
    pub contents: Piece<'a>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Piece<'a> {
    #[serde(borrow)]
    pub bytes: Cow<'a, [u8]>,
    /// In the order of their offsets.
    pub fixups: Vec<Fixup<'a>>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Fixup<'a> {
    pub offset: u32,
    pub form: Form,
    #[serde(borrow)]
    pub referent: Referent<'a>,
    pub addend: i32,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Form {
    /// An index or an offset in an instruction. For a function, it is the callee.
    Unsigned,
    /// An address as an instruction's constant.
    Signed,
    /// An address in data.
    Word,
}

impl Form {
    /// In an object. A number in the code is shortened when it is known.
    pub fn size(self) -> usize {
        if self == Self::Word { 4 } else { 5 }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Referent<'a> {
    Function(FunctionId),
    Segment(SegmentId),
    Type(TypeId),
    /// The one table, or the one global, which is the stack pointer.
    Only,
    /// Nothing read so far defines it.
    Named(&'a str),
}

macro_rules! ids {
    ($($id:ident => $list:ident: $item:ty;)*) => {$(
        #[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
        pub struct $id(pub usize);

        impl<'a> Index<$id> for Module<'a> {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }

        impl<'a> IndexMut<$id> for Module<'a> {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$list[id.0]
            }
        }
    )*};
}

ids! {
    TypeId => types: Signature;
    FunctionId => functions: Function<'a>;
    SegmentId => segments: Segment<'a>;
}

/// By their ids, whether functions and segments are.
pub struct Reached {
    pub functions: Vec<bool>,
    pub segments: Vec<bool>,
}

impl<'a> Module<'a> {
    pub fn type_id(&mut self, signature: Signature) -> TypeId {
        TypeId(self.types.iter().position(|it| *it == signature).unwrap_or_else(|| {
            self.types.push(signature);
            self.types.len() - 1
        }))
    }

    pub fn function_named(&self, name: &str) -> Option<FunctionId> {
        let (Referent::Function(id), _) = self.definitions.get(name)? else { return None };
        Some(*id)
    }

    pub fn pieces(&self) -> impl Iterator<Item = &Piece<'a>> {
        self.functions.iter().map(|it| &it.body).chain(self.segments.iter().map(|it| &it.contents))
    }

    pub fn resolve_names(&mut self) {
        let bodies = self.functions.iter_mut().map(|it| &mut it.body);
        let pieces = bodies.chain(self.segments.iter_mut().map(|it| &mut it.contents));
        for fixup in pieces.flat_map(|piece| &mut piece.fixups) {
            let Referent::Named(name) = fixup.referent else { continue };
            let own = system_names::in_own_c_library(name.as_bytes());
            let names = [str::from_utf8(&own).unwrap_or(name), name];
            if let Some(&(referent, offset)) = names.iter().find_map(|it| self.definitions.get(it))
            {
                (fixup.referent, fixup.addend) = (referent, fixup.addend.wrapping_add(offset));
            }
        }
    }

    pub fn reached_from(&self, mut pending: Vec<Referent<'a>>) -> Reached {
        let (functions, segments) = (self.functions.len(), self.segments.len());
        let mut reached =
            Reached { functions: vec![false; functions], segments: vec![false; segments] };
        while let Some(referent) = pending.pop() {
            let (mark, piece) = match referent {
                Referent::Function(id) => (&mut reached.functions[id.0], &self[id].body),
                Referent::Segment(id) => (&mut reached.segments[id.0], &self[id].contents),
                _ => continue,
            };
            if !std::mem::replace(mark, true) {
                pending.extend(piece.fixups.iter().map(|fixup| fixup.referent));
            }
        }
        reached
    }

    /// Forgets the other names, and empties what only they reach.
    pub fn keep_only(&mut self, is_wanted: impl Fn(&str) -> bool) {
        self.definitions.retain(|name, _| is_wanted(name));
        let reached = self.reached_from(self.definitions.values().map(|it| it.0).collect());
        for (function, _) in self.functions.iter_mut().zip(reached.functions).filter(|it| !it.1) {
            (function.name, function.body, function.collects) = ("", Piece::default(), Some(false));
        }
        for (segment, _) in self.segments.iter_mut().zip(reached.segments).filter(|it| !it.1) {
            segment.contents = Piece::default();
        }
    }
}
