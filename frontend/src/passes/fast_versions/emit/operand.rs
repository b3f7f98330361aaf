//! A value of the fast version, with what is known of it at one point of the code.

use crate::ir::{Constant, Hints, Range, Rep, SpeculatedType, Type, ValueId};

#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub value: ValueId,
    pub rep: Rep,
    /// Guards and branches narrow it.
    pub ty: Type,
    pub speculated: SpeculatedType,
    pub constant: Option<Constant>,
    pub hints: Hints,
    /// The program asks what it is, so a guard on it may hold only where it stands.
    pub is_doubted: bool,
}

impl Operand {
    pub fn new(value: ValueId, rep: Rep, ty: Type) -> Self {
        let speculated = match rep {
            Rep::Float => SpeculatedType::FLOAT,
            _ => SpeculatedType::empty(),
        };
        Self {
            value,
            rep,
            ty,
            speculated,
            constant: None,
            hints: Hints::empty(),
            is_doubted: false,
        }
    }

    pub fn int(value: ValueId, rep: Rep, range: Range) -> Self {
        Self::new(value, rep, Type::integers_in(range))
    }

    pub fn float(value: ValueId) -> Self {
        Self::new(value, Rep::Float, Type::NUMBER)
    }

    pub fn boolean(value: ValueId) -> Self {
        Self::new(value, Rep::Bool, Type::BOOLEAN)
    }

    pub fn tagged(value: ValueId) -> Self {
        Self::new(value, Rep::Tagged, Type::UNKNOWN)
    }

    pub fn length(value: ValueId) -> Self {
        Self::int(value, Rep::Immediate, Range::UINT32)
    }

    /// With the knowledge that it is also of type `ty`. A contradiction means that this code
    /// cannot run, and changes nothing.
    pub fn assuming(self, ty: Type) -> Self {
        let both = self.ty.intersection(ty);
        if both.is_never() { self } else { Self { ty: both, ..self } }
    }

    /// As `value`, the result of a guard after which it is of type `ty`.
    pub fn guarded(self, value: ValueId, rep: Rep, ty: Type) -> Self {
        Self { value, rep, ty, constant: None, ..self }.assuming(self.ty)
    }

    pub fn range(&self) -> Range {
        self.ty.integers().unwrap_or(Range::EXACT)
    }

    /// Whether it is an integer that needs no conversion.
    pub fn is_int(&self) -> bool {
        self.rep.serves_as(Rep::Int) || self.rep == Rep::Tagged && self.ty.is(Type::IMMEDIATE)
    }

    /// Whether it is best computed with as a double.
    pub fn prefers_float(&self) -> bool {
        !self.ty.is(Type::INTEGER) && self.speculated.is_float()
    }

    /// What it probably is here, `null` and `undefined` aside.
    pub fn likely(&self) -> SpeculatedType {
        let allowed = SpeculatedType::allowed_by(self.ty).present();
        if allowed.bits().count_ones() == 1 { allowed } else { self.speculated.present() & allowed }
    }

    /// Whether nothing speaks against its being of one of these kinds.
    pub fn may_be(&self, kinds: SpeculatedType) -> bool {
        let found = self.likely();
        found.intersects(kinds)
            || found.is_empty() && SpeculatedType::allowed_by(self.ty).intersects(kinds)
    }

    /// Whether it is expected to be one of these kinds wherever the code is.
    pub fn is_surely(&self, kinds: SpeculatedType) -> bool {
        kinds.contains(SpeculatedType::allowed_by(self.ty))
            || !self.is_doubted && !self.speculated.is_empty() && kinds.contains(self.speculated)
    }
}
