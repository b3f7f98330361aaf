//! The inferred types of the source's variables, for `--emit types` and for editors.

use crate::ir::{FIXED_PARAMS, Op, Program, Type};

pub struct VariableType {
    pub name: String,
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub ty: String,
    /// Whether its type is only known at run time.
    pub dynamic: bool,
}

const DYNAMIC: &str = "any";

/// Runs on freshly inferred types, while the program still has its [`Op::Name`]s.
pub fn record_name_types(program: &mut Program) {
    let mut types = vec![Type::NEVER; program.names.len()];
    for function in program.functions.values() {
        for inst in function.insts() {
            if let Op::Name(index) = inst.op {
                types[index as usize] = types[index as usize].union(function.ty(inst.args[0]));
            }
        }
    }
    let describe = |ty: Type| describe(program, ty.without(Type::HOLE));
    program.name_types = types.into_iter().map(describe).collect();
}

fn describe(program: &Program, ty: Type) -> Option<String> {
    let Some(id) = ty.closure().filter(|_| ty.is(Type::FUNCTION)) else {
        return (!ty.is_never()).then(|| ty.describe());
    };
    let function = &program.functions[id];
    if function.ty(function.params()[0]).is_never() {
        return Some("Function (never called)".to_owned());
    }
    let params = function.params()[FIXED_PARAMS..].iter().map(|&p| function.ty(p).describe());
    let result = function.findings.result.unwrap_or(Type::ANY).describe();
    Some(format!("function({}) : {result}", params.collect::<Vec<_>>().join(", ")))
}

/// In source order. Variables in code that never runs are left out.
pub fn variable_types(program: &Program) -> Vec<VariableType> {
    let mut found: Vec<VariableType> = (program.names.iter().enumerate())
        .filter_map(|(index, variable)| {
            let ty = program.name_types.get(index).map_or(Some(DYNAMIC), Option::as_deref)?;
            let at = program.positions[variable.declared_at];
            Some(VariableType {
                name: program.strings.text(variable.name),
                file: program.strings.text(at.file),
                line: at.line,
                column: at.column,
                ty: ty.to_owned(),
                dynamic: ty == DYNAMIC || !ty.starts_with("function(") && ty.contains('|'),
            })
        })
        .collect();
    found.sort_by(|a, b| (&a.file, a.line, a.column).cmp(&(&b.file, b.line, b.column)));
    found
}
