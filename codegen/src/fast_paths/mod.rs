//! Each operation inline, for the operands that it usually gets.
//!
//! A fast path guards what it assumes, and changes nothing before its last guard has passed.

mod allocate;
mod arithmetic;
mod checks;
mod context;
mod intrinsics;
mod lists;
mod math;
mod properties;
mod sets;
mod strings;
mod typed_arrays;

use ajs_abi::layout::Kind;
use ajs_abi::{BaseType, Intrinsic, RuntimeCall};
use ajs_frontend::ir::{Op, SpeculatedType};

pub use self::allocate::{can_allocate, frame_offset};
pub use self::context::Context;
pub use self::lists::Elements;
pub use self::math::exact_math;
pub use self::properties::read_property;
use crate::emit::Assembler;
use crate::operand::Operand;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FastPath {
    /// An operator or `Math` function on integers.
    Ints,
    /// The same on any numbers.
    Floats,
    /// `==` where both sides are Booleans, or both strings.
    EqualBooleans,
    EqualStrings,
    /// `===` on short Latin-1 strings of one length.
    EqualShortStrings,
    /// A check or conversion whose operand is expected to pass as it is.
    Passes(BaseType),
    IsInt,
    IsNumber,
    Present,
    ListElement(Elements),
    HasElement,
    Append,
    SetListElement(SpeculatedType),
    /// The same, below the length only.
    OverwriteElement(SpeculatedType),
    TypedElement(Kind),
    SetTypedElement(Kind),
    TypedLength(Kind),
    Character,
    /// In a loop over a string.
    MoreCharacters,
    /// Of a list, a string, or either.
    Length(SpeculatedType),
    Property,
    StringProperty,
    SetProperty,
    Global,
    StringMethod(Intrinsic),
    ListMethod(Intrinsic),
    Intrinsic(Intrinsic),
    /// One of the runtime calls for iteration, on a list.
    Iterate(Elements),
    /// With an integer, a string, or either.
    Contains(SpeculatedType),
    SetAdd(SpeculatedType),
    /// For `foreach`, over a set or a list.
    OpenSet,
    Allocate,
}

impl FastPath {
    /// What is worth trying when nothing is known of the operands.
    pub fn all_for(call: RuntimeCall) -> Vec<Self> {
        use RuntimeCall::*;
        let typed_arrays = Kind::NUMBER_ARRAYS.into_iter();
        match call {
            Add | Sub | Mul | Rem | Negate | Increment | Decrement | BitAnd | BitOr | BitXor
            | Shl | Shr | UnsignedShr | BitNot | Less | LessOrEqual | Greater | GreaterOrEqual
            | LooseEqual | ValueEqual => vec![Self::Ints, Self::Floats],
            Div | ToBoolean => vec![Self::Floats],
            StrictEqual => vec![Self::EqualShortStrings, Self::Floats],
            ToNumber | ToNumeric => vec![Self::IsNumber],
            CheckInitialized | RequireCoercible => vec![Self::Present],
            IterMore | IterValue | IterClose => vec![Self::Iterate(Elements::Any)],
            IterItem => vec![Self::Iterate(Elements::Missing)],
            IterOpen => vec![Self::Iterate(Elements::Any)],
            ForeachOpen => vec![Self::OpenSet],
            GetElement => [Self::ListElement(Elements::Missing), Self::Character]
                .into_iter()
                .chain(typed_arrays.map(Self::TypedElement))
                .collect(),
            SetElement => [
                SpeculatedType::INT,
                SpeculatedType::FLOAT,
                SpeculatedType::BOOLEAN,
                SpeculatedType::STRING,
            ]
            .map(Self::SetListElement)
            .into_iter()
            .chain(typed_arrays.map(Self::SetTypedElement))
            .collect(),
            _ => Vec::new(),
        }
    }

    /// Whether running it again would do something twice.
    pub fn has_effect(self) -> bool {
        matches!(
            self,
            Self::SetListElement(_)
                | Self::SetTypedElement(_)
                | Self::Append
                | Self::SetProperty
                | Self::SetAdd(_)
                | Self::Intrinsic(Intrinsic::Push | Intrinsic::Pop | Intrinsic::SetAdd)
        )
    }

    /// Whether that is its purpose.
    pub fn changes_length(self) -> bool {
        matches!(self, Self::Append | Self::Intrinsic(Intrinsic::Push | Intrinsic::Pop))
    }

    pub fn without_appending(self) -> Self {
        if let Self::SetListElement(speculated) = self {
            Self::OverwriteElement(speculated)
        } else {
            self
        }
    }

    /// The operand that it can read through a view, and of which kind.
    pub fn viewed(self, op: Op) -> Option<(usize, Kind)> {
        let is_step = matches!(
            op,
            Op::Runtime(RuntimeCall::IterMore | RuntimeCall::IterValue | RuntimeCall::IterItem)
        );
        Some(match self {
            Self::ListElement(_) | Self::SetListElement(_) | Self::Length(SpeculatedType::LIST) => {
                (0, Kind::List)
            }
            Self::Iterate(_) if is_step => (0, Kind::List),
            Self::HasElement => (1, Kind::List),
            Self::TypedElement(kind) | Self::SetTypedElement(kind) | Self::TypedLength(kind) => {
                (0, kind)
            }
            Self::Character | Self::MoreCharacters => (0, Kind::String),
            Self::Intrinsic(Intrinsic::CharAt | Intrinsic::CharCodeAt) => (1, Kind::String),
            _ => return None,
        })
    }

    pub fn emit(
        self,
        asm: &mut Assembler<'_, '_>,
        context: &Context,
        args: &mut [Operand],
    ) -> Operand {
        match (self, context.op) {
            (Self::Ints, Op::Math(function)) => math::on_ints(asm, function, args),
            (Self::Floats, Op::Math(function)) => math::on_floats(asm, function, args),
            (Self::Ints, Op::Runtime(call)) => arithmetic::on_ints(asm, call, args, context.result),
            (Self::Floats, Op::Runtime(call)) => arithmetic::on_floats(asm, call, args),
            (Self::Ints | Self::Floats, _) => {
                unreachable!("only operators have operands to speculate on")
            }
            (Self::EqualBooleans, _) => checks::equal_booleans(asm, args),
            (Self::EqualStrings, _) => checks::equal_strings(asm, args),
            (Self::EqualShortStrings, _) => strings::equal_if_short(asm, args),
            (Self::Passes(ty), _) => checks::passes(asm, ty, &mut args[0]),
            (Self::IsInt, _) => checks::is_int(asm, &mut args[0]),
            (Self::IsNumber, _) => checks::is_number(asm, &mut args[0]),
            (Self::Present, _) => checks::present(asm, context, &mut args[0]),
            (Self::ListElement(elements), _) => lists::element(asm, args, elements),
            (Self::HasElement, _) => lists::has_element(asm, args),
            (Self::Append, _) => lists::append(asm, args),
            (Self::SetListElement(speculated), _) => lists::set_element(asm, args, speculated),
            (Self::OverwriteElement(speculated), _) => lists::overwrite(asm, args, speculated),
            (Self::ListMethod(method), _) => intrinsics::of_list(asm, method, &mut args[0]),
            (Self::TypedElement(kind), _) => typed_arrays::element(asm, kind, args),
            (Self::SetTypedElement(kind), _) => typed_arrays::set_element(asm, kind, args),
            (Self::TypedLength(kind), _) => typed_arrays::length(asm, context, kind, &mut args[0]),
            (Self::Character, _) => strings::character(asm, args),
            (Self::MoreCharacters, _) => lists::has_more(asm, args, Kind::String),
            (Self::Length(speculated), _) => properties::length(asm, speculated, &mut args[0]),
            (Self::Property, _) => properties::get(asm, context, args),
            (Self::StringProperty, _) => properties::of_string(asm, context, &mut args[0]),
            (Self::SetProperty, _) => properties::set(asm, context, args),
            (Self::Global, _) => properties::global(asm, context),
            (Self::StringMethod(method), _) => intrinsics::of_string(asm, method, &mut args[0]),
            (Self::Intrinsic(intrinsic), _) => intrinsics::call(asm, intrinsic, args),
            (Self::Iterate(elements), _) => lists::iterate(asm, context, args, elements),
            (Self::Contains(speculated), _) => sets::contains(asm, speculated, args),
            (Self::SetAdd(speculated), _) => sets::add(asm, speculated, args),
            (Self::OpenSet, _) => sets::open(asm, context, args),
            (Self::Allocate, _) => allocate::allocate(asm, context, args),
        }
    }
}
