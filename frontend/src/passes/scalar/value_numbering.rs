//! Global value numbering: an instruction that repeats one which dominates it is dropped.
//!
//! That covers guards, and loads and searches in tables while nothing has written their alias class. A load also takes the
//! value of the store before it, and a branch or a guard is decided by an earlier one.

use ajs_abi::Effect;
use foldhash::HashMap;

use super::simplify::simplify;
use crate::analysis::aliases::{Aliases, Classes};
use crate::analysis::loops::Loops;
use crate::ir::{
    BlockId, Cfg, Check, Comparison, Constant, Conversion, Dominators, Field, Function, IndexVec,
    Inst, IntOp, Low, Op, Receiver, Rep, Tag, Terminator, Type, ValueId, Visit,
};
use crate::passes::edit::Renames;

/// Names the contents of an alias class between two writes.
type Version = u32;
type Versions = [Version; Classes::COUNT];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Expression {
    op: Low,
    rep: Rep,
    args: [Option<ValueId>; 3],
    version: Version,
}

/// What is forgotten on leaving a block's part of the dominator tree.
enum Fact {
    Value(Expression),
    Truth(ValueId),
}

/// The edges into a block that have been seen so far.
#[derive(Clone)]
struct Arrival {
    versions: Box<Versions>,
    /// The branch's condition and its outcome, for the first edge.
    outcome: Option<(ValueId, bool)>,
}

pub fn number_values(graph: &mut Function) {
    let cfg = Cfg::new(graph);
    let (loops, aliases) = (Loops::new(&cfg), Aliases::new(graph));
    let written = aliases.written_in_loops(graph, &loops);
    let mut numbering = Numbering::new(graph, aliases);
    let mut marks = Vec::new();
    for visit in Dominators::new(&cfg).walk() {
        let Visit::Enter(id) = visit else {
            numbering.forget_from(marks.pop().unwrap_or(0));
            continue;
        };
        marks.push(numbering.facts.len());
        let is_cycle = cfg.is_loop_header(id) && !loops.is_header(id);
        let (mut versions, outcome) = match numbering.arrivals[id].take() {
            Some(Arrival { versions, outcome }) => (*versions, outcome),
            None if id == Function::ENTRY => ([0; Classes::COUNT], None),
            None if is_cycle => ([0; Classes::COUNT], None),
            // It is a handler, or the branches that led here are decided.
            None => continue,
        };
        numbering.write(&mut versions, if is_cycle { Classes::ALL } else { written[id] });
        if let Some((condition, truth)) = outcome.filter(|_| cfg.predecessors[id].len() == 1) {
            numbering.learn_truth(condition, truth);
        }
        numbering.block(graph, id, versions, &cfg);
    }
    numbering.renames.apply(graph);
    simplify(graph);
}

struct Numbering {
    aliases: Aliases,
    values: HashMap<Expression, ValueId>,
    constants: IndexVec<ValueId, Option<Constant>>,
    truths: IndexVec<ValueId, Option<bool>>,
    facts: Vec<Fact>,
    /// For a boxed value, what it was boxed from.
    unboxed: IndexVec<ValueId, Option<ValueId>>,
    arrivals: IndexVec<BlockId, Option<Arrival>>,
    renames: Renames,
    last_version: Version,
}

impl Numbering {
    fn new(graph: &Function, aliases: Aliases) -> Self {
        Self {
            aliases,
            values: HashMap::default(),
            constants: graph.constants(),
            truths: IndexVec::filled(graph.value_count, None),
            facts: Vec::new(),
            unboxed: IndexVec::filled(graph.value_count, None),
            arrivals: IndexVec::filled(graph.blocks.len(), None),
            renames: Renames::default(),
            last_version: 0,
        }
    }

    fn block(&mut self, graph: &mut Function, id: BlockId, mut versions: Versions, cfg: &Cfg) {
        let mut insts = std::mem::take(&mut graph.blocks[id].insts);
        insts.retain_mut(|inst| {
            inst.args.iter_mut().for_each(|arg| *arg = self.renames.get(*arg));
            let same = self.instruction(graph, inst, &mut versions);
            same.inspect(|&same| self.renames.set(inst.result, same)).is_none()
        });
        let block = &mut graph.blocks[id];
        block.insts = insts;
        let mut condition = None;
        if let Terminator::Branch { condition: tested, then, otherwise } = &block.terminator {
            let tested = self.renames.get(*tested);
            match self.truth(tested) {
                Some(true) => block.terminator = Terminator::Jump(then.clone()),
                Some(false) => block.terminator = Terminator::Jump(otherwise.clone()),
                None => condition = Some(tested),
            }
        }
        for (edge, truth) in block.terminator.edges().zip([true, false]) {
            if cfg.is_before(id, edge.target) {
                self.arrive(edge.target, &versions, condition.map(|tested| (tested, truth)));
            }
        }
    }

    fn arrive(&mut self, target: BlockId, versions: &Versions, outcome: Option<(ValueId, bool)>) {
        let merged = self.new_version();
        match &mut self.arrivals[target] {
            Some(earlier) => {
                let pairs = earlier.versions.iter_mut().zip(versions);
                pairs.filter(|(old, new)| *old != *new).for_each(|(old, _)| *old = merged);
            }
            none => *none = Some(Arrival { versions: Box::new(*versions), outcome }),
        }
    }

    /// The value that can stand for the instruction.
    fn instruction(
        &mut self,
        graph: &Function,
        inst: &mut Inst,
        versions: &mut Versions,
    ) -> Option<ValueId> {
        self.write(versions, self.aliases.writes(inst));
        let Op::Low(low) = inst.op else { return None };
        if let Low::Checkpoint(_) | Low::Deferred { .. } = low {
            // These box a value only if they come to need it.
            let is_number = |&it: &ValueId| graph.rep(it) != Rep::Address;
            inst.args
                .iter_mut()
                .for_each(|arg| *arg = self.unboxed[*arg].filter(is_number).unwrap_or(*arg));
        }
        if let Low::New(_) = low {
            let shape =
                self.expression(Low::Load(Field::Shape), Rep::Immediate, &[inst.result], versions);
            self.learn_value(shape, inst.args[0]);
        }
        if let Some(constant) = self.constant(low, &inst.args) {
            (inst.op, inst.args) = (Op::Const(constant), Vec::new());
            self.constants[inst.result] = Some(constant);
            return None;
        }
        if let Some(same) = self.fold(graph, low, inst) {
            return Some(same);
        }
        let args = &inst.args[usize::from(low.may_leave())..];
        if let (Some(read), Some((&value, place))) = (read_back(low), args.split_last()) {
            let rep = if read == Low::Load(Field::Shape) { Rep::Immediate } else { Rep::Tagged };
            self.learn_value(self.expression(read, rep, place, versions), value);
            return None;
        }
        let expression = self.expression(comparable(low)?, graph.rep(inst.result), args, versions);
        if let Some(&earlier) = self.values.get(&expression) {
            return Some(earlier);
        }
        self.learn_value(expression, inst.result);
        match low {
            Low::Convert(Conversion::Box(_) | Conversion::TagObject) => {
                self.unboxed[inst.result] = Some(args[0])
            }
            Low::Guard { check: Check::Holds(wanted), .. } => match self.truth(args[1]) {
                // What the guard protected must still stay below the branch that decided it.
                Some(truth) if truth == wanted => {
                    (inst.op, inst.args) = (Op::Low(Low::Pin), vec![args[0]]);
                }
                Some(_) => {}
                None => self.learn_truth(args[1], wanted),
            },
            _ => {}
        }
        None
    }

    fn truth(&self, condition: ValueId) -> Option<bool> {
        match self.constants[condition] {
            Some(Constant::Boolean(truth)) => Some(truth),
            _ => self.truths[condition],
        }
    }

    /// Decides the guards on a shape that is known.
    fn constant(&self, low: Low, args: &[ValueId]) -> Option<Constant> {
        let integer =
            |index: usize| Type::of_constant(self.constants[args[index]]?).single_integer();
        Some(match low {
            Low::Convert(Conversion::AsImmediate) => Constant::number(integer(0)? as f64),
            Low::Int(IntOp::Sub) => {
                Constant::number(i32::try_from(integer(0)? - integer(1)?).ok()?.into())
            }
            Low::Compare(Comparison::Equal) => Constant::Boolean(integer(0)? == integer(1)?),
            Low::Compare(Comparison::Below) => {
                Constant::Boolean((integer(0)? as u64) < integer(1)? as u64)
            }
            _ => return None,
        })
    }

    /// Drops a guard that holds of constants, and undoes the boxing of a value that a store has
    /// passed on to a load.
    fn fold(&self, graph: &Function, low: Low, inst: &Inst) -> Option<ValueId> {
        let operand = *inst.args.last()?;
        let rep = match low {
            Low::Guard { check: Check::Holds(wanted), .. } => {
                let keeps_form = graph.rep(inst.args[1]).serves_as(graph.rep(inst.result));
                let holds = self.constants[operand] == Some(Constant::Boolean(wanted));
                return (holds && keeps_form).then_some(inst.args[1]);
            }
            Low::Guard { check: Check::Immediate { .. }, .. } => Rep::Immediate,
            Low::Guard { check: Check::Number, .. } => Rep::Float,
            Low::Guard { check: Check::Boolean, .. } => Rep::Bool,
            Low::Guard { check: Check::Tag(Tag::Object), .. }
            | Low::Convert(Conversion::Untag(Tag::Object)) => Rep::Address,
            Low::Convert(Conversion::Unbox(rep)) => rep,
            Low::Convert(Conversion::AsImmediate) => Rep::Immediate,
            _ => return None,
        };
        let forms = [Some(operand), self.unboxed[operand]];
        forms.into_iter().flatten().find(|&it| graph.rep(it).serves_as(rep))
    }

    fn expression(&self, op: Low, rep: Rep, args: &[ValueId], versions: &Versions) -> Expression {
        let version = self.aliases.reads(Op::Low(op)).indices().next().map(|class| versions[class]);
        let args = [0, 1, 2].map(|index| args.get(index).copied());
        Expression { op, rep, args, version: version.unwrap_or(0) }
    }

    fn new_version(&mut self) -> Version {
        self.last_version += 1;
        self.last_version
    }

    fn write(&mut self, versions: &mut Versions, classes: Classes) {
        let version = self.new_version();
        classes.indices().for_each(|class| versions[class] = version);
    }

    fn learn_value(&mut self, expression: Expression, value: ValueId) {
        self.values.insert(expression, value);
        self.facts.push(Fact::Value(expression));
    }

    fn learn_truth(&mut self, condition: ValueId, truth: bool) {
        self.truths[condition] = Some(truth);
        self.facts.push(Fact::Truth(condition));
    }

    fn forget_from(&mut self, mark: usize) {
        for fact in self.facts.drain(mark..) {
            match fact {
                Fact::Value(expression) => drop(self.values.remove(&expression)),
                Fact::Truth(condition) => self.truths[condition] = None,
            }
        }
    }
}

/// The read that gives just what this writes.
fn read_back(low: Low) -> Option<Low> {
    match low {
        Low::Store(Field::Slot(_)) => None,
        Low::Store(field) if field.rep() == Rep::Tagged || field == Field::Shape => {
            Some(Low::Load(field))
        }
        Low::SetProperty(name) => Some(Low::GetProperty(Receiver::Object, name)),
        _ => None,
    }
}

/// The operation without its hints, or `None` if no two are the same.
fn comparable(low: Low) -> Option<Low> {
    match low {
        Low::Guard { check: Check::Immediate { .. }, .. } => {
            Some(Low::Guard { check: Check::Immediate { is_signed: true }, is_sure: true })
        }
        Low::Guard { check, .. } => Some(Low::Guard { check, is_sure: true }),
        Low::Table(call) if call.row().effect == Effect::Writes => None,
        Low::Store(_)
        | Low::SetProperty(_)
        | Low::New(_)
        | Low::Deferred { .. }
        | Low::Quiet(_)
        | Low::Pin
        | Low::Checkpoint(_)
        | Low::UnlessResuming
        | Low::LoopEntry
        | Low::IsResuming => None,
        _ => Some(low),
    }
}
