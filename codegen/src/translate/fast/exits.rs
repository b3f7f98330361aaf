//! Guards, and the way over to the generic version and back.

use ajs_abi::RuntimeCall;
use ajs_abi::layout::Object;
use ajs_abi::value::HOLE;
use ajs_frontend::analysis::loops::Loops;
use ajs_frontend::ir::{
    BlockId, Cfg, Check, CheckpointId, Class, Constant, Edge, Field, FrameLayout, Function, Id,
    IndexVec, Inst, Low, Op, Receiver, Rep, StringId, Tag, Terminator, ValueId,
};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};
use foldhash::{HashMap, HashSet};

use super::Translator;
use super::runtime_calls::new_object;
use crate::emit::{Assembler, CachedAccess, Odds};
use crate::stubs::INLINE_ENTRIES;
use crate::symbols::{Stub, Symbol};
use crate::translate::calls::Call;

#[derive(Default)]
pub struct Exits {
    /// Whether a call can come to one.
    pub exist: bool,
    /// See `translate/reentry.rs`.
    pub is_reentered: bool,
    /// Then the headers of the loops that are to be left now and then, and have no guard for that yet.
    to_interrupt: HashSet<BlockId>,
    /// The block that fills the frame for each checkpoint.
    blocks: HashMap<ValueId, Block>,
    pending: Vec<(ValueId, Block)>,
    /// Where the fast version goes on when the generic one hands back.
    resume: Option<Block>,
}

impl Exits {
    pub fn new(graph: &Function) -> Self {
        let is_resuming = |it: &Inst| it.op == Op::Low(Low::IsResuming);
        let mut pending = match &graph.blocks[Function::ENTRY] {
            entry
                if let Terminator::Branch { otherwise, .. } = &entry.terminator
                    && entry.insts.iter().any(is_resuming) =>
            {
                vec![otherwise.target]
            }
            _ => vec![Function::ENTRY],
        };
        let (mut seen, mut exist) = (IndexVec::filled(graph.blocks.len(), false), false);
        while let Some(id) = pending.pop().filter(|_| !exist) {
            if !std::mem::replace(&mut seen[id], true) {
                let needs_frame = |it: &Inst| match it.op {
                    Op::Low(low) => low.may_leave() || matches!(low, Low::Load(Field::Slot(_))),
                    _ => false,
                };
                exist = graph.blocks[id].insts.iter().any(needs_frame);
                pending.extend(graph.blocks[id].edges().map(|edge| edge.target));
            }
        }
        Self { exist, ..Self::default() }
    }

    /// The two innermost loops of a nest need not count their iterations, if one around them does.
    pub fn reentered(cfg: &Cfg, loops: &Loops) -> Self {
        let headers = cfg.order.iter().filter(|&&block| loops.is_header(block));
        let to_interrupt =
            headers.filter_map(|&header| loops.around(header).take(3).last()).collect();
        Self { exist: true, is_reentered: true, to_interrupt, ..Self::default() }
    }
}

impl Translator<'_, '_, '_> {
    /// An instruction that may leave.
    pub(super) fn guarded(&mut self, low: Low, inst: &Inst) -> Value {
        let (exit, args) = (self.exit(inst.args[0]), self.values(&inst.args[1..]));
        let header =
            self.loops.around(self.block).next().filter(|_| !self.graph.blocks[self.block].cold);
        let interrupts = header.is_some_and(|header| self.exits.to_interrupt.remove(&header));
        self.asm.failing_to(exit, |asm| {
            if interrupts {
                fail_now_and_then(asm);
            }
            if asm.unit.fails_guards {
                fail_at_random(asm);
            }
            match low {
                Low::Guard { check, .. } => guard(asm, check, &args),
                Low::GetProperty(receiver, name) => {
                    get_property(asm, receiver, name, args[0], inst)
                }
                Low::SetProperty(name) => set_property(asm, name, [args[0], args[1]], inst),
                _ => unreachable!("{low:?} does not leave"),
            }
        })
    }

    pub(super) fn always_leaves(&self, inst: &Inst) -> bool {
        matches!(inst.op, Op::Low(Low::Guard { check: Check::Holds(wanted), .. })
            if self.constant(inst.args[2]) == Some(Constant::Boolean(!wanted)))
    }

    pub(super) fn exit(&mut self, checkpoint: ValueId) -> Block {
        *self.exits.blocks.entry(checkpoint).or_insert_with(|| {
            let block = self.asm.block(Odds::Rare);
            self.exits.pending.push((checkpoint, block));
            block
        })
    }

    /// A call takes the one edge, and the generic version's hand-back the other. So no parameter
    /// needs to outlive a visit there.
    pub(super) fn enter_or_resume(&mut self, resume: &Edge, enter: &Edge) {
        if self.exits.is_reentered {
            let is_resuming = self.asm.load_field(Field::Slot(FrameLayout::RESUME), &[]);
            return self.branch(is_resuming, [resume, enter]);
        }
        self.follow(enter);
        if self.exits.exist {
            let block = *self.exits.resume.insert(self.asm.block(Odds::Rare));
            self.asm.enter(block);
            self.follow(resume);
        }
    }

    /// Ends the function.
    pub(super) fn finish(&mut self, result: Value) {
        if self.exits.is_reentered {
            let zero = self.asm.bits(0);
            self.asm.store_field(Field::Slot(FrameLayout::RESUME), &[], zero);
        }
        self.asm.ins().return_(&[result]);
    }

    pub(super) fn finish_exits(&mut self) {
        if self.exits.pending.is_empty() {
            return;
        }
        let over = self.asm.block(Odds::Rare);
        while let Some((checkpoint, block)) = self.exits.pending.pop() {
            self.asm.enter(block);
            let inst = self.definitions[checkpoint].expect("an instruction makes each checkpoint");
            if let Op::Low(Low::Checkpoint(id)) = inst.op {
                let next = self.fill_frame(id, &inst.args).map_or(over, |more| self.exit(more));
                self.asm.jump(next, &[]);
            } else {
                let (is_resuming, usual) = (self.value(inst.args[0]), self.exit(inst.args[1]));
                self.asm.branch(is_resuming, over, usual);
            }
        }
        self.asm.enter(over);
        let frame = self.asm.frame();
        let result = self.asm.call(Symbol::Rest(self.id()), &[frame]);
        if let Some(resume) = self.exits.resume {
            let goes_on = self.asm.load_field(Field::Slot(FrameLayout::RESUME), &[]);
            self.asm.leave_if(goes_on, resume);
        }
        self.asm.ins().return_(&[result]);
    }

    /// Gives the checkpoint that has the other values.
    fn fill_frame(&mut self, id: CheckpointId, args: &[ValueId]) -> Option<ValueId> {
        let checkpoint = &self.version.checkpoints[id];
        let mut made = HashMap::default();
        for (&slot, &value) in checkpoint.slots.iter().zip(args) {
            let frame = self.asm.frame();
            match self.definitions[value] {
                Some(inst @ &Inst { op: Op::Low(Low::Deferred { identity, .. }), .. }) => {
                    let object = *made.entry(identity).or_insert_with(|| self.materialize(inst));
                    self.asm.store(object, frame, 8 * slot.index());
                }
                _ => self.save(value, frame, 8 * slot.index()),
            }
        }
        if checkpoint.resume.is_some() {
            let number = self.asm.bits(id.index() as u64 + 1);
            self.asm.store_field(Field::Slot(FrameLayout::RESUME), &[], number);
        }
        args.get(checkpoint.slots.len()).copied()
    }

    fn materialize(&mut self, deferred: &Inst) -> Value {
        let (shape, fields) = (self.value(deferred.args[0]), &deferred.args[1..]);
        let object = new_object(self.asm, shape, fields.len(), deferred.position);
        for (slot, &field) in fields.iter().enumerate() {
            self.save(field, object, size_of::<Object>() + 8 * slot);
        }
        self.asm.with_tag(Tag::Object, object)
    }

    fn save(&mut self, id: ValueId, base: Value, offset: usize) {
        let (value, rep) = match self.definitions[id].map(|inst| inst.op) {
            Some(Op::Const(constant)) => (self.asm.constant(constant, Rep::Tagged), Rep::Tagged),
            _ => (self.value(id), self.graph.rep(id)),
        };
        let float = match rep {
            Rep::Float => value,
            Rep::Int => self.asm.ins().fcvt_from_sint(types::F64, value),
            _ => {
                let tagged = self.asm.boxed(value, rep);
                return self.asm.store(tagged, base, offset);
            }
        };
        let address = self.asm.offset(base, offset);
        self.asm.call_void(Symbol::Stub(Stub::StoreNumber), &[address, float]);
    }
}

fn guard(asm: &mut Assembler<'_, '_>, check: Check, args: &[Value]) -> Value {
    let subject = args[0];
    match check {
        Check::Holds(true) => asm.guard(args[1]),
        Check::Holds(false) => asm.leave_if(args[1], asm.failure()),
        Check::Immediate { is_signed: false } => asm.guard_seldom_negative(subject),
        Check::Immediate { is_signed: true } => {
            let fits = asm.is(Class::Immediate, subject);
            asm.guard(fits);
        }
        Check::Number => return asm.guarded_float(subject),
        Check::Boolean => return asm.guarded_boolean(subject),
        Check::Tag(tag) => return asm.guarded_address(tag, subject),
        Check::Product => return asm.guarded_product(subject, args[1]),
    }
    subject
}

/// Fails when the low 16 bits of its count are 0 or a power of two: soon, and then seldom.
fn fail_now_and_then(asm: &mut Assembler<'_, '_>) {
    let counter = asm.unit.new_inline_cache();
    let before = asm.load_data(counter);
    let count = asm.add(before, 1);
    asm.store_data(count, counter);
    let shared_bits = asm.ins().band(before, count);
    let low_bits = asm.ins().band_imm_u(shared_bits, 0xFFFF);
    asm.guard(low_bits);
}

/// For tests: about one guard in eight fails, whatever it checks.
fn fail_at_random(asm: &mut Assembler<'_, '_>) {
    let state = asm.load_data(asm.unit.random_state);
    let product = asm.ins().imul_imm_s(state, 6_364_136_223_846_793_005);
    let next = asm.add(product, 1_442_695_040_888_963_407);
    asm.store_data(next, asm.unit.random_state);
    let top_bits = asm.ins().ushr_imm_u(next, 61);
    asm.guard(top_bits);
}

fn get_property(
    asm: &mut Assembler<'_, '_>,
    receiver: Receiver,
    name: StringId,
    object: Value,
    inst: &Inst,
) -> Value {
    let cache = asm.new_inline_cache();
    let (cache, own_cache) = (asm.address_of_cache(cache), Some(cache));
    let cached = |asm: &mut Assembler<'_, '_>| match receiver {
        Receiver::Object => {
            asm.access_cached(CachedAccess { cache, object, value: None }, 0..INLINE_ENTRIES)
        }
        Receiver::String => asm.cached_of_strings(cache),
        Receiver::TypedArray => asm.cached_typed_length(cache, object),
    };
    asm.or_else(Odds::Rare, cached, |asm| {
        let tag = if receiver == Receiver::String { Tag::String } else { Tag::Object };
        let boxed =
            vec![asm.with_tag(tag, object), asm.constant(Constant::String(name), Rep::Tagged)];
        let call = Call {
            call: RuntimeCall::TryGetProp,
            cache: own_cache,
            boxed,
            position: inst.position,
        };
        let found = call.through_stub(asm);
        let is_plain = asm.compare(IntCC::NotEqual, found, HOLE);
        asm.guard(is_plain);
        found
    })
}

fn set_property(
    asm: &mut Assembler<'_, '_>,
    name: StringId,
    [object, value]: [Value; 2],
    inst: &Inst,
) -> Value {
    let cache = asm.new_inline_cache();
    let (cache, own_cache) = (asm.address_of_cache(cache), Some(cache));
    let access = CachedAccess { cache, object, value: Some(value) };
    let cached = |asm: &mut Assembler<'_, '_>| asm.access_cached(access, 0..INLINE_ENTRIES);
    asm.or_else(Odds::Rare, cached, |asm| {
        let name = asm.constant(Constant::String(name), Rep::Tagged);
        let boxed = vec![asm.with_tag(Tag::Object, object), name, value];
        let call = Call {
            call: RuntimeCall::TrySetProp,
            cache: own_cache,
            boxed,
            position: inst.position,
        };
        let was_plain = call.through_stub(asm);
        let is_done = asm.is_true(was_plain);
        asm.guard(is_done);
        was_plain
    })
}
