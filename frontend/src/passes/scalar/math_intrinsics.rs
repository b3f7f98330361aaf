//! Turns `Math.floor(x)` and the like into intrinsics: outright if the program cannot have
//! changed `Math`, and otherwise behind a guard.

use ajs_abi::builtins::{Builtin, Class, Kind, Owner, Presence};
use ajs_abi::{Intrinsic, RuntimeCall};
use foldhash::HashMap;

use crate::analysis::reachability::leaks_global_object;
use crate::ir::{
    Constant, Function, IndexVec, Inst, MathFunction, Op, Program, StringId, Strings, ValueId,
};
use crate::passes::edit::{Cursor, rewrite};

#[derive(Clone, Copy)]
enum MathProperty {
    Constant(f64),
    Intrinsic(MathFunction, &'static Builtin),
    Other,
}

fn math_property(name: &str) -> Option<MathProperty> {
    let row = Owner::Statics(Class::Math).find(name)?;
    Some(match (row.kind, row.intrinsic.and_then(MathFunction::of)) {
        (Kind::Number(number), _) => MathProperty::Constant(number),
        (_, Some(function)) => MathProperty::Intrinsic(function, row),
        _ => MathProperty::Other,
    })
}

pub fn recognize_math_intrinsics(program: &mut Program) {
    let name = Intrinsic::Math.row().name;
    let Some(math) = program.strings.find(name) else { return };
    let has_leaked = leaks_global_object(program);
    let Program { functions, strings, .. } = program;
    let find = |function| MathUses::find(function, strings, math).filter(|_| !has_leaked);
    match functions.values().map(find).collect::<Option<Vec<MathUses>>>() {
        Some(uses) => {
            functions.values_mut().zip(uses).for_each(|(function, uses)| uses.resolve(function))
        }
        None => functions.values_mut().for_each(|function| guard_calls(function, strings, math)),
    }
}

/// A call of a function of `Math`, which may have been replaced.
#[derive(Clone)]
struct GuardedCall {
    /// What reads `Math`, and right after it the function.
    look_ups: [Inst; 2],
    function: MathFunction,
    intrinsic: Intrinsic,
    is_intact: ValueId,
}

fn guard_calls(function: &mut Function, strings: &Strings, math: StringId) {
    let (constants, uses) = (function.constants(), function.use_counts());
    let argument_counts: HashMap<(ValueId, ValueId), usize> = (function.insts())
        .filter(|inst| inst.op == Op::Runtime(RuntimeCall::Call))
        .map(|call| ((call.args[0], call.args[1]), call.args[3..].len()))
        .collect();
    let call = |look_ups @ [global, property]: &[Inst; 2]| {
        let is_pair = (global.op, property.op)
            == (Op::Runtime(RuntimeCall::GetGlobal), Op::Runtime(RuntimeCall::GetProp))
            && constants[global.args[0]] == Some(Constant::String(math))
            && property.args[0] == global.result
            && (uses[global.result], uses[property.result]) == (2, 1);
        let Constant::String(name) = is_pair.then(|| constants[property.args[1]])?? else {
            return None;
        };
        let MathProperty::Intrinsic(function, row) = math_property(&strings.text(name))? else {
            return None;
        };
        let count = *argument_counts.get(&(property.result, global.result))?;
        fits(row, count).then_some((look_ups.clone(), function, row.intrinsic?))
    };
    let found: Vec<_> = function
        .blocks
        .values()
        .flat_map(|block| block.insts.array_windows())
        .filter_map(call)
        .collect();
    let mut calls = HashMap::default();
    for (look_ups, math_function, intrinsic) in found {
        let call = GuardedCall {
            look_ups,
            function: math_function,
            intrinsic,
            is_intact: function.new_value(),
        };
        calls.extend(call.look_ups.clone().map(|look_up| (look_up.result, call.clone())));
    }
    if !calls.is_empty() {
        rewrite(function, |cursor, inst| {
            let callee = inst.args.first().filter(|_| inst.op == Op::Runtime(RuntimeCall::Call));
            match calls.get(callee.unwrap_or(&inst.result)) {
                Some(call) => call.replace(cursor, inst),
                None => cursor.keep(inst),
            }
        });
    }
}

impl GuardedCall {
    /// One of its three instructions.
    fn replace(&self, cursor: &mut Cursor<'_>, inst: Inst) {
        if inst.result == self.look_ups[0].result {
            let op = Op::MathIsIntact(self.intrinsic);
            cursor.keep(Inst { result: self.is_intact, op, args: Vec::new(), ..inst });
        }
        let direct = |cursor: &mut Cursor<'_>| {
            let arguments = inst.args.get(3..).unwrap_or_default();
            apply(cursor, self.function, arguments)
                .unwrap_or_else(|| cursor.constant(Constant::Undefined))
        };
        cursor.rarely_unless(self.is_intact, inst.result, direct, |cursor| {
            cursor.emit(inst.op, &inst.args)
        });
    }
}

struct MathUses {
    is_math: IndexVec<ValueId, bool>,
    properties: IndexVec<ValueId, Option<MathProperty>>,
}

impl MathUses {
    /// `None` if the function may change `Math`, or let it get to code that may.
    fn find(function: &Function, strings: &Strings, math: StringId) -> Option<Self> {
        let constants = function.constants();
        let name = |value: ValueId| match constants[value] {
            Some(Constant::String(name)) => Some(name),
            _ => None,
        };
        let mut is_math = IndexVec::filled(function.value_count, false);
        let mut properties = IndexVec::filled(function.value_count, None);
        let mut other_uses = function.use_counts();
        for Inst { result, op, args, .. } in function.insts() {
            match op {
                Op::Runtime(
                    call @ (RuntimeCall::GetGlobal
                    | RuntimeCall::ProbeGlobal
                    | RuntimeCall::SetGlobal),
                ) => {
                    let name = name(args[0])?;
                    if name == math && *call == RuntimeCall::SetGlobal {
                        return None;
                    }
                    is_math[*result] = name == math;
                }
                Op::Runtime(RuntimeCall::GetProp) if is_math[args[0]] => {
                    properties[*result] = Some(math_property(&strings.text(name(args[1])?))?);
                    other_uses[args[0]] -= 1;
                }
                Op::Runtime(RuntimeCall::Call | RuntimeCall::CallWithList)
                    if is_math[args[1]] && properties[args[0]].is_some() =>
                {
                    other_uses[args[1]] -= 1;
                }
                Op::Runtime(RuntimeCall::RequireCoercible) if is_math[args[0]] => {
                    other_uses[args[0]] -= 1
                }
                _ => {}
            }
        }
        let contained = is_math.iter().all(|(value, is_math)| !is_math || other_uses[value] == 0);
        contained.then_some(Self { is_math, properties })
    }

    fn resolve(&self, function: &mut Function) {
        rewrite(function, |cursor, inst| {
            if let Some(MathProperty::Constant(number)) = self.properties[inst.result] {
                let op = Op::Const(Constant::number(number));
                cursor.keep(Inst { op, args: Vec::new(), ..inst });
            } else if inst.op == Op::Runtime(RuntimeCall::Call)
                && let Some(MathProperty::Intrinsic(function, row)) = self.properties[inst.args[0]]
                && fits(row, inst.args[3..].len())
                && let Some(result) = apply(cursor, function, &inst.args[3..])
            {
                cursor.renames.set(inst.result, result);
            } else {
                cursor.keep(inst);
            }
        });
        // These reads cannot fail, which the removal of dead code does not know.
        drop_unused(function, |value| self.properties.get(value).is_some_and(Option::is_some));
        drop_unused(function, |value| self.is_math.get(value) == Some(&true));
    }
}

fn drop_unused(function: &mut Function, is_harmless: impl Fn(ValueId) -> bool) {
    let uses = function.use_counts();
    for block in function.blocks.values_mut() {
        block.insts.retain(|inst| uses[inst.result] > 0 || !is_harmless(inst.result));
    }
}

fn fits(row: &Builtin, count: usize) -> bool {
    let takes_more = row.parameters.iter().any(|it| it.presence == Presence::Rest);
    count == usize::from(row.length) || takes_more && count > usize::from(row.length)
}

fn apply(cursor: &mut Cursor<'_>, function: MathFunction, args: &[ValueId]) -> Option<ValueId> {
    let numbers: Vec<_> =
        args.iter().map(|&arg| cursor.call_runtime(RuntimeCall::ToNumber, &[arg])).collect();
    match numbers[..] {
        [only] => Some(cursor.emit(Op::Math(function), &[only])),
        _ => numbers.into_iter().reduce(|a, b| cursor.emit(Op::Math(function), &[a, b])),
    }
}
