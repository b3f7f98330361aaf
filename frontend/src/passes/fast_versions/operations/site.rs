//! The instruction that is being lowered, and how far a guess about it is trusted.

use ajs_abi::RuntimeCall;

use super::super::emit::{Emitter, Odds, Operand};
use super::super::source::{Source, Usage};
use crate::analysis::effects::is_operator;
use crate::ir::{Inst, Op, Rep, SpeculatedType, Type};

pub struct Site<'a> {
    pub source: &'a Source<'a>,
    pub inst: &'a Inst,
    pub args: &'a [Operand],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Confidence {
    /// Its guards leave the fast version, so the code after it can rely on them.
    Expected,
    /// Its guards lead to the runtime call, on the spot.
    Possible,
}

impl Confidence {
    /// In a lowering that needs `wanted`, where `found` is speculated.
    pub fn of(found: SpeculatedType, wanted: SpeculatedType, trusts_unknown: bool) -> Option<Self> {
        if found.is(wanted) || found.is_empty() && trusts_unknown {
            Some(Self::Expected)
        } else {
            (found.is_empty() || found.intersects(wanted)).then_some(Self::Possible)
        }
    }
}

impl Site<'_> {
    pub fn is(&self, call: RuntimeCall) -> bool {
        self.inst.op == Op::Runtime(call)
    }

    pub fn result_type(&self) -> Type {
        self.source.function.ty(self.inst.result)
    }

    pub fn speculated_result(&self) -> SpeculatedType {
        self.source.function.speculated_type(self.inst.result)
    }

    pub fn result_is(&self, usage: Usage) -> bool {
        self.source.usages[self.inst.result].contains(usage)
    }

    /// The operand, with what is speculated of the result.
    pub fn as_result(&self, operand: Operand) -> Operand {
        let hints = self.source.function.hints(self.inst.result);
        Operand { speculated: self.speculated_result(), hints, ..operand }
    }

    /// The operation as the generic version has it.
    pub fn generic(&self, e: &mut Emitter<'_>) -> Operand {
        let (boxed, plain) = (e.all_tagged(self.args), Type::NUMBER.union(Type::BOOLEAN));
        let result = match self.inst.op {
            Op::Runtime(call)
                if is_operator(call) && self.args.iter().all(|it| it.ty.is(plain)) =>
            {
                e.quiet_call(call, &boxed)
            }
            op => e.emit(op, &boxed, Rep::Tagged),
        };
        Operand::tagged(result).assuming(self.result_type())
    }

    pub fn speculate<'e>(
        &self,
        e: &mut Emitter<'e>,
        confidence: Confidence,
        lower: impl FnOnce(&mut Emitter<'e>) -> Operand,
    ) -> Operand {
        match confidence {
            Confidence::Expected => lower(e),
            Confidence::Possible => e.or_else(Odds::Even, lower, |e| self.generic(e)),
        }
    }
}
