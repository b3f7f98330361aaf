//! Each of Cranelift's instructions that we use, other than those that end a block.

use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::types::{F32, F64, I8, I16, I32, I64};
use cranelift_codegen::ir::{
    ExternalName, FuncRef, Function, GlobalValueData, Inst, InstructionData as Data, Opcode,
    StackSlot, Type, Value,
};
use cranelift_module::DataId;
use wasm_encoder::{Encode, Instruction as Wasm, MemArg, MemArgTarget};

use super::code::{Code, Reference};
use super::locals::Locals;
use super::trees::Trees;
use crate::error::Error;
use crate::symbols::MachineId;

pub type Emitted = Result<(), Error>;

pub struct Emitter<'a> {
    pub function: &'a Function,
    pub trees: Trees,
    pub locals: Locals,
    pub code: Code,
    /// The local that holds the address of the frame, and where each slot lies in that.
    pub frame: u32,
    pub slot_offsets: SecondaryMap<StackSlot, u32>,
}

impl Emitter<'_> {
    fn emit(&mut self, instructions: &[Wasm<'_>]) {
        instructions.iter().for_each(|it| it.encode(&mut self.code.bytes));
    }

    fn type_of(&self, value: Value) -> Type {
        self.function.dfg.value_type(value)
    }

    /// How the value is computed, unless it is in a local.
    fn operand(&self, value: Value) -> Option<Data> {
        self.trees.operand(&self.function.dfg, value).map(|inst| self.function.dfg.insts[inst])
    }

    fn constant(&self, value: Value) -> Option<i64> {
        let Data::UnaryImm { imm, .. } = self.operand(value)? else { return None };
        Some(imm.bits())
    }

    pub fn push(&mut self, value: Value) -> Emitted {
        if let Some(inst) = self.trees.operand(&self.function.dfg, value) {
            return self.instruction(inst);
        }
        let local = self.locals.of[value].expect("a value that is used has a local");
        self.code.ins().local_get(local);
        Ok(())
    }

    pub fn push_all(&mut self, values: &[Value]) -> Emitted {
        values.iter().try_for_each(|&value| self.push(value))
    }

    /// Pushes an `i32` that is not zero exactly if `value` is, or is not, as `wanted`.
    pub fn push_test(&mut self, value: Value, wanted: bool) -> Emitted {
        if let Some(Data::IntCompare { cond, args, .. }) = self.operand(value) {
            return self.compare(if wanted { cond } else { cond.complement() }, args);
        }
        self.push(value)?;
        self.emit(match (self.type_of(value), wanted) {
            (I64, true) => &[Wasm::I64Eqz, Wasm::I32Eqz],
            (I64, false) => &[Wasm::I64Eqz],
            (_, true) => &[],
            (_, false) => &[Wasm::I32Eqz],
        });
        Ok(())
    }

    /// Pushes an integer's low 32 bits, and computes no more than those. So addresses are narrow.
    fn push_low(&mut self, value: Value) -> Emitted {
        match self.operand(value) {
            _ if self.type_of(value) != I64 => self.push(value)?,
            Some(Data::UnaryImm { imm, .. }) => self.emit(&[Wasm::I32Const(imm.bits() as i32)]),
            Some(Data::Unary { opcode: Opcode::Uextend, arg }) => self.push(arg)?,
            Some(Data::Binary { opcode, args: [a, b] }) => match (opcode, self.constant(b)) {
                (Opcode::Iadd, Some(constant)) => self.push_sum(a, constant as i32)?,
                (Opcode::Bxor, Some(tag)) if tag as u32 == 0 => self.push_low(a)?,
                (Opcode::Ishl, Some(0..32)) | (Opcode::Iadd | Opcode::Isub | Opcode::Band, _) => {
                    [a, b].into_iter().try_for_each(|it| self.push_low(it))?;
                    self.emit(simple(opcode, I32, I32).as_slice());
                }
                _ => self.push_wrapped(value)?,
            },
            Some(data) if self.push_address(data, 0) => {}
            _ => self.push_wrapped(value)?,
        }
        Ok(())
    }

    fn push_wrapped(&mut self, value: Value) -> Emitted {
        self.push(value).map(|()| self.emit(&[Wasm::I32WrapI64]))
    }

    fn push_sum(&mut self, base: Value, offset: i32) -> Emitted {
        if !self.operand(base).is_some_and(|data| self.push_address(data, offset)) {
            self.push_low(base)?;
            self.emit(&[Wasm::I32Const(offset), Wasm::I32Add]);
        }
        Ok(())
    }

    /// Says whether the instruction gives the address of data, of code or of the stack.
    fn push_address(&mut self, data: Data, addend: i32) -> bool {
        match data {
            Data::UnaryGlobalValue { global_value, .. }
                if let GlobalValueData::Symbol { name, .. } =
                    &self.function.global_values[global_value] =>
            {
                let id = DataId::from_u32(self.index_of(name));
                self.code.address(Reference::DataAddress(id, addend));
            }
            Data::FuncAddr { func_ref, .. } => {
                self.code.address(Reference::FunctionAddress(self.callee(func_ref)));
            }
            Data::StackAddr { stack_slot, offset, .. } => {
                let offset = self.slot_offsets[stack_slot] as i32 + i32::from(offset) + addend;
                self.code.ins().local_get(self.frame);
                if offset != 0 {
                    self.code.ins().i32_const(offset).i32_add();
                }
            }
            Data::NullAry { opcode: Opcode::GetStackPointer } => self.code.get_stack_pointer(),
            _ => return false,
        }
        true
    }

    fn index_of(&self, name: &ExternalName) -> u32 {
        let ExternalName::User(name) = *name else { unreachable!("every symbol is ours") };
        self.function.params.user_named_funcs()[name].index
    }

    fn callee(&self, reference: FuncRef) -> MachineId {
        MachineId::from_u32(self.index_of(&self.function.dfg.ext_funcs[reference].name))
    }

    /// Pushes the base of an access to `ty`.
    fn push_place(&mut self, base: Value, offset: i32, ty: Type) -> Result<MemArg, Error> {
        match offset {
            0.. => self.push_low(base)?,
            _ => self.push_sum(base, offset)?,
        }
        Ok(MemArg {
            offset: offset.max(0) as u64,
            align: ty.bytes().ilog2(),
            target: MemArgTarget::Memory(0),
            ordering: None,
        })
    }

    /// Leaves its result, if it has one, on the stack.
    pub fn instruction(&mut self, inst: Inst) -> Emitted {
        let dfg = &self.function.dfg;
        let (data, args) = (dfg.insts[inst], dfg.inst_args(inst));
        let ty = dfg.inst_results(inst).first().map_or(I64, |&result| dfg.value_type(result));
        match data {
            Data::UnaryImm { imm, .. } if ty == I64 => self.emit(&[Wasm::I64Const(imm.bits())]),
            Data::UnaryImm { imm, .. } => self.emit(&[Wasm::I32Const(imm.bits() as i32)]),
            Data::UnaryIeee64 { imm, .. } => _ = self.code.ins().f64_const(imm.as_f64().into()),
            Data::IntCompare { cond, args, .. } => self.compare(cond, args)?,
            Data::FloatCompare { cond, args, .. } => self.compare_floats(cond, args)?,
            Data::Load { opcode, arg, offset, .. } => self.load(opcode, ty, arg, offset.into())?,
            Data::Store { args, offset, .. } => self.store(args, offset.into())?,
            Data::Call { func_ref, .. } => {
                self.push_all(args)?;
                self.code.referring(Reference::Callee(self.callee(func_ref)), |it| _ = it.call(0));
            }
            Data::CallIndirect { sig_ref, .. } => {
                self.push_all(&args[1..])?;
                self.push_low(args[0])?;
                let ty = Reference::Type(dfg.signatures[sig_ref].clone());
                self.code.referring(ty, |ins| _ = ins.call_indirect(0, 0));
            }
            _ if self.push_address(data, 0) => self.emit(&[Wasm::I64ExtendI32U]),
            _ => self.compute(data.opcode(), ty, args)?,
        }
        Ok(())
    }

    fn compute(&mut self, opcode: Opcode, ty: Type, args: &[Value]) -> Emitted {
        match (opcode, args) {
            (Opcode::Ireduce, &[value]) => {
                self.push_low(value)?;
                if ty != I32 {
                    self.emit(&[Wasm::I32Const((1 << ty.bits()) - 1), Wasm::I32And]);
                }
            }
            (Opcode::Select, &[condition, a, b]) => {
                self.push_all(&[a, b])?;
                self.push_test(condition, true)?;
                self.emit(&[Wasm::Select]);
            }
            (Opcode::Smin | Opcode::Smax | Opcode::Umin, &[a, b]) => {
                self.push_all(&[a, b])?;
                let how = match opcode {
                    Opcode::Smin => IntCC::SignedLessThan,
                    Opcode::Smax => IntCC::SignedGreaterThan,
                    _ => IntCC::UnsignedLessThan,
                };
                self.compare(how, [a, b])?;
                self.emit(&[Wasm::Select]);
            }
            (Opcode::Iabs, &[value]) if ty == I64 => {
                self.emit(&[Wasm::I64Const(0)]);
                self.push(value)?;
                self.emit(&[Wasm::I64Sub]);
                self.push_all(&[value, value])?;
                self.emit(&[Wasm::I64Const(0), Wasm::I64LtS, Wasm::Select]);
            }
            _ => {
                let found = args.last().and_then(|&last| simple(opcode, ty, self.type_of(last)));
                let found = found.ok_or_else(|| Error::from_cause((opcode, ty)))?;
                self.push_all(args)?;
                self.emit(&[found]);
            }
        }
        Ok(())
    }

    fn compare(&mut self, how: IntCC, [a, b]: [Value; 2]) -> Emitted {
        let [narrow, wide] = match how {
            IntCC::Equal => [Wasm::I32Eq, Wasm::I64Eq],
            IntCC::NotEqual => [Wasm::I32Ne, Wasm::I64Ne],
            IntCC::SignedLessThan => [Wasm::I32LtS, Wasm::I64LtS],
            IntCC::SignedLessThanOrEqual => [Wasm::I32LeS, Wasm::I64LeS],
            IntCC::SignedGreaterThan => [Wasm::I32GtS, Wasm::I64GtS],
            IntCC::SignedGreaterThanOrEqual => [Wasm::I32GeS, Wasm::I64GeS],
            IntCC::UnsignedLessThan => [Wasm::I32LtU, Wasm::I64LtU],
            IntCC::UnsignedLessThanOrEqual => [Wasm::I32LeU, Wasm::I64LeU],
            IntCC::UnsignedGreaterThan => [Wasm::I32GtU, Wasm::I64GtU],
            IntCC::UnsignedGreaterThanOrEqual => [Wasm::I32GeU, Wasm::I64GeU],
        };
        self.push_all(&[a, b])?;
        self.emit(&[if self.type_of(a) == I64 { wide } else { narrow }]);
        Ok(())
    }

    fn compare_floats(&mut self, how: FloatCC, [a, b]: [Value; 2]) -> Emitted {
        let tests: &[([Value; 2], Wasm<'_>)] = match how {
            FloatCC::Equal => &[([a, b], Wasm::F64Eq)],
            FloatCC::LessThan => &[([a, b], Wasm::F64Lt)],
            FloatCC::LessThanOrEqual => &[([a, b], Wasm::F64Le)],
            FloatCC::Unordered if a == b => &[([a, a], Wasm::F64Ne)],
            FloatCC::OrderedNotEqual => &[([a, b], Wasm::F64Lt), ([a, b], Wasm::F64Gt)],
            _ => return Err(Error::from_cause(how)),
        };
        for (operands, test) in tests {
            self.push_all(operands)?;
            test.encode(&mut self.code.bytes);
        }
        tests[1..].iter().for_each(|_| self.emit(&[Wasm::I32Or]));
        Ok(())
    }

    fn load(&mut self, opcode: Opcode, ty: Type, base: Value, offset: i32) -> Emitted {
        let (stored, load): (_, fn(MemArg) -> Wasm<'static>) = match (opcode, ty) {
            (Opcode::Load, I8) => (ty, Wasm::I32Load8U),
            (Opcode::Load, I16) => (ty, Wasm::I32Load16U),
            (Opcode::Load, I32) => (ty, Wasm::I32Load),
            (Opcode::Load, I64) => (ty, Wasm::I64Load),
            (Opcode::Load, F32) => (ty, Wasm::F32Load),
            (Opcode::Load, F64) => (ty, Wasm::F64Load),
            (Opcode::Uload8, I64) => (I8, Wasm::I64Load8U),
            (Opcode::Sload8, I64) => (I8, Wasm::I64Load8S),
            (Opcode::Uload16, I64) => (I16, Wasm::I64Load16U),
            (Opcode::Sload16, I64) => (I16, Wasm::I64Load16S),
            (Opcode::Uload32, I64) => (I32, Wasm::I64Load32U),
            (Opcode::Sload32, I64) => (I32, Wasm::I64Load32S),
            _ => return Err(Error::from_cause((opcode, ty))),
        };
        let place = self.push_place(base, offset, stored)?;
        self.emit(&[load(place)]);
        Ok(())
    }

    fn store(&mut self, [value, base]: [Value; 2], offset: i32) -> Emitted {
        let ty = self.type_of(value);
        let place = self.push_place(base, offset, ty)?;
        match self.operand(value) {
            Some(Data::Unary { opcode: Opcode::Ireduce, arg }) => self.push_low(arg)?,
            _ => self.push(value)?,
        }
        self.emit(&[match ty {
            I8 => Wasm::I32Store8(place),
            I16 => Wasm::I32Store16(place),
            I32 => Wasm::I32Store(place),
            F32 => Wasm::F32Store(place),
            F64 => Wasm::F64Store(place),
            _ => Wasm::I64Store(place),
        }]);
        Ok(())
    }
}

/// The one instruction that does the same, by the types of the result and of the last operand.
fn simple(opcode: Opcode, result: Type, operand: Type) -> Option<Wasm<'static>> {
    use Opcode::*;
    Some(match (opcode, result, operand) {
        (Iadd, I64, I64) => Wasm::I64Add,
        (Isub, I64, I64) => Wasm::I64Sub,
        (Imul, I64, I64) => Wasm::I64Mul,
        (Udiv, I64, I64) => Wasm::I64DivU,
        (Urem, I64, I64) => Wasm::I64RemU,
        (Srem, I64, I64) => Wasm::I64RemS,
        (Band, I64, I64) => Wasm::I64And,
        (Bor, I64, I64) => Wasm::I64Or,
        (Bxor, I64, I64) => Wasm::I64Xor,
        (Ishl, I64, I64) => Wasm::I64Shl,
        (Ushr, I64, I64) => Wasm::I64ShrU,
        (Sshr, I64, I64) => Wasm::I64ShrS,
        (Rotr, I64, I64) => Wasm::I64Rotr,
        (Iadd, I32, I32) => Wasm::I32Add,
        (Isub, I32, I32) => Wasm::I32Sub,
        (Imul, I32, I32) => Wasm::I32Mul,
        (Band, I8 | I32, _) => Wasm::I32And,
        (Bor, I8 | I32, _) => Wasm::I32Or,
        (Bxor, I8 | I32, _) => Wasm::I32Xor,
        (Ishl, I32, I32) => Wasm::I32Shl,
        (Ushr, I32, I32) => Wasm::I32ShrU,
        (Sshr, I32, I32) => Wasm::I32ShrS,
        (Fadd, F64, _) => Wasm::F64Add,
        (Fsub, F64, _) => Wasm::F64Sub,
        (Fmul, F64, _) => Wasm::F64Mul,
        (Fdiv, F64, _) => Wasm::F64Div,
        (Fmin, F64, _) => Wasm::F64Min,
        (Fmax, F64, _) => Wasm::F64Max,
        (Fneg, F64, _) => Wasm::F64Neg,
        (Fabs, F64, _) => Wasm::F64Abs,
        (Sqrt, F64, _) => Wasm::F64Sqrt,
        (Floor, F64, _) => Wasm::F64Floor,
        (Ceil, F64, _) => Wasm::F64Ceil,
        (Trunc, F64, _) => Wasm::F64Trunc,
        (Uextend, I64, _) => Wasm::I64ExtendI32U,
        (Sextend, I64, I32) => Wasm::I64ExtendI32S,
        (Fpromote, F64, F32) => Wasm::F64PromoteF32,
        (Fdemote, F32, F64) => Wasm::F32DemoteF64,
        (Bitcast, I64, F64) => Wasm::I64ReinterpretF64,
        (Bitcast, F64, I64) => Wasm::F64ReinterpretI64,
        (FcvtFromSint, F64, I64) => Wasm::F64ConvertI64S,
        (FcvtToSintSat, I64, F64) => Wasm::I64TruncSatF64S,
        _ => return None,
    })
}
