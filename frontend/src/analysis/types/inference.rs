//! Whole-program type inference: sparse, optimistic propagation from the main function on.
//!
//! Types flow through values, globals, cells, captures and frame slots, and through the parameters
//! and results of functions. A closure is followed as long as each place that it reaches holds no
//! other function. Once it goes anywhere else, its function *escapes*, and takes any arguments.

use std::collections::VecDeque;

use ajs_abi::RuntimeCall;
use ajs_abi::value::INT_LIMIT;
use foldhash::{HashMap, HashSet};

use super::refinement::pi_result;
use super::transfer::{math_result, outcomes, runtime_call_result};
use crate::analysis::place::Place;
use crate::base::parallel;
use crate::ir::{
    BlockId, Constant, Edge, FIXED_PARAMS, FuncId, Function, IndexVec, Inst, Op, Program, Range,
    Terminator, Type, ValueId,
};

/// Fills in each function's types. Code that cannot run is left with [`Type::NEVER`].
pub fn infer(program: &mut Program) {
    let states = parallel::map(program.functions.values(), program.value_count(), State::new)
        .into_iter()
        .collect();
    let mut solver = Solver {
        program,
        states,
        places: HashMap::default(),
        known_calls: HashSet::default(),
        queue: VecDeque::new(),
    };
    solver.register_readers();
    solver.escape(Program::MAIN);
    // One function at a time, so that its tables stay in the processor's cache.
    while let Some(id) = solver.queue.pop_front() {
        while let Some(step) = solver.states[id].pending.pop_front() {
            solver.run(id, step);
        }
        solver.states[id].is_waiting = false;
    }
    let Solver { mut states, places, .. } = solver;
    for id in program.functions.ids() {
        let findings = &mut program.functions[id].findings;
        findings.types = states[id].values.values().map(|value| value.ty).collect();
        findings.result = Some(places.get(&Place::Result(id)).map_or(Type::NEVER, |p| p.0.ty));
        findings.escapes = states[id].escapes;
        let reached = std::mem::take(&mut states[id].reached);
        for (block, reached) in program.functions[id].blocks.values_mut().zip(reached.values()) {
            if !reached {
                block.insts.clear();
                (block.terminator, block.catch) = (Terminator::Unreachable, None);
            }
        }
    }
}

/// An instruction of a block, or with `index` past the last, its edges and terminator.
#[derive(Clone, Copy)]
struct Step {
    block: BlockId,
    index: usize,
}

#[derive(Clone, Copy)]
struct LatticeValue {
    ty: Type,
    changes: u8,
}

impl LatticeValue {
    const START: Self = Self { ty: Type::NEVER, changes: 0 };
    /// After this many changes, a range that grows jumps to the next limit that matters.
    const WIDENING_DELAY: u8 = 3;

    fn widened(self, grown: Type) -> Type {
        const LIMITS: [i64; 6] = [
            0,
            i32::MAX as i64,
            u32::MAX as i64,
            INT_LIMIT / 2,
            Range::SAFE.high,
            Range::EXACT.high,
        ];
        let (Some(old), Some(new), Self::WIDENING_DELAY..) =
            (self.ty.integers(), grown.integers(), self.changes)
        else {
            return grown;
        };
        let above = |end: i64| LIMITS.into_iter().find(|&limit| limit >= end).unwrap_or(end);
        let low = match new.low {
            low if low == old.low || low == -1 => low,
            low if (Range::INT32.low..0).contains(&low) => Range::INT32.low,
            low => -above(-low),
        };
        let high = if new.high == old.high { new.high } else { above(new.high) };
        grown.with_integers(Some(Range::new(low, high)))
    }
}

struct State {
    values: IndexVec<ValueId, LatticeValue>,
    users: IndexVec<ValueId, Vec<Step>>,
    constants: IndexVec<ValueId, Option<Constant>>,
    /// A variable's hole is seen only by the loads that test for it.
    tested_for_hole: IndexVec<ValueId, bool>,
    reached: IndexVec<BlockId, bool>,
    queued: IndexVec<BlockId, Vec<bool>>,
    pending: VecDeque<Step>,
    /// It is in the solver's queue, or has its turn.
    is_waiting: bool,
    takes_rest: bool,
    escapes: bool,
}

impl State {
    fn new(function: &Function) -> Self {
        let mut users = IndexVec::<ValueId, Vec<Step>>::filled(function.value_count, Vec::new());
        let mut tested_for_hole = IndexVec::filled(function.value_count, false);
        let constants = function.constants();
        for (id, block) in function.blocks.iter() {
            for (index, inst) in block.insts.iter().enumerate() {
                inst.args.iter().for_each(|&arg| users[arg].push(Step { block: id, index }));
                let tests = match inst.op {
                    Op::Runtime(RuntimeCall::CheckInitialized) => true,
                    Op::Runtime(RuntimeCall::HasType) => match constants[inst.args[1]] {
                        Some(Constant::Number(bits)) => {
                            Type::of_mask(f64::from_bits(bits) as u32).may_be(Type::HOLE)
                        }
                        _ => true,
                    },
                    _ => false,
                };
                if tests {
                    tested_for_hole[inst.args[0]] = true;
                }
            }
            let args = block.edges().flat_map(|edge| edge.args.iter().copied());
            for value in args.chain(block.terminator.operand()) {
                users[value].push(Step { block: id, index: block.insts.len() });
            }
        }
        Self {
            values: IndexVec::filled(function.value_count, LatticeValue::START),
            users,
            constants,
            tested_for_hole,
            reached: IndexVec::filled(function.blocks.len(), false),
            queued: function.blocks.values().map(|b| vec![false; b.insts.len() + 1]).collect(),
            pending: VecDeque::new(),
            is_waiting: false,
            takes_rest: function.takes_rest(),
            escapes: false,
        }
    }

    fn enqueue(&mut self, id: FuncId, step: Step, queue: &mut VecDeque<FuncId>) {
        if self.reached[step.block]
            && !std::mem::replace(&mut self.queued[step.block][step.index], true)
        {
            self.pending.push_back(step);
            if !std::mem::replace(&mut self.is_waiting, true) {
                queue.push_back(id);
            }
        }
    }
}

struct Solver<'a> {
    program: &'a Program,
    states: IndexVec<FuncId, State>,
    /// Each with the steps that read it.
    places: HashMap<Place, (LatticeValue, Vec<(FuncId, Step)>)>,
    /// The calls that are among the readers of their callee's result.
    known_calls: HashSet<(FuncId, ValueId)>,
    queue: VecDeque<FuncId>,
}

impl Solver<'_> {
    fn register_readers(&mut self) {
        for (id, function) in self.program.functions.iter() {
            for (block, contents) in function.blocks.iter() {
                for (index, inst) in contents.insts.iter().enumerate() {
                    if let Some(place) = Place::read_by(inst.op) {
                        self.place(place).1.push((id, Step { block, index }));
                    }
                }
            }
        }
    }

    fn place(&mut self, place: Place) -> &mut (LatticeValue, Vec<(FuncId, Step)>) {
        self.places.entry(place).or_insert((LatticeValue::START, Vec::new()))
    }

    fn ty(&self, id: FuncId, value: ValueId) -> Type {
        self.states[id].values[value].ty
    }

    fn reach(&mut self, id: FuncId, block: BlockId) {
        let state = &mut self.states[id];
        if !std::mem::replace(&mut state.reached[block], true) {
            for index in 0..state.queued[block].len() {
                state.enqueue(id, Step { block, index }, &mut self.queue);
            }
        }
    }

    /// The new state of something that is given `ty`, if that changes it.
    fn grown(&mut self, old: LatticeValue, ty: Type, widen: bool) -> Option<LatticeValue> {
        let union = old.ty.union(ty);
        if union.closure().is_none() {
            self.lose(old.ty);
            self.lose(ty);
        }
        let ty = if widen { old.widened(union) } else { union };
        (union != old.ty).then_some(LatticeValue { ty, changes: old.changes.saturating_add(1) })
    }

    fn grow_value(&mut self, id: FuncId, value: ValueId, ty: Type, widen: bool) {
        let Some(mut new) = self.grown(self.states[id].values[value], ty, widen) else { return };
        let state = &mut self.states[id];
        // Losing a closure may have grown this very value.
        new.ty = new.ty.union(state.values[value].ty);
        state.values[value] = new;
        for index in 0..state.users[value].len() {
            state.enqueue(id, state.users[value][index], &mut self.queue);
        }
    }

    fn grow_place(&mut self, place: Place, ty: Type) {
        let old = self.place(place).0;
        let Some(new) = self.grown(old, ty, true) else { return };
        self.place(place).0 = new;
        for &(id, step) in &self.places[&place].1 {
            self.states[id].enqueue(id, step, &mut self.queue);
        }
    }

    /// A value of this type goes where it is not followed.
    fn lose(&mut self, ty: Type) {
        if let Some(function) = ty.closure() {
            self.escape(function);
        }
    }

    fn escape(&mut self, id: FuncId) {
        if std::mem::replace(&mut self.states[id].escapes, true) {
            return;
        }
        let function = &self.program.functions[id];
        let mut args = vec![Type::ANY; function.params().len()];
        args[0] = Type::closure_of(id);
        args[2] = Type::OBJECT.union(Type::UNDEFINED);
        self.enter(id, &args);
        // Its results are now lost as well.
        for (block, contents) in function.blocks.iter() {
            self.states[id].enqueue(
                id,
                Step { block, index: contents.insts.len() },
                &mut self.queue,
            );
        }
    }

    fn enter(&mut self, id: FuncId, args: &[Type]) {
        self.reach(id, Function::ENTRY);
        for (index, &param) in self.program.functions[id].params().iter().enumerate() {
            self.grow_value(id, param, args.get(index).copied().unwrap_or(Type::UNDEFINED), true);
        }
    }

    fn run(&mut self, id: FuncId, step: Step) {
        self.states[id].queued[step.block][step.index] = false;
        let block = &self.program.functions[id].blocks[step.block];
        if let Some(inst) = block.insts.get(step.index) {
            let args: Vec<Type> = inst.args.iter().map(|&arg| self.ty(id, arg)).collect();
            if !args.iter().any(|arg| arg.is_never()) {
                let ty = self.result(id, step, inst, &args);
                self.grow_value(id, inst.result, ty, false);
            }
            return;
        }
        block.catch.iter().for_each(|edge| self.follow(id, edge));
        match &block.terminator {
            Terminator::Jump(edge) => self.follow(id, edge),
            Terminator::Branch { condition, then, otherwise } => {
                let condition = self.ty(id, *condition);
                for (edge, cases) in [(then, condition.truthy()), (otherwise, condition.falsy())] {
                    if !cases.is_never() {
                        self.follow(id, edge);
                    }
                }
            }
            Terminator::Return(value, _) => {
                self.grow_place(Place::Result(id), self.ty(id, *value));
                if self.states[id].escapes {
                    self.lose(self.ty(id, *value));
                }
            }
            Terminator::Throw(value, _) => self.lose(self.ty(id, *value)),
            Terminator::Unreachable => {}
        }
    }

    fn follow(&mut self, id: FuncId, edge: &Edge) {
        self.reach(id, edge.target);
        let params = &self.program.functions[id].blocks[edge.target].params;
        for (&param, &arg) in params.iter().zip(&edge.args) {
            self.grow_value(id, param, self.ty(id, arg), true);
        }
    }

    fn result(&mut self, id: FuncId, step: Step, inst: &Inst, args: &[Type]) -> Type {
        if let (Some(place), Some(&value)) = (Place::written_by(inst.op), args.last()) {
            self.grow_place(place, value);
        }
        match inst.op {
            Op::Const(constant) => Type::of_constant(constant),
            Op::LoadGlobal(_) | Op::LoadCell(_) if self.states[id].tested_for_hole[inst.result] => {
                self.read(inst.op).union(Type::HOLE)
            }
            Op::LoadGlobal(_) | Op::LoadCell(_) => self.read(inst.op).without(Type::HOLE),
            Op::LoadFrame(..) => self.read(inst.op).union(Type::integers_in(Range::single(0))),
            Op::Capture(..) => self.read(inst.op),
            Op::CallDirect(callee) => {
                self.enter(callee, args);
                self.read(inst.op)
            }
            Op::Closure(function) => {
                for (index, &capture) in args.iter().enumerate() {
                    self.grow_place(Place::Capture(function, index as u32), capture);
                }
                Type::closure_of(function)
            }
            Op::NewCell(_) => Type::OTHER_OBJECT,
            Op::RestArguments(_) => Type::LIST,
            Op::IsClosure(function) => {
                let wanted = Type::closure_of(function);
                outcomes(args[0].intersection(wanted), args[0].without(wanted))
            }
            Op::ListsArePlain | Op::MathIsIntact(_) => Type::BOOLEAN,
            Op::IsPlainList => outcomes(args[0].intersection(Type::LIST), args[0]),
            Op::Math(function) => math_result(function, args),
            Op::Pi { test, holds } => pi_result(test, holds, args[0], args[args.len() - 1]),
            Op::Runtime(call) => self.runtime_call(id, step, inst, call, args),
            Op::LoadLocal(_) | Op::Low(_) => Type::UNKNOWN,
            Op::StoreLocal(_)
            | Op::StoreGlobal(_)
            | Op::StoreCell(_)
            | Op::StoreFrame(..)
            | Op::Name(_) => Type::UNDEFINED,
        }
    }

    fn read(&mut self, op: Op) -> Type {
        Place::read_by(op).map_or(Type::UNKNOWN, |place| self.place(place).0.ty)
    }

    fn runtime_call(
        &mut self,
        id: FuncId,
        step: Step,
        inst: &Inst,
        call: RuntimeCall,
        args: &[Type],
    ) -> Type {
        use RuntimeCall::*;
        match (call, args.first().and_then(|first| first.closure())) {
            (Call, Some(callee)) if !self.states[callee].takes_rest => {
                let mut passed = args.to_vec();
                passed[..FIXED_PARAMS].copy_from_slice(&[
                    Type::closure_of(callee),
                    args[1],
                    Type::UNDEFINED,
                ]);
                self.enter(callee, &passed);
                let first_time = self.known_calls.insert((id, inst.result));
                let (result, readers) = self.place(Place::Result(callee));
                if first_time {
                    readers.push((id, step));
                }
                return result.ty;
            }
            // Nothing that reaches it so far can be called.
            (Call, None) if !args[0].may_be(Type::FUNCTION) => return Type::NEVER,
            (StrictEqual | Not | ToBoolean | HasType | TypeOf | CheckInitialized, _) => {}
            _ => args.iter().for_each(|&arg| self.lose(arg)),
        }
        if call == GetProp
            && args[0].without(Type::NULLISH).is(Type::LIST.union(Type::STRING))
            && let Some(Constant::String(name)) = self.states[id].constants[inst.args[1]]
            && self.program.strings.is(name, "length")
        {
            return Type::integers_in(Range::UINT32);
        }
        runtime_call_result(call, args)
    }
}
