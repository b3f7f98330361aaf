//! Turns `Math.floor(x)` and the like into operations, if the program cannot have changed `Math`.

use ajs_abi::RuntimeCall;
use foldhash::HashSet;

use crate::ir::{
    Constant, Function, Inst, MathFunction, Op, Program, StringId, Strings, Table, ValueId,
};
use crate::passes::edit::{Splice, rewrite};

/// The globals through which a program can get hold of the global object.
const LEAKS: [&str; 3] = ["globalThis", "global", "run"];

/// The functions of `Math` that are left to the runtime. None of them looks at its `this`.
const OTHER_FUNCTIONS: &str = "acos acosh asin asinh atan atan2 atanh cbrt clz32 cos cosh exp \
    expm1 fround hypot log log10 log1p log2 pow random round sign sin sinh tan tanh";

#[derive(Clone, Copy)]
enum Member {
    Constant(f64),
    Inline(MathFunction),
    Other,
}

fn math_member(name: &str) -> Option<Member> {
    use std::f64::consts;
    Some(match name {
        "PI" => Member::Constant(consts::PI),
        "E" => Member::Constant(consts::E),
        "LN2" => Member::Constant(consts::LN_2),
        "LN10" => Member::Constant(consts::LN_10),
        "LOG2E" => Member::Constant(consts::LOG2_E),
        "LOG10E" => Member::Constant(consts::LOG10_E),
        "SQRT2" => Member::Constant(consts::SQRT_2),
        "SQRT1_2" => Member::Constant(consts::FRAC_1_SQRT_2),
        "abs" => Member::Inline(MathFunction::Abs),
        "ceil" => Member::Inline(MathFunction::Ceil),
        "floor" => Member::Inline(MathFunction::Floor),
        "imul" => Member::Inline(MathFunction::Imul),
        "max" => Member::Inline(MathFunction::Max),
        "min" => Member::Inline(MathFunction::Min),
        "sqrt" => Member::Inline(MathFunction::Sqrt),
        "trunc" => Member::Inline(MathFunction::Trunc),
        _ if OTHER_FUNCTIONS.split(' ').any(|other| other == name) => Member::Other,
        _ => return None,
    })
}

pub fn resolve_math(program: &mut Program) {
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
    is_math: Table<ValueId, bool>,
    members: Table<ValueId, Option<Member>>,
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
        let mut is_math = Table::filled(function.value_count, false);
        let mut members = Table::filled(function.value_count, None);
        let mut other_uses = function.use_counts();
        for Inst { result, op, args, .. } in function.insts() {
            match op {
                Op::Runtime(
                    entry @ (RuntimeCall::GetGlobal
                    | RuntimeCall::ProbeGlobal
                    | RuntimeCall::SetGlobal),
                ) => {
                    let name = name(args[0])?;
                    if leaks.contains(&name) || name == math && *entry == RuntimeCall::SetGlobal {
                        return None;
                    }
                    is_math[*result] = name == math;
                }
                Op::Runtime(RuntimeCall::GetProp) if is_math[args[0]] => {
                    members[*result] = Some(math_member(&strings.text(name(args[1])?))?);
                    other_uses[args[0]] -= 1;
                }
                Op::Runtime(RuntimeCall::Call | RuntimeCall::CallWithList)
                    if is_math[args[1]] && members[args[0]].is_some() =>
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
        contained.then_some(Self { is_math, members })
    }

    fn resolve(&self, function: &mut Function) {
        rewrite(function, |splice, inst| {
            if let Some(Member::Constant(number)) = self.members[inst.result] {
                let op = Op::Const(Constant::number(number));
                splice.keep(Inst { op, args: Vec::new(), ..inst });
            } else if inst.op == Op::Runtime(RuntimeCall::Call)
                && let Some(Member::Inline(function)) = self.members[inst.args[0]]
                && let Some(result) = apply(splice, function, &inst.args[3..])
            {
                splice.renames.set(inst.result, result);
            } else {
                splice.keep(inst);
            }
        });
        // These reads cannot fail, which the removal of dead code does not know.
        drop_unused(function, |value| self.members.get(value).is_some_and(Option::is_some));
        drop_unused(function, |value| self.is_math.get(value) == Some(&true));
    }
}

fn drop_unused(function: &mut Function, is_harmless: impl Fn(ValueId) -> bool) {
    let uses = function.use_counts();
    for block in function.blocks.values_mut() {
        block.insts.retain(|inst| uses[inst.result] > 0 || !is_harmless(inst.result));
    }
}

fn apply(splice: &mut Splice<'_>, function: MathFunction, args: &[ValueId]) -> Option<ValueId> {
    let fits = match function {
        MathFunction::Max | MathFunction::Min => args.len() >= 2,
        MathFunction::Imul => args.len() == 2,
        _ => args.len() == 1,
    };
    if !fits {
        return None;
    }
    let numbers: Vec<_> =
        args.iter().map(|&arg| splice.entry(RuntimeCall::ToNumber, &[arg])).collect();
    match numbers[..] {
        [only] => Some(splice.emit(Op::Math(function), &[only])),
        _ => numbers.into_iter().reduce(|a, b| splice.emit(Op::Math(function), &[a, b])),
    }
}
