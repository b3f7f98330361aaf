//! A function's body: its frame, its blocks in their structure, and the branches between them.

use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::{Block, BlockCall, Function, Inst, InstructionData as Data};
use foldhash::HashMap;
use wasm_encoder::{BlockType, ValType};

use super::code::Code;
use super::expressions::{Emitted, Emitter};
use super::locals::Locals;
use super::structure::{Entry, Label, Step, Structure};
use super::trees::Trees;
use crate::error::Error;

struct Lowering<'a> {
    emitter: Emitter<'a>,
    structure: &'a Structure,
    frame_size: u32,
    /// The local that says which of a loop's entries is wanted.
    wanted_entry: u32,
    /// How many blocks and loops lie around each one that is open.
    open: HashMap<Label, u32>,
    depth: u32,
    /// The block that ends right after the code at hand.
    closes_next: Option<Label>,
}

pub fn lower(function: &Function) -> Result<Code, Error> {
    let structure = &Structure::new(function);
    let trees = Trees::new(function, &structure.blocks().collect::<Vec<_>>());
    let mut locals = Locals::new(function, structure, &trees);
    let (frame, wanted_entry) = (locals.add(ValType::I32), locals.add(ValType::I32));
    let (mut slot_offsets, mut frame_size) = (SecondaryMap::new(), 0);
    for (slot, area) in function.sized_stack_slots.iter() {
        slot_offsets[slot] = frame_size;
        frame_size += area.size;
    }
    let declared = locals.types[function.signature.params.len()..].iter().copied();
    let bytes = wasm_encoder::Function::new_with_locals_types(declared).into_raw_body();
    let code = Code { bytes, references: Vec::new() };
    let mut lowering = Lowering {
        emitter: Emitter { function, trees, locals, code, frame, slot_offsets },
        structure,
        frame_size: frame_size.next_multiple_of(16),
        wanted_entry,
        open: HashMap::default(),
        depth: 0,
        closes_next: None,
    };
    lowering.body().map(|()| lowering.emitter.code)
}

impl Lowering<'_> {
    fn code(&mut self) -> &mut Code {
        &mut self.emitter.code
    }

    fn body(&mut self) -> Emitted {
        let (size, frame) = (self.frame_size as i32, self.emitter.frame);
        if size > 0 {
            self.code().get_stack_pointer();
            self.code().ins().i32_const(size).i32_sub().local_tee(frame);
            self.code().set_stack_pointer();
        }
        for (index, step) in self.structure.steps.iter().enumerate() {
            self.closes_next = match self.structure.steps.get(index + 1) {
                Some(&Step::Close(label @ (Label::Before(_) | Label::BeforeLoop(_)))) => {
                    Some(label)
                }
                _ => None,
            };
            self.step(step)?;
        }
        self.code().ins().unreachable().end();
        Ok(())
    }

    fn step(&mut self, step: &Step) -> Emitted {
        match *step {
            Step::Open(label) => {
                self.open.insert(label, self.depth);
                self.depth += 1;
                match label {
                    Label::Loop(_) => _ = self.code().ins().loop_(BlockType::Empty),
                    _ => _ = self.code().ins().block(BlockType::Empty),
                }
            }
            Step::Close(label) => {
                self.open.remove(&label);
                self.depth -= 1;
                self.code().ins().end();
            }
            Step::Dispatch(ref entries) => {
                let depths = entries.iter().map(|&it| self.distance(Label::Before(it))).collect();
                self.emitter.code.ins().local_get(self.wanted_entry);
                self.branch_table(depths);
            }
            Step::Code(block) => self.block(block)?,
        }
        Ok(())
    }

    fn block(&mut self, block: Block) -> Emitted {
        let function = self.emitter.function;
        for inst in self.emitter.trees.roots(function, block).collect::<Vec<_>>() {
            if function.dfg.insts[inst].opcode().is_terminator() {
                return self.terminate(inst);
            }
            self.emitter.instruction(inst)?;
            for &result in function.dfg.inst_results(inst) {
                match self.emitter.locals.of[result] {
                    Some(local) => _ = self.code().ins().local_set(local),
                    None => _ = self.code().ins().drop(),
                }
            }
        }
        Ok(())
    }

    fn terminate(&mut self, inst: Inst) -> Emitted {
        let dfg = &self.emitter.function.dfg;
        match dfg.insts[inst] {
            Data::Jump { destination, .. } => self.follow(destination)?,
            Data::Brif { arg, blocks: [then, otherwise], .. } => {
                let is_negated = self.falls_into(then) && !self.falls_into(otherwise);
                let [taken, other] = if is_negated { [otherwise, then] } else { [then, otherwise] };
                self.emitter.push_test(arg, !is_negated)?;
                self.follow_if(taken)?;
                self.follow(other)?;
            }
            Data::BranchTable { arg, table, .. } => {
                // Each edge gets a block of its own. The default comes first, and goes last.
                let edges = dfg.jump_tables[table].all_branches();
                edges.iter().for_each(|_| _ = self.code().ins().block(BlockType::Empty));
                self.emitter.push(arg)?;
                self.branch_table((1..edges.len() as u32).chain([0]).collect());
                (self.depth, self.closes_next) = (self.depth + edges.len() as u32, None);
                for &edge in edges {
                    self.depth -= 1;
                    self.code().ins().end();
                    self.follow(edge)?;
                }
            }
            Data::MultiAry { .. } => {
                self.emitter.push_all(dfg.inst_args(inst))?;
                let (size, frame) = (self.frame_size as i32, self.emitter.frame);
                if size > 0 {
                    self.code().ins().local_get(frame).i32_const(size).i32_add();
                    self.code().set_stack_pointer();
                }
                self.code().ins().return_();
            }
            _ => _ = self.code().ins().unreachable(),
        }
        Ok(())
    }

    /// The last is the default.
    fn branch_table(&mut self, mut depths: Vec<u32>) {
        let default = depths.pop().unwrap_or(0);
        self.code().ins().br_table(depths, default);
    }

    fn distance(&self, label: Label) -> u32 {
        self.depth - 1 - self.open[&label]
    }

    /// Also gives what the dispatch there needs.
    fn label_of(&self, edge: BlockCall) -> (Label, Option<u32>) {
        let target = edge.block(&self.emitter.function.dfg.value_lists);
        match self.structure.entries[target] {
            None => (Label::Before(target), None),
            Some(Entry { first, index }) if self.open.contains_key(&Label::Loop(first)) => {
                (Label::Loop(first), index)
            }
            Some(Entry { first, index }) => (Label::BeforeLoop(first), index),
        }
    }

    fn falls_into(&self, edge: BlockCall) -> bool {
        let (label, _) = self.label_of(edge);
        self.closes_next == Some(label) || !self.open.contains_key(&label)
    }

    fn follow(&mut self, edge: BlockCall) -> Emitted {
        self.prepare(edge)?;
        if !self.falls_into(edge) {
            let distance = self.distance(self.label_of(edge).0);
            self.code().ins().br(distance);
        }
        Ok(())
    }

    /// The condition is on the stack.
    fn follow_if(&mut self, edge: BlockCall) -> Emitted {
        let before = std::mem::take(self.code());
        self.prepare(edge)?;
        let preparation = std::mem::replace(self.code(), before);
        let distance = self.distance(self.label_of(edge).0);
        if preparation.bytes.is_empty() {
            self.code().ins().br_if(distance);
        } else {
            self.code().ins().if_(BlockType::Empty);
            self.code().append(preparation);
            self.code().ins().br(distance + 1).end();
        }
        Ok(())
    }

    /// Passes the edge's arguments. All are read before any is written.
    fn prepare(&mut self, edge: BlockCall) -> Emitted {
        let dfg = &self.emitter.function.dfg;
        let args = edge.args(&dfg.value_lists).filter_map(|arg| arg.as_value());
        let mut written = Vec::new();
        for (&param, arg) in dfg.block_params(edge.block(&dfg.value_lists)).iter().zip(args) {
            let locals = &self.emitter.locals.of;
            if let Some(local) = locals[param].filter(|&local| locals[arg] != Some(local)) {
                self.emitter.push(arg)?;
                written.push(local);
            }
        }
        if let (_, Some(index)) = self.label_of(edge) {
            self.code().ins().i32_const(index as i32);
            written.push(self.wanted_entry);
        }
        written.into_iter().rev().for_each(|local| _ = self.code().ins().local_set(local));
        Ok(())
    }
}
