//! Lets a loop over `list.entries()`, `keys()` or `values()` step through the list itself. The call
//! stays, for when the list or its methods turn out not to be the plain ones.

use ajs_abi::RuntimeCall;
use foldhash::{HashMap, HashSet};

use crate::analysis::block_frequency::is_cold;
use crate::ir::{Constant, Function, Inst, Op, Program, SpeculatedType, Strings, ValueId};
use crate::passes::edit::{Cursor, rewrite};

#[derive(Clone, Copy)]
enum Item {
    Entry,
    Key,
    Value,
}

struct Walk {
    item: Item,
    /// What finds the method, and what calls it.
    call: [Inst; 2],
    /// Whether it goes through the list itself.
    is_direct: ValueId,
}

pub fn fuse_list_iterators(Program { functions, strings, .. }: &mut Program) {
    for function in functions.values_mut() {
        let found = find_walks(function, strings);
        if found.is_empty() {
            continue;
        }
        let moved: HashSet<ValueId> =
            found.iter().flat_map(|it| &it.2).map(|it| it.result).collect();
        let walk =
            |(source, item, call)| (source, Walk { item, call, is_direct: function.new_value() });
        let walks: HashMap<ValueId, Walk> = found.into_iter().map(walk).collect();
        rewrite(function, |cursor, inst| match inst.op {
            _ if moved.contains(&inst.result) => {}
            _ if let Some(walk) = walks.get(&inst.result) => open(cursor, inst, walk),
            Op::Runtime(RuntimeCall::IterValue) if let Some(walk) = walks.get(&inst.args[0]) => {
                step(cursor, inst, walk)
            }
            _ => cursor.keep(inst),
        });
    }
}

/// Each by the source that it is opened as.
fn find_walks(function: &Function, strings: &Strings) -> Vec<(ValueId, Item, [Inst; 2])> {
    use RuntimeCall::*;
    let walk = |[look_up, call, open]: &[Inst; 3]| {
        let (Op::Runtime(GetProp), Op::Runtime(Call), Op::Runtime(IterOpen | ForeachOpen)) =
            (look_up.op, call.op, open.op)
        else {
            return None;
        };
        (function.speculated_type(look_up.args[0]).present() == SpeculatedType::LIST)
            .then_some(())?;
        let Constant::String(name) = function.constants()[look_up.args[1]]? else { return None };
        let methods = [("entries", Item::Entry), ("keys", Item::Key), ("values", Item::Value)];
        let (_, item) = methods.into_iter().find(|method| strings.is(name, method.0))?;
        let steps = |it: &&Inst| {
            matches!(it.op, Op::Runtime(IterMore | IterValue | IterClose))
                && it.args[0] == open.result
        };
        let uses = function.use_counts();
        let is_private = call.args[..] == [look_up.result, look_up.args[0], call.args[2]]
            && open.args[0] == call.result
            && (uses[look_up.result], uses[call.result]) == (1, 1)
            && uses[open.result] as usize == function.insts().filter(steps).count();
        is_private.then(|| (open.result, item, [look_up.clone(), call.clone()]))
    };
    let blocks = function.blocks.iter().filter(|(id, _)| !is_cold(function, *id));
    blocks.flat_map(|(_, block)| block.insts.array_windows()).filter_map(walk).collect()
}

fn open(cursor: &mut Cursor<'_>, inst: Inst, walk: &Walk) {
    let list = walk.call[0].args[0];
    cursor.keep(Inst { result: walk.is_direct, op: Op::IsPlainList, args: vec![list], ..inst });
    cursor.rarely_unless(
        walk.is_direct,
        inst.result,
        |_| list,
        |cursor| {
            walk.call.iter().for_each(|moved| cursor.keep(moved.clone()));
            cursor.emit(inst.op, &inst.args)
        },
    );
}

fn step(cursor: &mut Cursor<'_>, inst: Inst, walk: &Walk) {
    let (index, value) = (inst.args[1], |cursor: &mut Cursor<'_>| cursor.emit(inst.op, &inst.args));
    let direct = |cursor: &mut Cursor<'_>| match walk.item {
        Item::Key => index,
        Item::Value => value(cursor),
        Item::Entry => {
            let element = value(cursor);
            cursor.call_runtime(RuntimeCall::ListLiteral, &[index, element])
        }
    };
    cursor.rarely_unless(walk.is_direct, inst.result, direct, value);
}
