//! The generic version, and what its uses of a value say about that value.

use ajs_abi::RuntimeCall;
use ajs_abi::builtins::{self, Kind};
use bitflags::bitflags;
use foldhash::HashSet;

use super::emit::is_condition;
use crate::ir::{
    Constant, Function, IndexVec, Inst, Op, Program, StringId, Terminator, Type, ValueId,
};

bitflags! {
    #[derive(Clone, Copy, Default)]
    pub struct Usage: u8 {
        /// It is branched on, or compared with what is no number, so it may well be `undefined`.
        const TESTED = 1;
        /// Its properties or elements are used, so it had better be there.
        const ACCESSED = 1 << 1;
        /// Something can tell `-0` from 0 in it.
        const SHOWS_ZERO_SIGN = 1 << 2;
        /// It is the left operand of `%`.
        const REDUCED = 1 << 3;
        /// It is tested in a way that tells `undefined` apart.
        const MAY_BE_MISSING = 1 << 4;
        /// An edge passes it on.
        const PASSED = 1 << 5;
    }
}

pub struct Source<'a> {
    pub program: &'a Program,
    pub function: &'a Function,
    pub definitions: IndexVec<ValueId, Option<&'a Inst>>,
    pub use_counts: IndexVec<ValueId, u32>,
    pub usages: IndexVec<ValueId, Usage>,
    /// The names under which an accessor may well be found.
    pub accessors: &'a HashSet<StringId>,
}

impl<'a> Source<'a> {
    pub fn new(
        program: &'a Program,
        function: &'a Function,
        accessors: &'a HashSet<StringId>,
    ) -> Self {
        let (definitions, use_counts) = (function.definitions(), function.use_counts());
        Self { program, function, definitions, use_counts, usages: usages(function), accessors }
    }

    pub fn constant(&self, value: ValueId) -> Option<Constant> {
        match self.definitions[value]?.op {
            Op::Const(constant) => Some(constant),
            _ => None,
        }
    }

    pub fn name(&self, value: ValueId) -> Option<StringId> {
        match self.constant(value)? {
            Constant::String(name) => Some(name),
            _ => None,
        }
    }
}

/// Goes backwards, so that what is known of a result can pass to its operands.
fn usages(function: &Function) -> IndexVec<ValueId, Usage> {
    use RuntimeCall::*;
    let mut usages = IndexVec::filled(function.value_count, Usage::empty());
    for block in function.blocks.values() {
        let passed = block.edges().flat_map(|edge| edge.args.iter().copied());
        passed.for_each(|value| usages[value] |= Usage::SHOWS_ZERO_SIGN | Usage::PASSED);
        match block.terminator {
            Terminator::Branch { condition, .. } => {
                usages[condition] |= Usage::TESTED | Usage::MAY_BE_MISSING
            }
            ref end => {
                end.operand().into_iter().for_each(|it| usages[it] |= Usage::SHOWS_ZERO_SIGN)
            }
        }
    }
    for inst in function.blocks.values().rev().flat_map(|block| block.insts.iter().rev()) {
        let compares_numbers = inst.op == Op::Runtime(StrictEqual)
            && inst.args.iter().all(|&arg| function.ty(arg).may_be(Type::NUMBER));
        for (index, &arg) in inst.args.iter().enumerate() {
            let shows_sign = shows_zero_sign(function, inst, index, usages[inst.result]);
            let accesses = matches!(
                inst.op,
                Op::Runtime(GetProp | SetProp | InitProp | GetElement | SetElement)
            );
            let usage = &mut usages[arg];
            *usage |= if shows_sign { Usage::SHOWS_ZERO_SIGN } else { Usage::empty() };
            if is_condition(inst.op) && !compares_numbers {
                let other = (inst.op == Op::Runtime(StrictEqual))
                    .then(|| function.ty(inst.args[1 - index]));
                usage.insert(Usage::TESTED);
                if other.is_none_or(|other| other == Type::UNDEFINED)
                    && matches!(inst.op, Op::Runtime(_))
                {
                    usage.insert(Usage::MAY_BE_MISSING);
                }
            } else if accesses && index == 0 {
                *usage |= Usage::ACCESSED;
            } else if inst.op == Op::Runtime(Rem) && index == 0 {
                *usage |= Usage::REDUCED;
            }
        }
    }
    usages
}

fn shows_zero_sign(function: &Function, inst: &Inst, operand: usize, result: Usage) -> bool {
    use RuntimeCall::*;
    let Op::Runtime(call) = inst.op else { return true };
    match call {
        BitAnd | BitOr | BitXor | Shl | Shr | UnsignedShr | BitNot | Less | LessOrEqual
        | Greater | GreaterOrEqual | StrictEqual | Increment | Decrement | ToString => false,
        GetElement | SetElement => operand != 1,
        CheckType | DeclareTyped => function.ty(inst.result).may_be(Type::NEGATIVE_ZERO),
        Add => {
            result.contains(Usage::SHOWS_ZERO_SIGN)
                && function
                    .ty(inst.args[1 - operand])
                    .may_be(Type::NEGATIVE_ZERO.union(Type::OBJECT))
        }
        Sub | Mul | Rem | Negate => result.contains(Usage::SHOWS_ZERO_SIGN),
        _ => true,
    }
}

pub fn accessor_names(program: &Program) -> HashSet<StringId> {
    let rows = builtins::sections().flat_map(|section| section.rows);
    let built_in = rows.filter(|row| matches!(row.kind, Kind::Get | Kind::Set));
    let mut names: HashSet<StringId> =
        built_in.filter_map(|row| program.strings.find(row.name)).collect();
    let definer = program.strings.find("Object.defineProperty").map(Constant::String);
    for function in program.functions.values() {
        let constants = function.constants();
        for Inst { op, args, .. } in function.insts() {
            let key = match (op, &args[..]) {
                (Op::Runtime(RuntimeCall::DefineMethod), &[_, key, _, role, _])
                    if constants[role] != Some(Constant::number(0.0)) =>
                {
                    key
                }
                (Op::Runtime(RuntimeCall::Call), &[_, _, name, _, key, _])
                    if definer.is_some() && constants[name] == definer =>
                {
                    key
                }
                _ => continue,
            };
            if let Some(Constant::String(name)) = constants[key] {
                names.insert(name);
            }
        }
    }
    names
}
