//! The operations of fast versions: each is a machine instruction or a few, and has known effects.

use ajs_abi::RuntimeCall;

use super::{CheckpointId, Field, LayoutId, Rep, StringId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Low {
    Int(IntOp),
    Float(FloatOp),
    /// Of two words, or of two Booleans.
    Compare(Comparison),
    CompareFloats(FloatComparison),
    /// `word`
    Is(Class),
    /// `condition`
    Not,
    /// `condition, then, otherwise`
    Select,
    Convert(Conversion),
    /// The field's operands.
    Load(Field),
    /// The field's operands, then `value`.
    Store(Field),
    /// `shape`: the address of a new object, whose fields are yet to be stored.
    New(LayoutId),
    /// `shape`, then each field: an object that is made only if a checkpoint that has it is used.
    Deferred {
        layout: LayoutId,
        /// Equal for two that stand for one object.
        identity: u32,
    },
    /// `string address`: the same, once the string is no rope.
    Flatten,
    /// A runtime call that, for these operands, cannot throw and changes nothing.
    Quiet(RuntimeCall),
    /// A runtime call that reads or writes a hash table, and cannot throw. It stays where it is,
    /// since a string's first use as a key decides its place in the order of sets.
    Table(RuntimeCall),
    /// `value`: the same, under a name that stays in this block. So whatever uses that name stays
    /// below the branches that lead here.
    Pin,

    /// `checkpoint, subject`, and for some checks a third. It leaves through the checkpoint, or
    /// gives the subject under a new name, whose users thus cannot move above it.
    Guard {
        check: Check,
        /// It is expected to pass even where the program would not have come to it.
        is_sure: bool,
    },
    /// `checkpoint, address`. It leaves if the read would run code.
    GetProperty(Receiver, StringId),
    /// `checkpoint, address, value`. It leaves unless this is a plain assignment.
    SetProperty(StringId),

    /// A value for each of the checkpoint's slots, then perhaps a checkpoint that has more.
    Checkpoint(CheckpointId),
    /// `is_resuming, checkpoint`: that checkpoint, unless the frame is filled already.
    UnlessResuming,
    /// `checkpoint`. It ends a loop's preheader until code motion has run.
    LoopEntry,
    /// The entry's only branch: false in a call, and true when the generic version hands back.
    IsResuming,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntOp {
    Add,
    Sub,
    Mul,
    /// The three divisions take a positive divisor, and the first two a dividend that is not negative.
    UnsignedDiv,
    UnsignedRem,
    SignedRem,
    And,
    Or,
    Xor,
    /// The two shifts count modulo 64.
    Shl,
    UnsignedShr,
    Min,
    Max,
    Abs,
    /// The rest are JavaScript's operators, which see the low 32 bits.
    And32,
    Or32,
    Xor32,
    Shl32,
    Shr32,
    UnsignedShr32,
    Mul32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatOp {
    Add,
    Sub,
    Mul,
    Div,
    Min,
    Max,
    Negate,
    Abs,
    Sqrt,
    Floor,
    Ceil,
    Trunc,
}

/// The others are these with [`Low::Not`], so that one test has one form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    Less,
    /// Unsigned. Of all tagged values, only an index is below a length.
    Below,
}

/// Each is false of `NaN`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatComparison {
    Equal,
    Differs,
    Less,
    LessOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Immediate,
    Number,
    Boolean,
    Tagged(Tag),
    /// `undefined`, `null`, a Boolean or the hole.
    Special,
    /// `undefined`, `null` or `false`.
    FalsySpecial,
    /// An object, a symbol or a special value, which only equal bits equal.
    Unique,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    Object,
    String,
    Symbol,
    BigInt,
}

/// None checks its operand. A wrong one gives junk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Conversion {
    /// From that form to the tagged one.
    Box(Rep),
    Unbox(Rep),
    /// From a tagged value that has the tag to its address.
    Untag(Tag),
    /// From the address of an object to its value.
    TagObject,
    /// From a word that is an immediate integer to the same.
    AsImmediate,
    BoolToInt,
    IntToFloat,
    /// Towards zero, stopping at the ends of 64 bits.
    Truncate,
    /// To the nearest integer, if that is below 2^51.
    Nearest,
    FloatBits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Check {
    /// The third operand, a condition, is this.
    Holds(bool),
    /// The subject is an immediate integer. It is quickest when not negative, unless `is_signed`.
    Immediate { is_signed: bool },
    /// The subject is a number, and the result is its double.
    Number,
    /// The subject is a Boolean, and the result is that unboxed.
    Boolean,
    /// The subject has the tag, and the result is its address.
    Tag(Tag),
    /// The result is the subject times the third operand, which must not overflow.
    Product,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Receiver {
    Object,
    String,
    /// A typed array, whose `length` is read.
    TypedArray,
}

impl Conversion {
    /// The forms of the operand and of the result. `None` is any word.
    pub fn reps(self) -> (Option<Rep>, Rep) {
        match self {
            Self::Box(rep) => (Some(rep), Rep::Tagged),
            Self::Unbox(rep) => (Some(Rep::Tagged), rep),
            Self::Untag(_) => (Some(Rep::Tagged), Rep::Address),
            Self::TagObject => (Some(Rep::Address), Rep::Tagged),
            Self::AsImmediate => (None, Rep::Immediate),
            Self::BoolToInt => (Some(Rep::Bool), Rep::Immediate),
            Self::IntToFloat => (Some(Rep::Int), Rep::Float),
            Self::Truncate | Self::Nearest | Self::FloatBits => (Some(Rep::Float), Rep::Int),
        }
    }
}

impl Low {
    /// Whether its first operand is a checkpoint through which it may leave.
    pub fn may_leave(self) -> bool {
        matches!(self, Self::Guard { .. } | Self::GetProperty(..) | Self::SetProperty(_))
    }
}
