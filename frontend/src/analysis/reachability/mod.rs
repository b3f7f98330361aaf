//! Which built-ins a program can reach, and so which link units it needs.
//!
//! Only proved types count, and what is unknown reaches all that it could. No built-in member is
//! enumerable, and only a program that holds a prototype can tell what the prototype owns. So
//! `for…in` and `delete` reach nothing, a write only a setter, and getting a prototype reaches all.

mod console;
mod formats;
mod global_object;
mod reached;

use ajs_abi::builtins::{Class, Owner, Reach};
use ajs_abi::layout::FunctionKind;
use ajs_abi::{BaseType, LinkUnit, RuntimeCall};
use foldhash::{HashMap, HashSet};

use self::formats::may_give_format;
pub use self::global_object::leaks_global_object;
use self::reached::Reached;
use super::types::type_code;
use crate::ir::{Constant, Function, IndexVec, Inst, Op, Program, StringId, Type, ValueId};

pub struct Reachability {
    reached: Reached,
    /// The constant names under which the program makes or writes properties.
    written: HashSet<StringId>,
}

impl Reachability {
    pub fn of(program: &Program) -> Self {
        let found = Self { reached: Reached::default(), written: HashSet::default() };
        let mut walk = Walk { program, found, receivers: HashMap::default() };
        let mut is_met = IndexVec::filled(program.functions.len(), false);
        let mut waiting = vec![Program::MAIN];
        while let Some(id) = waiting.pop() {
            if !std::mem::replace(&mut is_met[id], true) {
                let function = &program.functions[id];
                walk.function(function);
                waiting.extend(function.insts().filter_map(|inst| match inst.op {
                    Op::Closure(callee) | Op::CallDirect(callee) => Some(callee),
                    _ => None,
                }));
            }
        }
        let Walk { mut found, receivers, .. } = walk;
        for (name, receiver) in receivers {
            found.reached.look_up(&program.strings.text(name), receiver);
        }
        if leaks_global_object(program) {
            found.reached.add(Reach::GlobalObject);
        }
        if program.layouts.all.values().any(|layout| layout.class.is_some()) {
            found.reached.add(Reach::Unit(LinkUnit::StaticClasses));
        }
        if program.is_library() {
            // Its host can parse automata, and all the values that their files can hold.
            found.reached.add(Reach::Unit(LinkUnit::Automata));
        }
        found.reached.close();
        found.reached.add_unnamed_functions(|name| {
            program.strings.find(name).is_some_and(|name| found.written.contains(&name))
        });
        found
    }

    pub fn names_in_a_write(&self, name: StringId) -> bool {
        self.written.contains(&name)
    }

    /// Whether it may make a property whose name is computed.
    pub fn makes_new_keys(&self) -> bool {
        self.reached.makes_new_keys()
    }
}

pub fn find_link_units(program: &mut Program) {
    program.link_units = Reachability::of(program).reached.link_units();
}

enum Key {
    Named(StringId),
    /// It may be any string.
    Unknown,
    /// It may be a symbol, but no string.
    Symbol,
    /// A number or the like, which names nothing that is optional.
    Other,
}

struct Walk<'a> {
    program: &'a Program,
    found: Reachability,
    /// All that each constant name is looked up on.
    receivers: HashMap<StringId, Type>,
}

impl Walk<'_> {
    fn function(&mut self, function: &Function) {
        self.found.reached.add(Reach::Unit(match function.kind {
            FunctionKind::Generator => LinkUnit::Generators,
            FunctionKind::Async => LinkUnit::AsyncFunctions,
            FunctionKind::AsyncGenerator => LinkUnit::AsyncGenerators,
            _ => LinkUnit::Core,
        }));
        let constants = function.constants();
        self.found.reached.may_give_format |= may_give_format(self.program, function, &constants);
        match console::methods_taken(self.program, function, &constants) {
            Some(methods) => methods.into_iter().for_each(|row| self.found.reached.add_row(row)),
            None => self.found.reached.passes_console_on = true,
        }
        let key = |value: ValueId| match constants[value] {
            Some(Constant::String(name)) => Key::Named(name),
            Some(_) => Key::Other,
            None if function.ty(value).may_be(Type::STRING.union(Type::OBJECT)) => Key::Unknown,
            None if function.ty(value).may_be(Type::SYMBOL) => Key::Symbol,
            None => Key::Other,
        };
        for Inst { op, args, .. } in function.insts() {
            use RuntimeCall::*;
            let Op::Runtime(call) = *op else { continue };
            call.reaches().iter().for_each(|&reach| self.found.reached.add(reach));
            match call {
                GetProp | GetElement | GetSuper | HasKeyOrMember => {
                    self.read(function.ty(args[0]), key(args[1]));
                }
                In => self.read(function.ty(args[1]), key(args[0])),
                SetProp | InitProp | SetElement | SetSuper | DefineProp | DefineElement
                | DefineMethod => {
                    self.write(key(args[1]));
                }
                ObjectLiteral => args[..args.len() / 2].iter().for_each(|&it| self.write(key(it))),
                GetGlobal | ProbeGlobal => self.global(key(args[0])),
                SetGlobal => {
                    self.global(key(args[0]));
                    self.write(key(args[0]));
                }
                DefaultValue => {
                    let code = constants[args[0]].map(Type::of_constant).and_then(type_code);
                    if code.is_none_or(|code| code.base() == BaseType::Automaton) {
                        self.found.reached.add(Reach::Unit(LinkUnit::Automata));
                    }
                }
                _ => {}
            }
        }
    }

    fn read(&mut self, receiver: Type, key: Key) {
        match key {
            Key::Named(name) if self.program.strings.is(name, "prototype") => {
                if self.may_have_built_in_prototype(receiver) {
                    self.found.reached.add(Reach::AnyMember);
                }
            }
            Key::Named(name) => {
                let all = self.receivers.entry(name).or_insert(Type::NEVER);
                *all = all.union(receiver);
            }
            // It may be `__proto__`, whatever the receiver is.
            Key::Unknown if receiver.may_be(Type::ANY.without(Type::NULLISH)) => {
                self.found.reached.add(Reach::AnyMember);
            }
            Key::Symbol => self.found.reached.add(Reach::Iterators),
            Key::Unknown | Key::Other => {}
        }
    }

    /// The `prototype` of the program's own function holds only what the program already had.
    fn may_have_built_in_prototype(&self, receiver: Type) -> bool {
        let has_its_own = |&id: &_| {
            !matches!(self.program.functions[id].kind, FunctionKind::Method | FunctionKind::Async)
        };
        let own = receiver.closure().filter(has_its_own).map_or(Type::NEVER, Type::closure_of);
        receiver.without(own).may_be(Type::OBJECT)
    }

    fn write(&mut self, key: Key) {
        match key {
            Key::Named(name) => drop(self.found.written.insert(name)),
            Key::Unknown => self.found.reached.add(Reach::NewKeys),
            Key::Symbol | Key::Other => {}
        }
    }

    fn global(&mut self, key: Key) {
        let Key::Named(name) = key else { return self.found.reached.add(Reach::GlobalObject) };
        let name = self.program.strings.text(name);
        let inherited = || Owner::Prototype(Class::Object).find(&name);
        if let Some(row) = Owner::Global.find(&name).or_else(inherited) {
            self.found.reached.add_row(row);
        }
    }
}
