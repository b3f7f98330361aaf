//! Guesses what inference cannot prove, as a JIT's profile would show it.
//!
//! This follows values through fields, elements and method calls while assuming that nothing odd
//! happens: no overflow, no patched prototype, no getter. Compiled code checks every guess.

mod builtins;
mod runtime_calls;
mod value;

use foldhash::{HashMap, HashSet};

use self::value::{Guess, Origin};
use crate::analysis::place::Place;
use crate::ir::{
    Constant, FuncId, Function, Hint, Inst, MathFunction, Op, Program, StringId, Table, Terminator,
    Type, ValueId,
};

/// A guess need not be complete, so the work stops here even if it still grows.
const MAX_SWEEPS: usize = 10;
/// Bounds the walk up a class hierarchy, which a guess can make cyclic.
const MAX_ANCESTORS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Spot {
    Place(Place),
    Field(Origin, StringId),
    /// Every field with this name.
    Named(StringId),
    /// The fields with this name of objects whose origin is unknown.
    Stray(StringId),
    Elements(Origin),
    /// The class that this one extends.
    Parent(FuncId),
}

#[derive(Default)]
pub struct Guesses {
    values: Table<FuncId, Table<ValueId, Guess>>,
    spots: HashMap<Spot, Guess>,
    /// The fields that each constructor's instances are given.
    fields: HashMap<FuncId, HashSet<StringId>>,
}

impl Guesses {
    /// The functions that `value` is probably one of. Empty if there are too many.
    pub fn functions(&self, id: FuncId, value: ValueId) -> Vec<FuncId> {
        let guess = self.values[id].get(value).filter(|guess| !guess.crowded);
        guess.into_iter().flat_map(|guess| guess.functions()).collect()
    }

    /// How many fields an instance of the constructor `value` probably gets.
    pub fn field_count(&self, id: FuncId, value: ValueId) -> Option<usize> {
        let count = |class: FuncId| {
            let names = self.lineage(class).filter_map(|class| self.fields.get(&class)).flatten();
            names.collect::<HashSet<_>>().len()
        };
        self.values[id].get(value)?.functions().map(count).max()
    }

    fn lineage(&self, class: FuncId) -> impl Iterator<Item = FuncId> {
        let parent = |class: &FuncId| self.at(Spot::Parent(*class)).functions().next();
        std::iter::successors(Some(class), parent).take(MAX_ANCESTORS)
    }

    fn at(&self, spot: Spot) -> Guess {
        self.spots.get(&spot).copied().unwrap_or_default()
    }
}

/// Fills in each function's hints. It needs their types.
pub fn guess(program: &mut Program) -> Guesses {
    let functions = || program.functions.values();
    let values = functions().map(|f| Table::filled(f.value_count, Guess::default())).collect();
    let definitions: Table<FuncId, _> = functions().map(Function::definitions).collect();
    let mut guesser = Guesser {
        program,
        definitions: &definitions,
        found: Guesses { values, ..Guesses::default() },
        id: Program::MAIN,
        by_name: false,
        changed: false,
    };
    for by_name in [false, true] {
        guesser.by_name = by_name;
        for _ in 0..MAX_SWEEPS {
            program.functions.ids().for_each(|id| guesser.sweep(id));
            if !std::mem::take(&mut guesser.changed) {
                break;
            }
        }
    }
    let found = guesser.found;
    for id in program.functions.ids() {
        let findings = &mut program.functions[id].findings;
        findings.hints = found.values[id].values().map(|guess| guess.hint).collect();
        findings.is_signed = found.values[id].values().map(|guess| guess.is_signed).collect();
        findings.result_hint = found.at(Spot::Place(Place::Result(id))).hint;
    }
    found
}

struct Guesser<'a> {
    program: &'a Program,
    definitions: &'a Table<FuncId, Table<ValueId, Option<&'a Inst>>>,
    found: Guesses,
    /// The function being swept.
    id: FuncId,
    /// In the second phase, a field of an unknown object is taken for any field of that name.
    by_name: bool,
    changed: bool,
}

impl Guesser<'_> {
    fn sweep(&mut self, id: FuncId) {
        self.id = id;
        let function = &self.program.functions[id];
        self.give(id, function.params()[0], Guess::made(Hint::FUNCTION, Origin::Function(id)));
        for block in function.blocks.values() {
            for inst in &block.insts {
                let guess = self.result(inst);
                self.give(id, inst.result, guess);
            }
            for edge in block.edges() {
                for (&param, &arg) in function.blocks[edge.target].params.iter().zip(&edge.args) {
                    self.give(id, param, self.of(arg));
                }
            }
            if let Terminator::Return(value, _) = block.terminator {
                self.put(Spot::Place(Place::Result(id)), self.of(value));
            }
        }
    }

    fn of(&self, value: ValueId) -> Guess {
        self.found.values[self.id][value]
    }

    fn ty(&self, value: ValueId) -> Type {
        self.program.functions[self.id].ty(value)
    }

    fn name(&self, value: ValueId) -> Option<StringId> {
        match self.definitions[self.id][value]?.op {
            Op::Const(Constant::String(name)) => Some(name),
            _ => None,
        }
    }

    fn give(&mut self, id: FuncId, value: ValueId, mut guess: Guess) {
        let ty = self.program.functions[id].ty(value);
        let allowed = Hint::allowed_by(ty);
        if let Some(function) = ty.closure().filter(|_| allowed.is(Hint::FUNCTION)) {
            guess = Guess::made(Hint::FUNCTION, Origin::Function(function));
        } else if !ty.may_be(Type::OBJECT.union(Type::SYMBOL)) {
            guess = Guess::from(guess.hint).signed_if(guess.is_signed);
        }
        guess.is_signed |= ty.single_integer().is_some_and(i64::is_negative);
        guess.hint &= allowed;
        if allowed.bits().count_ones() == 1 {
            guess.hint = allowed;
        }
        self.changed |= self.found.values[id][value].absorb(guess);
    }

    fn put(&mut self, spot: Spot, guess: Guess) {
        if guess != Guess::default() {
            self.changed |= self.found.spots.entry(spot).or_default().absorb(guess);
        }
    }

    /// `args` are `this`, `new_target`, then the declared parameters.
    fn call(&mut self, function: FuncId, args: &[Guess]) -> Guess {
        for (&param, &arg) in self.program.functions[function].params()[1..].iter().zip(args) {
            self.give(function, param, arg);
        }
        self.found.at(Spot::Place(Place::Result(function)))
    }

    fn result(&mut self, inst: &Inst) -> Guess {
        let args: Vec<Guess> = inst.args.iter().map(|&arg| self.of(arg)).collect();
        if let (Some(place), Some(&value)) = (Place::written_by(inst.op), args.last()) {
            self.put(Spot::Place(place), value);
        }
        match inst.op {
            Op::Runtime(entry) => self.entry(entry, inst, &args),
            Op::CallDirect(function) => self.call(function, &args[1..]),
            Op::Closure(function) => {
                for (index, &capture) in args.iter().enumerate() {
                    self.put(Spot::Place(Place::Capture(function, index as u32)), capture);
                }
                Guess::made(Hint::FUNCTION, Origin::Function(function))
            }
            Op::RestArguments(_) => self.container(Hint::LIST, inst, Guess::default()),
            Op::Math(MathFunction::Sqrt) => Hint::FLOAT.into(),
            Op::Math(MathFunction::Abs | MathFunction::Max | MathFunction::Min) => {
                runtime_calls::numeric(&args)
            }
            Op::Math(_) => Hint::INT.into(),
            op => Place::read_by(op).map(|p| self.found.at(Spot::Place(p))).unwrap_or_default(),
        }
    }

    fn container(&mut self, hint: Hint, inst: &Inst, elements: Guess) -> Guess {
        let origin = Origin::Container(self.id, inst.result);
        self.put(Spot::Elements(origin), elements);
        Guess::made(hint, origin)
    }

    fn elements(&self, container: Guess) -> Guess {
        use ajs_abi::layout::Kind::{Float32Array, Float64Array};
        let stored = container.origins().map(|origin| self.found.at(Spot::Elements(origin)));
        let numbers = container.hint.typed_arrays().map(|kind| match kind {
            Float32Array | Float64Array => Hint::FLOAT.into(),
            _ => Hint::INT.into(),
        });
        stored.chain(numbers).chain([(container.hint & Hint::STRING).into()]).collect()
    }

    fn put_element(&mut self, container: Guess, element: Guess) {
        container.origins().for_each(|origin| self.put(Spot::Elements(origin), element));
    }

    fn field(&self, object: Guess, name: StringId) -> Guess {
        let found = &self.found;
        let inherited = |class: FuncId, holder: fn(FuncId) -> Origin| {
            let mut fields = found.lineage(class).map(|c| found.at(Spot::Field(holder(c), name)));
            fields.find(|field| !field.hint.is_empty()).unwrap_or_default()
        };
        let own = object.origins().map(|origin| found.at(Spot::Field(origin, name)));
        let from_classes = object.origins().map(|origin| match origin {
            Origin::Instance(class) | Origin::Prototype(class) => {
                inherited(class, Origin::Prototype)
            }
            Origin::Function(class) => inherited(class, Origin::Function),
            _ => Guess::default(),
        });
        let mut field: Guess = own.chain(from_classes).collect();
        let is_built_in = |origin| matches!(origin, Origin::Container(..) | Origin::Global(_));
        let may_be_ours = object.hint.present().is_empty()
            || object.hint.intersects(Hint::OBJECT | Hint::FUNCTION)
                && !(object.origins().next().is_some() && object.origins().all(is_built_in));
        if self.by_name && may_be_ours {
            let lost = object.crowded || field.hint.is_empty();
            field.absorb(found.at(if lost { Spot::Named(name) } else { Spot::Stray(name) }));
        }
        field
    }

    fn put_field(&mut self, object: Guess, name: StringId, value: Guess) {
        self.put(Spot::Named(name), value);
        if self.by_name && (object.crowded || object.origins().next().is_none()) {
            self.put(Spot::Stray(name), value);
        }
        for origin in object.origins() {
            self.put(Spot::Field(origin, name), value);
            if let Origin::Instance(class) = origin {
                self.found.fields.entry(class).or_default().insert(name);
            }
        }
    }
}
