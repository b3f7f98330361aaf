//! The ways into a loop: from the code before it, and from the generic version.
//!
//! The generic version hands back at the function's entry. From there the way leads through the
//! preheader and the header of each loop around the one where it stopped, reading the frame. So
//! every loop keeps one entry, and what is hoisted out of it is computed on either way.

use super::super::emit::{Odds, Operand, merged_rep};
use super::{Arrival, Header, Walk};
use crate::ir::{
    Block, BlockId, Checkpoint, Comparison, Edge, Field, FrameLayout, Id, Low, Rep, ResumePoint,
    SpeculatedType, Type, ValueId,
};

impl Walk<'_> {
    /// Sends the way back from the generic version on to the loops right inside `parent`.
    pub fn dispatch_if(&mut self, is_resuming: ValueId, parent: Option<BlockId>) {
        let dispatch = self.e.block(Odds::Rare);
        self.e.leave_if(is_resuming, dispatch);
        let here = std::mem::replace(&mut self.e.current, dispatch);
        let children = self.nest.children(parent).to_vec();
        self.dispatch(&children);
        self.e.current = here;
    }

    fn dispatch(&mut self, headers: &[BlockId]) {
        let (earlier, later) = headers.split_at(headers.len() / 2);
        if earlier.is_empty() {
            self.resumptions.insert(later[0], self.e.current);
            return;
        }
        let (is_earlier, other) =
            (self.resumes(Comparison::Below, later[0]), self.e.block(Odds::Rare));
        self.e.leave_unless(is_earlier, other);
        self.dispatch(earlier);
        self.e.current = other;
        self.dispatch(later);
    }

    /// Compares the place where the generic version stopped with this header.
    fn resumes(&mut self, how: Comparison, header: BlockId) -> ValueId {
        let target = self.e.load(Field::Slot(FrameLayout::RESUME), &[]);
        let number = self.nest.checkpoint(header).map_or(0, |id| id.index() + 1);
        self.e.compare_to(how, target, number as i64)
    }

    pub fn enter_loop(&mut self, header: BlockId) {
        let mut arrivals = std::mem::take(&mut self.arrivals[header]);
        let resumed = self.resume(header, &arrivals);
        arrivals.extend(resumed);
        self.merge(header, &arrivals);
        let is_resuming = (!self.nest.children(Some(header)).is_empty()).then(|| {
            let preheader = self.e.current;
            for (index, arrival) in arrivals.iter().enumerate() {
                self.e.current = arrival.from;
                let goes_deeper = self.e.truth(index + 1 == arrivals.len()).value;
                self.e.pass(goes_deeper);
            }
            self.e.current = preheader;
            self.e.param(preheader, Rep::Bool)
        });
        self.open(header, is_resuming);
    }

    /// The edges from the frame: one to this header, and last one to the loops inside, if it has
    /// any. Their values take the forms of those on the `usual` edges.
    fn resume(&mut self, header: BlockId, usual: &[Arrival]) -> Vec<Arrival> {
        let inputs = self.inputs(header);
        let rep = |index: usize| {
            merged_rep(&usual.iter().map(|arrival| arrival.operands[index]).collect::<Vec<_>>())
        };
        self.e.current = self.resumptions[&header];
        let untouched = self.checkpoints.push(Checkpoint::default());
        let untouched = self.checkpoint(untouched, &[], None);
        self.set_checkpoint(Some(untouched));
        let invariants = self.liveness.live_in(header).len();
        let mut operands: Vec<Operand> =
            (0..invariants).map(|index| self.reload(header, inputs[index], rep(index))).collect();
        let deeper = (!self.nest.children(Some(header)).is_empty()).then(|| {
            let (is_here, from) =
                (self.resumes(Comparison::Equal, header), self.e.block(Odds::Rare));
            self.e.leave_unless(is_here, from);
            let dummies = (invariants..inputs.len()).map(|index| self.dummy(rep(index)));
            let operands = operands.iter().copied().chain(dummies).collect();
            Arrival { from, operands, checkpoint: None, fresh_lists: Vec::new() }
        });
        let params = invariants..inputs.len();
        operands.extend(params.map(|index| self.reload(header, inputs[index], rep(index))));
        self.clear_slots(&inputs[invariants..]);
        let here =
            Arrival { from: self.e.current, operands, checkpoint: None, fresh_lists: Vec::new() };
        [here].into_iter().chain(deeper).collect()
    }

    fn reload(&mut self, header: BlockId, value: ValueId, rep: Rep) -> Operand {
        if let Some(outer) = self.nest.parent(header)
            && let Ok(index) = self.liveness.live_in(outer).binary_search(&value)
        {
            return self.headers[&outer].invariants[index];
        }
        let Some(slot) = self.frame.slots[value] else { return self.dummy(rep) };
        let loaded = Operand::tagged(self.e.load(Field::Slot(slot), &[]));
        let reloaded = self.e.guarded_as(self.described(value, loaded), rep);
        self.e.forget_refinements();
        reloaded
    }

    /// It passes every guard that a header puts on its parameters, and widens no type.
    fn dummy(&mut self, rep: Rep) -> Operand {
        Operand::new(self.e.dummy(rep), rep, Type::NEVER)
    }

    /// The frame must not keep a variable's first value alive for as long as the loop runs.
    fn clear_slots(&mut self, params: &[ValueId]) {
        let function = self.source.function;
        let may_be_large =
            |&&it: &&ValueId| function.ty(it).may_be(Type::OBJECT.union(Type::STRING));
        for slot in params.iter().filter(may_be_large).filter_map(|&it| self.frame.slots[it]) {
            let zero = self.e.integer(0);
            self.e.store(Field::Slot(slot), &[], zero);
        }
    }

    /// Ends the preheader, and continues in the header.
    fn open(&mut self, header: BlockId, is_resuming: Option<ValueId>) {
        let (inputs, parent) = (self.inputs(header), self.nest.parent(header));
        let (live_in, params) = inputs.split_at(self.liveness.live_in(header).len());
        let shared = self.checkpoints.push(Checkpoint::default());
        let shared = self.checkpoint(shared, live_in, parent);
        let (block, invariants) =
            (self.e.graph.blocks.push(Block::default()), self.operands_of(live_in));
        // Any value may change in a cycle that has other entries.
        let carried = if self.nest.is_natural(header) { params } else { &inputs };
        self.headers
            .insert(header, Header { block, carried: carried.to_vec(), invariants, shared });

        let id = self.nest.checkpoint(header).expect("it is a hot header");
        self.checkpoints[id].resume = Some(ResumePoint::Before(header, 0));
        let mut entry = self.checkpoint(id, params, Some(header));
        if let Some(is_resuming) = is_resuming {
            entry = self.e.low(Low::UnlessResuming, &[is_resuming, entry], Rep::Nothing);
        }
        self.set_checkpoint(Some(entry));
        let mut args = Vec::new();
        for &value in carried {
            let first = self.operand(value);
            let (rep, ty) = self.carried_form(value, first);
            args.push(self.e.guarded_as(first, rep).value);
            let param = self.e.param(block, rep);
            self.define(value, Operand::new(param, rep, ty));
        }
        self.e.forget_refinements();
        self.e.low(Low::LoopEntry, &[entry], Rep::Nothing);
        args.extend(is_resuming);
        self.e.jump(block, &args);
        self.e.current = block;
        self.set_checkpoint(None);
        if is_resuming.is_some() {
            let is_resuming = self.e.param(block, Rep::Bool);
            self.dispatch_if(is_resuming, Some(header));
        }
    }

    /// A variable that is speculated to be a number stays unboxed, and each edge guards that.
    fn carried_form(&self, value: ValueId, first: Operand) -> (Rep, Type) {
        let function = self.source.function;
        let (proved, speculated) = (function.ty(value), function.speculated_type(value));
        let ty = match speculated {
            SpeculatedType::INT => Type::IMMEDIATE,
            SpeculatedType::FLOAT | SpeculatedType::NUMBER => Type::NUMBER,
            _ => proved,
        };
        let ty =
            if first.ty.may_be(ty) && proved.may_be(ty) { proved.intersection(ty) } else { proved };
        (Rep::choose(ty, speculated), ty)
    }

    pub fn jump_back(&mut self, edge: &Edge) {
        let Header { block, carried, .. } = &self.headers[&edge.target];
        let (block, live_in) = (*block, &carried[..carried.len() - edge.args.len()]);
        let values = [live_in, &edge.args].concat();
        let params = self.e.graph.blocks[block].params.clone();
        let mut args = Vec::new();
        for (&value, &param) in values.iter().zip(&params) {
            let operand = self.operand(value);
            args.push(self.e.guarded_as(operand, self.e.graph.rep(param)).value);
        }
        self.e.forget_refinements();
        args.resize(params.len(), self.e.truth(false).value);
        self.e.jump(block, &args);
    }
}
