//! A function's control flow, and what it does with its integers: all that the rest needs of its code.

use std::ops::Range;

use wasmparser::{
    BinaryReader, BlockType, ContType, FrameKind, FuncType, FunctionBody, ModuleArity, Operator,
    RefType, SubType,
};

use crate::error::Error;
use crate::wasm::module::{FunctionId, Module, NumberType, Piece, Referent, TypeId};
use crate::wasm::read::number_type;

#[derive(Clone, Copy)]
pub enum Callee {
    Direct(FunctionId),
    Indirect(TypeId),
    /// A program that reaches it does not link.
    Undefined,
}

/// An integer on the operand stack.
#[derive(Clone, Copy)]
pub struct Operand {
    /// The offset just past the instruction that has pushed it.
    pub pushed_at: u32,
    pub height: u32,
    pub ty: NumberType,
}

pub enum Event {
    Get(u32),
    Set(u32),
    /// `waiting` has what stays on the operand stack during the call.
    Call {
        offset: u32,
        callee: Callee,
        waiting: Vec<Operand>,
    },
    /// Comes just before a loop, whose events go up to the index `end`.
    Loop {
        offset: u32,
        end: usize,
    },
}

/// A basic block.
#[derive(Default)]
pub struct Node {
    pub events: Range<usize>,
    pub successors: Vec<usize>,
}

#[derive(Default)]
pub struct Flow {
    /// The parameters come first.
    pub locals: Vec<NumberType>,
    pub events: Vec<Event>,
    pub nodes: Vec<Node>,
    /// The nodes in the order of the code, from the entry to the exit.
    pub order: Vec<usize>,
    /// How many groups of locals are declared, and the bytes that do that.
    pub declarations: (u32, Range<u32>),
    /// The offset of each `return`, and how many blocks lie around it.
    pub returns: Vec<(u32, u32)>,
    /// The size of the frame that it has on the stack in memory already.
    pub own_frame: u32,
}

/// A block, a loop, an `if`, or the whole body.
struct Scope {
    /// The node that a branch to it leads to.
    target: usize,
    /// The index of its event, if it is a loop.
    repeats: Option<usize>,
    /// The node at which an `if` has branched, until its `else`.
    skipped_from: Option<usize>,
    height: usize,
    result: Option<NumberType>,
}

struct Builder<'m, 'a> {
    module: &'m Module<'a>,
    body: &'m Piece<'a>,
    flow: Flow,
    current: usize,
    scopes: Vec<Scope>,
    /// Each with its type, and where it was pushed unless it is a constant.
    stack: Vec<(NumberType, Option<u32>)>,
}

impl Flow {
    pub fn new(module: &Module<'_>, id: FunctionId) -> Result<Self, Error> {
        let (body, signature) = (&module[id].body, &module[module[id].signature]);
        let mut flow = Self { locals: signature.params.clone(), ..Self::default() };
        let code = FunctionBody::new(BinaryReader::new(&body.bytes, 0));
        let mut groups = code.get_locals_reader()?;
        let (count, start) = (groups.get_count(), groups.original_position() as u32);
        for _ in 0..count {
            let (size, ty) = groups.read()?;
            flow.locals.extend(std::iter::repeat_n(number_type(ty)?, size as usize));
        }
        flow.declarations = (count, start..groups.original_position() as u32);
        let mut operators = code.get_operators_reader()?;
        if let [Ok(Operator::GlobalGet { .. }), Ok(Operator::I32Const { value })] =
            operators.clone().into_iter().take(2).collect::<Vec<_>>()[..]
        {
            flow.own_frame = value.cast_unsigned();
        }
        let mut builder =
            Builder { module, body, flow, current: 0, scopes: Vec::new(), stack: Vec::new() };
        let entry = builder.new_node();
        builder.enter(entry);
        builder.open(signature.result);
        while !operators.eof() {
            let (operator, start) = operators.read_with_offset()?;
            builder.visit(&operator, start as u32..operators.original_position() as u32)?;
        }
        Ok(builder.flow)
    }

    pub fn has_calls(&self) -> bool {
        self.events.iter().any(|event| matches!(event, Event::Call { .. }))
    }
}

impl Builder<'_, '_> {
    fn new_node(&mut self) -> usize {
        self.flow.nodes.push(Node::default());
        self.flow.nodes.len() - 1
    }

    fn enter(&mut self, node: usize) {
        self.flow.nodes[node].events = self.flow.events.len()..self.flow.events.len();
        self.flow.order.push(node);
        self.current = node;
    }

    fn link(&mut self, from: usize, to: usize) {
        self.flow.nodes[from].successors.push(to);
    }

    /// Goes on in a new node, to which the current one leads if it `falls`.
    fn advance(&mut self, falls: bool) {
        let next = self.new_node();
        match self.scopes.last() {
            Some(scope) if !falls => self.stack.truncate(scope.height),
            _ => self.link(self.current, next),
        }
        self.enter(next);
    }

    fn note(&mut self, event: Event) {
        self.flow.events.push(event);
        self.flow.nodes[self.current].events.end += 1;
    }

    fn open(&mut self, result: Option<NumberType>) -> &mut Scope {
        let (target, height) = (self.new_node(), self.stack.len());
        self.scopes.push_mut(Scope { target, repeats: None, skipped_from: None, height, result })
    }

    fn branch(&mut self, depth: u32) -> Result<(), Error> {
        let scope = self.scopes.iter().nth_back(depth as usize);
        self.link(self.current, scope.ok_or_else(|| Error::damaged("a stray branch"))?.target);
        Ok(())
    }

    /// Code that cannot be reached may pop what is not there.
    fn pop(&mut self, count: usize) {
        let floor = self.scopes.last().map_or(0, |scope| scope.height);
        self.stack.truncate(self.stack.len().saturating_sub(count).max(floor));
    }

    fn visit(&mut self, operator: &Operator<'_>, at: Range<u32>) -> Result<(), Error> {
        match *operator {
            Operator::Block { blockty } => _ = self.open(block_result(blockty)?),
            Operator::Loop { blockty } => {
                let event = self.flow.events.len();
                self.note(Event::Loop { offset: at.start, end: event });
                let scope = self.open(block_result(blockty)?);
                scope.repeats = Some(event);
                let header = scope.target;
                self.link(self.current, header);
                self.enter(header);
            }
            Operator::If { blockty } => {
                self.pop(1);
                self.open(block_result(blockty)?).skipped_from = Some(self.current);
                self.advance(true);
            }
            Operator::Else => {
                self.branch(0)?;
                self.advance(false);
                let from = self.scopes.last_mut().and_then(|scope| scope.skipped_from.take());
                from.inspect(|&from| self.link(from, self.current));
            }
            Operator::End => self.close(at.end),
            Operator::Br { relative_depth } => {
                self.branch(relative_depth)?;
                self.advance(false);
            }
            Operator::BrIf { relative_depth } => {
                self.pop(1);
                self.branch(relative_depth)?;
                self.advance(true);
            }
            Operator::BrTable { ref targets } => {
                targets.targets().try_for_each(|depth| self.branch(depth?))?;
                self.branch(targets.default())?;
                self.advance(false);
            }
            Operator::Return => {
                let depth = self.scopes.len() as u32 - 1;
                self.flow.returns.push((at.start, depth));
                self.branch(depth)?;
                self.advance(false);
            }
            Operator::Unreachable => self.advance(false),
            Operator::Call { .. } | Operator::CallIndirect { .. } => self.call(at),
            _ => self.compute(operator, at)?,
        }
        Ok(())
    }

    fn close(&mut self, end: u32) {
        let Some(scope) = self.scopes.pop() else { return };
        self.stack.truncate(scope.height);
        self.stack.extend(scope.result.map(|ty| (ty, Some(end))));
        let count = self.flow.events.len();
        match scope.repeats.map(|index| &mut self.flow.events[index]) {
            Some(Event::Loop { end, .. }) => *end = count,
            _ => {
                let sources = scope.skipped_from.into_iter().chain([self.current]);
                sources.for_each(|from| self.link(from, scope.target));
                self.enter(scope.target);
            }
        }
    }

    fn call(&mut self, at: Range<u32>) {
        let fixups = &self.body.fixups;
        let found = fixups.binary_search_by_key(&(at.start + 1), |fixup| fixup.offset);
        let (callee, signature) = match found.map(|index| fixups[index].referent) {
            Ok(Referent::Function(id)) => (Callee::Direct(id), Some(self.module[id].signature)),
            Ok(Referent::Type(id)) => (Callee::Indirect(id), Some(id)),
            _ => (Callee::Undefined, None),
        };
        let signature = signature.map(|id| &self.module[id]);
        let arguments = signature.map_or(usize::MAX / 2, |it| it.params.len());
        self.pop(arguments + usize::from(matches!(callee, Callee::Indirect(_))));
        let waiting = (0..).zip(&self.stack).filter(|(_, (ty, _))| is_integer(*ty));
        let waiting =
            waiting.filter_map(|(height, &(ty, at))| Some(Operand { pushed_at: at?, height, ty }));
        self.note(Event::Call { offset: at.start, callee, waiting: waiting.collect() });
        self.stack.extend(signature.and_then(|it| it.result).map(|ty| (ty, Some(at.end))));
    }

    fn compute(&mut self, operator: &Operator<'_>, at: Range<u32>) -> Result<(), Error> {
        let unknown = || Error::Unsupported(format!("the instruction at {at:?}"));
        let (pops, pushes) = operator.operator_arity(&NoModule).ok_or_else(unknown)?;
        let ty = match *operator {
            Operator::LocalGet { local_index: local }
            | Operator::LocalSet { local_index: local }
            | Operator::LocalTee { local_index: local } => {
                let ty = *self.flow.locals.get(local as usize).ok_or_else(unknown)?;
                if is_integer(ty) {
                    self.note(if pops == 0 { Event::Get(local) } else { Event::Set(local) });
                }
                Some(ty)
            }
            Operator::Select | Operator::TypedSelect { .. } => {
                Some(self.stack.iter().nth_back(1).map_or(NumberType::F64, |it| it.0))
            }
            _ => result_type(&self.body.bytes[at.start as usize..]),
        };
        self.pop(pops as usize);
        if pushes > 0 {
            let is_constant =
                matches!(operator, Operator::I32Const { .. } | Operator::I64Const { .. });
            self.stack.push((ty.ok_or_else(unknown)?, (!is_constant).then_some(at.end)));
        }
        Ok(())
    }
}

fn is_integer(ty: NumberType) -> bool {
    matches!(ty, NumberType::I32 | NumberType::I64)
}

fn block_result(ty: BlockType) -> Result<Option<NumberType>, Error> {
    match ty {
        BlockType::Empty => Ok(None),
        BlockType::Type(ty) => number_type(ty).map(Some),
        BlockType::FuncType(_) => Err(Error::Unsupported("a block with parameters".into())),
    }
}

/// By the index of instructions in WebAssembly's specification, for those of version 2 on numbers.
fn result_type(instruction: &[u8]) -> Option<NumberType> {
    Some(match instruction {
        [0x23 | 0x28 | 0x2C..=0x2F | 0x3F..=0x41 | 0x45..=0x78 | 0xA7..=0xAB, ..]
        | [0xBC | 0xC0 | 0xC1, ..]
        | [0xFC, 0..=3, ..] => NumberType::I32,
        [0x29 | 0x30..=0x35 | 0x42 | 0x79..=0x8A | 0xAC..=0xB1 | 0xBD | 0xC2..=0xC4, ..]
        | [0xFC, 4..=7, ..] => NumberType::I64,
        [0x2A | 0x43 | 0x8B..=0x98 | 0xB2..=0xB6 | 0xBE, ..] => NumberType::F32,
        [0x2B | 0x44 | 0x99..=0xA6 | 0xB7..=0xBB | 0xBF, ..] => NumberType::F64,
        _ => return None,
    })
}

/// An instruction that would need one has no arity here, and so is refused.
struct NoModule;

impl ModuleArity for NoModule {
    fn sub_type_at(&self, _: u32) -> Option<&SubType> {
        None
    }

    fn tag_type_arity(&self, _: u32) -> Option<(u32, u32)> {
        None
    }

    fn type_index_of_function(&self, _: u32) -> Option<u32> {
        None
    }

    fn func_type_of_cont_type(&self, _: &ContType) -> Option<&FuncType> {
        None
    }

    fn sub_type_of_ref_type(&self, _: &RefType) -> Option<&SubType> {
        None
    }

    fn control_stack_height(&self) -> u32 {
        0
    }

    fn label_block(&self, _: u32) -> Option<(BlockType, FrameKind)> {
        None
    }
}
