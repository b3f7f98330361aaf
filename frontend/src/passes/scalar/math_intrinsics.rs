//! Turns `Math.floor(x)` and the like into intrinsics, if the program cannot have changed `Math`.

use ajs_abi::RuntimeCall;
use foldhash::HashSet;

use crate::ir::{
    Constant, Function, IndexVec, Inst, MathFunction, Op, Program, StringId, Strings, ValueId,
};
use crate::passes::edit::{Cursor, rewrite};

/// The globals through which a program can get hold of the global object.
const LEAKS: [&str; 3] = ["globalThis", "global", "run"];

/// The functions of `Math` that are left to the runtime. None of them looks at its `this`.
const OTHER_FUNCTIONS: &str = "acos acosh asin asinh atan atan2 atanh cbrt clz32 cos cosh exp \
    expm1 fround hypot log log10 log1p log2 pow random round sign sin sinh tan tanh";

#[derive(Clone, Copy)]
enum MathProperty {
    Constant(f64),
    Intrinsic(MathFunction),
    Other,
}

fn math_property(name: &str) -> Option<MathProperty> {
    use std::f64::consts;
    Some(match name {
        "PI" => MathProperty::Constant(consts::PI),
        "E" => MathProperty::Constant(consts::E),
        "LN2" => MathProperty::Constant(consts::LN_2),
        "LN10" => MathProperty::Constant(consts::LN_10),
        "LOG2E" => MathProperty::Constant(consts::LOG2_E),
        "LOG10E" => MathProperty::Constant(consts::LOG10_E),
        "SQRT2" => MathProperty::Constant(consts::SQRT_2),
        "SQRT1_2" => MathProperty::Constant(consts::FRAC_1_SQRT_2),
        "abs" => MathProperty::Intrinsic(MathFunction::Abs),
        "ceil" => MathProperty::Intrinsic(MathFunction::Ceil),
        "floor" => MathProperty::Intrinsic(MathFunction::Floor),
        "imul" => MathProperty::Intrinsic(MathFunction::Imul),
        "max" => MathProperty::Intrinsic(MathFunction::Max),
        "min" => MathProperty::Intrinsic(MathFunction::Min),
        "sqrt" => MathProperty::Intrinsic(MathFunction::Sqrt),
        "trunc" => MathProperty::Intrinsic(MathFunction::Trunc),
        _ if OTHER_FUNCTIONS.split(' ').any(|other| other == name) => MathProperty::Other,
        _ => return None,
    })
}

pub fn recognize_math_intrinsics(program: &mut Program) {
    let Program { functions, strings, .. } = program;
    let Some(math) = strings.find("Math") else { return };
    let leaks: HashSet<StringId> = LEAKS.iter().filter_map(|name| strings.find(name)).collect();
    let uses: Option<Vec<MathUses>> = functions
        .values()
        .map(|function| MathUses::find(function, strings, math, &leaks))
        .collect();
    for (function, uses) in functions.values_mut().zip(uses.into_iter().flatten()) {
        uses.resolve(function);
    }
}

struct MathUses {
    is_math: IndexVec<ValueId, bool>,
    properties: IndexVec<ValueId, Option<MathProperty>>,
}

impl MathUses {
    /// `None` if the function may change `Math`, or let it get to code that may.
    fn find(
        function: &Function,
        strings: &Strings,
        math: StringId,
        leaks: &HashSet<StringId>,
    ) -> Option<Self> {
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
                    if leaks.contains(&name) || name == math && *call == RuntimeCall::SetGlobal {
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
                && let Some(MathProperty::Intrinsic(function)) = self.properties[inst.args[0]]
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

fn apply(cursor: &mut Cursor<'_>, function: MathFunction, args: &[ValueId]) -> Option<ValueId> {
    let fits = match function {
        MathFunction::Max | MathFunction::Min => args.len() >= 2,
        MathFunction::Imul => args.len() == 2,
        _ => args.len() == 1,
    };
    if !fits {
        return None;
    }
    let numbers: Vec<_> =
        args.iter().map(|&arg| cursor.call_runtime(RuntimeCall::ToNumber, &[arg])).collect();
    match numbers[..] {
        [only] => Some(cursor.emit(Op::Math(function), &[only])),
        _ => numbers.into_iter().reduce(|a, b| cursor.emit(Op::Math(function), &[a, b])),
    }
}
