//! The guess at each runtime entry's result, and at what it stores.

use ajs_abi::{BaseType, RuntimeCall, TypeCode};

use super::value::{Guess, Origin};
use super::{Guesser, Spot};
use crate::analysis::types::type_code;
use crate::ir::{Hint, Inst, Op, Type};

/// A 32-bit number times a constant this large leaves the immediate integers.
const HUGE_FACTOR: i64 = 1 << 20;

pub fn numeric(operands: &[Guess]) -> Guess {
    if operands.iter().any(|operand| operand.hint.is(Hint::BIGINT)) {
        Hint::BIGINT.into()
    } else if operands.iter().any(|operand| operand.hint.is_float()) {
        Hint::FLOAT.into()
    } else {
        let int = |it: &Guess| Guess::from(it.hint & Hint::INT).signed_if(it.is_signed);
        operands.iter().map(int).collect()
    }
}

fn instances(constructors: Guess) -> Guess {
    let made = constructors.functions().map(|id| Guess::made(Hint::OBJECT, Origin::Instance(id)));
    let mut instances: Guess = made.collect();
    instances.crowded = constructors.crowded;
    instances
}

fn prototypes(constructors: Guess) -> Guess {
    constructors.functions().map(|id| Guess::made(Hint::OBJECT, Origin::Prototype(id))).collect()
}

impl Guesser<'_> {
    pub(super) fn entry(&mut self, entry: RuntimeCall, inst: &Inst, args: &[Guess]) -> Guess {
        use RuntimeCall::*;
        match entry {
            Add if args.iter().any(|arg| arg.hint.is(Hint::STRING)) => Hint::STRING.into(),
            Add if args.iter().any(|arg| arg.hint.is_empty()) && !self.by_name => Guess::default(),
            Mul if inst.args.iter().any(|&arg| {
                self.ty(arg).single_integer().is_some_and(|factor| factor.abs() >= HUGE_FACTOR)
            }) && inst.args.iter().all(|&arg| self.of(arg).hint != Hint::BIGINT) =>
            {
                let fits = self.ty(inst.result).is(Type::IMMEDIATE.union(Type::NEGATIVE_ZERO));
                if fits { Hint::INT } else { Hint::FLOAT }.into()
            }
            // `n - 1` is more often a position than a difference.
            Sub if self.ty(inst.args[1]).single_integer() != Some(1) => {
                numeric(args).signed_if(true)
            }
            Negate => numeric(args).signed_if(true),
            Add | Sub | Mul | Pow | Increment | Decrement | ToNumber | ToNumeric => numeric(args),
            Rem => numeric(&args[1..]),
            Div | BitAnd | BitOr | BitXor | Shl | Shr | BitNot
                if numeric(args).hint == Hint::BIGINT =>
            {
                Hint::BIGINT.into()
            }
            Div => Hint::FLOAT.into(),
            BitAnd | BitOr | BitXor | Shl | Shr | UnsignedShr | BitNot => Hint::INT.into(),
            BigIntLiteral => Hint::BIGINT.into(),
            RegExpLiteral => Hint::OBJECT.into(),
            // A `Map` keeps the guess at its values, so the pair that a loop takes apart may look
            // like a number.
            IterOpen | ForeachOpen if args[0].hint.intersects(Hint::NUMBER | Hint::BOOLEAN) => {
                [args[0], Hint::LIST.into()].into_iter().collect()
            }
            CheckInitialized | ToPropertyKey | IterOpen | ForeachOpen => args[0],
            KeysOpen => self.container(Hint::OBJECT, inst, Hint::STRING.into()),
            CheckType | DeclareTyped => self.declared(inst, 1, args[0]),
            DefaultValue => self.declared(inst, 0, Guess::default()),
            GetGlobal => self.name(inst.args[0]).map_or_else(Guess::default, |name| {
                Guess::made(Hint::OBJECT, Origin::Global(name))
            }),
            GetProp | GetSuper => self.property(inst, args[0]),
            SetProp | DefineProp | DefineMethod => {
                self.define(entry, inst, args);
                Guess::default()
            }
            // A mapping keeps the guess at its values, but a loop gets pairs.
            IterValue | IterItem if args[0].hint.is(Hint::FUNCTION) => Hint::LIST.into(),
            GetElement | IterValue | IterItem => self.elements(args[0]),
            GetPrivate => self.elements(args[1]),
            SetElement | DefineElement | ListAppend | SetAdd => {
                self.put_element(args[0], args[args.len() - 1]);
                Guess::default()
            }
            SetPrivate | DefinePrivate => {
                self.put_element(args[1], args[2]);
                Guess::default()
            }
            ListSpread | UnionInPlace => {
                self.put_element(args[0], self.elements(args[1]));
                args[0]
            }
            Union | Inter | Minus | SymDiff | InterInPlace | MinusInPlace => {
                let members = [self.elements(args[0]), self.elements(args[1])];
                self.container(Hint::SET, inst, members.into_iter().collect())
            }
            Cross => self.container(Hint::SET, inst, Hint::LIST.into()),
            SetRange => self.container(Hint::SET, inst, Hint::INT.into()),
            SetLiteral => self.container(Hint::SET, inst, args.iter().copied().collect()),
            ListLiteral => self.container(Hint::LIST, inst, args.iter().copied().collect()),
            NewPrivateName => Guess::made(Hint::SYMBOL, Origin::Literal(self.id, inst.result)),
            ObjectLiteral => {
                let object = Guess::made(Hint::OBJECT, Origin::Literal(self.id, inst.result));
                for (&name, &value) in inst.args.iter().zip(&args[args.len() / 2..]) {
                    self.name(name)
                        .into_iter()
                        .for_each(|name| self.put_field(object, name, value));
                }
                object
            }
            DefineClass => {
                args[0].functions().for_each(|class| self.put(Spot::Parent(class), args[1]));
                prototypes(args[0])
            }
            PrototypeOf => (args[0].origins())
                .map(|origin| match origin {
                    Origin::Function(class) => self.found.at(Spot::Parent(class)),
                    Origin::Prototype(class) => prototypes(self.found.at(Spot::Parent(class))),
                    _ => Guess::default(),
                })
                .collect(),
            NewInstance => instances(args[0]),
            Construct | ConstructWithList => {
                let this = instances(args[1]);
                let given = if entry == Construct { &args[3..] } else { &[] };
                let passed = [&[this, args[1]], given].concat();
                for constructor in args[0].functions() {
                    self.call(constructor, &passed);
                }
                [this, self.built_in_function(inst, args[0], given)].into_iter().collect()
            }
            Call => self.any_call(inst, args[0], args[1], &args[3..]),
            CallWithList => self.any_call(inst, args[0], args[1], &[]),
            _ => Guess::default(),
        }
    }

    fn any_call(&mut self, inst: &Inst, callee: Guess, this: Guess, args: &[Guess]) -> Guess {
        let mut result = self.call_each(callee, this, args);
        result.absorb(self.built_in_function(inst, callee, args));
        if let Some(Inst { op: Op::Runtime(RuntimeCall::GetProp), args: operands, .. }) =
            self.definitions[self.id][inst.args[0]]
            && let Some(name) = self.name(operands[1])
            && (callee.hint.is_empty() || this.hint.intersects(Hint::LIST | Hint::STRING))
            && (self.by_name || !this.hint.is_empty())
        {
            result.absorb(self.built_in_method(inst, &self.program.strings.text(name), this, args));
        }
        result
    }

    pub(super) fn call_each(&mut self, callee: Guess, this: Guess, args: &[Guess]) -> Guess {
        let passed = [&[this, Guess::default()], args].concat();
        callee.functions().map(|function| self.call(function, &passed)).collect()
    }

    fn property(&mut self, inst: &Inst, object: Guess) -> Guess {
        let Some(name) = self.name(inst.args[1]) else { return Guess::default() };
        let mut field = self.field(object, name);
        let strings = &self.program.strings;
        if strings.is(name, "prototype") {
            field.absorb(prototypes(object));
        } else if strings.is(name, "length")
            && (!object.hint.is(Hint::OBJECT) || field.hint.is_empty())
        {
            field.hint |= Hint::INT;
        } else if matches!(object.origins().next(), Some(Origin::Global(_))) {
            let constants = ["PI", "E", "LN2", "LN10", "SQRT2", "EPSILON"];
            if constants.iter().any(|constant| strings.is(name, constant)) {
                field.hint |= Hint::FLOAT;
            }
        }
        field
    }

    fn define(&mut self, entry: RuntimeCall, inst: &Inst, args: &[Guess]) {
        let Some(name) = self.name(inst.args[1]) else { return };
        let (object, mut value) = (args[0], args[2]);
        if inst.args[0] == self.program.functions[self.id].params()[1] {
            self.found.fields.entry(self.id).or_default().insert(name);
        }
        // A method that nothing is seen to call still runs on its class's instances.
        for method in value.functions().filter(|_| self.by_name).collect::<Vec<_>>() {
            let this = self.program.functions[method].params()[1];
            if let Some(Origin::Prototype(class)) = object.origins().next()
                && self.found.values[method][this].hint.is_empty()
            {
                self.give(method, this, Guess::made(Hint::OBJECT, Origin::Instance(class)));
            }
        }
        if entry == RuntimeCall::DefineMethod && self.ty(inst.args[3]).single_integer() != Some(0) {
            value = self.call_each(value, Guess::default(), &[]);
        }
        self.put_field(object, name, value);
    }

    fn declared(&mut self, inst: &Inst, code_at: usize, value: Guess) -> Guess {
        let Some(code) = type_code(self.ty(inst.args[code_at])) else { return value };
        let (hint, members) = (hint_of(code), code.member().map(hint_of).unwrap_or_default());
        let mut guess = match code.base() {
            BaseType::List | BaseType::Set => {
                let elements = [members.into(), self.elements(value)];
                self.container(hint, inst, elements.into_iter().collect())
            }
            BaseType::Mapping => self.container(hint, inst, Guess::default()),
            BaseType::Class => instances(self.of(inst.args[code_at + 1])),
            _ => hint.into(),
        };
        guess.absorb(value);
        guess
    }
}

fn hint_of(code: TypeCode) -> Hint {
    match code.base() {
        BaseType::Integer => Hint::INT,
        BaseType::Number => Hint::FLOAT,
        BaseType::Boolean => Hint::BOOLEAN,
        BaseType::String => Hint::STRING,
        BaseType::List => Hint::LIST,
        BaseType::Set => Hint::SET,
        BaseType::Function | BaseType::Mapping => Hint::FUNCTION,
        BaseType::Automaton | BaseType::Object | BaseType::Class => Hint::OBJECT,
        BaseType::State => Hint::empty(),
    }
}
