//! The IR as text, for `--emit ir`.

use std::fmt::{self, Display, Formatter};

use super::{Block, Constant, Edge, FuncId, Function, Inst, Op, Program, Terminator, ValueId};

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.functions
            .iter()
            .try_for_each(|(id, function)| Printer { program: self, function }.function(id, out))
    }
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
}

impl Printer<'_> {
    fn function(&self, id: FuncId, out: &mut Formatter<'_>) -> fmt::Result {
        writeln!(out, "function {id:?} {:?} {{", self.program.strings.text(self.function.name))?;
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
            write!(out, " catch {}", edge(handler))?;
        }
        writeln!(out, ":")?;
        for Inst { result, op, args, .. } in &block.insts {
            let line = format!("{} = {} {}", self.definition(*result), self.op(*op), list(args));
            writeln!(out, "    {}", line.trim_end())?;
        }
        match &block.terminator {
            Terminator::Jump(target) => writeln!(out, "    jump {}", edge(target)),
            Terminator::Branch { condition, then, otherwise } => {
                writeln!(out, "    branch {condition:?}, {}, {}", edge(then), edge(otherwise))
            }
            Terminator::Return(value) => writeln!(out, "    return {value:?}"),
            Terminator::Throw(value, _) => writeln!(out, "    throw {value:?}"),
            Terminator::Unreachable => writeln!(out, "    unreachable"),
        }
    }

    fn definition(&self, value: ValueId) -> String {
        format!("{value:?}")
    }

    fn op(&self, op: Op) -> String {
        let Program { strings, globals, cells, names, .. } = self.program;
        match op {
            Op::Const(constant) => self.constant(constant),
            Op::Entry(entry) => entry.row().name.to_owned(),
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
        }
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
}

fn list(values: &[ValueId]) -> String {
    values.iter().map(|value| format!("{value:?}")).collect::<Vec<_>>().join(", ")
}

fn edge(Edge { target, args }: &Edge) -> String {
    if args.is_empty() { format!("{target:?}") } else { format!("{target:?}({})", list(args)) }
}
