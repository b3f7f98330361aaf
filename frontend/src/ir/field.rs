//! The places in memory that fast versions load and store. Codegen knows where they are.

use ajs_abi::Intrinsic;
use ajs_abi::layout::Kind;

use super::{CellId, FuncId, GlobalId, Op, Rep, Slot, StringId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    // These take no operand.
    Global(GlobalId),
    /// The latest closure of a function that probably has only one.
    Singleton(FuncId),
    /// The built-in, or 0 until the runtime has made it.
    Original(Intrinsic),
    /// The same, but 0 as well once the program may have replaced it.
    Protector(Intrinsic),
    ListProtector,
    PlainSetShape,
    /// What the generic version has left in the frame.
    Slot(Slot),

    // These take the address of a heap cell.
    Cell(CellId),
    Capture(FuncId, u32),
    Frame(FuncId, u32),
    /// In that slot of an object whose shape is static.
    Property(StringId, u32),
    Kind,
    /// Of an object whose kind says that it has one.
    NativeId,
    Shape,
    /// The index of the function that a closure runs.
    Function,
    ListFlags,
    ListLength,
    ListCapacity,
    ListElements,
    TypedLength,
    TypedElements,
    StringFlags,
    StringLength,
    /// The dense id of a string, or 0.
    NameId,
    /// Of a flat string: its length if it is Latin-1, else 0.
    Latin1Length,
    /// Of a flat string.
    Units,
    SetFlags,
    SetForm,
    SetMarks,
    SetCount,
    SetBitCount,
    SetWords,
    SetListed,

    // These take the address of an array, and an index.
    Element,
    TypedElement(Kind),
    Latin1Unit,
    WideUnit,
    SetWord,

    /// It takes a Latin-1 code: the string of that character, or 0 until the runtime has made it.
    Character,
}

impl Field {
    /// The variable that an operation of a generic version loads or stores.
    pub fn of_variable(op: Op) -> Option<Self> {
        Some(match op {
            Op::LoadGlobal(id) | Op::StoreGlobal(id) => Self::Global(id),
            Op::LoadCell(id) | Op::StoreCell(id) => Self::Cell(id),
            Op::Capture(id, index) => Self::Capture(id, index),
            Op::LoadFrame(id, index) | Op::StoreFrame(id, index) => Self::Frame(id, index),
            _ => return None,
        })
    }

    /// The operands that say which one is meant.
    pub fn operands(self) -> &'static [Rep] {
        match self {
            Self::Global(_)
            | Self::Singleton(_)
            | Self::Original(_)
            | Self::Protector(_)
            | Self::ListProtector
            | Self::PlainSetShape
            | Self::Slot(_) => &[],
            Self::Element
            | Self::TypedElement(_)
            | Self::Latin1Unit
            | Self::WideUnit
            | Self::SetWord => &[Rep::Address, Rep::Int],
            Self::Character => &[Rep::Int],
            _ => &[Rep::Address],
        }
    }

    pub fn rep(self) -> Rep {
        match self {
            Self::Global(_)
            | Self::Singleton(_)
            | Self::Original(_)
            | Self::Protector(_)
            | Self::Slot(_)
            | Self::Cell(_)
            | Self::Capture(..)
            | Self::Frame(..)
            | Self::Property(..)
            | Self::Element
            | Self::Character => Rep::Tagged,
            Self::ListElements
            | Self::TypedElements
            | Self::Units
            | Self::SetWords
            | Self::SetListed => Rep::Address,
            Self::TypedElement(Kind::Float32Array | Kind::Float64Array) => Rep::Float,
            Self::SetWord => Rep::Int,
            _ => Rep::Immediate,
        }
    }
}
