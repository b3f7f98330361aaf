//! The operations. An operation's operands are its instruction's `args`.

use ajs_abi::{Intrinsic, RuntimeCall};

use super::{CellId, FloatOp, FuncId, GlobalId, LocalId, Low, StringId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Undefined,
    Null,
    /// A missing element, or a variable whose declaration has not run.
    Hole,
    Boolean(bool),
    /// The bits of an `f64`: see [`Constant::number`].
    Number(u64),
    String(StringId),
}

impl Constant {
    pub fn number(number: f64) -> Self {
        Self::Number(if number.is_nan() { f64::NAN } else { number }.to_bits())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Const(Constant),
    /// The operands are those of the call's row, then its rest. Codegen adds the inline cache.
    Runtime(RuntimeCall),

    /// Gives `undefined` on a path without a store.
    LoadLocal(LocalId),
    /// `value`
    StoreLocal(LocalId),
    LoadGlobal(GlobalId),
    /// `value`
    StoreGlobal(GlobalId),
    /// `initial value`. A cell is only ever captured, kept in a local or a frame slot, or given
    /// to the two operations below with the same id.
    NewCell(CellId),
    /// `cell`
    LoadCell(CellId),
    /// `cell, value`
    StoreCell(CellId),

    /// `captures…`: as many values or cells as the function's `capture_count`.
    Closure(FuncId),
    /// `closure`: a capture of a closure of that function, normally the running one's callee.
    Capture(FuncId, u32),
    /// `closure`: a mutable slot of it, where a generator keeps its state. It starts as 0.
    LoadFrame(FuncId, u32),
    /// `closure, value`
    StoreFrame(FuncId, u32),
    /// A new list of the call's arguments from this index on.
    RestArguments(u32),
    /// `value`: only notes that the variable `Program::names[n]` is given this value.
    Name(u32),

    // The optimizer makes the rest.
    /// `callee, this, new_target`, then one argument for each of the function's parameters.
    CallDirect(FuncId),
    /// `value`: true only of a closure of that function, though not always of each.
    IsClosure(FuncId),
    /// `value`: true only of a dense list with no property of its own, whose methods for
    /// iterating, filling and making new lists are the built-in ones.
    IsPlainList,
    /// True only while [`Op::IsPlainList`] would hold of a new list.
    ListsArePlain,
    /// True only while the global `Math` and this function of it are the built-in ones.
    MathIsIntact(Intrinsic),
    /// `numbers…`: a function of the `Math` object, where the program cannot have replaced it.
    Math(MathFunction),
    /// `value`, and for a comparison the `other` operand. A pi node: `value` again, where a branch
    /// has shown how `test` came out. It exists only while types are inferred.
    Pi {
        test: Test,
        holds: bool,
    },
    /// Only in a fast version.
    Low(Low),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Truthy,
    HasType(u32),
    IsClosure(FuncId),
    IsPlainList,
    Equal,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MathFunction {
    Abs,
    Ceil,
    Floor,
    Max,
    Min,
    Sqrt,
    Trunc,
    Imul,
}

impl MathFunction {
    pub fn of(intrinsic: Intrinsic) -> Option<Self> {
        Some(match intrinsic {
            Intrinsic::Abs => Self::Abs,
            Intrinsic::Ceil => Self::Ceil,
            Intrinsic::Floor => Self::Floor,
            Intrinsic::Max => Self::Max,
            Intrinsic::Min => Self::Min,
            Intrinsic::Sqrt => Self::Sqrt,
            Intrinsic::Trunc => Self::Trunc,
            Intrinsic::Imul => Self::Imul,
            _ => return None,
        })
    }
}

impl FloatOp {
    /// `None` for the function that is no operation on doubles.
    pub fn of(function: MathFunction) -> Option<Self> {
        Some(match function {
            MathFunction::Abs => Self::Abs,
            MathFunction::Ceil => Self::Ceil,
            MathFunction::Floor => Self::Floor,
            MathFunction::Max => Self::Max,
            MathFunction::Min => Self::Min,
            MathFunction::Sqrt => Self::Sqrt,
            MathFunction::Trunc => Self::Trunc,
            MathFunction::Imul => return None,
        })
    }
}
