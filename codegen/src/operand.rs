//! A value at one point of the code: what is known of it, and the representations that it is held in.

use ajs_abi::Intrinsic;
use ajs_abi::layout::Kind;
use ajs_frontend::ir::{Constant, Range, SpeculatedType, Type};
use cranelift_codegen::ir::{StackSlot, Value};
use cranelift_frontend::Variable;

use crate::symbols::Rep;

/// It is a constant, or has at least one of `tagged`, `int`, `float` and `boolean`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operand {
    /// Guards narrow it.
    pub ty: Type,
    pub speculated: SpeculatedType,
    pub constant: Option<Constant>,
    pub tagged: Option<Value>,
    pub int: Option<Value>,
    pub float: Option<Value>,
    pub boolean: Option<Value>,
    /// It is this integer divided by this positive constant.
    pub ratio: Option<(Value, Range, i64)>,
    /// The address of the object or string.
    pub pointer: Option<Value>,
    /// Holds until the program's own code or the runtime may have changed it.
    pub kind: Option<Kind>,
    /// Offered to one instruction, whose fast path takes it.
    pub view: Option<View>,
    /// It is the built-in method.
    pub intrinsic: Option<Intrinsic>,
    /// The fast path computed it, and has not met the slow path since.
    pub is_fresh: bool,
}

impl Operand {
    pub const fn of_type(ty: Type) -> Self {
        Self {
            ty,
            speculated: SpeculatedType::empty(),
            constant: None,
            tagged: None,
            int: None,
            float: None,
            boolean: None,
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
        Self {
            constant: Some(constant),
            speculated: SpeculatedType::allowed_by(ty),
            ..Self::of_type(ty)
        }
    }

    pub fn undefined() -> Self {
        Self::constant(Constant::Undefined)
    }

    pub fn tagged(tagged: Value) -> Self {
        Self::held(Rep::Tagged, tagged, Type::UNKNOWN)
    }

    pub fn int(int: Value, range: Range) -> Self {
        Self::held(Rep::Int, int, Type::integers_in(range))
    }

    pub fn float(float: Value) -> Self {
        Self::held(Rep::Float, float, Type::NUMBER)
    }

    pub fn boolean(boolean: Value) -> Self {
        Self::held(Rep::Bool, boolean, Type::BOOLEAN)
    }

    pub fn held(rep: Rep, value: Value, ty: Type) -> Self {
        let (operand, value) = (Self::of_type(ty), Some(value));
        match rep {
            Rep::Tagged => Self { tagged: value, ..operand },
            Rep::Int => Self { int: value, ..operand },
            Rep::Float => Self { float: value, ..operand },
            Rep::Bool => Self { boolean: value, ..operand },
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
        self.int.is_none() && !self.ty.is(Type::INTEGER) && self.speculated.is_float()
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
