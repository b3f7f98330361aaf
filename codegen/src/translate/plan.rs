//! Chooses how each instruction of hot code is done, from its operands' types and hints.

use ajs_abi::intrinsic::Owner;
use ajs_abi::{BaseType, Intrinsic, RuntimeCall};
use ajs_frontend::analysis::types::type_code;
use ajs_frontend::ir::{
    Constant, Function, IndexVec, Inst, MathFunction, Op, Program, SpeculatedType, Terminator,
    Type, ValueId,
};

use crate::emit::is_test;
use crate::fast_paths::{Elements, Shortcut, can_allocate};
use crate::operand::Known;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Plan {
    /// The way that is right for any operands.
    General,
    /// The shortcut is expected to hold.
    Guess(Shortcut),
    /// The shortcut often holds, and otherwise the general way is taken on the spot.
    Try(Shortcut),
}

impl Plan {
    /// Whether the operation is expected to run code that can change any list.
    pub fn may_change_lengths(self, op: Op) -> bool {
        match self {
            Self::General => leaves_the_function(op),
            Self::Try(Shortcut::Ints | Shortcut::Floats) => true,
            Self::Guess(shortcut) | Self::Try(shortcut) => shortcut.changes_length(),
        }
    }
}

/// Whether the general way is a call.
pub fn leaves_the_function(op: Op) -> bool {
    let calls = matches!(
        op,
        Op::Runtime(_) | Op::CallDirect(_) | Op::NewCell(_) | Op::Closure(_) | Op::RestArguments(_)
    );
    calls && !is_test(op)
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
            for inst in block.insts.iter().filter(|inst| is_test(inst.op)) {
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
        let known = |&arg: &ValueId| match self.definitions[arg].map(|made| made.op) {
            Some(Op::Const(constant)) => Known::constant(constant),
            _ => Known {
                hint: self.function.speculated_type(arg),
                ..Known::of_type(self.function.ty(arg))
            },
        };
        self.plan(inst, &inst.args.iter().map(known).collect::<Vec<_>>())
    }

    pub fn plan(&self, inst: &Inst, args: &[Known]) -> Plan {
        let allocate = |values: usize| {
            if can_allocate(values) { Plan::Guess(Shortcut::Allocate) } else { Plan::General }
        };
        match inst.op {
            Op::NewCell(_) => allocate(1),
            Op::Closure(id) => {
                allocate(args.len() + self.program.functions[id].frame_slots as usize)
            }
            Op::Math(MathFunction::Sqrt) => Plan::General,
            Op::Math(_) => Plan::Guess(numbers(args)),
            Op::Runtime(RuntimeCall::ListLiteral) => allocate(args.len()),
            Op::Runtime(RuntimeCall::ObjectLiteral) => allocate(args.len() / 2),
            Op::Runtime(RuntimeCall::NewInstance) => allocate(args[1].range().high as usize),
            Op::Runtime(entry) => self.entry(entry, inst, args).unwrap_or(Plan::General),
            _ => Plan::General,
        }
    }

    fn entry(&self, entry: RuntimeCall, inst: &Inst, args: &[Known]) -> Option<Plan> {
        use RuntimeCall::*;
        let first = args.first().map_or(SpeculatedType::empty(), likely);
        let guess = |shortcut: Shortcut| Some(Plan::Guess(shortcut));
        match entry {
            Div => may_be_numbers(args).then_some(Plan::Guess(Shortcut::Floats)),
            Mul if self.function.speculated_type(inst.result) == SpeculatedType::FLOAT => {
                may_be_numbers(args).then_some(Plan::Guess(Shortcut::Floats))
            }
            Rem if args[1].prefers_float() => None,
            Add | Less | LessOrEqual | Greater | GreaterOrEqual => {
                let textual = |arg: &Known| likely(arg).contains(SpeculatedType::STRING);
                match (may_be_numbers(args), args.iter().any(textual)) {
                    (false, _) => None,
                    (true, true) => Some(Plan::Try(numbers(args))),
                    (true, false) => guess(numbers(args)),
                }
            }
            Sub | Mul | Rem | Negate | Increment | Decrement | BitAnd | BitOr | BitXor | Shl
            | Shr | UnsignedShr | BitNot => {
                may_be_numbers(args).then(|| Plan::Guess(numbers(args)))
            }
            LooseEqual | ValueEqual => loose_equal(args),
            ToNumber | ToNumeric if first == SpeculatedType::INT => guess(Shortcut::IsInt),
            ToNumber | ToNumeric if args[0].prefers_float() => {
                guess(Shortcut::Passes(BaseType::Number))
            }
            ToNumber | ToNumeric if may_be_numbers(args) => guess(Shortcut::IsNumber),
            ToString if first == SpeculatedType::STRING => {
                guess(Shortcut::Passes(BaseType::String))
            }
            ToPropertyKey if first == SpeculatedType::INT => guess(Shortcut::IsInt),
            CheckInitialized | RequireCoercible => guess(Shortcut::Present),
            CheckType | DeclareTyped => {
                let base = type_code(args[1].ty).filter(|code| code.member().is_none())?.base();
                match base {
                    BaseType::Integer
                    | BaseType::Number
                    | BaseType::Boolean
                    | BaseType::String
                    | BaseType::List => guess(Shortcut::Passes(base)),
                    BaseType::Set => Some(Plan::Try(Shortcut::Passes(base))),
                    _ => None,
                }
            }
            GetGlobal => guess(Shortcut::Global),
            GetProp => self.property(first, &self.text(args[1].constant)?),
            GetPrivate => guess(Shortcut::Property),
            SetProp if first.is(SpeculatedType::LIST) => None,
            SetProp | DefineProp | SetPrivate | DefinePrivate => guess(Shortcut::SetProperty),
            GetElement | SetElement => self.element(entry, inst, args),
            In if first.is(SpeculatedType::INT) => {
                by_odds(likely(&args[1]), SpeculatedType::LIST, Shortcut::HasElement, false)
            }
            ListAppend => guess(Shortcut::Append),
            Call => self.call(inst, args),
            ForeachOpen if first.is_empty() || first.contains(SpeculatedType::SET) => {
                Some(Plan::Try(Shortcut::OpenSet))
            }
            IterOpen | ForeachOpen => {
                by_odds(first, SpeculatedType::LIST, Shortcut::Iterate(Elements::Any), false)
            }
            IterMore if first == SpeculatedType::STRING => {
                Some(Plan::Try(Shortcut::MoreCharacters))
            }
            IterValue | IterItem if first == SpeculatedType::STRING => {
                Some(Plan::Try(Shortcut::Character))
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
                by_odds(first, SpeculatedType::LIST, Shortcut::Iterate(self.elements(inst)), false)
            }
            Contains => try_on_bits(&args[0], &args[1], Shortcut::Contains(likely(&args[1]))),
            SetAdd => try_on_bits(&args[0], &args[1], Shortcut::SetAdd(likely(&args[1]))),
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
            hint if hint.is_float() && SpeculatedType::NUMBER.contains(hint) => Elements::Numbers,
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
                Shortcut::TypedLength(kind),
                false,
            );
        }
        if name == "length" && !object.is(SpeculatedType::OBJECT | SpeculatedType::FUNCTION) {
            let kinds = if object.is(sequences) { object } else { sequences };
            return by_odds(object, sequences, Shortcut::Length(kinds), false);
        }
        if let Some(method) = Intrinsic::find(Owner::StringPrototype, name) {
            return by_odds(object, SpeculatedType::STRING, Shortcut::StringMethod(method), true);
        }
        if name == "size" && object.is(SpeculatedType::SET | SpeculatedType::FUNCTION) {
            return None;
        }
        if let Some(method) = Intrinsic::find(Owner::ArrayPrototype, name)
            && object == SpeculatedType::LIST
        {
            return Some(Plan::Guess(Shortcut::ListMethod(method)));
        }
        if object == SpeculatedType::STRING {
            return Some(Plan::Guess(Shortcut::StringProperty));
        }
        let primitives = SpeculatedType::STRING
            | SpeculatedType::NUMBER
            | SpeculatedType::BOOLEAN
            | SpeculatedType::BIGINT;
        (!object.is(primitives)).then_some(Plan::Guess(Shortcut::Property))
    }

    fn element(&self, entry: RuntimeCall, inst: &Inst, args: &[Known]) -> Option<Plan> {
        let (object, key) = (likely(&args[0]), likely(&args[1]));
        if !key.is_empty() && !key.intersects(SpeculatedType::NUMBER) {
            return None;
        }
        let is_read = entry == RuntimeCall::GetElement;
        let (wanted, shortcut) = match object.typed_arrays().next() {
            Some(kind) if !object.contains(SpeculatedType::LIST) => {
                let typed =
                    if is_read { Shortcut::TypedElement } else { Shortcut::SetTypedElement };
                (SpeculatedType::TYPED_ARRAY, typed(kind))
            }
            _ if !is_read => (SpeculatedType::LIST, Shortcut::SetListElement(likely(&args[2]))),
            _ if object == SpeculatedType::STRING => (SpeculatedType::STRING, Shortcut::Character),
            _ => (SpeculatedType::LIST, Shortcut::ListElement(self.elements(inst))),
        };
        by_odds(object, wanted, shortcut, key.is(SpeculatedType::NUMBER))
    }

    fn call(&self, inst: &Inst, args: &[Known]) -> Option<Plan> {
        let callee =
            self.definitions[inst.args[0]].filter(|c| c.op == Op::Runtime(RuntimeCall::GetProp))?;
        let Op::Const(name) = self.definitions[callee.args[1]]?.op else { return None };
        let name = self.text(Some(name))?;
        let set_method = if name == "contains" { "has" } else { &name };
        if let Some(method) = Intrinsic::find(Owner::SetPrototype, set_method) {
            let shortcut = Shortcut::Intrinsic(method);
            return match (method, args) {
                (Intrinsic::SetAdd | Intrinsic::SetHas, [_, set, _, member]) => {
                    try_on_bits(set, member, shortcut)
                }
                (Intrinsic::SetCard | Intrinsic::SetIsEmpty, [_, set, _]) => {
                    may_be(set, SpeculatedType::SET).then_some(Plan::Try(shortcut))
                }
                _ => None,
            };
        }
        let (intrinsic, wanted) = match Intrinsic::find(Owner::ArrayPrototype, &name) {
            Some(intrinsic) => (intrinsic, SpeculatedType::LIST),
            None => (Intrinsic::find(Owner::StringPrototype, &name)?, SpeculatedType::STRING),
        };
        let arguments = usize::from(intrinsic != Intrinsic::Pop);
        by_odds(
            likely(&args[1]),
            wanted,
            Shortcut::Intrinsic(intrinsic),
            wanted == SpeculatedType::STRING,
        )
        .filter(|_| args.len() == RuntimeCall::Call.row().operands.len() + arguments)
    }
}

/// What the value probably is here, where guards may have told more than its hint.
fn likely(known: &Known) -> SpeculatedType {
    let allowed = SpeculatedType::allowed_by(known.ty).present();
    if allowed.bits().count_ones() == 1 { allowed } else { known.hint.present() & allowed }
}

/// The plan for a shortcut that needs `wanted`, where `found` is expected.
fn by_odds(
    found: SpeculatedType,
    wanted: SpeculatedType,
    shortcut: Shortcut,
    trust_unknown: bool,
) -> Option<Plan> {
    if found.is(wanted) || found.is_empty() && trust_unknown {
        Some(Plan::Guess(shortcut))
    } else {
        (found.is_empty() || found.intersects(wanted)).then_some(Plan::Try(shortcut))
    }
}

/// Whether nothing speaks against the value's being of one of these kinds.
fn may_be(known: &Known, kinds: SpeculatedType) -> bool {
    let found = likely(known);
    found.intersects(kinds)
        || found.is_empty() && SpeculatedType::allowed_by(known.ty).intersects(kinds)
}

fn try_on_bits(set: &Known, member: &Known, shortcut: Shortcut) -> Option<Plan> {
    (may_be(set, SpeculatedType::SET)
        && may_be(member, SpeculatedType::INT | SpeculatedType::STRING))
    .then_some(Plan::Try(shortcut))
}

fn may_be_numbers(args: &[Known]) -> bool {
    let may_be_number = |arg: &Known| {
        arg.ty.may_be(Type::NUMBER)
            && !likely(arg)
                .is(SpeculatedType::STRING | SpeculatedType::BIGINT | SpeculatedType::BOOLEAN)
    };
    args.iter().all(may_be_number)
}

fn numbers(args: &[Known]) -> Shortcut {
    let is_float = |arg: &Known| arg.prefers_float() || !arg.ty.may_be(Type::INTEGER);
    if args.iter().any(is_float) { Shortcut::Floats } else { Shortcut::Ints }
}

fn loose_equal(args: &[Known]) -> Option<Plan> {
    let either = likely(&args[0]) | likely(&args[1]);
    match either {
        SpeculatedType::BOOLEAN => Some(Plan::Guess(Shortcut::EqualBooleans)),
        SpeculatedType::STRING => Some(Plan::Guess(Shortcut::EqualStrings)),
        _ => by_odds(either, SpeculatedType::NUMBER, numbers(args), false)
            .filter(|_| may_be_numbers(args)),
    }
}
