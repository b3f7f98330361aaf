//! What a call of a built-in gives, stores and passes to its callback, by its row in the table.

use ajs_abi::builtins::{self, Builtin, Callback, Class, Kind, Owner, Presence, Type};

use super::Speculator;
use super::runtime_calls::numeric;
use super::value::{Origin, Speculation};
use crate::ir::{Hints, Inst, SpeculatedType};

impl Speculator<'_> {
    /// A global function or constructor.
    pub(super) fn built_in_function(
        &mut self,
        inst: &Inst,
        callee: Speculation,
        args: &[Speculation],
    ) -> Speculation {
        match (callee.origins().next(), args) {
            (Some(Origin::Transitions), _) => return SpeculatedType::SET.into(),
            // The only container that can be called is a mapping.
            (Some(Origin::Container(..)), [_]) => return self.elements(callee),
            (Some(Origin::Container(..)), &[_, value]) => {
                self.put_element(callee, value);
                return value;
            }
            _ => {}
        }
        match self.built_in_global(callee).map(|row| (row.element_kind, row.callee())) {
            Some((Some(kind), _)) => SpeculatedType::typed_array(kind).into(),
            Some((_, Some(row))) => {
                // `new Array(n)` is full of holes.
                let hints =
                    if args.is_empty() { Hints::GROWING | Hints::SPARSE } else { Hints::SPARSE };
                let made = self.built_in_call(row, inst, Speculation::default(), args);
                if made.ty == SpeculatedType::LIST { made.with(hints) } else { made }
            }
            _ => Speculation::default(),
        }
    }

    pub(super) fn built_in_method(
        &mut self,
        inst: &Inst,
        name: &str,
        this: Speculation,
        args: &[Speculation],
    ) -> Speculation {
        let row = self.built_in_member(this, name).and_then(Builtin::callee);
        row.map_or_else(Speculation::default, |row| self.built_in_call(row, inst, this, args))
    }

    /// Whether the property is a constant such as `Math.PI`.
    pub(super) fn is_built_in_fraction(&self, object: Speculation, name: &str) -> bool {
        let kind = self.built_in_member(object, name).map(|row| row.kind);
        matches!(kind, Some(Kind::Number(number)) if number.fract() > 0.0)
    }

    fn built_in_global(&self, value: Speculation) -> Option<&'static Builtin> {
        match value.origins().next()? {
            Origin::Global(name) => Owner::Global.find(&self.program.strings.text(name)),
            _ => None,
        }
    }

    fn built_in_member(&self, object: Speculation, name: &str) -> Option<&'static Builtin> {
        let class = match self.built_in_global(object).map(|row| row.kind) {
            Some(Kind::Class(Class::TypedArraySubclass)) => Some(Class::TypedArray),
            Some(Kind::Class(class)) => Some(class),
            _ => None,
        };
        // A global's type says nothing.
        let is_global = matches!(object.origins().next(), Some(Origin::Global(_)));
        let ty = if is_global { SpeculatedType::empty() } else { object.ty.present() };
        builtins::named(name).find(|row| match row.owner {
            Owner::Global => false,
            Owner::Statics(owner) => class == Some(owner),
            Owner::Prototype(Class::Object | Class::Function) => true,
            Owner::Prototype(_) if class.is_some() => false,
            Owner::Prototype(Class::TypedArray) => ty.intersects(SpeculatedType::TYPED_ARRAY),
            Owner::Prototype(Class::Number) => {
                ty.is_empty() || ty.intersects(SpeculatedType::NUMBER)
            }
            Owner::Prototype(owner) => ty.is_empty() || ty.intersects(plain(owner.instance_type())),
        })
    }

    fn built_in_call(
        &mut self,
        row: &Builtin,
        inst: &Inst,
        this: Speculation,
        args: &[Speculation],
    ) -> Speculation {
        let stored = stored_arguments(row, args);
        self.put_element(this, stored);
        let answer = row.callback.and_then(|callback| self.call_back(callback, inst, this, args));
        let of = |ty: Type| match ty {
            Type::This if row.name == "fill" => this.without(Hints::SPARSE),
            Type::This | Type::Like => this,
            Type::Element => self.elements(this),
            Type::Answer => answer.unwrap_or_default(),
            Type::Item => answer.unwrap_or_else(|| self.elements(argument(args, 0))),
            Type::Widest => numeric(args),
            _ => plain(ty).into(),
        };
        let (result, member) = (of(row.result), row.result_member.map(of));
        match (row.result, row.owner, member) {
            (Type::Like, Owner::Statics(_), _) => {
                let made = self.built_in_function(inst, this, &[]);
                self.put_element(made, member.unwrap_or_default());
                made
            }
            (.., None) => result,
            (Type::Function, ..) if args.is_empty() => {
                Speculation::made(SpeculatedType::FUNCTION, Origin::Transitions)
            }
            (Type::Function, ..) => result,
            (.., Some(member)) => self
                .container(result.ty, inst, [member, stored].into_iter().collect())
                .with(class_hint(row)),
        }
    }

    /// What the callback gives, if it is known how it is called.
    fn call_back(
        &mut self,
        callback: Callback,
        inst: &Inst,
        this: Speculation,
        args: &[Speculation],
    ) -> Option<Speculation> {
        let (first, second) = (argument(args, 0), argument(args, 1));
        let (none, index) = (Speculation::default(), SpeculatedType::INT.into());
        let element = self.elements(this);
        Some(match callback {
            Callback::ForEach
            | Callback::Map
            | Callback::Filter
            | Callback::Some
            | Callback::Every
            | Callback::Find
            | Callback::FindIndex
            | Callback::Visit => self.call_each(first, none, &[element, index, this]),
            Callback::Compare => self.call_each(first, none, &[element, element]),
            Callback::Reduce => {
                let so_far = [second, self.of(inst.result)].into_iter().collect();
                self.call_each(first, none, &[so_far, element])
            }
            Callback::MapItems => {
                self.call_each(*args.get(1)?, none, &[self.elements(first), index])
            }
            Callback::Call => self.call_each(this, first, args.get(1..).unwrap_or_default()),
            Callback::Apply => self.call_each(this, first, &[]),
            Callback::OnGlobalObject | Callback::Other => return None,
        })
    }
}

/// What a constructor makes.
fn class_hint(row: &Builtin) -> Hints {
    match (row.result, row.owner) {
        (Type::Mapping, _) => Hints::MAPPING,
        (_, Owner::Statics(Class::Map)) => Hints::MAP,
        (_, Owner::Statics(Class::JsSet)) => Hints::JS_SET,
        _ => Hints::empty(),
    }
}

fn argument(args: &[Speculation], index: usize) -> Speculation {
    args.get(index).copied().unwrap_or_default()
}

fn stored_arguments(row: &Builtin, args: &[Speculation]) -> Speculation {
    let rest = row.parameters.last().filter(|it| it.presence == Presence::Rest);
    let parameters = row.parameters.iter().chain(rest.into_iter().cycle());
    parameters.zip(args).filter(|(it, _)| it.ty == Type::Element).map(|(_, &arg)| arg).collect()
}

/// Empty for a type that depends on the call, or that says too little.
fn plain(ty: Type) -> SpeculatedType {
    match ty {
        Type::Boolean => SpeculatedType::BOOLEAN,
        Type::Integer => SpeculatedType::INT,
        Type::Float => SpeculatedType::FLOAT,
        Type::BigInt => SpeculatedType::BIGINT,
        Type::String => SpeculatedType::STRING,
        Type::Symbol => SpeculatedType::SYMBOL,
        Type::List => SpeculatedType::LIST,
        Type::Set => SpeculatedType::SET,
        Type::Function | Type::Mapping => SpeculatedType::FUNCTION,
        Type::Automaton | Type::Iterator | Type::Object => SpeculatedType::OBJECT,
        _ => SpeculatedType::empty(),
    }
}
