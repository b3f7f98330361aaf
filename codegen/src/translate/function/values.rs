//! Where each IR value is, and what the fast path has learnt of it.

use ajs_frontend::ir::{Constant, Function, IndexVec, Inst, ValueId};
use cranelift_codegen::ir::{Type, Value};
use cranelift_frontend::Variable;
use foldhash::HashMap;

use super::load_elimination::Fields;
use super::{Path, Translator};
use crate::operand::Operand;
use crate::symbols::Rep;

/// Holds only on the fast path, until the paths meet.
#[derive(Clone, Default)]
pub struct Facts {
    pub values: HashMap<ValueId, Operand>,
    pub fields: Fields,
}

/// A value in its [`Rep`].
#[derive(Clone, Copy)]
enum Home {
    Constant(Constant),
    Single(Value),
    /// Both paths compute it, and Cranelift's builder merges the two.
    Merged(Variable),
}

pub struct Values {
    homes: IndexVec<ValueId, Home>,
    uses: IndexVec<ValueId, u32>,
    /// Whether only the instructions of its own block use it.
    is_temporary: IndexVec<ValueId, bool>,
    pub facts: Facts,
    /// The builder's memory grows with variables times blocks, so temporaries share variables.
    borrowed: Vec<(Type, Variable)>,
    spare: HashMap<Type, Vec<Variable>>,
}

impl Values {
    pub fn new(function: &Function) -> Self {
        let uses = function.use_counts();
        let mut other_uses = uses.clone();
        let mut block_of = IndexVec::filled(function.value_count, None);
        for (id, block) in function.blocks.iter() {
            for inst in &block.insts {
                inst.args
                    .iter()
                    .for_each(|&arg| other_uses[arg] -= u32::from(block_of[arg] == Some(id)));
                block_of[inst.result] = Some(id);
            }
            if let Some(value) = block.terminator.operand().filter(|&v| block_of[v] == Some(id)) {
                other_uses[value] -= 1;
            }
        }
        let constants = function.constants();
        let home =
            |constant: &Option<Constant>| Home::Constant(constant.unwrap_or(Constant::Undefined));
        Self {
            homes: constants.values().map(home).collect(),
            uses,
            is_temporary: other_uses.values().map(|&count| count == 0).collect(),
            facts: Facts::default(),
            borrowed: Vec::new(),
            spare: HashMap::default(),
        }
    }

    pub fn use_count(&self, value: ValueId) -> u32 {
        self.uses[value]
    }

    pub fn define_once(&mut self, id: ValueId, value: Value) {
        self.homes[id] = Home::Single(value);
    }

    pub fn start_block(&mut self, facts: Facts) {
        self.facts = facts;
        for (ty, variable) in self.borrowed.drain(..) {
            self.spare.entry(ty).or_default().push(variable);
        }
    }

    pub fn facts(&self) -> Facts {
        let lasting = self.facts.values.iter().filter(|(id, _)| !self.is_temporary[**id]);
        let values = lasting.map(|(&id, &operand)| (id, operand)).collect();
        Facts { values, fields: self.facts.fields.clone() }
    }

    pub fn forget_facts(&mut self) {
        self.facts.values.clear();
        self.facts.fields.clear();
    }
}

impl Translator<'_, '_, '_> {
    pub(super) fn operand(&mut self, id: ValueId) -> Operand {
        if let Some(&operand) = self.values.facts.values.get(&id) {
            return operand;
        }
        let value = match self.values.homes[id] {
            Home::Constant(constant) => return Operand::constant(constant),
            Home::Single(value) => value,
            Home::Merged(variable) => self.asm.builder.use_var(variable),
        };
        let operand = Operand::held(Rep::of(self.function, id), value, self.function.ty(id));
        Operand { speculated: self.function.speculated_type(id), ..operand }
    }

    /// Begins the instruction's code.
    pub(super) fn operands(&mut self, inst: &Inst) -> Vec<Operand> {
        self.locate(inst.position);
        inst.args.iter().map(|&arg| self.operand(arg)).collect()
    }

    pub(super) fn learn(&mut self, ids: &[ValueId], operands: &[Operand]) {
        let learnt = ids.iter().copied().zip(operands.iter().copied());
        self.values.facts.values.extend(learnt.filter(|(_, operand)| operand.constant.is_none()));
    }

    /// Whether the value will have to be boxed on the fast path too.
    pub(super) fn needs_boxing(&self, id: ValueId) -> bool {
        !self.values.is_temporary[id] && Rep::of(self.function, id) == Rep::Tagged
    }

    pub(super) fn define(&mut self, id: ValueId, operand: Operand) {
        if self.values.uses[id] == 0 {
            return;
        }
        let (rep, ty) = (Rep::of(self.function, id), self.function.ty(id));
        let mut operand =
            Operand { speculated: self.function.speculated_type(id), ..operand.assuming(ty) };
        let value = match rep {
            Rep::Tagged if self.values.is_temporary[id] => self.asm.lazy_tagged(operand),
            Rep::Tagged => self.asm.tagged(&mut operand),
            _ => self.asm.in_rep(operand, rep, ty),
        };
        if self.path == Path::Fast {
            let held = Operand::held(rep, value, ty);
            let (int, boolean) = (operand.int.or(held.int), operand.boolean.or(held.boolean));
            let operand = Operand {
                int,
                boolean,
                float: operand.float.or(held.float),
                is_fresh: true,
                ..operand
            };
            self.learn(&[id], &[if operand.ty.is(ty) { operand } else { held }]);
            let is_single = self.restarts.is_empty();
            self.values.homes[id] =
                if is_single { Home::Single(value) } else { Home::Merged(self.variable(id, rep)) };
        }
        if let Home::Merged(variable) = self.values.homes[id] {
            self.asm.builder.def_var(variable, value);
        }
    }

    fn variable(&mut self, id: ValueId, rep: Rep) -> Variable {
        let ty = rep.machine_type();
        if !self.values.is_temporary[id] {
            return self.asm.builder.declare_var(ty);
        }
        let spare = self.values.spare.get_mut(&ty).and_then(Vec::pop);
        let variable = spare.unwrap_or_else(|| self.asm.builder.declare_var(ty));
        self.values.borrowed.push((ty, variable));
        variable
    }
}
