//! What an instruction may do besides giving its result, given the types of its operands.

use ajs_abi::{Effect, RuntimeCall};

use crate::ir::{Function, Inst, Low, Op, Type};

pub fn effect(function: &Function, inst: &Inst) -> Effect {
    match inst.op {
        Op::Const(_) | Op::Capture(..) | Op::IsClosure(_) | Op::Math(_) | Op::Pi { .. } => {
            Effect::Pure
        }
        Op::LoadLocal(_)
        | Op::LoadGlobal(_)
        | Op::LoadCell(_)
        | Op::LoadFrame(..)
        | Op::NewCell(_)
        | Op::Closure(_)
        | Op::IsPlainList
        | Op::MathIsIntact(_)
        | Op::ListsArePlain
        | Op::RestArguments(_) => Effect::Allocates,
        Op::StoreLocal(_)
        | Op::StoreGlobal(_)
        | Op::StoreCell(_)
        | Op::StoreFrame(..)
        | Op::Name(_) => Effect::Writes,
        Op::CallDirect(_) => Effect::Anything,
        Op::Low(Low::Load(_) | Low::New(_) | Low::Flatten | Low::Quiet(_)) => Effect::Allocates,
        Op::Low(Low::Store(_) | Low::Table(_) | Low::LoopEntry) => Effect::Writes,
        Op::Low(low) if low.may_leave() => Effect::Writes,
        Op::Low(_) => Effect::Pure,
        Op::Runtime(call) => {
            let plain = Type::NUMBER.union(Type::BOOLEAN).union(Type::NULLISH);
            if is_operator(call) && inst.args.iter().all(|&arg| function.ty(arg).is(plain)) {
                Effect::Pure
            } else {
                call.row().effect
            }
        }
    }
}

pub fn is_operator(call: RuntimeCall) -> bool {
    use RuntimeCall::*;
    matches!(
        call,
        Add | Sub
            | Mul
            | Div
            | Rem
            | Pow
            | BitAnd
            | BitOr
            | BitXor
            | Shl
            | Shr
            | UnsignedShr
            | Negate
            | BitNot
            | Increment
            | Decrement
            | Less
            | LessOrEqual
            | Greater
            | GreaterOrEqual
            | LooseEqual
            | ValueEqual
            | ToNumber
            | ToNumeric
    )
}

pub fn is_removable(function: &Function, inst: &Inst) -> bool {
    matches!(effect(function, inst), Effect::Pure | Effect::Allocates)
}
