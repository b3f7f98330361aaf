//! Functions, blocks and the edges between them.

use ajs_abi::layout::FunctionKind;

use super::{BlockId, Id, LocalId, Op, PositionId, StringId, Table, ValueId};

/// The entry block's parameters are `callee`, `this`, `new_target`, then the declared ones.
pub const FIXED_PARAMS: usize = 3;

#[derive(Clone, Debug)]
pub struct Function {
    pub name: StringId,
    pub kind: FunctionKind,
    /// Its `length` property.
    pub length: u32,
    pub position: PositionId,
    pub capture_count: u32,
    pub frame_slots: u32,
    /// [`Function::ENTRY`] is first, and no edge leads to it.
    pub blocks: Table<BlockId, Block>,
    pub value_count: usize,
    pub local_count: usize,
}

impl Function {
    pub const ENTRY: BlockId = BlockId::FIRST;

    pub fn params(&self) -> &[ValueId] {
        &self.blocks[Self::ENTRY].params
    }

    pub fn new_value(&mut self) -> ValueId {
        self.value_count += 1;
        ValueId::new(self.value_count - 1)
    }

    pub fn new_local(&mut self) -> LocalId {
        self.local_count += 1;
        LocalId::new(self.local_count - 1)
    }

    pub fn insts(&self) -> impl Iterator<Item = &Inst> {
        self.blocks.values().flat_map(|block| &block.insts)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub params: Vec<ValueId>,
    pub insts: Vec<Inst>,
    pub terminator: Terminator,
    /// Where an exception in this block goes; without it, to the caller. The edge leaves from the
    /// block's start: neither it nor the handler may use the results of the block's instructions.
    /// The exception stays pending until the handler runs `Entry::Catch`.
    pub catch: Option<Edge>,
}

impl Block {
    /// The terminator's edges, then the catch edge.
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.terminator.edges().chain(&self.catch)
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        self.terminator.edges_mut().chain(&mut self.catch)
    }

    pub fn for_each_use(&self, mut visit: impl FnMut(ValueId)) {
        self.insts.iter().flat_map(|inst| &inst.args).copied().for_each(&mut visit);
        self.terminator.operand().into_iter().for_each(&mut visit);
        self.edges().flat_map(|edge| &edge.args).copied().for_each(visit);
    }

    pub fn for_each_use_mut(&mut self, mut visit: impl FnMut(&mut ValueId)) {
        self.insts.iter_mut().flat_map(|inst| &mut inst.args).for_each(&mut visit);
        self.terminator.operand_mut().into_iter().for_each(&mut visit);
        self.edges_mut().flat_map(|edge| &mut edge.args).for_each(visit);
    }
}

#[derive(Clone, Debug)]
pub struct Inst {
    /// Every instruction has one; a store's is `undefined`.
    pub result: ValueId,
    pub op: Op,
    pub args: Vec<ValueId>,
    pub position: PositionId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub target: BlockId,
    pub args: Vec<ValueId>,
}

impl From<BlockId> for Edge {
    fn from(target: BlockId) -> Self {
        Self { target, args: Vec::new() }
    }
}

#[derive(Clone, Debug, Default)]
pub enum Terminator {
    Jump(Edge),
    /// On the truthiness of any value.
    Branch {
        condition: ValueId,
        then: Edge,
        otherwise: Edge,
    },
    Return(ValueId),
    Throw(ValueId, PositionId),
    #[default]
    Unreachable,
}

impl Terminator {
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        let edges = match self {
            Self::Jump(edge) => [Some(edge), None],
            Self::Branch { then, otherwise, .. } => [Some(then), Some(otherwise)],
            Self::Return(_) | Self::Throw(..) | Self::Unreachable => [None, None],
        };
        edges.into_iter().flatten()
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        let edges = match self {
            Self::Jump(edge) => [Some(edge), None],
            Self::Branch { then, otherwise, .. } => [Some(then), Some(otherwise)],
            Self::Return(_) | Self::Throw(..) | Self::Unreachable => [None, None],
        };
        edges.into_iter().flatten()
    }

    pub fn operand(&self) -> Option<ValueId> {
        match *self {
            Self::Branch { condition: value, .. } | Self::Return(value) | Self::Throw(value, _) => {
                Some(value)
            }
            Self::Jump(_) | Self::Unreachable => None,
        }
    }

    pub fn operand_mut(&mut self) -> Option<&mut ValueId> {
        match self {
            Self::Branch { condition: value, .. } | Self::Return(value) | Self::Throw(value, _) => {
                Some(value)
            }
            Self::Jump(_) | Self::Unreachable => None,
        }
    }
}
