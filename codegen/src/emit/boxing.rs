//! Boxing and unboxing. Each conversion remembers its result in the [`Operand`].
//!
//! `int`, `float` and the others guard what the value's type leaves open. `tagged` and `in_rep`
//! never fail.

use std::mem::offset_of;

use ajs_abi::layout::{Header, Kind};
use ajs_abi::value::{
    self, DOUBLE_OFFSET, FALSE, HOLE, INT_LIMIT, NAN, NULL, OBJECT_TAG, POINTER_MASK, SPECIAL_TAG,
    STRING_TAG, TAG_SHIFT, TRUE, UNDEFINED,
};
use ajs_frontend::ir::{Constant, Id, Range, SpeculatedType, Type};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::assembler::{Assembler, Odds};
use crate::operand::Operand;
use crate::symbols::Rep;

/// Adding this leaves a double's nearest integer in the low bits, if it is below 2^51.
const ROUNDER: f64 = (3u64 << 51) as f64;

impl Assembler<'_, '_> {
    /// Whether a tagged value, or an integer in `range`, is an immediate integer.
    pub fn is_immediate(&mut self, value: Value, range: Option<Range>) -> Value {
        if range.is_some_and(|range| range.low >= 0) {
            return self.compare(IntCC::UnsignedLessThan, value, INT_LIMIT as u64);
        }
        let raised = self.add(value, INT_LIMIT as usize);
        self.compare(IntCC::UnsignedLessThan, raised, 2 * INT_LIMIT as u64)
    }

    pub fn is_double(&mut self, tagged: Value) -> Value {
        let bits = self.add(tagged, DOUBLE_OFFSET.wrapping_neg() as usize);
        self.compare(IntCC::UnsignedLessThanOrEqual, bits, f64::NEG_INFINITY.to_bits())
    }

    pub fn is_number(&mut self, tagged: Value) -> Value {
        let tag = self.tag(tagged);
        let above = self.ins().iadd_imm_s(tag, -((OBJECT_TAG >> TAG_SHIFT) as i64));
        self.compare(IntCC::UnsignedGreaterThan, above, (SPECIAL_TAG - OBJECT_TAG) >> TAG_SHIFT)
    }

    pub fn tag(&mut self, tagged: Value) -> Value {
        self.ins().ushr_imm_u(tagged, i64::from(TAG_SHIFT))
    }

    pub fn has_tag(&mut self, tagged: Value, tag: u64) -> Value {
        let found = self.tag(tagged);
        self.equals(found, tag >> TAG_SHIFT)
    }

    pub fn untag(&mut self, tagged: Value) -> Value {
        self.ins().band_imm_u(tagged, POINTER_MASK as i64)
    }

    pub fn tagged(&mut self, operand: &mut Operand) -> Value {
        let tagged = match *operand {
            Operand { tagged: Some(tagged), .. } => tagged,
            Operand { constant: Some(constant), .. } => return self.tagged_constant(constant),
            Operand { int: Some(int), .. } if operand.ty.is(Type::IMMEDIATE) => int,
            Operand { int: Some(int), .. } => {
                let fits = self.is_immediate(int, Some(operand.range()));
                self.choose(fits, Odds::Rare, |_| int, |asm| asm.box_large(int))
            }
            Operand { float: Some(float), .. } => self.box_float(float),
            Operand { boolean: Some(boolean), .. } => {
                let bit = self.ins().uextend(types::I64, boolean);
                self.add(bit, FALSE as usize)
            }
            _ => self.bits(UNDEFINED),
        };
        *operand.tagged.insert(tagged)
    }

    pub fn all_tagged(&mut self, values: &mut [Operand]) -> Vec<Value> {
        values.iter_mut().map(|operand| self.tagged(operand)).collect()
    }

    /// The tagged value without any branch, so that Cranelift computes it only where it is needed.
    pub fn lazy_tagged(&mut self, mut operand: Operand) -> Value {
        match operand {
            Operand { tagged: Some(tagged), .. } => tagged,
            Operand { int: Some(int), .. } if !operand.ty.is(Type::IMMEDIATE) => {
                let (fits, large) = (self.is_immediate(int, None), self.box_large(int));
                self.ins().select(fits, int, large)
            }
            Operand { int: None, float: Some(float), .. } => self.box_any_float(float),
            _ => self.tagged(&mut operand),
        }
    }

    fn tagged_constant(&mut self, constant: Constant) -> Value {
        let bits = match constant {
            Constant::String(id) => return self.load_data(self.unit.layout.string(id.index())),
            Constant::Number(bits) => value::from_number(f64::from_bits(bits)),
            Constant::Undefined => UNDEFINED,
            Constant::Null => NULL,
            Constant::Hole => HOLE,
            Constant::Boolean(true) => TRUE,
            Constant::Boolean(false) => FALSE,
        };
        self.bits(bits)
    }

    fn box_large(&mut self, int: Value) -> Value {
        let float = self.ins().fcvt_from_sint(types::F64, int);
        self.offset_bits(float)
    }

    pub fn offset_bits(&mut self, float: Value) -> Value {
        let bits = self.bitcast(types::I64, float);
        self.add(bits, DOUBLE_OFFSET as usize)
    }

    pub fn unoffset_bits(&mut self, tagged: Value) -> Value {
        let bits = self.add(tagged, DOUBLE_OFFSET.wrapping_neg() as usize);
        self.bitcast(types::F64, bits)
    }

    /// The nearest integer, as a double and as an integer. Both are right only below 2^51.
    fn nearest(&mut self, float: Value) -> (Value, Value) {
        let rounder = self.ins().f64const(ROUNDER);
        let shifted = self.ins().fadd(float, rounder);
        let bits = self.bitcast(types::I64, shifted);
        (
            self.ins().fsub(shifted, rounder),
            self.add(bits, ROUNDER.to_bits().wrapping_neg() as usize),
        )
    }

    fn box_float(&mut self, float: Value) -> Value {
        let (rounded, _) = self.nearest(float);
        let is_fraction = self.ins().fcmp(FloatCC::OrderedNotEqual, rounded, float);
        self.choose(
            is_fraction,
            Odds::Even,
            |asm| asm.offset_bits(float),
            |asm| asm.box_any_float(float),
        )
    }

    fn box_any_float(&mut self, float: Value) -> Value {
        let (is_whole, int) = self.as_integer(float);
        let (fits, double) = (self.is_immediate(int, None), self.offset_bits(float));
        let (is_nan, nan) = (self.ins().fcmp(FloatCC::Unordered, float, float), self.bits(NAN));
        let double = self.ins().select(is_nan, nan, double);
        let whole = self.ins().select(fits, int, double);
        self.ins().select(is_whole, whole, double)
    }

    /// Whether the double is that integer, given that the integer is immediate. `-0` is not 0.
    fn as_integer(&mut self, float: Value) -> (Value, Value) {
        let (rounded, int) = self.nearest(float);
        let (a, b) = (self.bitcast(types::I64, rounded), self.bitcast(types::I64, float));
        (self.ins().icmp(IntCC::Equal, a, b), int)
    }

    pub fn int(&mut self, operand: &mut Operand) -> Value {
        let int = match *operand {
            Operand { int: Some(int), .. } => int,
            Operand { constant: Some(_), .. } if operand.ty.is(Type::INTEGER) => {
                return self.bits(operand.range().low as u64);
            }
            Operand { tagged: None, float: Some(float), .. } => {
                let (is_whole, int) = self.as_integer(float);
                self.guard(is_whole);
                let fits = self.is_immediate(int, None);
                self.guard(fits);
                operand.narrow(Type::IMMEDIATE);
                operand.tagged = Some(int);
                int
            }
            _ => {
                let tagged = self.tagged(operand);
                if !operand.ty.is(Type::IMMEDIATE) {
                    let fits = self.is_immediate(tagged, None);
                    self.guard(fits);
                    operand.narrow(Type::IMMEDIATE);
                }
                tagged
            }
        };
        *operand.int.insert(int)
    }

    /// Like [`Self::int`], but one comparison passes an integer that is not negative, and the
    /// others take a detour.
    pub fn natural(&mut self, operand: &mut Operand) {
        let tagged = self.tagged(operand);
        let is_natural = self.compare(IntCC::UnsignedLessThan, tagged, INT_LIMIT as u64);
        self.unless(is_natural, Odds::Rare, |asm| {
            let lowest = INT_LIMIT.wrapping_neg() as u64;
            let fits = asm.compare(IntCC::UnsignedGreaterThanOrEqual, tagged, lowest);
            asm.guard(fits);
        });
        operand.narrow(Type::IMMEDIATE);
        operand.int = Some(tagged);
    }

    /// An integer that is its own tagged value.
    pub fn immediate(&mut self, operand: &mut Operand) -> Value {
        let int = self.int(operand);
        if !operand.ty.is(Type::IMMEDIATE) {
            let fits = self.is_immediate(int, Some(operand.range()));
            self.guard(fits);
            operand.narrow(Type::IMMEDIATE);
        }
        int
    }

    pub fn float(&mut self, operand: &mut Operand) -> Value {
        let float = match *operand {
            Operand { float: Some(float), .. } => float,
            Operand { constant: Some(Constant::Number(bits)), .. } => {
                return self.ins().f64const(f64::from_bits(bits));
            }
            Operand { int: Some(int), .. } => self.ins().fcvt_from_sint(types::F64, int),
            _ => {
                let (tagged, ty) = (self.tagged(operand), operand.ty);
                let from_int = |asm: &mut Self| {
                    if !ty.is(Type::NUMBER) {
                        let is_int = asm.is_immediate(tagged, None);
                        asm.guard(is_int);
                    }
                    asm.ins().fcvt_from_sint(types::F64, tagged)
                };
                operand.narrow(Type::NUMBER);
                if ty.is(Type::IMMEDIATE) {
                    from_int(self)
                } else {
                    let is_double = self.is_double(tagged);
                    let odds = if operand.speculated.is(SpeculatedType::INT) {
                        Odds::Even
                    } else {
                        Odds::Rare
                    };
                    self.choose(is_double, odds, |asm| asm.unoffset_bits(tagged), from_int)
                }
            }
        };
        *operand.float.insert(float)
    }

    pub fn boolean(&mut self, operand: &mut Operand) -> Value {
        let boolean = match *operand {
            Operand { boolean: Some(boolean), .. } => boolean,
            Operand { constant: Some(Constant::Boolean(boolean)), .. } => {
                return self.ins().iconst(types::I8, i64::from(boolean));
            }
            _ => {
                let tagged = self.tagged(operand);
                let bit = self.ins().bxor_imm_s(tagged, FALSE as i64);
                if !operand.ty.is(Type::BOOLEAN) {
                    let is_boolean = self.compare(IntCC::UnsignedLessThan, bit, 2);
                    self.guard(is_boolean);
                    operand.narrow(Type::BOOLEAN);
                }
                self.ins().ireduce(types::I8, bit)
            }
        };
        *operand.boolean.insert(boolean)
    }

    /// `ty` is what the value is known to be here, and is why `rep` can hold it.
    pub fn in_rep(&mut self, operand: Operand, rep: Rep, ty: Type) -> Value {
        let mut operand = operand.assuming(ty);
        if rep != Rep::Tagged && !operand.ty.is(ty) {
            // The types contradict each other, so this never runs.
            return match rep {
                Rep::Float => self.ins().f64const(0.0),
                _ => self.ins().iconst(rep.machine_type(), 0),
            };
        }
        match (rep, operand) {
            (Rep::Tagged, _) => self.tagged(&mut operand),
            (Rep::Float, _) => self.float(&mut operand),
            (Rep::Bool, _) => self.boolean(&mut operand),
            (Rep::Int, Operand { int: None, tagged: None, float: Some(float), .. }) => {
                self.ins().fcvt_to_sint_sat(types::I64, float)
            }
            (Rep::Int, Operand { int: None, tagged: Some(tagged), .. })
                if !operand.ty.is(Type::IMMEDIATE) =>
            {
                let fits = self.is_immediate(tagged, Some(operand.range()));
                let from_double = |asm: &mut Self| {
                    let float = asm.unoffset_bits(tagged);
                    asm.ins().fcvt_to_sint_sat(types::I64, float)
                };
                self.choose(fits, Odds::Rare, |_| tagged, from_double)
            }
            (Rep::Int, _) => self.int(&mut operand),
        }
    }

    /// The rotation needs no 64-bit constant. The collector would not know a rotated value, but
    /// the tagged one stays live until the caller's next guard, and the address after that.
    fn pointer(&mut self, operand: &mut Operand, tag: u64, ty: Type) -> Value {
        if let Some(pointer) = operand.pointer.filter(|_| operand.ty.is(ty)) {
            return pointer;
        }
        let tagged = self.tagged(operand);
        let tag_bits = i64::from(64 - TAG_SHIFT);
        let rotated = self.ins().rotl_imm_u(tagged, tag_bits);
        if !operand.ty.is(ty) {
            let found = self.ins().ireduce(types::I16, rotated);
            let matches = self.equals(found, tag >> TAG_SHIFT);
            self.guard(matches);
            operand.narrow(ty);
        }
        *operand.pointer.insert(self.ins().ushr_imm_u(rotated, tag_bits))
    }

    pub fn object(&mut self, operand: &mut Operand) -> Value {
        self.pointer(operand, OBJECT_TAG, Type::OBJECT)
    }

    pub fn string(&mut self, operand: &mut Operand) -> Value {
        self.pointer(operand, STRING_TAG, Type::STRING)
    }

    pub fn kind(&mut self, object: Value) -> Value {
        self.load_as(types::I8, object, offset_of!(Header, kind))
    }

    pub fn object_of_kind(&mut self, operand: &mut Operand, kind: Kind) -> Value {
        let object = self.object(operand);
        if operand.kind.replace(kind) != Some(kind) {
            let found = self.kind(object);
            let matches = self.equals(found, kind as u64);
            self.guard(matches);
        }
        object
    }

    /// Not zero if the cell has one of these flags.
    pub fn flags(&mut self, cell: Value, wanted: u8) -> Value {
        let flags = self.load_as(types::I8, cell, offset_of!(Header, flags));
        self.ins().band_imm_u(flags, i64::from(wanted))
    }
}
