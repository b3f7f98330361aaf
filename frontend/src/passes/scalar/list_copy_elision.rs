//! Copy elision for lists: a `List of T` declaration need not copy an initial value that nothing
//! else can hold, which is a literal or `new Array(n).fill(x)`.

use ajs_abi::{BaseType, RuntimeCall};
use foldhash::HashMap;

use crate::analysis::types::type_code;
use crate::ir::{Constant, Function, Inst, Op, Program, StringId, Strings, Type, ValueId};
use crate::passes::edit::{Cursor, rewrite};

#[derive(Clone, Copy)]
enum Allocation {
    Literal,
    /// The list is new if this and `fill` turn out to be the built-in ones.
    Constructor(ValueId),
}

pub fn elide_list_copies(program: &mut Program) {
    let Program { functions, strings, .. } = program;
    for function in functions.values_mut() {
        let allocations = find_allocations(function, strings);
        if allocations.is_empty() {
            continue;
        }
        let key = strings.intern("constructor");
        rewrite(function, |cursor, inst| match allocations.get(&inst.result) {
            None => cursor.keep(inst),
            Some(Allocation::Literal) => {
                cursor.keep(Inst { op: Op::Runtime(RuntimeCall::CheckType), ..inst })
            }
            Some(&Allocation::Constructor(class)) => elide_if_plain(cursor, &inst, class, key),
        });
    }
}

fn find_allocations(function: &Function, strings: &Strings) -> HashMap<ValueId, Allocation> {
    let (definitions, constants) = (function.definitions(), function.constants());
    let (uses, blocks) = (function.use_counts(), function.defining_blocks());
    let allocation = |declaration: &Inst| {
        // A value from another block may be declared many times over, by a loop.
        let made_by = |value: ValueId, call: RuntimeCall, use_count: u32| {
            let is_own = uses[value] == use_count && blocks[value] == blocks[declaration.result];
            definitions[value].filter(|inst| inst.op == Op::Runtime(call) && is_own)
        };
        let code = type_code(Type::of_constant(constants[declaration.args[1]]?))?;
        code.member().filter(|_| code.base() == BaseType::List)?;
        if made_by(declaration.args[0], RuntimeCall::ListLiteral, 1).is_some() {
            return Some(Allocation::Literal);
        }
        let call = made_by(declaration.args[0], RuntimeCall::Call, 1)?;
        let look_up = made_by(call.args[0], RuntimeCall::GetProp, 1)?;
        let construction = made_by(call.args[1], RuntimeCall::Construct, 2)?;
        let Constant::String(method) = constants[look_up.args[1]]? else { return None };
        (strings.is(method, "fill") && look_up.args[0] == construction.result)
            .then_some(Allocation::Constructor(construction.args[0]))
    };
    let declarations =
        function.insts().filter(|inst| inst.op == Op::Runtime(RuntimeCall::DeclareTyped));
    declarations.filter_map(|inst| Some((inst.result, allocation(inst)?))).collect()
}

fn elide_if_plain(cursor: &mut Cursor<'_>, inst: &Inst, class: ValueId, constructor: StringId) {
    let (join, copy) = (cursor.new_block(&[inst.result]), cursor.new_block(&[]));
    let is_plain = cursor.emit(Op::IsPlainList, &inst.args[..1]);
    cursor.unless(is_plain, |cursor| cursor.jump(copy, &[]));
    let key = cursor.constant(Constant::String(constructor));
    let built_in = cursor.call_runtime(RuntimeCall::GetProp, &[inst.args[0], key]);
    let is_built_in = cursor.call_runtime(RuntimeCall::StrictEqual, &[class, built_in]);
    cursor.unless(is_built_in, |cursor| cursor.jump(copy, &[]));
    let checked = cursor.call_runtime(RuntimeCall::CheckType, &inst.args);
    cursor.jump(join, &[checked]);
    cursor.current = copy;
    cursor.function.blocks[copy].cold = true;
    let copied = cursor.emit(inst.op, &inst.args);
    cursor.jump(join, &[copied]);
    cursor.current = join;
}
