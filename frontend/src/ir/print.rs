//! The IR as text, for `--emit ir`. Constants are shown where they are used.

use std::fmt::{self, Display, Formatter};

use super::{
    Block, Check, Constant, Edge, FastVersion, Field, FuncId, Function, IndexVec, Inst, Low, Op,
    Program, Rep, ResumePoint, SpeculatedLayouts, Terminator, ValueId,
};

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.functions.iter().try_for_each(|(id, function)| {
            Printer::new(self, function, None).function(id, out)?;
            self.fast_versions.get(&id).map_or(Ok(()), |fast| {
                Printer::new(self, &fast.graph, Some(fast)).function(id, out)
            })
        })?;
        self.layouts.all.iter().try_for_each(|(id, layout)| {
            let class = layout.class.as_ref().map(|class| self.functions[class.function].name);
            let fields: Vec<String> =
                layout.fields.iter().map(|&it| self.strings.text(it)).collect();
            let shapes: Vec<u32> = layout.shapes.iter().flatten().copied().collect();
            let name =
                class.map_or("literal".to_owned(), |name| format!("{:?}", self.strings.text(name)));
            writeln!(out, "{id:?} {name} has {fields:?} in shapes {shapes:?}")
        })
    }
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
    /// What `function` is the graph of, if it is no generic version.
    fast: Option<&'a FastVersion>,
    constants: IndexVec<ValueId, Option<Constant>>,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program, function: &'a Function, fast: Option<&'a FastVersion>) -> Self {
        Self { program, function, fast, constants: function.constants() }
    }

    fn function(&self, id: FuncId, out: &mut Formatter<'_>) -> fmt::Result {
        let name = self.program.strings.text(self.function.name);
        match self.fast {
            Some(_) => writeln!(out, "fast {id:?} {name:?} {{")?,
            None => {
                writeln!(out, "function {id:?} {name:?} -> {} {{", self.function.result_type())?
            }
        }
        for (id, block) in self.function.blocks.iter() {
            write!(out, "{id:?}")?;
            self.block(block, out)?;
        }
        writeln!(out, "}}\n")
    }

    fn block(&self, block: &Block, out: &mut Formatter<'_>) -> fmt::Result {
        if !block.params.is_empty() {
            let params: Vec<_> = block.params.iter().map(|&param| self.definition(param)).collect();
            write!(out, "({})", params.join(", "))?;
        }
        if let Some(handler) = &block.catch {
            write!(out, " catch {}", self.edge(handler))?;
        }
        writeln!(out, "{}:", if block.cold { " cold" } else { "" })?;
        for Inst { result, op, args, .. } in &block.insts {
            if self.constants[*result].is_none() {
                let line = format!("{} {}", self.op(*op), self.operands(*op, args));
                writeln!(out, "    {} = {}", self.definition(*result), line.trim_end())?;
            }
        }
        let line = match &block.terminator {
            Terminator::Jump(target) => format!("jump {}", self.edge(target)),
            Terminator::Branch { condition, then, otherwise } => {
                let (then, otherwise) = (self.edge(then), self.edge(otherwise));
                format!("branch {}, {then}, {otherwise}", self.value(*condition))
            }
            Terminator::Return(value, _) => format!("return {}", self.value(*value)),
            Terminator::Throw(value, _) => format!("throw {}", self.value(*value)),
            Terminator::Unreachable => "unreachable".to_owned(),
        };
        writeln!(out, "    {line}")
    }

    /// The speculated type follows a `~`, where the type leaves room for one.
    fn definition(&self, value: ValueId) -> String {
        if self.fast.is_some() {
            return match self.function.rep(value) {
                Rep::Nothing => format!("{value:?}"),
                rep => format!("{value:?}: {}", words(rep)),
            };
        }
        let (ty, speculated) = (self.function.ty(value), self.function.speculated_type(value));
        let mut text = format!("{value:?}: {ty}");
        if !speculated.is_empty() && ty.describe().contains(['|', 'y', 'N']) {
            let names: Vec<_> =
                speculated.iter_names().map(|(name, _)| name.to_lowercase()).collect();
            text += &format!(" ~{}", names.join("/"));
        }
        if let SpeculatedLayouts::OneOf(set) | SpeculatedLayouts::Partly(set) =
            self.function.layouts(value)
        {
            self.program.layouts.sets[set]
                .iter()
                .for_each(|layout| text += &format!(" ~{layout:?}"));
        }
        text
    }

    fn op(&self, op: Op) -> String {
        let Program { strings, globals, cells, names, .. } = self.program;
        match op {
            Op::Const(constant) => self.constant(constant),
            Op::Runtime(call) => call.row().name.to_owned(),
            Op::LoadLocal(id) => format!("load {id:?}"),
            Op::StoreLocal(id) => format!("store {id:?}"),
            Op::LoadGlobal(id) => format!("load {id:?}.{}", strings.text(globals[id].name)),
            Op::StoreGlobal(id) => format!("store {id:?}.{}", strings.text(globals[id].name)),
            Op::NewCell(id) => format!("new {id:?}.{}", strings.text(cells[id].name)),
            Op::LoadCell(id) => format!("load {id:?}.{}", strings.text(cells[id].name)),
            Op::StoreCell(id) => format!("store {id:?}.{}", strings.text(cells[id].name)),
            Op::Closure(id) => format!("closure {id:?}"),
            Op::Capture(id, index) => format!("capture {id:?}.{index}"),
            Op::LoadFrame(id, index) => format!("load frame {id:?}.{index}"),
            Op::StoreFrame(id, index) => format!("store frame {id:?}.{index}"),
            Op::RestArguments(from) => format!("rest_arguments {from}"),
            Op::Name(index) => format!("name {}", strings.text(names[index as usize].name)),
            Op::CallDirect(id) => format!("call_direct {id:?}"),
            Op::IsClosure(id) => format!("is_closure {id:?}"),
            Op::ListsArePlain => "lists_are_plain".to_owned(),
            Op::MathIsIntact(function) => format!("math_is_intact {}", words(function)),
            Op::IsPlainList => "is_plain_list".to_owned(),
            Op::Math(function) => format!("math_{function:?}").to_lowercase(),
            Op::Pi { test, holds } => format!("pi {test:?} {holds}"),
            Op::Low(low) => self.low(low),
        }
    }

    fn low(&self, low: Low) -> String {
        let text = |name| self.program.strings.text(name);
        match low {
            Low::Load(Field::Global(id)) => self.op(Op::LoadGlobal(id)),
            Low::Store(Field::Global(id)) => self.op(Op::StoreGlobal(id)),
            Low::Load(Field::Property(name, _)) => format!("load property {:?}", text(name)),
            Low::Store(Field::Property(name, _)) => format!("store property {:?}", text(name)),
            Low::Deferred { layout, .. } => format!("deferred {layout:?}"),
            Low::Convert(conversion) => words(conversion),
            Low::Table(call) => call.row().name.to_owned(),
            Low::Quiet(call) => format!("quiet {}", call.row().name),
            Low::Guard { check: Check::Holds(true), .. } => "guard".to_owned(),
            Low::Guard { check: Check::Holds(false), .. } => "guard not".to_owned(),
            Low::Guard { check: Check::Immediate { .. }, .. } => "guard immediate".to_owned(),
            Low::Guard { check, .. } => format!("guard {}", words(check)),
            Low::GetProperty(_, name) => format!("get_property {:?}", text(name)),
            Low::SetProperty(name) => format!("set_property {:?}", text(name)),
            Low::Checkpoint(id) => match self.fast.and_then(|fast| fast.checkpoints[id].resume) {
                Some(ResumePoint::Before(block, index)) => format!("checkpoint {block:?}.{index}"),
                Some(ResumePoint::Catch(block)) => format!("checkpoint {block:?}.catch"),
                None => "checkpoint".to_owned(),
            },
            _ => words(low),
        }
    }

    fn operands(&self, op: Op, args: &[ValueId]) -> String {
        let (Op::Low(Low::Checkpoint(id)), Some(fast)) = (op, self.fast) else {
            return self.list(args);
        };
        let slots = &fast.checkpoints[id].slots;
        let shown = args.iter().enumerate().map(|(index, &arg)| match slots.get(index) {
            Some(slot) => format!("{slot:?}={}", self.value(arg)),
            None => self.value(arg),
        });
        shown.collect::<Vec<_>>().join(", ")
    }

    fn constant(&self, constant: Constant) -> String {
        match constant {
            Constant::Undefined => "undefined".to_owned(),
            Constant::Null => "null".to_owned(),
            Constant::Hole => "hole".to_owned(),
            Constant::Boolean(truth) => truth.to_string(),
            Constant::Number(bits) => f64::from_bits(bits).to_string(),
            Constant::String(id) => format!("{:?}", self.program.strings.text(id)),
        }
    }

    fn value(&self, value: ValueId) -> String {
        self.constants[value].map_or_else(|| format!("{value:?}"), |known| self.constant(known))
    }

    fn list(&self, values: &[ValueId]) -> String {
        values.iter().map(|&value| self.value(value)).collect::<Vec<_>>().join(", ")
    }

    fn edge(&self, Edge { target, args }: &Edge) -> String {
        if args.is_empty() {
            format!("{target:?}")
        } else {
            format!("{target:?}({})", self.list(args))
        }
    }
}

/// `Load(ListLength)` as `load list_length`.
fn words(thing: impl fmt::Debug) -> String {
    let mut text = String::new();
    for sign in format!("{thing:?}").chars() {
        if sign.is_uppercase() && text.ends_with(char::is_alphanumeric) {
            text.push('_');
        }
        match sign {
            '(' => text.push(' '),
            ')' | ',' => {}
            _ => text.push(sign.to_ascii_lowercase()),
        }
    }
    text
}
