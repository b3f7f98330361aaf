//! The classes and literals whose objects get a fixed list of fields, and are not seen to change it.

use ajs_abi::RuntimeCall;
use ajs_abi::layout::FunctionKind;
use foldhash::{HashMap, HashSet};

use crate::analysis::speculation::{Origin, Speculations};
use crate::analysis::usage::made_once;
use crate::ir::{
    Constant, FuncId, Function, IndexVec, Inst, LayoutId, Op, Program, SpeculatedType, StringId,
    ValueId,
};

/// So that compiled code can allocate any such object inline.
const MAX_FIELDS: usize = 28;

/// The built-ins that may change the shape of their first argument.
const RESHAPERS: [&str; 8] = [
    "Object.assign",
    "Object.create",
    "Object.defineProperties",
    "Object.defineProperty",
    "Object.freeze",
    "Object.preventExtensions",
    "Object.seal",
    "Object.setPrototypeOf",
];

#[derive(Default)]
pub struct Candidate {
    pub fields: Vec<StringId>,
    /// How many fields it has when something other than a constructor's assignment first sees it.
    pub first_use: Option<usize>,
    pub reassigned: Vec<StringId>,
    /// For a class, the constructors from the base class's to its own.
    pub lineage: Vec<FuncId>,
}

pub struct Candidates {
    pub all: HashMap<Origin, Candidate>,
    /// The names that some store or literal gives an object without a static shape.
    other_fields: HashSet<StringId>,
    /// Each class that is constructed, whether a candidate or not.
    constructed: Vec<FuncId>,
}

impl Candidates {
    pub fn find(program: &Program, speculations: &Speculations, used: &[FuncId]) -> Self {
        let (constructed, made_once) = (speculations.constructed(), made_once(program, used));
        let classes = constructed.iter().filter(|&&id| made_once[id]);
        let mut all: HashMap<Origin, Candidate> = classes
            .filter_map(|&id| Some((Origin::Instance(id), class(program, speculations, id)?)))
            .collect();
        for &id in used {
            all.extend(literals(id, &program.functions[id]));
        }
        let fields: HashSet<StringId> = all.values().flat_map(|it| &it.fields).copied().collect();
        let reshapers = RESHAPERS.iter().filter_map(|name| program.strings.find(name)).collect();
        let changes = Changes { speculations, candidates: &all, fields, reshapers };
        let mut other_fields = HashSet::default();
        let changed: HashSet<Origin> = used
            .iter()
            .flat_map(|&id| changes.made_by(id, &program.functions[id], &mut other_fields))
            .collect();
        let refused =
            all.extract_if(|origin, it| changed.contains(origin) || it.fields.len() > MAX_FIELDS);
        other_fields.extend(refused.flat_map(|(_, candidate)| candidate.fields));
        Self { all, other_fields, constructed }
    }

    pub fn dynamic_names(
        &self,
        speculations: &Speculations,
        by_origin: &HashMap<Origin, LayoutId>,
    ) -> HashSet<StringId> {
        let others =
            self.constructed.iter().filter(|&&id| !by_origin.contains_key(&Origin::Instance(id)));
        let classes: HashSet<FuncId> = others.flat_map(|&id| speculations.lineage(id)).collect();
        let is_theirs =
            |origin| matches!(origin, Origin::Prototype(class) if classes.contains(&class));
        let theirs = speculations.stored_names().filter(|&(origin, _)| is_theirs(origin));
        theirs.map(|(_, name)| name).chain(self.other_fields.iter().copied()).collect()
    }
}

fn class(program: &Program, speculations: &Speculations, id: FuncId) -> Option<Candidate> {
    let mut lineage: Vec<FuncId> = speculations.lineage(id).collect();
    lineage.reverse();
    (program.functions[lineage[0]].kind != FunctionKind::DerivedConstructor).then_some(())?;
    let mut class = Candidate::default();
    for constructor in &lineage {
        let own = program.layouts.initializers.get(constructor)?;
        for index in 0..=own.fields.len() {
            if own.first_use == Some(index) {
                class.first_use.get_or_insert(class.fields.len());
            }
            match own.fields.get(index) {
                Some(name) if class.fields.contains(name) => class.reassigned.push(*name),
                name => class.fields.extend(name),
            }
        }
    }
    Some(Candidate { lineage, ..class })
}

fn literals(id: FuncId, function: &Function) -> Vec<(Origin, Candidate)> {
    let constants = function.constants();
    let literal = |inst: &Inst| {
        let names = inst.args[..inst.args.len() / 2].iter().map(|&name| name_of(&constants, name));
        let fields = names.collect::<Option<Vec<_>>>().filter(|fields| !fields.is_empty())?;
        Some((Origin::Literal(id, inst.result), Candidate { fields, ..Candidate::default() }))
    };
    function
        .insts()
        .filter(|it| it.op == Op::Runtime(RuntimeCall::ObjectLiteral))
        .filter_map(literal)
        .collect()
}

fn name_of(constants: &IndexVec<ValueId, Option<Constant>>, value: ValueId) -> Option<StringId> {
    match constants[value]? {
        Constant::String(name) => Some(name),
        _ => None,
    }
}

struct Changes<'a> {
    speculations: &'a Speculations,
    candidates: &'a HashMap<Origin, Candidate>,
    /// The names of all their fields.
    fields: HashSet<StringId>,
    reshapers: HashSet<StringId>,
}

impl Changes<'_> {
    /// The origins whose objects the function may give another shape. It notes the names that it adds.
    fn made_by(
        &self,
        id: FuncId,
        function: &Function,
        added: &mut HashSet<StringId>,
    ) -> Vec<Origin> {
        use RuntimeCall::*;
        let constants = function.constants();
        let name = |value: ValueId| name_of(&constants, value);
        let target = |Inst { op, args, .. }: &Inst| match op {
            Op::Runtime(SetProp | InitProp | DefineProp) => {
                let name = name(args[1]).filter(|&name| !self.is_field(id, args[0], name))?;
                added.insert(name);
                Some(args[0])
            }
            Op::Runtime(SetElement) => {
                let key = function.speculated_type(args[1]);
                key.intersects(SpeculatedType::STRING | SpeculatedType::SYMBOL).then_some(args[0])
            }
            Op::Runtime(
                Delete | DefineElement | DefineMethod | DefinePrivate | CopyProperties
                | SetLiteralPrototype,
            ) => Some(args[0]),
            Op::Runtime(Call) if self.reshapers.contains(&name(args[2])?) => args.get(3).copied(),
            _ => None,
        };
        function
            .insts()
            .filter_map(target)
            .flat_map(|it| self.speculations.known_origins(id, it))
            .collect()
    }

    /// Speculation mixes up the objects in one container, so a store is taken to be meant for
    /// those that have the field.
    fn is_field(&self, id: FuncId, object: ValueId, name: StringId) -> bool {
        let has_it = |origin: &Origin| {
            self.candidates.get(origin).is_some_and(|it| it.fields.contains(&name))
        };
        let origins = self.speculations.origins(id, object).filter(|origins| !origins.is_empty());
        self.speculations.is_accessor(name)
            || origins.map_or(self.fields.contains(&name), |it| it.iter().any(has_it))
    }
}
