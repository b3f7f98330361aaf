//! Scalar replacement of aggregates: a cell, list, object or generator's frame that does not escape, and is only read
//! and written field by field, becomes local variables.

use ajs_abi::RuntimeCall;
use foldhash::HashMap;

use super::simplify::simplify;
use super::ssa::promote_locals;
use crate::ir::{
    Constant, FuncId, Function, IndexVec, Inst, LocalId, Op, Program, Strings, Type, ValueId,
};
use crate::passes::edit::rewrite;

/// A longer literal is a table of numbers, and is best left one.
const MAX_ELEMENTS: usize = 64;

const MAX_FIELDS: usize = 16;

/// What names a part: a constant key, or nothing for a cell's only one.
type Key = Option<Constant>;

struct Aggregate {
    /// Each with the operand that it starts as. A frame slot has none, and starts as 0.
    parts: Vec<(Key, Option<ValueId>)>,
    is_list: bool,
}

enum Access {
    Read(usize),
    Write(usize),
    Length,
}

pub fn replace_aggregates(Program { functions, strings, .. }: &mut Program) {
    let frames: IndexVec<FuncId, u32> = functions.values().map(|it| it.frame_slots).collect();
    for function in functions.values_mut() {
        if replace_in(function, strings, &frames) {
            simplify(function);
        }
    }
}

/// Says whether it replaced any.
fn replace_in(function: &mut Function, strings: &Strings, frames: &IndexVec<FuncId, u32>) -> bool {
    let constants = function.constants();
    let finder = Finder { constants: &constants, strings, frames };
    let mut aggregates: HashMap<ValueId, Aggregate> = (function.insts())
        .filter_map(|inst| Some((inst.result, finder.aggregate(function, inst)?)))
        .collect();
    if aggregates.is_empty() {
        return false;
    }
    let mut other_uses = function.use_counts();
    for inst in function.insts().filter(|inst| finder.access(inst, &aggregates).is_some()) {
        other_uses[inst.args[0]] -= 1;
    }
    aggregates.retain(|&value, _| other_uses[value] == 0);
    if aggregates.is_empty() {
        return false;
    }
    let mut locals = IndexVec::<ValueId, Vec<LocalId>>::filled(function.value_count, Vec::new());
    for value in locals.ids() {
        let parts = aggregates.get(&value).into_iter().flat_map(|aggregate| &aggregate.parts);
        locals[value] = parts.map(|_| function.new_local()).collect();
    }
    rewrite(function, |cursor, inst| {
        if let Some(aggregate) = aggregates.get(&inst.result) {
            for (&local, part) in locals[inst.result].iter().zip(&aggregate.parts) {
                let first = part.1.unwrap_or_else(|| cursor.integer(0));
                cursor.emit(Op::StoreLocal(local), &[first]);
            }
            return;
        }
        let Some(access) = finder.access(&inst, &aggregates) else { return cursor.keep(inst) };
        let (locals, last) = (&locals[inst.args[0]], inst.args[inst.args.len() - 1]);
        let (op, args) = match access {
            Access::Read(part) => (Op::LoadLocal(locals[part]), Vec::new()),
            Access::Write(part) => (Op::StoreLocal(locals[part]), vec![last]),
            Access::Length => (Op::Const(Constant::number(locals.len() as f64)), Vec::new()),
        };
        cursor.keep(Inst { op, args, ..inst });
    });
    promote_locals(function);
    true
}

struct Finder<'a> {
    constants: &'a IndexVec<ValueId, Option<Constant>>,
    strings: &'a Strings,
    /// How many frame slots each function's closures have.
    frames: &'a IndexVec<FuncId, u32>,
}

impl Finder<'_> {
    fn aggregate(&self, function: &Function, inst: &Inst) -> Option<Aggregate> {
        let is_list = inst.op == Op::Runtime(RuntimeCall::ListLiteral);
        let args = inst.args.iter().copied();
        let parts: Vec<(Key, Option<ValueId>)> = match inst.op {
            Op::NewCell(_) => vec![(None, Some(inst.args[0]))],
            Op::Closure(id) if self.frames[id] > 0 => vec![(None, None); self.frames[id] as usize],
            Op::Runtime(RuntimeCall::ListLiteral)
                if args.len() <= MAX_ELEMENTS
                    && args.clone().all(|arg| !function.ty(arg).may_be(Type::HOLE)) =>
            {
                (0..)
                    .map(|index: u32| Some(Constant::number(index.into())))
                    .zip(args.map(Some))
                    .collect()
            }
            Op::Runtime(RuntimeCall::ObjectLiteral) => {
                let names = args.clone().map(|name| self.constants[name]);
                names.zip(args.skip(inst.args.len() / 2).map(Some)).collect()
            }
            _ => return None,
        };
        (parts.len() <= MAX_FIELDS).then_some(Aggregate { parts, is_list })
    }

    fn access(&self, inst: &Inst, aggregates: &HashMap<ValueId, Aggregate>) -> Option<Access> {
        let aggregate = aggregates.get(inst.args.first()?)?;
        let part = |key: Key| aggregate.parts.iter().position(|part| part.0 == key);
        let keyed = || part(Some(self.constants[inst.args[1]]?));
        match inst.op {
            Op::LoadFrame(_, slot) => Some(Access::Read(slot as usize)),
            Op::StoreFrame(_, slot) => Some(Access::Write(slot as usize)),
            Op::LoadCell(_) => part(None).map(Access::Read),
            Op::StoreCell(_) => part(None).map(Access::Write),
            Op::Runtime(RuntimeCall::GetProp) if aggregate.is_list => match self.constants
                [inst.args[1]]?
            {
                Constant::String(name) if self.strings.is(name, "length") => Some(Access::Length),
                _ => None,
            },
            Op::Runtime(RuntimeCall::GetProp | RuntimeCall::GetElement) => {
                keyed().map(Access::Read)
            }
            Op::Runtime(RuntimeCall::SetProp | RuntimeCall::InitProp | RuntimeCall::SetElement) => {
                keyed().map(Access::Write)
            }
            _ => None,
        }
    }
}
