//! What has been reached, and what that reaches in turn by the table of built-ins.

use ajs_abi::LinkUnit;
use ajs_abi::builtins::{self, Builtin, Class, Kind, Owner, Reach};
use foldhash::{HashMap, HashSet};

use super::console::{CONSOLE, SPECIALLY_SHOWN};
use crate::ir::Type;

#[derive(Default)]
pub struct Reached {
    facts: HashSet<Reach>,
    /// All that each built-in's name is looked up on.
    receivers: HashMap<&'static str, Type>,
    pub may_give_format: bool,
    pub passes_console_on: bool,
}

impl Reached {
    pub fn look_up(&mut self, name: &str, receiver: Type) {
        if let Some(row) = builtins::named(name).next() {
            let all = self.receivers.entry(row.name).or_insert(Type::NEVER);
            *all = all.union(receiver);
        }
    }

    pub fn add_row(&mut self, row: &'static Builtin) {
        self.add(Reach::Unit(row.unit));
        if row.original().result == builtins::Type::Iterator {
            self.add(Reach::Iterators);
        }
        row.original().function_unit.into_iter().for_each(|unit| self.add(Reach::Unit(unit)));
        row.original().reaches.iter().for_each(|&reach| self.add(reach));
    }

    pub fn add(&mut self, reach: Reach) {
        if !self.facts.insert(reach) {
            return;
        }
        match reach {
            Reach::Unit(unit) => unit.reaches().iter().for_each(|&reach| self.add(reach)),
            Reach::Member(name) => self.look_up(name, Type::ANY),
            Reach::Global(name) => {
                Owner::Global.find(name).into_iter().for_each(|it| self.add_row(it))
            }
            Reach::GlobalObject => {
                let public = LinkUnit::OPTIONAL.iter().filter(|&&unit| !builtins::is_private(unit));
                public.for_each(|&unit| self.add(Reach::Unit(unit)));
                self.add(Reach::AnyMember);
            }
            Reach::AnyMember | Reach::AnyStatic | Reach::Iterators | Reach::NewKeys => {}
        }
    }

    /// Adds the members that are looked up and whose owners exist, until there are no more.
    pub fn close(&mut self) {
        self.add(Reach::Unit(LinkUnit::Core));
        let mut known = 0;
        while std::mem::replace(&mut known, self.facts.len()) < known {
            if self.facts.contains(&Reach::Unit(LinkUnit::Console)) {
                self.add_parts_of_console();
            }
            let has = |unit| self.facts.contains(&Reach::Unit(unit));
            if has(LinkUnit::Parallel) && has(LinkUnit::Automata) {
                self.add(Reach::Unit(LinkUnit::ParallelAutomata));
            }
            for section in builtins::sections().filter(|it| it.owner != Owner::Global) {
                if self.has_owner(section.owner) {
                    for row in section.rows {
                        if self.is_looked_up(row) {
                            self.add_row(row);
                        }
                    }
                }
            }
        }
    }

    fn add_parts_of_console(&mut self) {
        let has = |unit: &LinkUnit| self.facts.contains(&Reach::Unit(*unit));
        let has_any_static = self.facts.contains(&Reach::AnyStatic);
        let has_any_method =
            self.passes_console_on && (has_any_static || self.facts.contains(&Reach::AnyMember));
        // An object shows itself by a method under a symbol from `Symbol.for`.
        let symbol_for = Owner::Statics(Class::Symbol).find("for").and_then(|it| it.function_unit);
        let parts = [
            (LinkUnit::ConsoleFormats, self.may_give_format || has_any_method),
            (LinkUnit::ConsoleClasses, SPECIALLY_SHOWN.iter().any(has)),
            (LinkUnit::ConsoleOptions, symbol_for.iter().any(has) || has_any_static),
        ];
        parts.into_iter().filter(|part| part.1).for_each(|part| self.add(Reach::Unit(part.0)));
    }

    /// Adds the code of the functions that the program may call without a look-up of their names.
    pub fn add_unnamed_functions(&mut self, is_written: impl Fn(&str) -> bool) {
        for row in builtins::all() {
            let may_be_called = match (row.kind, row.owner) {
                (Kind::Set, _) => self.makes_new_keys() || is_written(row.name),
                (_, Owner::Statics(_)) => self.facts.contains(&Reach::AnyStatic),
                _ => false,
            };
            if may_be_called && self.facts.contains(&Reach::Unit(row.unit)) {
                self.facts.extend(row.function_unit.map(Reach::Unit));
            }
        }
    }

    /// Whether the program can have the object, or one that inherits from it.
    fn has_owner(&self, owner: Owner) -> bool {
        self.facts.contains(&match owner {
            Owner::Prototype(Class::Iterator) => Reach::Iterators,
            _ => Reach::Unit(owner.home()),
        })
    }

    fn is_looked_up(&self, row: &Builtin) -> bool {
        if row.owner == CONSOLE && !self.passes_console_on {
            return false;
        }
        let may_find = |receiver: &Type| receiver.may_be(heirs_of(row.owner));
        self.facts.contains(&Reach::AnyMember) || self.receivers.get(row.name).is_some_and(may_find)
    }

    pub fn link_units(&self) -> Vec<LinkUnit> {
        let is_reached = |&unit: &LinkUnit| self.facts.contains(&Reach::Unit(unit));
        LinkUnit::OPTIONAL.iter().copied().filter(is_reached).collect()
    }

    pub fn makes_new_keys(&self) -> bool {
        self.facts.contains(&Reach::NewKeys)
    }
}

/// The values that may inherit from `owner`. Any object may, even a list, since it can be given
/// another prototype.
fn heirs_of(owner: Owner) -> Type {
    Type::OBJECT.union(match owner {
        Owner::Prototype(Class::Object) => Type::ANY.without(Type::NULLISH),
        Owner::Prototype(Class::Boolean) => Type::BOOLEAN,
        Owner::Prototype(Class::Number) => Type::NUMBER,
        Owner::Prototype(Class::BigInt) => Type::BIGINT,
        Owner::Prototype(Class::String) => Type::STRING,
        Owner::Prototype(Class::Symbol) => Type::SYMBOL,
        _ => Type::NEVER,
    })
}
