//! Telling tagged values apart, and converting between a value's forms.

use ajs_abi::value::{
    self, BIGINT_TAG, DOUBLE_OFFSET, FALSE, HOLE, INT_LIMIT, NAN, NULL, OBJECT_TAG, SPECIAL_TAG,
    STRING_TAG, SYMBOL_TAG, TAG_SHIFT, TRUE, UNDEFINED,
};
use ajs_frontend::ir::{Class, Constant, Conversion, Id, Rep, Tag};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::assembler::{Assembler, Odds};

/// Adding this leaves a double's nearest integer in the low bits, if it is below 2^51.
const ROUNDER: f64 = (3u64 << 51) as f64;

fn tag_bits(tag: Tag) -> u64 {
    match tag {
        Tag::Object => OBJECT_TAG,
        Tag::String => STRING_TAG,
        Tag::Symbol => SYMBOL_TAG,
        Tag::BigInt => BIGINT_TAG,
    }
}

/// The tagged value, unless only the runtime knows it.
pub fn constant_bits(constant: Constant) -> Option<u64> {
    Some(match constant {
        Constant::Number(bits) => value::from_number(f64::from_bits(bits)),
        Constant::Boolean(truth) => FALSE + u64::from(truth),
        Constant::Undefined => UNDEFINED,
        Constant::Null => NULL,
        Constant::Hole => HOLE,
        Constant::String(_) => return None,
    })
}

impl Assembler<'_, '_> {
    pub fn constant(&mut self, constant: Constant, rep: Rep) -> Value {
        match (constant, rep) {
            (Constant::Number(bits), Rep::Float) => self.ins().f64const(f64::from_bits(bits)),
            (Constant::Number(bits), Rep::Int) => self.bits(f64::from_bits(bits) as i64 as u64),
            (Constant::Boolean(truth), Rep::Bool) => self.ins().iconst(types::I8, i64::from(truth)),
            (Constant::String(id), _) => self.load_data(self.unit.layout.string(id.index())),
            _ => self.bits(constant_bits(constant).unwrap_or(UNDEFINED)),
        }
    }

    pub fn is(&mut self, class: Class, word: Value) -> Value {
        let above_objects = |asm: &mut Self| {
            let tag = asm.ins().ushr_imm_u(word, i64::from(TAG_SHIFT));
            asm.ins().iadd_imm_s(tag, -((OBJECT_TAG >> TAG_SHIFT) as i64))
        };
        match class {
            Class::Immediate => {
                let raised = self.add(word, INT_LIMIT as u64);
                self.compare(IntCC::UnsignedLessThan, raised, 2 * INT_LIMIT as u64)
            }
            Class::Number => {
                let above = above_objects(self);
                self.compare(
                    IntCC::UnsignedGreaterThan,
                    above,
                    (SPECIAL_TAG - OBJECT_TAG) >> TAG_SHIFT,
                )
            }
            Class::Boolean => {
                let bit = self.add(word, FALSE.wrapping_neg());
                self.compare(IntCC::UnsignedLessThan, bit, 2)
            }
            Class::FalsySpecial => {
                let nth = self.add(word, UNDEFINED.wrapping_neg());
                self.compare(IntCC::UnsignedLessThanOrEqual, nth, FALSE - UNDEFINED)
            }
            Class::Tagged(tag) => self.has_tag(word, tag_bits(tag)),
            Class::Special => self.has_tag(word, SPECIAL_TAG),
            Class::Unique => {
                // The object and the special tag are four apart, and the symbol's lies between.
                let above = above_objects(self);
                let halved = self.ins().rotr_imm_u(above, 1);
                self.compare(IntCC::UnsignedLessThanOrEqual, halved, 2)
            }
        }
    }

    fn has_tag(&mut self, tagged: Value, tag: u64) -> Value {
        let found = self.ins().ushr_imm_u(tagged, i64::from(TAG_SHIFT));
        self.equals(found, tag >> TAG_SHIFT)
    }

    pub fn is_true(&mut self, tagged: Value) -> Value {
        self.equals(tagged, TRUE)
    }

    pub fn untag(&mut self, tag: Tag, tagged: Value) -> Value {
        self.ins().bxor_imm_u(tagged, tag_bits(tag) as i64)
    }

    pub fn with_tag(&mut self, tag: Tag, address: Value) -> Value {
        self.ins().bxor_imm_u(address, tag_bits(tag) as i64)
    }

    /// Guards the tag. At no step is the value in a form that the collector would not know.
    pub fn guarded_address(&mut self, tag: Tag, tagged: Value) -> Value {
        let address = self.untag(tag, tagged);
        let is_address = self.compare(IntCC::UnsignedLessThan, address, 1 << TAG_SHIFT);
        self.guard(is_address);
        address
    }

    /// One comparison passes an integer that is not negative, and the others take a detour.
    pub fn guard_seldom_negative(&mut self, word: Value) {
        let is_natural = self.compare(IntCC::UnsignedLessThan, word, INT_LIMIT as u64);
        self.unless(is_natural, Odds::Rare, |asm| {
            let lowest = INT_LIMIT.wrapping_neg() as u64;
            let fits = asm.compare(IntCC::UnsignedGreaterThanOrEqual, word, lowest);
            asm.guard(fits);
        });
    }

    pub fn guarded_boolean(&mut self, tagged: Value) -> Value {
        let bit = self.add(tagged, FALSE.wrapping_neg());
        let is_boolean = self.compare(IntCC::UnsignedLessThan, bit, 2);
        self.guard(is_boolean);
        self.ins().ireduce(types::I8, bit)
    }

    /// Guards that it is a number.
    pub fn guarded_float(&mut self, tagged: Value) -> Value {
        self.unbox_float(tagged, Odds::Rare, |asm| {
            let is_int = asm.is(Class::Immediate, tagged);
            asm.guard(is_int);
        })
    }

    fn unbox_float(
        &mut self,
        tagged: Value,
        odds: Odds,
        if_no_double: impl Fn(&mut Self),
    ) -> Value {
        let bits = self.add(tagged, DOUBLE_OFFSET.wrapping_neg());
        let highest = f64::NEG_INFINITY.to_bits();
        let is_double = self.compare(IntCC::UnsignedLessThanOrEqual, bits, highest);
        let of_int = |asm: &mut Self| {
            if_no_double(asm);
            asm.ins().fcvt_from_sint(types::F64, tagged)
        };
        self.choose(is_double, odds, |asm| asm.bitcast(types::F64, bits), of_int)
    }

    pub fn convert(&mut self, conversion: Conversion, value: Value) -> Value {
        match conversion {
            Conversion::Box(rep) => self.boxed(value, rep),
            Conversion::Unbox(rep) => self.unboxed(value, rep),
            Conversion::Untag(tag) => self.untag(tag, value),
            Conversion::TagObject => self.with_tag(Tag::Object, value),
            Conversion::AsImmediate => value,
            Conversion::BoolToInt => self.ins().uextend(types::I64, value),
            Conversion::IntToFloat => self.ins().fcvt_from_sint(types::F64, value),
            Conversion::Truncate => self.ins().fcvt_to_sint_sat(types::I64, value),
            Conversion::Nearest => self.nearest(value).1,
            Conversion::FloatBits => self.bitcast(types::I64, value),
        }
    }

    pub fn boxed(&mut self, value: Value, rep: Rep) -> Value {
        match rep {
            Rep::Int => {
                let fits = self.is(Class::Immediate, value);
                let large = |asm: &mut Self| {
                    let float = asm.ins().fcvt_from_sint(types::F64, value);
                    asm.offset_bits(float)
                };
                self.choose(fits, Odds::Rare, |_| value, large)
            }
            Rep::Float => {
                let (rounded, _) = self.nearest(value);
                let is_fraction = self.ins().fcmp(FloatCC::OrderedNotEqual, rounded, value);
                let any = |asm: &mut Self| asm.box_any_float(value);
                self.choose(is_fraction, Odds::Rare, |asm| asm.offset_bits(value), any)
            }
            Rep::Bool => {
                let bit = self.ins().uextend(types::I64, value);
                self.add(bit, FALSE)
            }
            _ => value,
        }
    }

    pub fn unboxed(&mut self, tagged: Value, rep: Rep) -> Value {
        match rep {
            Rep::Int => {
                let fits = self.is(Class::Immediate, tagged);
                let large = |asm: &mut Self| {
                    let float = asm.unoffset_bits(tagged);
                    asm.ins().fcvt_to_sint_sat(types::I64, float)
                };
                self.choose(fits, Odds::Rare, |_| tagged, large)
            }
            Rep::Float => self.unbox_float(tagged, Odds::Even, |_| {}),
            Rep::Bool => {
                let bit = self.add(tagged, FALSE.wrapping_neg());
                self.ins().ireduce(types::I8, bit)
            }
            _ => tagged,
        }
    }

    pub fn offset_bits(&mut self, float: Value) -> Value {
        let bits = self.bitcast(types::I64, float);
        self.add(bits, DOUBLE_OFFSET)
    }

    pub fn unoffset_bits(&mut self, tagged: Value) -> Value {
        let bits = self.add(tagged, DOUBLE_OFFSET.wrapping_neg());
        self.bitcast(types::F64, bits)
    }

    /// The nearest integer, as a double and as an integer. Both are right only below 2^51.
    fn nearest(&mut self, float: Value) -> (Value, Value) {
        let rounder = self.ins().f64const(ROUNDER);
        let shifted = self.ins().fadd(float, rounder);
        let bits = self.bitcast(types::I64, shifted);
        (self.ins().fsub(shifted, rounder), self.add(bits, ROUNDER.to_bits().wrapping_neg()))
    }

    pub fn box_any_float(&mut self, float: Value) -> Value {
        let (rounded, int) = self.nearest(float);
        // By bits, since `-0` is not 0.
        let (a, b) = (self.bitcast(types::I64, rounded), self.bitcast(types::I64, float));
        let is_whole = self.ins().icmp(IntCC::Equal, a, b);
        let (fits, double) = (self.is(Class::Immediate, int), self.offset_bits(float));
        let (is_nan, nan) = (self.ins().fcmp(FloatCC::Unordered, float, float), self.bits(NAN));
        let double = self.ins().select(is_nan, nan, double);
        let whole = self.ins().select(fits, int, double);
        self.ins().select(is_whole, whole, double)
    }
}
