//! What the passes share for changing a function: renaming values and splicing in blocks.

use ajs_abi::RuntimeCall;

use crate::ir::{
    Block, BlockId, Constant, Edge, Function, Id, IndexVec, Inst, Op, PositionId, Terminator,
    ValueId,
};

/// Values that are to be replaced by others wherever they are used.
#[derive(Default)]
pub struct Renames {
    to: Vec<Option<ValueId>>,
}

impl Renames {
    pub fn set(&mut self, from: ValueId, to: ValueId) {
        if self.to.len() <= from.index() {
            self.to.resize(from.index() + 1, None);
        }
        self.to[from.index()] = Some(self.get(to));
    }

    pub fn get(&self, mut value: ValueId) -> ValueId {
        while let Some(&Some(next)) = self.to.get(value.index()) {
            value = next;
        }
        value
    }

    pub fn apply(&self, function: &mut Function) {
        if !self.to.is_empty() {
            for block in function.blocks.values_mut() {
                block.for_each_use_mut(|value| *value = self.get(*value));
            }
        }
    }
}

/// Drops the block parameters that `keep` refuses, and the arguments passed to them.
pub fn retain_params(function: &mut Function, keep: impl Fn(ValueId) -> bool) {
    let kept: IndexVec<BlockId, Vec<bool>> = (function.blocks.iter())
        .map(|(id, block)| block.params.iter().map(|&p| id == Function::ENTRY || keep(p)).collect())
        .collect();
    let filter = |values: &mut Vec<ValueId>, block: BlockId| {
        let mut flags = kept[block].iter();
        values.retain(|_| flags.next() == Some(&true));
    };
    for id in function.blocks.ids() {
        let block = &mut function.blocks[id];
        filter(&mut block.params, id);
        block.edges_mut().for_each(|edge| filter(&mut edge.args, edge.target));
    }
}

/// Gives each instruction to `replace`, which puts it back or emits something else in its place.
pub fn rewrite(function: &mut Function, mut replace: impl FnMut(&mut Cursor<'_>, Inst)) {
    let mut renames = Renames::default();
    for origin in function.blocks.ids() {
        let insts = std::mem::take(&mut function.blocks[origin].insts);
        let terminator = std::mem::take(&mut function.blocks[origin].terminator);
        let position = function.position;
        let mut cursor =
            Cursor { function, renames: &mut renames, origin, current: origin, position };
        for inst in insts {
            cursor.position = inst.position;
            replace(&mut cursor, inst);
        }
        cursor.terminate(terminator);
    }
    renames.apply(function);
}

/// Emits at the place of the instruction that is being replaced.
pub struct Cursor<'a> {
    pub function: &'a mut Function,
    pub renames: &'a mut Renames,
    /// The block that the instruction came from.
    pub origin: BlockId,
    pub current: BlockId,
    position: PositionId,
}

impl Cursor<'_> {
    pub fn keep(&mut self, inst: Inst) {
        self.function.blocks[self.current].insts.push(inst);
    }

    pub fn emit(&mut self, op: Op, args: &[ValueId]) -> ValueId {
        let result = self.function.new_value();
        self.keep(Inst { result, op, args: args.to_vec(), position: self.position });
        result
    }

    pub fn call_runtime(&mut self, call: RuntimeCall, args: &[ValueId]) -> ValueId {
        self.emit(Op::Runtime(call), args)
    }

    pub fn constant(&mut self, constant: Constant) -> ValueId {
        self.emit(Op::Const(constant), &[])
    }

    pub fn integer(&mut self, integer: u32) -> ValueId {
        self.constant(Constant::number(integer.into()))
    }

    /// A block under the same handler as the instruction.
    pub fn new_block(&mut self, params: &[ValueId]) -> BlockId {
        let Block { catch, cold, .. } = &self.function.blocks[self.origin];
        let block = Block {
            params: params.to_vec(),
            catch: catch.clone(),
            cold: *cold,
            ..Block::default()
        };
        self.function.blocks.push(block)
    }

    pub fn terminate(&mut self, terminator: Terminator) {
        self.function.blocks[self.current].terminator = terminator;
    }

    pub fn jump(&mut self, target: BlockId, args: &[ValueId]) {
        self.terminate(Terminator::Jump(Edge { target, args: args.to_vec() }));
    }

    /// Continues where `condition` holds, and gives the block for when it does not.
    pub fn when(&mut self, condition: ValueId) -> BlockId {
        let (then, otherwise) = (self.new_block(&[]), self.new_block(&[]));
        self.terminate(Terminator::Branch {
            condition,
            then: then.into(),
            otherwise: otherwise.into(),
        });
        self.current = then;
        otherwise
    }

    /// Continues where `condition` holds. `leave` emits and ends the other side.
    pub fn unless(&mut self, condition: ValueId, leave: impl FnOnce(&mut Self)) {
        let otherwise = self.when(condition);
        let then = std::mem::replace(&mut self.current, otherwise);
        leave(self);
        self.current = then;
    }

    /// Defines `result` by `usual`, or in a cold block by `otherwise` if `condition` does not hold.
    pub fn rarely_unless(
        &mut self,
        condition: ValueId,
        result: ValueId,
        usual: impl FnOnce(&mut Self) -> ValueId,
        otherwise: impl FnOnce(&mut Self) -> ValueId,
    ) {
        let join = self.new_block(&[result]);
        self.unless(condition, |cursor| {
            cursor.function.blocks[cursor.current].cold = true;
            let value = otherwise(cursor);
            cursor.jump(join, &[value]);
        });
        let value = usual(self);
        self.jump(join, &[value]);
        self.current = join;
    }
}

/// Replaces each value by the innermost binding on the path down the dominator tree.
pub struct ScopedMap<K: Id> {
    current: IndexVec<K, Option<ValueId>>,
    undo: Vec<(K, Option<ValueId>)>,
    marks: Vec<usize>,
}

impl<K: Id> ScopedMap<K> {
    pub fn new(keys: usize) -> Self {
        Self { current: IndexVec::filled(keys, None), undo: Vec::new(), marks: Vec::new() }
    }

    pub fn enter(&mut self) {
        self.marks.push(self.undo.len());
    }

    pub fn leave(&mut self) {
        let mark = self.marks.pop().unwrap_or(0);
        for (key, old) in self.undo.drain(mark..).rev() {
            self.current[key] = old;
        }
    }

    pub fn bind(&mut self, key: K, value: ValueId) {
        self.undo.push((key, self.current[key].replace(value)));
    }

    pub fn get(&self, key: K) -> Option<ValueId> {
        self.current.get(key).copied().flatten()
    }
}
