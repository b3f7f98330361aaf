//! Each operation inline, for the operands that it probably gets.
//!
//! A lowering guards what it assumes, and changes nothing before its last guard has passed. It
//! gives `None`, having emitted nothing, where the runtime call is the best that can be done.

mod arithmetic;
mod calls;
mod checks;
mod elements;
mod iteration;
mod lists;
mod math;
mod objects;
mod properties;
mod sets;
mod site;
mod strings;
mod tables;
mod typed_arrays;
mod variables;

use ajs_abi::RuntimeCall;
use ajs_abi::static_shapes::Role;

pub use self::site::Site;
use super::emit::{Emitter, Operand, is_condition};
use crate::ir::Op;

pub fn lower(e: &mut Emitter<'_>, site: &Site<'_>) -> Operand {
    let lowered = match site.inst.op {
        op if is_condition(op) => Some(e.condition_value(op, site.args)),
        Op::Math(function) => Some(math::lower(e, function, site.args)),
        Op::CallDirect(callee) => Some(calls::direct(e, site, callee)),
        Op::Runtime(call) => runtime_call(e, site, call),
        _ => variables::lower(e, site),
    };
    lowered.unwrap_or_else(|| site.generic(e))
}

fn runtime_call(e: &mut Emitter<'_>, site: &Site<'_>, call: RuntimeCall) -> Option<Operand> {
    use RuntimeCall::*;
    match call {
        Add | Sub | Mul | Div | Rem | Negate | Increment | Decrement | BitAnd | BitOr | BitXor
        | Shl | Shr | UnsignedShr | BitNot | Less | LessOrEqual | Greater | GreaterOrEqual => {
            arithmetic::lower(e, site, call)
        }
        LooseEqual | ValueEqual => checks::loose_equal(e, site),
        ToNumber | ToNumeric | ToString | ToPropertyKey => {
            checks::conversion(e, call, site.args[0])
        }
        CheckInitialized | RequireCoercible => Some(checks::present(e, call, site.args[0])),
        CheckType | DeclareTyped => checks::declared_type(e, site),
        GetGlobal => properties::global(e, site),
        GetProp | GetSuper => properties::get(e, site),
        SetProp | InitProp => properties::set(e, site),
        DefineProp => objects::add_field(e, site, site.source.name(site.inst.args[1])?),
        FindMethod => {
            let role = Role::ALL[site.args[2].range().low as usize];
            objects::get(e, site, site.source.name(site.inst.args[1])?, role)
        }
        CopyValue => objects::copy(e, site),
        ObjectLiteral => objects::literal(e, site),
        GetElement | SetElement => elements::access(e, site),
        In => elements::has(e, site),
        ListLiteral => Some(lists::literal(e, site)),
        ListAppend => Some(lists::append(e, site.args[0], site.args[1])),
        NewInstance => objects::new_instance(e, site),
        Construct => calls::new_array(e, site),
        Call => tables::call_mapping(e, site).or_else(|| calls::intrinsic(e, site)),
        CallForReading => tables::call_mapping(e, site),
        IsLazySet => sets::is_lazy(e, site),
        HasKey => tables::has_key(e, site),
        IterOpen | ForeachOpen => iteration::open(e, site),
        IterMore | IterValue | IterItem | IterClose => iteration::step(e, site),
        Contains | SetAdd => {
            let access = if call == Contains { sets::Access::Contains } else { sets::Access::Add };
            access.lower(e, site, [site.args[0], site.args[1]], |_| {}, |result| result)
        }
        _ => None,
    }
}
