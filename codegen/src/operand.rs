//! A value at one point of the code: what is known of it, and the forms that it is held in.

use ajs_abi::Intrinsic;
use ajs_abi::layout::Kind;
use ajs_frontend::ir::{Constant, Range, SpeculatedType, Type};
use cranelift_codegen::ir::{StackSlot, Value};
use cranelift_frontend::Variable;

use crate::symbols::Rep;

/// It is a constant, or has at least one of `word`, `int`, `float` and `truth`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Known {
    /// Guards narrow it.
    pub ty: Type,
    pub hint: SpeculatedType,
    pub constant: Option<Constant>,
    pub word: Option<Value>,
    pub int: Option<Value>,
    pub float: Option<Value>,
    pub truth: Option<Value>,
    /// It is this integer divided by this positive constant.
    pub ratio: Option<(Value, Range, i64)>,
    /// The address of the object or string.
    pub pointer: Option<Value>,
    /// Holds until the program's own code or the runtime may have changed it.
    pub kind: Option<Kind>,
    /// Offered to one instruction, whose shortcut takes it.
    pub view: Option<View>,
    /// It is the built-in method.
    pub intrinsic: Option<Intrinsic>,
    /// The fast path computed it, and has not met the slow path since.
    pub is_fresh: bool,
}

impl Known {
    pub const fn of_type(ty: Type) -> Self {
        Self {
            ty,
            hint: SpeculatedType::empty(),
            constant: None,
            word: None,
            int: None,
            float: None,
            truth: None,
            ratio: None,
            pointer: None,
            kind: None,
            view: None,
            intrinsic: None,
            is_fresh: false,
        }
    }

    pub fn constant(constant: Constant) -> Self {
        let ty = Type::of_constant(constant);
        Self { constant: Some(constant), hint: SpeculatedType::allowed_by(ty), ..Self::of_type(ty) }
    }

    pub fn undefined() -> Self {
        Self::constant(Constant::Undefined)
    }

    pub fn word(word: Value) -> Self {
        Self::held(Rep::Word, word, Type::UNKNOWN)
    }

    pub fn int(int: Value, range: Range) -> Self {
        Self::held(Rep::Int, int, Type::integers_in(range))
    }

    pub fn float(float: Value) -> Self {
        Self::held(Rep::Float, float, Type::NUMBER)
    }

    pub fn truth(truth: Value) -> Self {
        Self::held(Rep::Truth, truth, Type::BOOLEAN)
    }

    pub fn held(rep: Rep, value: Value, ty: Type) -> Self {
        let (known, value) = (Self::of_type(ty), Some(value));
        match rep {
            Rep::Word => Self { word: value, ..known },
            Rep::Int => Self { int: value, ..known },
            Rep::Float => Self { float: value, ..known },
            Rep::Truth => Self { truth: value, ..known },
        }
    }

    /// With the knowledge that it is also of type `ty`. A contradiction means that this code
    /// cannot run, and changes nothing.
    pub fn assuming(self, ty: Type) -> Self {
        let both = self.ty.intersection(ty);
        if both.is_never() { self } else { Self { ty: both, ..self } }
    }

    /// Records a passed guard, after which it is of type `ty` whatever was known before.
    pub fn narrow(&mut self, ty: Type) {
        let both = self.ty.intersection(ty);
        self.ty = if both.is_never() { ty } else { both };
    }

    pub fn range(&self) -> Range {
        self.ty.integers().unwrap_or(Range::EXACT)
    }

    /// Whether it is best computed with as a double.
    pub fn prefers_float(&self) -> bool {
        self.int.is_none() && !self.ty.is(Type::INTEGER) && self.hint.is_float()
    }
}

/// The registers in which a loop keeps a list, a typed array or a Latin-1 string. All are 0 if
/// the value is not of the kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub kind: Kind,
    pub elements: Variable,
    pub length: Variable,
    /// Only stores read it, so it is not worth a register.
    pub flags: StackSlot,
}
