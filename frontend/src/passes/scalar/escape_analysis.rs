//! Escape analysis: an object of a static shape that a fast version only reads and writes becomes
//! local variables. It is made after all if a guard fails while it is live.

use foldhash::{HashMap, HashSet};

use super::ssa::promote_locals;
use super::value_numbering::number_values;
use crate::ir::{
    Check, Constant, Conversion, Field, Function, Id, IndexVec, Inst, LayoutId, Layouts, LocalId,
    Low, Op, Program, Tag, ValueId,
};
use crate::passes::edit::{Cursor, rewrite};

pub fn remove_allocations(Program { fast_versions, layouts, .. }: &mut Program) {
    for graph in fast_versions.values_mut().map(|fast| &mut fast.graph) {
        if graph.insts().any(|inst| matches!(inst.op, Op::Low(Low::New(_)))) {
            remove_in(graph, layouts);
        }
    }
}

struct Object {
    layout: LayoutId,
    shape: LocalId,
    fields: Vec<LocalId>,
}

fn remove_in(graph: &mut Function, layouts: &Layouts) {
    let allocations = allocations(graph);
    let escaping = escaping(graph, &allocations);
    let news = graph.insts().filter_map(|inst| match inst.op {
        Op::Low(Low::New(layout)) if !escaping.contains(&inst.result) => {
            Some((inst.result, layout))
        }
        _ => None,
    });
    let mut objects = HashMap::default();
    for (allocation, layout) in news.collect::<Vec<_>>() {
        let fields = layouts.all[layout].fields.iter().map(|_| graph.new_local()).collect();
        objects.insert(allocation, Object { layout, shape: graph.new_local(), fields });
    }
    if objects.is_empty() {
        return;
    }
    let object = |value: ValueId| allocations[value].and_then(|it| Some((it, objects.get(&it)?)));
    rewrite(graph, |cursor, mut inst| {
        if let Op::Low(Low::Checkpoint(_)) = inst.op {
            for arg in &mut inst.args {
                *arg = object(*arg)
                    .map_or(*arg, |(allocation, object)| snapshot(cursor, allocation, object));
            }
            return cursor.keep(inst);
        }
        match (object(inst.result), inst.args.first().and_then(|&base| object(base))) {
            (Some((_, object)), _) => replace_name(cursor, inst, object),
            (_, Some((_, object))) => replace_access(cursor, inst, object),
            _ => cursor.keep(inst),
        }
    });
    promote_locals(graph);
    number_values(graph);
}

/// For each value that is just a name of a new object, that allocation.
fn allocations(graph: &Function) -> IndexVec<ValueId, Option<ValueId>> {
    let mut allocations = IndexVec::filled(graph.value_count, None);
    for inst in graph.insts() {
        allocations[inst.result] = match inst.op {
            Op::Low(Low::New(_)) => Some(inst.result),
            _ => renamed_operand(inst).and_then(|index| allocations[inst.args[index]]),
        };
    }
    allocations
}

fn renamed_operand(inst: &Inst) -> Option<usize> {
    match inst.op {
        Op::Low(
            Low::Pin | Low::Convert(Conversion::TagObject | Conversion::Untag(Tag::Object)),
        ) => Some(0),
        Op::Low(Low::Guard { check: Check::Holds(_) | Check::Tag(Tag::Object), .. }) => Some(1),
        _ => None,
    }
}

fn escaping(
    graph: &Function,
    allocations: &IndexVec<ValueId, Option<ValueId>>,
) -> HashSet<ValueId> {
    // Each checkpoint makes its own copy, so an object must not be in two that are used together.
    let is_checkpoint = |inst: &&Inst| matches!(inst.op, Op::Low(Low::Checkpoint(_)));
    let shared: HashSet<ValueId> =
        graph.insts().filter(is_checkpoint).filter_map(|inst| inst.args.last().copied()).collect();
    let mut other_uses = graph.use_counts();
    for inst in graph.insts() {
        let harmless = match inst.op {
            Op::Low(Low::Checkpoint(_)) if !shared.contains(&inst.result) => &inst.args[..],
            Op::Low(
                Low::Load(Field::Property(..) | Field::Shape)
                | Low::Store(Field::Property(..) | Field::Shape),
            ) => &inst.args[..1],
            _ => renamed_operand(inst).map_or(&[][..], |index| &inst.args[index..=index]),
        };
        harmless.iter().for_each(|&arg| other_uses[arg] -= 1);
    }
    allocations
        .iter()
        .filter(|&(value, _)| other_uses[value] > 0)
        .filter_map(|(_, it)| *it)
        .collect()
}

/// The allocation itself, or an instruction that renames it.
fn replace_name(cursor: &mut Cursor<'_>, mut inst: Inst, object: &Object) {
    let nothing = cursor.constant(Constant::Undefined);
    match inst.op {
        Op::Low(Low::New(_)) => {
            cursor.emit(Op::StoreLocal(object.shape), &inst.args);
            object
                .fields
                .iter()
                .for_each(|&field| _ = cursor.emit(Op::StoreLocal(field), &[nothing]));
        }
        Op::Low(Low::Guard { check: Check::Holds(_), .. }) => {
            inst.args[1] = nothing;
            cursor.keep(inst);
        }
        _ => {}
    }
}

fn replace_access(cursor: &mut Cursor<'_>, inst: Inst, object: &Object) {
    let local = |field: Field| match field {
        // Only behind a guard that fails can it be another layout's field.
        Field::Property(_, slot) => {
            object.fields.get(slot as usize).copied().unwrap_or(object.shape)
        }
        _ => object.shape,
    };
    match inst.op {
        Op::Low(Low::Load(Field::Shape)) => {
            let args = vec![cursor.emit(Op::LoadLocal(object.shape), &[])];
            cursor.keep(Inst { op: Op::Low(Low::Convert(Conversion::AsImmediate)), args, ..inst });
        }
        Op::Low(Low::Load(field)) => {
            cursor.keep(Inst { op: Op::LoadLocal(local(field)), args: Vec::new(), ..inst })
        }
        Op::Low(Low::Store(field)) => {
            cursor.emit(Op::StoreLocal(local(field)), &inst.args[1..]);
        }
        op => unreachable!("{op:?} lets its operand escape"),
    }
}

fn snapshot(cursor: &mut Cursor<'_>, allocation: ValueId, object: &Object) -> ValueId {
    let locals = [object.shape].into_iter().chain(object.fields.iter().copied());
    let parts: Vec<ValueId> = locals.map(|local| cursor.emit(Op::LoadLocal(local), &[])).collect();
    let op = Low::Deferred { layout: object.layout, identity: allocation.index() as u32 };
    cursor.emit(Op::Low(op), &parts)
}
