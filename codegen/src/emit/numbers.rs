//! Arithmetic and comparisons on unboxed numbers.

use ajs_frontend::ir::{Comparison, FloatComparison, FloatOp, IntOp};
use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Value, types};
use target_lexicon::Architecture;

use super::assembler::Assembler;

impl Assembler<'_, '_> {
    /// A unary operation ignores `b`.
    pub fn int_op(&mut self, op: IntOp, a: Value, b: Value) -> Value {
        let (a, b) =
            if op == IntOp::Mul && self.constant_of(a).is_some() { (b, a) } else { (a, b) };
        if let Some(result) = self.by_constant(op, a, b) {
            return result;
        }
        match op {
            IntOp::Add if self.constant_of(b) == Some(0) => a,
            IntOp::Add => self.ins().iadd(a, b),
            IntOp::Sub => self.ins().isub(a, b),
            IntOp::Mul => self.ins().imul(a, b),
            IntOp::UnsignedDiv => self.ins().udiv(a, b),
            IntOp::UnsignedRem => self.ins().urem(a, b),
            IntOp::SignedRem => self.ins().srem(a, b),
            IntOp::And => self.ins().band(a, b),
            IntOp::Or => self.ins().bor(a, b),
            IntOp::Xor => self.ins().bxor(a, b),
            IntOp::Shl => self.ins().ishl(a, b),
            IntOp::UnsignedShr => self.ins().ushr(a, b),
            IntOp::Min => self.ins().smin(a, b),
            IntOp::Max => self.ins().smax(a, b),
            IntOp::Abs => self.ins().iabs(a),
            _ => self.int32_op(op, a, b),
        }
    }

    /// Multiplies or divides without the instruction for that, where `b` is a constant that allows it.
    fn by_constant(&mut self, op: IntOp, a: Value, b: Value) -> Option<Value> {
        let constant = u64::try_from(self.constant_of(b)?).ok().filter(|&it| it > 0)?;
        let bits = constant.next_power_of_two().ilog2();
        Some(match (op, constant.is_power_of_two()) {
            (IntOp::Mul, true) => self.ins().ishl_imm_u(a, i64::from(bits)),
            (IntOp::UnsignedDiv, true) => self.ins().ushr_imm_u(a, i64::from(bits)),
            (IntOp::UnsignedRem, true) => self.ins().band_imm_u(a, constant as i64 - 1),
            // An engine does the rest itself.
            _ if self.unit.target.is_wasm() => return None,
            (IntOp::UnsignedDiv, false) => {
                // By Granlund and Montgomery, for a dividend below 2^63.
                let reciprocal =
                    self.bits(((1u128 << (63 + bits)) / u128::from(constant)) as u64 + 1);
                let high = self.ins().umulhi(a, reciprocal);
                self.ins().ushr_imm_u(high, i64::from(bits - 1))
            }
            (IntOp::UnsignedRem, false) => {
                let quotient = self.int_op(IntOp::UnsignedDiv, a, b);
                let multiple = self.ins().imul(quotient, b);
                self.ins().isub(a, multiple)
            }
            _ => return None,
        })
    }

    fn int32_op(&mut self, op: IntOp, a: Value, b: Value) -> Value {
        let (a, b) = (self.narrow(types::I32, a), self.narrow(types::I32, b));
        let bits = match op {
            IntOp::And32 => self.ins().band(a, b),
            IntOp::Or32 => self.ins().bor(a, b),
            IntOp::Xor32 => self.ins().bxor(a, b),
            IntOp::Shl32 => self.ins().ishl(a, b),
            IntOp::Shr32 => self.ins().sshr(a, b),
            IntOp::Mul32 => self.ins().imul(a, b),
            _ => {
                let bits = self.ins().ushr(a, b);
                return self.ins().uextend(types::I64, bits);
            }
        };
        self.ins().sextend(types::I64, bits)
    }

    /// Guards that it does not overflow.
    pub fn guarded_product(&mut self, a: Value, b: Value) -> Value {
        let (product, overflowed) = match self.unit.target.architecture {
            Architecture::X86_64 | Architecture::Aarch64(_) => self.ins().smul_overflow(a, b),
            // It has no high half of a product. A guard may fail a little early.
            Architecture::Wasm32 => {
                let [x, y] = [a, b].map(|factor| self.ins().fcvt_from_sint(types::F64, factor));
                let (estimate, limit) = (self.ins().fmul(x, y), self.ins().f64const(2f64.powi(62)));
                let magnitude = self.ins().fabs(estimate);
                (self.ins().imul(a, b), self.ins().fcmp(FloatCC::LessThan, limit, magnitude))
            }
            _ => {
                let (low, high) = (self.ins().imul(a, b), self.ins().smulhi(a, b));
                let sign = self.ins().sshr_imm_u(low, 63);
                (low, self.ins().icmp(IntCC::NotEqual, high, sign))
            }
        };
        self.leave_if(overflowed, self.failure());
        product
    }

    pub fn compare_words(&mut self, how: Comparison, a: Value, b: Value) -> Value {
        let how = match how {
            Comparison::Equal => IntCC::Equal,
            Comparison::Less => IntCC::SignedLessThan,
            Comparison::Below => IntCC::UnsignedLessThan,
        };
        // Instructions take a constant on the right.
        match self.constant_of(a) {
            Some(_) => self.ins().icmp(how.swap_args(), b, a),
            None => self.ins().icmp(how, a, b),
        }
    }

    pub fn compare_floats(&mut self, how: FloatComparison, a: Value, b: Value) -> Value {
        let how = match how {
            FloatComparison::Equal => FloatCC::Equal,
            FloatComparison::Differs => FloatCC::OrderedNotEqual,
            FloatComparison::Less => FloatCC::LessThan,
            FloatComparison::LessOrEqual => FloatCC::LessThanOrEqual,
        };
        self.ins().fcmp(how, a, b)
    }

    /// A unary operation ignores `b`.
    pub fn float_op(&mut self, op: FloatOp, a: Value, b: Value) -> Value {
        match op {
            FloatOp::Add => self.ins().fadd(a, b),
            FloatOp::Sub => self.ins().fsub(a, b),
            FloatOp::Mul => self.ins().fmul(a, b),
            FloatOp::Div => self.ins().fdiv(a, b),
            FloatOp::Min => self.ins().fmin(a, b),
            FloatOp::Max => self.ins().fmax(a, b),
            FloatOp::Negate => self.ins().fneg(a),
            FloatOp::Abs => self.ins().fabs(a),
            FloatOp::Sqrt => self.ins().sqrt(a),
            FloatOp::Floor | FloatOp::Ceil | FloatOp::Trunc => self.round(op, a),
        }
    }

    /// An integer with the same low 32 bits, or 0 for what is not finite.
    pub fn low_bits(&mut self, float: Value) -> Value {
        let modulus = self.ins().f64const((1u64 << 32) as f64);
        let quotient = self.ins().fdiv(float, modulus);
        let quotient = self.round(FloatOp::Trunc, quotient);
        let multiple = self.ins().fmul(quotient, modulus);
        let rest = self.ins().fsub(float, multiple);
        self.ins().fcvt_to_sint_sat(types::I64, rest)
    }

    fn round(&mut self, op: FloatOp, float: Value) -> Value {
        match op {
            _ if !self.unit.target.is_wasm() => self.round_by_hand(op, float),
            FloatOp::Floor => self.ins().floor(float),
            FloatOp::Ceil => self.ins().ceil(float),
            _ => self.ins().trunc(float),
        }
    }

    /// Baseline x86-64 has no instruction for it.
    fn round_by_hand(&mut self, op: FloatOp, float: Value) -> Value {
        let (limit, one) = (self.ins().f64const((1u64 << 52) as f64), self.ins().f64const(1.0));
        let magnitude = self.ins().fabs(float);
        let shifted = self.ins().fadd(magnitude, limit);
        let nearest = self.ins().fsub(shifted, limit);
        let signed = self.ins().fcopysign(nearest, float);
        let (overshot, mended, nearest) = match op {
            FloatOp::Floor => {
                let overshot = self.ins().fcmp(FloatCC::GreaterThan, signed, float);
                (overshot, self.ins().fsub(signed, one), signed)
            }
            FloatOp::Ceil => {
                let overshot = self.ins().fcmp(FloatCC::LessThan, signed, float);
                (overshot, self.ins().fadd(signed, one), signed)
            }
            _ => {
                let overshot = self.ins().fcmp(FloatCC::GreaterThan, nearest, magnitude);
                (overshot, self.ins().fsub(nearest, one), nearest)
            }
        };
        let rounded = self.ins().select(overshot, mended, nearest);
        let rounded = self.ins().fcopysign(rounded, float);
        let has_fraction = self.ins().fcmp(FloatCC::LessThan, magnitude, limit);
        self.ins().select(has_fraction, rounded, float)
    }
}
