//! Chooses how each instruction of hot code is done, from its operands' proven and speculated types.

use ajs_abi::builtins::{Class, Owner};
use ajs_abi::{BaseType, Intrinsic, RuntimeCall};
use ajs_frontend::analysis::types::type_code;
use ajs_frontend::ir::{
    Constant, Function, IndexVec, Inst, MathFunction, Op, Program, SpeculatedType, Terminator,
    Type, ValueId,
};

use crate::emit::is_condition;
use crate::fast_paths::{Elements, FastPath, can_allocate};
use crate::operand::Operand;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Plan {
    /// The lowering that is right for any operands.
    Generic,
    /// The fast path is expected to hold.
    Speculate(FastPath),
    /// The fast path often holds, and otherwise the generic lowering is taken on the spot.
    Try(FastPath),
}

impl Plan {
    /// Whether the operation is expected to run code that can change any list.
    pub fn may_change_lengths(self, op: Op) -> bool {
        match self {
            Self::Generic => lowers_to_a_call(op),
            Self::Try(FastPath::Ints | FastPath::Floats) => true,
            Self::Speculate(fast_path) | Self::Try(fast_path) => fast_path.changes_length(),
        }
    }
}

/// Whether the generic lowering is a call.
pub fn lowers_to_a_call(op: Op) -> bool {
    let calls = matches!(
        op,
        Op::Runtime(_) | Op::CallDirect(_) | Op::NewCell(_) | Op::Closure(_) | Op::RestArguments(_)
    );
    calls && !is_condition(op)
}

pub struct Planner<'a> {
    program: &'a Program,
    function: &'a Function,
    definitions: IndexVec<ValueId, Option<&'a Inst>>,
    /// The values that are compared or branched on, and so may well be `undefined`.
    tested: IndexVec<ValueId, bool>,
    /// Those among them that are asked for their type, as in `x === undefined`.
    doubted: IndexVec<ValueId, bool>,
    /// The values whose properties or elements are used, and so had better be there.
    accessed: IndexVec<ValueId, bool>,
}

impl<'a> Planner<'a> {
    pub fn new(program: &'a Program, function: &'a Function) -> Self {
        let mut tested = IndexVec::filled(function.value_count, false);
        let (mut doubted, definitions) = (tested.clone(), function.definitions());
        for block in function.blocks.values() {
            if let Terminator::Branch { condition, .. } = block.terminator {
                tested[condition] = true;
            }
            for inst in block.insts.iter().filter(|inst| is_condition(inst.op)) {
                let with_number = inst.op == Op::Runtime(RuntimeCall::StrictEqual)
                    && inst.args.iter().all(|&arg| function.ty(arg).may_be(Type::NUMBER));
                inst.args.iter().for_each(|&arg| tested[arg] |= !with_number);
                if inst.op == Op::Runtime(RuntimeCall::HasType) {
                    doubted[inst.args[0]] = true;
                }
            }
        }
        let mut accessed = IndexVec::filled(function.value_count, false);
        for inst in function.insts() {
            if let Op::Runtime(
                RuntimeCall::GetProp
                | RuntimeCall::SetProp
                | RuntimeCall::GetElement
                | RuntimeCall::SetElement,
            ) = inst.op
            {
                accessed[inst.args[0]] = true;
            }
        }
        Self { program, function, definitions, tested, doubted, accessed }
    }

    /// The text of a value that is a constant string.
    pub fn text_of(&self, value: ValueId) -> Option<String> {
        match self.definitions[value]?.op {
            Op::Const(constant) => self.text(Some(constant)),
            _ => None,
        }
    }

    /// The plan as far as it can be told before any code is made.
    pub fn foresee(&self, inst: &Inst) -> Plan {
        let operand = |&arg: &ValueId| match self.definitions[arg].map(|made| made.op) {
            Some(Op::Const(constant)) => Operand::constant(constant),
            _ => Operand {
                speculated: self.function.speculated_type(arg),
                ..Operand::of_type(self.function.ty(arg))
            },
        };
        self.plan(inst, &inst.args.iter().map(operand).collect::<Vec<_>>())
    }

    pub fn plan(&self, inst: &Inst, args: &[Operand]) -> Plan {
        let allocate = |values: usize| {
            if can_allocate(values) { Plan::Speculate(FastPath::Allocate) } else { Plan::Generic }
        };
        match inst.op {
            Op::NewCell(_) => allocate(1),
            Op::Closure(id) => {
                allocate(args.len() + self.program.functions[id].frame_slots as usize)
            }
            Op::Math(MathFunction::Sqrt) => Plan::Generic,
            Op::Math(_) => Plan::Speculate(numbers(args)),
            Op::Runtime(RuntimeCall::ListLiteral) => allocate(args.len()),
            Op::Runtime(RuntimeCall::ObjectLiteral) => allocate(args.len() / 2),
            Op::Runtime(RuntimeCall::NewInstance) => allocate(args[1].range().high as usize),
            Op::Runtime(call) => self.runtime_call(call, inst, args).unwrap_or(Plan::Generic),
            _ => Plan::Generic,
        }
    }

    fn runtime_call(&self, call: RuntimeCall, inst: &Inst, args: &[Operand]) -> Option<Plan> {
        use RuntimeCall::*;
        let first = args.first().map_or(SpeculatedType::empty(), likely);
        let speculate = |fast_path: FastPath| Some(Plan::Speculate(fast_path));
        match call {
            Div => may_be_numbers(args).then_some(Plan::Speculate(FastPath::Floats)),
            Mul if self.function.speculated_type(inst.result) == SpeculatedType::FLOAT => {
                may_be_numbers(args).then_some(Plan::Speculate(FastPath::Floats))
            }
            Rem if args[1].prefers_float() => None,
            Add | Less | LessOrEqual | Greater | GreaterOrEqual => {
                let textual = |arg: &Operand| likely(arg).contains(SpeculatedType::STRING);
                match (may_be_numbers(args), args.iter().any(textual)) {
                    (false, _) => None,
                    (true, true) => Some(Plan::Try(numbers(args))),
                    (true, false) => speculate(numbers(args)),
                }
            }
            Sub | Mul | Rem | Negate | Increment | Decrement | BitAnd | BitOr | BitXor | Shl
            | Shr | UnsignedShr | BitNot => {
                may_be_numbers(args).then(|| Plan::Speculate(numbers(args)))
            }
            LooseEqual | ValueEqual => loose_equal(args),
            ToNumber | ToNumeric if first == SpeculatedType::INT => speculate(FastPath::IsInt),
            ToNumber | ToNumeric if args[0].prefers_float() => {
                speculate(FastPath::Passes(BaseType::Number))
            }
            ToNumber | ToNumeric if may_be_numbers(args) => speculate(FastPath::IsNumber),
            ToString if first == SpeculatedType::STRING => {
                speculate(FastPath::Passes(BaseType::String))
            }
            ToPropertyKey if first == SpeculatedType::INT => speculate(FastPath::IsInt),
            CheckInitialized | RequireCoercible => speculate(FastPath::Present),
            CheckType | DeclareTyped => {
                let base = type_code(args[1].ty).filter(|code| code.member().is_none())?.base();
                match base {
                    BaseType::Integer
                    | BaseType::Number
                    | BaseType::Boolean
                    | BaseType::String
                    | BaseType::List => speculate(FastPath::Passes(base)),
                    BaseType::Set => Some(Plan::Try(FastPath::Passes(base))),
                    _ => None,
                }
            }
            GetGlobal => speculate(FastPath::Global),
            GetProp => self.property(first, &self.text(args[1].constant)?),
            GetPrivate => speculate(FastPath::Property),
            SetProp if first.is(SpeculatedType::LIST) => None,
            SetProp | DefineProp | SetPrivate | DefinePrivate => speculate(FastPath::SetProperty),
            GetElement | SetElement => self.element(call, inst, args),
            In if first.is(SpeculatedType::INT) => {
                by_odds(likely(&args[1]), SpeculatedType::LIST, FastPath::HasElement, false)
            }
            ListAppend => speculate(FastPath::Append),
            Call => self.call(inst, args),
            ForeachOpen if first.is_empty() || first.contains(SpeculatedType::SET) => {
                Some(Plan::Try(FastPath::OpenSet))
            }
            IterOpen | ForeachOpen => {
                by_odds(first, SpeculatedType::LIST, FastPath::Iterate(Elements::Any), false)
            }
            IterMore if first == SpeculatedType::STRING => {
                Some(Plan::Try(FastPath::MoreCharacters))
            }
            IterValue | IterItem if first == SpeculatedType::STRING => {
                Some(Plan::Try(FastPath::Character))
            }
            IterMore | IterValue | IterItem | IterClose => {
                let opened_by = self.definitions[inst.args[0]].map(|opener| opener.op);
                // A set's snapshot is a list too.
                let is_snapshot = opened_by == Some(Op::Runtime(ForeachOpen));
                let first = if is_snapshot && first == SpeculatedType::SET {
                    SpeculatedType::LIST
                } else {
                    first
                };
                by_odds(first, SpeculatedType::LIST, FastPath::Iterate(self.elements(inst)), false)
            }
            Contains => try_on_bits(&args[0], &args[1], FastPath::Contains(likely(&args[1]))),
            SetAdd => try_on_bits(&args[0], &args[1], FastPath::SetAdd(likely(&args[1]))),
            _ => None,
        }
    }

    pub fn reads_length(&self, inst: &Inst) -> bool {
        inst.op == Op::Runtime(RuntimeCall::GetProp)
            && self.definitions[inst.args[1]].is_some_and(|name| {
                matches!(name.op, Op::Const(Constant::String(id)) if self.program.strings.is(id, "length"))
            })
    }

    fn text(&self, constant: Option<Constant>) -> Option<String> {
        match constant? {
            Constant::String(id) => Some(self.program.strings.text(id)),
            _ => None,
        }
    }

    fn elements(&self, inst: &Inst) -> Elements {
        match self.function.speculated_type(inst.result) {
            _ if self.doubted[inst.result] && inst.op != Op::Runtime(RuntimeCall::IterValue) => {
                Elements::Missing
            }
            _ if self.tested[inst.result] => Elements::Any,
            SpeculatedType::INT if self.function.is_signed(inst.result) => Elements::Ints,
            SpeculatedType::INT => Elements::Naturals,
            SpeculatedType::BOOLEAN => Elements::Booleans,
            speculated if speculated.is_float() && SpeculatedType::NUMBER.contains(speculated) => {
                Elements::Numbers
            }
            SpeculatedType::LIST | SpeculatedType::OBJECT if self.accessed[inst.result] => {
                Elements::Objects
            }
            _ => Elements::Any,
        }
    }

    fn property(&self, object: SpeculatedType, name: &str) -> Option<Plan> {
        let sequences = SpeculatedType::LIST | SpeculatedType::STRING;
        if name == "length"
            && !object.intersects(sequences)
            && let Some(kind) = object.typed_arrays().next()
        {
            return by_odds(
                object,
                SpeculatedType::TYPED_ARRAY,
                FastPath::TypedLength(kind),
                false,
            );
        }
        if name == "length" && !object.is(SpeculatedType::OBJECT | SpeculatedType::FUNCTION) {
            let kinds = if object.is(sequences) { object } else { sequences };
            return by_odds(object, sequences, FastPath::Length(kinds), false);
        }
        if let Some(method) = intrinsic(Class::String, name) {
            return by_odds(object, SpeculatedType::STRING, FastPath::StringMethod(method), true);
        }
        if name == "size" && object.is(SpeculatedType::SET | SpeculatedType::FUNCTION) {
            return None;
        }
        if let Some(method) = intrinsic(Class::Array, name)
            && object == SpeculatedType::LIST
        {
            return Some(Plan::Speculate(FastPath::ListMethod(method)));
        }
        if object == SpeculatedType::STRING {
            return Some(Plan::Speculate(FastPath::StringProperty));
        }
        let primitives = SpeculatedType::STRING
            | SpeculatedType::NUMBER
            | SpeculatedType::BOOLEAN
            | SpeculatedType::BIGINT;
        (!object.is(primitives)).then_some(Plan::Speculate(FastPath::Property))
    }

    fn element(&self, call: RuntimeCall, inst: &Inst, args: &[Operand]) -> Option<Plan> {
        let (object, key) = (likely(&args[0]), likely(&args[1]));
        if !key.is_empty() && !key.intersects(SpeculatedType::NUMBER) {
            return None;
        }
        let is_read = call == RuntimeCall::GetElement;
        let (wanted, fast_path) = match object.typed_arrays().next() {
            Some(kind) if !object.contains(SpeculatedType::LIST) => {
                let typed =
                    if is_read { FastPath::TypedElement } else { FastPath::SetTypedElement };
                (SpeculatedType::TYPED_ARRAY, typed(kind))
            }
            _ if !is_read => (SpeculatedType::LIST, FastPath::SetListElement(likely(&args[2]))),
            _ if object == SpeculatedType::STRING => (SpeculatedType::STRING, FastPath::Character),
            _ => (SpeculatedType::LIST, FastPath::ListElement(self.elements(inst))),
        };
        by_odds(object, wanted, fast_path, key.is(SpeculatedType::NUMBER))
    }

    fn call(&self, inst: &Inst, args: &[Operand]) -> Option<Plan> {
        let callee =
            self.definitions[inst.args[0]].filter(|c| c.op == Op::Runtime(RuntimeCall::GetProp))?;
        let Op::Const(name) = self.definitions[callee.args[1]]?.op else { return None };
        let name = self.text(Some(name))?;
        let (class, method) = [Class::Array, Class::String, Class::Set]
            .into_iter()
            .find_map(|class| Some((class, intrinsic(class, &name)?)))?;
        let [_, receiver, _, arguments @ ..] = args else { return None };
        if arguments.len() != method.row().parameters.len() {
            return None;
        }
        let fast_path = FastPath::Intrinsic(method);
        match (class, arguments) {
            (Class::Array, _) => by_odds(likely(receiver), SpeculatedType::LIST, fast_path, false),
            (Class::String, _) => {
                by_odds(likely(receiver), SpeculatedType::STRING, fast_path, true)
            }
            (_, [member]) => try_on_bits(receiver, member, fast_path),
            _ => may_be(receiver, SpeculatedType::SET).then_some(Plan::Try(fast_path)),
        }
    }
}

fn intrinsic(class: Class, method: &str) -> Option<Intrinsic> {
    Owner::Prototype(class).find(method)?.intrinsic
}

/// What the value probably is here, where guards may have told more than its speculated type.
fn likely(operand: &Operand) -> SpeculatedType {
    let allowed = SpeculatedType::allowed_by(operand.ty).present();
    if allowed.bits().count_ones() == 1 { allowed } else { operand.speculated.present() & allowed }
}

/// The plan for a fast path that needs `wanted`, where `found` is expected.
fn by_odds(
    found: SpeculatedType,
    wanted: SpeculatedType,
    fast_path: FastPath,
    trust_unknown: bool,
) -> Option<Plan> {
    if found.is(wanted) || found.is_empty() && trust_unknown {
        Some(Plan::Speculate(fast_path))
    } else {
        (found.is_empty() || found.intersects(wanted)).then_some(Plan::Try(fast_path))
    }
}

/// Whether nothing speaks against the value's being of one of these kinds.
fn may_be(operand: &Operand, kinds: SpeculatedType) -> bool {
    let found = likely(operand);
    found.intersects(kinds)
        || found.is_empty() && SpeculatedType::allowed_by(operand.ty).intersects(kinds)
}

fn try_on_bits(set: &Operand, member: &Operand, fast_path: FastPath) -> Option<Plan> {
    (may_be(set, SpeculatedType::SET)
        && may_be(member, SpeculatedType::INT | SpeculatedType::STRING))
    .then_some(Plan::Try(fast_path))
}

fn may_be_numbers(args: &[Operand]) -> bool {
    let may_be_number = |arg: &Operand| {
        arg.ty.may_be(Type::NUMBER)
            && !likely(arg)
                .is(SpeculatedType::STRING | SpeculatedType::BIGINT | SpeculatedType::BOOLEAN)
    };
    args.iter().all(may_be_number)
}

fn numbers(args: &[Operand]) -> FastPath {
    let is_float = |arg: &Operand| arg.prefers_float() || !arg.ty.may_be(Type::INTEGER);
    if args.iter().any(is_float) { FastPath::Floats } else { FastPath::Ints }
}

fn loose_equal(args: &[Operand]) -> Option<Plan> {
    let either = likely(&args[0]) | likely(&args[1]);
    match either {
        SpeculatedType::BOOLEAN => Some(Plan::Speculate(FastPath::EqualBooleans)),
        SpeculatedType::STRING => Some(Plan::Speculate(FastPath::EqualStrings)),
        _ => by_odds(either, SpeculatedType::NUMBER, numbers(args), false)
            .filter(|_| may_be_numbers(args)),
    }
}
