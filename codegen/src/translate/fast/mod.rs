//! Translates a fast version, an instruction at a time.

mod exits;
mod runtime_calls;

use ajs_abi::value::EXCEPTION;
use ajs_frontend::analysis::loops::Loops;
use ajs_frontend::ir::{
    BlockId, Cfg, Constant, Edge, FastVersion, FuncId, Function, IndexVec, Inst, Low, Op, Rep,
    Terminator, ValueId,
};
use cranelift_codegen::ir::{Block, InstBuilder, Value};

use self::exits::Exits;
use super::activation::Activation;
use super::calls::{Landing, encode_result};
use crate::emit::{Assembler, Odds};
use crate::symbols::machine_type;

struct Translator<'a, 'f, 'p> {
    asm: &'a mut Assembler<'f, 'p>,
    activation: &'a Activation,
    version: &'p FastVersion,
    graph: &'p Function,
    definitions: IndexVec<ValueId, Option<&'p Inst>>,
    loops: Loops,
    /// Constants are made anew at each use.
    values: IndexVec<ValueId, Option<Value>>,
    blocks: IndexVec<BlockId, Option<Block>>,
    block: BlockId,
    exits: Exits,
    to_handler: Landing,
    to_caller: Landing,
}

pub fn translate<'p>(
    asm: &mut Assembler<'_, 'p>,
    version: &'p FastVersion,
    activation: &Activation,
) {
    let (graph, cfg) = (&version.graph, Cfg::new(&version.graph));
    let loops = Loops::new(&cfg);
    let is_reentered = asm.unit.is_reentered(activation.id);
    let exits = if is_reentered { Exits::reentered(&cfg, &loops) } else { Exits::new(graph) };
    let mut translator = Translator {
        asm,
        activation,
        version,
        graph,
        definitions: graph.definitions(),
        loops,
        values: IndexVec::filled(graph.value_count, None),
        blocks: IndexVec::filled(graph.blocks.len(), None),
        block: Function::ENTRY,
        exits,
        to_handler: Landing::default(),
        to_caller: Landing::default(),
    };
    translator.enter_function();
    for &id in &cfg.order {
        translator.translate_block(id);
    }
    translator.finish_exits();
    if translator.to_caller.enter(translator.asm) {
        let exception = translator.asm.bits(EXCEPTION);
        translator.finish(exception);
    }
}

impl Translator<'_, '_, '_> {
    fn id(&self) -> FuncId {
        self.activation.id
    }

    fn enter_function(&mut self) {
        if self.exits.exist && !self.exits.is_reentered {
            self.activation.make_frame(self.asm, &self.version.frame);
        }
        for param in &self.activation.params {
            let id = self.graph.params()[param.index];
            let wanted = self.graph.rep(id);
            let value = if param.rep == wanted {
                param.value
            } else {
                self.asm.unboxed(param.value, wanted)
            };
            self.values[id] = Some(value);
        }
        let start = self.asm.block(Odds::Even);
        self.blocks[Function::ENTRY] = Some(start);
        self.asm.jump(start, &[]);
    }

    /// It is made when the first edge to it is.
    fn target(&mut self, id: BlockId) -> Block {
        *self.blocks[id].get_or_insert_with(|| {
            let block = self.asm.builder.create_block();
            if self.graph.blocks[id].cold {
                self.asm.builder.set_cold_block(block);
            }
            for &param in &self.graph.blocks[id].params {
                let ty = machine_type(self.graph.rep(param));
                self.values[param] = Some(self.asm.builder.append_block_param(block, ty));
            }
            block
        })
    }

    fn translate_block(&mut self, id: BlockId) {
        let Some(start) = self.blocks[id] else { return };
        self.block = id;
        self.asm.enter(start);
        let block = &self.graph.blocks[id];
        for inst in &block.insts {
            self.asm.locate(inst.position);
            if self.always_leaves(inst) {
                let exit = self.exit(inst.args[0]);
                self.asm.jump(exit, &[]);
                return self.finish_handler(id);
            }
            self.values[inst.result] = self.instruction(inst);
        }
        self.terminate(&block.terminator);
        self.finish_handler(id);
    }

    fn finish_handler(&mut self, id: BlockId) {
        if let Some(edge) = &self.graph.blocks[id].catch
            && self.to_handler.enter(self.asm)
        {
            self.follow(edge);
        }
    }

    fn constant(&self, value: ValueId) -> Option<Constant> {
        match self.definitions[value]?.op {
            Op::Const(constant) => Some(constant),
            _ => None,
        }
    }

    fn value(&mut self, id: ValueId) -> Value {
        match self.definitions[id] {
            Some(&Inst { op: Op::Const(constant), .. }) => {
                self.asm.constant(constant, self.graph.rep(id))
            }
            _ => self.values[id].expect("a definition dominates its uses"),
        }
    }

    fn values(&mut self, ids: &[ValueId]) -> Vec<Value> {
        ids.iter().map(|&id| self.value(id)).collect()
    }

    fn instruction(&mut self, inst: &Inst) -> Option<Value> {
        let low = match inst.op {
            Op::Const(_) => return None,
            Op::Low(low) => low,
            _ => return Some(self.call(inst)),
        };
        match low {
            Low::Checkpoint(_)
            | Low::Deferred { .. }
            | Low::UnlessResuming
            | Low::LoopEntry
            | Low::IsResuming => {
                return None;
            }
            Low::Quiet(_) | Low::Table(_) | Low::New(_) | Low::Flatten => {
                return Some(self.call(inst));
            }
            _ if low.may_leave() => return Some(self.guarded(low, inst)),
            _ => {}
        }
        let (args, asm) = (self.values(&inst.args), &mut *self.asm);
        Some(match (low, &args[..]) {
            (Low::Int(op), &[a, b] | &[a @ b]) => asm.int_op(op, a, b),
            (Low::Float(op), &[a, b] | &[a @ b]) => asm.float_op(op, a, b),
            (Low::Compare(how), &[a, b]) => asm.compare_words(how, a, b),
            (Low::CompareFloats(how), &[a, b]) => asm.compare_floats(how, a, b),
            (Low::Is(class), &[word]) => asm.is(class, word),
            (Low::Not, &[condition]) => asm.not(condition),
            (Low::Select, &[condition, a, b]) => asm.ins().select(condition, a, b),
            (Low::Convert(conversion), &[value]) => asm.convert(conversion, value),
            (Low::Pin, &[value]) => value,
            (Low::Load(field), place) => asm.load_field(field, place),
            (Low::Store(field), &[ref place @ .., value]) => {
                asm.store_field(field, place, value);
                return None;
            }
            _ => unreachable!("{low:?} has the wrong operands"),
        })
    }

    fn terminate(&mut self, terminator: &Terminator) {
        match *terminator {
            Terminator::Jump(ref edge) => self.follow(edge),
            Terminator::Branch { condition, ref then, ref otherwise } => {
                if self.definitions[condition].is_some_and(|it| it.op == Op::Low(Low::IsResuming)) {
                    return self.enter_or_resume(then, otherwise);
                }
                let condition = self.value(condition);
                if self.can_select(then, otherwise) {
                    self.select(condition, then, otherwise);
                } else {
                    self.branch(condition, [then, otherwise]);
                }
            }
            Terminator::Return(value, position) => {
                self.asm.locate(position);
                let (held, rep) =
                    (self.graph.rep(value), self.asm.unit.conventions[self.id()].result);
                let value = self.value(value);
                let value = if held.serves_as(rep) { value } else { self.asm.boxed(value, held) };
                let result = encode_result(self.asm, value, rep);
                self.finish(result);
            }
            Terminator::Throw(..) => unreachable!("only the generic version throws"),
            Terminator::Unreachable => self.asm.trap(),
        }
    }

    fn follow(&mut self, edge: &Edge) {
        let (args, target) = (self.values(&edge.args), self.target(edge.target));
        self.asm.jump(target, &args);
    }

    fn branch(&mut self, condition: Value, edges: [&Edge; 2]) {
        let sides =
            edges.map(|edge| match (edge.args.is_empty(), self.graph.blocks[edge.target].cold) {
                (true, _) => (self.target(edge.target), None),
                (false, cold) => {
                    (self.asm.block(if cold { Odds::Rare } else { Odds::Even }), Some(edge))
                }
            });
        let leaves_loop = self.loops.depth(edges[0].target) < self.loops.depth(edges[1].target);
        self.asm.follows = Some(sides[usize::from(leaves_loop)].0);
        self.asm.branch(condition, sides[0].0, sides[1].0);
        for (block, edge) in sides {
            if let Some(edge) = edge {
                self.asm.enter(block);
                self.follow(edge);
            }
        }
    }

    /// Whether the branch only chooses between integers, which no predictor need then learn.
    fn can_select(&self, then: &Edge, otherwise: &Edge) -> bool {
        let is_plain = |id: ValueId| matches!(self.graph.rep(id), Rep::Immediate | Rep::Int);
        let mut pairs = then.args.iter().zip(&otherwise.args);
        then.target == otherwise.target
            && pairs.all(|(&a, &b)| a == b || is_plain(a) && is_plain(b))
    }

    fn select(&mut self, condition: Value, then: &Edge, otherwise: &Edge) {
        let pairs = self.values(&then.args).into_iter().zip(self.values(&otherwise.args));
        let choose = |(a, b)| if a == b { a } else { self.asm.ins().select(condition, a, b) };
        let (args, target): (Vec<Value>, _) =
            (pairs.map(choose).collect(), self.target(then.target));
        self.asm.jump(target, &args);
    }
}
