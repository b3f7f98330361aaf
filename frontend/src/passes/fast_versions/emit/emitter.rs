//! Values, blocks, memory and guards.

use std::collections::BTreeSet;

use ajs_abi::{Effect, RuntimeCall};
use foldhash::HashMap;

use super::operand::Operand;
use crate::ir::{
    Block, BlockId, Check, Comparison, Constant, Edge, Field, Findings, FuncId, Function, IndexVec,
    Inst, IntOp, Low, Op, PositionId, Rep, SpeculatedType, Terminator, Type, ValueId,
};

/// Whether a block is expected to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Odds {
    Even,
    Rare,
}

/// Where a guard goes when it fails.
#[derive(Clone, Copy)]
pub enum Failure {
    /// To the generic version, through this checkpoint.
    Leave(ValueId),
    /// To a block that does the operation another way.
    Branch(BlockId),
}

/// An object of a static shape that was made after the checkpoint, in the block at hand. Nothing
/// else can see it, and the generic version would make another, so changing it is no effect.
#[derive(Clone, Copy)]
pub struct Fresh {
    pub tagged: ValueId,
    pub address: ValueId,
    pub shape: u32,
}

pub struct Emitter<'a> {
    pub(super) singletons: &'a BTreeSet<FuncId>,
    pub graph: Function,
    pub current: BlockId,
    pub position: PositionId,
    pub handler: Option<BlockId>,
    pub failure: Option<Failure>,
    /// Whether something has been done that must not be done again.
    pub has_effect: bool,
    pub fresh: Vec<Fresh>,
    /// The list literals made since the checkpoint, which still have these elements.
    pub fresh_lists: Vec<(ValueId, Vec<Operand>)>,
    /// What guards on this path have made of their subjects, during the present operation.
    pub(super) refinements: Vec<(ValueId, Operand)>,
    /// For a refined value, the one that it was at first.
    pub(super) roots: HashMap<ValueId, ValueId>,
    /// For a double, the integer and the positive constant that it is the quotient of.
    pub ratios: HashMap<ValueId, (Operand, i64)>,
    /// Each value's operation and last operand.
    definitions: IndexVec<ValueId, Option<(Op, Option<ValueId>)>>,
    constants: HashMap<(Constant, Rep), ValueId>,
}

impl<'a> Emitter<'a> {
    pub fn new(generic: &Function, singletons: &'a BTreeSet<FuncId>) -> Self {
        let mut graph = Function {
            blocks: IndexVec::default(),
            value_count: 0,
            findings: Findings::default(),
            ..*generic
        };
        Self {
            singletons,
            current: graph.blocks.push(Block::default()),
            graph,
            position: generic.position,
            handler: None,
            failure: None,
            has_effect: false,
            fresh: Vec::new(),
            fresh_lists: Vec::new(),
            refinements: Vec::new(),
            roots: HashMap::default(),
            ratios: HashMap::default(),
            definitions: IndexVec::default(),
            constants: HashMap::default(),
        }
    }

    fn new_value(&mut self, rep: Rep, definition: Option<(Op, Option<ValueId>)>) -> ValueId {
        self.graph.findings.reps.push(rep);
        self.definitions.push(definition);
        self.graph.new_value()
    }

    pub fn param(&mut self, block: BlockId, rep: Rep) -> ValueId {
        let param = self.new_value(rep, None);
        self.graph.blocks[block].params.push(param);
        param
    }

    pub fn emit(&mut self, op: Op, args: &[ValueId], rep: Rep) -> ValueId {
        let effect = match op {
            Op::Runtime(call) | Op::Low(Low::Table(call)) => call.row().effect,
            Op::CallDirect(_) => Effect::Anything,
            Op::Low(Low::Store(_))
                if self.fresh(args[0]).is_some_and(|it| it.address == args[0]) =>
            {
                Effect::Pure
            }
            Op::Low(Low::Store(_) | Low::SetProperty(_)) => Effect::Writes,
            _ => Effect::Pure,
        };
        self.has_effect |= matches!(effect, Effect::Writes | Effect::Anything);
        let result = self.new_value(rep, Some((op, args.last().copied())));
        let block = &mut self.graph.blocks[self.current];
        block.insts.push(Inst { result, op, args: args.to_vec(), position: self.position });
        if effect == Effect::Anything {
            block.catch = self.handler.map(Edge::from);
        }
        result
    }

    pub fn low(&mut self, low: Low, args: &[ValueId], rep: Rep) -> ValueId {
        self.emit(Op::Low(low), args, rep)
    }

    /// The operation that gives the value, and its last operand.
    pub fn definition(&self, value: ValueId) -> Option<(Low, Option<ValueId>)> {
        match self.definitions[value]? {
            (Op::Low(low), operand) => Some((low, operand)),
            _ => None,
        }
    }

    pub fn constant_in(&mut self, constant: Constant, rep: Rep) -> ValueId {
        if let Some(&value) = self.constants.get(&(constant, rep)) {
            return value;
        }
        let here = std::mem::replace(&mut self.current, Function::ENTRY);
        let value = self.emit(Op::Const(constant), &[], rep);
        self.current = here;
        *self.constants.entry((constant, rep)).or_insert(value)
    }

    pub fn constant(&mut self, constant: Constant) -> Operand {
        let ty = Type::of_constant(constant);
        let speculated = SpeculatedType::allowed_by(ty);
        let rep = Rep::choose(ty, speculated | SpeculatedType::FLOAT);
        let operand = Operand::new(self.constant_in(constant, rep), rep, ty);
        Operand { constant: Some(constant), speculated, ..operand }
    }

    pub fn undefined(&mut self) -> Operand {
        self.constant(Constant::Undefined)
    }

    pub fn truth(&mut self, truth: bool) -> Operand {
        self.constant(Constant::Boolean(truth))
    }

    /// It must be exact as a double.
    pub fn integer(&mut self, integer: i64) -> ValueId {
        self.constant(Constant::number(integer as f64)).value
    }

    pub fn int_op(&mut self, op: IntOp, a: ValueId, b: ValueId) -> ValueId {
        self.low(Low::Int(op), &[a, b], Rep::Int)
    }

    pub fn int_op_by(&mut self, op: IntOp, a: ValueId, constant: i64) -> ValueId {
        let b = self.integer(constant);
        self.int_op(op, a, b)
    }

    pub fn compare(&mut self, how: Comparison, a: ValueId, b: ValueId) -> ValueId {
        self.low(Low::Compare(how), &[a, b], Rep::Bool)
    }

    pub fn compare_to(&mut self, how: Comparison, a: ValueId, constant: i64) -> ValueId {
        let b = self.integer(constant);
        self.compare(how, a, b)
    }

    pub fn is_constant(&mut self, tagged: ValueId, constant: Constant) -> ValueId {
        let other = self.constant_in(constant, Rep::Tagged);
        self.compare(Comparison::Equal, tagged, other)
    }

    pub fn is_not_zero(&mut self, word: ValueId) -> ValueId {
        let is_zero = self.compare_to(Comparison::Equal, word, 0);
        self.not(is_zero)
    }

    pub fn not(&mut self, condition: ValueId) -> ValueId {
        match self.unnegated(condition) {
            (plain, false) => plain,
            _ => self.low(Low::Not, &[condition], Rep::Bool),
        }
    }

    /// A condition that is no [`Low::Not`], and what it is when this one is true.
    fn unnegated(&self, condition: ValueId) -> (ValueId, bool) {
        match self.definition(condition) {
            Some((Low::Not, Some(plain))) => (plain, false),
            _ => (condition, true),
        }
    }

    pub fn load(&mut self, field: Field, place: &[ValueId]) -> ValueId {
        self.low(Low::Load(field), place, field.rep())
    }

    pub fn store(&mut self, field: Field, place: &[ValueId], value: ValueId) {
        self.low(Low::Store(field), &[place, &[value]].concat(), Rep::Nothing);
    }

    pub fn fresh(&self, value: ValueId) -> Option<Fresh> {
        self.fresh.iter().copied().find(|it| it.tagged == value || it.address == value)
    }

    pub fn fresh_list(&self, value: ValueId) -> Option<Vec<Operand>> {
        self.fresh_lists.iter().find(|it| it.0 == value).map(|it| it.1.clone())
    }

    pub fn set_shape(&mut self, object: ValueId, shape: u32) {
        let id = self.integer(shape.into());
        self.store(Field::Shape, &[object], id);
        self.fresh.iter_mut().filter(|it| it.address == object).for_each(|it| it.shape = shape);
    }

    /// Whether the cell has one of these flags.
    pub fn has_flags(&mut self, field: Field, cell: ValueId, wanted: u8) -> ValueId {
        let flags = self.load(field, &[cell]);
        let found = self.int_op_by(IntOp::And, flags, wanted.into());
        self.is_not_zero(found)
    }

    pub fn pin(&mut self, value: ValueId) -> ValueId {
        self.low(Low::Pin, &[value], self.graph.rep(value))
    }

    pub fn quiet_call(&mut self, call: RuntimeCall, args: &[ValueId]) -> ValueId {
        self.low(Low::Quiet(call), args, Rep::Tagged)
    }

    /// A block that is cold if `odds` say so, or if the current one is.
    pub fn block(&mut self, odds: Odds) -> BlockId {
        let cold = odds == Odds::Rare || self.graph.blocks[self.current].cold;
        self.graph.blocks.push(Block { cold, ..Block::default() })
    }

    pub fn terminate(&mut self, terminator: Terminator) {
        self.graph.blocks[self.current].terminator = terminator;
    }

    pub fn jump(&mut self, target: BlockId, args: &[ValueId]) {
        self.terminate(Terminator::Jump(Edge { target, args: args.to_vec() }));
    }

    pub fn branch(&mut self, condition: ValueId, then: BlockId, otherwise: BlockId) {
        let (condition, truth) = self.unnegated(condition);
        let (then, otherwise) = if truth { (then, otherwise) } else { (otherwise, then) };
        let (then, otherwise) = (then.into(), otherwise.into());
        self.terminate(Terminator::Branch { condition, then, otherwise });
    }

    pub fn leave_if(&mut self, condition: ValueId, target: BlockId) {
        let next = self.block(Odds::Even);
        self.branch(condition, target, next);
        self.current = next;
    }

    pub fn leave_unless(&mut self, condition: ValueId, target: BlockId) {
        let next = self.block(Odds::Even);
        self.branch(condition, next, target);
        self.current = next;
    }

    /// The checkpoint for an operation that has no other way to fail.
    pub fn checkpoint(&self) -> ValueId {
        debug_assert!(!self.has_effect, "a guard follows an effect");
        match self.failure {
            Some(Failure::Leave(checkpoint)) => checkpoint,
            _ => unreachable!("this operation is never only attempted"),
        }
    }

    /// The block that a failed guard goes to, if it does not leave.
    pub(super) fn fallback(&self) -> Option<BlockId> {
        match self.failure {
            Some(Failure::Branch(block)) => Some(block),
            _ => None,
        }
    }

    /// Goes on only if `condition` holds, and gives `subject` as `rep`.
    pub fn guard_as(
        &mut self,
        condition: ValueId,
        subject: ValueId,
        rep: Rep,
        is_sure: bool,
    ) -> ValueId {
        if let Some(fallback) = self.fallback() {
            self.leave_unless(condition, fallback);
            return self.low(Low::Pin, &[subject], rep);
        }
        let (condition, truth) = self.unnegated(condition);
        let guard = Low::Guard { check: Check::Holds(truth), is_sure };
        self.low(guard, &[self.checkpoint(), subject, condition], rep)
    }

    /// A guard for what depends on the values at hand, and not only on their types.
    pub fn guard_on(&mut self, condition: ValueId, subject: ValueId) -> ValueId {
        self.guard_as(condition, subject, self.graph.rep(subject), false)
    }

    /// A guard that no load depends on.
    pub fn guard(&mut self, condition: ValueId) {
        let nothing = self.undefined().value;
        self.guard_on(condition, nothing);
    }

    /// Ends the block by going over to the generic version.
    pub fn leave(&mut self) {
        let never = self.truth(false).value;
        self.guard(never);
    }

    /// Notes that `subject` is `refined` from here on.
    pub fn refine(&mut self, subject: Operand, refined: Operand) -> Operand {
        self.roots.insert(refined.value, self.root(subject.value));
        self.refinements.push((subject.value, refined));
        refined
    }

    pub(super) fn root(&self, value: ValueId) -> ValueId {
        self.roots.get(&value).copied().unwrap_or(value)
    }

    /// The operand with all that the present operation's guards have shown.
    pub fn refined(&self, operand: Operand) -> Operand {
        let follow = |now: Operand, &(subject, refined): &(ValueId, Operand)| {
            if subject == now.value { refined } else { now }
        };
        self.refinements.iter().fold(operand, follow)
    }

    pub fn forget_refinements(&mut self) {
        self.refinements.clear();
    }
}
