//! A thin layer over Cranelift's builder: memory, calls, small branches and guards.

use std::mem::offset_of;

use ajs_abi::shared::Shared;
use ajs_frontend::ir::{Id, PositionId};
use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::{
    Block, BlockArg, ExtFuncData, ExternalName, FuncRef, Function, GlobalValue, GlobalValueData,
    Inst, InstBuilder, InstructionData, MemFlagsData, SigRef, SourceLoc, StackSlot, StackSlotData,
    StackSlotKind, TrapCode, Type, UserExternalName, Value, types,
};
use cranelift_frontend::{FuncInstBuilder, FunctionBuilder};
use cranelift_module::DataId;
use foldhash::HashMap;

use crate::symbols::{Stub, Symbol, Unit};

pub struct Assembler<'f, 'p> {
    pub builder: FunctionBuilder<'f>,
    pub unit: &'f mut Unit<'p>,
    /// Where guards go when they fail.
    failure: Option<Block>,
    frame: Option<Frame>,
    data: GlobalValue,
    kept_data: Option<Value>,
    /// The side of the branch at hand that should come right after it.
    pub follows: Option<Block>,
    references: HashMap<Symbol, FuncRef>,
    /// One area for the arguments of every call that passes them in memory.
    argument_area: Option<StackSlot>,
}

/// An inline cache, by its offset in the program's data.
#[derive(Clone, Copy)]
pub struct Cache(usize);

/// Where the generic version keeps its values.
#[derive(Clone, Copy)]
enum Frame {
    Own(StackSlot),
    At(Value),
}

/// Whether the other side of a small branch is expected to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Odds {
    Even,
    Rare,
}

impl<'f, 'p> Assembler<'f, 'p> {
    /// Also gives the function's parameters. A count or an address of 32 bits is widened.
    pub fn new(mut builder: FunctionBuilder<'f>, unit: &'f mut Unit<'p>) -> (Self, Vec<Value>) {
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        let mut params = builder.block_params(entry).to_vec();
        for param in &mut params {
            if builder.func.dfg.value_type(*param) == types::I32 {
                *param = builder.ins().uextend(types::I64, *param);
            }
        }
        let data = refer_to_data(unit.data, builder.func);
        let references = HashMap::default();
        (
            Self {
                builder,
                unit,
                data,
                failure: None,
                frame: None,
                kept_data: None,
                follows: None,
                references,
                argument_area: None,
            },
            params,
        )
    }

    pub fn finish(mut self) {
        self.builder.seal_all_blocks();
        self.builder.finalize(self.unit.target.builder_settings());
    }

    pub fn ins(&mut self) -> FuncInstBuilder<'_, 'f> {
        self.builder.ins()
    }

    pub fn bits(&mut self, bits: u64) -> Value {
        self.ins().iconst(types::I64, bits as i64)
    }

    pub fn constant_of(&self, value: Value) -> Option<i64> {
        let dfg = &self.builder.func.dfg;
        match dfg.insts[dfg.value_def(value).inst()?] {
            InstructionData::UnaryImm { imm, .. } => Some(imm.bits()),
            _ => None,
        }
    }

    pub fn compare(&mut self, how: IntCC, value: Value, constant: u64) -> Value {
        self.ins().icmp_imm_s(how, value, constant as i64)
    }

    pub fn equals(&mut self, value: Value, constant: u64) -> Value {
        self.compare(IntCC::Equal, value, constant)
    }

    pub fn not(&mut self, condition: Value) -> Value {
        self.opposite_comparison(condition).unwrap_or_else(|| self.ins().bxor_imm_u(condition, 1))
    }

    fn opposite_comparison(&mut self, condition: Value) -> Option<Value> {
        let dfg = &self.builder.func.dfg;
        match dfg.insts[dfg.value_def(condition).inst()?] {
            InstructionData::IntCompare { cond, args: [a, b], .. } => {
                Some(self.ins().icmp(cond.complement(), a, b))
            }
            _ => None,
        }
    }

    pub fn offset(&mut self, address: Value, bytes: usize) -> Value {
        self.add(address, bytes as u64)
    }

    pub fn add(&mut self, value: Value, constant: u64) -> Value {
        match i32::try_from(constant as i64) {
            Ok(0) => value,
            Ok(small) => self.ins().iadd_imm_s(value, i64::from(small)),
            // On x86-64 only a subtraction takes its large constant straight from memory.
            Err(_) => {
                let negated = self.bits(constant.wrapping_neg());
                self.ins().isub(value, negated)
            }
        }
    }

    pub fn narrow(&mut self, to: Type, value: Value) -> Value {
        match self.constant_of(value) {
            _ if self.builder.func.dfg.value_type(value) == to => value,
            Some(constant) => self.ins().iconst(to, constant & ((1 << to.bits()) - 1)),
            None => self.ins().ireduce(to, value),
        }
    }

    pub fn bitcast(&mut self, to: Type, value: Value) -> Value {
        self.ins().bitcast(to, MemFlagsData::new(), value)
    }

    /// `base + index * size`, for a size that is a power of two.
    pub fn index(&mut self, base: Value, index: Value, size: u32) -> Value {
        if let Some(constant) = self.constant_of(index) {
            return self.add(base, (constant as u64).wrapping_mul(size.into()));
        }
        let offset =
            if size == 1 { index } else { self.ins().ishl_imm_u(index, i64::from(size.ilog2())) };
        self.ins().iadd(base, offset)
    }

    pub fn load_as(&mut self, ty: Type, base: Value, offset: usize) -> Value {
        self.ins().load(ty, MemFlagsData::trusted(), base, offset as i32)
    }

    pub fn load(&mut self, base: Value, offset: usize) -> Value {
        self.load_as(types::I64, base, offset)
    }

    pub fn store(&mut self, value: Value, base: Value, offset: usize) {
        self.ins().store(MemFlagsData::trusted(), value, base, offset as i32);
    }

    /// The address of the program's data. Computing it at each use is cheaper than keeping it.
    pub fn data(&mut self) -> Value {
        self.kept_data.unwrap_or_else(|| self.builder.ins().symbol_value(types::I64, self.data))
    }

    /// Computes it once instead, for code that has registers to spare.
    pub fn keep_data(&mut self) {
        self.kept_data = Some(self.data());
    }

    pub fn load_data(&mut self, offset: usize) -> Value {
        let data = self.data();
        self.load(data, offset)
    }

    pub fn store_data(&mut self, value: Value, offset: usize) {
        let data = self.data();
        self.store(value, data, offset);
    }

    pub fn new_inline_cache(&mut self) -> Cache {
        Cache(self.unit.new_inline_cache())
    }

    pub fn address_of_cache(&mut self, cache: Cache) -> Value {
        let data = self.data();
        self.offset(data, cache.0)
    }

    pub fn make_frame(&mut self, slots: usize) {
        let area = StackSlotData::new(StackSlotKind::ExplicitSlot, 8 * slots as u32, 3);
        self.frame = Some(Frame::Own(self.builder.create_sized_stack_slot(area)));
    }

    pub fn use_frame(&mut self, address: Value) {
        self.frame = Some(Frame::At(address));
    }

    /// The address of the frame.
    pub fn frame(&mut self) -> Value {
        match self.frame.expect("code that uses a frame has one") {
            Frame::Own(area) => self.ins().stack_addr(types::I64, area, 0),
            Frame::At(address) => address,
        }
    }

    /// Says where in the source the code that follows comes from.
    pub fn locate(&mut self, position: PositionId) {
        if self.unit.debug_info {
            self.builder.set_srcloc(SourceLoc::new(position.index() as u32));
        }
    }

    /// Copies words to the stack, where they last until the next such call.
    pub fn spill(&mut self, words: &[Value]) -> Value {
        let empty = StackSlotData::new(StackSlotKind::ExplicitSlot, 8, 3);
        let area =
            *self.argument_area.get_or_insert_with(|| self.builder.create_sized_stack_slot(empty));
        let size = &mut self.builder.func.sized_stack_slots[area].size;
        *size = (*size).max(8 * words.len() as u32);
        for (index, &word) in words.iter().enumerate() {
            self.ins().stack_store(types::I64, word, area, 8 * index as i32);
        }
        self.ins().stack_addr(types::I64, area, 0)
    }

    /// The address of read-only words.
    pub fn table(&mut self, words: &[u64]) -> Value {
        let table = self.unit.define_table(words);
        self.address_of_data(table)
    }

    fn reference(&mut self, symbol: Symbol) -> FuncRef {
        *self.references.entry(symbol).or_insert_with(|| {
            let (id, function) = (self.unit.declare(symbol), &mut *self.builder.func);
            let signature = self.unit.declarations.get_function_decl(id).signature.clone();
            let name = external_name(FUNCTIONS, id.as_u32(), function);
            let signature = function.import_signature(signature);
            // The runtime is linked statically, so its functions are near too.
            function.import_function(ExtFuncData {
                name,
                signature,
                colocated: true,
                patchable: false,
            })
        })
    }

    pub fn address_of(&mut self, symbol: Symbol) -> Value {
        let reference = self.reference(symbol);
        self.ins().func_addr(types::I64, reference)
    }

    pub fn address_of_data(&mut self, id: DataId) -> Value {
        let symbol = refer_to_data(id, self.builder.func);
        self.ins().symbol_value(types::I64, symbol)
    }

    pub fn call(&mut self, symbol: Symbol, args: &[Value]) -> Value {
        let call = self.call_void(symbol, args);
        self.builder.inst_results(call)[0]
    }

    pub fn call_void(&mut self, symbol: Symbol, args: &[Value]) -> Inst {
        let reference = self.reference(symbol);
        let args = self.fitted(args, self.builder.func.dfg.ext_funcs[reference].signature);
        self.ins().call(reference, &args)
    }

    /// Calls the code at that address, which is of the same kind as `like`.
    pub fn call_indirect(&mut self, code: Value, like: Symbol, args: &[Value]) -> Value {
        let signature = self.builder.import_signature(self.unit.signature(like));
        let args = self.fitted(args, signature);
        let call = self.ins().call_indirect(signature, code, &args);
        self.builder.inst_results(call)[0]
    }

    /// Narrows the addresses, if the callee takes them so.
    fn fitted(&mut self, args: &[Value], signature: SigRef) -> Vec<Value> {
        let fit = |(index, &arg): (usize, &Value)| {
            self.narrow(self.builder.func.dfg.signatures[signature].params[index].value_type, arg)
        };
        args.iter().enumerate().map(fit).collect()
    }

    /// Arguments and result go through memory, so the call constrains no register.
    pub fn call_stub(&mut self, stub: Stub, args: &[Value]) -> Value {
        let data = self.data();
        for (index, &arg) in args.iter().enumerate() {
            self.store(arg, data, offset_of!(Shared, stub_args) + 8 * index);
        }
        self.call_void(Symbol::Stub(stub), &[]);
        self.load(data, offset_of!(Shared, stub_result))
    }

    /// A block that is cold if `odds` say so, or if the current one is.
    pub fn block(&mut self, odds: Odds) -> Block {
        let block = self.builder.create_block();
        let layout = &self.builder.func.layout;
        if odds == Odds::Rare || self.builder.current_block().is_some_and(|b| layout.is_cold(b)) {
            self.builder.set_cold_block(block);
        }
        block
    }

    pub fn enter(&mut self, block: Block) {
        self.builder.switch_to_block(block);
    }

    pub fn jump(&mut self, target: Block, args: &[Value]) {
        let args: Vec<BlockArg> = args.iter().map(|&arg| arg.into()).collect();
        self.ins().jump(target, &args);
    }

    /// Asks for `then` to come right after the branch, unless `otherwise` is to follow. Cranelift
    /// lays out a branch's second target first.
    pub fn branch(&mut self, condition: Value, then: Block, otherwise: Block) {
        let layout = &self.builder.func.layout;
        let is_settled =
            layout.is_cold(then) || layout.is_cold(otherwise) || self.follows == Some(otherwise);
        match (!is_settled).then(|| self.opposite_comparison(condition)).flatten() {
            Some(opposite) => self.ins().brif(opposite, otherwise, &[], then, &[]),
            None => self.ins().brif(condition, then, &[], otherwise, &[]),
        };
    }

    pub fn leave_if(&mut self, condition: Value, target: Block) {
        let next = self.block(Odds::Even);
        self.ins().brif(condition, target, &[], next, &[]);
        self.enter(next);
    }

    pub fn leave_unless(&mut self, condition: Value, target: Block) {
        let next = self.block(Odds::Even);
        self.branch(condition, next, target);
        self.enter(next);
    }

    pub fn trap(&mut self) {
        self.ins().trap(TrapCode::unwrap_user(1));
    }

    pub fn failure(&self) -> Block {
        self.failure.expect("a guard has somewhere to go")
    }

    /// Runs `emit`, whose guards go to `failure`.
    pub fn failing_to<T>(&mut self, failure: Block, emit: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.failure.replace(failure);
        let result = emit(self);
        self.failure = outer;
        result
    }

    /// Goes on only if `condition` is not zero.
    pub fn guard(&mut self, condition: Value) {
        let failure = self.failure();
        self.leave_unless(condition, failure);
    }

    /// `if condition { then } else { otherwise }`
    pub fn choose(
        &mut self,
        condition: Value,
        odds: Odds,
        then: impl FnOnce(&mut Self) -> Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let (other, join) = (self.block(odds), self.block(Odds::Even));
        self.leave_unless(condition, other);
        let first = then(self);
        self.merge(first, [other, join], otherwise)
    }

    /// `if !condition { otherwise }`
    pub fn unless(&mut self, condition: Value, odds: Odds, otherwise: impl FnOnce(&mut Self)) {
        let (other, join) = (self.block(odds), self.block(Odds::Even));
        self.ins().brif(condition, join, &[], other, &[]);
        self.enter(other);
        otherwise(self);
        self.jump(join, &[]);
        self.enter(join);
    }

    /// Runs `attempt`, and `fallback` instead if one of its guards fails.
    pub fn or_else(
        &mut self,
        odds: Odds,
        attempt: impl FnOnce(&mut Self) -> Value,
        fallback: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let (other, join) = (self.block(odds), self.block(Odds::Even));
        let first = self.failing_to(other, attempt);
        self.merge(first, [other, join], fallback)
    }

    /// Ends the current side with `first`, makes the other, and gives whichever ran.
    fn merge(
        &mut self,
        first: Value,
        [other, join]: [Block; 2],
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let result = self.builder.append_block_param(join, self.builder.func.dfg.value_type(first));
        self.jump(join, &[first]);
        self.enter(other);
        let second = otherwise(self);
        self.jump(join, &[second]);
        self.enter(join);
        result
    }
}

/// The namespaces in which `cranelift_module` looks for an id.
const FUNCTIONS: u32 = 0;
const DATA: u32 = 1;

fn external_name(namespace: u32, index: u32, function: &mut Function) -> ExternalName {
    ExternalName::user(
        function.declare_imported_user_function(UserExternalName { namespace, index }),
    )
}

fn refer_to_data(id: DataId, function: &mut Function) -> GlobalValue {
    let name = external_name(DATA, id.as_u32(), function);
    let symbol = GlobalValueData::Symbol { name, offset: 0.into(), colocated: true, tls: false };
    function.create_global_value(symbol)
}
