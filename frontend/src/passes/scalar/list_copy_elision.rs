//! Spares a `List of T` declaration its copy where nothing else can hold the initial value: a
//! literal, or `new Array(n).fill(x)`.

use ajs_abi::{BaseType, RuntimeCall};
use foldhash::HashMap;

use crate::analysis::types::type_code;
use crate::ir::{Constant, Function, Inst, Op, Program, StringId, Strings, Type, ValueId};
use crate::passes::edit::{Splice, rewrite};

#[derive(Clone, Copy)]
enum Maker {
    Literal,
    /// The list is new if this and `fill` turn out to be the built-in ones.
    Constructor(ValueId),
}

pub fn adopt_fresh_lists(program: &mut Program) {
    let Program { functions, strings, .. } = program;
    for function in functions.values_mut() {
        let makers = find_makers(function, strings);
        if makers.is_empty() {
            continue;
        }
        let key = strings.intern("constructor");
        rewrite(function, |splice, inst| match makers.get(&inst.result) {
            None => splice.keep(inst),
            Some(Maker::Literal) => {
                splice.keep(Inst { op: Op::Runtime(RuntimeCall::CheckType), ..inst })
            }
            Some(&Maker::Constructor(class)) => adopt_if_plain(splice, &inst, class, key),
        });
    }
}

fn find_makers(function: &Function, strings: &Strings) -> HashMap<ValueId, Maker> {
    let (definitions, constants) = (function.definitions(), function.constants());
    let (uses, homes) = (function.use_counts(), function.homes());
    let maker = |declaration: &Inst| {
        // A value from another block may be declared many times over, by a loop.
        let made_by = |value: ValueId, entry: RuntimeCall, use_count: u32| {
            let is_own = uses[value] == use_count && homes[value] == homes[declaration.result];
            definitions[value].filter(|inst| inst.op == Op::Runtime(entry) && is_own)
        };
        let code = type_code(Type::of_constant(constants[declaration.args[1]]?))?;
        code.member().filter(|_| code.base() == BaseType::List)?;
        if made_by(declaration.args[0], RuntimeCall::ListLiteral, 1).is_some() {
            return Some(Maker::Literal);
        }
        let call = made_by(declaration.args[0], RuntimeCall::Call, 1)?;
        let look_up = made_by(call.args[0], RuntimeCall::GetProp, 1)?;
        let construction = made_by(call.args[1], RuntimeCall::Construct, 2)?;
        let Constant::String(method) = constants[look_up.args[1]]? else { return None };
        (strings.is(method, "fill") && look_up.args[0] == construction.result)
            .then_some(Maker::Constructor(construction.args[0]))
    };
    let declarations =
        function.insts().filter(|inst| inst.op == Op::Runtime(RuntimeCall::DeclareTyped));
    declarations.filter_map(|inst| Some((inst.result, maker(inst)?))).collect()
}

fn adopt_if_plain(splice: &mut Splice<'_>, inst: &Inst, class: ValueId, constructor: StringId) {
    let (join, copy) = (splice.new_block(&[inst.result]), splice.new_block(&[]));
    let is_plain = splice.emit(Op::IsPlainList, &inst.args[..1]);
    splice.unless(is_plain, |splice| splice.jump(copy, &[]));
    let key = splice.constant(Constant::String(constructor));
    let built_in = splice.entry(RuntimeCall::GetProp, &[inst.args[0], key]);
    let is_built_in = splice.entry(RuntimeCall::StrictEqual, &[class, built_in]);
    splice.unless(is_built_in, |splice| splice.jump(copy, &[]));
    let adopted = splice.entry(RuntimeCall::CheckType, &inst.args);
    splice.jump(join, &[adopted]);
    splice.current = copy;
    splice.function.blocks[copy].cold = true;
    let copied = splice.emit(inst.op, &inst.args);
    splice.jump(join, &[copied]);
    splice.current = join;
}
